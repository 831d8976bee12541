/* Plans as text: the public functions, which pick a format. */
#include "base/error.h"
#include "base/memory.h"
#include "io/plan_formats.h"
#include "model/graph.h"
#include "model/plan.h"

#include <string.h>

static const struct {
    bool (*recognise)(mf_span line);
    mapf_status (*read)(mf_plan_reader *reader);
    void (*write)(mf_writer *out, const mapf_plan *plan, const mapf_plan_notes *notes);
} formats[] = {
    [MAPF_PLAN_EECBS] = {mf_eecbs_recognise, mf_eecbs_read, mf_eecbs_write},
    [MAPF_PLAN_LACAM] = {mf_lacam_recognise, mf_lacam_read, mf_lacam_write},
    [MAPF_PLAN_TRACKER] = {mf_tracker_recognise, mf_tracker_read, mf_tracker_write},
    [MAPF_PLAN_TRACKER_BOUND] = {mf_tracker_recognise, mf_tracker_read, mf_tracker_write_bound},
};

static mapf_status fail_not_grid(mapf_error *error)
{
    return mf_fail(error, MAPF_ERROR_ARGUMENT,
                   "the EECBS, LaCAM and Tracker formats are for plans on grids only");
}

static mapf_status read_any_format(mf_plan_reader *reader)
{
    mf_text ahead = reader->text;
    mf_span line;
    if (!mf_text_next_line(&ahead, &line)) {
        /* That is how EECBS's format says "no agents". */
        return mapf_instance_agent_count(reader->instance) == 0 ? MAPF_OK
                                                                : mf_text_fail_empty(&reader->text);
    }
    for (size_t i = 0; i < MF_COUNT_OF(formats); i++) {
        if (formats[i].recognise(line)) {
            return formats[i].read(reader);
        }
    }
    return mf_text_fail(&ahead, MAPF_ERROR_FORMAT, "'%s' is not the start of any known plan format",
                        mf_span_excerpt(line).text);
}

static mapf_status load_plan(const mapf_instance *instance, mf_source source, mapf_plan **plan,
                             mapf_error *error)
{
    if (!plan) {
        return mf_fail_null(error, "plan");
    }
    *plan = NULL;
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mf_plan_reader reader = {.instance = instance, .graph = mapf_instance_graph(instance)};
    if (reader.graph->width == 0) {
        return fail_not_grid(error);
    }
    mapf_status status = mf_text_open(&reader.text, source, &reader.graph->allocator, error);
    if (status == MAPF_OK) {
        status = mapf_plan_create(reader.graph, &reader.plan, error);
    }
    if (status == MAPF_OK) {
        status = read_any_format(&reader);
    }
    if (status == MAPF_OK) {
        *plan = reader.plan;
    } else {
        mapf_plan_free(reader.plan);
    }
    mf_release(&reader.graph->allocator, reader.vertices);
    mf_text_close(&reader.text);
    return status;
}

mapf_status mapf_plan_read(const mapf_instance *instance, const char *path, mapf_plan **plan,
                           mapf_error *error)
{
    return load_plan(instance, (mf_source){.name = path}, plan, error);
}

mapf_status mapf_plan_parse(const mapf_instance *instance, const void *bytes, size_t size,
                            const char *name, mapf_plan **plan, mapf_error *error)
{
    return load_plan(instance, (mf_source){name, true, bytes, size}, plan, error);
}

mapf_status mapf_plan_write(const mapf_plan *plan, mapf_plan_format format,
                            const mapf_plan_notes *notes, mapf_write_fn write, void *user,
                            mapf_error *error)
{
    if (!plan || !write) {
        return mf_fail_null(error, plan ? "write" : "plan");
    }
    if ((size_t)format >= MF_COUNT_OF(formats)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "there is no plan format %d", (int)format);
    }
    if (notes && notes->size < offsetof(mapf_plan_notes, timeline)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT, "the notes need their size");
    }
    if (plan->graph->width == 0) {
        return fail_not_grid(error);
    }
    mf_writer out = {.write = write, .user = user};
    mapf_plan_notes whole = {.size = sizeof whole}; /* An older host's notes end sooner. */
    if (notes) {
        memcpy(&whole, notes, MF_MIN(notes->size, sizeof whole));
    }
    formats[format].write(&out, plan, &whole);
    return mf_writer_flush(&out) ? MAPF_OK
                                 : mf_fail(error, MAPF_ERROR_FILE, "the plan could not be written");
}
