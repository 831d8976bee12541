/* Reading MAPF Tracker records: CSV with a plan in one cell, a line of move letters an agent. */
#include "io/plan_formats.h"
#include "model/graph.h"

#define NO_COLUMN SIZE_MAX

typedef struct columns {
    char separator;
    size_t plan;
    size_t cost;
} columns;

typedef struct record {
    mf_span paths;
    mf_span cost;
    size_t line;
    size_t agents;
    int64_t letters; /* the Tracker's own measure of the cost */
    int64_t empty_paths;
    size_t arrivals[2]; /* the agents that end on their goals, if `u` is y + 1 and if it is y - 1 */
} record;

typedef struct run {
    int64_t count;
    mf_xy move; /* with `u` as y + 1 */
} run;

static char separator_of(mf_span header)
{
    const char *separator = "\t;|,";
    while (separator[1] && !mf_span_has(header, *separator)) {
        separator++;
    }
    return *separator;
}

/* Whether `name` is "solution_" and `word`, with an underscore, a space or nothing between. */
static bool is_solution_column(mf_span name, const char *word)
{
    return (mf_span_take(&name, "solution_") || mf_span_take(&name, "solution")) &&
           mf_span_is(name, word);
}

static columns find_columns(mf_span header)
{
    columns found = {separator_of(mf_span_trim(header)), NO_COLUMN, NO_COLUMN};
    for (size_t i = 0; !mf_span_is_empty(header); i++) {
        mf_span name = mf_span_trim(mf_span_take_cell(&header, found.separator));
        if (is_solution_column(name, "plan") || mf_span_is(name, "path")) {
            found.plan = i;
        } else if (is_solution_column(name, "cost")) {
            found.cost = i;
        }
    }
    return found;
}

bool mf_tracker_recognise(mf_span line)
{
    columns found = find_columns(line);
    return found.plan != NO_COLUMN || found.cost != NO_COLUMN || mf_span_take(&line, "sep=");
}

/* Takes a letter, with the count before it if there is one. */
static bool take_run(mf_span *path, run *taken)
{
    static const struct {
        const char *letter;
        mf_xy move;
    } moves[] = {{"l", {-1, 0}}, {"r", {1, 0}}, {"u", {0, 1}}, {"d", {0, -1}}, {"w", {0, 0}}};
    mf_span rest = *path;
    int64_t count = 1;
    (void)mf_span_take_integer(&rest, &count);
    for (size_t i = 0; count >= 0 && i < MF_COUNT_OF(moves); i++) {
        if (mf_span_take(&rest, moves[i].letter)) {
            *taken = (run){MF_MAX(count, 1), moves[i].move};
            *path = rest;
            return true;
        }
    }
    return false;
}

static mf_xy start_of(const mf_plan_reader *reader, size_t agent)
{
    mf_cell cell = reader->graph->cells[mapf_instance_start(reader->instance, agent)];
    return (mf_xy){cell.x, cell.y};
}

static void count_arrival(const mf_plan_reader *reader, record *row, mf_xy shift)
{
    if (row->agents < mapf_instance_agent_count(reader->instance)) {
        mf_xy start = start_of(reader, row->agents);
        mapf_vertex goal = mapf_instance_goal(reader->instance, row->agents);
        int64_t x = start.x + shift.x;
        row->arrivals[0] += mf_xy_vertex(reader->graph, (mf_xy){x, start.y + shift.y}) == goal;
        row->arrivals[1] += mf_xy_vertex(reader->graph, (mf_xy){x, start.y - shift.y}) == goal;
    }
}

/* Checks one path's letters, and sees where they lead without expanding them. */
static mapf_status survey_path(const mf_plan_reader *reader, record *row, mf_span path)
{
    mf_xy shift = {0, 0};
    row->empty_paths += mf_span_is_empty(path);
    for (run next; take_run(&path, &next);) {
        row->letters += next.count;
        if (row->letters > MAPF_MAX_FILE_STEPS) {
            return mf_plan_reader_fail_steps(reader);
        }
        shift = (mf_xy){shift.x + next.move.x * next.count, shift.y + next.move.y * next.count};
    }
    if (!mf_span_is_empty(path)) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "expected the letters l, r, u, d and w for agent %zu, but found '%s'",
                            row->agents, mf_span_excerpt(path).text);
    }
    count_arrival(reader, row, shift);
    row->agents++;
    return MAPF_OK;
}

/* An empty line is an agent that starts on its goal, the last line too. */
static mapf_status survey_paths(mf_plan_reader *reader, record *row)
{
    mf_span rest = row->paths;
    for (;; reader->text.line++) {
        mf_span path = mf_take_line(&rest);
        mapf_status status = survey_path(reader, row, mf_span_trim(path));
        if (status != MAPF_OK || path.end == row->paths.end) {
            return status;
        }
    }
}

/* Extends `line` over the line breaks that lie between quotes. False if a quote stays open. */
static bool complete_record(mf_text *text, mf_span *line)
{
    bool quoted = false;
    for (mf_span part = *line;; part = mf_take_line(&text->rest), text->line++) {
        for (const char *c = part.begin; c < part.end; c++) {
            quoted = quoted != (*c == '"');
        }
        line->end = part.end;
        if (!quoted || mf_span_is_empty(text->rest)) {
            return !quoted;
        }
    }
}

static mapf_status read_record(mf_plan_reader *reader, columns layout, mf_span line, record *row)
{
    *row = (record){.paths = {line.end, line.end}, .line = reader->text.line};
    bool complete = complete_record(&reader->text, &line);
    size_t last_line = reader->text.line;
    reader->text.line = row->line;
    if (!complete) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "the file ends within the quoted cell that begins here");
    }
    for (size_t i = 0; !mf_span_is_empty(line); i++) {
        mf_span cell = mf_span_take_cell(&line, layout.separator);
        row->paths = i == layout.plan ? cell : row->paths;
        row->cost = i == layout.cost ? cell : row->cost;
    }
    mapf_status status = survey_paths(reader, row);
    reader->text.line = last_line;
    return status;
}

static size_t best_arrivals(const record *row)
{
    return MF_MAX(row->arrivals[0], row->arrivals[1]);
}

/* Picks, of the records with the right number of paths, the first that reaches the most goals. */
static mapf_status choose_record(mf_plan_reader *reader, columns layout, record *chosen)
{
    size_t agents = mapf_instance_agent_count(reader->instance);
    record row = {.agents = 0};
    mf_span line;
    while (mf_text_next_untrimmed(&reader->text, &line)) {
        mapf_status status = read_record(reader, layout, line, &row);
        if (status != MAPF_OK) {
            return status;
        }
        bool fits = row.agents == agents || (agents == 0 && mf_span_is_empty(row.paths));
        if (fits && (!chosen->line || best_arrivals(&row) > best_arrivals(chosen))) {
            *chosen = row;
        }
    }
    if (!row.line) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT, "no record follows the header");
    }
    reader->text.line = chosen->line ? chosen->line : row.line;
    if (!chosen->line) {
        return mf_text_fail(&reader->text, MAPF_ERROR_INVALID_PLAN,
                            "no record has %zu paths, one for each agent; the last has %zu", agents,
                            mf_span_is_empty(row.paths) ? 0 : row.agents);
    }
    return MAPF_OK;
}

static mapf_status expand_path(mf_plan_reader *reader, size_t agent, mf_span path, int64_t up)
{
    mf_xy cell = start_of(reader, agent);
    reader->count = 0;
    mapf_status status = mf_plan_reader_push(reader, (mf_moment){agent, 0}, cell);
    for (run next; status == MAPF_OK && take_run(&path, &next);) {
        for (int64_t i = 0; status == MAPF_OK && i < next.count; i++) {
            cell = (mf_xy){cell.x + next.move.x, cell.y + next.move.y * up};
            status = mf_plan_reader_push(reader, (mf_moment){agent, reader->count}, cell);
        }
    }
    return status == MAPF_OK ? mf_plan_reader_add_path(reader, reader->vertices, reader->count)
                             : status;
}

static mapf_status expand_paths(mf_plan_reader *reader, const void *context, bool flipped)
{
    const record *row = context;
    mapf_status status = MAPF_OK;
    mf_span rest = row->paths;
    size_t agents = mapf_instance_agent_count(reader->instance);
    for (size_t agent = 0; status == MAPF_OK && agent < agents; agent++) {
        reader->text.line = row->line + agent;
        status = expand_path(reader, agent, mf_take_line(&rest), flipped ? -1 : 1);
    }
    return status;
}

/* The Tracker counts waits at the end of a path, and its server counts an empty path as 1. */
static mapf_status check_cost(mf_plan_reader *reader, const record *row)
{
    int64_t stated = 0;
    reader->text.line = row->line;
    if (mf_span_is_empty(row->cost)) {
        return MAPF_OK;
    }
    if (!mf_span_to_integer(row->cost, &stated)) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "the solution_cost '%s' is not a plain whole number",
                            mf_span_excerpt(row->cost).text);
    }
    bool agrees = stated == mapf_plan_cost(reader->plan) || stated == row->letters ||
                  stated == row->letters + row->empty_paths;
    return agrees ? MAPF_OK : mf_plan_reader_fail_cost(reader, stated);
}

mapf_status mf_tracker_read(mf_plan_reader *reader)
{
    mf_span header = mf_span_of("");
    if (mf_text_next_untrimmed(&reader->text, &header) && mf_span_take(&header, "sep=")) {
        (void)mf_text_next_untrimmed(&reader->text, &header);
    }
    columns layout = find_columns(header);
    if (layout.plan == NO_COLUMN) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "there is no column 'solution_plan'; export the records with plans");
    }
    record chosen = {.line = 0};
    mapf_status status = choose_record(reader, layout, &chosen);
    if (status == MAPF_OK) {
        status = mf_plan_reader_read_either(reader, expand_paths, &chosen, chosen.arrivals);
    }
    return status == MAPF_OK ? check_cost(reader, &chosen) : status;
}
