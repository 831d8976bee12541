/* Reading a problem file: its header, types, rules, closures and agents. */
#include "formats/native/native.h"
#include "formats/native/site.h"

#include <mapf/io.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    VERSION = 1,
    MAX_TYPES = 10000,
    MAX_BAR_BYTES = 1 << 28 /* a type with bars takes a byte for every edge */
};

typedef MFF_ARRAY(mapf_vertex) vertex_list;

static void read_vertices(mff_reader *in, const tree_node *list, vertex_list *vertices)
{
    MFF_EACH (in, item, list) {
        mapf_vertex vertex = mff_read_native_vertex(in, item);
        mff_allocated(in, MFF_PUSH(*vertices, vertex));
    }
}

static mapf_edge read_ends(mff_reader *in, const tree_node *pair)
{
    if (pair->kind != NODE_LIST || pair->count != 2) {
        mff_refuse(in, pair, "expected an edge, as [from, to]");
    }
    mapf_vertex from = mff_read_native_vertex(in, mff_item(in, pair, 0));
    return (mapf_edge){from, mff_read_native_vertex(in, mff_item(in, pair, 1))};
}

static void read_header(mff_reader *in, const tree_node *root)
{
    const tree_node *format = mff_need(in, root, "format");
    const char *name = mff_text(in, format, "");
    if (strcmp(name, "mapf-problem") != 0) {
        mff_refuse(in, format, "expected 'mapf-problem', but this file is a '%.40s'", name);
    }
    const tree_node *version = mff_need(in, root, "version");
    if (mff_number(in, version, VERSION) != VERSION) {
        mff_refuse(in, version, "libmapf %s reads only version %d", mapf_version(), VERSION);
    }
    mff_warn_of_other_keys(in, root, "the problem",
                           " format version step_seconds unit_metres grid vertices edges zones "
                           "stations types rules closures reservations agents ");
    in->problem->step_seconds = mff_positive(in, mff_get(in, root, "step_seconds"), 0);
    in->problem->unit_metres = mff_positive(in, mff_get(in, root, "unit_metres"), 0);
}

/* Returns whether the type has bars. */
static bool read_type(mff_reader *in, const tree_node *type)
{
    mff_warn_of_other_keys(in, type, "a type",
                           " name turn_steps reverses pace radius barred_vertices barred_edges ");
    const char *name = mff_text(in, mff_need(in, type, "name"), "");
    mff_new_name(in, type, name, &in->problem->type_names, "type");
    mapf_robot_spec spec = {.pace = mff_whole(in, mff_get(in, type, "pace"), 1, MAPF_MAX_PACE, 1)};
    spec.turn_steps = mff_whole(in, mff_get(in, type, "turn_steps"), 0, MAPF_MAX_STEPS, 0);
    spec.reverses = mff_truth(in, mff_get(in, type, "reverses"), false);
    spec.radius = mff_number(in, mff_get(in, type, "radius"), 0);
    vertex_list vertices = {NULL, 0, 0};
    MFF_ARRAY(mapf_edge) edges = {NULL, 0, 0};
    read_vertices(in, mff_get(in, type, "barred_vertices"), &vertices);
    MFF_EACH (in, pair, mff_get(in, type, "barred_edges")) {
        mapf_edge edge = read_ends(in, pair);
        mff_allocated(in, MFF_PUSH(edges, edge));
    }
    spec.barred_vertices = vertices.items;
    spec.barred_vertex_count = vertices.count;
    spec.barred_edges = edges.items;
    spec.barred_edge_count = edges.count;
    if (mff_ok(in)) {
        mff_blame(in, type, mff_problem_add_type(in->problem, name, spec, in->options, &in->cause));
    }
    free(vertices.items);
    free(edges.items);
    return vertices.count + edges.count > 0;
}

static void read_types(mff_reader *in, const tree_node *list)
{
    const mff_problem *problem = in->problem;
    size_t edges = problem->tally.lanes + 4 * (size_t)mff_problem_is_grid(problem) *
                                              mapf_graph_vertex_count(problem->graph);
    size_t bar_bytes = 0;
    MFF_EACH (in, type, list) {
        bar_bytes += read_type(in, type) ? edges : 0;
        if (list->count > MAX_TYPES || bar_bytes > MAX_BAR_BYTES) {
            mff_fail_at(in, list, MAPF_ERROR_TOO_LARGE,
                        "the limit is %d types, and %d for those with bars times the edges",
                        MAX_TYPES, MAX_BAR_BYTES);
        }
    }
}

static const mapf_robot_type *read_type_of(mff_reader *in, const tree_node *owner)
{
    const tree_node *name = mff_get(in, owner, "type");
    return name ? mff_problem_type(in->problem,
                                   mff_known_name(in, name, &in->problem->type_names, "a type"))
                : NULL;
}

static unsigned read_rules(mff_reader *in, const tree_node *rules)
{
    static const char *const at_goal[] = {"stay", "vanish", NULL};
    mff_warn_of_other_keys(in, rules, "the rules", " no_following at_goal ");
    bool no_following = mff_truth(in, mff_get(in, rules, "no_following"), false);
    bool vanish = mff_choice(in, mff_get(in, rules, "at_goal"), at_goal, 0) == 1;
    unsigned stated =
        (no_following ? MAPF_RULE_NO_FOLLOWING : 0U) | (vanish ? MAPF_RULE_VANISH_AT_GOAL : 0U);
    return (stated & ~in->options->lifted_rules) | in->options->layout.rules;
}

static void add_closure(mff_reader *in, const tree_node *node, mff_closure closure)
{
    closure.first = mff_whole(in, mff_get(in, node, "first"), 0, MAPF_MAX_TIME, 0);
    closure.last = mff_whole(in, mff_get(in, node, "last"), 0, MAPF_MAX_TIME, MAPF_FOREVER);
    if (mff_ok(in)) {
        mff_blame(in, node, mff_problem_add_closure(in->problem, &closure, &in->cause));
    }
}

static void read_closure(mff_reader *in, const tree_node *node)
{
    mff_warn_of_other_keys(in, node, "a closure", " vertex edge first last ");
    const tree_node *vertex = mff_get(in, node, "vertex");
    const tree_node *pair = mff_get(in, node, "edge");
    if (!vertex == !pair) {
        mff_refuse(in, node, "a closure needs either a 'vertex' or an 'edge'");
        return;
    }
    mapf_edge edge =
        pair ? read_ends(in, pair) : (mapf_edge){mff_read_native_vertex(in, vertex), 0};
    mapf_vertex ends[] = {edge.from, edge.to};
    add_closure(in, node,
                (mff_closure){.kind = pair ? MFF_CLOSED_EDGE : MFF_CLOSED_VERTEX,
                              .vertices = ends,
                              .length = pair ? 2 : 1});
}

static void read_reservation(mff_reader *in, const tree_node *node)
{
    mff_warn_of_other_keys(in, node, "a reservation", " path type first last ");
    vertex_list path = {NULL, 0, 0};
    mff_item(in, mff_need(in, node, "path"), 0);
    read_vertices(in, mff_get(in, node, "path"), &path);
    add_closure(
        in, node,
        (mff_closure){MFF_RESERVED_PATH, path.items, path.count, .type = read_type_of(in, node)});
    free(path.items);
}

/* A vertex alone will do for a stop with no dwell and no heading. */
static mapf_stop read_stop(mff_reader *in, const tree_node *node, const char *owner,
                           const char *known_keys)
{
    if (!node || node->kind != NODE_MAPPING) {
        return (mapf_stop){mff_read_native_vertex(in, node), 0, MAPF_ANY_HEADING};
    }
    mff_warn_of_other_keys(in, node, owner, known_keys);
    mapf_stop stop = {.vertex = mff_read_native_vertex(in, mff_need(in, node, "at"))};
    stop.dwell = mff_whole(in, mff_get(in, node, "dwell"), 0, MAPF_MAX_STEPS, 0);
    stop.heading = mff_number(in, mff_get(in, node, "heading"), MAPF_ANY_HEADING);
    return stop;
}

static void read_stops(mff_reader *in, const tree_node *list, size_t agent)
{
    MFF_ARRAY(mapf_stop) stops = {NULL, 0, 0};
    MFF_EACH (in, node, list) {
        mapf_stop stop = read_stop(in, node, "a stop", " at dwell heading ");
        mff_allocated(in, MFF_PUSH(stops, stop));
    }
    if (stops.count > 0) {
        mff_blame(in, list,
                  mapf_instance_set_stops(in->problem->instance, agent, stops.items, stops.count,
                                          &in->cause));
    }
    free(stops.items);
}

static void read_agent(mff_reader *in, const tree_node *node)
{
    mff_problem *problem = in->problem;
    mapf_instance *instance = problem->instance;
    size_t agent = problem->agents.count;
    mff_agent_name unnamed;
    mff_warn_of_other_keys(in, node, "an agent", " name type start heading stops goal ");
    const char *name =
        mff_text(in, mff_get(in, node, "name"), mff_problem_agent_name(problem, agent, &unnamed));
    mff_new_name(in, node, name, &problem->agents, "agent");
    const mapf_robot_type *type = read_type_of(in, node);
    mapf_vertex start = mff_read_native_vertex(in, mff_need(in, node, "start"));
    double heading = mff_number(in, mff_get(in, node, "heading"), MAPF_ANY_HEADING);
    mapf_stop goal = read_stop(in, mff_need(in, node, "goal"), "a goal", " at heading ");
    mff_blame(in, node, mapf_instance_add_agent(instance, start, goal.vertex, &in->cause));
    if (type) {
        mff_blame(in, node, mapf_instance_set_type(instance, agent, type, &in->cause));
    }
    if (!isnan(heading) || !isnan(goal.heading)) {
        mff_blame(in, node,
                  mapf_instance_set_headings(instance, agent, heading, goal.heading, &in->cause));
    }
    read_stops(in, mff_get(in, node, "stops"), agent);
}

static void read_agents(mff_reader *in, const tree_node *list)
{
    size_t count = in->options->count;
    MFF_EACH (in, agent, list) {
        if (in->problem->agents.count == count) {
            return;
        }
        read_agent(in, agent);
    }
    size_t found = in->problem->agents.count;
    if (count != MAPF_ALL_AGENTS && found > 0 && count > found) {
        mff_fail_at(in, list, MAPF_ERROR_ARGUMENT,
                    "%zu agents were asked for, but the problem has only %zu", count, found);
    }
}

void mff_read_native(mff_reader *in)
{
    const tree_node *root = in->tree->nodes;
    read_header(in, root);
    mff_read_native_site(in);
    read_types(in, mff_get(in, root, "types"));
    unsigned rules = read_rules(in, mff_get(in, root, "rules"));
    mff_blame(in, NULL, mff_problem_create_instance(in->problem, rules, &in->cause));
    MFF_EACH (in, closure, mff_get(in, root, "closures")) {
        read_closure(in, closure);
    }
    MFF_EACH (in, reservation, mff_get(in, root, "reservations")) {
        read_reservation(in, reservation);
    }
    read_agents(in, mff_get(in, root, "agents"));
}
