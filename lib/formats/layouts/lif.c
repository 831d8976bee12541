/* VDMA's Layout Interchange Format. A vehicle type may use only what has an entry for it. */
#include "formats/layouts/layouts.h"
#include "formats/layouts/nurbs.h"
#include "formats/roadmap/roadmap.h"

#include <math.h>
#include <string.h>

typedef struct lif_reader {
    mff_roadmap map;
    mff_name_list left_out; /* the nodes that only other parts may use */
} lif_reader;

/* What an entry may ask that a plan does not honour. */
typedef struct demand {
    const char *key;
    const char *harmless; /* a value that asks for nothing, or NULL */
} demand;

static const demand node_demands[] = {{"theta", NULL}, {"actions", NULL}, {NULL, NULL}};

static const demand edge_demands[] = {
    {"vehicleOrientation", NULL},
    {"vehicleOrientations", NULL},
    {"rotationAtStartNodeAllowed", "BOTH"},
    {"rotationAtEndNodeAllowed", "BOTH"},
    {"maxRotationSpeed", NULL},
    {"minHeight", NULL},
    {"maxHeight", NULL},
    {"actions", NULL},
    {NULL, NULL},
};

static void warn_of_demands(mff_reader *in, const tree_node *entry, const demand *demands,
                            const char *owner, const char *id)
{
    for (const demand *asked = demands; asked->key; asked++) {
        const tree_node *value = mff_get(in, entry, asked->key);
        if (value && (value->kind != NODE_LIST || value->count > 0) &&
            (!asked->harmless || strcmp(mff_tree_text(in->tree, value), asked->harmless) != 0)) {
            mff_warn(in, id, "'%s' is not honoured on the %s", asked->key, owner);
        }
    }
}

static mff_type_set read_node_entries(mff_roadmap *map, const tree_node *node, const char *id)
{
    mff_reader *in = map->in;
    const tree_node *entries = mff_get(in, node, "vehicleTypeNodeProperties");
    mff_type_set users = 0;
    if (!mff_first(in, entries, NODE_LIST)) {
        mff_warn(in, id, "no vehicle may use a node with no 'vehicleTypeNodeProperties'");
    }
    MFF_EACH (in, entry, entries) {
        uint32_t type = 0;
        if (mff_wants_part(map, mff_text(in, mff_need(in, entry, "vehicleTypeId"), ""), &type)) {
            users |= (mff_type_set)1 << type;
            warn_of_demands(in, entry, node_demands, "node", id);
            mff_warn_of_other_keys(in, entry, "a node's properties",
                                   " vehicleTypeId theta actions ");
        }
    }
    return users;
}

static void read_node(lif_reader *lif, const tree_node *node, const char *layouts_level)
{
    mff_reader *in = lif->map.in;
    const char *id = mff_text(in, mff_need(in, node, "nodeId"), "");
    mff_warn_of_other_keys(in, node, "a node",
                           " nodeId nodePosition mapId vehicleTypeNodeProperties nodeName "
                           "nodeDescription ");
    mff_place place = {.users = read_node_entries(&lif->map, node, id)};
    if (!place.users && in->options->layout.part) {
        mff_new_name(in, node, id, &lif->left_out, "node");
        return;
    }
    const tree_node *position = mff_need(in, node, "nodePosition");
    const char *level = mff_text(in, mff_get(in, node, "mapId"), "");
    place.point.x = mff_number(in, mff_need(in, position, "x"), 0);
    place.point.y = mff_number(in, mff_need(in, position, "y"), 0);
    place.level = (int32_t)mff_name(in, *level ? level : layouts_level, &in->problem->levels);
    mff_add_vertex(&lif->map, node, id, place);
}

static void read_nodes(lif_reader *lif, const tree_node *layout)
{
    mff_reader *in = lif->map.in;
    const char *level = mff_text(in, mff_get(in, layout, "layoutLevelId"), "");
    level = *level ? level : mff_text(in, mff_get(in, layout, "layoutId"), "0");
    mff_warn_of_other_keys(in, layout, "a layout",
                           " layoutId layoutName layoutVersion layoutLevelId layoutDescription "
                           "nodes edges stations ");
    MFF_EACH (in, node, mff_get(in, layout, "nodes")) {
        read_node(lif, node, level);
    }
}

/* Returns MAPF_NO_VERTEX for a node that was left out. */
static mapf_vertex find_node(lif_reader *lif, const tree_node *id)
{
    mff_reader *in = lif->map.in;
    size_t number = 0;
    return mff_names_find(&lif->left_out, mff_text(in, id, ""), &number)
               ? MAPF_NO_VERTEX
               : (mapf_vertex)mff_known_name(in, id, &in->problem->vertices, "a node");
}

static bool admits(const mff_roadmap *map, mapf_vertex vertex, uint32_t type)
{
    return vertex != MAPF_NO_VERTEX && map->places.items[vertex].users >> type & 1;
}

static void warn_of_load(mff_reader *in, const tree_node *restriction, const char *id)
{
    if (!mff_truth(in, mff_get(in, restriction, "loaded"), true) ||
        !mff_truth(in, mff_get(in, restriction, "unloaded"), true) ||
        mff_first(in, mff_get(in, restriction, "loadSetNames"), NODE_LIST)) {
        mff_warn(in, id, "'loadRestriction' is not honoured: any load may take the edge");
    }
}

static void follow_trajectory(mff_roadmap *map, const tree_node *trajectory, mff_lane *lane)
{
    double metres = mff_trajectory_metres(map->in, trajectory, lane->name);
    double straight = mff_metres_between(map, lane->ends);
    if (metres > 0 && metres < 0.999 * straight) {
        mff_warn(map->in, lane->name,
                 "a trajectory is ignored that is too short to join the nodes of the edge");
    } else if (metres > 1.001 * straight) {
        lane->metres = metres;
        lane->keeps_whole = true;
        mff_warn(map->in, lane->name,
                 "a curved trajectory gives the time, but turns and the room that robots take "
                 "follow the straight line of the edge");
    }
}

static void read_edge_entry(mff_roadmap *map, const tree_node *entry, mff_lane lane)
{
    mff_reader *in = map->in;
    const tree_node *speed = mff_get(in, entry, "maxSpeed");
    const tree_node *trajectory = mff_get(in, entry, "trajectory");
    lane.speed_limit = mff_number(in, speed, 0);
    if (speed && lane.speed_limit <= 0) {
        mff_warn(in, lane.name, "a 'maxSpeed' of 0 or less is taken for no limit on the edge");
    }
    if (trajectory) {
        follow_trajectory(map, trajectory, &lane);
    }
    if (map->places.items[lane.ends.from].level != map->places.items[lane.ends.to].level) {
        mff_warn(in, lane.name, "only its length in x and y times an edge between two maps");
    }
    warn_of_load(in, mff_get(in, entry, "loadRestriction"), lane.name);
    warn_of_demands(in, entry, edge_demands, "edge", lane.name);
    mff_warn_of_other_keys(in, entry, "an edge's properties",
                           " vehicleTypeId rotationAllowed maxSpeed vehicleOrientation "
                           "vehicleOrientations orientationType rotationAtStartNodeAllowed "
                           "rotationAtEndNodeAllowed maxRotationSpeed minHeight maxHeight "
                           "loadRestriction actions trajectory reentryAllowed ");
    mff_add_lane(map, lane);
}

static void read_edge(lif_reader *lif, const tree_node *edge)
{
    mff_roadmap *map = &lif->map;
    mff_reader *in = map->in;
    mff_lane lane = {.name = mff_text(in, mff_need(in, edge, "edgeId"), "")};
    lane.ends.from = find_node(lif, mff_need(in, edge, "startNodeId"));
    lane.ends.to = find_node(lif, mff_need(in, edge, "endNodeId"));
    mff_warn_of_other_keys(in, edge, "an edge",
                           " edgeId startNodeId endNodeId vehicleTypeEdgeProperties edgeName "
                           "edgeDescription ");
    const tree_node *entries = mff_get(in, edge, "vehicleTypeEdgeProperties");
    if (!mff_first(in, entries, NODE_LIST)) {
        mff_warn(in, lane.name, "no vehicle may use an edge with no 'vehicleTypeEdgeProperties'");
    }
    MFF_EACH (in, entry, entries) {
        const char *type = mff_text(in, mff_need(in, entry, "vehicleTypeId"), "");
        if (!mff_wants_part(map, type, &lane.type)) {
            continue;
        }
        if (admits(map, lane.ends.from, lane.type) && admits(map, lane.ends.to, lane.type)) {
            read_edge_entry(map, entry, lane);
        } else {
            mff_warn(in, lane.name, "'%.40s' may not use one of the nodes of its edge", type);
        }
    }
}

/* A station that only other parts can serve is left out. */
static void read_station(lif_reader *lif, const tree_node *station)
{
    mff_reader *in = lif->map.in;
    const tree_node *ids = mff_get(in, station, "interactionNodeIds");
    bool is_served = !mff_first(in, ids, NODE_LIST);
    MFF_EACH (in, id, ids) {
        is_served |= find_node(lif, id) != MAPF_NO_VERTEX;
    }
    const char *name = mff_text(in, mff_need(in, station, "stationId"), "");
    size_t number = is_served ? mff_add_station(in, station, name, MAPF_STATION_WORK) : 0;
    MFF_EACH (in, id, ids) {
        mapf_vertex vertex = find_node(lif, id);
        if (vertex != MAPF_NO_VERTEX) {
            mff_join(in, &in->problem->stations, number, vertex);
        }
    }
}

void mff_read_lif(mff_reader *in)
{
    lif_reader lif = {.map = {.in = in}};
    const tree_node *layouts = mff_need(in, in->tree->nodes, "layouts");
    in->problem->unit_metres = 1;
    /* An edge may end in a later layout. */
    MFF_EACH (in, layout, layouts) {
        read_nodes(&lif, layout);
    }
    MFF_EACH (in, layout, layouts) {
        MFF_EACH (in, edge, mff_get(in, layout, "edges")) {
            read_edge(&lif, edge);
        }
        MFF_EACH (in, station, mff_get(in, layout, "stations")) {
            read_station(&lif, station);
        }
    }
    mff_names_free(&lif.left_out);
    mff_roadmap_finish_layout(&lif.map);
}
