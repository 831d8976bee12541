/*
 * Ways to split a node in two. For each, both current paths break their constraint, and every
 * collision-free plan obeys at least one of the two.
 */
#ifndef MF_SPLIT_H
#define MF_SPLIT_H

#include "ct/node.h"
#include "lowlevel/conflicts.h"

/* In rising order of preference. */
typedef enum mf_split_kind {
    MF_SPLIT_PLAIN,
    MF_SPLIT_RECTANGLE,
    MF_SPLIT_CORRIDOR,
    MF_SPLIT_TARGET,
    MF_SPLIT_KINDS
} mf_split_kind;

typedef struct mf_branch {
    uint32_t agent;
    mf_constraint constraint;
    int32_t delay; /* d_psi, the estimate that DFD uses */
} mf_branch;

typedef struct mf_split {
    mf_split_kind kind;
    bool cardinal; /* both children are expected to raise the bound */
    mf_branch branches[2];
} mf_split;

/* A conflict, with the roles of its `agent` and its `other`. */
typedef struct mf_encounter {
    mf_conflict conflict;
    const mf_role *roles[2];
} mf_encounter;

mf_split mf_split_plainly(const mf_problem *problem, const mf_conflict *conflict);

/* Which of the two roles is parked on the conflict's vertex: 0, 1, or -1 for neither. */
int mf_parked_side(const mf_problem *problem, const mf_encounter *encounter);

/* Target reasoning (Li et al., ICAPS 2020), for an encounter with a parked side. */
mf_split mf_split_on_target(const mf_problem *problem, const mf_encounter *encounter);

#endif
