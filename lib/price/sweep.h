/*
 * One agent's cheapest priced path, by a sweep over the steps. It keeps only the states that can
 * still beat a given cost, and that of the agent's best column is nearly the least.
 */
#ifndef MF_SWEEP_H
#define MF_SWEEP_H

#include "base/random.h"
#include "price/tariff.h"
#include "primal/poses.h"

/* A node at a step: a vertex, a time away from one (see sweep_vertices.c), or a pose. */
typedef struct mf_sweep_state {
    uint32_t node;
    uint32_t parent;
    uint32_t paid; /* in prices, without the steps and the `fee` */
    uint32_t fee;  /* due for this visit to another's goal, if it is the last */
    uint32_t distance;
    uint32_t tolls; /* their offset */
} mf_sweep_state;

/* The price of being on some goal at `time` or later. */
typedef struct mf_fee {
    mapf_vertex goal;
    uint32_t time;
    uint32_t price;
    uint32_t next; /* the goal's next fee, or 0 */
} mf_fee;

typedef struct mf_grid_sweep mf_grid_sweep;

typedef struct mf_sweep {
    mf_scope *scope;
    const mf_problem *problem;
    const mf_cliques *cliques;
    const mf_tariff *tariff;
    const mf_bans *closures;
    mf_pose_table *poses; /* with `motion` */
    mf_grid_sweep *grid;  /* if the tariff is by segment */
    size_t max_states;
    mf_random random;

    /* The sweep under way. */
    uint32_t agent;
    int64_t ceiling;              /* the cost to beat, or that of the best path so far */
    uint32_t horizon;             /* no path that ends at this step or later beats it */
    MF_ARRAY(int64_t) end_costs;  /* by step: of being done then, with the steps */
    MF_ARRAY(int32_t) allowances; /* by the soonest end: what is too much to have paid */
    MF_ARRAY(mf_sweep_state) states;
    uint32_t tie_mask; /* all 0 or all 1. If ties went one way, all would take the same turns. */
    uint32_t best_state;
    uint32_t best_time;        /* MF_NEVER while no path beats the ceiling */
    MF_ARRAY(uint64_t) offers; /* by node: the least `paid` for the next step, over its parent */
    mf_numbers offered;        /* the nodes that have one */
    MF_ARRAY(mf_fee) fees;     /* item 0 is unused */
    uint32_t *first_fee;       /* by vertex, without `motion` */
    mf_numbers places;         /* of one step, with it */
    mf_trail trail;
} mf_sweep;

#define MF_NO_OFFER UINT64_MAX

void mf_sweep_init(mf_sweep *sweep, mf_scope *scope, const mf_tariff *tariff,
                   const mf_bans *closures, uint64_t room);

/*
 * Returns a priced cost that no path of `agent` is below, whatever `ceiling` is. It is the least,
 * if that is below the ceiling and the states had room; `best_time` then says when that path ends.
 */
int64_t mf_sweep_run(mf_sweep *sweep, uint32_t agent, const mf_terms *terms, int64_t ceiling);

/* Fills `trail` from the path that was found. */
void mf_sweep_trace(mf_sweep *sweep);

uint64_t mf_sweep_bytes(const mf_sweep *sweep);

#endif
