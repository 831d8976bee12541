/* Writing a problem file. What has its default value is left out. */
#include "formats/native/json_out.h"
#include "formats/native/native.h"
#include "formats/native/site.h"

#include <math.h>
#include <stdlib.h>

typedef struct writer {
    mff_json_out json;
    const mff_problem *problem;
} writer;

static void set_text(writer *out, json_t *object, const char *key, const char *text)
{
    if (text) {
        mff_set(&out->json, object, key, json_string(text));
    }
}

static void set_number(writer *out, json_t *object, const char *key, double number, double usual)
{
    if (number != usual && !isnan(number)) {
        mff_set(&out->json, object, key, mff_json_number(number));
    }
}

static void set_vertex(writer *out, json_t *object, const char *key, mapf_vertex vertex)
{
    mff_set(&out->json, object, key, mff_json_vertex(out->problem, vertex));
}

static void set_vertices(writer *out, json_t *object, const char *key, const mapf_vertex *vertices,
                         size_t count)
{
    mff_set(&out->json, object, key, mff_json_vertices(&out->json, out->problem, vertices, count));
}

static void put_grid(writer *out)
{
    const mapf_graph *grid = out->problem->graph;
    uint32_t width = mapf_graph_width(grid);
    char *row = malloc(width);
    out->json.failed |= !row;
    mff_begin_list(&out->json, "grid", true);
    for (uint32_t y = 0; row && y < mapf_graph_height(grid); y++) {
        for (uint32_t x = 0; x < width; x++) {
            row[x] = mapf_graph_vertex_at(grid, x, y) == MAPF_NO_VERTEX ? '@' : '.';
        }
        mff_put_item(&out->json, json_stringn(row, width));
    }
    free(row);
}

static void put_vertex(writer *out, mapf_vertex vertex)
{
    const mff_problem *problem = out->problem;
    mapf_point point = mapf_graph_position(problem->graph, vertex);
    mff_json_out *json = &out->json;
    mff_begin_item(json);
    mff_put_text(json, "{\"name\":", problem->vertices.names[vertex]);
    if (!isnan(point.x)) {
        mff_put_number(json, ",\"x\":", point.x);
        mff_put_number(json, ",\"y\":", point.y);
    }
    if (problem->levels.count > 0) {
        mff_put_text(
            json, ",\"level\":", problem->levels.names[mapf_graph_level(problem->graph, vertex)]);
    }
    (void)putc('}', json->out);
}

static void put_edge(writer *out, mapf_vertex from, mapf_vertex to)
{
    const mff_problem *problem = out->problem;
    const char *name = mff_problem_edge_name(problem, (mapf_edge){from, to});
    uint32_t steps = mapf_graph_steps(problem->graph, from, to);
    bool is_two_way = steps == mapf_graph_steps(problem->graph, to, from) && !name &&
                      !mff_problem_edge_name(problem, (mapf_edge){to, from});
    if (is_two_way && to < from) {
        return;
    }
    mff_json_out *json = &out->json;
    mff_begin_item(json);
    if (name) {
        mff_put_text(json, "{\"name\":", name);
    }
    mff_put_text(json, name ? ",\"from\":" : "{\"from\":", problem->vertices.names[from]);
    mff_put_text(json, ",\"to\":", problem->vertices.names[to]);
    if (steps > 1) {
        mff_put_number(json, ",\"steps\":", steps);
    }
    (void)fputs(is_two_way ? ",\"two_way\":true}" : "}", json->out);
}

static void put_roadmap(writer *out)
{
    const mapf_graph *graph = out->problem->graph;
    mff_begin_list(&out->json, "vertices", true);
    for (mapf_vertex vertex = 0; vertex < mapf_graph_vertex_count(graph); vertex++) {
        put_vertex(out, vertex);
    }
    mff_begin_list(&out->json, "edges", true);
    for (mapf_vertex from = 0; from < mapf_graph_vertex_count(graph); from++) {
        size_t count = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &count);
        for (size_t i = 0; i < count; i++) {
            put_edge(out, from, next[i]);
        }
    }
}

static void put_groups(writer *out, const char *key, const mff_groups *groups,
                       const mapf_station_kind *kinds)
{
    mff_begin_list(&out->json, key, false);
    for (size_t i = 0; i < groups->names.count; i++) {
        json_t *item = json_object();
        set_text(out, item, "name", groups->names.names[i]);
        set_text(out, item, "kind", kinds && kinds[i] ? mff_station_kind_names[kinds[i]] : NULL);
        set_vertices(out, item, "vertices", groups->sets[i].vertices, groups->sets[i].vertex_count);
        mff_put_item(&out->json, item);
    }
}

static json_t *barred_edges_of(writer *out, const mapf_robot_spec *spec)
{
    json_t *list = json_array();
    for (size_t i = 0; i < spec->barred_edge_count; i++) {
        mapf_vertex ends[] = {spec->barred_edges[i].from, spec->barred_edges[i].to};
        mff_append(&out->json, list, mff_json_vertices(&out->json, out->problem, ends, 2));
    }
    return list;
}

static void put_type(writer *out, const char *name, const mapf_robot_spec *spec)
{
    json_t *item = json_object();
    set_text(out, item, "name", name);
    set_number(out, item, "pace", spec->pace, 1);
    set_number(out, item, "turn_steps", spec->turn_steps, 0);
    set_number(out, item, "radius", spec->radius, 0);
    if (spec->reverses) {
        mff_set(&out->json, item, "reverses", json_true());
    }
    if (spec->barred_vertex_count > 0) {
        set_vertices(out, item, "barred_vertices", spec->barred_vertices,
                     spec->barred_vertex_count);
    }
    if (spec->barred_edge_count > 0) {
        mff_set(&out->json, item, "barred_edges", barred_edges_of(out, spec));
    }
    mff_put_item(&out->json, item);
}

static void put_closure(writer *out, const mff_closure *closure)
{
    json_t *item = json_object();
    if (closure->kind == MFF_CLOSED_VERTEX) {
        set_vertex(out, item, "vertex", closure->vertices[0]);
    } else {
        set_vertices(out, item, closure->kind == MFF_CLOSED_EDGE ? "edge" : "path",
                     closure->vertices, closure->length);
    }
    set_text(out, item, "type", mff_problem_type_name(out->problem, closure->type));
    set_number(out, item, "first", closure->first, 0);
    set_number(out, item, "last", closure->last, MAPF_FOREVER);
    mff_put_item(&out->json, item);
}

static void put_closures(writer *out, const char *key, bool paths)
{
    mff_begin_list(&out->json, key, false);
    for (size_t i = 0; i < out->problem->closures.count; i++) {
        const mff_closure *closure = &out->problem->closures.items[i];
        if ((closure->kind == MFF_RESERVED_PATH) == paths) {
            put_closure(out, closure);
        }
    }
}

static json_t *stop_of(writer *out, mapf_stop stop)
{
    json_t *object = json_object();
    set_vertex(out, object, "at", stop.vertex);
    set_number(out, object, "dwell", stop.dwell, 0);
    set_number(out, object, "heading", stop.heading, NAN);
    return object;
}

static void put_agent(writer *out, size_t agent)
{
    const mff_problem *problem = out->problem;
    const mapf_instance *instance = problem->instance;
    mff_agent_name name;
    json_t *item = json_object();
    set_text(out, item, "name", mff_problem_agent_name(problem, agent, &name));
    set_text(out, item, "type",
             mff_problem_type_name(problem, mapf_instance_type(instance, agent)));
    set_vertex(out, item, "start", mapf_instance_start(instance, agent));
    set_number(out, item, "heading", mapf_instance_start_heading(instance, agent), NAN);
    size_t count = 0;
    const mapf_stop *stops = mapf_instance_stops(instance, agent, &count);
    if (count > 0) {
        json_t *list = json_array();
        for (size_t i = 0; i < count; i++) {
            mff_append(&out->json, list, stop_of(out, stops[i]));
        }
        mff_set(&out->json, item, "stops", list);
    }
    mapf_stop goal = {mapf_instance_goal(instance, agent), 0,
                      mapf_instance_goal_heading(instance, agent)};
    mff_set(&out->json, item, "goal",
            isnan(goal.heading) ? mff_json_vertex(problem, goal.vertex) : stop_of(out, goal));
    mff_put_item(&out->json, item);
}

static void put_header(writer *out)
{
    const mff_problem *problem = out->problem;
    unsigned rules = mapf_instance_rules(problem->instance);
    mff_put_member(&out->json, "format", json_string("mapf-problem"));
    mff_put_member(&out->json, "version", json_integer(1));
    if (problem->step_seconds > 0) {
        mff_put_member(&out->json, "step_seconds", mff_json_number(problem->step_seconds));
    }
    if (problem->unit_metres > 0) {
        mff_put_member(&out->json, "unit_metres", mff_json_number(problem->unit_metres));
    }
    if (rules) {
        mff_put_member(&out->json, "rules",
                       json_pack("{sb ss}", "no_following", (rules & MAPF_RULE_NO_FOLLOWING) != 0,
                                 "at_goal", rules & MAPF_RULE_VANISH_AT_GOAL ? "vanish" : "stay"));
    }
}

mapf_status mff_write_native(FILE *out, const mff_problem *loaded, mapf_error *error)
{
    writer file = {{.out = out}, loaded};
    put_header(&file);
    (mff_problem_is_grid(loaded) ? put_grid : put_roadmap)(&file);
    put_groups(&file, "zones", &loaded->zones, NULL);
    put_groups(&file, "stations", &loaded->stations, loaded->station_kinds.items);
    mff_begin_list(&file.json, "types", false);
    for (size_t i = 0; i < loaded->types.count; i++) {
        put_type(&file, loaded->type_names.names[i],
                 mapf_robot_type_spec(mff_problem_type(loaded, i)));
    }
    put_closures(&file, "closures", false);
    put_closures(&file, "reservations", true);
    mff_begin_list(&file.json, "agents", false);
    for (size_t agent = 0; agent < mapf_instance_agent_count(loaded->instance); agent++) {
        put_agent(&file, agent);
    }
    return mff_end_json(&file.json, error);
}
