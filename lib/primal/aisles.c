#include "primal/aisles.h"

#include "primal/spacing.h"

enum { EDGES_PER_WORK = 8 };

bool mf_aisles_suit(const mf_problem *problem)
{
    unsigned in_the_way = MF_ZONES | MF_DISCS | MF_BARS | MF_STOPS;
    return !(mf_instance_features(problem->instance) & in_the_way) &&
           mf_closures_are_lasting(problem->instance);
}

static bool is_open(const mf_bans *closures, mapf_vertex from, mapf_vertex to)
{
    const mapf_graph *graph = closures->problem->graph;
    return mf_bans_allow(closures, from, to, 1) &&
           (graph->two_way || mf_graph_has_edge(graph, from, to));
}

static void add_edges(mf_aisles *aisles, const mf_bans *closures, mapf_vertex from)
{
    const mf_adjacency *all = &closures->problem->graph->successors;
    for (uint32_t e = all->first[from]; e < all->first[from + 1]; e++) {
        mapf_vertex to = all->vertices[e];
        if (is_open(closures, from, to) && is_open(closures, to, from)) {
            aisles->edges.vertices[aisles->edge_count] = to;
            aisles->original[aisles->edge_count++] = e;
        }
    }
    aisles->edges.first[from + 1] = aisles->edge_count;
}

/* Neighbours are in rising order, so the edges into a vertex come in the order of those out. */
static void pair_up(mf_aisles *aisles, mf_scope *scope, uint32_t vertex_count)
{
    uint32_t *paired = MF_NEW(scope, uint32_t, vertex_count);
    for (uint32_t e = 0; e < aisles->edge_count; e++) {
        mapf_vertex to = aisles->edges.vertices[e];
        aisles->reverse[e] = aisles->edges.first[to] + paired[to]++;
    }
    mf_scope_free(scope, paired);
}

mf_aisles mf_aisles_find(mf_scope *scope, mf_bans *closures)
{
    const mapf_graph *graph = closures->problem->graph;
    mf_aisles aisles = {.edges.first = MF_NEW(scope, uint32_t, (size_t)graph->vertex_count + 1)};
    aisles.edges.vertices = MF_NEW_UNSET(scope, mapf_vertex, graph->edge_count);
    aisles.reverse = MF_NEW_UNSET(scope, uint32_t, graph->edge_count);
    aisles.original = MF_NEW_UNSET(scope, uint32_t, graph->edge_count);
    mf_bans_reset(closures);
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        add_edges(&aisles, closures, vertex);
        mf_spend(scope, 1 + mf_adjacency_degree(&graph->successors, vertex) / EDGES_PER_WORK);
    }
    pair_up(&aisles, scope, graph->vertex_count);
    return aisles;
}

void mf_aisles_free(mf_aisles *aisles, mf_scope *scope)
{
    mf_scope_free(scope, aisles->edges.first);
    mf_scope_free(scope, aisles->edges.vertices);
    mf_scope_free(scope, aisles->reverse);
    mf_scope_free(scope, aisles->original);
}
