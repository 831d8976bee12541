/* Graphs made from another, with one thing changed. */
#include "base/error.h"
#include "base/memory.h"
#include "builders/deliver.h"
#include "model/adjacency.h"

#include <inttypes.h>
#include <string.h>

static bool copy_edges_except(mapf_graph *copy, const mapf_graph *source, const mapf_edge *removed,
                              size_t removed_count)
{
    const mf_adjacency *old = &source->successors;
    mf_adjacency *edges = &copy->successors;
    bool complete = mf_adjacency_allocate(copy, edges, source->edge_count);
    copy->steps = mf_duplicate(&copy->allocator, source->steps, source->edge_count,
                               sizeof *copy->steps, &complete);
    if (!complete) {
        return false;
    }
    memcpy(edges->vertices, old->vertices, source->edge_count * sizeof *old->vertices);
    for (size_t i = 0; i < removed_count; i++) {
        uint32_t edge = mf_graph_find_edge(source, removed[i].from, removed[i].to);
        edges->vertices[edge] = MAPF_NO_VERTEX;
    }
    uint32_t kept = 0;
    for (mapf_vertex vertex = 0; vertex < source->vertex_count; vertex++) {
        for (uint32_t i = old->first[vertex]; i < old->first[vertex + 1]; i++) {
            edges->vertices[kept] = edges->vertices[i];
            if (copy->steps) {
                copy->steps[kept] = copy->steps[i];
            }
            kept += edges->vertices[i] != MAPF_NO_VERTEX;
        }
        edges->first[vertex + 1] = kept;
    }
    return mf_graph_set_predecessors(copy);
}

static bool copy_positions(mapf_graph *copy, const mapf_graph *source)
{
    const mapf_allocator *allocator = &copy->allocator;
    bool complete = true;
    size_t count = source->vertex_count;
    size_t area = (size_t)source->width * source->height;
    copy->width = source->width;
    copy->height = source->height;
    copy->points = mf_duplicate(allocator, source->points, count, sizeof(mapf_point), &complete);
    copy->levels = mf_duplicate(allocator, source->levels, count, sizeof(int32_t), &complete);
    copy->cells = mf_duplicate(allocator, source->cells, count, sizeof(mf_cell), &complete);
    copy->vertex_at = mf_duplicate(allocator, source->vertex_at, area, sizeof(uint32_t), &complete);
    return complete;
}

static bool copy_lists(const mapf_graph *copy, mf_adjacency *lists, const mf_adjacency *source,
                       size_t count)
{
    bool complete = true;
    size_t total = source->first ? source->first[count] : 0;
    lists->first =
        mf_duplicate(&copy->allocator, source->first, count + 1, sizeof(uint32_t), &complete);
    lists->vertices =
        mf_duplicate(&copy->allocator, source->vertices, total, sizeof(uint32_t), &complete);
    return complete;
}

/* A copy that is yet to be delivered, less the `removed` edges. NULL without memory. */
static mapf_graph *copy_of(const mapf_graph *source, const mapf_edge *removed, size_t removed_count)
{
    mapf_graph *copy = NULL;
    if (mf_graph_begin(&source->allocator, source->vertex_count, &copy, NULL) != MAPF_OK) {
        return NULL;
    }
    copy->whole_grid = source->whole_grid && removed_count == 0;
    copy->zone_count = source->zone_count;
    if (copy_edges_except(copy, source, removed, removed_count) && copy_positions(copy, source) &&
        copy_lists(copy, &copy->zones, &source->zones, source->zone_count) &&
        copy_lists(copy, &copy->zones_at, &source->zones_at, source->vertex_count)) {
        return copy;
    }
    mapf_graph_free(copy);
    return NULL;
}

/* Clears the output. `missing` names an array that is NULL but may not be, or is NULL itself. */
static mapf_status check_pointers(const mapf_graph *source, const char *missing, mapf_graph **graph,
                                  mapf_error *error)
{
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    *graph = NULL;
    return source && !missing ? MAPF_OK : mf_fail_null(error, source ? missing : "source");
}

mapf_status mapf_graph_create_without_edges(const mapf_graph *source, const mapf_edge *edges,
                                            size_t edge_count, mapf_graph **graph,
                                            mapf_error *error)
{
    mapf_status status =
        check_pointers(source, edges || !edge_count ? NULL : "edges", graph, error);
    for (size_t i = 0; edges && i < edge_count && status == MAPF_OK; i++) {
        status = mf_graph_check_edge(source, edges[i].from, edges[i].to, error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    mapf_graph *copy = copy_of(source, edges, edge_count);
    return mf_graph_deliver(copy, copy != NULL, graph, error);
}

static mapf_status check_steps(const mapf_graph *source, mapf_edge edge, uint32_t steps,
                               mapf_error *error)
{
    if (steps >= 1 && steps <= MAPF_MAX_STEPS) {
        return mf_graph_check_edge(source, edge.from, edge.to, error);
    }
    return mf_fail(error, MAPF_ERROR_ARGUMENT,
                   "the edge from %s to %s must take from 1 to %u steps, not %" PRIu32,
                   mf_graph_name_vertex(source, edge.from).text,
                   mf_graph_name_vertex(source, edge.to).text, MAPF_MAX_STEPS, steps);
}

/* A graph whose edges all take one step keeps no array, and so stays on the fastest searches. */
static bool set_steps(mapf_graph *copy, const mapf_edge *edges, const uint32_t *steps, size_t count)
{
    uint16_t *all = mf_allocate(&copy->allocator, copy->edge_count, sizeof *all);
    if (!all) {
        return false;
    }
    for (uint32_t edge = 0; edge < copy->edge_count; edge++) {
        all[edge] = (uint16_t)mf_graph_steps(copy, edge);
    }
    for (size_t i = 0; i < count; i++) {
        all[mf_graph_find_edge(copy, edges[i].from, edges[i].to)] = (uint16_t)steps[i];
    }
    bool any_long = false;
    for (uint32_t edge = 0; edge < copy->edge_count; edge++) {
        any_long |= all[edge] > 1;
    }
    mf_release(&copy->allocator, copy->steps);
    copy->steps = any_long ? all : NULL;
    mf_release(&copy->allocator, any_long ? NULL : all);
    return true;
}

mapf_status mapf_graph_create_with_steps(const mapf_graph *source, const mapf_edge *edges,
                                         const uint32_t *steps, size_t edge_count,
                                         mapf_graph **graph, mapf_error *error)
{
    const char *array = edges ? "steps" : "edges";
    bool given = edges && steps;
    mapf_status status = check_pointers(source, given || !edge_count ? NULL : array, graph, error);
    for (size_t i = 0; given && i < edge_count && status == MAPF_OK; i++) {
        status = check_steps(source, edges[i], steps[i], error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    mapf_graph *copy = copy_of(source, NULL, 0);
    bool complete = copy && set_steps(copy, edges, steps, given ? edge_count : 0);
    return mf_graph_deliver(copy, complete, graph, error);
}

static mapf_status check_zones(const mapf_graph *source, const mapf_zone *zones, size_t count,
                               mapf_error *error)
{
    size_t room = MAPF_MAX_VERTICES;
    for (size_t zone = 0; zone < count; room -= zones[zone++].vertex_count) {
        if (count > MAPF_MAX_VERTICES || zones[zone].vertex_count > room) {
            return mf_fail(error, MAPF_ERROR_TOO_LARGE,
                           "a graph has at most %u zones, with as many vertices in all",
                           MAPF_MAX_VERTICES);
        }
        for (size_t i = 0; i < zones[zone].vertex_count; i++) {
            if (!zones[zone].vertices || zones[zone].vertices[i] >= source->vertex_count) {
                return mf_fail(error, MAPF_ERROR_ARGUMENT,
                               "member %zu of zone %zu is not a vertex of the graph", i, zone);
            }
        }
    }
    return MAPF_OK;
}

mapf_status mapf_graph_create_with_zones(const mapf_graph *source, const mapf_zone *zones,
                                         size_t zone_count, mapf_graph **graph, mapf_error *error)
{
    mapf_status status =
        check_pointers(source, zones || !zone_count ? NULL : "zones", graph, error);
    if (status == MAPF_OK && zones) {
        status = check_zones(source, zones, zone_count, error);
    }
    if (status != MAPF_OK) {
        return status;
    }
    mapf_graph *copy = copy_of(source, NULL, 0);
    bool complete = copy && mf_graph_set_zones(copy, zones, (uint32_t)zone_count);
    return mf_graph_deliver(copy, complete, graph, error);
}

mapf_status mapf_graph_create_with_levels(const mapf_graph *source, const int32_t *levels,
                                          mapf_graph **graph, mapf_error *error)
{
    mapf_status status = check_pointers(source, levels ? NULL : "levels", graph, error);
    if (status != MAPF_OK) {
        return status;
    }
    mapf_graph *copy = copy_of(source, NULL, 0);
    bool complete = copy != NULL;
    if (copy) {
        mf_release(&copy->allocator, copy->levels);
        copy->levels =
            mf_duplicate(&copy->allocator, levels, copy->vertex_count, sizeof *levels, &complete);
    }
    return mf_graph_deliver(copy, complete, graph, error);
}
