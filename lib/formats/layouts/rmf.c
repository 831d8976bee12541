/*
 * Open-RMF's nav graphs, and the editor files that they are generated from. An editor file has
 * several graphs, and each holds only the vertices that its lanes use.
 */
#include "formats/layouts/layouts.h"
#include "formats/layouts/rmf_building.h"
#include "formats/roadmap/roadmap.h"

#include <stdio.h>
#include <stdlib.h>

#define LIFT_SECONDS 10 /* a ride of one level, with its doors, unless the options say */

typedef struct listed_vertex {
    const tree_node *node;
    mapf_vertex vertex; /* MAPF_NO_VERTEX until it is added */
} listed_vertex;

typedef struct rmf_reader {
    mff_roadmap map;
    bool is_editor_file;
    mff_building building;
    mff_groups lifts;
    size_t level;                    /* the one at hand */
    MFF_ARRAY(listed_vertex) listed; /* its vertices */
} rmf_reader;

/* The item of a list that may end before it. */
static const tree_node *optional_item(mff_reader *in, const tree_node *list, size_t index)
{
    return list->count > index ? mff_item(in, list, index) : NULL;
}

static const char *text_of(mff_reader *in, const tree_node *properties, const char *key)
{
    return mff_text(in, mff_rmf_property(in, properties, key), "");
}

static bool is_set(mff_reader *in, const tree_node *properties, const char *key)
{
    return mff_truth(in, mff_rmf_property(in, properties, key), false);
}

static void join_named(mff_reader *in, mff_groups *groups, const char *name, mapf_vertex vertex)
{
    if (name && *name) {
        mff_join(in, groups, mff_name(in, name, &groups->names), vertex);
    }
}

static void add_station(mff_reader *in, const tree_node *properties, mapf_vertex vertex,
                        bool is_named)
{
    bool has_work = *text_of(in, properties, "pickup_dispenser") ||
                    *text_of(in, properties, "dropoff_ingestor");
    mapf_station_kind kind = MAPF_STATION_WORK;
    if (is_set(in, properties, "is_charger")) {
        kind = MAPF_STATION_CHARGER;
    } else if (!has_work && is_set(in, properties, "is_parking_spot")) {
        kind = MAPF_STATION_PARKING;
    }
    if (mff_ok(in) && (is_named || has_work || kind != MAPF_STATION_WORK)) {
        const char *name = in->problem->vertices.names[vertex];
        mff_join(in, &in->problem->stations, mff_add_station(in, properties, name, kind), vertex);
    }
}

/* One with no name, or another's, is called after its level and its place in the list. */
static mapf_vertex add_named(rmf_reader *rmf, size_t index, const char *name, mff_place place)
{
    mff_reader *in = rmf->map.in;
    const char *level = in->problem->levels.names[rmf->level];
    char made_up[128];
    size_t namesake = 0;
    if (snprintf(made_up, sizeof made_up, "%s#%zu", level, index) >= (int)sizeof made_up) {
        (void)snprintf(made_up, sizeof made_up, "%zu#%zu", rmf->level, index);
    }
    bool is_taken = *name && mff_names_find(&in->problem->vertices, name, &namesake);
    if (is_taken) {
        mff_warn(in, name, "only the first vertex keeps a name that several have");
    }
    return mff_add_vertex(&rmf->map, rmf->listed.items[index].node,
                          *name && !is_taken ? name : made_up, place);
}

static mapf_vertex add_vertex(rmf_reader *rmf, size_t index)
{
    mff_reader *in = rmf->map.in;
    const tree_node *node = rmf->listed.items[index].node;
    const tree_node *properties = optional_item(in, node, rmf->is_editor_file ? 4 : 2);
    mff_place place = {.point = mff_rmf_point(in, node), .level = (int32_t)rmf->level};
    const char *name = text_of(in, properties, "name");
    const char *lift = text_of(in, properties, "lift");
    if (rmf->is_editor_file) {
        name = mff_text(in, optional_item(in, node, 3), "");
        place.point = mff_to_metres(&rmf->building.storeys.items[rmf->level], place.point);
        lift = mff_lift_at(&rmf->building, rmf->level, place.point);
    }
    mapf_vertex vertex = add_named(rmf, index, name, place);
    join_named(in, &in->problem->zones, text_of(in, properties, "mutex"), vertex);
    join_named(in, &in->problem->zones, lift, vertex);
    join_named(in, &rmf->lifts, lift, vertex);
    bool is_passed = is_set(in, properties, "is_passthrough_point");
    add_station(in, properties, vertex, *name && !is_passed && !(lift && *lift));
    if (is_passed && mff_ok(in)) {
        mff_warn(in, in->problem->vertices.names[vertex],
                 "robots may wait anywhere, even on the pass-through point");
    }
    if (*text_of(in, properties, "dock_name")) {
        mff_warn(in, text_of(in, properties, "dock_name"), "plans give no time to the dock");
    }
    return vertex;
}

static mapf_vertex read_end(rmf_reader *rmf, const tree_node *number, uint32_t type)
{
    mff_reader *in = rmf->map.in;
    size_t index = mff_whole(in, number, 0, UINT32_MAX, 0);
    if (index >= rmf->listed.count) {
        mff_refuse(in, number, "there is no vertex %zu: the level has %zu", index,
                   rmf->listed.count);
        return 0;
    }
    listed_vertex *listed = &rmf->listed.items[index];
    listed->vertex = listed->vertex == MAPF_NO_VERTEX ? add_vertex(rmf, index) : listed->vertex;
    if (mff_ok(in)) {
        rmf->map.places.items[listed->vertex].users |= (mff_type_set)1 << type;
    }
    return listed->vertex;
}

static void warn_of_lane(mff_reader *in, const tree_node *properties, mapf_edge ends)
{
    static const char *const delays[][2] = {
        {"door_name", "door"}, {"dock_name", "dock"}, {"demo_mock_lift_name", "mock lift"}};
    for (size_t i = 0; i < COUNT_OF(delays); i++) {
        const char *name = text_of(in, properties, delays[i][0]);
        if (*name) {
            mff_warn(in, name, "plans give no time to the %s", delays[i][1]);
        }
    }
    if ((*text_of(in, properties, "orientation") ||
         *text_of(in, properties, "orientation_constraint")) &&
        mff_ok(in)) {
        mff_warn(in, in->problem->vertices.names[ends.from],
                 "robots may face either way, despite its orientation, on the lane from");
    }
}

/* A zone is made of vertices, so a lane's mutex group takes both its ends. */
static void read_lane(rmf_reader *rmf, const tree_node *node)
{
    mff_reader *in = rmf->map.in;
    const tree_node *properties = optional_item(in, node, 2);
    const char *graph = mff_text(in, mff_rmf_property(in, properties, "graph_idx"), "0");
    mff_lane lane = {.type = 0};
    if (rmf->is_editor_file && !mff_wants_part(&rmf->map, graph, &lane.type)) {
        return;
    }
    lane.ends.from = read_end(rmf, mff_item(in, node, 0), lane.type);
    lane.ends.to = read_end(rmf, mff_item(in, node, 1), lane.type);
    lane.speed_limit = mff_number(in, mff_rmf_property(in, properties, "speed_limit"), 0);
    join_named(in, &in->problem->zones, text_of(in, properties, "mutex"), lane.ends.from);
    join_named(in, &in->problem->zones, text_of(in, properties, "mutex"), lane.ends.to);
    warn_of_lane(in, properties, lane.ends);
    mff_add_lane(&rmf->map, lane);
    if (rmf->is_editor_file && is_set(in, properties, "bidirectional")) {
        lane.ends = (mapf_edge){lane.ends.to, lane.ends.from};
        mff_add_lane(&rmf->map, lane);
    }
}

static void read_level(rmf_reader *rmf, const tree_node *level)
{
    mff_reader *in = rmf->map.in;
    rmf->listed.count = 0;
    MFF_EACH (in, node, mff_get(in, level, "vertices")) {
        if (mff_allocated(in, MFF_PUSH(rmf->listed, (listed_vertex){node, MAPF_NO_VERTEX})) &&
            !rmf->is_editor_file) {
            rmf->listed.items[rmf->listed.count - 1].vertex =
                add_vertex(rmf, rmf->listed.count - 1);
        }
    }
    MFF_EACH (in, lane, mff_get(in, level, "lanes")) {
        read_lane(rmf, lane);
    }
    MFF_EACH (in, door, mff_get(in, level, "doors")) {
        mff_warn(in, text_of(in, optional_item(in, door, 2), "name"),
                 "plans give no time to the door");
    }
}

/* Each of a lift's vertices that a type uses is joined to the next, in the order of the file. */
static void add_rides(rmf_reader *rmf, mapf_zone stops, uint32_t type)
{
    const mff_place *places = rmf->map.places.items;
    double seconds = rmf->map.in->options->layout.lift_seconds;
    mff_lane ride = {.ends.to = MAPF_NO_VERTEX, .type = type, .is_ride = true};
    for (size_t i = 0; i < stops.vertex_count; i++) {
        if (rmf->is_editor_file && !(places[stops.vertices[i]].users >> type & 1)) {
            continue;
        }
        mapf_edge up = {ride.ends.to, stops.vertices[i]};
        if (up.from != MAPF_NO_VERTEX) {
            bool climbs = places[up.from].level != places[up.to].level;
            ride.least_seconds = climbs * (seconds > 0 ? seconds : LIFT_SECONDS);
            ride.ends = (mapf_edge){up.to, up.from};
            mff_add_lane(&rmf->map, ride);
            ride.ends = up;
            mff_add_lane(&rmf->map, ride);
        }
        ride.ends.to = up.to;
    }
}

static void join_lifts(rmf_reader *rmf)
{
    size_t types = rmf->is_editor_file ? rmf->map.types.count : 1;
    mff_allocated(rmf->map.in, mff_groups_gather(&rmf->lifts));
    for (size_t lift = 0; lift < rmf->lifts.names.count && mff_ok(rmf->map.in); lift++) {
        for (uint32_t type = 0; type < types; type++) {
            add_rides(rmf, rmf->lifts.sets[lift], type);
        }
    }
}

/* A nav graph's vertex is [x, y, properties], and an editor's is [x, y, z, name, properties]. */
static bool is_editor_file(mff_reader *in, const tree_node *levels)
{
    MFF_EACH_KEY (in, key, levels) {
        const tree_node *vertices = mff_get(in, mff_tree_next(in->tree, key), "vertices");
        const tree_node *first = mff_first(in, vertices, NODE_LIST);
        if (first) {
            return first->count > 3;
        }
    }
    return false;
}

void mff_read_rmf(mff_reader *in)
{
    const tree_node *levels = mff_need(in, in->tree->nodes, "levels");
    rmf_reader rmf = {.map = {.in = in}, .is_editor_file = is_editor_file(in, levels)};
    in->problem->format = rmf.is_editor_file ? "rmf_building" : "rmf_nav";
    in->problem->unit_metres = 1;
    MFF_EACH_KEY (in, key, levels) {
        mff_new_name(in, key, mff_text(in, key, ""), &in->problem->levels, "level");
    }
    if (rmf.is_editor_file) {
        mff_read_building(in, &rmf.building);
    }
    MFF_EACH_KEY (in, key, levels) {
        read_level(&rmf, mff_tree_next(in->tree, key));
        rmf.level++;
    }
    join_lifts(&rmf);
    if (rmf.map.types.count > 1 && in->options->layout.radius == 0) {
        mff_warn(in, NULL,
                 "unless robots are given a radius, those of different graphs are kept apart only "
                 "where the graphs share a vertex");
    }
    mff_building_free(&rmf.building);
    mff_groups_free(&rmf.lifts);
    free(rmf.listed.items);
    mff_roadmap_finish_layout(&rmf.map);
}
