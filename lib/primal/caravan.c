#include "primal/caravan.h"

/* What a vertex is used for. */
enum { SPARE, ON_ROUTE, FILLED };

enum { EDGES_PER_WORK = 8, VERTICES_PER_WORK = 8 };

void mf_caravan_init(mf_caravan *caravan, mf_board *board)
{
    uint32_t vertex_count = board->problem->graph->vertex_count;
    *caravan = (mf_caravan){board, .packing = mf_packing_find(board)};
    caravan->uses = MF_NEW(board->scope, uint8_t, vertex_count);
    caravan->toward = MF_NEW_UNSET(board->scope, mapf_vertex, vertex_count);
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        caravan->toward[vertex] = MAPF_NO_VERTEX;
    }
}

void mf_caravan_free(mf_caravan *caravan)
{
    mf_scope *scope = caravan->board->scope;
    mf_packing_free(&caravan->packing, scope);
    mf_scope_free(scope, caravan->route.items);
    mf_scope_free(scope, caravan->uses);
    mf_scope_free(scope, caravan->reached.items);
    mf_scope_free(scope, caravan->toward);
}

static void reach(mf_caravan *caravan, mapf_vertex found, mapf_vertex from)
{
    MF_PUSH(caravan->board->scope, caravan->reached, found);
    caravan->toward[found] = from;
}

static bool is_sought(const mf_caravan *caravan, mapf_vertex vertex, mapf_vertex target)
{
    return target == MAPF_NO_VERTEX
               ? caravan->uses[vertex] == SPARE && mf_board_is_empty_at(caravan->board, vertex)
               : vertex == target;
}

/*
 * Breadth first, for `target`, or with MAPF_NO_VERTEX for an empty vertex off the route. It passes
 * no filled spot, nor `barred`. Returns what it found, or MAPF_NO_VERTEX.
 */
static mapf_vertex seek(mf_caravan *caravan, mapf_vertex source, mapf_vertex barred,
                        mapf_vertex target)
{
    const mf_adjacency *edges = &caravan->board->aisles.edges;
    while (caravan->reached.count > 0) {
        caravan->toward[caravan->reached.items[--caravan->reached.count]] = MAPF_NO_VERTEX;
    }
    reach(caravan, source, source);
    for (size_t i = 0; i < caravan->reached.count; i++) {
        mapf_vertex vertex = caravan->reached.items[i];
        if (is_sought(caravan, vertex, target)) {
            return vertex;
        }
        for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
            mapf_vertex next = edges->vertices[e];
            if (caravan->toward[next] == MAPF_NO_VERTEX && caravan->uses[next] != FILLED &&
                next != barred) {
                reach(caravan, next, vertex);
            }
        }
        mf_spend(caravan->board->scope, (i % VERTICES_PER_WORK == 0) +
                                            mf_adjacency_degree(edges, vertex) / EDGES_PER_WORK);
    }
    return MAPF_NO_VERTEX;
}

/* Empties the latest search's source: each robot on the way to `gap` moves up to the next. */
static void shift(mf_caravan *caravan, mapf_vertex gap)
{
    mf_board *board = caravan->board;
    mapf_vertex *toward = caravan->toward;
    mapf_vertex ahead = gap;
    mapf_vertex vertex = toward[gap];
    for (bool is_source = false; !is_source;) {
        mapf_vertex behind = toward[vertex];
        is_source = behind == vertex;
        toward[vertex] = ahead; /* it now leads to the gap */
        uint32_t agent = board->occupant[vertex];
        if (agent != MF_NO_AGENT) {
            while (board->at[agent] != gap) {
                mf_board_move(board, agent, toward[board->at[agent]]);
            }
            gap = vertex;
        }
        ahead = vertex;
        vertex = behind;
    }
}

static void extend_route(mf_caravan *caravan, mapf_vertex vertex)
{
    MF_PUSH(caravan->board->scope, caravan->route, vertex);
    caravan->uses[vertex] = ON_ROUTE;
}

static mapf_vertex on_route(const mf_caravan *caravan, size_t steps_ahead)
{
    return caravan->route.items[caravan->route.count - 1 - steps_ahead];
}

/* One step back, which in the end puts a junction with room between the robot and the next. */
static bool back_off(mf_caravan *caravan, uint32_t agent)
{
    mapf_vertex gap = seek(caravan, on_route(caravan, 0), on_route(caravan, 1), MAPF_NO_VERTEX);
    if (gap == MAPF_NO_VERTEX) {
        return false;
    }
    shift(caravan, gap);
    extend_route(caravan, caravan->board->at[agent]);
    return true;
}

static bool clear_next_vertex(mf_caravan *caravan, uint32_t agent)
{
    mapf_vertex next = on_route(caravan, 1);
    while (!mf_board_is_empty_at(caravan->board, next)) {
        mapf_vertex gap = seek(caravan, next, on_route(caravan, 0), MAPF_NO_VERTEX);
        if (gap != MAPF_NO_VERTEX) {
            shift(caravan, gap);
        } else if (!back_off(caravan, agent)) {
            return false;
        }
    }
    return true;
}

static bool deliver(mf_caravan *caravan, uint32_t agent, bool for_good)
{
    mapf_vertex spot = caravan->packing.spot[agent];
    if (seek(caravan, caravan->board->at[agent], MAPF_NO_VERTEX, spot) == MAPF_NO_VERTEX) {
        return false;
    }
    caravan->route.count = 0;
    extend_route(caravan, spot);
    while (on_route(caravan, 0) != caravan->board->at[agent]) {
        extend_route(caravan, caravan->toward[on_route(caravan, 0)]);
    }
    while (caravan->route.count > 1) {
        if (!clear_next_vertex(caravan, agent)) {
            return false;
        }
        caravan->uses[caravan->route.items[--caravan->route.count]] = SPARE;
        mf_board_move(caravan->board, agent, on_route(caravan, 0));
    }
    caravan->uses[spot] = for_good ? FILLED : SPARE;
    return true;
}

static void climb_to_goals(const mf_caravan *caravan)
{
    mf_board *board = caravan->board;
    for (uint32_t i = board->problem->agent_count; i-- > 0;) {
        uint32_t agent = caravan->packing.sliding[i];
        while (!mf_board_is_home(board, agent)) {
            mf_board_move(board, agent, caravan->packing.parent[board->at[agent]]);
        }
    }
}

mf_board_state mf_caravan_step(mf_caravan *caravan)
{
    uint32_t count = caravan->board->problem->agent_count;
    size_t trip = caravan->trips++;
    if (trip == 2 * (size_t)count) {
        climb_to_goals(caravan);
        return MF_BOARD_DONE;
    }
    bool arrived = trip < count ? deliver(caravan, caravan->packing.crossing[trip], false)
                                : deliver(caravan, caravan->packing.filling[trip - count], true);
    return arrived ? MF_BOARD_GOING : MF_BOARD_STUCK;
}
