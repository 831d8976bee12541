/* mapf validate and mapf render, which both begin with a problem and a plan for it. */
#include "commands.h"
#include "output_file.h"
#include "plan_file.h"
#include "render/render.h"

#include <inttypes.h>

typedef mapf_status inspection(const arguments *given, const problem *loaded, const mapf_plan *plan,
                               mapf_error *error);

static exit_status inspect(const arguments *given, inspection *look)
{
    problem loaded;
    mapf_plan *plan = NULL;
    mapf_error error;
    mapf_status status = problem_load(&loaded, given, &error);
    if (status == MAPF_OK) {
        status = plan_load(&loaded, given, &plan, &error);
    }
    if (status == MAPF_OK) {
        status = look(given, &loaded, plan, &error);
    }
    mapf_plan_free(plan);
    problem_free(&loaded);
    return conclude(status, &error);
}

/* Whether every path would begin on its agent's start if x and y changed places. */
static bool looks_swapped(const problem *loaded, const mapf_plan *plan)
{
    bool differs = false;
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        mapf_vertex start = mapf_instance_start(loaded->instance, agent);
        mapf_point wanted = mapf_graph_position(loaded->graph, start);
        mapf_point found = mapf_graph_position(loaded->graph, mapf_plan_vertex(plan, agent, 0));
        if (found.x != wanted.y || found.y != wanted.x) {
            return false;
        }
        differs = differs || found.x != found.y;
    }
    return differs && problem_is_grid(loaded);
}

static mapf_status check_plan(const arguments *given, const problem *loaded, const mapf_plan *plan,
                              mapf_error *error)
{
    mapf_error fault;
    if (mapf_instance_validate_plan(loaded->instance, plan, &fault) == MAPF_OK) {
        return MAPF_OK;
    }
    problem_name_vertices(loaded, &fault);
    fail(error, fault.status, "%s%s", fault.message,
         looks_swapped(loaded, plan) ? "; x and y look swapped" : "");
    return locate_failure(error, given->text[FLAG_PATHS_IN], 0);
}

static mapf_status validate(const arguments *given, const problem *loaded, const mapf_plan *plan,
                            mapf_error *error)
{
    mapf_status status = check_plan(given, loaded, plan, error);
    if (status == MAPF_OK) {
        printf("valid: agents %zu, cost %" PRId64 ", makespan %" PRId64 "\n",
               mapf_plan_agent_count(plan), mapf_plan_cost(plan), mapf_plan_makespan(plan));
    }
    return status;
}

static mapf_status draw(const char *path, const render_input *input, mapf_error *error)
{
    output_file file;
    mapf_status status = output_file_open(&file, path, error);
    if (status == MAPF_OK) {
        status =
            (has_extension(path, ".svg") ? render_svg : render_html)(file.stream, input, error);
    }
    return output_file_close(&file, status, error);
}

/* An invalid plan is drawn all the same, since a picture helps to find its fault. */
static mapf_status render(const arguments *given, const problem *loaded, const mapf_plan *plan,
                          mapf_error *error)
{
    const char *path = given->text[FLAG_PICTURE];
    const char *title = given->text[FLAG_TITLE];
    const char *inputs[] = {loaded->path, loaded->map_path, given->text[FLAG_PATHS_IN]};
    render_input input = {
        .instance = loaded->instance,
        .plan = plan,
        .title = title ? title : file_name_of(loaded->path),
        .agent_names = (const char *const *)loaded->agents.names,
        .vertex_names = (const char *const *)loaded->vertices.names,
    };
    mapf_status status = check_outputs(&path, 1, inputs, COUNT_OF(inputs), error);
    if (status == MAPF_OK) {
        status = draw(path, &input, error);
    }
    return status == MAPF_OK ? check_plan(given, loaded, plan, error) : status;
}

exit_status run_validate(const arguments *given)
{
    return inspect(given, validate);
}

exit_status run_render(const arguments *given)
{
    const char *path = given->text[FLAG_PICTURE];
    if (!path || !(has_extension(path, ".html") || has_extension(path, ".htm") ||
                   has_extension(path, ".svg") || is_standard_output(path))) {
        tell("give -o a file that ends in .html or .svg");
        return EXIT_BAD_INPUT;
    }
    return inspect(given, render);
}
