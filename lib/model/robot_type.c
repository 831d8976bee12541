#include "model/robot_type.h"

#include "base/compiler.h"
#include "base/error.h"
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>

static const mapf_robot_spec default_spec = {.size = sizeof default_spec, .pace = 1};

/* Sixteen digits cannot tell touching from overlapping at more radii than this from the origin. */
static const double farthest_radii = 1e8;

/* The greatest magnitude of any coordinate. */
static double extent_of(const mapf_graph *graph)
{
    double extent = MF_MAX(graph->width, graph->height);
    for (mapf_vertex vertex = 0; graph->points && vertex < graph->vertex_count; vertex++) {
        mapf_point point = graph->points[vertex];
        extent = MF_MAX(extent, MF_MAX(fabs(point.x), fabs(point.y)));
    }
    return extent;
}

static mapf_status check_geometry(const mapf_graph *graph, const mapf_robot_spec *spec,
                                  mapf_error *error)
{
    const char *need = spec->turn_steps > 0 ? "turning" : "a radius";
    if (!mf_graph_has_positions(graph)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "%s needs a graph whose vertices have positions",
                       need);
    }
    double extent = MF_MAX(extent_of(graph), 1);
    if (extent > farthest_radii * MAPF_MAX_RADIUS) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "%s needs coordinates within 10^17 of 0", need);
    }
    if (spec->radius > 0 && extent > farthest_radii * spec->radius) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "the radius is too small for coordinates that reach %.0f: it must be at "
                       "least 10^-8 of that",
                       extent);
    }
    return MAPF_OK;
}

static mapf_status check_numbers(const mapf_graph *graph, const mapf_robot_spec *spec,
                                 mapf_error *error)
{
    if (spec->size < sizeof *spec) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a robot's spec needs its size");
    }
    if (spec->pace > MAPF_MAX_PACE) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a pace must be from 1 to %u, not %" PRIu32,
                       MAPF_MAX_PACE, spec->pace);
    }
    if (spec->turn_steps > MAPF_MAX_STEPS) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "turn_steps must be at most %u, not %" PRIu32,
                       MAPF_MAX_STEPS, spec->turn_steps);
    }
    if (!(spec->radius >= 0 && spec->radius <= MAPF_MAX_RADIUS)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a radius must be a number from 0 to %.0f",
                       MAPF_MAX_RADIUS);
    }
    return spec->turn_steps > 0 || spec->radius > 0 ? check_geometry(graph, spec, error) : MAPF_OK;
}

static mapf_status check_bars(const mapf_graph *graph, const mapf_robot_spec *spec,
                              mapf_error *error)
{
    if (!spec->barred_vertices && spec->barred_vertex_count > 0) {
        return mf_fail_null(error, "barred_vertices");
    }
    if (!spec->barred_edges && spec->barred_edge_count > 0) {
        return mf_fail_null(error, "barred_edges");
    }
    mapf_status status = MAPF_OK;
    for (size_t i = 0; i < spec->barred_vertex_count && status == MAPF_OK; i++) {
        status = mf_graph_check_vertex(graph, spec->barred_vertices[i], error);
    }
    for (size_t i = 0; i < spec->barred_edge_count && status == MAPF_OK; i++) {
        mapf_edge edge = spec->barred_edges[i];
        status = mf_graph_check_edge(graph, edge.from, edge.to, error);
    }
    return status;
}

static void mark_bars(bool *barred, const mapf_graph *graph, const mapf_robot_spec *spec)
{
    for (size_t i = 0; i < spec->barred_vertex_count; i++) {
        mapf_vertex vertex = spec->barred_vertices[i];
        const mapf_vertex *sources = mf_adjacency_begin(&graph->predecessors, vertex);
        for (uint32_t j = 0; j < mf_adjacency_degree(&graph->predecessors, vertex); j++) {
            barred[mf_graph_find_edge(graph, sources[j], vertex)] = true;
        }
    }
    for (size_t i = 0; i < spec->barred_edge_count; i++) {
        mapf_edge edge = spec->barred_edges[i];
        barred[mf_graph_find_edge(graph, edge.from, edge.to)] = true;
    }
}

static bool copy_spec(mapf_robot_type *type, const mapf_robot_spec *spec)
{
    const mapf_allocator *allocator = &type->graph->allocator;
    bool complete = true;
    type->spec = *spec;
    type->spec.size = sizeof *spec;
    type->spec.pace = MF_MAX(spec->pace, 1);
    type->spec.barred_vertices =
        mf_duplicate(allocator, spec->barred_vertices, spec->barred_vertex_count,
                     sizeof(mapf_vertex), &complete);
    type->spec.barred_edges = mf_duplicate(allocator, spec->barred_edges, spec->barred_edge_count,
                                           sizeof(mapf_edge), &complete);
    if (spec->barred_vertex_count == 0 && spec->barred_edge_count == 0) {
        return complete;
    }
    type->barred = mf_allocate_zeroed(allocator, type->graph->edge_count, sizeof(bool));
    if (type->barred) {
        mark_bars(type->barred, type->graph, spec);
    }
    return complete && type->barred;
}

mapf_status mapf_robot_type_create(const mapf_graph *graph, const mapf_robot_spec *spec,
                                   mapf_robot_type **type, mapf_error *error)
{
    if (!type) {
        return mf_fail_null(error, "type");
    }
    *type = NULL;
    if (!graph || !spec) {
        return mf_fail_null(error, graph ? "spec" : "graph");
    }
    mapf_status status = check_numbers(graph, spec, error);
    status = status == MAPF_OK ? check_bars(graph, spec, error) : status;
    if (status != MAPF_OK) {
        return status;
    }
    mapf_robot_type *made = mf_allocate_zeroed(&graph->allocator, 1, sizeof *made);
    if (!made) {
        return mf_fail_no_memory(error);
    }
    atomic_init(&made->references, 1);
    made->graph = mf_graph_retain(graph);
    if (!copy_spec(made, spec)) {
        mapf_robot_type_free(made);
        return mf_fail_no_memory(error);
    }
    *type = made;
    return MAPF_OK;
}

mapf_robot_type *mf_robot_type_retain(const mapf_robot_type *type)
{
    mapf_robot_type *shared = (mapf_robot_type *)type; /* The count is all that ever changes. */
    if (shared) {
        atomic_fetch_add(&shared->references, 1);
    }
    return shared;
}

void mapf_robot_type_free(mapf_robot_type *type)
{
    if (!type || atomic_fetch_sub(&type->references, 1) > 1) {
        return;
    }
    mapf_graph *graph = type->graph;
    mf_release(&graph->allocator, (void *)type->spec.barred_vertices);
    mf_release(&graph->allocator, (void *)type->spec.barred_edges);
    mf_release(&graph->allocator, type->barred);
    mf_release(&graph->allocator, type);
    mapf_graph_free(graph);
}

const mapf_robot_spec *mapf_robot_type_spec(const mapf_robot_type *type)
{
    return type ? &type->spec : &default_spec;
}

mapf_status mf_robot_type_check(const mapf_robot_type *type, const mapf_graph *graph,
                                mapf_error *error)
{
    bool fits = !type || type->graph == graph;
    return fits ? MAPF_OK : mf_fail(error, MAPF_ERROR_ARGUMENT, "the type is for another graph");
}

mapf_status mf_heading_check(double heading, mapf_error *error)
{
    return isinf(heading) ? mf_fail(error, MAPF_ERROR_ARGUMENT, "a heading must be finite")
                          : MAPF_OK;
}

mapf_status mf_stop_check(const mapf_graph *graph, mapf_stop stop, mapf_error *error)
{
    if (stop.dwell > MAPF_MAX_STEPS) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a dwell must be at most %u steps, not %" PRIu32,
                       MAPF_MAX_STEPS, stop.dwell);
    }
    mapf_status status = mf_graph_check_vertex(graph, stop.vertex, error);
    return status == MAPF_OK ? mf_heading_check(stop.heading, error) : status;
}
