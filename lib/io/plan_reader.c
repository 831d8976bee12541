#include "io/plan_reader.h"

#include "base/error.h"
#include "base/memory.h"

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
    mapf_status status = mapf_plan_add_path(reader->plan, path, length, &cause);
    return status == MAPF_OK ? status : mf_text_fail(&reader->text, status, "%s", cause.message);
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
