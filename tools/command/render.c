/* mapf render */
#include "render/render.h"
#include "commands.h"
#include "files/output_file.h"
#include "files/plan_input.h"
#include "formats/input_file.h"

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

/* An invalid plan is drawn all the same, since a picture helps to find its fault. */
static mapf_status render(const arguments *given, const mff_problem *loaded, const mapf_plan *plan,
                          mapf_error *error)
{
    const char *path = given->text[FLAG_PICTURE];
    const char *title = given->text[FLAG_TITLE];
    const char *inputs[] = {loaded->path, loaded->map_path, given->text[FLAG_PATHS_IN]};
    render_input input = {
        .instance = loaded->instance,
        .plan = plan,
        .title = title ? title : mff_file_name_of(loaded->path),
        .agent_names = (const char *const *)loaded->agents.names,
        .vertex_names = (const char *const *)loaded->vertices.names,
    };
    mapf_status status = check_outputs(&path, 1, inputs, COUNT_OF(inputs), error);
    if (status == MAPF_OK) {
        status = draw(path, &input, error);
    }
    return status == MAPF_OK && given->text[FLAG_PATHS_IN] ? check_plan(given, loaded, plan, error)
                                                           : status;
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
    if (status == MAPF_OK && input.is_run) {
        status = mff_fail(&error, MAPF_ERROR_ARGUMENT, "a fleet's run cannot be drawn");
    }
    if (status == MAPF_OK) {
        status = render(given, &input.loaded, input.plan, &error);
    }
    plan_input_free(&input);
    return conclude(status, &error);
}
