#include "ct/constraint.h"

enum { KEY_WIDTH = 6 };

/* A set, and its part of the arrays when they have just doubled. */
enum { SET_BYTES = 176 };

void mf_constraint_store_init(mf_constraint_store *store, mf_search *search)
{
    const mf_problem *problem = search->problem;
    *store = (mf_constraint_store){.search = search};
    mf_arena_init(&store->arena, search->scope);
    mf_tuples_init(&store->keys, search->scope, KEY_WIDTH);
    store->empty = MF_NEW_UNSET(search->scope, mf_constraint_set, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        store->empty[agent] = (mf_constraint_set){.agent = agent,
                                                  .id = agent,
                                                  .solved = true,
                                                  .optimal_cost = problem->least_costs[agent]};
        mf_spend(search->scope, 1);
    }
}

mf_constraint_set *mf_constraints_with(mf_constraint_store *store, const mf_constraint_set *set,
                                       mf_constraint constraint)
{
    const uint32_t key[KEY_WIDTH] = {set->id,          constraint.kind,  constraint.vertex,
                                     constraint.other, constraint.first, constraint.last};
    uint32_t index = mf_tuples_intern(&store->keys, key);
    if (index == store->sets.count) {
        mf_constraint_set larger = {.rest = set,
                                    .newest = constraint,
                                    .agent = set->agent,
                                    .id = store->search->problem->agent_count + index};
        mf_constraint_set *kept = mf_arena_copy(&store->arena, &larger, sizeof larger);
        MF_PUSH(store->search->scope, store->sets, kept);
        store->bytes += SET_BYTES;
    }
    return store->sets.items[index];
}

static int direction(int from, int to)
{
    return (to > from) - (to < from);
}

static void impose_barrier(const mf_constraint *barrier, mf_search *search)
{
    const mapf_graph *graph = search->problem->graph;
    mf_cell begin = graph->cells[barrier->vertex];
    mf_cell end = graph->cells[barrier->other];
    int stride = direction(begin.y, end.y) * (int)graph->width + direction(begin.x, end.x);
    int cell = begin.y * (int)graph->width + begin.x;
    for (uint32_t time = barrier->first; time <= barrier->last; time++, cell += stride) {
        if (graph->vertex_at[cell] != MAPF_NO_VERTEX) {
            mf_bans_add(&search->bans, MAPF_NO_VERTEX, graph->vertex_at[cell], time, time);
        }
    }
}

static void impose(const mf_constraint *constraint, mf_search *search, mf_query *query)
{
    switch (constraint->kind) {
    case MF_CONSTRAINT_BAN:
        mf_bans_add(&search->bans, constraint->other, constraint->vertex, constraint->first,
                    constraint->last);
        break;
    case MF_CONSTRAINT_BARRIER:
        impose_barrier(constraint, search);
        break;
    case MF_CONSTRAINT_FINISH_AFTER:
        query->min_cost = MF_MAX(query->min_cost, constraint->first + 1);
        break;
    case MF_CONSTRAINT_FINISH_BY:
        query->focal.max_cost = MF_MIN(query->focal.max_cost, constraint->first);
        break;
    }
}

mf_query mf_constraints_impose(const mf_constraint_set *set, mf_search *search)
{
    mf_query query = mf_query_for(search->problem, set->agent);
    mf_bans_reset(&search->bans);
    for (; set->rest; set = set->rest) {
        impose(&set->newest, search, &query);
        if (set->solved) {
            query.known_bound = MF_MAX(query.known_bound, set->optimal_cost);
        }
        mf_spend(search->scope, 1);
    }
    return query;
}

uint32_t mf_constraints_optimal_cost(mf_constraint_set *set, mf_search *search)
{
    if (!set->solved) {
        mf_query query = mf_constraints_impose(set, search);
        mf_path path = mf_search_run(search, &query).path;
        set->optimal_cost = path.steps ? path.cost : MF_NEVER;
        set->solved = true;
    }
    return set->optimal_cost;
}
