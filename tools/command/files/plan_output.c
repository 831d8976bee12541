#include "files/plan_output.h"

#include "failure.h"
#include "files/output_file.h"
#include "formats/plan_file.h"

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
    return mff_plan_write(out, loaded, result, format_for(loaded, given), &notes, error);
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
