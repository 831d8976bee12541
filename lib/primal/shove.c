#include "primal/shove.h"

/* What a link of a chain costs. */
enum {
    LINK_COST = 16,      /* for one more agent: it takes a step longer until the gap has come */
    OWN_REGRET = 15,     /* for each move that the agent itself loses */
    PUSHED_REGRET = 3,   /* for each move that another loses */
    PARKED_REGRET = 3,   /* moves that one loses who is home */
    HINDRANCE_COST = 12, /* if it stays in its pusher's way; and twice the noise, to outweigh it */
    GOAL_COST = 40,      /* if it takes its pusher's goal */
    TURN_COST = 12,      /* for each step of turning */
    MAX_TURN = 4,        /* steps that count; a longer turn is no reason to push a whole row */
};

enum { LINKS_PER_WORK = 4 };

static const mf_board *board_of(const mf_shover *shover)
{
    return shover->slopes->board;
}

void mf_shover_init(mf_shover *shover, const mf_slopes *slopes, mf_random *random)
{
    mf_scope *scope = slopes->board->scope;
    const mf_problem *problem = slopes->board->problem;
    *shover = (mf_shover){slopes, .random = random};
    mf_pockets_init(&shover->pockets, slopes);
    shover->intents = MF_NEW_UNSET(scope, mf_intent, problem->agent_count);
    shover->claimant = MF_NEW_UNSET(scope, uint32_t, problem->graph->vertex_count);
    shover->came_by = MF_NEW_UNSET(scope, uint32_t, problem->graph->vertex_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_angle facing = problem->motion ? problem->journeys[agent].start_facing : MF_ANY_ANGLE;
        shover->intents[agent] = (mf_intent){MF_NO_EDGE, .facing = facing};
    }
    for (mapf_vertex vertex = 0; vertex < problem->graph->vertex_count; vertex++) {
        shover->claimant[vertex] = MF_NO_AGENT;
        shover->came_by[vertex] = MF_NO_EDGE;
    }
}

void mf_shover_free(mf_shover *shover)
{
    mf_scope *scope = board_of(shover)->scope;
    mf_pockets_free(&shover->pockets);
    mf_scope_free(scope, shover->intents);
    mf_scope_free(scope, shover->claimant);
    mf_scope_free(scope, shover->decided.items);
    mf_scope_free(scope, shover->open.items);
    mf_scope_free(scope, shover->came_by);
    mf_scope_free(scope, shover->reached.items);
}

static mapf_vertex end_of(const mf_shover *shover, uint32_t edge)
{
    return board_of(shover)->aisles.edges.vertices[edge];
}

static mapf_vertex start_of(const mf_shover *shover, uint32_t edge)
{
    return end_of(shover, board_of(shover)->aisles.reverse[edge]);
}

static mapf_vertex target_of(const mf_shover *shover, uint32_t agent)
{
    uint32_t edge = shover->intents[agent].edge;
    return edge == MF_STAYS ? board_of(shover)->at[agent] : end_of(shover, edge);
}

static bool is_decided(const mf_shover *shover, uint32_t agent)
{
    return shover->intents[agent].edge != MF_NO_EDGE;
}

static void decide(mf_shover *shover, uint32_t agent, uint32_t edge)
{
    MF_PUSH(board_of(shover)->scope, shover->decided, agent);
    shover->intents[agent].edge = edge;
    shover->claimant[target_of(shover, agent)] = agent;
}

void mf_shover_release(mf_shover *shover, uint32_t agent)
{
    if (is_decided(shover, agent)) {
        shover->claimant[target_of(shover, agent)] = MF_NO_AGENT;
        shover->intents[agent].edge = MF_NO_EDGE;
        shover->intents[agent].is_drawn = false;
    }
}

/* The time that a robot has stood counts towards its turn. */
uint32_t mf_shover_turning(const mf_shover *shover, uint32_t agent, uint32_t edge)
{
    const mf_board *board = board_of(shover);
    if (!board->problem->motion) {
        return 0;
    }
    const mf_kinematics *kind = board->problem->journeys[agent].kind;
    const mf_congestion *traffic = &shover->slopes->traffic;
    mf_angle direction = kind->drives[board->aisles.original[edge]].direction;
    uint32_t steps = mf_turn_to_drive(kind, shover->intents[agent].facing, direction);
    return steps - MF_MIN(steps, traffic->time - traffic->since[agent]);
}

static uint32_t height_at_end(const mf_shover *shover, uint32_t agent, uint32_t edge)
{
    const mf_slopes *slopes = shover->slopes;
    return mf_height_after(slopes, agent, slopes->heights[agent], end_of(shover, edge));
}

/* What the agent loses by this move, against its best. One that was rerouted may even gain. */
static uint32_t regret(const mf_shover *shover, uint32_t agent, uint32_t edge)
{
    uint32_t height = shover->slopes->heights[agent];
    uint32_t by_edge =
        mf_height_by(shover->slopes->traffic.tolls, edge, height_at_end(shover, agent, edge));
    return height == 0 ? PARKED_REGRET * MF_MOVE_TOLL : by_edge - MF_MIN(height, by_edge);
}

static void offer(mf_shover *shover, uint32_t agent, uint32_t edge, uint64_t cost)
{
    const mf_board *board = board_of(shover);
    cost += mf_board_is_empty_at(board, end_of(shover, edge)) ? 0 : LINK_COST;
    cost += (uint64_t)TURN_COST * MF_MIN(mf_shover_turning(shover, agent, edge), MAX_TURN);
    uint64_t chance = mf_random_next(shover->random);
    cost += (chance >> 32) * shover->noise >> 32;
    mf_heap_push(&shover->open, board->scope, (mf_heap_entry){cost, (uint32_t)chance, edge});
}

static void reach(mf_shover *shover, mapf_vertex vertex, uint32_t edge)
{
    MF_PUSH(board_of(shover)->scope, shover->reached, vertex);
    shover->came_by[vertex] = edge;
}

static void begin_search(mf_shover *shover, mapf_vertex here)
{
    while (shover->reached.count > 0) {
        shover->came_by[shover->reached.items[--shover->reached.count]] = MF_NO_EDGE;
    }
    shover->open.count = 0;
    reach(shover, here, MF_STAYS);
}

/* Offers the moves of the agent that `link` pushes. If `is_careful`, none that would trap it. */
static void extend(mf_shover *shover, mf_heap_entry link, bool is_careful)
{
    const mf_board *board = board_of(shover);
    const mf_adjacency *edges = &board->aisles.edges;
    mapf_vertex vertex = end_of(shover, link.item);
    mf_push push = mf_push_at(shover->slopes, board->occupant[start_of(shover, link.item)], vertex);
    for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
        if (shover->came_by[edges->vertices[e]] != MF_NO_EDGE) {
            continue;
        }
        mf_push further = mf_push_further(shover->slopes, push, edges->vertices[e]);
        bool hinders = further.pusher_height < push.pusher_height;
        if (is_careful && hinders && mf_push_traps(&shover->pockets, further) &&
            !mf_push_traps(&shover->pockets, push)) {
            continue;
        }
        uint64_t cost = link.key + PUSHED_REGRET * regret(shover, push.pushed, e) / MF_MOVE_TOLL;
        cost += hinders ? HINDRANCE_COST + 2 * shover->noise : 0;
        cost += further.pusher_height == 0 ? GOAL_COST : 0U;
        offer(shover, push.pushed, e, cost);
    }
    mf_spend(board->scope, 1 + mf_adjacency_degree(edges, vertex) / LINKS_PER_WORK);
}

static void adopt_chain(mf_shover *shover, uint32_t last)
{
    for (uint32_t edge = last; edge != MF_STAYS; edge = shover->came_by[start_of(shover, edge)]) {
        decide(shover, board_of(shover)->occupant[start_of(shover, edge)], edge);
    }
}

/* Whether somebody else has claimed it, or is on it and cannot leave in this step. */
static bool is_engaged(const mf_shover *shover, mapf_vertex vertex)
{
    uint32_t occupant = board_of(shover)->occupant[vertex];
    return shover->claimant[vertex] != MF_NO_AGENT ||
           (occupant != MF_NO_AGENT && is_decided(shover, occupant) &&
            !mf_board_is_empty_at(board_of(shover), target_of(shover, occupant)));
}

/*
 * Dijkstra's search from the links on offer. An agent whose best vertex is claimed leaves the rest
 * alone. Returns false if no gap is in reach, and nor would be but for the others' chains.
 */
static bool find_chain(mf_shover *shover, mapf_vertex here, bool is_careful)
{
    bool has_hope = false;
    while (shover->open.count > 0) {
        mf_heap_entry link = mf_heap_pop(&shover->open);
        mapf_vertex vertex = end_of(shover, link.item);
        uint32_t occupant = board_of(shover)->occupant[vertex];
        bool is_first = start_of(shover, link.item) == here;
        if (shover->came_by[vertex] != MF_NO_EDGE) {
            continue;
        }
        if (is_first && shover->claimant[vertex] != MF_NO_AGENT) {
            return true;
        }
        reach(shover, vertex, link.item);
        if (is_engaged(shover, vertex)) {
            has_hope = true;
        } else if (occupant == MF_NO_AGENT || is_decided(shover, occupant)) {
            adopt_chain(shover, link.item);
            return true;
        } else {
            extend(shover, link, is_careful && is_first);
        }
    }
    return has_hope;
}

/* Offers the agent's moves downhill, and returns the best. */
static uint32_t offer_ways_down(mf_shover *shover, uint32_t agent)
{
    const mf_adjacency *edges = &board_of(shover)->aisles.edges;
    mapf_vertex here = board_of(shover)->at[agent];
    uint32_t best = MF_NO_EDGE;
    uint32_t least = UINT32_MAX;
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1]; e++) {
        if (height_at_end(shover, agent, e) < shover->slopes->heights[agent]) {
            uint32_t loss = regret(shover, agent, e);
            best = loss <= least ? e : best;
            least = MF_MIN(least, loss);
            offer(shover, agent, e, OWN_REGRET * loss / MF_MOVE_TOLL);
        }
    }
    mf_spend(board_of(shover)->scope, 1 + mf_adjacency_degree(edges, here) / LINKS_PER_WORK);
    return best;
}

static bool must_back_off(mf_shover *shover, uint32_t agent, mapf_vertex wanted)
{
    uint32_t other = board_of(shover)->occupant[wanted];
    return other != MF_NO_AGENT && !is_decided(shover, other) &&
           mf_push_traps(&shover->pockets, mf_push_at(shover->slopes, agent, wanted)) &&
           mf_leads_to_room(&shover->pockets, (mapf_edge){wanted, board_of(shover)->at[agent]});
}

/* The agent moves anywhere but along `barred`, and draws the one at its end after it. */
static void back_off(mf_shover *shover, uint32_t agent, uint32_t barred)
{
    const mf_board *board = board_of(shover);
    mapf_vertex here = board->at[agent];
    shover->open.count = 0;
    reach(shover, end_of(shover, barred), barred);
    for (uint32_t e = board->aisles.edges.first[here]; e < board->aisles.edges.first[here + 1];
         e++) {
        offer(shover, agent, e, 0);
    }
    find_chain(shover, here, false);
    if (is_decided(shover, agent)) {
        uint32_t other = board->occupant[end_of(shover, barred)];
        decide(shover, other, board->aisles.reverse[barred]);
        shover->intents[other].is_drawn = true;
    }
}

mf_shove_outcome mf_shove(mf_shover *shover, uint32_t agent, mapf_vertex *wanted)
{
    mapf_vertex here = board_of(shover)->at[agent];
    begin_search(shover, here);
    uint32_t best = offer_ways_down(shover, agent);
    *wanted = end_of(shover, best);
    uint32_t claimant = shover->claimant[*wanted];
    if (claimant != MF_NO_AGENT && shover->intents[claimant].is_drawn) {
        decide(shover, agent, MF_STAYS); /* or it would lose the one that it is drawing out */
        return MF_SHOVE_GOES_ON;
    }
    if (must_back_off(shover, agent, *wanted)) {
        back_off(shover, agent, best);
        return MF_SHOVE_BACKS_OFF;
    }
    return find_chain(shover, here, true) ? MF_SHOVE_GOES_ON : MF_SHOVE_WALLED_OFF;
}
