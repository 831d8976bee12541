#include "primal/pibt.h"

#include "primal/passing.h"
#include "primal/spacing.h"

enum { TURN_WORK = 2, OPTIONS_PER_WORK = 16, VERTICES_PER_WORK = 32 };

static uint32_t *new_agent_map(mf_scope *scope, uint32_t vertex_count)
{
    uint32_t *map = MF_NEW_UNSET(scope, uint32_t, vertex_count);
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        map[vertex] = MF_NO_AGENT;
        mf_spend(scope, vertex % VERTICES_PER_WORK == 0);
    }
    return map;
}

void mf_pibt_init(mf_pibt *pibt, mf_search *search)
{
    const mf_problem *problem = search->problem;
    *pibt = (mf_pibt){.search = search, .crowd.problem = problem};
    pibt->spaced_later = mf_spacing_suits(problem);
    pibt->crowd.occupant = new_agent_map(search->scope, problem->graph->vertex_count);
    pibt->claimant = new_agent_map(search->scope, problem->graph->vertex_count);
    pibt->next = MF_NEW_UNSET(search->scope, mapf_vertex, problem->agent_count);
}

void mf_pibt_begin(mf_pibt *pibt, const mapf_vertex *vertices, const uint32_t *distances,
                   uint32_t time)
{
    mf_bans_reset(&pibt->search->bans);
    pibt->crowd.vertices = vertices;
    pibt->crowd.distances = distances;
    pibt->arrival = time + 1;
    for (uint32_t agent = 0; agent < pibt->crowd.problem->agent_count; agent++) {
        pibt->next[agent] = MAPF_NO_VERTEX;
        if (vertices[agent] != MAPF_NO_VERTEX) {
            pibt->crowd.occupant[vertices[agent]] = agent;
        }
    }
}

void mf_pibt_end(mf_pibt *pibt)
{
    for (uint32_t agent = 0; agent < pibt->crowd.problem->agent_count; agent++) {
        if (pibt->crowd.vertices[agent] != MAPF_NO_VERTEX) {
            pibt->crowd.occupant[pibt->crowd.vertices[agent]] = MF_NO_AGENT;
        }
        if (pibt->next[agent] != MAPF_NO_VERTEX) {
            pibt->claimant[pibt->next[agent]] = MF_NO_AGENT;
        }
    }
}

bool mf_pibt_takes_part(const mf_pibt *pibt, uint32_t agent)
{
    return !pibt->crowd.problem->vanish || pibt->crowd.distances[agent] > 0;
}

static bool is_undecided(const mf_pibt *pibt, uint32_t agent)
{
    return agent != MF_NO_AGENT && pibt->next[agent] == MAPF_NO_VERTEX &&
           mf_pibt_takes_part(pibt, agent);
}

static uint32_t distance_after(const mf_crowd *crowd, uint32_t agent, mapf_vertex vertex)
{
    uint32_t here = crowd->distances[agent];
    return vertex == crowd->vertices[agent]
               ? here
               : mf_distance_next(&crowd->problem->distances[agent], here, vertex);
}

/* Whether the move would complete a swap, or a longer rotation where those are barred too. */
static bool closes_cycle(const mf_pibt *pibt, mapf_vertex from, mapf_vertex to)
{
    do {
        uint32_t occupant = pibt->crowd.occupant[to];
        if (occupant == MF_NO_AGENT || pibt->next[occupant] == MAPF_NO_VERTEX) {
            return false;
        }
        to = pibt->next[occupant];
    } while (to != from && pibt->spaced_later);
    return to == from;
}

bool mf_pibt_fix(mf_pibt *pibt, uint32_t agent, mapf_vertex vertex)
{
    mapf_vertex from = pibt->crowd.vertices[agent];
    if (pibt->claimant[vertex] != MF_NO_AGENT || closes_cycle(pibt, from, vertex) ||
        !mf_bans_allow(&pibt->search->bans, from, vertex, pibt->arrival) ||
        distance_after(&pibt->crowd, agent, vertex) == MF_UNREACHABLE) {
        return false;
    }
    pibt->claimant[vertex] = agent;
    pibt->next[agent] = vertex;
    return true;
}

/* How many neighbours would find the agent in their way again (Okumura and Nagai, SoCS 2025). */
static uint32_t hindrance(const mf_crowd *crowd, uint32_t agent, mapf_vertex vertex)
{
    const mf_adjacency *edges = &crowd->problem->graph->predecessors;
    mapf_vertex here = crowd->vertices[agent];
    uint32_t count = 0;
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1] && vertex != here; e++) {
        uint32_t other = crowd->occupant[edges->vertices[e]];
        if (other != MF_NO_AGENT && edges->vertices[e] != vertex) {
            uint32_t at_here = distance_after(crowd, other, here);
            count += at_here != MF_UNREACHABLE &&
                     mf_distance_next(&crowd->problem->distances[other], at_here, vertex) < at_here;
        }
    }
    return count;
}

/* Keeps the options from `first` on sorted by distance, hindrance, vacancy and chance. */
static void add_option(mf_pibt *pibt, uint32_t agent, mapf_vertex vertex, size_t first)
{
    uint64_t distance = distance_after(&pibt->crowd, agent, vertex);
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
    mapf_vertex here = pibt->crowd.vertices[agent];
    mf_pibt_turn turn = {.agent = agent, .first = (uint32_t)pibt->options.count};
    add_option(pibt, agent, here, turn.first);
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1]; e++) {
        add_option(pibt, agent, edges->vertices[e], turn.first);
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
            mf_pibt_fix(pibt, turn.partner, pibt->crowd.vertices[turn.agent]);
        }
    }
    pibt->options.count = 0;
}

/* The agent has run out of options. It stays, and whoever pushed it must choose again. */
static bool give_up(mf_pibt *pibt, mf_pibt_turn turn)
{
    mapf_vertex here = pibt->crowd.vertices[turn.agent];
    pibt->options.count = turn.first;
    if (--pibt->turns.count == 0) {
        return false;
    }
    pibt->next[pibt->claimant[here]] = MAPF_NO_VERTEX;
    pibt->claimant[here] = MF_NO_AGENT;
    return mf_pibt_fix(pibt, turn.agent, here);
}

static bool is_pushing(const mf_pibt *pibt, uint32_t agent)
{
    return is_undecided(pibt, pibt->crowd.occupant[pibt->next[agent]]);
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
            if (is_pushing(pibt, turn->agent)) {
                start_turn(pibt, pibt->crowd.occupant[pibt->next[turn->agent]]);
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
        mapf_vertex here = pibt->crowd.vertices[agent];
        mapf_vertex *next = &pibt->next[agent];
        if (*next != MAPF_NO_VERTEX && pibt->crowd.occupant[*next] != MF_NO_AGENT) {
            pibt->claimant[*next] = MF_NO_AGENT;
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
