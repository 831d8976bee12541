/* The paths file of EECBS and MAPF-LNS2: "Agent 0: (row,column)->(row,column)->". */
#include "io/plan_formats.h"
#include "model/graph.h"
#include "model/plan.h"

bool mf_eecbs_recognise(mf_span line)
{
    int64_t agent = 0;
    line = mf_span_trim_cells(line);
    return mf_span_take(&line, "agent") && mf_span_take_integer(&line, &agent);
}

static mapf_status read_positions(mf_plan_reader *reader, size_t agent, mf_span line)
{
    mapf_status status = MAPF_OK;
    reader->count = 0;
    do {
        mf_span rest = line;
        mf_xy row_column;
        if (!mf_take_open_pair(&line, &row_column) || !mf_span_take(&line, ")") ||
            !(mf_span_take(&line, "->") || mf_span_is_empty(line))) {
            return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                                "expected '(row,column)->' for step %zu, but found '%s'",
                                reader->count, mf_span_excerpt(rest).text);
        }
        status = mf_plan_reader_push(reader, (mf_moment){agent, reader->count},
                                     mf_xy_swapped(row_column));
    } while (status == MAPF_OK && !mf_span_is_empty(line));
    return status;
}

static mapf_status read_path(mf_plan_reader *reader, mf_span line)
{
    size_t agent = mapf_plan_agent_count(reader->plan);
    mf_span rest = line;
    int64_t number = 0;
    if (!mf_span_take(&rest, "agent") || !mf_span_take_integer(&rest, &number) ||
        !mf_span_take(&rest, ":") || number != (int64_t)agent) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "expected 'Agent %zu:', but found '%s'", agent,
                            mf_span_excerpt(line).text);
    }
    mapf_status status = read_positions(reader, agent, rest);
    return status == MAPF_OK ? mf_plan_reader_add_path(reader, reader->vertices, reader->count)
                             : status;
}

mapf_status mf_eecbs_read(mf_plan_reader *reader)
{
    mapf_status status = MAPF_OK;
    mf_span line;
    while (status == MAPF_OK && mf_text_next_line(&reader->text, &line)) {
        status = read_path(reader, mf_span_trim_cells(line));
    }
    return status;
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
