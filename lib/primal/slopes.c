#include "primal/slopes.h"

#include <math.h>
#include <string.h>

/*
 * A row has a height for each agent of a batch, and is lowered by way of four edges at a time. The
 * heights are floats, since vector units have a minimum for those, but may have none for integers.
 */
enum { BATCH = 16, QUAD = 4 };

struct mf_slope_row {
    float heights[BATCH];
};

enum {
    /* Vertices in all fields together: about a second for each round. */
    MAX_FIELDS = 1 << 27,
    /* Nor more for each step of the bound, unless the floor is small: it is then no crowd. */
    FIELDS_PER_STEP = 96,
    SMALL_FIELDS = 1 << 20,
    /* Vertices in one field. A float holds any height exactly. */
    MAX_FIELD = (1 << 24) / INT8_MAX,
    /* Rounds of routing before the first step, on such a floor. Others get one. */
    SMALL_ROUNDS = 3,
    /* Work to route agents again, for each step of one. The rest of that step takes about 4. */
    REFRESH_WORK = 6,
    SMALL_REFRESH_WORK = 11,
    /* Agents. So many more are taken to be under way, so that the last few keep their lanes. */
    LEAST_CROWD = 80,
};

/* While all are routed once, old routes fade to e to the minus this. Much of them is driven. */
static const float fading = 3;

enum { QUADS_PER_WORK = 6, ROWS_PER_WORK = 16, VERTICES_PER_WORK = 64 };

typedef struct batch {
    uint32_t agents[BATCH];
    uint32_t count;
} batch;

static uint32_t vertex_count_of(const mf_slopes *slopes)
{
    return slopes->board->problem->graph->vertex_count;
}

static bool is_small(const mf_slopes *slopes)
{
    return (uint64_t)slopes->board->problem->agent_count * vertex_count_of(slopes) <= SMALL_FIELDS;
}

void mf_slopes_init(mf_slopes *slopes, mf_board *board, mf_relaxation relaxed, uint64_t max_bytes)
{
    const mf_problem *problem = board->problem;
    uint32_t vertex_count = problem->graph->vertex_count;
    *slopes = (mf_slopes){board, .plain = {problem, .journeys = relaxed.journeys}};
    mf_congestion_init(&slopes->traffic, board);
    uint64_t bytes = (uint64_t)problem->agent_count * vertex_count;
    uint64_t worth = MF_MAX((uint64_t)problem->least_cost * FIELDS_PER_STEP, SMALL_FIELDS);
    if (vertex_count <= MAX_FIELD && bytes <= MF_MIN(worth, MF_MIN(max_bytes, MAX_FIELDS))) {
        slopes->fields = MF_NEW_UNSET(board->scope, uint8_t, (size_t)bytes);
    }
    slopes->heights = MF_NEW_UNSET(board->scope, uint32_t, problem->agent_count);
    slopes->remoteness = MF_NEW(board->scope, float, vertex_count);
    slopes->rows = MF_NEW_UNSET(board->scope, mf_slope_row, vertex_count);
    slopes->is_stale = MF_NEW(board->scope, bool, vertex_count);
}

void mf_slopes_free(mf_slopes *slopes)
{
    mf_scope *scope = slopes->board->scope;
    mf_congestion_free(&slopes->traffic);
    mf_scope_free(scope, slopes->fields);
    mf_scope_free(scope, slopes->heights);
    mf_scope_free(scope, slopes->remoteness);
    mf_scope_free(scope, slopes->rows);
    mf_scope_free(scope, slopes->is_stale);
}

static void alert_neighbours(const mf_slopes *slopes, mapf_vertex vertex)
{
    const mf_adjacency edges = slopes->board->aisles.edges;
    bool *is_stale = slopes->is_stale;
    for (uint32_t e = edges.first[vertex], end = edges.first[vertex + 1]; e < end; e++) {
        is_stale[edges.vertices[e]] = true;
    }
}

static float lesser(float a, float b)
{
    return a < b ? a : b;
}

/* Lowers a row by way of four edges from `first`, none after `last`. Says whether it fell. */
MF_INLINE bool lower(const mf_slopes *slopes, float *restrict heights, uint32_t first,
                     uint32_t last)
{
    const float *next[QUAD];
    float tolls[QUAD];
    for (uint32_t i = 0; i < QUAD; i++) {
        uint32_t edge = MF_MIN(first + i, last);
        next[i] = slopes->rows[slopes->board->aisles.edges.vertices[edge]].heights;
        tolls[i] = slopes->traffic.tolls[edge];
    }
    uint32_t falls = 0;
    MF_VECTOR_LOOP
    for (uint32_t i = 0; i < BATCH; i++) {
        float least = lesser(lesser(next[0][i] + tolls[0], next[1][i] + tolls[1]),
                             lesser(next[2][i] + tolls[2], next[3][i] + tolls[3]));
        falls += least < heights[i];
        heights[i] = lesser(heights[i], least);
    }
    return falls > 0;
}

/* One pass of Bellman and Ford's search. Returns whether any row fell. */
static bool sweep(const mf_slopes *slopes, bool backwards)
{
    uint32_t count = vertex_count_of(slopes);
    const uint32_t *first = slopes->board->aisles.edges.first;
    bool *is_stale = slopes->is_stale;
    uint32_t quads = 0;
    bool any_fell = false;
    for (uint32_t i = 0; i < count; i++) {
        mapf_vertex vertex = backwards ? count - 1 - i : i;
        if (!is_stale[vertex]) {
            continue;
        }
        is_stale[vertex] = false;
        for (uint32_t e = first[vertex]; e < first[vertex + 1]; e += QUAD) {
            if (lower(slopes, slopes->rows[vertex].heights, e, first[vertex + 1] - 1)) {
                alert_neighbours(slopes, vertex);
                any_fell = true;
            }
            mf_spend(slopes->board->scope, ++quads % QUADS_PER_WORK == 0);
        }
    }
    mf_spend(slopes->board->scope, 1 + count / VERTICES_PER_WORK);
    return any_fell;
}

static void flood(const mf_slopes *slopes, const batch *some)
{
    const mf_adjacency *edges = &slopes->board->aisles.edges;
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(slopes); vertex++) {
        for (uint32_t i = 0; i < BATCH; i++) {
            slopes->rows[vertex].heights[i] = INFINITY;
        }
        mf_spend(slopes->board->scope, vertex % ROWS_PER_WORK == 0);
    }
    for (uint32_t i = 0; i < some->count; i++) {
        mapf_vertex goal = slopes->board->problem->agents[some->agents[i]].goal;
        slopes->rows[goal].heights[i] = 0;
        for (uint32_t e = edges->first[goal]; e < edges->first[goal + 1]; e++) {
            slopes->rows[edges->vertices[e]].heights[i] = MF_MOVE_TOLL; /* see mf_height_by() */
            alert_neighbours(slopes, edges->vertices[e]);
        }
    }
    for (bool backwards = false; sweep(slopes, backwards); backwards = !backwards) {
    }
}

/* 0 where the agent can never be. */
static uint32_t flooded(const mf_slopes *slopes, uint32_t index, mapf_vertex vertex)
{
    float height = slopes->rows[vertex].heights[index];
    return height < INFINITY ? (uint32_t)height : 0;
}

/* Keeps the field of one agent of the batch, and adds its route. False if it has none. */
static bool adopt(const mf_slopes *slopes, uint32_t index, uint32_t agent)
{
    const mf_adjacency *edges = &slopes->board->aisles.edges;
    uint32_t count = vertex_count_of(slopes);
    uint8_t *field = slopes->fields + (size_t)agent * count;
    for (mapf_vertex vertex = 0; vertex < count; vertex++) {
        field[vertex] = (uint8_t)flooded(slopes, index, vertex);
    }
    mf_spend(slopes->board->scope, 1 + count / VERTICES_PER_WORK);
    mapf_vertex vertex = slopes->board->at[agent];
    slopes->heights[agent] = flooded(slopes, index, vertex);
    for (uint32_t height = slopes->heights[agent]; height > 0;) {
        uint32_t e = edges->first[vertex];
        while (mf_height_by(slopes->traffic.tolls, e, flooded(slopes, index, edges->vertices[e])) !=
               height) {
            e++;
        }
        vertex = edges->vertices[e];
        height = flooded(slopes, index, vertex);
        slopes->traffic.flows[e]++;
        slopes->traffic.loads[vertex]++;
    }
    return vertex == slopes->board->problem->agents[agent].goal;
}

/* The next in turn. Those who are home need a field too, but no fresh one. */
static batch next_batch(mf_slopes *slopes, bool even_if_home)
{
    uint32_t count = slopes->board->problem->agent_count;
    batch some = {.count = 0};
    for (uint32_t i = 0; i < count && some.count < BATCH; i++) {
        uint32_t agent = (uint32_t)(slopes->turns++ % count);
        if (even_if_home || !mf_board_is_home(slopes->board, agent)) {
            some.agents[some.count++] = agent;
        }
    }
    mf_spend(slopes->board->scope, count / VERTICES_PER_WORK);
    return some;
}

static bool route(const mf_slopes *slopes, const batch *some, size_t under_way)
{
    mf_congestion_update(&slopes->traffic, 1 - fading * BATCH / (float)(under_way + LEAST_CROWD));
    flood(slopes, some);
    bool all_arrive = true;
    for (uint32_t i = 0; i < some->count; i++) {
        all_arrive &= adopt(slopes, i, some->agents[i]);
    }
    return all_arrive;
}

static void add_remoteness(const mf_slopes *slopes, const batch *some, uint32_t samples)
{
    for (mapf_vertex vertex = 0; vertex < vertex_count_of(slopes); vertex++) {
        for (uint32_t i = 0; i < some->count; i++) {
            slopes->remoteness[vertex] += (float)flooded(slopes, i, vertex) / (float)samples;
        }
        mf_spend(slopes->board->scope, vertex % QUADS_PER_WORK == 0);
    }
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

mf_board_state mf_slopes_step(mf_slopes *slopes)
{
    uint32_t count = slopes->board->problem->agent_count;
    batch some = next_batch(slopes, true);
    if (!slopes->fields) {
        flood(slopes, &some);
        add_remoteness(slopes, &some, some.count);
        return take_plain_heights(slopes);
    }
    if (!route(slopes, &some, count)) {
        return MF_BOARD_STUCK;
    }
    uint32_t trips = count * (is_small(slopes) ? SMALL_ROUNDS : 1);
    add_remoteness(slopes, &some, trips);
    return slopes->turns < trips ? MF_BOARD_GOING : MF_BOARD_DONE;
}

void mf_slopes_refresh(mf_slopes *slopes, size_t under_way)
{
    const mf_scope *scope = slopes->board->scope;
    slopes->credit += (int64_t)under_way * (is_small(slopes) ? SMALL_REFRESH_WORK : REFRESH_WORK);
    while (slopes->fields && slopes->credit > 0) {
        uint64_t work = scope->work;
        batch some = next_batch(slopes, false);
        route(slopes, &some, under_way);
        slopes->credit -= (int64_t)(scope->work - work);
    }
}

void mf_slopes_move(const mf_slopes *slopes, uint32_t agent, mapf_vertex to)
{
    slopes->heights[agent] = mf_height_after(slopes, agent, slopes->heights[agent], to);
    slopes->traffic.since[agent] = slopes->traffic.time + 1;
    mf_board_move(slopes->board, agent, to);
}
