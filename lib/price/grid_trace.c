#include "price/grid.h"

/* A way to be on a vertex at a step: from where and when, and with how much credit. */
typedef struct way_in {
    mapf_vertex from;
    uint32_t time;
    int32_t credit;
} way_in;

static void consider(way_in *best, way_in way)
{
    *best = way.credit > best->credit ? way : *best;
}

static way_in step_from(const mf_grid_sweep *grid, mapf_vertex from, mapf_vertex to, uint32_t time)
{
    mf_cell cell = grid->cells[to];
    const int16_t *credit = mf_kept_credit(grid, grid->cells[from], time - 1);
    int way = from == to ? MF_BY_WAITING : mf_arrival_of(grid->cells[from], cell);
    return (way_in){from, time - 1, credit ? *credit - mf_arrival_toll(grid, cell, time, way) : 0};
}

/* To wait on a goal, or to come back from being away, puts off its fee. */
static void consider_staying(const mf_grid_sweep *grid, way_in *best, mapf_vertex vertex,
                             uint32_t time)
{
    const int16_t *credits = grid->goal_credits.items;
    for (const mf_fee_goal *goal = grid->goals.items; goal->vertex != vertex; goal++) {
        credits++;
    }
    int32_t wait = mf_arrival_toll(grid, grid->cells[vertex], time, MF_BY_WAITING);
    int32_t back = mf_arrival_toll(grid, grid->cells[vertex], time, MF_BY_RETURNING);
    for (uint32_t then = time; then-- > 0;) {
        int32_t credit = credits[then * grid->goals.count] - (then == time - 1 ? wait : back);
        consider(best, (way_in){vertex, then, credit});
    }
}

static way_in best_way_in(mf_sweep *sweep, mapf_vertex vertex, uint32_t time)
{
    const mf_adjacency *edges = &sweep->problem->graph->successors;
    const mapf_vertex *neighbours = mf_adjacency_begin(edges, vertex);
    uint32_t degree = mf_adjacency_degree(edges, vertex);
    way_in best = step_from(sweep->grid, vertex, vertex, time);
    for (uint32_t i = 0; i < degree; i++) {
        mapf_vertex from = neighbours[sweep->tie_mask ? degree - 1 - i : i];
        consider(&best, step_from(sweep->grid, from, vertex, time));
    }
    if (sweep->first_fee[vertex]) {
        consider_staying(sweep->grid, &best, vertex, time);
        mf_spend(sweep->scope, time / 64);
    }
    return best;
}

void mf_grid_trace(mf_sweep *sweep)
{
    const mf_problem *problem = sweep->problem;
    MF_RESERVE(sweep->scope, sweep->states, (size_t)sweep->best_time + 1);
    mf_sweep_state *states = sweep->states.items;
    way_in way = {problem->agents[sweep->agent].goal, .time = sweep->best_time};
    for (uint32_t time = sweep->best_time + 1; time-- > 0;) {
        uint32_t away = problem->graph->vertex_count + sweep->cliques->parker[way.from];
        states[time] = (mf_sweep_state){time == way.time ? way.from : away, .parent = time - 1};
        if (time == way.time && time > 0) {
            way = best_way_in(sweep, way.from, time);
        }
    }
    sweep->best_state = sweep->best_time;
    mf_spend(sweep->scope, sweep->best_time);
}
