/* nav2's route graphs, in GeoJSON. Coordinates are metres, whatever the file's "crs" says. */
#include "formats/layouts/layouts.h"
#include "formats/roadmap/roadmap.h"

#include <string.h>

static const char *kind_of(mff_reader *in, const tree_node *feature)
{
    return mff_text(in, mff_get(in, mff_get(in, feature, "geometry"), "type"), "");
}

static bool is_edge(const char *kind)
{
    return strcmp(kind, "LineString") == 0 || strcmp(kind, "MultiLineString") == 0;
}

static void warn_of_extras(mff_reader *in, const tree_node *properties, const char *owner,
                           const char *id)
{
    const tree_node *operations = mff_get(in, properties, "operations");
    const tree_node *metadata = mff_get(in, properties, "metadata");
    if (operations && operations->count > 0) {
        mff_warn(in, id, "'operations' take no time in a plan, on the %s", owner);
    }
    if (mff_get(in, metadata, "penalty")) {
        mff_warn(in, id, "plans go by time alone, not by the 'penalty' of the %s", owner);
    }
    if (mff_get(in, metadata, "class")) {
        mff_warn(in, id, "plans go by time alone, not by the 'class' of the %s", owner);
    }
}

static void read_node(mff_roadmap *map, const tree_node *feature, const char **frame)
{
    mff_reader *in = map->in;
    const tree_node *properties = mff_need(in, feature, "properties");
    const tree_node *coordinates = mff_need(in, mff_get(in, feature, "geometry"), "coordinates");
    const char *id = mff_text(in, mff_need(in, properties, "id"), "");
    const char *own_frame = mff_text(in, mff_get(in, properties, "frame"), *frame);
    if (*frame && own_frame && strcmp(*frame, own_frame) != 0) {
        mff_refuse(in, properties,
                   "the frame is '%.40s', but other nodes have '%.40s', and the file has no "
                   "transform between them",
                   own_frame, *frame);
    }
    *frame = own_frame;
    mff_place place = {.point.x = mff_number(in, mff_item(in, coordinates, 0), 0)};
    place.point.y = mff_number(in, mff_item(in, coordinates, 1), 0);
    mff_add_vertex(map, feature, id, place);
    warn_of_extras(in, properties, "node", id);
}

/* nav2's scorer takes it as a share, and its speed operation as a percentage. */
static double read_speed_share(mff_reader *in, const tree_node *limit, const char *id)
{
    double share = mff_number(in, limit, 0);
    if (share > 1) {
        mff_warn(in, id, "a 'speed_limit' above 1 is taken for a percentage, on the edge");
        return share < 100 ? share / 100 : 1;
    }
    return share;
}

static void read_edge(mff_roadmap *map, const tree_node *feature)
{
    mff_reader *in = map->in;
    const tree_node *properties = mff_need(in, feature, "properties");
    const tree_node *metadata = mff_get(in, properties, "metadata");
    mff_lane lane = {.name = mff_text(in, mff_get(in, properties, "id"), NULL)};
    lane.ends.from = mff_known_vertex(map, mff_need(in, properties, "startid"));
    lane.ends.to = mff_known_vertex(map, mff_need(in, properties, "endid"));
    lane.speed_limit = mff_number(in, mff_get(in, metadata, "abs_speed_limit"), 0);
    lane.speed_share = read_speed_share(in, mff_get(in, metadata, "speed_limit"), lane.name);
    lane.least_seconds = mff_number(in, mff_get(in, metadata, "abs_time_taken"), 0);
    if (mff_number(in, mff_get(in, properties, "cost"), 0) > 0) {
        mff_warn(in, lane.name, "plans go by time alone, not by the 'cost' of the edge");
    }
    warn_of_extras(in, properties, "edge", lane.name);
    mff_add_lane(map, lane);
}

void mff_read_nav2_route(mff_reader *in)
{
    mff_roadmap map = {.in = in};
    const tree_node *features = mff_need(in, in->tree->nodes, "features");
    const char *frame = NULL;
    in->problem->unit_metres = 1;
    MFF_EACH (in, feature, features) {
        const char *kind = kind_of(in, feature);
        if (strcmp(kind, "Point") == 0) {
            read_node(&map, feature, &frame);
        } else if (!is_edge(kind)) {
            mff_warn(in, kind, "a feature is left out whose geometry is no point or line");
        }
    }
    MFF_EACH (in, feature, features) {
        if (is_edge(kind_of(in, feature))) {
            read_edge(&map, feature);
        }
    }
    mff_roadmap_finish_layout(&map);
}
