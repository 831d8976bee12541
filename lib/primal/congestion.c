#include "primal/congestion.h"

#include <float.h>
#include <string.h>

/* What a toll rises by, in moves. */
static const float head_on_toll = 180;  /* times the part of the edge's flow that opposes it */
static const float load_toll = 9;       /* if very many routes pass its end */
static const float parked_toll = 6;     /* if a robot is parked there, */
static const float parking_toll = 0.3F; /* and for each step since it parked */

/* The part of all agents whose routes, if they pass a vertex, make half of the load's toll. */
static const float half_load = 0.09F;

/* Routes. So many are taken to go each edge's own way, so that the first few make no lane. */
static const float assumed_flow = 80;

/* Routes that keep right at first. Lanes that form by chance change sides, and so cross. */
static const float right_hand_flow = 10;

enum { VERTICES_PER_WORK = 4, EDGES_PER_WORK = 16 };

/* Of a cell with a wall on just one side: the cell across from the wall. Otherwise the same. */
static mapf_vertex open_side(const mf_adjacency *edges, const mf_cell *cells, mapf_vertex vertex)
{
    if (mf_adjacency_degree(edges, vertex) == 3) {
        const mapf_vertex *next = mf_adjacency_begin(edges, vertex);
        for (int i = 0; i < 3; i++) {
            mf_cell one = cells[next[(i + 1) % 3]];
            mf_cell other = cells[next[(i + 2) % 3]];
            if (one.x == other.x || one.y == other.y) {
                return next[i];
            }
        }
    }
    return vertex;
}

/* Only in a corridor two cells wide. Round a pillar or in a room it would be a hindrance. */
static void keep_right(const mf_congestion *traffic, const mf_cell *cells, mapf_vertex vertex)
{
    const mf_adjacency *edges = &traffic->board->aisles.edges;
    mapf_vertex side = open_side(edges, cells, vertex);
    if (open_side(edges, cells, side) != vertex) {
        return;
    }
    mf_cell here = cells[vertex];
    for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
        mf_cell ahead = cells[edges->vertices[e]];
        bool is_on_left = (ahead.x - here.x) * (cells[side].y - here.y) <
                          (ahead.y - here.y) * (cells[side].x - here.x);
        traffic->flows[e] = is_on_left ? right_hand_flow : 0;
    }
}

void mf_congestion_init(mf_congestion *traffic, mf_board *board)
{
    const mapf_graph *graph = board->problem->graph;
    *traffic = (mf_congestion){.board = board};
    traffic->since = MF_NEW(board->scope, uint32_t, board->problem->agent_count);
    traffic->tolls = MF_NEW_UNSET(board->scope, uint8_t, board->aisles.edge_count);
    traffic->flows = MF_NEW(board->scope, float, board->aisles.edge_count);
    traffic->loads = MF_NEW(board->scope, float, graph->vertex_count);
    memset(traffic->tolls, MF_MOVE_TOLL, board->aisles.edge_count);
    for (mapf_vertex vertex = 0; graph->lattice.cells && vertex < graph->vertex_count; vertex++) {
        keep_right(traffic, graph->lattice.cells, vertex);
        mf_spend(board->scope, vertex % VERTICES_PER_WORK == 0);
    }
}

void mf_congestion_free(mf_congestion *traffic)
{
    mf_scope *scope = traffic->board->scope;
    mf_scope_free(scope, traffic->since);
    mf_scope_free(scope, traffic->tolls);
    mf_scope_free(scope, traffic->flows);
    mf_scope_free(scope, traffic->loads);
}

/* The moves that it costs to enter a vertex, by whatever edge. */
static float entry_toll(const mf_congestion *traffic, mapf_vertex vertex)
{
    const mf_board *board = traffic->board;
    uint32_t agent = board->occupant[vertex];
    bool is_parked = agent != MF_NO_AGENT && mf_board_is_home(board, agent);
    float load = traffic->loads[vertex] / (float)board->problem->agent_count;
    float parked = is_parked ? (float)(traffic->time - traffic->since[agent]) : 0;
    return 1 + load_toll * load / (load + half_load) +
           (is_parked ? parked_toll + parking_toll * parked : 0);
}

/* It never gets so small as to be subnormal, which processors are slow at. */
static void fade(float *routes, float kept)
{
    *routes = *routes * kept + FLT_EPSILON;
}

void mf_congestion_update(const mf_congestion *traffic, float kept)
{
    const mf_board *board = traffic->board;
    const mf_adjacency edges = board->aisles.edges;
    for (mapf_vertex vertex = 0; vertex < board->problem->graph->vertex_count; vertex++) {
        float entering = entry_toll(traffic, vertex);
        fade(&traffic->loads[vertex], kept);
        for (uint32_t out = edges.first[vertex]; out < edges.first[vertex + 1]; out++) {
            uint32_t in = board->aisles.reverse[out];
            float against = traffic->flows[out];
            float moves =
                entering + head_on_toll * against / (against + traffic->flows[in] + assumed_flow);
            traffic->tolls[in] = (uint8_t)MF_MIN(moves * MF_MOVE_TOLL + 0.5F, INT8_MAX);
        }
        mf_spend(board->scope, (vertex % VERTICES_PER_WORK == 0) +
                                   mf_adjacency_degree(&edges, vertex) / EDGES_PER_WORK);
    }
    for (uint32_t e = 0; e < board->aisles.edge_count; e++) {
        fade(&traffic->flows[e], kept);
    }
}
