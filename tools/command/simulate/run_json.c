/* A run in libmapf's own JSON, which suits any graph. */
#include "simulate/run_formats.h"

#include "failure.h"
#include "formats/native/json_out.h"
#include "formats/native/plan_json.h"

#include <math.h>
#include <string.h>

enum { VERSION = 1 };

static json_t *place_of(const mff_problem *loaded, run_pose pose)
{
    return pose.from == pose.to
               ? mff_json_vertex(loaded, pose.from)
               : json_pack("{so so sf}", "from", mff_json_vertex(loaded, pose.from), "to",
                           mff_json_vertex(loaded, pose.to), "share", pose.share);
}

static void put_robot(mff_json_out *json, const simulation *play, size_t robot)
{
    const mff_problem *loaded = &play->loaded;
    const mapf_robot_type *type = mapf_instance_type(loaded->instance, robot);
    json_t *path = json_array();
    json_t *headings = mapf_robot_type_spec(type)->turn_steps > 0 ? json_array() : NULL;
    for (uint32_t step = 0; step <= play->steps; step++) {
        run_pose pose = run_pose_at(&play->run, robot, step);
        mff_append(json, path, place_of(loaded, pose));
        if (headings) {
            mff_append(json, headings,
                       isnan(pose.heading) ? json_null() : mff_json_number(pose.heading));
        }
    }
    mff_put_item(json, json_pack("{ss* so so*}", "type", mff_problem_type_name(loaded, type),
                                 "path", path, "headings", headings));
}

mapf_status write_json_run(FILE *out, const simulation *play, mapf_error *error)
{
    const fleet_run *run = &play->run;
    mff_json_out json = {.out = out};
    mff_put_member(&json, "format", json_string("mapf-run"));
    mff_put_member(&json, "version", json_integer(VERSION));
    mff_put_member(&json, "errands", json_string(run->has_random_errands ? "random" : "tasks"));
    mff_put_member(&json, "steps", json_integer(play->steps));
    if (play->loaded.step_seconds > 0) {
        mff_put_member(&json, "step_seconds", mff_json_number(play->loaded.step_seconds));
    }
    mff_begin_list(&json, "robots", true);
    for (size_t robot = 0; robot < run->robot_count; robot++) {
        put_robot(&json, play, robot);
    }
    mff_begin_list(&json, "goals", true);
    for (size_t i = 0; i < run->goals.count; i++) {
        run_goal goal = run->goals.items[i];
        mapf_vertex vertex = run_pose_at(run, goal.robot, goal.step).from;
        mff_put_item(&json, json_pack("{sI sI sI so}", "step", (json_int_t)goal.step, "robot",
                                      (json_int_t)goal.robot, "task", (json_int_t)goal.task, "at",
                                      mff_json_vertex(&play->loaded, vertex)));
    }
    return mff_end_json(&json, error);
}

bool read_count(const json_t *value, uint32_t *count)
{
    double number = json_number_value(value);
    bool fits =
        json_is_number(value) && number == floor(number) && number >= 0 && number <= UINT32_MAX;
    *count = fits ? (uint32_t)number : 0;
    return fits;
}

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
    if (!read_count(json_object_get(entry, "step"), &goal.step) ||
        !read_count(json_object_get(entry, "robot"), &goal.robot) ||
        !read_count(json_object_get(entry, "task"), &goal.task) ||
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
    if (json_number_value(json_object_get(root, "version")) != VERSION) {
        return mff_fail(error, MAPF_ERROR_FORMAT,
                        "the \"version\" is not the number %d, which mapf %s reads", VERSION,
                        mapf_version());
    }
    if (!read_count(json_object_get(root, "steps"), &steps) || steps > MAPF_MAX_TIME ||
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
