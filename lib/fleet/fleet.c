/* Making and freeing a fleet. */
#include "base/error.h"
#include "base/memory.h"
#include "fleet/berths.h"
#include "fleet/clearing.h"
#include "fleet/meter.h"
#include "fleet/threads.h"

#include <string.h>

typedef struct request {
    mapf_fleet *fleet;
    const mapf_robot_type *const *types;
    size_t type_count;
    bool following;
} request;

static void build_round_floor(mapf_fleet *fleet, mf_scope *scope)
{
    mf_floor *floor = &fleet->floor;
    fleet->conditions.work_per_robot = MF_AMPLE_WORK;
    fleet->tuning = mf_tune(floor, fleet->conditions);
    fleet->closed_vertices = MF_NEW(scope, bool, fleet->graph->vertex_count);
    fleet->closed_edges = MF_NEW(scope, bool, fleet->graph->edge_count);
    fleet->leases = MF_NEW(scope, mf_lease, floor->key_count);
    fleet->free_at = MF_NEW(scope, uint32_t, floor->key_count);
    fleet->script.board = MF_NEW_UNSET(scope, uint16_t, floor->key_count);
    memset(fleet->script.board, 0xFF, floor->key_count * sizeof(uint16_t));
    mf_window_init(&fleet->window, scope, floor);
    mf_traffic_init(&fleet->traffic, scope, floor, &fleet->tuning);
    mf_atlas_init(&fleet->atlas, scope, &fleet->traffic, &fleet->meter.spare);
    fleet->lanes.traffic = &fleet->traffic;
    fleet->berths = mf_berths_create(scope, fleet->graph);
    fleet->rescuer = mf_rescuer_create(scope, floor);
    fleet->travel = (mf_travel){.floor = floor, .scope = scope};
    fleet->ceiling.travel = fleet->travel;
    fleet->is_stale = true;
}

static mapf_status build(mf_scope *scope, void *argument, mapf_error *error)
{
    const request *r = argument;
    mapf_fleet *fleet = r->fleet;
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): an array of pointers */
    fleet->types = MF_NEW(scope, mapf_robot_type *, r->type_count);
    for (; fleet->type_count < r->type_count; fleet->type_count++) {
        fleet->types[fleet->type_count] = mf_robot_type_retain(r->types[fleet->type_count]);
    }
    mapf_status status = mf_floor_init(&fleet->floor, scope, fleet->graph, r->types, r->type_count,
                                       r->following, error);
    if (status == MAPF_OK) {
        build_round_floor(fleet, scope);
    }
    return status;
}

static mapf_status check_request(const mapf_graph *graph, const mapf_robot_type *const *types,
                                 size_t type_count, unsigned rules, mapf_error *error)
{
    if (!graph || (!types && type_count > 0)) {
        return mf_fail_null(error, graph ? "types" : "graph");
    }
    if (rules & ~(unsigned)MAPF_RULE_NO_FOLLOWING) {
        return mf_fail(
            error, MAPF_ERROR_ARGUMENT,
            "a fleet's only rule is MAPF_RULE_NO_FOLLOWING: remove a robot to make it vanish");
    }
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < type_count; i++) {
        status = mf_robot_type_check(types[i], graph, error);
    }
    return status;
}

static mapf_status set_up(request *r, mapf_error *error)
{
    mapf_fleet *fleet = r->fleet;
    mf_meter_init(fleet);
    mf_workspace_init(&fleet->space, &fleet->meter.vital);
    mapf_status status = mf_workspace_run(&fleet->space, build, r, error);
    for (int i = 0; status == MAPF_OK && i < MF_FLEET_OPTION_COUNT; i++) {
        mapf_fleet_option option = (mapf_fleet_option)i;
        double value = mapf_fleet_option_describe(option)->default_value;
        if (option == MAPF_FLEET_OPTION_MEMORY_LIMIT) {
            value = MF_MAX(value, 2 * (double)(atomic_load(&fleet->meter.bytes) >> 20));
        }
        status = mapf_fleet_set(fleet, option, value, error);
    }
    return status;
}

mapf_status mapf_fleet_create(const mapf_graph *graph, const mapf_robot_type *const *types,
                              size_t type_count, unsigned rules, mapf_fleet **fleet,
                              mapf_error *error)
{
    static const mapf_robot_type *const default_type[] = {NULL};
    if (!fleet) {
        return mf_fail_null(error, "fleet");
    }
    *fleet = NULL;
    mapf_status status = check_request(graph, types, type_count, rules, error);
    if (status != MAPF_OK) {
        return status;
    }
    request r = {mf_allocate_zeroed(&graph->allocator, 1, sizeof(mapf_fleet)),
                 type_count > 0 ? types : default_type, MF_MAX(type_count, (size_t)1), rules == 0};
    if (!r.fleet) {
        return mf_fail_no_memory(error);
    }
    r.fleet->graph = mf_graph_retain(graph);
    status = set_up(&r, error);
    if (status != MAPF_OK) {
        mapf_fleet_free(r.fleet);
        return status;
    }
    *fleet = r.fleet;
    return MAPF_OK;
}

void mapf_fleet_free(mapf_fleet *fleet)
{
    if (!fleet) {
        return;
    }
    const mapf_allocator *allocator = &fleet->meter.vital;
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        mf_release(allocator, fleet->members[robot].errands);
    }
    for (size_t i = 0; i < fleet->type_count; i++) {
        mapf_robot_type_free(fleet->types[i]);
    }
    mf_release(allocator, fleet->members);
    mf_release(allocator, fleet->events.ring);
    mf_release(allocator, fleet->atlas.hubs);
    mf_atlas_shed(&fleet->atlas, SIZE_MAX);
    mf_lane_finder_release(&fleet->lanes, allocator);
    mf_planners_free(fleet);
    mf_scope_close(&fleet->space.scope);
    mapf_graph *graph = fleet->graph;
    mf_release(&graph->allocator, fleet);
    mapf_graph_free(graph);
}
