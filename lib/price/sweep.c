#include "price/grid.h"

/*
 * The most by which a ceiling is taken to be above the agent's cost alone: 4,096 steps. It keeps
 * what a path has paid well within 31 bits.
 */
enum { MAX_SURCHARGE = MF_STEP_PRICE << 12 };

enum { NODES_PER_WORK = 16 };

void mf_sweep_init(mf_sweep *sweep, mf_scope *scope, const mf_tariff *tariff,
                   const mf_bans *closures, uint64_t room)
{
    const mf_cliques *cliques = tariff->cliques;
    const mf_problem *problem = cliques->problem;
    *sweep = (mf_sweep){scope, problem, cliques, tariff, .closures = closures};
    sweep->max_states = (size_t)MF_MIN(room / sizeof(mf_sweep_state), INT32_MAX);
    if (problem->motion) {
        sweep->poses = mf_pose_table_create(scope, problem);
        return;
    }
    size_t node_count = (size_t)problem->graph->vertex_count + problem->agent_count;
    sweep->first_fee = MF_NEW(scope, uint32_t, problem->graph->vertex_count);
    MF_RESERVE(scope, sweep->offered, node_count + 1);
    if (tariff->segments) {
        sweep->grid = mf_grid_create(sweep);
        return;
    }
    MF_RESERVE(scope, sweep->offers, node_count);
    for (; sweep->offers.count < node_count; sweep->offers.count++) {
        sweep->offers.items[sweep->offers.count] = MF_NO_OFFER;
        mf_spend(scope, sweep->offers.count % NODES_PER_WORK == 0);
    }
}

static void post_fees(mf_sweep *sweep, const mf_terms *terms)
{
    while (sweep->fees.count > 1) {
        sweep->first_fee[sweep->fees.items[--sweep->fees.count].goal] = 0;
    }
    sweep->fees.count = 0;
    MF_PUSH(sweep->scope, sweep->fees, (mf_fee){0});
    for (size_t i = 0; i < terms->count; i++) {
        mf_term term = terms->items[i];
        uint32_t price = sweep->tariff->prices.items[term.row];
        if (term.parker != MF_NO_AGENT && price > 0) {
            mapf_vertex goal = sweep->problem->agents[term.parker].goal;
            uint32_t *first = &sweep->first_fee[goal];
            MF_PUSH(sweep->scope, sweep->fees, (mf_fee){goal, term.time, price, *first});
            *first = (uint32_t)sweep->fees.count - 1;
        }
    }
}

/* Returns false if the states ran out of room. */
static bool sweep_layers(mf_sweep *sweep)
{
    void (*add_layer)(mf_sweep *, size_t, uint32_t) =
        sweep->poses ? mf_pose_layer : mf_vertex_layer;
    sweep->states.count = 0;
    size_t first = 0;
    for (uint32_t time = 0; time == 0 || first < sweep->states.count; time++) {
        size_t next = sweep->states.count;
        if (next > sweep->max_states) {
            return false;
        }
        add_layer(sweep, first, time);
        first = next;
        if (sweep->best_time == time) {
            mf_find_allowances(sweep);
        }
    }
    return true;
}

/* No column refers to a pose, so they are kept only to save making them again. */
static void limit_poses(mf_sweep *sweep)
{
    if (sweep->poses &&
        mf_pose_table_bytes(sweep->poses) / sizeof(mf_sweep_state) > sweep->max_states) {
        mf_pose_table_free(sweep->poses);
        sweep->poses = mf_pose_table_create(sweep->scope, sweep->problem);
    }
}

int64_t mf_sweep_run(mf_sweep *sweep, uint32_t agent, const mf_terms *terms, int64_t ceiling)
{
    int64_t alone = (int64_t)sweep->problem->least_costs[agent] * MF_STEP_PRICE;
    sweep->agent = agent;
    sweep->ceiling = MF_MIN(ceiling, alone + MAX_SURCHARGE);
    sweep->horizon = (uint32_t)((sweep->ceiling + MF_STEP_PRICE - 1) / MF_STEP_PRICE);
    sweep->best_time = MF_NEVER;
    sweep->tie_mask = mf_random_below(&sweep->random, 2) ? UINT32_MAX : 0;
    limit_poses(sweep);
    mf_find_end_costs(sweep, terms);
    int64_t least_end = mf_find_allowances(sweep);
    if (sweep->grid && sweep->ceiling > least_end + MF_MOST_CREDIT) {
        sweep->ceiling = least_end + MF_MOST_CREDIT;
        mf_find_allowances(sweep);
    }
    post_fees(sweep, terms);
    bool is_whole = sweep->grid ? mf_grid_flood(sweep) : sweep_layers(sweep);
    return is_whole ? sweep->ceiling : least_end;
}

void mf_sweep_trace(mf_sweep *sweep)
{
    if (sweep->grid) {
        mf_grid_trace(sweep);
    }
    sweep->trail.finish = sweep->best_time;
    sweep->trail.claims.count = 0;
    sweep->trail.visits.count = 0;
    uint32_t index = sweep->best_state;
    for (uint32_t time = sweep->best_time + 1; time-- > 0;) {
        mf_sweep_state state = sweep->states.items[index];
        (sweep->poses ? mf_trace_pose : mf_trace_vertex)(sweep, state, time);
        index = state.parent;
    }
}

uint64_t mf_sweep_bytes(const mf_sweep *sweep)
{
    uint64_t by_node = sweep->poses
                           ? mf_pose_table_bytes(sweep->poses)
                           : sweep->problem->graph->vertex_count * (uint64_t)sizeof(uint32_t);
    by_node += sweep->grid ? mf_grid_bytes(sweep->grid) : 0;
    return by_node + MF_ARRAY_BYTES(sweep->end_costs) + MF_ARRAY_BYTES(sweep->allowances) +
           MF_ARRAY_BYTES(sweep->states) + MF_ARRAY_BYTES(sweep->offers) +
           MF_ARRAY_BYTES(sweep->offered) + MF_ARRAY_BYTES(sweep->fees) +
           MF_ARRAY_BYTES(sweep->trail.claims) + MF_ARRAY_BYTES(sweep->trail.visits);
}
