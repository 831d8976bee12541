/* A run in LaCAM's form: some lines of `key=value`, and then a line of positions for each step. */
#include "simulate/writers.h"

#include "failure.h"

#include <math.h>

static void write_header(FILE *out, const fleet_run *run, const mff_problem *loaded)
{
    (void)fprintf(out, "agents=%zu\nsolver=libmapf\nerrands=%s\nmakespan=%u\n", run->robot_count,
                  run->has_random_errands ? "random" : "tasks", (unsigned)run_steps(run));
    bool has_several_types = false;
    for (size_t robot = 0; robot < run->robot_count; robot++) {
        has_several_types |= run->types.items[robot] > 0 || loaded->types.count > 1;
    }
    for (size_t robot = 0; has_several_types && robot < run->robot_count; robot++) {
        (void)fprintf(out, "%s%u,%s", robot == 0 ? "types=" : "", (unsigned)run->types.items[robot],
                      robot + 1 == run->robot_count ? "\n" : "");
    }
    (void)fputs("done=", out);
    for (size_t i = 0; i < run->goals.count; i++) {
        run_goal goal = run->goals.items[i];
        (void)fprintf(out, "%u/%u/%u,", (unsigned)goal.step, (unsigned)goal.robot,
                      (unsigned)goal.task);
    }
    (void)fputs("\nsolution=\n", out);
}

typedef struct spelling {
    char text[sizeof "(65535,65535,X_MINUS),"];
} spelling;

/* A robot that is in the middle of a turn is listed with the nearest heading. */
static spelling spell(const mapf_graph *graph, run_pose pose)
{
    spelling spelled;
    mapf_point cell = mapf_graph_position(graph, pose.from);
    bool faces = !isnan(pose.heading);
    (void)snprintf(spelled.text, sizeof spelled.text, "(%hu,%hu%s%.7s),", (unsigned short)cell.x,
                   (unsigned short)cell.y, faces ? "," : "",
                   faces ? lacam_heading((int)lround(pose.heading / 90)) : "");
    return spelled;
}

mapf_status write_lacam_run(FILE *out, const simulation *play, mapf_error *error)
{
    const fleet_run *run = &play->run;
    spelling *spellings = calloc(run->known.count, sizeof *spellings);
    if (!spellings) {
        return mff_fail_no_memory(error);
    }
    for (size_t i = 0; i < run->known.count; i++) {
        spellings[i] = spell(play->loaded.graph, run->known.items[i].pose);
    }
    write_header(out, run, &play->loaded);
    const uint32_t *number = run->numbers.items;
    for (uint32_t step = 0; step <= run_steps(run) && !ferror(out); step++) {
        (void)fprintf(out, "%u:", (unsigned)step);
        for (size_t robot = 0; robot < run->robot_count; robot++) {
            (void)fputs(spellings[*number++].text, out);
        }
        (void)putc('\n', out);
    }
    free(spellings);
    return MAPF_OK;
}
