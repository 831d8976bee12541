#include "primal/pockets.h"

/* Vertices. Looking no further than this bounds the time of one decision. */
enum { MAX_POCKET = 32, MAX_CORRIDOR = 256 };

enum { EDGES_PER_WORK = 16 };

void mf_pockets_init(mf_pockets *pockets, const mf_slopes *slopes)
{
    const mf_board *board = slopes->board;
    *pockets = (mf_pockets){.slopes = slopes};
    pockets->is_reached = MF_NEW(board->scope, bool, board->problem->graph->vertex_count);
}

void mf_pockets_free(mf_pockets *pockets)
{
    mf_scope_free(pockets->slopes->board->scope, pockets->is_reached);
    mf_scope_free(pockets->slopes->board->scope, pockets->reached.items);
}

static void reach(mf_pockets *pockets, mapf_vertex vertex)
{
    MF_PUSH(pockets->slopes->board->scope, pockets->reached, vertex);
    pockets->is_reached[vertex] = true;
}

/* Whether the door leads to a small pocket, and if `full`, to one with no gap. It is then reached.
 */
static bool is_pocket(mf_pockets *pockets, mapf_edge door, bool full)
{
    const mf_board *board = pockets->slopes->board;
    const mf_adjacency *edges = &board->aisles.edges;
    while (pockets->reached.count > 0) {
        pockets->is_reached[pockets->reached.items[--pockets->reached.count]] = false;
    }
    reach(pockets, door.from);
    reach(pockets, door.to);
    for (size_t i = 1; i < pockets->reached.count; i++) {
        mapf_vertex vertex = pockets->reached.items[i];
        if (i > MAX_POCKET || (full && mf_board_is_empty_at(board, vertex))) {
            return false;
        }
        for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
            if (!pockets->is_reached[edges->vertices[e]]) {
                reach(pockets, edges->vertices[e]);
            }
        }
        mf_spend(board->scope, i % 4 / 3 + mf_adjacency_degree(edges, vertex) / EDGES_PER_WORK);
    }
    return true;
}

/* Counts up to two ways on from the end of `edge` that have room, but for `skipped`. */
static uint32_t count_ways(mf_pockets *pockets, mapf_edge edge, mapf_vertex skipped,
                           mapf_vertex *way)
{
    const mf_board *board = pockets->slopes->board;
    const mf_adjacency *edges = &board->aisles.edges;
    uint32_t count = 0;
    for (uint32_t e = edges->first[edge.to]; e < edges->first[edge.to + 1] && count < 2; e++) {
        mapf_edge side = {edge.to, edges->vertices[e]};
        if (side.to != edge.from && side.to != skipped &&
            (mf_board_is_empty_at(board, side.to) || !is_pocket(pockets, side, true))) {
            *way = side.to;
            count++;
        }
    }
    mf_spend(board->scope, 1);
    return count;
}

mf_push mf_push_at(const mf_slopes *slopes, uint32_t pusher, mapf_vertex ahead)
{
    uint32_t pushed = slopes->board->occupant[ahead];
    return (mf_push){pusher, pushed, .edge = {slopes->board->at[pusher], ahead},
                     .pusher_height =
                         mf_height_after(slopes, pusher, slopes->heights[pusher], ahead),
                     .pushed_height = slopes->heights[pushed]};
}

mf_push mf_push_further(const mf_slopes *slopes, mf_push push, mapf_vertex ahead)
{
    push.edge = (mapf_edge){push.edge.to, ahead};
    push.pusher_height = mf_height_after(slopes, push.pusher, push.pusher_height, ahead);
    push.pushed_height = mf_height_after(slopes, push.pushed, push.pushed_height, ahead);
    return push;
}

/* Where the pusher would go next, or MAPF_NO_VERTEX. */
static mapf_vertex way_down(const mf_slopes *slopes, mf_push push)
{
    const mf_adjacency *edges = &slopes->board->aisles.edges;
    for (uint32_t e = edges->first[push.edge.to]; e < edges->first[push.edge.to + 1]; e++) {
        mapf_vertex next = edges->vertices[e];
        if (next != push.edge.from &&
            mf_height_after(slopes, push.pusher, push.pusher_height, next) < push.pusher_height) {
            return next;
        }
    }
    return MAPF_NO_VERTEX;
}

bool mf_push_traps(mf_pockets *pockets, mf_push push)
{
    const mf_slopes *slopes = pockets->slopes;
    for (int steps = 0; steps < MAX_CORRIDOR; steps++) {
        mapf_vertex ahead = way_down(slopes, push);
        mapf_vertex side = MAPF_NO_VERTEX;
        uint32_t sides = count_ways(pockets, push.edge, ahead, &side);
        if (ahead == MAPF_NO_VERTEX) {
            uint32_t height = push.pushed_height;
            bool must_return = height == 0 || mf_height_after(slopes, push.pushed, height,
                                                              push.edge.from) < height;
            return must_return && sides < 2;
        }
        if (sides > 0) {
            break;
        }
        push = mf_push_further(slopes, push, ahead);
    }
    return false;
}

bool mf_leads_to_room(mf_pockets *pockets, mapf_edge edge)
{
    for (int steps = 0; steps < MAX_CORRIDOR; steps++) {
        mapf_vertex way = MAPF_NO_VERTEX;
        uint32_t ways = count_ways(pockets, edge, MAPF_NO_VERTEX, &way);
        if (ways != 1) {
            return ways > 1;
        }
        edge = (mapf_edge){edge.to, way};
    }
    return false;
}

uint32_t mf_pocket_leaver(mf_pockets *pockets, mapf_edge door)
{
    const mf_board *board = pockets->slopes->board;
    if (!is_pocket(pockets, door, false)) {
        return MF_NO_AGENT;
    }
    for (size_t i = 1; i < pockets->reached.count; i++) {
        uint32_t agent = board->occupant[pockets->reached.items[i]];
        if (agent != MF_NO_AGENT && !pockets->is_reached[board->problem->agents[agent].goal]) {
            return agent;
        }
    }
    return MF_NO_AGENT;
}
