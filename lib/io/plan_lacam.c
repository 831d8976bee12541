/* LaCAM's result file: "key=value" lines, then "0:(x,y),(x,y,X_PLUS)," for each step. */
#include "base/error.h"
#include "base/memory.h"
#include "io/plan_formats.h"
#include "model/graph.h"
#include "model/plan.h"

#include <math.h>

/* A heading is a count of right angles from +x towards +y. */
enum { HEADINGS = 4, NO_HEADING = HEADINGS };

static const struct {
    const char *written;
    const char *lower_case;
    mf_xy way;
} headings[HEADINGS] = {{"X_PLUS", "x_plus", {1, 0}},
                        {"Y_PLUS", "y_plus", {0, 1}},
                        {"X_MINUS", "x_minus", {-1, 0}},
                        {"Y_MINUS", "y_minus", {0, -1}}};

typedef struct lacam_pose {
    mf_xy cell;
    unsigned heading;
} lacam_pose;

typedef struct lacam_file {
    lacam_pose *poses; /* by the instance's agent, at the step before */
    size_t agents;
    size_t steps;
    int64_t stated_cost;
    size_t stated_cost_line; /* 0 if none is stated */
} lacam_file;

static bool take_step_number(mf_span *line, int64_t *time)
{
    mf_span rest = *line;
    if (!mf_span_take_integer(&rest, time) || !mf_span_take(&rest, ":")) {
        return false;
    }
    *line = rest;
    return true;
}

bool mf_lacam_recognise(mf_span line)
{
    int64_t time = 0;
    return take_step_number(&line, &time) ||
           (mf_span_has(line, '=') && !mf_span_take(&line, "sep="));
}

/* Takes "(x,y)," or "(x,y,HEADING),". */
static bool take_pose(mf_span *line, lacam_pose *pose)
{
    if (!mf_take_open_pair(line, &pose->cell)) {
        return false;
    }
    bool has_heading = mf_span_take(line, ",");
    pose->heading = has_heading ? 0 : NO_HEADING;
    while (pose->heading < HEADINGS && !mf_span_take(line, headings[pose->heading].lower_case)) {
        pose->heading++;
    }
    return has_heading == (pose->heading < HEADINGS) && mf_span_take(line, ")") &&
           (mf_span_take(line, ",") || mf_span_is_empty(*line));
}

/* The nearest of the four. A robot that may face any way is shown facing +x. */
static unsigned heading_of(double degrees)
{
    return isnan(degrees) ? 0 : (unsigned)((degrees + 45) / 90) % HEADINGS;
}

/* What is wrong with the heading of a robot that takes time to turn, or NULL. */
static const char *fault_of_heading(lacam_pose before, lacam_pose now, bool reverses)
{
    mf_xy move = {now.cell.x - before.cell.x, now.cell.y - before.cell.y};
    mf_xy way = headings[now.heading].way;
    if (move.x == 0 && move.y == 0) {
        return (before.heading ^ now.heading) == 2 ? "after half a circle in one step" : NULL;
    }
    if (before.heading != now.heading) {
        return "after turning as it drove";
    }
    int64_t forwards = move.x * way.x + move.y * way.y;
    return forwards > 0 || (forwards < 0 && reverses) ? NULL : "but drove another way";
}

/* The validator sees only that there was time to turn, so what the file says is checked here. */
static mapf_status check_heading(const mf_plan_reader *reader, lacam_file *file, mf_moment moment,
                                 lacam_pose now)
{
    const mapf_robot_spec *spec =
        mapf_robot_type_spec(mapf_instance_type(reader->instance, moment.agent));
    if (spec->turn_steps == 0) {
        return MAPF_OK;
    }
    lacam_pose before = file->poses[moment.agent];
    file->poses[moment.agent] = now;
    double first = mapf_instance_start_heading(reader->instance, moment.agent);
    const char *fault = NULL;
    if (now.heading != NO_HEADING && moment.time == 0) {
        fault = isnan(first) || heading_of(first) == now.heading ? NULL : "unlike its start";
    } else if (now.heading != NO_HEADING && before.heading != NO_HEADING) {
        fault = fault_of_heading(before, now, spec->reverses);
    }
    return fault ? mf_text_fail(&reader->text, MAPF_ERROR_INVALID_PLAN,
                                "agent %zu faces %s at step %zu, %s", moment.agent,
                                headings[now.heading].written, moment.time, fault)
                 : MAPF_OK;
}

static mapf_status read_step(mf_plan_reader *reader, lacam_file *file, mf_span line)
{
    mf_moment moment = {0, file->steps};
    for (; !mf_span_is_empty(line); moment.agent++) {
        mf_span rest = line;
        lacam_pose pose;
        if (!take_pose(&line, &pose)) {
            return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                                "expected '(x,y),' for agent %zu, but found '%s'", moment.agent,
                                mf_span_excerpt(rest).text);
        }
        mapf_status status = mf_plan_reader_push(reader, moment, pose.cell);
        status = status == MAPF_OK ? check_heading(reader, file, moment, pose) : status;
        if (status != MAPF_OK) {
            return status;
        }
    }
    if (file->steps++ > 0 && moment.agent != file->agents) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "the step has %zu agents, but the first has %zu", moment.agent,
                            file->agents);
    }
    file->agents = moment.agent;
    return MAPF_OK;
}

static mapf_status read_line(mf_plan_reader *reader, lacam_file *file, mf_span line)
{
    int64_t time = 0;
    if (take_step_number(&line, &time)) {
        return time == (int64_t)file->steps ? read_step(reader, file, line)
                                            : mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                                                           "expected step %zu here", file->steps);
    }
    if (!mf_span_has(line, '=')) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "expected 'key=value' or '%zu:(x,y),', but found '%s'", file->steps,
                            mf_span_excerpt(line).text);
    }
    if (mf_span_is(mf_span_take_cell(&line, '='), "soc")) {
        file->stated_cost_line = reader->text.line;
        if (!mf_span_to_integer(line, &file->stated_cost)) {
            return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                                "the soc '%s' is not a whole number", mf_span_excerpt(line).text);
        }
    }
    return MAPF_OK;
}

/* The vertices were read step by step, and a plan holds them agent by agent. */
static mapf_status add_paths(mf_plan_reader *reader, const lacam_file *file)
{
    mapf_vertex *path = mf_allocate(&reader->text.allocator, file->steps, sizeof *path);
    mapf_status status = path ? MAPF_OK : mf_fail_no_memory(reader->text.error);
    for (size_t agent = 0; path && status == MAPF_OK && agent < file->agents; agent++) {
        for (size_t time = 0; time < file->steps; time++) {
            path[time] = reader->vertices[time * file->agents + agent];
        }
        status = mf_plan_reader_add_path(reader, path, file->steps);
    }
    mf_release(&reader->text.allocator, path);
    return status;
}

mapf_status mf_lacam_read(mf_plan_reader *reader)
{
    lacam_file file = {.poses = mf_allocate_zeroed(&reader->text.allocator,
                                                   mapf_instance_agent_count(reader->instance) + 1,
                                                   sizeof(lacam_pose))};
    mapf_status status = file.poses ? MAPF_OK : mf_fail_no_memory(reader->text.error);
    mf_span line;
    while (file.poses && status == MAPF_OK && mf_text_next_line(&reader->text, &line)) {
        status = read_line(reader, &file, line);
    }
    mf_release(&reader->text.allocator, file.poses);
    if (status != MAPF_OK) {
        return status;
    }
    if (file.steps == 0) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "the file ends with no solution: there is no line '0:(x,y),'");
    }
    status = add_paths(reader, &file);
    reader->text.line = file.stated_cost_line;
    if (status == MAPF_OK && file.stated_cost_line &&
        file.stated_cost != mapf_plan_cost(reader->plan)) {
        return mf_plan_reader_fail_cost(reader, file.stated_cost);
    }
    return status;
}

static void write_key(mf_writer *out, const char *key, int64_t value)
{
    mf_write_string(out, key);
    mf_write_char(out, '=');
    mf_write_number(out, (uint64_t)value);
    mf_write_char(out, '\n');
}

/* The viewer takes any line with ":(" in it for a step. */
static void write_map_file(mf_writer *out, const char *path)
{
    mf_write_string(out, "map_file=");
    for (mf_span name = mf_span_file_name(path); !mf_span_is_empty(name); name.begin++) {
        char c = *name.begin;
        mf_write_char(out, (char)(c == ':' || (unsigned char)c < ' ' ? '_' : c));
    }
    mf_write_char(out, '\n');
}

/* Every step counts but a wait on the goal. */
static int64_t sum_of_loss(const mapf_plan *plan)
{
    int64_t loss = 0;
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
        for (size_t time = 1; time < length; time++) {
            loss += path[time - 1] != path[length - 1] || path[time] != path[length - 1];
        }
    }
    return loss;
}

static void write_positions(mf_writer *out, const mapf_plan *plan, const mapf_timeline *timeline,
                            uint32_t time)
{
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        mf_cell cell = plan->graph->cells[mapf_plan_vertex(plan, agent, time)];
        mf_write_char(out, '(');
        mf_write_number(out, cell.x);
        mf_write_char(out, ',');
        mf_write_number(out, cell.y);
        if (timeline) {
            mapf_pose pose = mapf_timeline_pose(timeline, agent, time);
            mf_write_char(out, ',');
            mf_write_string(out, headings[heading_of(pose.heading)].written);
        }
        mf_write_string(out, "),");
    }
    mf_write_char(out, '\n');
}

void mf_lacam_write(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes)
{
    double milliseconds = notes->runtime_s * 1000;
    uint32_t makespan = (uint32_t)mapf_plan_makespan(plan);
    write_key(out, "agents", (int64_t)plan->agent_count);
    write_map_file(out, notes->map_path);
    mf_write_string(out, "solver=libmapf\nsolved=1\n");
    write_key(out, "soc", mapf_plan_cost(plan));
    write_key(out, "soc_lb", MF_MAX(notes->lower_bound, 0));
    write_key(out, "makespan", makespan);
    write_key(out, "sum_of_loss", sum_of_loss(plan));
    write_key(out, "comp_time", milliseconds > 0 ? (int64_t)MF_MIN(milliseconds, 1e18) : 0);
    write_key(out, "seed", notes->seed);
    mf_write_string(out, "starts=");
    write_positions(out, plan, NULL, 0);
    mf_write_string(out, "goals=");
    write_positions(out, plan, NULL, makespan);
    mf_write_string(out, "solution=\n");
    for (uint32_t time = 0; time <= makespan; time++) {
        mf_write_number(out, time);
        mf_write_char(out, ':');
        write_positions(out, plan, notes->timeline, time);
    }
}
