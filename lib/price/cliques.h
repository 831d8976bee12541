/*
 * What gets a price. A clique is a set of things that robots may do, of which a valid plan has at
 * most one. The bound rests on that alone, and on no robot paying twice for one clique.
 */
#ifndef MF_CLIQUES_H
#define MF_CLIQUES_H

#include "base/tuples.h"
#include "lowlevel/problem.h"

/* Prices are whole numbers, and this many make a step. */
enum { MF_STEP_PRICE = 1 << 8 };

typedef enum mf_clique_kind {
    /* Holding the place `at` at `time`. Under no-following, also at the step before. */
    MF_CLIQUE_PLACE,
    /*
     * In the step to `time`: taking the edge `at`, taking its reverse, or waiting on its tail. Only
     * the lower-numbered of the two has one: a clique for the other end costs more than it gains.
     */
    MF_CLIQUE_EDGE,
    /*
     * The agent `at` is done by `time`, or under no-following by the step after; `visitor` is on
     * that one's goal at `time` or later.
     */
    MF_CLIQUE_GOAL,
} mf_clique_kind;

typedef struct mf_clique {
    uint32_t kind;
    uint32_t at;
    uint32_t time;
    uint32_t visitor;
} mf_clique;

typedef MF_ARRAY(mf_clique) mf_clique_list;

/* The cliques met so far, numbered from 0, and the look-ups that say who is in them. */
typedef struct mf_cliques {
    mf_scope *scope;
    const mf_problem *problem;
    mf_tuples known;
    uint32_t *parker;  /* by place: the agent that ends up holding it for good, or MF_NO_AGENT */
    uint32_t *reverse; /* by edge; MF_NO_EDGE if it has none, or no clique under these rules */
} mf_cliques;

void mf_cliques_init(mf_cliques *cliques, mf_scope *scope, const mf_problem *problem);

uint64_t mf_cliques_bytes(const mf_cliques *cliques);

uint32_t mf_clique_number(mf_cliques *cliques, mf_clique clique);

void mf_clique_numbers(mf_cliques *cliques, const mf_clique_list *claims, mf_numbers *numbers);

static inline mf_clique mf_clique_at(const mf_cliques *cliques, uint32_t number)
{
    const uint32_t *words = mf_tuples_get(&cliques->known, number);
    return (mf_clique){words[0], words[1], words[2], words[3]};
}

#endif
