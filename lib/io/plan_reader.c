#include "io/plan_reader.h"

#include "base/error.h"
#include "base/memory.h"

#include <mapf/timeline.h>

#include <inttypes.h>

bool mf_take_open_pair(mf_span *span, mf_xy *pair)
{
    return mf_span_take(span, "(") && mf_span_take_integer(span, &pair->x) &&
           mf_span_take(span, ",") && mf_span_take_integer(span, &pair->y);
}

static mapf_status fail_not_free(const mf_plan_reader *reader, mf_moment moment, mf_xy cell)
{
    mapf_vertex swapped = mf_xy_vertex(reader->graph, mf_xy_swapped(cell));
    bool looks_swapped = moment.time == 0 && swapped != MAPF_NO_VERTEX &&
                         swapped == mapf_instance_start(reader->instance, moment.agent);
    return mf_text_fail(&reader->text, MAPF_ERROR_INVALID_PLAN,
                        "agent %zu is at x=%" PRId64 " y=%" PRId64 " at step %zu, which is %s%s",
                        moment.agent, cell.x, cell.y, moment.time, mf_xy_fault(reader->graph, cell),
                        looks_swapped ? "; x and y look swapped" : "");
}

mapf_status mf_plan_reader_push(mf_plan_reader *reader, mf_moment moment, mf_xy cell)
{
    mapf_vertex vertex = mf_xy_vertex(reader->graph, cell);
    if (vertex == MAPF_NO_VERTEX) {
        return fail_not_free(reader, moment, cell);
    }
    if (++reader->steps_read > MAPF_MAX_FILE_STEPS) {
        return mf_plan_reader_fail_steps(reader);
    }
    mapf_vertex *vertices = mf_reserve(&reader->text.allocator, reader->vertices, &reader->capacity,
                                       reader->count + 1, sizeof *vertices);
    if (!vertices) {
        return mf_fail_no_memory(reader->text.error);
    }
    reader->vertices = vertices;
    vertices[reader->count++] = vertex;
    return MAPF_OK;
}

mapf_status mf_plan_reader_add_path(mf_plan_reader *reader, const mapf_vertex *path, size_t length)
{
    mapf_error cause;
    mapf_status status =
        mapf_plan_add_path_for(reader->plan, reader->instance, path, length, &cause);
    return status == MAPF_OK ? status : mf_text_fail(&reader->text, status, "%s", cause.message);
}

typedef enum merit { UNREADABLE, READABLE, VALID } merit;

/* Reads into a plan of its own, in silence. False if memory ran out. */
static bool try_reading(const mf_plan_reader *reader, mf_reading *read, const void *context,
                        bool other_way, merit *found)
{
    mf_plan_reader trial = {
        .text = reader->text, .instance = reader->instance, .graph = reader->graph};
    trial.text.error = NULL;
    mapf_status status = mapf_plan_create(trial.graph, &trial.plan, NULL);
    if (status == MAPF_OK) {
        status = read(&trial, context, other_way);
    }
    *found = UNREADABLE;
    if (status == MAPF_OK) {
        status = mapf_instance_validate_plan(trial.instance, trial.plan, NULL);
        *found = status == MAPF_OK ? VALID : READABLE;
    }
    mapf_plan_free(trial.plan);
    mf_release(&trial.text.allocator, trial.vertices);
    return status != MAPF_ERROR_NO_MEMORY;
}

mapf_status mf_plan_reader_read_either(mf_plan_reader *reader, mf_reading *read,
                                       const void *context, const size_t fits[2])
{
    if (fits[0] != fits[1]) {
        return read(reader, context, fits[1] > fits[0]);
    }
    merit usual = UNREADABLE;
    merit other = UNREADABLE;
    if (!try_reading(reader, read, context, false, &usual) ||
        (usual != VALID && !try_reading(reader, read, context, true, &other))) {
        return mf_fail_no_memory(reader->text.error);
    }
    return read(reader, context, other > usual);
}

mapf_status mf_plan_reader_fail_cost(const mf_plan_reader *reader, int64_t stated)
{
    return mf_text_fail(&reader->text, MAPF_ERROR_INVALID_PLAN,
                        "the stated cost is %" PRId64 ", but the paths cost %" PRId64, stated,
                        mapf_plan_cost(reader->plan));
}

mapf_status mf_plan_reader_fail_steps(const mf_plan_reader *reader)
{
    return mf_text_fail(&reader->text, MAPF_ERROR_TOO_LARGE,
                        "the plan has more steps than the limit of %u", MAPF_MAX_FILE_STEPS);
}
