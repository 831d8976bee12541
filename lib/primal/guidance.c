#include "primal/guidance.h"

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

static uint32_t vertex_count_of(const mf_guidance *guidance)
{
    return guidance->board->problem->graph->vertex_count;
}

static void set_toll(const mf_guidance *guidance, uint32_t edge)
{
    const mf_aisles *aisles = &guidance->board->aisles;
    mapf_vertex end = aisles->edges.vertices[edge];
    double against = guidance->flows[aisles->reverse[edge]];
    double moves = 1 + head_on_toll * against / (against + guidance->flows[edge] + assumed_flow) +
                   load_toll * guidance->loads[end] / guidance->samples;
    guidance->tolls[edge] = (uint8_t)MF_MIN(moves * MF_MOVE_TOLL + 0.5, INT8_MAX);
}

void mf_guidance_init(mf_guidance *guidance, const mf_board *board, mf_relaxation relaxed,
                      uint64_t max_bytes)
{
    mf_scope *scope = board->scope;
    const mf_problem *problem = board->problem;
    uint32_t vertex_count = problem->graph->vertex_count;
    uint64_t bytes = (uint64_t)problem->agent_count * vertex_count;
    *guidance = (mf_guidance){board, .plain = {problem, .journeys = relaxed.journeys}};
    uint32_t samples = FEW_SAMPLES;
    uint64_t worth = MF_MAX((uint64_t)problem->least_cost * FIELDS_PER_STEP, SMALL_FIELDS);
    if (bytes <= MF_MIN(worth, MF_MIN(max_bytes, MAX_FIELDS))) {
        guidance->fields = MF_NEW_UNSET(scope, uint8_t, (size_t)bytes);
        samples = MF_MAX(samples, MAX_SAMPLED / vertex_count);
    }
    guidance->samples = MF_MIN(samples, problem->agent_count);
    guidance->trips = guidance->samples * (guidance->fields && bytes <= SMALL_FIELDS ? 2 : 1);
    guidance->tolls = MF_NEW_UNSET(scope, uint8_t, board->aisles.edge_count);
    guidance->heights = MF_NEW_UNSET(scope, uint32_t, problem->agent_count);
    guidance->remoteness = MF_NEW(scope, double, vertex_count);
    guidance->flows = MF_NEW(scope, uint32_t, board->aisles.edge_count);
    guidance->loads = MF_NEW(scope, uint32_t, vertex_count);
    guidance->is_goal = MF_NEW(scope, bool, vertex_count);
    guidance->flooded = MF_NEW_UNSET(scope, uint32_t, vertex_count);
    guidance->queue = MF_NEW(scope, mf_buckets, 1);
    mf_buckets_init(guidance->queue, scope);
    memset(guidance->tolls, MF_MOVE_TOLL, board->aisles.edge_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        guidance->is_goal[problem->agents[agent].goal] = !problem->vanish;
    }
}

void mf_guidance_free(mf_guidance *guidance)
{
    mf_scope *scope = guidance->board->scope;
    mf_scope_free(scope, guidance->tolls);
    mf_scope_free(scope, guidance->fields);
    mf_scope_free(scope, guidance->heights);
    mf_scope_free(scope, guidance->remoteness);
    mf_scope_free(scope, guidance->flows);
    mf_scope_free(scope, guidance->loads);
    mf_scope_free(scope, guidance->routes.items);
    mf_scope_free(scope, guidance->is_goal);
    mf_scope_free(scope, guidance->flooded);
    mf_scope_free(scope, guidance->queue->heads);
    mf_scope_free(scope, guidance->queue->links.items);
    mf_scope_free(scope, guidance->queue->overflow.items);
    mf_scope_free(scope, guidance->queue);
}

/* Dijkstra's search back from the goal, which may end at `last`. False if it misses the start. */
static bool flood(const mf_guidance *guidance, const uint8_t *tolls, mf_agent trip,
                  mapf_vertex last)
{
    const mf_aisles aisles = guidance->board->aisles;
    uint32_t *heights = guidance->flooded;
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(guidance); vertex++) {
        heights[vertex] = MF_UNREACHABLE;
    }
    mf_buckets_clear(guidance->queue);
    heights[trip.goal] = 0;
    uint32_t edges = 0;
    for (mapf_vertex vertex = trip.goal; vertex != MF_NO_ITEM && vertex != last;
         vertex = mf_buckets_pop(guidance->queue)) {
        for (uint32_t e = aisles.edges.first[vertex]; e < aisles.edges.first[vertex + 1]; e++) {
            uint32_t height = mf_height_by(tolls, aisles.reverse[e], heights[vertex]);
            if (height < heights[aisles.edges.vertices[e]]) {
                heights[aisles.edges.vertices[e]] = height;
                mf_buckets_push(guidance->queue, height, aisles.edges.vertices[e]);
            }
        }
        edges += mf_adjacency_degree(&aisles.edges, vertex);
        mf_spend(guidance->board->scope, edges / EDGES_PER_WORK);
        edges %= EDGES_PER_WORK;
    }
    return heights[trip.start] != MF_UNREACHABLE;
}

static uint32_t cheapest_edge(const mf_guidance *guidance, mapf_vertex vertex)
{
    const mf_adjacency *edges = &guidance->board->aisles.edges;
    uint32_t e = edges->first[vertex];
    while (mf_height_by(guidance->tolls, e, guidance->flooded[edges->vertices[e]]) !=
           guidance->flooded[vertex]) {
        e++;
    }
    return e;
}

static void change_flow(const mf_guidance *guidance, uint32_t edge, bool adds)
{
    const mf_aisles *aisles = &guidance->board->aisles;
    mapf_vertex end = aisles->edges.vertices[edge];
    guidance->flows[edge] = adds ? guidance->flows[edge] + 1 : guidance->flows[edge] - 1;
    guidance->loads[end] = adds ? guidance->loads[end] + 1 : guidance->loads[end] - 1;
    set_toll(guidance, aisles->reverse[edge]);
    for (uint32_t e = aisles->edges.first[end]; e < aisles->edges.first[end + 1]; e++) {
        set_toll(guidance, aisles->reverse[e]);
    }
    mf_spend(guidance->board->scope, 1 + mf_adjacency_degree(&aisles->edges, end) / EDGES_PER_WORK);
}

static void add_route(mf_guidance *guidance, mf_agent trip)
{
    for (mapf_vertex vertex = trip.start; vertex != trip.goal;) {
        uint32_t edge = cheapest_edge(guidance, vertex);
        change_flow(guidance, edge, true);
        MF_PUSH(guidance->board->scope, guidance->routes, edge);
        vertex = guidance->board->aisles.edges.vertices[edge];
    }
}

/* It is the trip's own, from the pass before. */
static void lift_oldest_route(mf_guidance *guidance, mf_agent trip)
{
    for (mapf_vertex vertex = trip.start; vertex != trip.goal;) {
        uint32_t edge = guidance->routes.items[guidance->lifted++];
        change_flow(guidance, edge, false);
        vertex = guidance->board->aisles.edges.vertices[edge];
    }
}

static void add_remoteness(const mf_guidance *guidance, uint32_t flood_count)
{
    double weight = 1.0 / flood_count;
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(guidance); vertex++) {
        uint32_t height = guidance->flooded[vertex];
        guidance->remoteness[vertex] += height == MF_UNREACHABLE ? 0 : height * weight;
    }
}

static void keep_field(const mf_guidance *guidance, uint32_t agent)
{
    uint8_t *field = guidance->fields + (size_t)agent * vertex_count_of(guidance);
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(guidance); vertex++) {
        field[vertex] = (uint8_t)guidance->flooded[vertex];
    }
    guidance->heights[agent] = guidance->flooded[guidance->board->at[agent]];
}

/* The tables know nothing of closed or one-way edges, so they do only where there are none. */
static mf_board_state take_plain_heights(const mf_guidance *guidance)
{
    const mf_problem *problem = guidance->board->problem;
    const mf_journey *journeys = guidance->plain.journeys;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        uint32_t moves =
            journeys ? journeys[agent].legs[0].length : problem->start_distances[agent];
        guidance->heights[agent] = moves * MF_MOVE_TOLL;
    }
    bool are_right = guidance->board->aisles.edge_count == problem->graph->edge_count;
    return are_right ? MF_BOARD_DONE : MF_BOARD_STUCK;
}

static mf_board_state route_sample(mf_guidance *guidance, uint32_t index)
{
    mf_agent trip = guidance->board->problem->agents[index % guidance->samples];
    if (index >= guidance->samples) {
        lift_oldest_route(guidance, trip);
    }
    if (!flood(guidance, guidance->tolls, trip, guidance->fields ? trip.start : MAPF_NO_VERTEX)) {
        return MF_BOARD_STUCK;
    }
    if (guidance->fields) {
        add_route(guidance, trip);
    } else {
        add_remoteness(guidance, guidance->samples);
    }
    return MF_BOARD_GOING;
}

static mf_board_state fill_field(const mf_guidance *guidance, uint32_t agent)
{
    const mf_problem *problem = guidance->board->problem;
    if (!flood(guidance, guidance->tolls, problem->agents[agent], MAPF_NO_VERTEX)) {
        return MF_BOARD_STUCK;
    }
    add_remoteness(guidance, problem->agent_count);
    keep_field(guidance, agent);
    return agent + 1 == problem->agent_count ? MF_BOARD_DONE : MF_BOARD_GOING;
}

mf_board_state mf_guidance_step(mf_guidance *guidance)
{
    uint32_t index = guidance->floods++;
    mf_spend(guidance->board->scope, 1 + vertex_count_of(guidance) / VERTICES_PER_WORK);
    if (index < guidance->trips) {
        return route_sample(guidance, index);
    }
    return guidance->fields ? fill_field(guidance, index - guidance->trips)
                            : take_plain_heights(guidance);
}

void mf_guidance_reroute(const mf_guidance *guidance, mf_random *random, const uint32_t *agents,
                         size_t count)
{
    const mf_board *board = guidance->board;
    if (!guidance->fields) {
        return;
    }
    uint8_t *tolls = MF_NEW_UNSET(board->scope, uint8_t, board->aisles.edge_count);
    for (uint32_t e = 0; e < board->aisles.edge_count; e++) {
        uint32_t moves = guidance->is_goal[board->aisles.edges.vertices[e]] ? 1 + PARKED_TOLL : 1;
        uint32_t chance = mf_random_below(random, (size_t)RANDOM_TOLL * MF_MOVE_TOLL);
        tolls[e] = (uint8_t)(moves * MF_MOVE_TOLL + chance);
        mf_spend(board->scope, e % EDGES_PER_WORK == 0);
    }
    for (size_t i = 0; i < count; i++) {
        mf_agent trip = {board->at[agents[i]], board->problem->agents[agents[i]].goal};
        if (flood(guidance, tolls, trip, MAPF_NO_VERTEX)) {
            keep_field(guidance, agents[i]);
        }
    }
    mf_scope_free(board->scope, tolls);
}
