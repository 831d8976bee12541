#include "ct/mdd.h"

#include <string.h>

/* A diagram this large, or this wide on average, has hardly a bottleneck, and is given up. */
enum { MAX_STATES = 1 << 17, MAX_MEAN_WIDTH = 64, SPARE_STATES = 4096 };

enum { STATES_PER_WORK = 2 };

void mf_mdd_builder_init(mf_mdd_builder *builder, mf_constraint_store *store)
{
    const mf_search *search = store->search;
    *builder = (mf_mdd_builder){.store = store};
    builder->marks = MF_NEW(search->scope, uint32_t, search->problem->graph->vertex_count);
}

static void unmark_all(mf_mdd_builder *builder)
{
    if (++builder->mark == 0) {
        size_t count = builder->store->search->problem->graph->vertex_count;
        memset(builder->marks, 0, count * sizeof *builder->marks);
        builder->mark = 1;
    }
}

static void add_state(mf_mdd_builder *builder, mapf_vertex from, mf_mdd_state to, uint32_t time,
                      uint32_t cost)
{
    const mf_search *search = builder->store->search;
    bool waits_out_the_end = time == cost && from == to.vertex;
    if (time + to.distance <= cost && builder->marks[to.vertex] != builder->mark &&
        !waits_out_the_end && mf_bans_allow(&search->bans, from, to.vertex, time)) {
        builder->marks[to.vertex] = builder->mark;
        MF_PUSH(search->scope, builder->states, to);
    }
}

static void add_layer(mf_mdd_builder *builder, uint32_t agent, uint32_t time, uint32_t cost)
{
    const mf_search *search = builder->store->search;
    const mf_adjacency *edges = &search->problem->graph->successors;
    mf_distances distances = search->problem->distances[agent];
    unmark_all(builder);
    for (uint32_t i = builder->layer_starts.items[time - 1]; i < builder->layer_starts.items[time];
         i++) {
        mf_mdd_state from = builder->states.items[i];
        add_state(builder, from.vertex, from, time, cost);
        for (uint32_t e = edges->first[from.vertex]; e < edges->first[from.vertex + 1]; e++) {
            mapf_vertex next = edges->vertices[e];
            mf_mdd_state to = {next, mf_distance_next(&distances, from.distance, next)};
            add_state(builder, from.vertex, to, time, cost);
        }
        mf_spend(search->scope, i % STATES_PER_WORK == 0);
    }
    MF_PUSH(search->scope, builder->layer_starts, (uint32_t)builder->states.count);
}

/* Lists the states that the start can reach in time. False if there are too many. */
static bool sweep_forwards(mf_mdd_builder *builder, uint32_t agent, uint32_t cost)
{
    const mf_search *search = builder->store->search;
    const mf_problem *problem = search->problem;
    builder->states.count = 0;
    builder->layer_starts.count = 0;
    mf_mdd_state start = {problem->agents[agent].start, problem->start_distances[agent]};
    MF_PUSH(search->scope, builder->states, start);
    MF_PUSH(search->scope, builder->layer_starts, 0);
    MF_PUSH(search->scope, builder->layer_starts, 1);
    uint32_t max_states = MF_MIN(cost * MAX_MEAN_WIDTH + SPARE_STATES, (uint32_t)MAX_STATES);
    for (uint32_t time = 1; time <= cost; time++) {
        add_layer(builder, agent, time, cost);
        if (builder->states.count > max_states) {
            return false;
        }
    }
    return true;
}

static bool leads_to_marked(const mf_mdd_builder *builder, mapf_vertex from, uint32_t arrival,
                            bool may_wait)
{
    const mf_search *search = builder->store->search;
    const mf_adjacency *edges = &search->problem->graph->successors;
    for (uint32_t e = edges->first[from]; e < edges->first[from + 1]; e++) {
        mapf_vertex next = edges->vertices[e];
        if (builder->marks[next] == builder->mark &&
            mf_bans_allow(&search->bans, from, next, arrival)) {
            return true;
        }
    }
    return may_wait && builder->marks[from] == builder->mark;
}

/* Drops the dead ends layer by layer, and notes each layer that is left with one state. */
static void sweep_backwards(mf_mdd_builder *builder, uint32_t cost, mapf_vertex *forced)
{
    unmark_all(builder);
    builder->marks[forced[cost]] = builder->mark;
    for (uint32_t time = cost; time-- > 0;) {
        mf_mdd_state *layer = builder->states.items + builder->layer_starts.items[time];
        uint32_t width = builder->layer_starts.items[time + 1] - builder->layer_starts.items[time];
        uint32_t kept = 0;
        for (uint32_t i = 0; i < width; i++) {
            layer[kept] = layer[i];
            kept += leads_to_marked(builder, layer[i].vertex, time + 1, time + 1 < cost);
        }
        unmark_all(builder);
        for (uint32_t i = 0; i < kept; i++) {
            builder->marks[layer[i].vertex] = builder->mark;
        }
        forced[time] = kept == 1 ? layer[0].vertex : MAPF_NO_VERTEX;
        mf_spend(builder->store->search->scope, 1 + width / STATES_PER_WORK);
    }
}

static const mapf_vertex *find_forced(mf_mdd_builder *builder, const mf_constraint_set *set)
{
    mf_search *search = builder->store->search;
    uint32_t cost = set->optimal_cost;
    size_t bytes = ((size_t)cost + 1) * sizeof(mapf_vertex);
    mapf_vertex *forced = memset(mf_arena_alloc(&builder->store->arena, bytes), 0xFF, bytes);
    builder->store->bytes += bytes;
    forced[cost] = search->problem->agents[set->agent].goal;
    mf_constraints_impose(set, search);
    if (sweep_forwards(builder, set->agent, cost)) {
        sweep_backwards(builder, cost, forced);
    }
    return forced;
}

bool mf_mdd_is_forced(mf_mdd_builder *builder, mf_constraint_set *set, mapf_vertex vertex,
                      uint32_t time)
{
    mf_search *search = builder->store->search;
    uint32_t cost = mf_constraints_optimal_cost(set, search);
    if (time >= cost) {
        bool present = time == cost || !search->problem->vanish;
        return present && vertex == search->problem->agents[set->agent].goal;
    }
    if (cost >= MAX_STATES) {
        return false;
    }
    if (!set->forced) {
        set->forced = find_forced(builder, set);
    }
    return set->forced[time] == vertex;
}
