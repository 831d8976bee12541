/* Writing a MAPF Tracker record. */
#include "io/plan_formats.h"
#include "model/graph.h"
#include "model/plan.h"

#include <string.h>

/* A spreadsheet would run a cell that begins like a formula; an apostrophe keeps it text. */
static void write_text_cell(mf_writer *out, mf_span text)
{
    bool quoted = false;
    for (const char *c = text.begin; c < text.end; c++) {
        quoted = quoted || strchr(",;\"\t\r\n", *c);
    }
    mf_write_string(out, quoted ? "\"" : "");
    if (!mf_span_is_empty(text) && strchr("=+-@ \t\r\n", *text.begin)) {
        mf_write_char(out, '\'');
    }
    for (const char *c = text.begin; c < text.end; c++) {
        mf_write_string(out, *c == '"' ? "\"" : "");
        mf_write_char(out, *c);
    }
    mf_write_string(out, quoted ? "\"," : ",");
}

/* Drops `suffix` from the end of `span`, if it is there. */
static bool take_suffix(mf_span *span, const char *suffix)
{
    size_t length = strlen(suffix);
    if (mf_span_length(*span) < length || memcmp(span->end - length, suffix, length) != 0) {
        return false;
    }
    span->end -= length;
    return true;
}

/* Writes the cells scen_type and type_id, which stay empty unless the name is a benchmark's. */
static void write_scenario_cells(mf_writer *out, const char *path)
{
    mf_span name = mf_span_file_name(path);
    take_suffix(&name, ".scen");
    mf_span number = {name.end, name.end};
    while (name.begin < name.end && mf_is_digit(name.end[-1])) {
        number.begin = --name.end;
    }
    const char *type = take_suffix(&name, "-even-")     ? "even"
                       : take_suffix(&name, "-random-") ? "random"
                                                        : "";
    write_text_cell(out, mf_span_of(type));
    write_text_cell(out, *type ? number : mf_span_of(""));
}

static char letter_of(mf_cell from, mf_cell to, bool flip_up_down)
{
    if (from.x != to.x) {
        return to.x > from.x ? 'r' : 'l';
    }
    if (from.y != to.y) {
        return (to.y > from.y) != flip_up_down ? 'u' : 'd';
    }
    return 'w';
}

static void write_letters(mf_writer *out, const mapf_plan *plan, size_t agent, bool flip_up_down)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
    const mf_cell *cells = plan->graph->cells;
    for (size_t time = 1; time < length; time++) {
        mf_write_char(out, letter_of(cells[path[time - 1]], cells[path[time]], flip_up_down));
    }
}

static bool has_empty_path(const mapf_plan *plan)
{
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        size_t length = 0;
        if (mapf_plan_path(plan, agent, &length) && length == 1) {
            return true;
        }
    }
    return false;
}

/* Writes the header, and the cells up to lower_cost. */
static void write_bound(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes)
{
    mf_span map_name = mf_span_file_name(notes->map_path);
    take_suffix(&map_name, ".map");
    mf_write_string(out,
                    "map_name,scen_type,type_id,agents,lower_cost,solution_cost,solution_plan\n");
    write_text_cell(out, map_name);
    write_scenario_cells(out, notes->scenario_path);
    mf_write_number(out, plan->agent_count);
    mf_write_char(out, ',');
    if (notes->lower_bound >= 0) {
        mf_write_number(out, (uint64_t)notes->lower_bound);
    }
    mf_write_char(out, ',');
}

void mf_tracker_write_bound(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes)
{
    write_bound(out, plan, notes);
    mf_write_string(out, ",\n");
}

void mf_tracker_write(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes)
{
    write_bound(out, plan, notes);
    /* The server counts an empty path as 1, and would reject the true cost. */
    if (!has_empty_path(plan)) {
        mf_write_number(out, (uint64_t)mapf_plan_cost(plan));
    }
    mf_write_string(out, ",\"");
    for (size_t agent = 0; agent < plan->agent_count; agent++) {
        mf_write_string(out, agent > 0 ? "\n" : "");
        write_letters(out, plan, agent, notes->flip_up_down != 0);
    }
    mf_write_string(out, "\"\n");
}
