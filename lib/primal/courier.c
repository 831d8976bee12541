#include "primal/courier.h"

/* Vertices that are settled round a knot. A larger one is untied a part at a time. */
enum { KNOT_SIZE = 16 };

/* What a vertex is used for. */
enum { SPARE, ON_ROUTE, FILLED, IN_KNOT };

enum { EDGES_PER_WORK = 8, VERTICES_PER_WORK = 8 };

void mf_courier_init(mf_courier *courier, mf_board *board, const mf_slopes *slopes)
{
    uint32_t vertex_count = board->problem->graph->vertex_count;
    *courier = (mf_courier){board, .slopes = slopes};
    courier->uses = MF_NEW(board->scope, uint8_t, vertex_count);
    courier->toward = MF_NEW_UNSET(board->scope, mapf_vertex, vertex_count);
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        courier->toward[vertex] = MAPF_NO_VERTEX;
    }
    mf_spend(board->scope, vertex_count / VERTICES_PER_WORK);
}

void mf_courier_free(mf_courier *courier)
{
    mf_scope *scope = courier->board->scope;
    mf_scope_free(scope, courier->route.items);
    mf_scope_free(scope, courier->uses);
    mf_scope_free(scope, courier->reached.items);
    mf_scope_free(scope, courier->toward);
}

static void reach(mf_courier *courier, mapf_vertex found, mapf_vertex from)
{
    MF_PUSH(courier->board->scope, courier->reached, found);
    courier->toward[found] = from;
}

static bool is_sought(const mf_courier *courier, mapf_vertex vertex, mapf_vertex target)
{
    return target == MAPF_NO_VERTEX
               ? courier->uses[vertex] == SPARE && mf_board_is_empty_at(courier->board, vertex)
               : vertex == target;
}

/*
 * Breadth first, for `target`, or with MAPF_NO_VERTEX for an empty vertex off the route. It passes
 * no filled vertex, nor `barred`. Returns what it found, or MAPF_NO_VERTEX.
 */
static mapf_vertex seek(mf_courier *courier, mapf_vertex source, mapf_vertex barred,
                        mapf_vertex target)
{
    const mf_adjacency *edges = &courier->board->aisles.edges;
    while (courier->reached.count > 0) {
        courier->toward[courier->reached.items[--courier->reached.count]] = MAPF_NO_VERTEX;
    }
    reach(courier, source, source);
    for (size_t i = 0; i < courier->reached.count; i++) {
        mapf_vertex vertex = courier->reached.items[i];
        if (is_sought(courier, vertex, target)) {
            return vertex;
        }
        for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
            mapf_vertex next = edges->vertices[e];
            if (courier->toward[next] == MAPF_NO_VERTEX && courier->uses[next] != FILLED &&
                next != barred) {
                reach(courier, next, vertex);
            }
        }
        mf_spend(courier->board->scope, (i % VERTICES_PER_WORK == 0) +
                                            mf_adjacency_degree(edges, vertex) / EDGES_PER_WORK);
    }
    return MAPF_NO_VERTEX;
}

static void move(const mf_courier *courier, uint32_t agent, mapf_vertex to)
{
    if (courier->slopes) {
        mf_slopes_move(courier->slopes, agent, to);
    } else {
        mf_board_move(courier->board, agent, to);
    }
}

/* Empties the latest search's source: each robot on the way to `gap` moves up to the next. */
static void shift(mf_courier *courier, mapf_vertex gap)
{
    mf_board *board = courier->board;
    mapf_vertex *toward = courier->toward;
    mapf_vertex ahead = gap;
    mapf_vertex vertex = toward[gap];
    for (bool is_source = false; !is_source;) {
        mapf_vertex behind = toward[vertex];
        is_source = behind == vertex;
        toward[vertex] = ahead; /* it now leads to the gap */
        uint32_t agent = board->occupant[vertex];
        if (agent != MF_NO_AGENT) {
            while (board->at[agent] != gap) {
                move(courier, agent, toward[board->at[agent]]);
            }
            gap = vertex;
        }
        ahead = vertex;
        vertex = behind;
    }
}

static void extend_route(mf_courier *courier, mapf_vertex vertex)
{
    MF_PUSH(courier->board->scope, courier->route, vertex);
    courier->uses[vertex] = ON_ROUTE;
}

static mapf_vertex on_route(const mf_courier *courier, size_t steps_ahead)
{
    return courier->route.items[courier->route.count - 1 - steps_ahead];
}

/* One step back, which in the end puts a junction with room between the robot and the next. */
static bool back_off(mf_courier *courier, uint32_t agent)
{
    mapf_vertex gap = seek(courier, on_route(courier, 0), on_route(courier, 1), MAPF_NO_VERTEX);
    if (gap == MAPF_NO_VERTEX) {
        return false;
    }
    shift(courier, gap);
    extend_route(courier, courier->board->at[agent]);
    return true;
}

static bool clear_next_vertex(mf_courier *courier, uint32_t agent)
{
    mapf_vertex next = on_route(courier, 1);
    while (!mf_board_is_empty_at(courier->board, next)) {
        mapf_vertex gap = seek(courier, next, on_route(courier, 0), MAPF_NO_VERTEX);
        if (gap != MAPF_NO_VERTEX) {
            shift(courier, gap);
        } else if (!back_off(courier, agent)) {
            return false;
        }
    }
    return true;
}

bool mf_courier_deliver(mf_courier *courier, uint32_t agent, mapf_vertex target, bool for_good)
{
    if (seek(courier, courier->board->at[agent], MAPF_NO_VERTEX, target) == MAPF_NO_VERTEX) {
        return false;
    }
    extend_route(courier, target);
    while (on_route(courier, 0) != courier->board->at[agent]) {
        extend_route(courier, courier->toward[on_route(courier, 0)]);
    }
    while (courier->route.count > 1 && clear_next_vertex(courier, agent)) {
        courier->uses[courier->route.items[--courier->route.count]] = SPARE;
        move(courier, agent, on_route(courier, 0));
    }
    bool has_arrived = courier->route.count == 1;
    while (courier->route.count > 0) {
        courier->uses[courier->route.items[--courier->route.count]] = SPARE;
    }
    courier->uses[target] = has_arrived && for_good ? FILLED : SPARE;
    return has_arrived;
}

static void settle(mf_courier *courier, mapf_vertex vertex)
{
    const mf_problem *problem = courier->board->problem;
    mf_spend(courier->board->scope, 1 + problem->agent_count / VERTICES_PER_WORK);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        if (problem->agents[agent].goal == vertex) {
            mf_courier_deliver(courier, agent, vertex, true);
            return;
        }
    }
    mapf_vertex gap = seek(courier, vertex, MAPF_NO_VERTEX, MAPF_NO_VERTEX);
    if (gap != MAPF_NO_VERTEX) {
        if (gap != vertex) {
            shift(courier, gap);
        }
        courier->uses[vertex] = FILLED;
    }
}

/* The vertices round `centre`, in the order in which one comes to them from the far end. */
static size_t find_knot(mf_courier *courier, mapf_vertex centre, mapf_vertex knot[KNOT_SIZE])
{
    const mf_numbers *reached = &courier->reached;
    mapf_vertex nowhere = courier->board->problem->graph->vertex_count;
    seek(courier, centre, MAPF_NO_VERTEX, nowhere);
    for (size_t i = 0; i < MF_MIN(reached->count, KNOT_SIZE); i++) {
        courier->uses[reached->items[i]] = IN_KNOT;
    }
    seek(courier, reached->items[reached->count - 1], MAPF_NO_VERTEX, nowhere);
    size_t count = 0;
    for (size_t i = 0; i < reached->count; i++) {
        if (courier->uses[reached->items[i]] == IN_KNOT) {
            courier->uses[reached->items[i]] = SPARE;
            knot[count++] = reached->items[i];
        }
    }
    return count;
}

void mf_courier_untie(const mf_slopes *slopes, uint32_t agent)
{
    mf_courier courier;
    mf_courier_init(&courier, slopes->board, slopes);
    mapf_vertex goal = slopes->board->problem->agents[agent].goal;
    mf_courier_deliver(&courier, agent, goal, false);
    mapf_vertex knot[KNOT_SIZE];
    for (size_t left = find_knot(&courier, goal, knot); left > 0; left--) {
        settle(&courier, knot[left - 1]);
    }
    mf_courier_free(&courier);
}
