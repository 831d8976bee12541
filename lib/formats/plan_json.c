#include "formats/plan_json.h"

#include "formats/failure.h"
#include "formats/json.h"
#include "formats/stated_cost.h"

#include <inttypes.h>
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

static mapf_status read_position(const mff_problem *loaded, const json_t *position,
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
        if (read_position(loaded, json_array_get(positions, time), &path[time], &cause) !=
            MAPF_OK) {
            status = mff_fail(error, cause.status, "agent %zu at step %zu: %s", agent, time,
                              cause.message);
        }
    }
    if (status == MAPF_OK) {
        status = mapf_plan_add_path(plan, path, length, error);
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

static json_t *position_of(const mff_problem *loaded, mapf_vertex vertex)
{
    if (!mff_problem_is_grid(loaded)) {
        return json_string(loaded->vertices.names[vertex]);
    }
    mapf_point cell = mapf_graph_position(loaded->graph, vertex);
    return json_pack("[ii]", (int)cell.x, (int)cell.y);
}

static bool write_agent(FILE *out, const mff_problem *loaded, const mapf_plan *plan, size_t agent)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
    json_t *positions = json_array();
    bool complete = true;
    for (size_t time = 0; complete && time < length; time++) {
        complete = json_array_append_new(positions, position_of(loaded, path[time])) == 0;
    }
    mff_agent_name name;
    json_t *entry = json_pack("{ss so}", "name", mff_problem_agent_name(loaded, agent, &name),
                              "path", positions);
    complete = complete && entry && json_dumpf(entry, out, JSON_COMPACT) == 0;
    json_decref(entry);
    return complete;
}

/* Agents are written one at a time, a line each, so that a large plan takes little memory. */
mapf_status mff_write_json_plan(FILE *out, const mff_problem *loaded, const mapf_result *result,
                                mapf_error *error)
{
    const mapf_plan *plan = mapf_result_plan(result);
    (void)fprintf(
        out,
        "{\n  \"format\": \"mapf-plan\",\n  \"version\": %d,\n  \"soc\": %" PRId64
        ",\n  \"lower_bound\": %" PRId64 ",\n  \"makespan\": %" PRId64 ",\n  \"agents\": [",
        VERSION, mapf_plan_cost(plan), mapf_result_lower_bound(result), mapf_plan_makespan(plan));
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        (void)fputs(agent > 0 ? ",\n    " : "\n    ", out);
        if (!write_agent(out, loaded, plan, agent)) {
            return mff_fail_no_memory(error); /* If it was the stream, closing the file says so. */
        }
    }
    (void)fputs("\n  ]\n}\n", out);
    return MAPF_OK;
}
