#include "primal/pattern.h"

#include "base/heap.h"

/* Enough for four agents on a dozen vertices. With more room a pattern says little. */
enum { MAX_STATES = 30000 };

/* Dijkstra's search, in which time runs backwards and every edge is reversed. */
typedef struct sweep {
    mf_pattern *pattern;
    mf_scope *scope;
    const mf_problem *problem;
    const mf_team *team;
    uint64_t end; /* the work at which it leaves off */
    mf_heap open;
    mf_team_step step;
} sweep;

static bool may_go_on(const sweep *back)
{
    return back->scope->work < back->end && back->pattern->states.count < MAX_STATES;
}

static mapf_vertex goal_of(const sweep *back, uint32_t member)
{
    return back->problem->agents[back->team->agents[member]].goal;
}

static void relax(sweep *back, const uint32_t *state, uint32_t parent, uint32_t cost)
{
    mf_pattern *pattern = back->pattern;
    uint32_t id = mf_tuples_intern(&pattern->states, state);
    if (id == pattern->nodes.count) {
        MF_PUSH(back->scope, pattern->nodes, (mf_pattern_node){.cost = MF_NEVER});
    }
    if (cost < pattern->nodes.items[id].cost) {
        pattern->nodes.items[id] = (mf_pattern_node){cost, parent};
        mf_heap_push(&back->open, back->scope, (mf_heap_entry){cost, 0, id});
    }
}

static bool has_finished(const sweep *back, const uint32_t *state, uint32_t member)
{
    return state[back->team->count] >> member & 1;
}

/* It has waited, or come by one of its edges. */
static void list_arrivals(sweep *back, mf_team_trail trail, uint32_t member)
{
    const mf_adjacency *edges = &back->problem->graph->predecessors;
    mapf_vertex here = trail.now[member];
    bool was_free = !has_finished(back, trail.before, member);
    mf_team_step_add(&back->step, (mf_team_move){{here, here}, .rise = 1});
    for (uint32_t edge = edges->first[here]; edge < edges->first[here + 1]; edge++) {
        mapf_vertex there = edges->vertices[edge];
        if (!was_free || !mf_team_move_is_belated(back->problem, trail, member, there)) {
            mf_team_step_add(&back->step, (mf_team_move){{here, there}, .rise = 1});
        }
    }
}

static void list_moves(sweep *back, uint32_t id)
{
    const mf_tuples *states = &back->pattern->states;
    mf_team_trail trail = {mf_tuples_get(states, back->pattern->nodes.items[id].parent),
                           mf_tuples_get(states, id), back->team->count};
    mf_team_step_reset(&back->step);
    for (uint32_t member = 0; member < trail.count; member++) {
        mapf_vertex here = trail.now[member];
        if (has_finished(back, trail.now, member)) {
            /* It did so earlier, or in this step. */
            mf_team_step_add(&back->step, (mf_team_move){{here, here}, .has_finished = true});
            mf_team_step_add(&back->step, (mf_team_move){.edge = {here, goal_of(back, member)}});
        } else {
            list_arrivals(back, trail, member);
        }
        mf_team_step_end_member(&back->step);
    }
}

static void add_predecessor(sweep *back, uint32_t id)
{
    uint32_t state[MF_JOINT_MAX_AGENTS + 1];
    uint32_t finished = 0;
    for (uint32_t member = 0; member < back->team->count; member++) {
        const mf_team_move *move = mf_team_step_chosen(&back->step, member);
        state[member] = move->edge.to;
        finished |= (uint32_t)move->has_finished << member;
    }
    state[back->team->count] = finished;
    relax(back, state, id, back->pattern->nodes.items[id].cost + mf_team_step_rise(&back->step));
}

static void expand(sweep *back, uint32_t id)
{
    list_moves(back, id);
    for (bool more = mf_team_step_first(&back->step, MF_NEVER); more && may_go_on(back);
         more = mf_team_step_next(&back->step)) {
        add_predecessor(back, id);
    }
}

static void add_end(sweep *back)
{
    uint32_t state[MF_JOINT_MAX_AGENTS + 1];
    for (uint32_t member = 0; member < back->team->count; member++) {
        state[member] = back->problem->vanish ? MAPF_NO_VERTEX : goal_of(back, member);
    }
    state[back->team->count] = (1U << back->team->count) - 1;
    relax(back, state, 0, 0);
}

void mf_pattern_build(mf_pattern *pattern, mf_scope *scope, const mf_problem *problem,
                      const mf_team *team, uint64_t work)
{
    *pattern = (mf_pattern){0};
    mf_tuples_init(&pattern->states, scope, (size_t)team->count + 1);
    sweep back = {pattern,
                  scope,
                  problem,
                  team,
                  scope->work + work,
                  .step = {.scope = scope, .problem = problem}};
    add_end(&back);
    while (back.open.count > 0 && may_go_on(&back)) {
        mf_heap_entry best = mf_heap_pop(&back.open);
        pattern->radius = (uint32_t)best.key;
        if (best.key == pattern->nodes.items[best.item].cost) {
            expand(&back, best.item);
        }
    }
    pattern->radius = may_go_on(&back) ? MF_NEVER : pattern->radius;
    mf_scope_free(scope, back.open.items);
    mf_team_step_free(&back.step);
}

void mf_pattern_free(mf_pattern *pattern)
{
    mf_scope_free(pattern->states.scope, pattern->nodes.items);
    mf_tuples_free(&pattern->states);
}

uint32_t mf_pattern_cost(const mf_pattern *pattern, const uint32_t *state)
{
    uint32_t id = mf_tuples_find(&pattern->states, state);
    return id == MF_NO_TUPLE ? pattern->radius
                             : MF_MIN(pattern->nodes.items[id].cost, pattern->radius);
}
