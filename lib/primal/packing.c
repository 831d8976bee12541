#include "primal/packing.h"

#include "base/sort.h"
#include "primal/trunks.h"

/* The drop of a vertex that is a spot. */
#define FULL MF_NEVER

enum { EDGES_PER_WORK = 4 };

typedef struct tree {
    const mf_board *board;
    mf_forest shape;
    uint32_t *drop; /* by vertex: the steps down to the nearest leaf that is left */
} tree;

static void grow(const tree *forest, mapf_vertex root, uint32_t *count)
{
    const mf_adjacency *edges = &forest->board->aisles.edges;
    forest->shape.parent[root] = root;
    forest->shape.order[(*count)++] = root;
    for (uint32_t i = *count - 1; i < *count; i++) {
        mapf_vertex vertex = forest->shape.order[i];
        for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
            if (forest->shape.parent[edges->vertices[e]] == MAPF_NO_VERTEX) {
                forest->shape.parent[edges->vertices[e]] = vertex;
                forest->shape.order[(*count)++] = edges->vertices[e];
            }
        }
        mf_spend(forest->board->scope, 1 + mf_adjacency_degree(edges, vertex) / EDGES_PER_WORK);
    }
}

static void span(const tree *forest)
{
    uint32_t vertex_count = forest->board->problem->graph->vertex_count;
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        forest->shape.parent[vertex] = MAPF_NO_VERTEX;
    }
    uint32_t count = 0;
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        if (forest->shape.parent[vertex] == MAPF_NO_VERTEX) {
            grow(forest, vertex, &count);
        }
    }
    while (count-- > 0) {
        mapf_vertex vertex = forest->shape.order[count];
        mapf_vertex parent = forest->shape.parent[vertex];
        forest->shape.size[vertex]++;
        forest->shape.size[parent] += parent == vertex ? 0 : forest->shape.size[vertex];
    }
}

/* The child with the least drop, or MAPF_NO_VERTEX if all are full. */
static mapf_vertex way_down(const tree *forest, mapf_vertex vertex)
{
    const mf_adjacency *edges = &forest->board->aisles.edges;
    mapf_vertex way = MAPF_NO_VERTEX;
    uint32_t least = FULL;
    for (uint32_t e = edges->first[vertex]; e < edges->first[vertex + 1]; e++) {
        mapf_vertex child = edges->vertices[e];
        if (forest->shape.parent[child] == vertex && forest->drop[child] < least) {
            way = child;
            least = forest->drop[child];
        }
    }
    mf_spend(forest->board->scope, 1 + mf_adjacency_degree(edges, vertex) / EDGES_PER_WORK);
    return way;
}

static void measure_drop(const tree *forest, mapf_vertex vertex)
{
    mapf_vertex way = way_down(forest, vertex);
    forest->drop[vertex] = way == MAPF_NO_VERTEX ? 0 : forest->drop[way] + 1;
}

static mapf_vertex slide(const tree *forest, mapf_vertex goal)
{
    mapf_vertex spot = goal;
    while (forest->drop[spot] > 0) {
        spot = way_down(forest, spot);
    }
    forest->drop[spot] = FULL;
    for (mapf_vertex above = spot; above != goal;) {
        above = forest->shape.parent[above];
        measure_drop(forest, above);
    }
    return spot;
}

static void slide_all(const tree *forest, mf_packing *packing)
{
    const mf_problem *problem = forest->board->problem;
    uint32_t *owners = MF_NEW(forest->board->scope, uint32_t, problem->graph->vertex_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        owners[problem->agents[agent].goal] = agent + 1;
    }
    uint32_t count = 0;
    for (uint32_t i = problem->graph->vertex_count; i-- > 0;) {
        mapf_vertex vertex = forest->shape.order[i];
        measure_drop(forest, vertex);
        if (owners[vertex] > 0) {
            packing->spot[owners[vertex] - 1] = slide(forest, vertex);
            packing->sliding[count++] = owners[vertex] - 1;
        }
    }
    mf_scope_free(forest->board->scope, owners);
}

/* By vertex: its place in a depth-first tour that comes to a parent after its children. */
static uint32_t *number_tour(const tree *forest)
{
    uint32_t vertex_count = forest->board->problem->graph->vertex_count;
    uint32_t *next = MF_NEW_UNSET(forest->board->scope, uint32_t, vertex_count);
    for (uint32_t i = 0; i < vertex_count; i++) {
        mapf_vertex vertex = forest->shape.order[i];
        mapf_vertex parent = forest->shape.parent[vertex];
        next[vertex] = parent == vertex ? i : next[parent];
        next[parent] += parent == vertex ? 0 : forest->shape.size[vertex];
    }
    return next;
}

static void order_filling(const tree *forest, mf_packing *packing)
{
    mf_scope *scope = forest->board->scope;
    uint32_t count = forest->board->problem->agent_count;
    uint32_t *tour = number_tour(forest);
    uint32_t *keys = MF_NEW_UNSET(scope, uint32_t, count);
    for (uint32_t agent = 0; agent < count; agent++) {
        packing->filling[agent] = agent;
        keys[agent] = tour[packing->spot[agent]];
    }
    mf_sort_by_key(scope, packing->filling, count, keys);
    mf_scope_free(scope, keys);
    mf_scope_free(scope, tour);
}

mf_packing mf_packing_find(const mf_board *board)
{
    mf_scope *scope = board->scope;
    uint32_t vertex_count = board->problem->graph->vertex_count;
    mf_packing packing = {.parent = MF_NEW_UNSET(scope, mapf_vertex, vertex_count)};
    packing.spot = MF_NEW_UNSET(scope, mapf_vertex, board->problem->agent_count);
    packing.filling = MF_NEW_UNSET(scope, uint32_t, board->problem->agent_count);
    packing.sliding = MF_NEW_UNSET(scope, uint32_t, board->problem->agent_count);
    tree forest = {board, .shape.parent = packing.parent};
    forest.shape.order = MF_NEW_UNSET(scope, mapf_vertex, vertex_count);
    forest.shape.size = MF_NEW(scope, uint32_t, vertex_count);
    forest.drop = MF_NEW_UNSET(scope, uint32_t, vertex_count);
    span(&forest);
    slide_all(&forest, &packing);
    order_filling(&forest, &packing);
    packing.crossing = mf_order_by_trunks(board, forest.shape, packing.spot);
    mf_scope_free(scope, forest.shape.order);
    mf_scope_free(scope, forest.shape.size);
    mf_scope_free(scope, forest.drop);
    return packing;
}

void mf_packing_free(mf_packing *packing, mf_scope *scope)
{
    mf_scope_free(scope, packing->parent);
    mf_scope_free(scope, packing->spot);
    mf_scope_free(scope, packing->crossing);
    mf_scope_free(scope, packing->filling);
    mf_scope_free(scope, packing->sliding);
}
