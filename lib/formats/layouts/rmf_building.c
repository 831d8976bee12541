#include "formats/layouts/rmf_building.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_FIDUCIALS = 100, /* on a level: every two of them are compared */
    MAX_LIFTS = 256      /* every vertex is looked for in each */
};

#define CABIN_GAP 0.05 /* metres between a cabin and its shaft, which count as inside */

typedef MFF_ARRAY(mapf_point) point_list;

typedef struct reference_level {
    double scale;
    mff_name_list names; /* of its fiducials */
    point_list points;
} reference_level;

/* Fiducials of one name, on the reference level and on another, with y upwards. */
typedef struct matches {
    mapf_point there[MAX_FIDUCIALS];
    mapf_point here[MAX_FIDUCIALS];
    size_t count;
} matches;

mapf_point mff_rmf_point(mff_reader *in, const tree_node *list)
{
    double x = mff_number(in, mff_item(in, list, 0), 0);
    return (mapf_point){x, mff_number(in, mff_item(in, list, 1), 0)};
}

const tree_node *mff_rmf_property(mff_reader *in, const tree_node *properties, const char *key)
{
    const tree_node *value = mff_get(in, properties, key);
    return value && value->kind == NODE_LIST ? mff_item(in, value, 1) : value;
}

mapf_point mff_to_metres(const mff_storey *storey, mapf_point point)
{
    return (mapf_point){point.x * storey->x_axis.x + point.y * storey->y_axis.x + storey->shift.x,
                        point.x * storey->x_axis.y + point.y * storey->y_axis.y + storey->shift.y};
}

static mapf_point between(mapf_point from, mapf_point to)
{
    return (mapf_point){to.x - from.x, to.y - from.y};
}

static double length_of(mapf_point vector)
{
    return sqrt(vector.x * vector.x + vector.y * vector.y);
}

/* A pixel's y points down. `turn` is the image of the unit x vector. */
static mff_storey from_pixels(mapf_point turn)
{
    return (mff_storey){.x_axis = turn, .y_axis = {turn.y, -turn.x}};
}

/* The mean metres a pixel of a level's measurements, or 0 if it has none. */
static double measured_scale(mff_reader *in, const tree_node *level)
{
    point_list points = {NULL, 0, 0};
    MFF_EACH (in, vertex, mff_get(in, level, "vertices")) {
        mapf_point point = mff_rmf_point(in, vertex);
        mff_allocated(in, MFF_PUSH(points, point));
    }
    double sum = 0;
    double count = 0;
    MFF_EACH (in, measurement, mff_get(in, level, "measurements")) {
        if (points.count == 0) {
            break;
        }
        uint32_t from =
            mff_whole(in, mff_item(in, measurement, 0), 0, (uint32_t)points.count - 1, 0);
        uint32_t to = mff_whole(in, mff_item(in, measurement, 1), 0, (uint32_t)points.count - 1, 0);
        double metres =
            mff_number(in, mff_rmf_property(in, mff_item(in, measurement, 2), "distance"), 0);
        double pixels = length_of(between(points.items[from], points.items[to]));
        if (!(metres > 0 && pixels > 0)) {
            mff_refuse(in, measurement, "a measurement needs two places apart, and a 'distance'");
        }
        sum += mff_ok(in) ? metres / pixels : 0;
        count++;
    }
    free(points.items);
    return count > 0 ? sum / count : 0;
}

static double own_scale(mff_reader *in, const tree_node *level, const char *name)
{
    double scale = measured_scale(in, level);
    if (scale == 0 && mff_first(in, mff_get(in, level, "lanes"), NODE_LIST)) {
        mff_warn(in, name, "with no measurement, a pixel is taken for a metre on the level");
    }
    return scale > 0 ? scale : 1;
}

static const char *read_fiducial(mff_reader *in, const tree_node *fiducial, mapf_point *point)
{
    *point = mff_rmf_point(in, fiducial);
    point->y = -point->y;
    return mff_text(in, mff_item(in, fiducial, 2), "");
}

static void match_fiducials(mff_reader *in, const tree_node *level,
                            const reference_level *reference, matches *found)
{
    found->count = 0;
    MFF_EACH (in, fiducial, mff_get(in, level, "fiducials")) {
        mapf_point point;
        size_t number = 0;
        if (!mff_names_find(&reference->names, read_fiducial(in, fiducial, &point), &number) ||
            number >= reference->points.count) {
            continue;
        }
        if (found->count == MAX_FIDUCIALS) {
            mff_fail_at(in, fiducial, MAPF_ERROR_TOO_LARGE,
                        "the level has more fiducials than the limit of %d", MAX_FIDUCIALS);
            return;
        }
        found->there[found->count] = reference->points.items[number];
        found->here[found->count++] = point;
    }
}

/* The mean turn and stretch from here to there, over every two fiducials; 0 if none are apart. */
static mapf_point mean_turn(const matches *found)
{
    mapf_point turns = {0, 0};
    double stretches = 0;
    double pairs = 0;
    for (size_t i = 0; i < found->count; i++) {
        for (size_t j = 0; j < i; j++) {
            mapf_point there = between(found->there[i], found->there[j]);
            mapf_point here = between(found->here[i], found->here[j]);
            double product = length_of(there) * length_of(here);
            if (product > 0) {
                turns.x += (here.x * there.x + here.y * there.y) / product;
                turns.y += (here.x * there.y - here.y * there.x) / product;
                stretches += length_of(here) / length_of(there);
                pairs++;
            }
        }
    }
    double factor = length_of(turns) > 0 ? pairs / stretches / length_of(turns) : 0;
    return (mapf_point){turns.x * factor, turns.y * factor};
}

static mff_storey align(mff_reader *in, const tree_node *level, const char *name,
                        const reference_level *reference)
{
    matches found;
    match_fiducials(in, level, reference, &found);
    mapf_point turn = mean_turn(&found);
    if (!(length_of(turn) > 0)) {
        mff_warn(in, name,
                 "with fewer than two of the reference level's fiducials, nothing lines up the "
                 "level");
        return from_pixels((mapf_point){own_scale(in, level, name), 0});
    }
    double scale = reference->scale;
    mff_storey storey = from_pixels((mapf_point){turn.x * scale, turn.y * scale});
    mapf_point shift = {0, 0}; /* makes the centroids meet */
    for (size_t i = 0; i < found.count; i++) {
        mapf_point here = mff_to_metres(&storey, (mapf_point){found.here[i].x, -found.here[i].y});
        shift.x += (found.there[i].x * scale - here.x) / (double)found.count;
        shift.y += (found.there[i].y * scale - here.y) / (double)found.count;
    }
    storey.shift = shift;
    return storey;
}

static void read_reference(mff_reader *in, const tree_node *level, const char *name,
                           reference_level *reference)
{
    reference->scale = own_scale(in, level, name);
    MFF_EACH (in, fiducial, mff_get(in, level, "fiducials")) {
        mapf_point point;
        const char *label = read_fiducial(in, fiducial, &point);
        if (mff_name(in, label, &reference->names) == reference->points.count) {
            mff_allocated(in, MFF_PUSH(reference->points, point));
        }
    }
}

static void read_storeys(mff_reader *in, mff_building *building, size_t reference_number,
                         bool in_pixels)
{
    const tree_node *levels = mff_get(in, in->tree->nodes, "levels");
    const char *const *names = in->problem->levels.names;
    reference_level reference = {.scale = 1};
    if (in_pixels) {
        read_reference(in, mff_get(in, levels, names[reference_number]), names[reference_number],
                       &reference);
    }
    MFF_EACH_KEY (in, key, levels) {
        const tree_node *level = mff_tree_next(in->tree, key);
        size_t number = building->storeys.count;
        mff_storey storey = {.x_axis = {1, 0}, .y_axis = {0, 1}};
        if (in_pixels) {
            storey = number == reference_number ? from_pixels((mapf_point){reference.scale, 0})
                                                : align(in, level, names[number], &reference);
        }
        storey.elevation = mff_number(in, mff_get(in, level, "elevation"), 0);
        mff_allocated(in, MFF_PUSH(building->storeys, storey));
    }
    mff_names_free(&reference.names);
    free(reference.points.items);
}

/* The number of the level that a key names, or the fallback if it names none. */
static size_t level_named(mff_reader *in, const tree_node *owner, const char *key, size_t fallback)
{
    const tree_node *name = mff_get(in, owner, key);
    return *mff_text(in, name, "") ? mff_known_name(in, name, &in->problem->levels, "a level")
                                   : fallback;
}

static void read_lift(mff_reader *in, mff_building *building, const tree_node *key,
                      size_t reference)
{
    const tree_node *lift = mff_tree_next(in->tree, key);
    const mff_storey *storeys = building->storeys.items;
    mff_cabin cabin = {.name = mff_text(in, key, "")};
    if (!mff_first(in, mff_get(in, lift, "level_doors"), NODE_MAPPING)) {
        mff_warn(in, cabin.name, "no robot rides a lift that has no 'level_doors'");
        return;
    }
    size_t lowest = level_named(in, lift, "lowest_floor", SIZE_MAX);
    size_t highest = level_named(in, lift, "highest_floor", SIZE_MAX);
    double yaw = mff_number(in, mff_get(in, lift, "yaw"), 0);
    cabin.centre.x = mff_number(in, mff_need(in, lift, "x"), 0);
    cabin.centre.y = mff_number(in, mff_need(in, lift, "y"), 0);
    cabin.centre = mff_to_metres(&storeys[level_named(in, lift, "reference_floor_name", reference)],
                                 cabin.centre);
    cabin.across = (mapf_point){cos(yaw), sin(yaw)};
    cabin.width = mff_number(in, mff_need(in, lift, "width"), 0);
    cabin.depth = mff_number(in, mff_need(in, lift, "depth"), 0);
    cabin.lowest = lowest == SIZE_MAX ? -HUGE_VAL : storeys[lowest].elevation;
    cabin.highest = highest == SIZE_MAX ? HUGE_VAL : storeys[highest].elevation;
    if (building->cabins.count == MAX_LIFTS) {
        mff_fail_at(in, key, MAPF_ERROR_TOO_LARGE, "there are more lifts than the limit of %d",
                    MAX_LIFTS);
    }
    mff_allocated(in, MFF_PUSH(building->cabins, cabin));
}

void mff_read_building(mff_reader *in, mff_building *building)
{
    enum { PIXELS, METRES };
    static const char *const systems[] = {"reference_image", "cartesian_meters", "wgs84",
                                          "web_mercator", NULL};
    const tree_node *root = in->tree->nodes;
    const tree_node *stated = mff_get(in, root, "coordinate_system");
    size_t system = mff_choice(in, stated, systems, PIXELS);
    if (system > METRES) {
        mff_refuse(in, stated,
                   "'%s' coordinates are geographic, in degrees or projected from them, and need a "
                   "map projection; generate the nav graphs, which are in metres, and open one",
                   systems[system]);
    }
    size_t reference = level_named(in, root, "reference_level_name", 0);
    if (mff_ok(in)) {
        read_storeys(in, building, reference, system == PIXELS);
    }
    MFF_EACH_KEY (in, key, mff_get(in, root, "lifts")) {
        read_lift(in, building, key, reference);
    }
}

void mff_building_free(mff_building *building)
{
    free(building->storeys.items);
    free(building->cabins.items);
}

const char *mff_lift_at(const mff_building *building, size_t level, mapf_point point)
{
    double elevation = building->storeys.items[level].elevation;
    for (size_t i = 0; i < building->cabins.count; i++) {
        const mff_cabin *cabin = &building->cabins.items[i];
        mapf_point offset = between(cabin->centre, point);
        double across = offset.x * cabin->across.x + offset.y * cabin->across.y;
        double along = offset.y * cabin->across.x - offset.x * cabin->across.y;
        if (elevation >= cabin->lowest && elevation <= cabin->highest &&
            fabs(across) <= cabin->width / 2 + CABIN_GAP &&
            fabs(along) <= cabin->depth / 2 + CABIN_GAP) {
            return cabin->name;
        }
    }
    return NULL;
}
