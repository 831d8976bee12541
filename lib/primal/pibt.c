#include "primal/pibt.h"

#include "primal/passing.h"
#include "primal/spacing.h"

enum { TURN_WORK = 2, OPTIONS_PER_WORK = 16, PLACES_PER_WORK = 32 };

static uint32_t *new_agent_map(mf_scope *scope, uint32_t place_count)
{
    uint32_t *map = MF_NEW_UNSET(scope, uint32_t, place_count);
    for (mf_place place = 0; place < place_count; place++) {
        map[place] = MF_NO_AGENT;
        mf_spend(scope, place % PLACES_PER_WORK == 0);
    }
    return map;
}

void mf_pibt_init(mf_pibt *pibt, mf_search *search, mf_relaxation relaxed)
{
    mf_scope *scope = search->scope;
    const mf_problem *problem = search->problem;
    *pibt = (mf_pibt){.search = search, .crowd = {problem, .journeys = relaxed.journeys}};
    pibt->spaced_later = mf_spacing_suits(problem);
    pibt->crowd.occupant = new_agent_map(scope, mf_place_count(problem));
    bool has_places = relaxed.motion && relaxed.motion->place_count > problem->graph->vertex_count;
    pibt->claims = (mf_claims){scope, has_places ? relaxed.motion : NULL, .crowd = &pibt->crowd};
    pibt->claims.claimant = new_agent_map(scope, mf_place_count(problem));
    pibt->next = MF_NEW_UNSET(scope, mapf_vertex, problem->agent_count);
    pibt->leaders = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
}

static void set_occupant(mf_pibt *pibt, uint32_t agent, uint32_t occupant)
{
    mapf_vertex here = pibt->crowd.now.vertices[agent];
    if (here != MAPF_NO_VERTEX) {
        mf_claims_mark(&pibt->claims, agent, (mapf_edge){here, here}, pibt->crowd.occupant,
                       occupant);
    }
}

/* Of the places that the agent's decided move takes. */
static void set_claimant(mf_pibt *pibt, uint32_t agent, uint32_t claimant)
{
    mapf_edge move = {pibt->crowd.now.vertices[agent], pibt->next[agent]};
    if (move.to != MAPF_NO_VERTEX) {
        mf_claims_mark(&pibt->claims, agent, move, pibt->claims.claimant, claimant);
    }
}

void mf_pibt_begin(mf_pibt *pibt, mf_standings standings, uint32_t time)
{
    mf_bans_reset(&pibt->search->bans);
    pibt->crowd.now = standings;
    pibt->arrival = time + 1;
    for (uint32_t agent = 0; agent < pibt->crowd.problem->agent_count; agent++) {
        pibt->next[agent] = MAPF_NO_VERTEX;
        set_occupant(pibt, agent, agent);
    }
}

void mf_pibt_end(mf_pibt *pibt)
{
    for (uint32_t agent = 0; agent < pibt->crowd.problem->agent_count; agent++) {
        set_occupant(pibt, agent, MF_NO_AGENT);
        set_claimant(pibt, agent, MF_NO_AGENT);
    }
}

bool mf_pibt_takes_part(const mf_pibt *pibt, uint32_t agent)
{
    return !pibt->crowd.problem->vanish || pibt->crowd.now.distances[agent] > 0;
}

static bool is_undecided(const mf_pibt *pibt, uint32_t agent)
{
    return agent != MF_NO_AGENT && pibt->next[agent] == MAPF_NO_VERTEX &&
           mf_pibt_takes_part(pibt, agent);
}

/* Whether following `leader` would complete a swap, or a longer rotation where those are barred. */
static bool closes_cycle(const mf_pibt *pibt, uint32_t agent, uint32_t leader)
{
    do {
        if (leader == MF_NO_AGENT || pibt->next[leader] == MAPF_NO_VERTEX) {
            return false;
        }
        leader = pibt->leaders[leader];
    } while (leader != agent && pibt->spaced_later);
    return leader == agent;
}

/* Whether its type allows a move or a wait, and it can still finish afterwards. */
static bool may_take(const mf_crowd *crowd, uint32_t agent, mapf_edge move)
{
    const mapf_robot_type *type = crowd->journeys ? crowd->journeys[agent].kind->type : NULL;
    bool is_barred = type && type->barred && move.from != move.to &&
                     type->barred[mf_graph_find_edge(crowd->problem->graph, move.from, move.to)];
    return !is_barred && mf_crowd_distance_after(crowd, agent, move.to) != MF_UNREACHABLE;
}

bool mf_pibt_fix(mf_pibt *pibt, uint32_t agent, mapf_vertex vertex)
{
    mapf_edge move = {pibt->crowd.now.vertices[agent], vertex};
    uint32_t leader = MF_NO_AGENT;
    if (!mf_claims_allow(&pibt->claims, agent, move, &leader) ||
        closes_cycle(pibt, agent, leader) ||
        !mf_bans_allow(&pibt->search->bans, move.from, vertex, pibt->arrival) ||
        !may_take(&pibt->crowd, agent, move)) {
        return false;
    }
    pibt->next[agent] = vertex;
    pibt->leaders[agent] = leader;
    set_claimant(pibt, agent, agent);
    return true;
}

/* How many neighbours would find the agent in their way again (Okumura and Nagai, SoCS 2025). */
static uint32_t hindrance(const mf_crowd *crowd, uint32_t agent, mapf_vertex vertex)
{
    const mf_adjacency *edges = &crowd->problem->graph->predecessors;
    mapf_vertex here = crowd->now.vertices[agent];
    uint32_t count = 0;
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1] && vertex != here; e++) {
        uint32_t other = crowd->occupant[edges->vertices[e]];
        if (other != MF_NO_AGENT && edges->vertices[e] != vertex) {
            uint32_t at_here = mf_crowd_distance_after(crowd, other, here);
            count += at_here != MF_UNREACHABLE &&
                     mf_crowd_next(mf_crowd_table(crowd, other), at_here, vertex) < at_here;
        }
    }
    return count;
}

/* Keeps the options from `first` on sorted by distance, hindrance, vacancy and chance. */
static void add_option(mf_pibt *pibt, uint32_t agent, mapf_vertex vertex, uint64_t steps,
                       size_t first)
{
    uint64_t distance = steps + mf_crowd_distance_after(&pibt->crowd, agent, vertex);
    uint64_t nuisance =
        2 * hindrance(&pibt->crowd, agent, vertex) + (pibt->crowd.occupant[vertex] != MF_NO_AGENT);
    uint64_t chance = mf_random_next(&pibt->search->random) >> 48;
    mf_pibt_option option = {vertex, distance << 32 | MF_MIN(nuisance, UINT16_MAX) << 16 | chance};
    MF_PUSH(pibt->search->scope, pibt->options, option);
    mf_pibt_option *options = pibt->options.items;
    size_t at = pibt->options.count - 1;
    for (; at > first && options[at - 1].rank > option.rank; at--) {
        options[at] = options[at - 1];
    }
    options[at] = option;
    mf_spend(pibt->search->scope, (pibt->options.count - at) / OPTIONS_PER_WORK);
}

static void reverse(mf_pibt_option *first, mf_pibt_option *last)
{
    for (; first < last; first++, last--) {
        mf_pibt_option option = *first;
        *first = *last;
        *last = option;
    }
}

static void start_turn(mf_pibt *pibt, uint32_t agent)
{
    const mf_adjacency *edges = &pibt->crowd.problem->graph->successors;
    mapf_vertex here = pibt->crowd.now.vertices[agent];
    const mf_journey *journeys = pibt->crowd.journeys;
    mf_pibt_turn turn = {.agent = agent, .first = (uint32_t)pibt->options.count};
    add_option(pibt, agent, here, 1, turn.first);
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1]; e++) {
        uint32_t steps = journeys ? journeys[agent].kind->drives[e].steps : 1;
        if (steps > 0) {
            add_option(pibt, agent, edges->vertices[e], steps, turn.first);
        }
    }
    mf_pibt_option *best = &pibt->options.items[turn.first];
    turn.partner = mf_passing_partner(&pibt->crowd, pibt->next, agent, best->vertex);
    if (turn.partner != MF_NO_AGENT) {
        reverse(best, &pibt->options.items[pibt->options.count - 1]);
    }
    MF_PUSH(pibt->search->scope, pibt->turns, turn);
    mf_spend(pibt->search->scope, TURN_WORK);
}

/* Everyone in the chain of pushes has a place. Those who back off pull their partner after them. */
static void settle_chain(mf_pibt *pibt)
{
    while (pibt->turns.count) {
        mf_pibt_turn turn = pibt->turns.items[--pibt->turns.count];
        if (turn.tried == 1 && is_undecided(pibt, turn.partner)) {
            mf_pibt_fix(pibt, turn.partner, pibt->crowd.now.vertices[turn.agent]);
        }
    }
    pibt->options.count = 0;
}

/* The agent has run out of options. It stays, and whoever pushed it must choose again. */
static bool give_up(mf_pibt *pibt, mf_pibt_turn turn)
{
    mapf_vertex here = pibt->crowd.now.vertices[turn.agent];
    pibt->options.count = turn.first;
    if (--pibt->turns.count == 0) {
        return false;
    }
    uint32_t pusher = pibt->turns.items[pibt->turns.count - 1].agent;
    set_claimant(pibt, pusher, MF_NO_AGENT);
    pibt->next[pusher] = MAPF_NO_VERTEX;
    return mf_pibt_fix(pibt, turn.agent, here);
}

/* The paper's recursion, on a stack of our own: a chain of pushes may be as long as the fleet. */
static bool decide(mf_pibt *pibt, uint32_t agent)
{
    start_turn(pibt, agent);
    while (pibt->turns.count) {
        mf_pibt_turn *turn = &pibt->turns.items[pibt->turns.count - 1];
        size_t option = turn->first + turn->tried++;
        if (option == pibt->options.count) {
            if (!give_up(pibt, *turn)) {
                pibt->turns.count = 0;
                pibt->options.count = 0;
                return false;
            }
        } else if (mf_pibt_fix(pibt, turn->agent, pibt->options.items[option].vertex)) {
            if (is_undecided(pibt, pibt->leaders[turn->agent])) {
                start_turn(pibt, pibt->leaders[turn->agent]);
            } else {
                settle_chain(pibt);
            }
        }
    }
    return true;
}

/* Under no-following only the head of each chain moves. The others wait for the room it makes. */
static bool hold_followers(mf_pibt *pibt)
{
    bool legal = true;
    for (uint32_t agent = 0; agent < pibt->crowd.problem->agent_count; agent++) {
        mapf_vertex here = pibt->crowd.now.vertices[agent];
        mapf_vertex *next = &pibt->next[agent];
        if (*next != MAPF_NO_VERTEX && pibt->crowd.occupant[*next] != MF_NO_AGENT) {
            pibt->claims.claimant[*next] = MF_NO_AGENT;
            *next = here;
            legal &= mf_bans_allow(&pibt->search->bans, here, here, pibt->arrival);
        }
    }
    return legal;
}

bool mf_pibt_complete(mf_pibt *pibt, const uint32_t *order)
{
    const mf_problem *problem = pibt->crowd.problem;
    for (uint32_t i = 0; i < problem->agent_count; i++) {
        if (is_undecided(pibt, order[i]) && !decide(pibt, order[i])) {
            return false;
        }
    }
    return problem->margin == 0 || pibt->spaced_later || hold_followers(pibt);
}
