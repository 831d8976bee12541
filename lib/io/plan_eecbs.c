/*
 * The paths file of EECBS and MAPF-LNS2: "Agent 0: (row,column)->(row,column)->". Other tools add
 * the step, as "(row,column,t)" or "(x,y,t)".
 */
#include "io/plan_formats.h"
#include "model/graph.h"
#include "model/plan.h"

bool mf_eecbs_recognise(mf_span line)
{
    int64_t agent = 0;
    line = mf_span_trim_cells(line);
    return mf_span_take(&line, "agent") && mf_span_take_integer(&line, &agent);
}

typedef struct notation {
    bool is_timed;
    bool x_first;
} notation;

static bool take_agent(mf_span *line, int64_t *number)
{
    return mf_span_take(line, "agent") && mf_span_take_integer(line, number) &&
           mf_span_take(line, ":");
}

static bool take_position(mf_span *line, notation style, size_t step, mf_xy *cell)
{
    int64_t time = 0;
    if (!mf_take_open_pair(line, cell)) {
        return false;
    }
    if (style.is_timed &&
        !(mf_span_take(line, ",") && mf_span_take_integer(line, &time) && time == (int64_t)step)) {
        return false;
    }
    *cell = style.x_first ? *cell : mf_xy_swapped(*cell);
    return mf_span_take(line, ")") && (mf_span_take(line, "->") || mf_span_is_empty(*line));
}

static mapf_status read_positions(mf_plan_reader *reader, notation style, size_t agent,
                                  mf_span line)
{
    mapf_status status = MAPF_OK;
    reader->count = 0;
    do {
        mf_span rest = line;
        mf_xy cell;
        if (!take_position(&line, style, reader->count, &cell)) {
            return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                                "expected '(%s%s)->' for step %zu, but found '%s'",
                                style.x_first ? "x,y" : "row,column", style.is_timed ? ",step" : "",
                                reader->count, mf_span_excerpt(rest).text);
        }
        status = mf_plan_reader_push(reader, (mf_moment){agent, reader->count}, cell);
    } while (status == MAPF_OK && !mf_span_is_empty(line));
    return status;
}

static mapf_status read_path(mf_plan_reader *reader, notation style, mf_span line)
{
    size_t agent = mapf_plan_agent_count(reader->plan);
    mf_span rest = line;
    int64_t number = 0;
    if (!take_agent(&rest, &number) || number != (int64_t)agent) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "expected 'Agent %zu:', but found '%s'", agent,
                            mf_span_excerpt(line).text);
    }
    mapf_status status = read_positions(reader, style, agent, rest);
    return status == MAPF_OK ? mf_plan_reader_add_path(reader, reader->vertices, reader->count)
                             : status;
}

static mapf_status read_paths(mf_plan_reader *reader, notation style)
{
    mapf_status status = MAPF_OK;
    mf_span line;
    while (status == MAPF_OK && mf_text_next_line(&reader->text, &line)) {
        status = read_path(reader, style, mf_span_trim_cells(line));
    }
    return status;
}

static mapf_status read_timed_paths(mf_plan_reader *reader, const void *context, bool x_first)
{
    (void)context;
    return read_paths(reader, (notation){true, x_first});
}

/* Takes the next line, and its first two coordinates. False unless a third number follows them. */
static bool take_timed_start(mf_text *text, mf_xy *pair)
{
    mf_span line;
    int64_t number = 0;
    if (!mf_text_next_line(text, &line)) {
        return false;
    }
    line = mf_span_trim_cells(line);
    return take_agent(&line, &number) && mf_take_open_pair(&line, pair) && mf_span_take(&line, ",");
}

/* Pairs are always (row,column). Only the starts tell which way round triples are. */
mapf_status mf_eecbs_read(mf_plan_reader *reader)
{
    mf_text ahead = reader->text;
    size_t fits[2] = {0, 0};
    size_t agent = 0;
    for (mf_xy pair; take_timed_start(&ahead, &pair); agent++) {
        mapf_vertex start = mapf_instance_start(reader->instance, agent);
        if (start != MAPF_NO_VERTEX) {
            fits[0] += mf_xy_vertex(reader->graph, mf_xy_swapped(pair)) == start;
            fits[1] += mf_xy_vertex(reader->graph, pair) == start;
        }
    }
    return agent > 0 ? mf_plan_reader_read_either(reader, read_timed_paths, NULL, fits)
                     : read_paths(reader, (notation){false, false});
}

void mf_eecbs_write(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes)
{
    (void)notes;
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        mf_write_string(out, "Agent ");
        mf_write_number(out, agent);
        mf_write_string(out, ": ");
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
        for (size_t time = 0; time < length; time++) {
            mf_cell cell = plan->graph->cells[path[time]];
            mf_write_pair(out, cell.y, cell.x);
            mf_write_string(out, "->");
        }
        mf_write_char(out, '\n');
    }
}
