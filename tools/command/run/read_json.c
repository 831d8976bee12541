/* A run in libmapf's own JSON, which suits any graph. */
#include "run/readers.h"

#include "failure.h"
#include "formats/native/plan_json.h"

#include <string.h>

static mapf_status read_place(const mff_problem *loaded, const json_t *place, run_pose *pose,
                              mapf_error *error)
{
    if (!json_is_object(place)) {
        mapf_status status = mff_read_json_position(loaded, place, &pose->from, error);
        pose->to = pose->from;
        return status;
    }
    const json_t *share = json_object_get(place, "share");
    pose->share = json_number_value(share);
    if (!json_is_number(share) || pose->share < 0 || pose->share > 1) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "expected a \"share\" from 0 to 1");
    }
    mapf_status status =
        mff_read_json_position(loaded, json_object_get(place, "from"), &pose->from, error);
    return status == MAPF_OK
               ? mff_read_json_position(loaded, json_object_get(place, "to"), &pose->to, error)
               : status;
}

static mapf_status read_pose(fleet_run *run, const mff_problem *loaded, const json_t *robot,
                             size_t step, mapf_error *error)
{
    const json_t *heading = json_array_get(json_object_get(robot, "headings"), step);
    run_pose pose = {.heading =
                         json_is_number(heading) ? json_number_value(heading) : MAPF_ANY_HEADING};
    if (heading && !json_is_null(heading) && !(pose.heading >= 0 && pose.heading < 360)) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "expected a heading from 0 to below 360");
    }
    mapf_status status =
        read_place(loaded, json_array_get(json_object_get(robot, "path"), step), &pose, error);
    return status != MAPF_OK || run_add_pose(run, loaded->graph, pose) ? status
                                                                       : mff_fail_no_memory(error);
}

static mapf_status read_robot(fleet_run *run, const mff_problem *loaded, const json_t *robot,
                              uint32_t steps, mapf_error *error)
{
    const json_t *name = json_object_get(robot, "type");
    size_t type = loaded->types.count;
    if (json_array_size(json_object_get(robot, "path")) != (size_t)steps + 1) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "robot %zu needs a \"path\" from step 0 to %u",
                        run->types.count, (unsigned)steps);
    }
    if (name && !(json_is_string(name) &&
                  mff_names_find(&loaded->type_names, json_string_value(name), &type))) {
        return mff_fail(error, MAPF_ERROR_INVALID_PLAN,
                        "the type of robot %zu is not the problem's; give the flags of its run",
                        run->types.count);
    }
    return MFF_PUSH(run->types, (uint32_t)type) ? MAPF_OK : mff_fail_no_memory(error);
}

static mapf_status read_robots(fleet_run *run, const mff_problem *loaded, const json_t *robots,
                               uint32_t steps, mapf_error *error)
{
    mapf_status status = MAPF_OK;
    run->robot_count = json_array_size(robots);
    for (size_t robot = 0; status == MAPF_OK && robot < run->robot_count; robot++) {
        status = read_robot(run, loaded, json_array_get(robots, robot), steps, error);
    }
    for (size_t step = 0; status == MAPF_OK && step <= steps; step++) {
        for (size_t robot = 0; status == MAPF_OK && robot < run->robot_count; robot++) {
            mapf_error cause;
            if (read_pose(run, loaded, json_array_get(robots, robot), step, &cause) != MAPF_OK) {
                status = mff_fail(error, cause.status, "robot %zu at step %zu: %s", robot, step,
                                  cause.message);
            }
        }
    }
    return status;
}

static mapf_status read_goal(fleet_run *run, const mff_problem *loaded, const json_t *entry,
                             mapf_error *error)
{
    run_goal goal;
    mapf_vertex vertex = MAPF_NO_VERTEX;
    if (!mff_json_count(json_object_get(entry, "step"), &goal.step) ||
        !mff_json_count(json_object_get(entry, "robot"), &goal.robot) ||
        !mff_json_count(json_object_get(entry, "task"), &goal.task) ||
        mff_read_json_position(loaded, json_object_get(entry, "at"), &vertex, error) != MAPF_OK) {
        return mff_fail(error, MAPF_ERROR_FORMAT,
                        "goal %zu needs a \"step\", a \"robot\", a \"task\" and a vertex \"at\"",
                        run->goals.count);
    }
    if (goal.robot >= run->robot_count || goal.step > run_steps(run) ||
        run_pose_at(run, goal.robot, goal.step).from != vertex) {
        return mff_fail(error, MAPF_ERROR_INVALID_PLAN, "robot %u is not on its goal at step %u",
                        (unsigned)goal.robot, (unsigned)goal.step);
    }
    return MFF_PUSH(run->goals, goal) ? MAPF_OK : mff_fail_no_memory(error);
}

mapf_status read_json_run(fleet_run *run, const mff_problem *loaded, const json_t *root,
                          mapf_error *error)
{
    const char *errands = json_string_value(json_object_get(root, "errands"));
    const json_t *robots = json_object_get(root, "robots");
    const json_t *goals = json_object_get(root, "goals");
    uint32_t steps = 0;
    if (json_number_value(json_object_get(root, "version")) != RUN_JSON_VERSION) {
        return mff_fail(error, MAPF_ERROR_FORMAT,
                        "the \"version\" is not the number %d, which mapf %s reads",
                        RUN_JSON_VERSION, mapf_version());
    }
    if (!mff_json_count(json_object_get(root, "steps"), &steps) || steps > MAPF_MAX_TIME ||
        json_array_size(robots) == 0 || !json_is_array(goals)) {
        return mff_fail(error, MAPF_ERROR_FORMAT,
                        "a run needs a number \"steps\", and lists \"robots\" and \"goals\"");
    }
    run->has_random_errands = errands && strcmp(errands, "random") == 0;
    run->states_goals = true;
    mapf_status status = read_robots(run, loaded, robots, steps, error);
    for (size_t i = 0; status == MAPF_OK && i < json_array_size(goals); i++) {
        status = read_goal(run, loaded, json_array_get(goals, i), error);
    }
    return status;
}
