/* What the sweep's three kinds of step share: on vertices, on a real robot's poses, and on a grid.
 */
#ifndef MF_LAYERS_H
#define MF_LAYERS_H

#include "price/sweep.h"

/* Each of these adds the states at `time`, from those of the step before, which begin at `first`.
 */
void mf_vertex_layer(mf_sweep *sweep, size_t first, uint32_t time);
void mf_pose_layer(mf_sweep *sweep, size_t first, uint32_t time);

/* Each of these adds to the trail what it takes to come to `state` at `time`. */
void mf_trace_vertex(mf_sweep *sweep, mf_sweep_state state, uint32_t time);
void mf_trace_pose(mf_sweep *sweep, mf_sweep_state state, uint32_t time);

static inline void mf_claim_place(mf_sweep *sweep, mf_place place, uint32_t time)
{
    MF_PUSH(sweep->scope, sweep->trail.claims, (mf_clique){MF_CLIQUE_PLACE, place, .time = time});
}

/* Claims the edge cliques of the step to `time`, which may be a wait. */
static inline void mf_claim_step(mf_sweep *sweep, mapf_edge step, uint32_t time)
{
    const mf_adjacency *edges = &sweep->problem->graph->successors;
    for (uint32_t edge = edges->first[step.from]; edge < edges->first[step.from + 1]; edge++) {
        uint32_t reverse = sweep->cliques->reverse[edge];
        bool is_in = step.from == step.to ? edge < reverse : edges->vertices[edge] == step.to;
        if (reverse != MF_NO_EDGE && is_in) {
            MF_PUSH(sweep->scope, sweep->trail.claims,
                    (mf_clique){MF_CLIQUE_EDGE, MF_MIN(edge, reverse), .time = time});
        }
    }
}

void mf_find_end_costs(mf_sweep *sweep, const mf_terms *terms);

/* Sets the allowances for the ceiling. Returns the least cost of any end, if that is below it. */
int64_t mf_find_allowances(mf_sweep *sweep);

/* All of an agent's fees for the last visit to `vertex` being at `time`, up to a safe limit. */
MF_INLINE uint32_t mf_fee_at(const mf_sweep *sweep, mapf_vertex vertex, uint32_t time)
{
    enum { MAX_FEE = 1 << 28 };
    const mf_fee *fees = sweep->fees.items;
    uint64_t sum = 0;
    for (uint32_t i = sweep->first_fee[vertex]; i; i = fees[i].next) {
        sum += fees[i].time <= time ? fees[i].price : 0;
    }
    return (uint32_t)MF_MIN(sum, MAX_FEE);
}

/* Whether a path may yet beat the ceiling, having paid so much with `distance` to go at `time`. */
MF_INLINE bool mf_is_promising(const mf_sweep *sweep, uint32_t paid, uint32_t time,
                               uint32_t distance)
{
    return (int32_t)paid < sweep->allowances.items[MF_MIN(time + distance, sweep->horizon)];
}

/* Notes that a path may end in the state `index` at `time`. */
static inline void mf_offer_end(mf_sweep *sweep, size_t index, uint32_t time)
{
    int64_t cost = sweep->states.items[index].paid + sweep->end_costs.items[time];
    if (cost < sweep->ceiling) {
        sweep->ceiling = cost;
        sweep->best_state = (uint32_t)index;
        sweep->best_time = time;
    }
}

#endif
