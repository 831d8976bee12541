/* Constraints, and each agent's set of them. */
#ifndef MF_CONSTRAINT_H
#define MF_CONSTRAINT_H

#include "base/tuples.h"
#include "lowlevel/search.h"

typedef enum mf_constraint_kind {
    /* An mf_ban on the place `vertex`, or on the edge to it from `other`. */
    MF_CONSTRAINT_BAN,
    /* No being on the nth cell of the line from `vertex` to `other` at the step `first + n`. */
    MF_CONSTRAINT_BARRIER,
    MF_CONSTRAINT_FINISH_AFTER, /* cost > first */
    MF_CONSTRAINT_FINISH_BY     /* cost <= first */
} mf_constraint_kind;

typedef struct mf_constraint {
    mf_constraint_kind kind;
    mapf_vertex vertex;
    mapf_vertex other;
    uint32_t first;
    uint32_t last;
} mf_constraint;

/*
 * One agent's constraints, as a chain. Sets are shared by every branch that adds the same
 * constraints in the same order, so what is learned about a set is learned once.
 */
typedef struct mf_constraint_set {
    const struct mf_constraint_set *rest; /* NULL for the empty set */
    mf_constraint newest;
    uint32_t agent;
    uint32_t id;
    bool solved;               /* `optimal_cost` is known */
    uint32_t optimal_cost;     /* MF_NEVER if there is no path */
    const mapf_vertex *forced; /* by step: where all cheapest paths are; NULL until needed */
} mf_constraint_set;

typedef struct mf_constraint_store {
    mf_search *search;
    mf_arena arena;
    mf_constraint_set *empty; /* by agent */
    mf_tuples keys;
    MF_ARRAY(mf_constraint_set *) sets; /* by key */
    uint64_t bytes;                     /* about what it holds on a 64-bit machine */
} mf_constraint_store;

void mf_constraint_store_init(mf_constraint_store *store, mf_search *search);

mf_constraint_set *mf_constraints_with(mf_constraint_store *store, const mf_constraint_set *set,
                                       mf_constraint constraint);

/* Puts `set` in force in the search's bans, and returns the query for a cheapest path under it. */
mf_query mf_constraints_impose(const mf_constraint_set *set, mf_search *search);

/* The cost of a cheapest path under `set`, or MF_NEVER. */
uint32_t mf_constraints_optimal_cost(mf_constraint_set *set, mf_search *search);

static inline mf_constraint mf_vertex_ban(mapf_vertex vertex, uint32_t first, uint32_t last)
{
    return (mf_constraint){MF_CONSTRAINT_BAN, vertex, MAPF_NO_VERTEX, first, last};
}

#endif
