/* An instance's closures, and the reservations that become closures. */
#include "base/error.h"
#include "base/memory.h"
#include "model/graph.h"
#include "model/instance.h"

#include <inttypes.h>

static mapf_status fail_too_late(mapf_error *error)
{
    return mf_fail(error, MAPF_ERROR_TOO_LARGE,
                   "a closure or reservation must end by step %u, or last for good", MAPF_MAX_TIME);
}

static bool ends_too_late(uint32_t last)
{
    return last > MAPF_MAX_TIME && last != MAPF_FOREVER;
}

static mapf_status make_room(mapf_instance *instance, size_t more, mapf_error *error)
{
    if (more >= UINT32_MAX - instance->closure_count) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "an instance has fewer than 2^32 closures");
    }
    mf_closure *closures =
        mf_reserve(&instance->graph->allocator, instance->closures, &instance->closure_capacity,
                   instance->closure_count + more, sizeof *closures);
    if (!closures) {
        return mf_fail_no_memory(error);
    }
    instance->closures = closures;
    return MAPF_OK;
}

static void append(mapf_instance *instance, mf_closure closure)
{
    instance->closures[instance->closure_count++] = closure;
}

static mapf_status add_closure(mapf_instance *instance, mf_closure closure, mapf_error *error)
{
    if (closure.first > closure.last) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "a closure's first step %" PRIu32 " is after its last step %" PRIu32,
                       closure.first, closure.last);
    }
    if (closure.first > MAPF_MAX_TIME || ends_too_late(closure.last)) {
        return fail_too_late(error);
    }
    mapf_status status = make_room(instance, 1, error);
    if (status == MAPF_OK) {
        append(instance, closure);
    }
    return status;
}

mapf_status mapf_instance_close_vertex(mapf_instance *instance, mapf_vertex vertex, uint32_t first,
                                       uint32_t last, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mf_closure closure = {vertex, MAPF_NO_VERTEX, first, last, false};
    mapf_status status = mf_graph_check_vertex(instance->graph, vertex, error);
    return status == MAPF_OK ? add_closure(instance, closure, error) : status;
}

mapf_status mapf_instance_close_edge(mapf_instance *instance, mapf_vertex from, mapf_vertex to,
                                     uint32_t first, uint32_t last, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mf_closure closure = {from, to, first, last, false};
    mapf_status status = mf_graph_check_edge(instance->graph, from, to, error);
    return status == MAPF_OK ? add_closure(instance, closure, error) : status;
}

static mapf_status check_walk(const mapf_graph *graph, const mapf_robot_type *type,
                              const mapf_vertex *path, size_t length, mapf_error *error)
{
    mapf_status status = mf_graph_check_vertex(graph, path[0], error);
    for (size_t i = 1, arrival = 0; i < length && status == MAPF_OK; i++) {
        if (path[i] == path[i - 1]) {
            continue;
        }
        status = mf_graph_check_edge(graph, path[i - 1], path[i], error);
        uint32_t edge = mf_graph_find_edge(graph, path[i - 1], path[i]);
        if (status == MAPF_OK && i - arrival < mf_robot_type_steps(type, graph, edge)) {
            status = mf_fail(
                error, MAPF_ERROR_ARGUMENT,
                "the reserved path reaches %s too soon: the edge takes %" PRIu32 " steps",
                mf_graph_name_vertex(graph, path[i]).text, mf_robot_type_steps(type, graph, edge));
        }
        arrival = i;
    }
    return status;
}

/* Takes the reservation's type and path as the host's, and keeps its own of each. */
static mapf_status keep_reservation(mapf_instance *instance, mf_reservation reservation,
                                    mapf_error *error)
{
    const mapf_allocator *allocator = &instance->graph->allocator;
    mf_reservation *all =
        mf_reserve(allocator, instance->reservations, &instance->reservation_capacity,
                   instance->reservation_count + 1, sizeof *all);
    if (!all) {
        return mf_fail_no_memory(error);
    }
    instance->reservations = all;
    bool complete = true;
    reservation.path = mf_duplicate(allocator, reservation.path, reservation.length,
                                    sizeof(mapf_vertex), &complete);
    if (!complete) {
        return mf_fail_no_memory(error);
    }
    mf_robot_type_retain(reservation.type);
    all[instance->reservation_count++] = reservation;
    return MAPF_OK;
}

/* Needs room for two closures a vertex of the path. */
static void append_reservation(mapf_instance *instance, const mapf_vertex *path, uint32_t length,
                               uint32_t first, uint32_t last)
{
    uint32_t arrival = first;
    for (uint32_t i = 0; i + 1 < length; i++) {
        uint32_t step = first + i;
        if (path[i + 1] == path[i]) {
            continue;
        }
        append(instance, (mf_closure){path[i], MAPF_NO_VERTEX, arrival, step, true});
        if (mf_graph_has_edge(instance->graph, path[i + 1], path[i])) {
            append(instance, (mf_closure){path[i + 1], path[i], step, step, true});
        }
        arrival = step + 1;
    }
    append(instance, (mf_closure){path[length - 1], MAPF_NO_VERTEX, arrival, last, true});
}

mapf_status mapf_instance_reserve_path(mapf_instance *instance, const mapf_vertex *path,
                                       size_t length, uint32_t first, uint32_t last,
                                       mapf_error *error)
{
    return mapf_instance_reserve_path_as(instance, NULL, path, length, first, last, error);
}

mapf_status mapf_instance_reserve_path_as(mapf_instance *instance, const mapf_robot_type *type,
                                          const mapf_vertex *path, size_t length, uint32_t first,
                                          uint32_t last, mapf_error *error)
{
    if (!instance || !path) {
        return mf_fail_null(error, instance ? "path" : "instance");
    }
    if (length == 0) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the reserved path is empty");
    }
    if (first > MAPF_MAX_TIME || length - 1 > MAPF_MAX_TIME - first || ends_too_late(last)) {
        return fail_too_late(error);
    }
    mf_reservation reservation = {(mapf_robot_type *)type, (mapf_vertex *)path, (uint32_t)length,
                                  first, MF_MAX(last, first + (uint32_t)length - 1)};
    mapf_status status = mf_robot_type_check(type, instance->graph, error);
    status = status == MAPF_OK ? check_walk(instance->graph, type, path, length, error) : status;
    status = status == MAPF_OK ? make_room(instance, 2 * length, error) : status;
    status = status == MAPF_OK ? keep_reservation(instance, reservation, error) : status;
    if (status == MAPF_OK) {
        append_reservation(instance, path, reservation.length, first, reservation.last);
    }
    return status;
}
