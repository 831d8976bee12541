#include "files/plan_output.h"

#include "failure.h"
#include "files/output_file.h"
#include "formats/plan_file.h"

#include <string.h>

/* These, and the choices of --paths-format, are in the order of mff_plan_format. */
static const char *const format_names[] = {"eecbs", "lacam", "tracker", "yaml", "json"};

static mff_plan_format format_for(const mff_problem *loaded, const arguments *given)
{
    if (given->text[FLAG_PATHS_FORMAT]) {
        return (mff_plan_format)given->number[FLAG_PATHS_FORMAT];
    }
    if (!mff_problem_is_grid(loaded)) {
        return strcmp(loaded->format, "libmrp") == 0 ? MFF_PLAN_YAML : MFF_PLAN_JSON;
    }
    bool is_native = loaded->format && strcmp(loaded->format, "mapf-problem") == 0;
    return is_native ? MFF_PLAN_JSON : MFF_PLAN_EECBS;
}

mapf_status plan_check_format(const mff_problem *loaded, const arguments *given, mapf_error *error)
{
    mff_plan_format format = format_for(loaded, given);
    switch (mff_plan_format_loss(loaded, format)) {
    case MFF_LOSES_ROADMAP:
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "the %s format is for grids; a roadmap needs yaml or json",
                        format_names[format]);
    case MFF_LOSES_DRIVES:
        return mff_fail(
            error, MAPF_ERROR_ARGUMENT,
            "the %s format cannot hold a move of several steps; use --paths-format json",
            format_names[format]);
    default:
        return MAPF_OK;
    }
}

void plan_hint_at_format(const mff_problem *loaded, const arguments *given)
{
    static const char *const usual[][2] = {
        {".json", "json"}, {".yaml", "yaml"}, {".yml", "yaml"}, {".csv", "tracker"}};
    const char *path = given->text[FLAG_PATHS_FORMAT] ? NULL : given->text[FLAG_PATHS_OUT];
    const char *written = format_names[format_for(loaded, given)];
    for (size_t i = 0; path && i < COUNT_OF(usual); i++) {
        if (mff_has_extension(path, usual[i][0]) && strcmp(written, usual[i][1]) != 0) {
            tell("note: the plan's format is %s, whatever the file's name; for %s, add "
                 "--paths-format %s",
                 written, usual[i][0], usual[i][1]);
        }
    }
}

static void warn_of(const mff_problem *loaded, mff_plan_format format, mff_omissions omitted)
{
    if (mff_plan_format_loss(loaded, format) == MFF_LOSES_ACTIONS) {
        tell("warning: the %s format cannot hold %s, which look like waits in it; --paths-format "
             "json has them",
             format_names[format], format == MFF_PLAN_LACAM ? "stops" : "turns or stops");
    }
    if (omitted.bound) {
        tell("warning: lower_cost is left out: a Tracker record is about the classic problem, and "
             "the bound was proved for a stricter one");
    }
    if (omitted.plan) {
        tell("warning: solution_plan and solution_cost are left out: in a Tracker record robots "
             "stay on their goals, where these would collide; another --paths-format keeps the "
             "plan");
    }
}

static mapf_status write_plan(FILE *out, const mff_problem *loaded, const arguments *given,
                              const mapf_result *result, mapf_error *error)
{
    mapf_plan_notes notes = {
        .size = sizeof notes,
        .map_path = loaded->map_path,
        .scenario_path = loaded->path,
        .lower_bound = mapf_result_lower_bound(result),
        .runtime_s = mapf_result_runtime(result),
        .seed = (uint32_t)given->number[FLAG_FIRST_OPTION + MAPF_OPTION_SEED],
        .flip_up_down = is_on(given, FLAG_FLIP_UP_DOWN),
    };
    mff_omissions omitted;
    mapf_status status =
        mff_plan_write(out, loaded, result, format_for(loaded, given), &notes, &omitted, error);
    if (status == MAPF_OK) {
        warn_of(loaded, format_for(loaded, given), omitted);
    }
    return status;
}

mapf_status plan_save(const mff_problem *loaded, const arguments *given, const mapf_result *result,
                      mapf_error *error)
{
    output_file file;
    mapf_status status = output_file_open(&file, given->text[FLAG_PATHS_OUT], error);
    if (status == MAPF_OK) {
        status = write_plan(file.stream, loaded, given, result, error);
    }
    return output_file_close(&file, status, error);
}
