/* Collecting a roadmap. */
#include "formats/roadmap/roadmap.h"

#include <math.h>
#include <string.h>

mapf_vertex mff_add_vertex(mff_roadmap *map, const tree_node *node, const char *name,
                           mff_place place)
{
    mff_reader *in = map->in;
    if (fabs(place.point.x) > MFF_MAX_COORDINATE || fabs(place.point.y) > MFF_MAX_COORDINATE) {
        mff_fail_at(in, node, MAPF_ERROR_TOO_LARGE,
                    "the position of '%.40s' is beyond the limit of %g", name, MFF_MAX_COORDINATE);
    }
    size_t number = mff_new_name(in, node, name, &in->problem->vertices, "vertex");
    if (mff_ok(in)) {
        mff_allocated(in, MFF_PUSH(map->places, place));
    }
    return (mapf_vertex)number;
}

mapf_vertex mff_known_vertex(mff_roadmap *map, const tree_node *node)
{
    return (mapf_vertex)mff_known_name(map->in, node, &map->in->problem->vertices, "a vertex");
}

void mff_add_lane(mff_roadmap *map, mff_lane lane)
{
    mff_tally *tally = &map->in->problem->tally;
    if (mff_ok(map->in) && mff_allocated(map->in, MFF_PUSH(map->lanes, lane))) {
        ++*(lane.is_ride ? &tally->lift_rides : &tally->lanes);
    }
}

double mff_metres_between(const mff_roadmap *map, mapf_edge ends)
{
    mapf_point from = map->places.items[ends.from].point;
    mapf_point to = map->places.items[ends.to].point;
    double x = to.x - from.x;
    double y = to.y - from.y;
    return sqrt(x * x + y * y) * map->in->problem->unit_metres;
}

bool mff_wants_part(mff_roadmap *map, const char *name, uint32_t *type)
{
    const char *wanted = map->in->options->layout.part;
    bool is_wanted = !wanted || strcmp(wanted, name) == 0;
    *type = (uint32_t)mff_name(map->in, name, is_wanted ? &map->types : &map->other_parts);
    if (map->types.count > MFF_MAX_LAYOUT_TYPES) {
        mff_fail_at(map->in, NULL, MAPF_ERROR_TOO_LARGE,
                    "there are more types than the limit of %d; read one part at a time",
                    MFF_MAX_LAYOUT_TYPES);
    }
    return is_wanted && mff_ok(map->in);
}
