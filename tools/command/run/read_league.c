/* Reading a run back from the League's output, ours or anyone's. */
#include "run/readers.h"

#include "failure.h"

#include <mapf/io.h>

#include <string.h>

typedef struct traveller {
    int64_t cell[2];
    int quarter;
    const char *letters; /* those still to be played */
} traveller;

static bool read_start(const json_t *start, const json_t *path, traveller *robot)
{
    const char *facing = json_string_value(json_array_get(start, 2));
    const char *found = facing && *facing ? strchr(league_headings, *facing) : NULL;
    uint32_t row = 0;
    uint32_t column = 0;
    if (!found || !json_is_string(path) || !mff_json_count(json_array_get(start, 0), &row) ||
        !mff_json_count(json_array_get(start, 1), &column)) {
        return false;
    }
    *robot = (traveller){{column, row}, (int)(found - league_headings), json_string_value(path)};
    return true;
}

/* One whose letters have run out waits. */
static mapf_status play_letter(traveller *robot, mapf_error *error)
{
    char letter = *robot->letters;
    if (letter == 'F') {
        robot->cell[robot->quarter % 2] += robot->quarter < 2 ? 1 : -1;
    } else if (letter == 'R' || letter == 'C') {
        robot->quarter = (robot->quarter + (letter == 'R' ? 1 : QUARTERS - 1)) % QUARTERS;
    } else if (!strchr("WT", letter)) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "expected F, R, C or W");
    }
    robot->letters += letter != '\0';
    robot->letters += *robot->letters == ',';
    return MAPF_OK;
}

static mapf_status add_pose(fleet_run *run, const mff_problem *loaded, const traveller *robot,
                            mapf_error *error)
{
    run_pose pose = {.heading = 90.0 * robot->quarter};
    mapf_status status =
        mff_problem_find_cell(loaded, robot->cell, &pose.from, MAPF_ERROR_INVALID_PLAN, error);
    pose.to = pose.from;
    if (status == MAPF_OK && run->numbers.count == MAPF_MAX_FILE_STEPS) {
        return mff_fail(error, MAPF_ERROR_TOO_LARGE, "a run may have up to %u positions",
                        MAPF_MAX_FILE_STEPS);
    }
    return status != MAPF_OK || run_add_pose(run, loaded->graph, pose) ? status
                                                                       : mff_fail_no_memory(error);
}

static mapf_status play_all(fleet_run *run, const mff_problem *loaded, traveller *robots,
                            mapf_error *error)
{
    bool goes_on = true;
    for (size_t step = 0; goes_on; step++) {
        goes_on = false;
        for (size_t i = 0; i < run->robot_count; i++) {
            mapf_error cause;
            if ((step > 0 && play_letter(&robots[i], &cause) != MAPF_OK) ||
                add_pose(run, loaded, &robots[i], &cause) != MAPF_OK) {
                return mff_fail(error, cause.status, "robot %zu at step %zu: %s", i, step,
                                cause.message);
            }
            goes_on |= *robots[i].letters != '\0';
        }
    }
    return MAPF_OK;
}

static int by_step(const void *one, const void *other)
{
    const run_goal *a = one;
    const run_goal *b = other;
    return a->step != b->step ? MFF_COMPARE(a->step, b->step) : MFF_COMPARE(a->robot, b->robot);
}

static mapf_status add_goal(fleet_run *run, const json_t *step, size_t robot, const json_t *task,
                            mapf_error *error)
{
    run_goal goal = {.robot = (uint32_t)robot};
    if (!mff_json_count(step, &goal.step) || !mff_json_count(task, &goal.task)) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "an event needs a step and a task");
    }
    return MFF_PUSH(run->goals, goal) ? MAPF_OK : mff_fail_no_memory(error);
}

/* In 2024 an entry is [step, robot, task, stop]; in 2023, a robot's list of [task, step, what]. */
static mapf_status read_entry(fleet_run *run, const json_t *entry, size_t index, mapf_error *error)
{
    uint32_t robot = 0;
    if (mff_json_count(json_array_get(entry, 1), &robot)) {
        return add_goal(run, json_array_get(entry, 0), robot, json_array_get(entry, 2), error);
    }
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < json_array_size(entry); i++) {
        const json_t *event = json_array_get(entry, i);
        const char *what = json_string_value(json_array_get(event, 2));
        if (what && strcmp(what, "finished") == 0) {
            status =
                add_goal(run, json_array_get(event, 1), index, json_array_get(event, 0), error);
        }
    }
    return status;
}

static mapf_status read_events(fleet_run *run, const json_t *events, mapf_error *error)
{
    mapf_status status = MAPF_OK;
    run->states_goals = json_is_array(events);
    for (size_t i = 0; status == MAPF_OK && i < json_array_size(events); i++) {
        status = read_entry(run, json_array_get(events, i), i, error);
    }
    if (run->goals.count > 0) {
        qsort(run->goals.items, run->goals.count, sizeof *run->goals.items, by_step);
    }
    return status;
}

mapf_status read_league_run(fleet_run *run, const mff_problem *loaded, const json_t *root,
                            mapf_error *error)
{
    const json_t *starts = json_object_get(root, "start");
    const json_t *paths = json_object_get(root, "actualPaths");
    run->robot_count = json_array_size(starts);
    run->has_random_errands = json_object_get(root, "errands") != NULL;
    traveller *robots = calloc(run->robot_count + 1, sizeof *robots);
    if (!robots) {
        return mff_fail_no_memory(error);
    }
    bool is_whole = run->robot_count > 0 && json_array_size(paths) == run->robot_count;
    for (size_t i = 0; is_whole && i < run->robot_count; i++) {
        is_whole = read_start(json_array_get(starts, i), json_array_get(paths, i), &robots[i]);
    }
    mapf_status status = is_whole ? play_all(run, loaded, robots, error)
                                  : mff_fail(error, MAPF_ERROR_FORMAT,
                                             "each robot needs a \"start\" such as [3, 4, \"E\"], "
                                             "and letters in \"actualPaths\"");
    free(robots);
    return status == MAPF_OK ? read_events(run, json_object_get(root, "events"), error) : status;
}
