/* openTCS's plant models, in XML. Lengths are millimetres, and speeds millimetres a second. */
#include "formats/layouts/layouts.h"
#include "formats/roadmap/roadmap.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MILLIMETRE 0.001

typedef struct plant_reader {
    mff_roadmap map;
    mff_name_list paths;
    MFF_ARRAY(mapf_edge) path_ends; /* by path; MAPF_NO_VERTEX for one that is closed */
    double reverse_speed;           /* the least that a vehicle has, or 0 */
    double vehicle_size[2];         /* the greatest length and width */
    size_t group;                   /* the station or zone at hand */
} plant_reader;

typedef void element_reader(plant_reader *plant, const tree_node *element);

static void read_each(plant_reader *plant, const tree_node *parent, const char *tag,
                      element_reader *read)
{
    mff_reader *in = plant->map.in;
    MFF_EACH_KEY (in, key, parent) {
        if (strcmp(mff_tree_text(in->tree, key), tag) == 0) {
            read(plant, mff_tree_next(in->tree, key));
        }
    }
}

static const char *name_of(mff_reader *in, const tree_node *element)
{
    return mff_text(in, mff_need(in, element, "name"), "");
}

static double speed_of(mff_reader *in, const tree_node *value)
{
    return fabs(mff_number(in, value, 0)) * MILLIMETRE;
}

/* The lesser of two speeds, where 0 is none. */
static double slower(double a, double b)
{
    return a > 0 && b > 0 ? fmin(a, b) : fmax(a, b);
}

static void read_vehicle(plant_reader *plant, const tree_node *vehicle)
{
    mff_reader *in = plant->map.in;
    const char *name = name_of(in, vehicle);
    const tree_node *reverse_value = mff_get(in, vehicle, "maxReverseVelocity");
    double speed = speed_of(in, mff_get(in, vehicle, "maxVelocity"));
    double reverse = speed_of(in, reverse_value);
    if (plant->map.top_speed > 0 &&
        (speed != plant->map.top_speed || reverse != plant->reverse_speed)) {
        mff_warn(in, name, "all are planned for at the slowest's speed, though vehicles differ");
    }
    if (reverse_value && reverse == 0) {
        mff_warn(in, name, "paths stay open in reverse to a vehicle that cannot reverse");
    }
    if (in->options->layout.radius == 0) {
        mff_warn(in, name,
                 "unless robots are given a radius, plans ignore the size of the vehicle");
    }
    const tree_node *box = mff_get(in, vehicle, "boundingBox");
    plant->map.top_speed = slower(plant->map.top_speed, speed);
    plant->reverse_speed = slower(plant->reverse_speed, reverse);
    plant->vehicle_size[0] =
        fmax(plant->vehicle_size[0], mff_number(in, mff_get(in, box, "length"), 0));
    plant->vehicle_size[1] =
        fmax(plant->vehicle_size[1], mff_number(in, mff_get(in, box, "width"), 0));
}

static double coordinate_of(mff_reader *in, const tree_node *point, const char *key,
                            const char *older_key)
{
    const tree_node *older = mff_get(in, point, older_key);
    return mff_number(in, older ? older : mff_need(in, point, key), 0);
}

static void warn_of_point(const plant_reader *plant, const tree_node *point, const char *name)
{
    mff_reader *in = plant->map.in;
    const tree_node *room = mff_get(in, point, "maxVehicleBoundingBox");
    if (strcmp(mff_text(in, mff_get(in, point, "type"), ""), "REPORT_POSITION") == 0) {
        mff_warn(in, name, "robots may wait anywhere, even on the report position");
    }
    if (strcmp(mff_text(in, mff_get(in, point, "vehicleOrientationAngle"), "NaN"), "NaN") != 0) {
        mff_warn(in, name, "'vehicleOrientationAngle' is not honoured on the point");
    }
    if (mff_get(in, point, "vehicleEnvelope")) {
        mff_warn(in, name, "'vehicleEnvelope' is not honoured on the point");
    }
    if (mff_number(in, mff_get(in, room, "length"), INFINITY) < plant->vehicle_size[0] ||
        mff_number(in, mff_get(in, room, "width"), INFINITY) < plant->vehicle_size[1]) {
        mff_warn(in, name, "all vehicles may use a point that is too small for some");
    }
}

static void read_point(plant_reader *plant, const tree_node *point)
{
    mff_reader *in = plant->map.in;
    const char *name = name_of(in, point);
    mff_place place = {.point.x = coordinate_of(in, point, "positionX", "xPosition")};
    place.point.y = coordinate_of(in, point, "positionY", "yPosition");
    mff_add_vertex(&plant->map, point, name, place);
    warn_of_point(plant, point, name);
}

static mapf_vertex point_named(mff_reader *in, const tree_node *name)
{
    return (mapf_vertex)mff_known_name(in, name, &in->problem->vertices, "a point");
}

static void warn_of_path_property(plant_reader *plant, const tree_node *property)
{
    static const char cost[] = "tcs:routingCost";
    mff_reader *in = plant->map.in;
    const char *name = mff_text(in, mff_get(in, property, "name"), "");
    if (strncmp(name, cost, strlen(cost)) == 0) {
        mff_warn(in, plant->paths.names[plant->paths.count - 1],
                 "plans go by time alone, not by the routing cost of the path");
    }
}

static void warn_of_path(plant_reader *plant, const tree_node *path, const mff_lane *lane)
{
    mff_reader *in = plant->map.in;
    if (lane->metres > 0 && lane->metres < 0.99 * mff_metres_between(&plant->map, lane->ends)) {
        mff_warn(in, lane->name,
                 "its stated length, though below the straight line, gives the time of the path");
    }
    if (mff_get(in, path, "peripheralOperation")) {
        mff_warn(in, lane->name, "a 'peripheralOperation' takes no time in a plan, on the path");
    }
    if (mff_get(in, path, "vehicleEnvelope")) {
        mff_warn(in, lane->name, "'vehicleEnvelope' is not honoured on the path");
    }
    if (mff_number(in, mff_get(in, path, "routingCost"), 1) > 1) {
        mff_warn(in, lane->name, "plans go by time alone, not by the routing cost of the path");
    }
    read_each(plant, path, "property", warn_of_path_property);
}

/* A speed of 0 closes its direction. */
static void read_path(plant_reader *plant, const tree_node *path)
{
    mff_reader *in = plant->map.in;
    mff_lane lane = {.name = name_of(in, path)};
    mff_new_name(in, path, lane.name, &plant->paths, "path");
    lane.ends.from = point_named(in, mff_need(in, path, "sourcePoint"));
    lane.ends.to = point_named(in, mff_need(in, path, "destinationPoint"));
    lane.metres = mff_number(in, mff_get(in, path, "length"), 0) * MILLIMETRE;
    lane.speed_limit = speed_of(in, mff_need(in, path, "maxVelocity"));
    double reverse = speed_of(in, mff_get(in, path, "maxReverseVelocity"));
    bool is_open =
        !mff_truth(in, mff_get(in, path, "locked"), false) && lane.speed_limit + reverse > 0;
    mapf_edge held = is_open ? lane.ends : (mapf_edge){MAPF_NO_VERTEX, MAPF_NO_VERTEX};
    if (!mff_allocated(in, MFF_PUSH(plant->path_ends, held)) || !is_open) {
        return;
    }
    warn_of_path(plant, path, &lane);
    if (lane.speed_limit > 0) {
        mff_add_lane(&plant->map, lane);
    }
    if (reverse > 0) {
        lane.ends = (mapf_edge){lane.ends.to, lane.ends.from};
        lane.speed_limit = slower(reverse, plant->reverse_speed);
        plant->map.reverses = true;
        mff_add_lane(&plant->map, lane);
    }
}

static void read_link(plant_reader *plant, const tree_node *link)
{
    mff_reader *in = plant->map.in;
    mff_join(in, &in->problem->stations, plant->group,
             point_named(in, mff_need(in, link, "point")));
}

/* The model has no word for a charger, but the name of its location type nearly always tells. */
static mapf_station_kind kind_of_location(const char *type)
{
    for (; *type; type++) {
        if (strncasecmp(type, "charg", strlen("charg")) == 0) {
            return MAPF_STATION_CHARGER;
        }
    }
    return MAPF_STATION_WORK;
}

static void read_location(plant_reader *plant, const tree_node *location)
{
    mff_reader *in = plant->map.in;
    const char *name = name_of(in, location);
    const char *type = mff_text(in, mff_get(in, location, "type"), "");
    plant->group = mff_add_station(in, location, name, kind_of_location(type));
    if (mff_truth(in, mff_get(in, location, "locked"), false)) {
        mff_warn(in, name, "no point serves the locked location");
    } else {
        read_each(plant, location, "link", read_link);
    }
}

static void read_parking(plant_reader *plant, const tree_node *point)
{
    mff_reader *in = plant->map.in;
    mff_groups *stations = &in->problem->stations;
    const char *name = name_of(in, point);
    size_t namesake = 0;
    if (strcmp(mff_text(in, mff_get(in, point, "type"), ""), "PARK_POSITION") == 0 &&
        !mff_names_find(&stations->names, name, &namesake)) {
        mff_join(in, stations, mff_add_station(in, point, name, MAPF_STATION_PARKING),
                 point_named(in, mff_get(in, point, "name")));
    }
}

/* A zone is made of vertices, so a path stands for its ends, and a location for its points. */
static void read_member(plant_reader *plant, const tree_node *member)
{
    mff_reader *in = plant->map.in;
    mff_problem *problem = in->problem;
    const char *name = name_of(in, member);
    size_t number = 0;
    mapf_vertex ends[2];
    mapf_zone held = {ends, 0};
    if (mff_names_find(&problem->vertices, name, &number)) {
        ends[held.vertex_count++] = (mapf_vertex)number;
    } else if (mff_names_find(&plant->paths, name, &number) && number < plant->path_ends.count) {
        ends[0] = plant->path_ends.items[number].from;
        ends[1] = plant->path_ends.items[number].to;
        held.vertex_count = ends[0] == MAPF_NO_VERTEX ? 0 : 2;
    } else if (mff_names_find(&problem->stations.names, name, &number)) {
        held = problem->stations.sets[number];
    } else {
        mff_refuse(in, member, "'%.40s' is not a point, a path or a location", name);
    }
    for (size_t i = 0; i < held.vertex_count; i++) {
        mff_join(in, &problem->zones, plant->group, held.vertices[i]);
    }
}

static void read_block(plant_reader *plant, const tree_node *block)
{
    mff_reader *in = plant->map.in;
    const char *name = name_of(in, block);
    if (!mff_get(in, block, "member")) {
        return;
    }
    if (strcmp(mff_text(in, mff_get(in, block, "type"), ""), "SAME_DIRECTION_ONLY") == 0) {
        mff_warn(in, name, "only one robot at a time may enter the same-direction block");
    }
    plant->group = mff_new_name(in, block, name, &in->problem->zones.names, "block");
    read_each(plant, block, "member", read_member);
}

void mff_read_opentcs(mff_reader *in)
{
    plant_reader plant = {.map = {.in = in}};
    const tree_node *model = mff_need(in, in->tree->nodes, "model");
    in->problem->unit_metres = MILLIMETRE;
    read_each(&plant, model, "vehicle", read_vehicle);
    read_each(&plant, model, "point", read_point);
    read_each(&plant, model, "path", read_path);
    read_each(&plant, model, "location", read_location);
    read_each(&plant, model, "point", read_parking);
    mff_allocated(in, mff_groups_gather(&in->problem->stations));
    read_each(&plant, model, "block", read_block);
    mff_names_free(&plant.paths);
    free(plant.path_ends.items);
    mff_roadmap_finish_layout(&plant.map);
}
