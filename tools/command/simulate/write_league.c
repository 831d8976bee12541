/* A run as the League of Robot Runners writes it, in 2023 or in 2024. */
#include "simulate/writers.h"

#include "failure.h"
#include "formats/native/json_out.h"

#include <math.h>

typedef struct league_writer {
    mff_json_out json;
    const simulation *play;
    json_t *by_robot; /* a list for each robot, to be filled and then written */
} league_writer;

static char letter_for(run_pose before, run_pose after)
{
    int turn = (quarter_of(after.heading) - quarter_of(before.heading) + QUARTERS) % QUARTERS;
    return (char)(before.from != after.from ? 'F' : "WR?C"[turn]);
}

static void put_paths(league_writer *out, const char *key)
{
    const fleet_run *run = &out->play->run;
    size_t steps = run_steps(run);
    char *letters = malloc(2 * steps + 1);
    out->json.failed |= !letters;
    mff_begin_list(&out->json, key, true);
    for (size_t robot = 0; letters && robot < run->robot_count; robot++) {
        for (uint32_t step = 0; step < steps; step++) {
            letters[2 * (size_t)step] =
                letter_for(run_pose_at(run, robot, step), run_pose_at(run, robot, step + 1));
            letters[2 * (size_t)step + 1] = ',';
        }
        mff_put_item(&out->json, json_stringn(letters, steps > 0 ? 2 * steps - 1 : 0));
    }
    free(letters);
}

static void append_cell(league_writer *out, json_t *list, mapf_vertex vertex)
{
    mapf_point cell = mapf_graph_position(out->play->loaded.graph, vertex);
    mff_append(&out->json, list, mff_json_number(cell.y));
    mff_append(&out->json, list, mff_json_number(cell.x));
}

static void put_moves(league_writer *out)
{
    const simulation *play = out->play;
    mff_begin_list(&out->json, "start", true);
    for (size_t robot = 0; robot < play->robot_count; robot++) {
        run_pose start = run_pose_at(&play->run, robot, 0);
        json_t *entry = json_array();
        append_cell(out, entry, start.from);
        mff_append(&out->json, entry, json_stringn(&league_headings[quarter_of(start.heading)], 1));
        mff_put_item(&out->json, entry);
    }
    put_paths(out, "actualPaths");
    put_paths(out, "plannerPaths");
    json_t *times = json_array();
    for (size_t step = 0; step < play->tick_s.count; step++) {
        mff_append(&out->json, times, json_real(round(play->tick_s.items[step] * 1e6) / 1e6));
    }
    mff_put_member(&out->json, "plannerTimes", times);
    mff_put_member(&out->json, "errors", json_array());
}

static void note_event(league_writer *out, uint32_t robot, uint32_t task, uint32_t step,
                       const char *what)
{
    mff_append(&out->json, json_array_get(out->by_robot, robot),
               json_pack("[IIs]", (json_int_t)task, (json_int_t)step, what));
}

static void put_tasks_of_2023(league_writer *out)
{
    const simulation *play = out->play;
    const run_goal *goals = play->run.goals.items;
    const dealt_task *log = play->tasks.log.items;
    for (size_t goal = 0, dealt = 0; goal < play->goals || dealt < play->tasks.log.count;) {
        if (dealt == play->tasks.log.count ||
            (goal < play->goals && goals[goal].step <= log[dealt].dealt)) {
            note_event(out, goals[goal].robot, goals[goal].task, goals[goal].step, "finished");
            goal++;
        } else {
            note_event(out, log[dealt].robot, log[dealt].task, log[dealt].dealt, "assigned");
            dealt++;
        }
    }
    mff_begin_list(&out->json, "events", true);
    for (size_t robot = 0; robot < play->robot_count; robot++) {
        mff_put_item(&out->json, json_incref(json_array_get(out->by_robot, robot)));
    }
    mff_begin_list(&out->json, "tasks", true);
    for (size_t i = 0; i < play->tasks.log.count; i++) {
        json_t *entry = json_pack("[I]", (json_int_t)log[i].task);
        append_cell(out, entry, log[i].first);
        mff_put_item(&out->json, entry);
    }
}

/* A robot's is a text such as "1:7,24:151,": from which step it works on which task. */
static void put_schedules(league_writer *out, const char *key)
{
    mff_begin_list(&out->json, key, true);
    for (size_t robot = 0; robot < out->play->robot_count; robot++) {
        const json_t *dealt = json_array_get(out->by_robot, robot);
        size_t room = json_array_size(dealt) * sizeof "4294967295:4294967295," + 1;
        char *text = calloc(room, 1);
        for (size_t i = 0, used = 0; text && i < json_array_size(dealt); i++) {
            dealt_task task =
                out->play->tasks.log.items[json_integer_value(json_array_get(dealt, i))];
            used += (size_t)snprintf(text + used, room - used, "%u:%u,", (unsigned)task.dealt + 1,
                                     (unsigned)task.task);
        }
        mff_put_item(&out->json, json_string(text));
        free(text);
    }
}

/* An event counts the task's stops that are then made. */
static void put_events_of_2024(league_writer *out)
{
    const fleet_run *run = &out->play->run;
    uint32_t *made = calloc(out->play->tasks.pool.revealed + 1, sizeof *made);
    out->json.failed |= !made;
    mff_begin_list(&out->json, "events", true);
    for (size_t i = 0; made && i < run->goals.count; i++) {
        run_goal goal = run->goals.items[i];
        mff_put_item(&out->json, json_pack("[IIII]", (json_int_t)goal.step, (json_int_t)goal.robot,
                                           (json_int_t)goal.task, (json_int_t)++made[goal.task]));
    }
    free(made);
}

static void put_task_of_2024(league_writer *out, uint32_t task, uint32_t revealed)
{
    size_t count = 0;
    const mapf_vertex *stops = mff_league_task(&out->play->loaded.league, task, &count);
    json_t *cells = json_array();
    for (size_t i = 0; i < count; i++) {
        append_cell(out, cells, stops[i]);
    }
    mff_put_item(&out->json, json_pack("[IIo]", (json_int_t)task, (json_int_t)revealed, cells));
}

static void put_tasks_of_2024(league_writer *out)
{
    const dealer *tasks = &out->play->tasks;
    for (size_t i = 0; i < tasks->log.count; i++) {
        mff_append(&out->json, json_array_get(out->by_robot, tasks->log.items[i].robot),
                   json_integer((json_int_t)i));
    }
    put_schedules(out, "actualSchedule");
    put_schedules(out, "plannerSchedule");
    put_events_of_2024(out);
    mff_put_member(&out->json, "scheduleErrors", json_array());
    mff_begin_list(&out->json, "tasks", true);
    for (size_t i = 0; i < tasks->log.count; i++) {
        put_task_of_2024(out, tasks->log.items[i].task, tasks->log.items[i].revealed);
    }
    for (size_t i = 0; i < tasks->pool.open.count; i++) {
        put_task_of_2024(out, tasks->pool.open.items[i].task, tasks->pool.open.items[i].revealed);
    }
}

static void put_figures(league_writer *out, bool is_2024)
{
    const simulation *play = out->play;
    mff_json_out *json = &out->json;
    mff_put_member(json, "actionModel", json_string("MAPF_T"));
    if (play->run.has_random_errands) {
        mff_put_member(json, "errands", json_string("random"));
    }
    if (is_2024) {
        mff_put_member(json, "version", json_string("2024 LoRR"));
        mff_put_member(json, "numPlannerErrors", json_integer(0));
        mff_put_member(json, "numScheduleErrors", json_integer(0));
        mff_put_member(json, "numEntryTimeouts", json_integer(0));
    } else {
        mff_put_member(json, "AllValid", json_string("Yes"));
        mff_put_member(json, "sumOfCost",
                       json_integer((json_int_t)play->robot_count * play->steps));
    }
    mff_put_member(json, "teamSize", json_integer((json_int_t)play->robot_count));
    mff_put_member(json, "numTaskFinished", json_integer((json_int_t)play->tasks_done));
    mff_put_member(json, "makespan", json_integer(play->steps));
}

mapf_status write_league_run(FILE *out, const simulation *play, mapf_error *error)
{
    league_writer writer = {{.out = out}, play, json_array()};
    bool is_2024 = play->loaded.league.dealing == MFF_POOL;
    for (size_t robot = 0; robot < play->robot_count; robot++) {
        mff_append(&writer.json, writer.by_robot, json_array());
    }
    put_figures(&writer, is_2024);
    put_moves(&writer);
    (is_2024 ? put_tasks_of_2024 : put_tasks_of_2023)(&writer);
    json_decref(writer.by_robot);
    return mff_end_json(&writer.json, error);
}
