#include "files/plan_output.h"

#include "failure.h"
#include "files/output_file.h"
#include "formats/plan_file.h"

#include <string.h>

/* The choices of --paths-format are in the order of mff_plan_format. */
static mff_plan_format format_for(const mff_problem *loaded, const arguments *given)
{
    if (given->text[FLAG_PATHS_FORMAT]) {
        return (mff_plan_format)given->number[FLAG_PATHS_FORMAT];
    }
    return mff_problem_is_grid(loaded) ? MFF_PLAN_EECBS : MFF_PLAN_YAML;
}

mapf_status plan_check_format(const mff_problem *loaded, const arguments *given, mapf_error *error)
{
    if (!mff_problem_is_grid(loaded) && format_for(loaded, given) < MFF_PLAN_YAML) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "the %s format is for grids; a roadmap needs yaml or json",
                        given->text[FLAG_PATHS_FORMAT]);
    }
    return MAPF_OK;
}

void plan_hint_at_format(const mff_problem *loaded, const arguments *given)
{
    static const char *const usual[][2] = {
        {".json", "json"}, {".yaml", "yaml"}, {".yml", "yaml"}, {".csv", "tracker"}};
    const char *path = given->text[FLAG_PATHS_FORMAT] ? NULL : given->text[FLAG_PATHS_OUT];
    const char *written = format_for(loaded, given) == MFF_PLAN_YAML ? "yaml" : "eecbs";
    for (size_t i = 0; path && i < COUNT_OF(usual); i++) {
        if (mff_has_extension(path, usual[i][0]) && strcmp(written, usual[i][1]) != 0) {
            tell("note: the plan's format is %s, whatever the file's name; for %s, add "
                 "--paths-format %s",
                 written, usual[i][0], usual[i][1]);
        }
    }
}

static void warn_of(mff_omissions omitted)
{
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
        warn_of(omitted);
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
