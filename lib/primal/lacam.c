#include "primal/lacam.h"

#include "base/sort.h"
#include "primal/history.h"
#include "primal/spacing.h"

#include <string.h>

/* One revisit in so many starts afresh, which gets the search out of a hopeless branch. */
enum { RESTART_ODDS = 500 };

/* However little room there is, it may hold this many states for each step of the longest trip. */
enum { STATES_PER_STEP = 16 };

/* What the arrays take when they have just doubled: for an agent and its leg, a state, a visit. */
enum { AGENT_BYTES = 20, LEG_BYTES = 12, STATE_BYTES = 160, VISIT_BYTES = 12 };

enum { FULL_PATIENCE = 0xFFFF, ATTEMPT_WORK = 8, AGENTS_PER_WORK = 4 };

static mf_scope *scope_of(const mf_lacam *lacam)
{
    return lacam->pibt.search->scope;
}

static const mf_problem *problem_of(const mf_lacam *lacam)
{
    return lacam->pibt.crowd.problem;
}

static mf_lacam_node *add_node(mf_lacam *lacam, uint32_t parent, uint32_t time)
{
    uint32_t count = problem_of(lacam)->agent_count;
    uint32_t *numbers = mf_arena_alloc(&lacam->arena, 2 * sizeof *numbers * count);
    MF_PUSH(scope_of(lacam), lacam->nodes, (mf_lacam_node){numbers, numbers + count, .time = time});
    MF_PUSH(scope_of(lacam), lacam->parents, parent);
    return &lacam->nodes.items[lacam->nodes.count - 1];
}

/* Where a state's legs begin. */
static size_t first_leg(const mf_lacam *lacam)
{
    return (size_t)problem_of(lacam)->agent_count + 1;
}

/* Sets the legs of the state at hand: each agent makes what stops it can. `before` may be NULL. */
static void make_stops(mf_lacam *lacam, const uint32_t *before)
{
    const mf_problem *problem = problem_of(lacam);
    for (uint32_t agent = 0; lacam->has_stops && agent < problem->agent_count; agent++) {
        const mf_journey *journey = &problem->journeys[agent];
        uint32_t leg = before ? before[agent] : 0;
        while (leg < journey->last_leg && journey->legs[leg].target == lacam->state[agent]) {
            leg++;
        }
        lacam->state[first_leg(lacam) + agent] = leg;
    }
}

/* An agent's distance in the state at hand, if it has just begun a leg. */
static uint32_t length_of_leg(const mf_lacam *lacam, uint32_t agent)
{
    const mf_journey *journeys = lacam->pibt.crowd.journeys;
    uint32_t leg = lacam->has_stops ? lacam->state[first_leg(lacam) + agent] : 0;
    return journeys ? journeys[agent].legs[leg].length : problem_of(lacam)->start_distances[agent];
}

static void add_start(mf_lacam *lacam)
{
    const mf_problem *problem = problem_of(lacam);
    mf_lacam_node *node = add_node(lacam, 0, 0);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        lacam->state[agent] = problem->agents[agent].start;
    }
    lacam->state[problem->agent_count] = 0;
    make_stops(lacam, NULL);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        node->distances[agent] = length_of_leg(lacam, agent);
        node->patience[agent] = FULL_PATIENCE;
    }
    MF_PUSH(scope_of(lacam), lacam->open, mf_tuples_intern(&lacam->states, lacam->state));
}

bool mf_lacam_suits(const mf_problem *problem)
{
    return !problem->motion || mf_spacing_suits(problem);
}

mf_lacam *mf_lacam_create(mf_search *search, mf_relaxation relaxed)
{
    const mf_problem *problem = search->problem;
    uint32_t count = problem->agent_count;
    mf_lacam *lacam = MF_NEW(search->scope, mf_lacam, 1);
    mf_pibt_init(&lacam->pibt, search, relaxed);
    lacam->relaxed = relaxed.motion;
    lacam->has_stops = (mf_instance_features(problem->instance) & MF_STOPS) != 0;
    size_t width = first_leg(lacam) + (lacam->has_stops ? count : 0);
    mf_tuples_init(&lacam->states, search->scope, width);
    mf_arena_init(&lacam->arena, search->scope);
    lacam->state = MF_NEW(search->scope, uint32_t, width);
    lacam->order = MF_NEW_UNSET(search->scope, uint32_t, count);
    lacam->by_distance = MF_NEW_UNSET(search->scope, uint32_t, count);

    mf_bans_reset(&search->bans);
    for (uint32_t agent = 0; agent < count; agent++) {
        lacam->order[agent] = agent;
        uint32_t parking = mf_bans_parking_time(&search->bans, problem->agents[agent].goal);
        lacam->earliest_end = MF_MAX(lacam->earliest_end, problem->vanish ? 0 : parking);
    }
    mf_sort_by_key(search->scope, lacam->order, count, problem->start_distances);
    for (uint32_t i = 0; i < count; i++) {
        lacam->by_distance[i] = lacam->order[count - 1 - i];
    }
    add_start(lacam);
    return lacam;
}

static bool is_final(const mf_lacam *lacam, const mf_lacam_node *node)
{
    uint32_t agent = 0;
    while (agent < problem_of(lacam)->agent_count && node->distances[agent] == 0) {
        agent++;
    }
    return agent == problem_of(lacam)->agent_count && node->time >= lacam->earliest_end;
}

/* Prescribes the moves of this attempt, and counts on to the next. False if they are illegal. */
static bool fix_moves(mf_lacam *lacam, mf_lacam_node *node, uint32_t salt)
{
    mf_pibt *pibt = &lacam->pibt;
    const mf_adjacency *edges = &problem_of(lacam)->graph->successors;
    uint64_t digits = node->attempt++;
    bool is_last = true;
    bool legal = true;
    for (uint32_t i = 0; i < node->fixed; i++) {
        uint32_t agent = lacam->order[i];
        if (mf_pibt_takes_part(pibt, agent)) {
            mapf_vertex here = pibt->crowd.now.vertices[agent];
            uint32_t degree = mf_adjacency_degree(edges, here);
            uint32_t digit = (uint32_t)(digits % (degree + 1));
            uint32_t move = (digit + salt + i) % (degree + 1);
            digits /= degree + 1;
            is_last &= digit == degree;
            legal &= mf_pibt_fix(pibt, agent,
                                 move == degree ? here : mf_adjacency_begin(edges, here)[move]);
        }
    }
    if (is_last) {
        node->fixed++;
        node->attempt = 0;
    }
    return legal;
}

/* They are valid until the next state is added. */
static mf_standings standings_in(const mf_lacam *lacam, uint32_t id)
{
    const mf_lacam_node *node = &lacam->nodes.items[id];
    const uint32_t *state = mf_tuples_get(&lacam->states, id);
    const uint32_t *legs = lacam->has_stops ? state + first_leg(lacam) : NULL;
    return (mf_standings){state, node->distances, legs};
}

/* One who waits for a zone may stand in its only way out, so those inside go first. */
static void let_zones_clear(mf_lacam *lacam)
{
    const mf_problem *problem = problem_of(lacam);
    const mf_standings *now = &lacam->pibt.crowd.now;
    if (problem->graph->zone_count == 0) {
        return;
    }
    uint32_t *can_wait = lacam->state;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        can_wait[agent] = now->distances[agent] == 0 ||
                          mf_adjacency_degree(&problem->graph->zones_at, now->vertices[agent]) == 0;
    }
    mf_sort_by_key(scope_of(lacam), lacam->order, problem->agent_count, can_wait);
}

/* Leaves the successor's vertices in the PIBT's `next`. */
static bool attempt_step(mf_lacam *lacam, uint32_t id)
{
    mf_lacam_node *node = &lacam->nodes.items[id];
    uint32_t count = problem_of(lacam)->agent_count;
    memcpy(lacam->order, lacam->by_distance, count * sizeof *lacam->order);
    mf_sort_by_key(scope_of(lacam), lacam->order, count, node->patience);
    mf_pibt_begin(&lacam->pibt, standings_in(lacam, id), node->time);
    let_zones_clear(lacam);
    bool legal = fix_moves(lacam, node, id) && mf_pibt_complete(&lacam->pibt, lacam->order);
    mf_pibt_end(&lacam->pibt);
    mf_spend(scope_of(lacam), ATTEMPT_WORK + count / AGENTS_PER_WORK);
    return legal;
}

static void add_successor(mf_lacam *lacam, uint32_t parent_id)
{
    const mf_problem *problem = problem_of(lacam);
    mf_crowd *crowd = &lacam->pibt.crowd;
    crowd->now = standings_in(lacam, parent_id);
    mf_lacam_node parent = lacam->nodes.items[parent_id];
    mf_lacam_node *node = add_node(lacam, parent_id, parent.time + 1);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mapf_vertex vertex = lacam->state[agent];
        uint32_t distance =
            vertex == MAPF_NO_VERTEX ? 0 : mf_crowd_distance_after(crowd, agent, vertex);
        if (lacam->has_stops && lacam->state[first_leg(lacam) + agent] > crowd->now.legs[agent]) {
            distance = length_of_leg(lacam, agent);
        }
        node->distances[agent] = distance;
        node->patience[agent] = distance ? MF_MAX(parent.patience[agent], 1U) - 1 : FULL_PATIENCE;
    }
}

static void visit_successor(mf_lacam *lacam, uint32_t parent)
{
    mf_search *search = lacam->pibt.search;
    uint32_t count = problem_of(lacam)->agent_count;
    memcpy(lacam->state, lacam->pibt.next, count * sizeof *lacam->state);
    lacam->state[count] = MF_MIN(lacam->nodes.items[parent].time + 1, search->bans.settled);
    make_stops(lacam, lacam->pibt.crowd.now.legs);
    uint32_t id = mf_tuples_intern(&lacam->states, lacam->state);
    if (id == lacam->nodes.count) {
        add_successor(lacam, parent);
    } else if (mf_random_below(&search->random, RESTART_ODDS) == 0) {
        id = 0;
    }
    MF_PUSH(search->scope, lacam->open, id);
}

void mf_lacam_forget(mf_lacam *lacam)
{
    mf_scope *scope = scope_of(lacam);
    mf_tuples_free(&lacam->states);
    mf_arena_reset(&lacam->arena);
    mf_scope_free(scope, lacam->nodes.items);
    mf_scope_free(scope, lacam->parents.items);
    mf_scope_free(scope, lacam->open.items);
    memset(&lacam->nodes, 0, sizeof lacam->nodes);
    lacam->parents = (mf_numbers){0};
    lacam->open = (mf_numbers){0};
}

void mf_lacam_keep_within(mf_lacam *lacam, uint64_t max_bytes)
{
    const mf_problem *problem = problem_of(lacam);
    uint64_t states = lacam->nodes.count;
    uint64_t agent_bytes = AGENT_BYTES + (lacam->has_stops ? LEG_BYTES : 0);
    uint64_t bytes = states * (STATE_BYTES + (uint64_t)problem->agent_count * agent_bytes) +
                     (uint64_t)lacam->open.count * VISIT_BYTES;
    uint64_t longest = MF_MAX(problem->least_costs[lacam->by_distance[0]], lacam->earliest_end);
    if (bytes > max_bytes && lacam->open.count + states > 2 * (longest + 1) * STATES_PER_STEP) {
        mf_lacam_forget(lacam);
        add_start(lacam);
    }
}

static void conclude(mf_lacam *lacam, uint32_t last)
{
    mf_path *plan =
        mf_history_paths(problem_of(lacam), NULL, &lacam->states, lacam->parents.items, last);
    mf_lacam_forget(lacam);
    lacam->plan = plan;
    if (lacam->pibt.spaced_later) {
        lacam->plan = mf_space_out(scope_of(lacam), problem_of(lacam), lacam->relaxed, plan);
        mf_scope_free(scope_of(lacam), plan);
    }
    lacam->gave_up = !lacam->plan;
}

/* Real robots that may follow may also rotate, which this search has not tried. */
static void close_state(mf_lacam *lacam)
{
    const mf_problem *problem = problem_of(lacam);
    if (--lacam->open.count == 0) {
        lacam->gave_up = problem->motion && problem->margin == 0;
        lacam->exhausted = !lacam->gave_up;
    }
    mf_spend(scope_of(lacam), 1);
}

void mf_lacam_step(mf_lacam *lacam)
{
    uint32_t id = lacam->open.items[lacam->open.count - 1];
    const mf_lacam_node *node = &lacam->nodes.items[id];
    if (is_final(lacam, node)) {
        conclude(lacam, id);
    } else if (node->fixed > problem_of(lacam)->agent_count) {
        close_state(lacam);
    } else if (attempt_step(lacam, id)) {
        visit_successor(lacam, id);
    }
}
