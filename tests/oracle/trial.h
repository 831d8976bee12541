/* One solve of a puzzle under seeded settings, judged against the optimum. */
#ifndef ORACLE_TRIAL_H
#define ORACLE_TRIAL_H

#include "oracle/bridge.h"
#include "oracle/generate.h"

enum { SETTLING_WORK = 50000000 }; /* A few seconds, so that a failure to settle is not a hang. */

typedef enum warm_start {
    WARM_NONE,
    WARM_OPTIMAL, /* the oracle's plan */
    WARM_SELFISH, /* each agent's shortest path, heedless of the others and of closures */
    WARM_RESUMED, /* either of those, after a few steps from elsewhere */
    WARM_WALKS,   /* legal moves from the starts, to anywhere */
    WARM_JUMPS,   /* from starts to goals, without regard to edges */
    WARM_FOREIGN, /* on a larger graph, for any number of agents */
    WARM_KINDS
} warm_start;

/* A puzzle, and what the oracle knows of it. */
typedef struct subject {
    puzzle problem;
    int optimum; /* or UNSOLVABLE or UNKNOWN */
    schedule best;
} subject;

typedef struct trial {
    const subject *given;
    mapf_config *config;
    int w_millionths;
    bool must_settle;
    bool hostile_policy;
    bool cached;
    warm_start warm;
    uint32_t warm_elapsed;
    dice random;
} trial;

/*
 * Draws settings. Trials 0 and 1 are the two algorithms at w = 1 with all else at its default.
 * A trial that need not settle gets `work_limit`. The trial must not move until it is ended.
 */
void trial_begin(trial *attempt, const subject *given, int number, dice *random, double work_limit);
void trial_end(trial *attempt);

/* Solves, and returns which promise was broken, or NULL. The caller frees the result, if any. */
const char *trial_run(trial *attempt, const mapf_allocator *allocator, mapf_result **result,
                      mapf_error *error);

void print_trial(const trial *attempt, const mapf_result *result);

/* Gives the instance a warm start of this kind, and returns its number of elapsed steps. */
uint32_t add_warm_start(mapf_instance *instance, const subject *given, warm_start kind,
                        dice *random);

#endif
