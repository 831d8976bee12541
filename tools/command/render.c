/* mapf render */
#include "render/render.h"
#include "commands.h"
#include "files/output_file.h"
#include "files/plan_input.h"
#include "formats/input_file.h"
#include "run/input.h"

static mapf_status draw(const char *path, const render_input *input, mapf_error *error)
{
    output_file file;
    mapf_status status = output_file_open(&file, path, error);
    if (status == MAPF_OK) {
        status =
            (mff_has_extension(path, ".svg") ? render_svg : render_html)(file.stream, input, error);
    }
    return output_file_close(&file, status, error);
}

/* Its message has the vertices' numbers, by which the fault can be found. */
static mapf_status check_without_names(const render_input *input, mapf_error *error)
{
    mff_problem nameless = *input->problem;
    nameless.vertices.count = nameless.zones.names.count = 0;
    return input->run ? check_run(input->run, &nameless, error)
                      : mapf_instance_validate_plan(input->instance, input->plan, error);
}

/* An invalid plan is drawn all the same, since a picture helps to find its fault. */
static mapf_status render(const arguments *given, render_input input, mapf_error *error)
{
    const mff_problem *loaded = input.problem;
    const char *path = given->text[FLAG_PICTURE];
    const char *inputs[] = {loaded->path, loaded->map_path, given->text[FLAG_PATHS_IN]};
    mapf_status status = check_outputs(&path, 1, inputs, COUNT_OF(inputs), error);
    if (status == MAPF_OK && !input.is_unplanned) {
        status = check_without_names(&input, error);
    }
    if (status != MAPF_ERROR_INVALID_PLAN) {
        return status == MAPF_OK ? draw(path, &input, error) : status;
    }
    plan_fault fault = locate_fault(error, loaded, input.plan);
    input.fault = &fault;
    status = draw(path, &input, error);
    if (status != MAPF_OK || !input.run) {
        return status == MAPF_OK ? check_plan(given, loaded, input.plan, error) : status;
    }
    *error = fault.cause;
    return mff_locate_failure(error, given->text[FLAG_PATHS_IN], 0);
}

static mapf_status render_plan_or_run(const arguments *given, const plan_input *read,
                                      mapf_error *error)
{
    const char *title = given->text[FLAG_TITLE];
    render_input input = {
        .problem = &read->loaded,
        .instance = read->loaded.instance,
        .plan = read->plan,
        .title = title ? title : mff_file_name_of(read->loaded.path),
        .stated_bound = read->stated_bound,
        .is_unplanned = !given->text[FLAG_PATHS_IN],
    };
    if (!read->is_run) {
        return render(given, input, error);
    }
    mapf_instance *team = NULL;
    mapf_plan *paths = NULL;
    mapf_status status = run_as_plan(&read->run, &read->loaded, &team, &paths, error);
    input.run = &read->run;
    input.instance = team;
    input.plan = paths;
    status = status == MAPF_OK ? render(given, input, error) : status;
    mapf_plan_free(paths);
    mapf_instance_free(team);
    return status;
}

exit_status run_render(const arguments *given)
{
    const char *path = given->text[FLAG_PICTURE];
    if (!path || !(mff_has_extension(path, ".html") || mff_has_extension(path, ".htm") ||
                   mff_has_extension(path, ".svg") || is_standard_output(path))) {
        tell("give -o a file that ends in .html or .svg");
        return EXIT_BAD_INPUT;
    }
    plan_input input;
    mapf_error error;
    bool is_layout_alone = given->text[FLAG_INPUT] && !given->text[FLAG_PATHS_IN];
    mapf_status status =
        (is_layout_alone ? plan_input_load_unplanned : plan_input_load)(&input, given, &error);
    status = status == MAPF_OK ? render_plan_or_run(given, &input, &error) : status;
    plan_input_free(&input);
    return conclude(status, &error);
}
