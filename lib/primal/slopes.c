#include "primal/slopes.h"

#include <string.h>

/* What a toll rises by, in moves. */
static const double head_on_toll = 12; /* if all the flow on the edge comes the other way */
static const double load_toll = 10;    /* if every trip passes its end */

/* Moves. The most that chance adds to a toll when an agent is rerouted, and a goal's toll then. */
enum { RANDOM_TOLL = 2, PARKED_TOLL = 3 };

/* Trips. So many are taken to go each edge's own way, so that the first few make no lane. */
static const double assumed_flow = 12;

enum {
    /* Vertices to flood for the tolls, and for the fields: about 0.1 s and 2 s. */
    MAX_SAMPLED = 1 << 23,
    MAX_FIELDS = 1 << 27,
    /* Nor more for each step of the bound, unless the floor is small: it is then no crowd. */
    FIELDS_PER_STEP = 96,
    /* What counts as small. Each trip is then routed again, now that it knows of all others. */
    SMALL_FIELDS = 1 << 20,
    /* Floods that tell how remote each vertex is, if there are no fields. */
    FEW_SAMPLES = 16,
    EDGES_PER_WORK = 8,
    VERTICES_PER_WORK = 64,
};

static uint32_t vertex_count_of(const mf_slopes *slopes)
{
    return slopes->board->problem->graph->vertex_count;
}

static void set_toll(const mf_slopes *slopes, uint32_t edge)
{
    const mf_aisles *aisles = &slopes->board->aisles;
    mapf_vertex end = aisles->edges.vertices[edge];
    double against = slopes->flows[aisles->reverse[edge]];
    double moves = 1 + head_on_toll * against / (against + slopes->flows[edge] + assumed_flow) +
                   load_toll * slopes->loads[end] / slopes->samples;
    slopes->tolls[edge] = (uint8_t)MF_MIN(moves * MF_MOVE_TOLL + 0.5, INT8_MAX);
}

void mf_slopes_init(mf_slopes *slopes, const mf_board *board, mf_relaxation relaxed,
                    uint64_t max_bytes)
{
    mf_scope *scope = board->scope;
    const mf_problem *problem = board->problem;
    uint32_t vertex_count = problem->graph->vertex_count;
    uint64_t bytes = (uint64_t)problem->agent_count * vertex_count;
    *slopes = (mf_slopes){board, .plain = {problem, .journeys = relaxed.journeys}};
    uint32_t samples = FEW_SAMPLES;
    uint64_t worth = MF_MAX((uint64_t)problem->least_cost * FIELDS_PER_STEP, SMALL_FIELDS);
    if (bytes <= MF_MIN(worth, MF_MIN(max_bytes, MAX_FIELDS))) {
        slopes->fields = MF_NEW_UNSET(scope, uint8_t, (size_t)bytes);
        samples = MF_MAX(samples, MAX_SAMPLED / vertex_count);
    }
    slopes->samples = MF_MIN(samples, problem->agent_count);
    slopes->trips = slopes->samples * (slopes->fields && bytes <= SMALL_FIELDS ? 2 : 1);
    slopes->tolls = MF_NEW_UNSET(scope, uint8_t, board->aisles.edge_count);
    slopes->heights = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
    slopes->remoteness = MF_NEW(scope, double, vertex_count);
    slopes->flows = MF_NEW(scope, uint32_t, board->aisles.edge_count);
    slopes->loads = MF_NEW(scope, uint32_t, vertex_count);
    slopes->is_goal = MF_NEW(scope, bool, vertex_count);
    slopes->flooded = MF_NEW_UNSET(scope, uint32_t, vertex_count);
    slopes->queue = MF_NEW(scope, mf_buckets, 1);
    mf_buckets_init(slopes->queue, scope);
    memset(slopes->tolls, MF_MOVE_TOLL, board->aisles.edge_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        slopes->is_goal[problem->agents[agent].goal] = !problem->vanish;
    }
}

void mf_slopes_free(mf_slopes *slopes)
{
    mf_scope *scope = slopes->board->scope;
    mf_scope_free(scope, slopes->tolls);
    mf_scope_free(scope, slopes->fields);
    mf_scope_free(scope, slopes->heights);
    mf_scope_free(scope, slopes->remoteness);
    mf_scope_free(scope, slopes->flows);
    mf_scope_free(scope, slopes->loads);
    mf_scope_free(scope, slopes->routes.items);
    mf_scope_free(scope, slopes->is_goal);
    mf_scope_free(scope, slopes->flooded);
    mf_scope_free(scope, slopes->queue->heads);
    mf_scope_free(scope, slopes->queue->links.items);
    mf_scope_free(scope, slopes->queue->overflow.items);
    mf_scope_free(scope, slopes->queue);
}

/* Dijkstra's search back from the goal, which may end at `last`. False if it misses the start. */
static bool flood(const mf_slopes *slopes, const uint8_t *tolls, mf_agent trip, mapf_vertex last)
{
    const mf_aisles aisles = slopes->board->aisles;
    uint32_t *heights = slopes->flooded;
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(slopes); vertex++) {
        heights[vertex] = MF_UNREACHABLE;
    }
    mf_buckets_clear(slopes->queue);
    heights[trip.goal] = 0;
    uint32_t edges = 0;
    for (mapf_vertex vertex = trip.goal; vertex != MF_NO_ITEM && vertex != last;
         vertex = mf_buckets_pop(slopes->queue)) {
        for (uint32_t e = aisles.edges.first[vertex]; e < aisles.edges.first[vertex + 1]; e++) {
            uint32_t height = mf_height_by(tolls, aisles.reverse[e], heights[vertex]);
            if (height < heights[aisles.edges.vertices[e]]) {
                heights[aisles.edges.vertices[e]] = height;
                mf_buckets_push(slopes->queue, height, aisles.edges.vertices[e]);
            }
        }
        edges += mf_adjacency_degree(&aisles.edges, vertex);
        mf_spend(slopes->board->scope, edges / EDGES_PER_WORK);
        edges %= EDGES_PER_WORK;
    }
    return heights[trip.start] != MF_UNREACHABLE;
}

static uint32_t cheapest_edge(const mf_slopes *slopes, mapf_vertex vertex)
{
    const mf_adjacency *edges = &slopes->board->aisles.edges;
    uint32_t e = edges->first[vertex];
    while (mf_height_by(slopes->tolls, e, slopes->flooded[edges->vertices[e]]) !=
           slopes->flooded[vertex]) {
        e++;
    }
    return e;
}

static void change_flow(const mf_slopes *slopes, uint32_t edge, bool adds)
{
    const mf_aisles *aisles = &slopes->board->aisles;
    mapf_vertex end = aisles->edges.vertices[edge];
    slopes->flows[edge] = adds ? slopes->flows[edge] + 1 : slopes->flows[edge] - 1;
    slopes->loads[end] = adds ? slopes->loads[end] + 1 : slopes->loads[end] - 1;
    set_toll(slopes, aisles->reverse[edge]);
    for (uint32_t e = aisles->edges.first[end]; e < aisles->edges.first[end + 1]; e++) {
        set_toll(slopes, aisles->reverse[e]);
    }
    mf_spend(slopes->board->scope, 1 + mf_adjacency_degree(&aisles->edges, end) / EDGES_PER_WORK);
}

static void add_route(mf_slopes *slopes, mf_agent trip)
{
    for (mapf_vertex vertex = trip.start; vertex != trip.goal;) {
        uint32_t edge = cheapest_edge(slopes, vertex);
        change_flow(slopes, edge, true);
        MF_PUSH(slopes->board->scope, slopes->routes, edge);
        vertex = slopes->board->aisles.edges.vertices[edge];
    }
}

/* It is the trip's own, from the pass before. */
static void lift_oldest_route(mf_slopes *slopes, mf_agent trip)
{
    for (mapf_vertex vertex = trip.start; vertex != trip.goal;) {
        uint32_t edge = slopes->routes.items[slopes->lifted++];
        change_flow(slopes, edge, false);
        vertex = slopes->board->aisles.edges.vertices[edge];
    }
}

static void add_remoteness(const mf_slopes *slopes, uint32_t flood_count)
{
    double weight = 1.0 / flood_count;
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(slopes); vertex++) {
        uint32_t height = slopes->flooded[vertex];
        slopes->remoteness[vertex] += height == MF_UNREACHABLE ? 0 : height * weight;
    }
}

static void keep_field(const mf_slopes *slopes, uint32_t agent)
{
    uint8_t *field = slopes->fields + (size_t)agent * vertex_count_of(slopes);
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(slopes); vertex++) {
        field[vertex] = (uint8_t)slopes->flooded[vertex];
    }
    slopes->heights[agent] = slopes->flooded[slopes->board->at[agent]];
}

/* The tables know nothing of closed or one-way edges, so they do only where there are none. */
static mf_board_state take_plain_heights(const mf_slopes *slopes)
{
    const mf_problem *problem = slopes->board->problem;
    const mf_journey *journeys = slopes->plain.journeys;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        uint32_t moves =
            journeys ? journeys[agent].legs[0].length : problem->start_distances[agent];
        slopes->heights[agent] = moves * MF_MOVE_TOLL;
    }
    bool are_right = slopes->board->aisles.edge_count == problem->graph->edge_count;
    return are_right ? MF_BOARD_DONE : MF_BOARD_STUCK;
}

static mf_board_state route_sample(mf_slopes *slopes, uint32_t index)
{
    mf_agent trip = slopes->board->problem->agents[index % slopes->samples];
    if (index >= slopes->samples) {
        lift_oldest_route(slopes, trip);
    }
    if (!flood(slopes, slopes->tolls, trip, slopes->fields ? trip.start : MAPF_NO_VERTEX)) {
        return MF_BOARD_STUCK;
    }
    if (slopes->fields) {
        add_route(slopes, trip);
    } else {
        add_remoteness(slopes, slopes->samples);
    }
    return MF_BOARD_GOING;
}

static mf_board_state fill_field(const mf_slopes *slopes, uint32_t agent)
{
    const mf_problem *problem = slopes->board->problem;
    if (!flood(slopes, slopes->tolls, problem->agents[agent], MAPF_NO_VERTEX)) {
        return MF_BOARD_STUCK;
    }
    add_remoteness(slopes, problem->agent_count);
    keep_field(slopes, agent);
    return agent + 1 == problem->agent_count ? MF_BOARD_DONE : MF_BOARD_GOING;
}

mf_board_state mf_slopes_step(mf_slopes *slopes)
{
    uint32_t index = slopes->floods++;
    mf_spend(slopes->board->scope, 1 + vertex_count_of(slopes) / VERTICES_PER_WORK);
    if (index < slopes->trips) {
        return route_sample(slopes, index);
    }
    return slopes->fields ? fill_field(slopes, index - slopes->trips) : take_plain_heights(slopes);
}

void mf_slopes_reroute(const mf_slopes *slopes, mf_random *random, const uint32_t *agents,
                       size_t count)
{
    const mf_board *board = slopes->board;
    if (!slopes->fields) {
        return;
    }
    uint8_t *tolls = MF_NEW_UNSET(board->scope, uint8_t, board->aisles.edge_count);
    for (uint32_t e = 0; e < board->aisles.edge_count; e++) {
        uint32_t moves = slopes->is_goal[board->aisles.edges.vertices[e]] ? 1 + PARKED_TOLL : 1;
        uint32_t chance = mf_random_below(random, (size_t)RANDOM_TOLL * MF_MOVE_TOLL);
        tolls[e] = (uint8_t)(moves * MF_MOVE_TOLL + chance);
        mf_spend(board->scope, e % EDGES_PER_WORK == 0);
    }
    for (size_t i = 0; i < count; i++) {
        mf_agent trip = {board->at[agents[i]], board->problem->agents[agents[i]].goal};
        if (flood(slopes, tolls, trip, MAPF_NO_VERTEX)) {
            keep_field(slopes, agents[i]);
        }
    }
    mf_scope_free(board->scope, tolls);
}
