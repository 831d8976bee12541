/* Scenarios: from rows to agents. */
#include "base/error.h"
#include "base/memory.h"
#include "io/scenario_row.h"
#include "model/ends.h"
#include "model/graph.h"

#include <inttypes.h>
#include <string.h>

typedef struct scenario_reader {
    mf_text text;
    mf_text first_row; /* a bookmark just before it */
    mf_scenario_header header;
    bool has_no_lengths; /* known only once a row without one is met */
    mapf_instance *instance;
    size_t wanted;
    mf_span map_name;
    uint8_t *taken; /* the starts and goals so far */
} scenario_reader;

/* Whether every wanted row would lie on free cells if its coordinates changed places. */
static bool fits_when_swapped(const scenario_reader *reader)
{
    const mapf_graph *graph = reader->instance->graph;
    mf_text text = reader->first_row;
    text.error = NULL;
    mf_span line;
    mf_scenario_row row;
    for (size_t i = 0; i < reader->wanted && mf_text_next_untrimmed(&text, &line); i++) {
        if (mf_scenario_parse_row(&text, &reader->header, line, &row) == MAPF_OK &&
            (mf_xy_vertex(graph, mf_xy_swapped(row.start)) == MAPF_NO_VERTEX ||
             mf_xy_vertex(graph, mf_xy_swapped(row.goal)) == MAPF_NO_VERTEX)) {
            return false;
        }
    }
    return true;
}

static mapf_status claim_cell(scenario_reader *reader, mf_xy cell, mf_end end, mapf_vertex *vertex)
{
    const mapf_instance *instance = reader->instance;
    *vertex = mf_xy_vertex(instance->graph, cell);
    if (*vertex == MAPF_NO_VERTEX) {
        return mf_text_fail(
            &reader->text, MAPF_ERROR_FORMAT,
            "agent %zu %s x=%" PRId64 " y=%" PRId64 " is not a free cell: it is %s%s",
            instance->agent_count, mf_end_name(end), cell.x, cell.y,
            mf_xy_fault(instance->graph, cell),
            fits_when_swapped(reader)
                ? "; x and y look swapped, since every agent would fit the other way round"
                : "");
    }
    if (!mf_ends_claim(reader->taken, instance, *vertex, end)) {
        mapf_error cause;
        mf_ends_fail_shared(instance, instance->agent_count, *vertex, end, &cause);
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT, "%s", cause.message);
    }
    return MAPF_OK;
}

static mapf_status check_map(scenario_reader *reader, const mf_scenario_row *row)
{
    const mapf_graph *graph = reader->instance->graph;
    mf_xy size = row->map_size;
    bool is_stated = size.x != 0 || size.y != 0;
    if (is_stated && (size.x != graph->width || size.y != graph->height)) {
        bool swapped = size.x == graph->height && size.y == graph->width;
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "the scenario is for '%s' of size %" PRId64 " by %" PRId64
                            ", but the map's size is %" PRIu32 " by %" PRIu32 "%s",
                            mf_span_excerpt(row->map_name).text, size.x, size.y, graph->width,
                            graph->height, swapped ? "; width and height look swapped" : "");
    }
    if (!reader->map_name.begin) {
        reader->map_name = row->map_name;
    }
    if (!mf_span_equals(row->map_name, reader->map_name)) {
        return mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                            "the row is for the map '%s', but those before it are for '%s'",
                            mf_span_excerpt(row->map_name).text,
                            mf_span_excerpt(reader->map_name).text);
    }
    return MAPF_OK;
}

/* A scenario may do without lengths. Among rows that have one, a short row has lost a field. */
static mapf_status check_short_row(scenario_reader *reader)
{
    size_t full_line = reader->has_no_lengths ? 0 : mf_scenario_find_length(reader->first_row);
    reader->has_no_lengths = full_line == 0;
    return reader->has_no_lengths
               ? MAPF_OK
               : mf_text_fail(&reader->text, MAPF_ERROR_FORMAT,
                              "expected 9 fields, as on line %zu, but found 8", full_line);
}

static mapf_status add_agent(scenario_reader *reader, mf_span line)
{
    if (reader->instance->agent_count == MAPF_MAX_AGENTS) {
        return mf_text_fail(&reader->text, MAPF_ERROR_TOO_LARGE,
                            "there are more agents than the limit of %u", MAPF_MAX_AGENTS);
    }
    mf_scenario_row row;
    mf_agent agent = {0, 0};
    mapf_status status = mf_scenario_parse_row(&reader->text, &reader->header, line, &row);
    if (status == MAPF_OK && row.is_short) {
        status = check_short_row(reader);
    }
    if (status == MAPF_OK) {
        status = check_map(reader, &row);
    }
    if (status == MAPF_OK) {
        status = claim_cell(reader, row.start, MF_START, &agent.start);
    }
    if (status == MAPF_OK) {
        status = claim_cell(reader, row.goal, MF_GOAL, &agent.goal);
    }
    if (status != MAPF_OK) {
        return status;
    }
    return mapf_instance_add_agent(reader->instance, agent.start, agent.goal, reader->text.error);
}

static mapf_status check_count(scenario_reader *reader, size_t added)
{
    const mf_scenario_header *header = &reader->header;
    bool read_all = added < reader->wanted;
    reader->text.line = 0;
    if (header->is_counted &&
        ((int64_t)added > header->count || (read_all && (int64_t)added < header->count))) {
        return mf_text_fail(&reader->first_row, MAPF_ERROR_FORMAT,
                            "the count of agents is %" PRId64 ", but %zu follow", header->count,
                            added);
    }
    if (read_all && reader->wanted != MAPF_ALL_AGENTS) {
        return mf_text_fail(&reader->text, MAPF_ERROR_ARGUMENT,
                            "%zu agents were asked for, but the scenario has only %zu",
                            reader->wanted, added);
    }
    return MAPF_OK;
}

static mapf_status add_agents(scenario_reader *reader)
{
    mapf_status status = mf_scenario_read_header(&reader->text, &reader->header);
    reader->first_row = reader->text;
    size_t added = 0;
    mf_span line;
    for (; status == MAPF_OK && added < reader->wanted &&
           mf_text_next_untrimmed(&reader->text, &line);
         added++) {
        status = add_agent(reader, line);
    }
    return status == MAPF_OK ? check_count(reader, added) : status;
}

static mapf_status add_all_or_none(scenario_reader *reader)
{
    mapf_instance *instance = reader->instance;
    reader->taken = mf_ends_create(instance->graph);
    if (!reader->taken) {
        return mf_fail_no_memory(reader->text.error);
    }
    size_t count_before = instance->agent_count;
    for (size_t i = 0; i < count_before; i++) {
        mf_ends_claim(reader->taken, instance, instance->agents[i].start, MF_START);
        mf_ends_claim(reader->taken, instance, instance->agents[i].goal, MF_GOAL);
    }
    mapf_status status = add_agents(reader);
    if (status != MAPF_OK) {
        instance->agent_count = count_before;
    }
    mf_release(&instance->graph->allocator, reader->taken);
    return status;
}

static mapf_status load_scenario(mapf_instance *instance, mf_source source, size_t count,
                                 mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    if (instance->graph->width == 0) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "a scenario needs an instance on a grid");
    }
    scenario_reader reader = {.instance = instance, .wanted = count};
    mapf_status status = mf_text_open(&reader.text, source, &instance->graph->allocator, error);
    if (status == MAPF_OK) {
        status = add_all_or_none(&reader);
    }
    mf_text_close(&reader.text);
    return status;
}

mapf_status mapf_instance_read_scenario(mapf_instance *instance, const char *path, size_t count,
                                        mapf_error *error)
{
    return load_scenario(instance, (mf_source){.name = path}, count, error);
}

mapf_status mapf_instance_parse_scenario(mapf_instance *instance, const void *bytes, size_t size,
                                         const char *name, size_t count, mapf_error *error)
{
    return load_scenario(instance, (mf_source){name, true, bytes, size}, count, error);
}

static mapf_status copy_map_name(mf_text *text, const mf_scenario_header *header, char *map_name,
                                 size_t capacity)
{
    mf_span line;
    if (!mf_text_next_line(text, &line)) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "there is no agent, so no map is named");
    }
    mf_scenario_row row;
    mapf_status status = mf_scenario_parse_row(text, header, line, &row);
    if (status != MAPF_OK) {
        return status;
    }
    size_t length = mf_span_length(row.map_name);
    if (length >= capacity) {
        return mf_text_fail(text, MAPF_ERROR_TOO_LARGE, "the map's name of %zu bytes is too long",
                            length);
    }
    memcpy(map_name, row.map_name.begin, length);
    map_name[length] = '\0';
    return MAPF_OK;
}

mapf_status mapf_scenario_read_map_name(const char *path, const mapf_allocator *allocator,
                                        char *map_name, size_t capacity, mapf_error *error)
{
    if (!map_name) {
        return mf_fail_null(error, "map_name");
    }
    mf_text text;
    mf_scenario_header header;
    mapf_status status = mf_text_open(&text, (mf_source){.name = path}, allocator, error);
    if (status == MAPF_OK) {
        status = mf_scenario_read_header(&text, &header);
    }
    if (status == MAPF_OK) {
        status = copy_map_name(&text, &header, map_name, capacity);
    }
    mf_text_close(&text);
    return status;
}
