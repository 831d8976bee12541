#include "formats/vda5050/route.h"

#include "formats/failure.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>

#define SAME_HEADING_DEGREES 1e-3

mapf_status mff_route_init(mff_route *route, mff_route_end end, bool is_released, mapf_error *error)
{
    *route = (mff_route){json_array(), json_array(), end, is_released};
    if (!route->nodes || !route->edges) {
        mff_route_free(route);
        return mff_fail_no_memory(error);
    }
    return MAPF_OK;
}

void mff_route_free(mff_route *route)
{
    json_decref(route->nodes);
    json_decref(route->edges);
    route->nodes = route->edges = NULL;
}

/* Returns `object` with one more member. It takes both over, and NULL stands for no memory. */
static json_t *with(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new_nocheck(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

static json_t *map_id_of(const mff_dialect *dialect, mapf_vertex vertex)
{
    int32_t level = mapf_graph_level(mapf_layout_graph(dialect->layout), vertex);
    const char *name = mapf_layout_name(dialect->layout, MAPF_NAME_LEVEL, (size_t)level);
    return dialect->map_id ? json_incref(dialect->map_id)
                           : json_string(name && *name ? name : "map");
}

static json_t *deviation_of(const mff_dialect *dialect)
{
    double metres = dialect->options.deviation;
    return dialect->options.version == MAPF_VDA5050_2_1
               ? json_real(metres)
               : json_pack("{sfsfsf}", "a", metres, "b", metres, "theta", 0.0);
}

static json_t *position_of(const mff_dialect *dialect, mapf_vertex vertex, mapf_point metres,
                           double heading)
{
    json_t *position = json_pack("{sfsf}", "x", metres.x, "y", metres.y);
    position = with(position, "mapId", map_id_of(dialect, vertex));
    if (!isnan(heading)) {
        double theta = remainder(heading, 360) * MFF_RADIANS_PER_DEGREE;
        position = with(position, "theta", json_real(theta));
    }
    if (dialect->options.deviation > 0) {
        position = with(position, "allowedDeviationXY", deviation_of(dialect));
    }
    return position;
}

/* A layout with no unit has no metres to give, and its robots must know the nodes by name. */
static json_t *node_of(const mff_route *route, const mff_dialect *dialect, mff_route_end at,
                       double heading)
{
    mff_cell_name name;
    json_t *node =
        json_pack("{sssIsbs[]}", "nodeId", mff_node_id(dialect, at.vertex, &name), "sequenceId",
                  (json_int_t)at.sequence, "released", (int)route->is_released, "actions");
    double unit = mapf_layout_unit_metres(dialect->layout);
    mapf_point point = mapf_graph_position(mapf_layout_graph(dialect->layout), at.vertex);
    mapf_point metres = {point.x * unit, point.y * unit};
    if (unit > 0 && isfinite(metres.x) && isfinite(metres.y)) {
        node = with(node, "nodePosition", position_of(dialect, at.vertex, metres, heading));
    }
    return node;
}

static json_t *edge_of(const mff_route *route, const mff_dialect *dialect,
                       const mapf_action *action)
{
    mff_cell_name names[2];
    const char *from = mff_node_id(dialect, action->from, &names[0]);
    const char *to = mff_node_id(dialect, action->to, &names[1]);
    const char *id = mapf_layout_edge_name(dialect->layout, action->from, action->to);
    json_t *edge =
        with(json_object(), "edgeId", id ? json_string(id) : json_pack("s++", from, "--", to));
    edge = with(edge, "sequenceId", json_integer((json_int_t)route->end.sequence + 1));
    edge = with(edge, "released", json_boolean(route->is_released));
    if (dialect->options.version == MAPF_VDA5050_2_1) {
        edge = with(with(edge, "startNodeId", json_string(from)), "endNodeId", json_string(to));
    }
    if (action->backwards) {
        edge = with(edge, "orientation", json_real(180 * MFF_RADIANS_PER_DEGREE));
        edge = with(edge, "orientationType", json_string("TANGENTIAL"));
    }
    return with(edge, "actions", json_array());
}

static mapf_status ask_for_details(const mff_dialect *dialect, const mapf_action *action,
                                   json_t **details, mapf_error *error)
{
    const mapf_vda5050_options *options = &dialect->options;
    bool is_dwell = action->kind == MAPF_ACTION_DWELL;
    bool asks = options->details && (is_dwell || action->kind == MAPF_ACTION_DRIVE);
    const char *text = asks ? options->details(options->user, action) : NULL;
    errno = 0;
    *details = text ? json_loads(text, JSON_REJECT_DUPLICATES, NULL) : NULL;
    if (!text || (is_dwell ? json_is_string(json_object_get(*details, "actionType"))
                           : json_is_object(*details))) {
        return MAPF_OK;
    }
    if (!*details && errno == ENOMEM) {
        return mff_fail_no_memory(error);
    }
    return mff_fail(error, MAPF_ERROR_ARGUMENT, "the details of a %s must be a JSON object%s: %s",
                    is_dwell ? "dwell" : "drive", is_dwell ? " with an actionType" : "", text);
}

/* The action blocks, since the robot holds only this vertex until it is done. */
static json_t *with_action(json_t *node, json_t *details, mff_action_id id)
{
    json_t *action = with(json_incref(details), "actionId", json_string(id.text));
    action = with(action, "blockingType", json_string("HARD"));
    if (json_array_append_new(json_object_get(node, "actions"), action) != 0) {
        json_decref(node);
        return NULL;
    }
    return node;
}

/* The host may add to an edge, but not change what the order rests on. */
static json_t *with_members(json_t *edge, json_t *details)
{
    json_t *actions = json_object_get(details, "actions");
    edge = actions ? with(edge, "actions", json_incref(actions)) : edge;
    for (void *at = json_object_iter(details); at; at = json_object_iter_next(details, at)) {
        const char *key = json_object_iter_key(at);
        if (!json_object_get(edge, key)) {
            edge = with(edge, key, json_incref(json_object_iter_value(at)));
        }
    }
    return edge;
}

static mapf_status append(mff_route *route, json_t *edge, json_t *node, mapf_error *error)
{
    size_t edge_count = json_array_size(route->edges);
    bool fits =
        json_array_append(route->edges, edge) == 0 && json_array_append(route->nodes, node) == 0;
    if (!fits) {
        (void)json_array_remove(route->edges, edge_count);
    }
    json_decref(edge);
    json_decref(node);
    return fits ? MAPF_OK : mff_fail_no_memory(error);
}

/* The way that a robot must be told to face; any, if it will face that way by itself. */
static double heading_to_ask(const mff_route *route, const mapf_action *action, bool is_final)
{
    bool matters =
        action->kind == MAPF_ACTION_DWELL || (action->kind == MAPF_ACTION_TURN && is_final);
    bool is_so = fabs(remainder(action->heading - route->end.heading, 360)) < SAME_HEADING_DEGREES;
    return matters && !is_so ? action->heading : MAPF_ANY_HEADING;
}

/*
 * A released node cannot be changed. So a stop is a node of its own on the same spot, which is the
 * standard's way to give a robot something to do on its decision point.
 */
mapf_status mff_route_add(mff_route *route, const mff_dialect *dialect, const mff_order_id *order,
                          const mapf_action *action, bool is_final, mapf_error *error)
{
    json_t *details = NULL;
    mapf_status status = ask_for_details(dialect, action, &details, error);
    bool is_drive = action->kind == MAPF_ACTION_DRIVE;
    double heading = heading_to_ask(route, action, is_final);
    if (status == MAPF_OK && (is_drive || details || !isnan(heading))) {
        mff_route_end end = {action->to, route->end.sequence + 2, action->heading,
                             details && !is_drive};
        json_t *edge = edge_of(route, dialect, action);
        json_t *node = node_of(route, dialect, end, heading);
        if (end.has_action) {
            node = with_action(node, details, mff_action_id_of(order, end.sequence));
        } else if (details) {
            edge = with_members(edge, details);
        }
        status = append(route, edge, node, error);
        route->end = status == MAPF_OK ? end : route->end;
    }
    json_decref(details);
    return status;
}

mapf_status mff_route_add_start(mff_route *route, const mff_dialect *dialect, mapf_error *error)
{
    json_t *node = node_of(route, dialect, route->end, MAPF_ANY_HEADING);
    return json_array_append_new(route->nodes, node) == 0 ? MAPF_OK : mff_fail_no_memory(error);
}

void mff_route_keep_last(mff_route *route)
{
    (void)json_array_clear(route->edges);
    while (json_array_size(route->nodes) > 1) {
        (void)json_array_remove(route->nodes, 0);
    }
}

mff_action_id mff_action_id_of(const mff_order_id *order, uint32_t sequence)
{
    mff_action_id id;
    (void)snprintf(id.text, sizeof id.text, "%s.%u", order->text, (unsigned)sequence);
    return id;
}
