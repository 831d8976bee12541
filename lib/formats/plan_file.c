#include "formats/plan_file.h"

#include "formats/blanks.h"
#include "formats/failure.h"
#include "formats/libmrp/libmrp.h"
#include "formats/native/plan_json.h"
#include "formats/tracker_claim.h"

#include <string.h>

/* Whether `key` occurs as a key of YAML: first on its line or in a flow mapping, then a colon. */
static bool has_key(const char *text, const char *key)
{
    for (const char *at = strstr(text, key); at; at = strstr(at + 1, key)) {
        const char *after = at + strlen(key);
        if ((at == text || strchr("\r\n\t \"'{,", at[-1])) && after[strspn(after, "\"' ")] == ':') {
            return true;
        }
    }
    return false;
}

mapf_status mff_plan_parse(const mff_problem *loaded, const mff_input_file *file, mapf_plan **plan,
                           mapf_error *error)
{
    const char *text = file->text;
    bool braced = mff_first_mark(file) == '{';
    bool is_yaml = !(braced && strstr(text, "\"mapf-plan\"")) &&
                   (has_key(text, "schedule") || has_key(text, "statistics"));
    if (!is_yaml && !braced && !mff_problem_is_grid(loaded)) {
        mff_fail(error, MAPF_ERROR_FORMAT,
                 "a plan on a roadmap must be a schedule in YAML, or JSON");
        return mff_locate_failure(error, file->path, 0);
    }
    if (!is_yaml && !braced) {
        return mapf_plan_parse(loaded->instance, text, file->size, file->path, plan, error);
    }
    mapf_status status = mapf_plan_create(loaded->graph, plan, error);
    if (status == MAPF_OK) {
        status = (is_yaml ? mff_read_yaml_plan : mff_read_json_plan)(loaded, file, *plan, error);
    }
    return mff_blame_invisible(file, status, error);
}

mff_plan_loss mff_plan_format_loss(const mff_problem *loaded, mff_plan_format format)
{
    if (format == MFF_PLAN_JSON) {
        return MFF_LOSES_NOTHING;
    }
    if (format != MFF_PLAN_YAML && !mff_problem_is_grid(loaded)) {
        return MFF_LOSES_ROADMAP;
    }
    mff_motion motion = mff_problem_motion(loaded);
    if (motion.is_slow) {
        return MFF_LOSES_DRIVES;
    }
    return motion.stops || (motion.turns && format != MFF_PLAN_LACAM) ? MFF_LOSES_ACTIONS
                                                                      : MFF_LOSES_NOTHING;
}

static int write_to_stream(void *stream, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, stream) != size;
}

static mapf_status write_tracker_record(FILE *out, const mff_problem *loaded, const mapf_plan *plan,
                                        mapf_plan_notes notes, mff_omissions *omitted,
                                        mapf_error *error)
{
    mapf_status status = mff_check_tracker_claim(loaded, plan, omitted, error);
    notes.lower_bound = omitted->bound ? -1 : notes.lower_bound;
    mapf_plan_format format = omitted->plan ? MAPF_PLAN_TRACKER_BOUND : MAPF_PLAN_TRACKER;
    return status == MAPF_OK ? mapf_plan_write(plan, format, &notes, write_to_stream, out, error)
                             : status;
}

static mapf_status write_with_headings(FILE *out, const mff_problem *loaded, const mapf_plan *plan,
                                       mapf_plan_notes notes, mapf_error *error)
{
    mapf_timeline *timeline = NULL;
    mapf_status status = mapf_timeline_create(loaded->instance, plan, &timeline, error);
    notes.timeline = timeline;
    if (status == MAPF_OK) {
        status = mapf_plan_write(plan, MAPF_PLAN_LACAM, &notes, write_to_stream, out, error);
    }
    mapf_timeline_free(timeline);
    return status;
}

mapf_status mff_plan_write(FILE *out, const mff_problem *loaded, const mapf_result *result,
                           mff_plan_format format, const mapf_plan_notes *notes,
                           mff_omissions *omitted, mapf_error *error)
{
    *omitted = (mff_omissions){false, false};
    if (format == MFF_PLAN_LACAM && mff_problem_motion(loaded).turns) {
        return write_with_headings(out, loaded, mapf_result_plan(result), *notes, error);
    }
    switch (format) {
    case MFF_PLAN_TRACKER:
        return write_tracker_record(out, loaded, mapf_result_plan(result), *notes, omitted, error);
    case MFF_PLAN_YAML:
        return mff_write_yaml_plan(out, loaded, result, error);
    case MFF_PLAN_JSON:
        return mff_write_json_plan(out, loaded, result, error);
    default:
        return mapf_plan_write(mapf_result_plan(result), (mapf_plan_format)format, notes,
                               write_to_stream, out, error);
    }
}
