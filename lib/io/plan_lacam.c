/* LaCAM's result file: "key=value" lines, then "0:(x,y),(x,y)," for each step. */
#include "base/error.h"
#include "base/memory.h"
#include "io/plan_formats.h"
#include "model/graph.h"
#include "model/plan.h"

typedef struct lacam_file {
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
static bool take_position(mf_span *line, mf_xy *cell)
{
    if (!mf_take_open_pair(line, cell)) {
        return false;
    }
    if (mf_span_take(line, ",") && !((mf_span_take(line, "x_") || mf_span_take(line, "y_")) &&
                                     (mf_span_take(line, "plus") || mf_span_take(line, "minus")))) {
        return false;
    }
    return mf_span_take(line, ")") && (mf_span_take(line, ",") || mf_span_is_empty(*line));
}

static mapf_status read_step(mf_plan_reader *reader, lacam_file *file, mf_span line)
{
    mf_moment moment = {0, file->steps};
    for (; !mf_span_is_empty(line); moment.agent++) {
        mf_span rest = line;
        mf_xy cell;
        if (!take_position(&line, &cell)) {
            return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                                "expected '(x,y),' for agent %zu, but found '%s'", moment.agent,
                                mf_span_excerpt(rest).text);
        }
        mapf_status status = mf_plan_reader_push(reader, moment, cell);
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
    lacam_file file = {0, 0, 0, 0};
    mapf_status status = MAPF_OK;
    mf_span line;
    while (status == MAPF_OK && mf_text_next_line(&reader->text, &line)) {
        status = read_line(reader, &file, line);
    }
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

static void write_positions(mf_writer *out, const mapf_plan *plan, uint32_t time)
{
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        mf_cell cell = plan->graph->cells[mapf_plan_vertex(plan, agent, time)];
        mf_write_pair(out, cell.x, cell.y);
        mf_write_char(out, ',');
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
    write_positions(out, plan, 0);
    mf_write_string(out, "goals=");
    write_positions(out, plan, makespan);
    mf_write_string(out, "solution=\n");
    for (uint32_t time = 0; time <= makespan; time++) {
        mf_write_number(out, time);
        mf_write_char(out, ':');
        write_positions(out, plan, time);
    }
}
