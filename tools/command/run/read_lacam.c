/* A run in LaCAM's form: some lines of `key=value`, and then a line of positions for each step. */
#include "run/readers.h"

#include "failure.h"

#include <ctype.h>
#include <string.h>

enum { MOST_DIGITS = 9 };

typedef struct lacam_reader {
    fleet_run *run;
    const mff_problem *loaded;
    const char *at;
    uint32_t steps;       /* how many are read */
    uint32_t stated_last; /* the last step, if the header gives it */
    mapf_error *error;
} lacam_reader;

static bool take(lacam_reader *in, const char *word)
{
    in->at += strspn(in->at, " \t");
    size_t length = strlen(word);
    bool found = strncmp(in->at, word, length) == 0;
    in->at += found ? length : 0;
    return found;
}

static bool take_number(lacam_reader *in, uint32_t *number)
{
    int digits = 0;
    take(in, "");
    for (*number = 0; digits < MOST_DIGITS && isdigit((unsigned char)*in->at); digits++) {
        *number = *number * 10 + (uint32_t)(*in->at++ - '0');
    }
    return digits > 0 && !isdigit((unsigned char)*in->at);
}

/* Passes the comma after an item, and tells whether another follows. */
static bool has_more(lacam_reader *in)
{
    take(in, ",");
    take(in, "");
    return !strchr("\r\n", *in->at);
}

static mapf_status refuse(const lacam_reader *in, const char *expected)
{
    return mff_fail_expected(in->error, expected, in->at);
}

static double take_heading(lacam_reader *in)
{
    const char *before = in->at;
    for (int quarter = take(in, ",") ? 0 : QUARTERS; quarter < QUARTERS; quarter++) {
        if (take(in, lacam_heading(quarter))) {
            return 90.0 * quarter;
        }
    }
    in->at = before;
    return MAPF_ANY_HEADING;
}

static mapf_status read_pose(lacam_reader *in)
{
    uint32_t x = 0;
    uint32_t y = 0;
    if (!take(in, "(") || !take_number(in, &x) || !take(in, ",") || !take_number(in, &y)) {
        return refuse(in, "a position such as (3,4) or (3,4,X_PLUS)");
    }
    run_pose pose = {.heading = take_heading(in)};
    if (!take(in, ")")) {
        return refuse(in, "a heading such as X_PLUS, or ')'");
    }
    mapf_status status = mff_problem_find_cell(in->loaded, (int64_t[]){x, y}, &pose.from,
                                               MAPF_ERROR_INVALID_PLAN, in->error);
    pose.to = pose.from;
    return status != MAPF_OK || run_add_pose(in->run, in->loaded->graph, pose)
               ? status
               : mff_fail_no_memory(in->error);
}

static mapf_status read_step(lacam_reader *in)
{
    fleet_run *run = in->run;
    size_t before = run->numbers.count;
    uint32_t step = 0;
    if (!take_number(in, &step) || !take(in, ":") || step != in->steps) {
        return mff_fail(in->error, MAPF_ERROR_FORMAT, "expected the line of step %u",
                        (unsigned)in->steps);
    }
    mapf_status status = MAPF_OK;
    do {
        status = read_pose(in);
    } while (status == MAPF_OK && has_more(in));
    size_t count = run->numbers.count - before;
    run->robot_count = in->steps++ == 0 ? count : run->robot_count;
    return status != MAPF_OK || count == run->robot_count
               ? status
               : mff_fail(in->error, MAPF_ERROR_FORMAT, "step %u lists %zu robots, not %zu",
                          (unsigned)step, count, run->robot_count);
}

static mapf_status read_goals(lacam_reader *in)
{
    in->run->states_goals = true;
    while (has_more(in)) {
        run_goal goal;
        if (!take_number(in, &goal.step) || !take(in, "/") || !take_number(in, &goal.robot) ||
            !take(in, "/") || !take_number(in, &goal.task)) {
            return refuse(in, "a goal as step/robot/task");
        }
        if (!MFF_PUSH(in->run->goals, goal)) {
            return mff_fail_no_memory(in->error);
        }
    }
    return MAPF_OK;
}

static mapf_status read_types(lacam_reader *in)
{
    while (has_more(in)) {
        uint32_t type = 0;
        if (!take_number(in, &type) || type > in->loaded->types.count) {
            return refuse(in, "the number of one of the problem's types");
        }
        if (!MFF_PUSH(in->run->types, type)) {
            return mff_fail_no_memory(in->error);
        }
    }
    return MAPF_OK;
}

static mapf_status read_line(lacam_reader *in)
{
    if (take(in, "done=")) {
        return read_goals(in);
    }
    if (take(in, "types=")) {
        return read_types(in);
    }
    if (isdigit((unsigned char)*in->at)) {
        return read_step(in);
    }
    if (take(in, "makespan=")) {
        return take_number(in, &in->stated_last) ? MAPF_OK : refuse(in, "a number of steps");
    }
    bool is_known = strchr("\r\n", *in->at) || in->at[strcspn(in->at, "=\r\n")] == '=';
    in->run->has_random_errands |= take(in, "errands=random");
    return is_known ? MAPF_OK : refuse(in, "'key=value' or a step such as '0:(3,4),'");
}

mapf_status read_lacam_run(fleet_run *run, const mff_problem *loaded, const mff_input_file *file,
                           mapf_error *error)
{
    lacam_reader in = {run, loaded, file->text, 0, 0, error};
    for (size_t line = 1; *in.at; line++, in.at = mff_next_line(in.at)) {
        if (read_line(&in) != MAPF_OK) {
            return mff_locate_failure(error, file->path, line);
        }
    }
    if (in.steps <= in.stated_last) {
        mff_fail(error, MAPF_ERROR_FORMAT, "ends before the line of step %u", (unsigned)in.steps);
        return mff_locate_failure(error, file->path, 0);
    }
    return MAPF_OK;
}
