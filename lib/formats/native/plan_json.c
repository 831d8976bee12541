#include "formats/native/plan_json.h"

#include "formats/failure.h"
#include "formats/json.h"
#include "formats/native/json_out.h"
#include "formats/stated_cost.h"

#include <mapf/timeline.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { VERSION = 1 };

static bool read_coordinate(const json_t *value, int64_t *coordinate)
{
    double number = json_number_value(value);
    bool is_whole = json_is_number(value) && number == floor(number) && fabs(number) < 1e15;
    *coordinate = is_whole ? (int64_t)number : 0;
    return is_whole;
}

mapf_status mff_read_json_position(const mff_problem *loaded, const json_t *position,
                                   mapf_vertex *vertex, mapf_error *error)
{
    if (!mff_problem_is_grid(loaded)) {
        return json_is_string(position)
                   ? mff_problem_find_vertex(loaded, json_string_value(position), vertex,
                                             MAPF_ERROR_INVALID_PLAN, error)
                   : mff_fail(error, MAPF_ERROR_FORMAT, "expected a vertex's name");
    }
    int64_t cell[2];
    if (json_array_size(position) != 2 || !read_coordinate(json_array_get(position, 0), &cell[0]) ||
        !read_coordinate(json_array_get(position, 1), &cell[1])) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "expected [x, y] in whole numbers");
    }
    return mff_problem_find_cell(loaded, cell, vertex, MAPF_ERROR_INVALID_PLAN, error);
}

static mapf_status read_path(const mff_problem *loaded, const json_t *positions, mapf_plan *plan,
                             mapf_error *error)
{
    size_t agent = mapf_plan_agent_count(plan);
    size_t length = json_array_size(positions);
    if (length == 0) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "agent %zu needs a \"path\" of positions", agent);
    }
    mapf_vertex *path = malloc(length * sizeof *path);
    if (!path) {
        return mff_fail_no_memory(error);
    }
    mapf_status status = MAPF_OK;
    for (size_t time = 0; status == MAPF_OK && time < length; time++) {
        mapf_error cause;
        if (mff_read_json_position(loaded, json_array_get(positions, time), &path[time], &cause) !=
            MAPF_OK) {
            status = mff_fail(error, cause.status, "agent %zu at step %zu: %s", agent, time,
                              cause.message);
        }
    }
    if (status == MAPF_OK) {
        status = mapf_plan_add_path_for(plan, loaded->instance, path, length, error);
    }
    free(path);
    return status;
}

static mapf_status check_header(const json_t *root, mapf_error *error)
{
    const char *format = json_string_value(json_object_get(root, "format"));
    if (!format || strcmp(format, "mapf-plan") != 0) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "a plan in JSON needs \"format\": \"mapf-plan\"");
    }
    if (json_number_value(json_object_get(root, "version")) != VERSION) {
        return mff_fail(error, MAPF_ERROR_FORMAT,
                        "the \"version\" is not the number %d, which mapf %s reads", VERSION,
                        mapf_version());
    }
    if (!json_is_array(json_object_get(root, "agents"))) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "a plan in JSON needs a list \"agents\"");
    }
    const json_t *cost = json_object_get(root, "soc");
    return !cost || json_is_null(cost) || json_is_number(cost)
               ? MAPF_OK
               : mff_fail(error, MAPF_ERROR_FORMAT, "the \"soc\" is not a number");
}

static mapf_status read_root(const mff_problem *loaded, const json_t *root, mapf_plan *plan,
                             mapf_error *error)
{
    const json_t *agents = json_object_get(root, "agents");
    const json_t *cost = json_object_get(root, "soc");
    mapf_status status = check_header(root, error);
    for (size_t i = 0; status == MAPF_OK && i < json_array_size(agents); i++) {
        status = read_path(loaded, json_object_get(json_array_get(agents, i), "path"), plan, error);
    }
    return status == MAPF_OK && json_is_number(cost)
               ? mff_check_stated_cost(plan, json_number_value(cost), error)
               : status;
}

mapf_status mff_read_json_plan(const mff_problem *loaded, const mff_input_file *file,
                               mapf_plan *plan, mapf_error *error)
{
    json_t *root = NULL;
    mapf_status status = mff_json_parse(file, &root, error);
    if (status != MAPF_OK) {
        return status;
    }
    status = read_root(loaded, root, plan, error);
    json_decref(root);
    return status == MAPF_OK ? status : mff_locate_failure(error, file->path, 0);
}

typedef struct plan_writer {
    mff_json_out json;
    const mff_problem *loaded;
    const mapf_plan *plan;
    mapf_timeline *timeline; /* NULL where the paths say it all */
} plan_writer;

static json_t *action_of(plan_writer *out, const mapf_action *action)
{
    static const char *const kinds[] = {"drive", "turn", "dwell", "wait"};
    mff_json_out *json = &out->json;
    double seconds = out->loaded->step_seconds;
    json_t *entry = json_pack("{ss sI sI}", "action", kinds[action->kind], "begin",
                              (json_int_t)action->begin, "end", (json_int_t)action->end);
    if (seconds > 0) {
        mff_set(json, entry, "begin_s", mff_json_number(action->begin * seconds));
        mff_set(json, entry, "end_s", mff_json_number(action->end * seconds));
    }
    if (action->kind == MAPF_ACTION_DRIVE) {
        mff_set(json, entry, "from", mff_json_vertex(out->loaded, action->from));
    }
    mff_set(json, entry, action->kind == MAPF_ACTION_DRIVE ? "to" : "at",
            mff_json_vertex(out->loaded, action->to));
    if (!isnan(action->heading)) {
        mff_set(json, entry, "heading", mff_json_number(action->heading));
    }
    if (action->backwards) {
        mff_set(json, entry, "backwards", json_true());
    }
    return entry;
}

static json_t *actions_of(plan_writer *out, size_t agent)
{
    json_t *list = json_array();
    for (size_t i = 0; mapf_timeline_action(out->timeline, agent, i); i++) {
        mff_append(&out->json, list, action_of(out, mapf_timeline_action(out->timeline, agent, i)));
    }
    return list;
}

static void put_agent(plan_writer *out, size_t agent)
{
    const mff_problem *loaded = out->loaded;
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(out->plan, agent, &length);
    mff_agent_name name;
    json_t *entry =
        json_pack("{ss ss* so}", "name", mff_problem_agent_name(loaded, agent, &name), "type",
                  mff_problem_type_name(loaded, mapf_instance_type(loaded->instance, agent)),
                  "path", mff_json_vertices(&out->json, loaded, path, length));
    if (out->timeline) {
        mff_set(&out->json, entry, "actions", actions_of(out, agent));
    }
    mff_put_item(&out->json, entry);
}

static void put_figures(plan_writer *out, const mapf_result *result)
{
    mff_json_out *json = &out->json;
    double seconds = out->loaded->step_seconds;
    int64_t makespan = mapf_plan_makespan(out->plan);
    mff_put_member(json, "soc", json_integer(mapf_plan_cost(out->plan)));
    mff_put_member(json, "lower_bound", json_integer(mapf_result_lower_bound(result)));
    mff_put_member(json, "makespan", json_integer(makespan));
    if (seconds > 0) {
        mff_put_member(json, "step_seconds", mff_json_number(seconds));
        mff_put_member(json, "makespan_s", mff_json_number((double)makespan * seconds));
    }
}

mapf_status mff_write_json_plan(FILE *out, const mff_problem *loaded, const mapf_result *result,
                                mapf_error *error)
{
    plan_writer writer = {{.out = out}, loaded, mapf_result_plan(result), NULL};
    if (loaded->step_seconds > 0 || !mff_is_classic(mff_problem_motion(loaded))) {
        mapf_status status =
            mapf_timeline_create(loaded->instance, writer.plan, &writer.timeline, error);
        if (status != MAPF_OK) {
            return status;
        }
    }
    mff_put_member(&writer.json, "format", json_string("mapf-plan"));
    mff_put_member(&writer.json, "version", json_integer(VERSION));
    put_figures(&writer, result);
    mff_begin_list(&writer.json, "agents", true);
    for (size_t agent = 0; agent < mapf_plan_agent_count(writer.plan); agent++) {
        put_agent(&writer, agent);
    }
    mapf_timeline_free(writer.timeline);
    return mff_end_json(&writer.json, error);
}
