#include "primal/passing.h"

/* Corridors are followed no further than this, which bounds the time of one decision. */
enum { MAX_CORRIDOR = 1024 };

/* A dead end with an agent parked in it is no way out. */
static bool is_plugged(const mf_crowd *crowd, mapf_vertex vertex)
{
    uint32_t occupant = crowd->occupant[vertex];
    return occupant != MF_NO_AGENT && crowd->now.distances[occupant] == 0 &&
           mf_adjacency_degree(&crowd->problem->graph->successors, vertex) == 1;
}

/* Counts the ways on from `vertex` other than back to `behind`, and gives one in `way`. */
static uint32_t ways_on(const mf_crowd *crowd, mapf_vertex behind, mapf_vertex vertex,
                        mapf_vertex *way)
{
    const mf_adjacency *edges = &crowd->problem->graph->successors;
    uint32_t count = 0;
    for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1] && count < 2; e++) {
        if (edges->vertices[e] != behind && !is_plugged(crowd, edges->vertices[e])) {
            *way = edges->vertices[e];
            count++;
        }
    }
    return count;
}

/* An agent's distance from two neighbouring vertices, as a push moves along them. */
typedef struct view {
    const mf_distances *table;
    uint32_t behind;
    uint32_t ahead;
} view;

static view view_of(const mf_crowd *crowd, uint32_t agent, mapf_vertex behind, mapf_vertex ahead)
{
    const mf_distances *table = mf_crowd_table(crowd, agent);
    uint32_t at_behind = mf_crowd_distance_after(crowd, agent, behind);
    return (view){table, at_behind, mf_crowd_next(table, at_behind, ahead)};
}

static view view_further(view old, mapf_vertex ahead)
{
    return (view){old.table, old.ahead, mf_crowd_next(old.table, old.ahead, ahead)};
}

/* Whether `pushed` wants to go back, and pushing it on from `ahead` would never let it past. */
static bool must_pass(const mf_crowd *crowd, uint32_t pusher, uint32_t pushed, mapf_vertex behind,
                      mapf_vertex ahead)
{
    view front = view_of(crowd, pushed, behind, ahead);
    view back = view_of(crowd, pusher, behind, ahead);
    for (int steps = 0; back.ahead < back.behind && steps < MAX_CORRIDOR; steps++) {
        mapf_vertex way = MAPF_NO_VERTEX;
        uint32_t ways = ways_on(crowd, behind, ahead, &way);
        if (ways > 1) {
            return false;
        }
        if (ways == 0) {
            break;
        }
        behind = ahead;
        ahead = way;
        front = view_further(front, ahead);
        back = view_further(back, ahead);
    }
    return front.behind < front.ahead && (back.behind == 0 || back.ahead < back.behind);
}

/* Whether backing away from `from` through `vertex` leads to a junction. */
static bool can_back_off(const mf_crowd *crowd, mapf_vertex from, mapf_vertex vertex)
{
    mapf_vertex origin = from;
    for (int steps = 0; vertex != origin && steps < MAX_CORRIDOR; steps++) {
        mapf_vertex way = MAPF_NO_VERTEX;
        uint32_t ways = ways_on(crowd, from, vertex, &way);
        if (ways != 1) {
            return ways > 1;
        }
        from = vertex;
        vertex = way;
    }
    return false;
}

uint32_t mf_passing_partner(const mf_crowd *crowd, const mapf_vertex *next, uint32_t agent,
                            mapf_vertex wanted)
{
    const mf_adjacency *edges = &crowd->problem->graph->successors;
    mapf_vertex here = crowd->now.vertices[agent];
    mapf_vertex way = MAPF_NO_VERTEX;
    if (!crowd->problem->graph->two_way || wanted == here ||
        ways_on(crowd, here, wanted, &way) > 1) {
        return MF_NO_AGENT;
    }
    uint32_t partner = crowd->occupant[wanted];
    if (partner != MF_NO_AGENT &&
        (next[partner] != MAPF_NO_VERTEX || !must_pass(crowd, agent, partner, here, wanted))) {
        partner = MF_NO_AGENT;
    }
    /* Or let a neighbour go first, which would else follow us in and have to pass us there. */
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1] && partner == MF_NO_AGENT;
         e++) {
        uint32_t neighbour = crowd->occupant[edges->vertices[e]];
        if (neighbour != MF_NO_AGENT && edges->vertices[e] != wanted &&
            must_pass(crowd, neighbour, agent, here, wanted)) {
            partner = neighbour;
        }
    }
    return partner != MF_NO_AGENT && can_back_off(crowd, wanted, here) ? partner : MF_NO_AGENT;
}
