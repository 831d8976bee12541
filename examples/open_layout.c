/* Opens a layout of any format, and prints a robot's timed route between two of its vertices. */
#include <mapf/formats.h>
#include <mapf/mapf.h>

#include <stdio.h>

static void print_actions(const mapf_layout *layout, const mapf_timeline *timeline)
{
    static const char *const verbs[] = {"drive to", "turn on", "dwell on", "wait on"};
    for (size_t i = 0; mapf_timeline_action(timeline, 0, i); i++) {
        const mapf_action *action = mapf_timeline_action(timeline, 0, i);
        printf("%6.1f s: %s %s\n", action->begin * mapf_layout_step_seconds(layout),
               verbs[action->kind], mapf_layout_name(layout, MAPF_NAME_VERTEX, action->to));
    }
}

static int plan_route(const mapf_layout *layout, mapf_vertex start, mapf_vertex goal)
{
    mapf_instance *instance = NULL;
    mapf_result *result = NULL;
    mapf_timeline *timeline = NULL;
    mapf_error error;

    /* MAPF_OK is 0, so the chain stops at the first failure. */
    if (mapf_instance_create(mapf_layout_graph(layout), &instance, &error) ||
        mapf_instance_add_agent(instance, start, goal, &error) ||
        mapf_instance_set_type(instance, 0, mapf_layout_type(layout, 0), &error) ||
        mapf_solve(instance, NULL, &result, &error) ||
        (mapf_result_plan(result) &&
         mapf_timeline_create(instance, mapf_result_plan(result), &timeline, &error))) {
        (void)fprintf(stderr, "%s\n", error.message);
    } else {
        puts(mapf_result_reason(result));
        print_actions(layout, timeline);
    }
    int exit_status = timeline ? 0 : 1;
    mapf_timeline_free(timeline);
    mapf_result_free(result);
    mapf_instance_free(instance);
    return exit_status;
}

int main(int argc, char **argv)
{
    const mapf_layout_options options = {.size = sizeof options, .step_seconds = 0.5};
    mapf_layout *layout = NULL;
    mapf_error error = {MAPF_OK, "usage: open_layout LAYOUT START GOAL"};
    if (argc != 4 || mapf_layout_read(argv[1], &options, &layout, &error)) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    for (size_t i = 0; mapf_layout_warning(layout, i); i++) {
        (void)fprintf(stderr, "warning: %s\n", mapf_layout_warning(layout, i));
    }
    size_t start = mapf_layout_find(layout, MAPF_NAME_VERTEX, argv[2]);
    size_t goal = mapf_layout_find(layout, MAPF_NAME_VERTEX, argv[3]);
    int exit_status = 1;
    if (start == SIZE_MAX || goal == SIZE_MAX) {
        (void)fprintf(stderr, "there is no vertex '%s'\n", argv[start == SIZE_MAX ? 2 : 3]);
    } else {
        exit_status = plan_route(layout, (mapf_vertex)start, (mapf_vertex)goal);
    }
    mapf_layout_free(layout);
    return exit_status;
}
