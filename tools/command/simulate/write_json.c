/* A run in libmapf's own JSON, which suits any graph. */
#include "simulate/writers.h"

#include "formats/native/json_out.h"

#include <math.h>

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
    mff_put_member(&json, "version", json_integer(RUN_JSON_VERSION));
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
