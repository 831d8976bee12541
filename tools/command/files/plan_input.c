#include "files/plan_input.h"

#include "files/problem_input.h"
#include "formats/plan_file.h"
#include "run/input.h"

#include <stdlib.h>
#include <string.h>

/* Only a picture's caption rests on this. A Tracker record's bound may be for other rules. */
static int64_t find_stated_bound(const mff_input_file *file)
{
    static const char *const keys[] = {"\"lower_bound\":", "\nsoc_lb="};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *found = strstr(file->text, keys[i]);
        long long bound = found ? strtoll(found + strlen(keys[i]), NULL, 10) : 0;
        if (bound > 0) {
            return bound;
        }
    }
    return 0;
}

static mapf_status parse_plan(const mff_problem *loaded, const arguments *given,
                              const mff_input_file *file, mapf_plan **plan, mapf_error *error)
{
    mapf_status status = mff_plan_parse(loaded, file, plan, error);
    size_t paths = mapf_plan_agent_count(*plan);
    size_t agents = mapf_instance_agent_count(loaded->instance);
    if (status == MAPF_OK && paths != agents) {
        mff_fail(error, MAPF_ERROR_INVALID_PLAN,
                 "the plan has %zu paths, but there are %zu agents%s", paths, agents,
                 given->text[FLAG_COUNT] || paths > agents ? "" : "; is -k missing?");
        return mff_locate_failure(error, file->path, 0);
    }
    return status;
}

static mapf_status parse_paths(plan_input *input, const arguments *given,
                               const mff_input_file *file, mapf_error *error)
{
    input->is_run =
        is_run(file, input->loaded.league.dealing != MFF_NO_TASKS && !given->text[FLAG_COUNT]);
    if (input->is_run) {
        return run_parse(&input->run, &input->loaded, file, error);
    }
    input->stated_bound = find_stated_bound(file);
    mapf_status status = complete_problem(&input->loaded, given, error);
    return status == MAPF_OK ? parse_plan(&input->loaded, given, file, &input->plan, error)
                             : status;
}

mapf_status plan_input_load(plan_input *input, const arguments *given, mapf_error *error)
{
    *input = (plan_input){0};
    mapf_status status = load_floor(&input->loaded, given, error);
    if (status != MAPF_OK) {
        return status;
    }
    if (!given->text[FLAG_PATHS_IN]) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "give the plan with --paths");
    }
    mff_input_file file;
    status = mff_input_file_read(&file, given->text[FLAG_PATHS_IN], most_bytes_of_paths, error);
    if (status == MAPF_OK) {
        status = parse_paths(input, given, &file, error);
    }
    mff_input_file_free(&file);
    return status;
}

mapf_status plan_input_load_unplanned(plan_input *input, const arguments *given, mapf_error *error)
{
    *input = (plan_input){0};
    mapf_status status = load_floor(&input->loaded, given, error);
    if (status == MAPF_OK && given->text[FLAG_COUNT]) {
        status = complete_problem(&input->loaded, given, error);
    }
    if (status == MAPF_OK) {
        status = mapf_plan_create(input->loaded.graph, &input->plan, error);
    }
    const mapf_instance *instance = input->loaded.instance;
    for (size_t agent = 0; status == MAPF_OK && agent < mapf_instance_agent_count(instance);
         agent++) {
        mapf_vertex start = mapf_instance_start(instance, agent);
        status = mapf_plan_add_path(input->plan, &start, 1, error);
    }
    return status;
}

void plan_input_free(plan_input *input)
{
    run_free(&input->run);
    mapf_plan_free(input->plan);
    mff_problem_free(&input->loaded);
}

/* Whether every path would begin on its agent's start if x and y changed places. */
static bool looks_swapped(const mff_problem *loaded, const mapf_plan *plan)
{
    bool differs = false;
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        mapf_vertex start = mapf_instance_start(loaded->instance, agent);
        mapf_point wanted = mapf_graph_position(loaded->graph, start);
        mapf_point found = mapf_graph_position(loaded->graph, mapf_plan_vertex(plan, agent, 0));
        if (found.x != wanted.y || found.y != wanted.x) {
            return false;
        }
        differs = differs || found.x != found.y;
    }
    return differs && mff_problem_is_grid(loaded);
}

mapf_status check_plan(const arguments *given, const mff_problem *loaded, const mapf_plan *plan,
                       mapf_error *error)
{
    mapf_error fault;
    if (mapf_instance_validate_plan(loaded->instance, plan, &fault) == MAPF_OK) {
        return MAPF_OK;
    }
    mff_problem_name_vertices(loaded, &fault);
    mff_fail(error, fault.status, "%s%s", fault.message,
             looks_swapped(loaded, plan) ? "; x and y look swapped" : "");
    return mff_locate_failure(error, given->text[FLAG_PATHS_IN], 0);
}
