/*
 * A pattern database (Culberson and Schaeffer, 1998): what a few agents must still pay from each of
 * their joint states. Those of disjoint teams add up. It ignores closures, so it never says too
 * much.
 */
#ifndef MF_PATTERN_H
#define MF_PATTERN_H

#include "base/tuples.h"
#include "primal/team.h"

typedef struct mf_pattern_node {
    uint32_t cost;
    uint32_t parent; /* the next state on the way to the goals */
} mf_pattern_node;

typedef struct mf_pattern {
    mf_tuples states;
    MF_ARRAY(mf_pattern_node) nodes; /* by state */
    uint32_t radius;                 /* costs below it are final, and no other state costs less */
} mf_pattern;

/* Searches back from the goals, for about `work` at most. */
void mf_pattern_build(mf_pattern *pattern, mf_scope *scope, const mf_problem *problem,
                      const mf_team *team, uint64_t work);

void mf_pattern_free(mf_pattern *pattern);

/*
 * `state` is each member's vertex, and then a bit for each that has finished. Returns MF_NEVER if
 * no plan can go on from there.
 */
uint32_t mf_pattern_cost(const mf_pattern *pattern, const uint32_t *state);

#endif
