/* Nodes of the constraint tree (CT). Each stores only what differs from its parent. */
#ifndef MF_NODE_H
#define MF_NODE_H

#include "ct/constraint.h"

/* One agent in a node and its descendants. */
typedef struct mf_role {
    mf_constraint_set *constraints;
    mf_path path;
    uint32_t bound; /* lb_i */
    int32_t delay;  /* the sum of its constraints' delay estimates */
} mf_role;

typedef struct mf_change {
    struct mf_change *next;
    const mf_role *before; /* NULL in the root */
    mf_role after;
} mf_change;

/* From `time` on, no agent but `owner` may hold a place of `owner`'s goal. */
typedef struct mf_claim {
    const struct mf_claim *next;
    uint32_t owner;
    uint32_t time;
} mf_claim;

typedef struct mf_node {
    struct mf_node *parent;
    mf_change *changes; /* at most one for each agent */
    const mf_claim *claims;
    int64_t cost;          /* C */
    int64_t sum_of_bounds; /* g */
    int64_t bound;         /* f = g + h, and never below the parent's */
    uint32_t conflicts;    /* h_c */
    uint32_t depth;        /* 1 for the root */
    uint32_t number;       /* in the order of generation */
    bool evaluated;        /* its own heuristic was computed */
} mf_node;

#endif
