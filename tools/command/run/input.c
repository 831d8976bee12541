#include "run/input.h"

#include "failure.h"
#include "run/goals.h"
#include "run/readers.h"

#include <mapf/io.h>

#include <string.h>

bool is_run(const mff_input_file *file, bool is_expected)
{
    if (mff_first_mark(file) == '{') {
        return strstr(file->text, "\"mapf-run\"") || strstr(file->text, "\"actualPaths\"");
    }
    return is_expected || strstr(file->text, "errands=");
}

size_t most_bytes_of_paths(const mff_input_file *start)
{
    bool is_lacam_run = mff_first_mark(start) != '{' && is_run(start, false);
    return (is_lacam_run ? 4 : 1) * (size_t)MAPF_MAX_FILE_BYTES;
}

static mapf_status parse_json(fleet_run *run, const mff_problem *loaded, const mff_input_file *file,
                              mapf_error *error)
{
    json_t *root = NULL;
    mapf_status status = mff_json_parse(file, &root, error);
    if (status != MAPF_OK) {
        return status;
    }
    status = (json_object_get(root, "actualPaths") ? read_league_run : read_json_run)(run, loaded,
                                                                                      root, error);
    json_decref(root);
    return status == MAPF_OK ? status : mff_locate_failure(error, file->path, 0);
}

/* A file that names no types has robots of the problem's first. */
static mapf_status complete_types(fleet_run *run, mapf_error *error)
{
    if (run->types.count > 0 && run->types.count != run->robot_count) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "it gives %zu types for %zu robots",
                        run->types.count, run->robot_count);
    }
    while (run->types.count < run->robot_count) {
        if (!MFF_PUSH(run->types, 0)) {
            return mff_fail_no_memory(error);
        }
    }
    return MAPF_OK;
}

static mapf_status check_goal_list(const fleet_run *run, mapf_error *error)
{
    for (size_t i = 0; i < run->goals.count; i++) {
        run_goal goal = run->goals.items[i];
        if (goal.robot >= run->robot_count || goal.step > run_steps(run) ||
            (i > 0 && goal.step < run->goals.items[i - 1].step)) {
            return mff_fail(error, MAPF_ERROR_INVALID_PLAN,
                            "the goal of robot %u at step %u is out of order, or outside the run",
                            (unsigned)goal.robot, (unsigned)goal.step);
        }
    }
    return MAPF_OK;
}

static mapf_status complete(fleet_run *run, const mff_problem *loaded, mapf_error *error)
{
    const mff_league *league = &loaded->league;
    mapf_status status = complete_types(run, error);
    if (status == MAPF_OK) {
        status = check_goal_list(run, error);
    }
    if (status != MAPF_OK || run->has_random_errands) {
        return status;
    }
    if (league->dealing == MFF_NO_TASKS) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "this is the run of a League problem; give that with -i");
    }
    if (run->robot_count != league->team_size) {
        return mff_fail(error, MAPF_ERROR_INVALID_PLAN, "it has %zu robots, but the team has %zu",
                        run->robot_count, league->team_size);
    }
    return run->states_goals || league->dealing == MFF_POOL
               ? MAPF_OK
               : tally_goals(run, league, &run->goals, error);
}

mapf_status run_parse(fleet_run *run, const mff_problem *loaded, const mff_input_file *file,
                      mapf_error *error)
{
    bool is_json = mff_first_mark(file) == '{';
    mapf_status status = (is_json ? parse_json : read_lacam_run)(run, loaded, file, error);
    return status != MAPF_OK || complete(run, loaded, error) == MAPF_OK
               ? status
               : mff_locate_failure(error, file->path, 0);
}
