/*
 * A cart and a forklift each pick on one storey and drop on the other. They share a lift.
 *
 *              nook                             bay
 *                |                               |
 *   store --- landing --- lift        dock --- hall --- lift
 *                |                               |
 *              bench                           rack
 *
 *             upstairs                        ground
 */
#include <mapf/mapf.h>

#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum { DOCK, HALL, RACK, BAY, LIFT_DOWN, STORE, LANDING, BENCH, NOOK, LIFT_UP, VERTICES };

static const char *const names[VERTICES] = {
    "dock",  "hall",    "rack",  "bay",  "lift (ground)",
    "store", "landing", "bench", "nook", "lift (upstairs)",
};

/* In metres. A step is a second. */
static const mapf_point points[VERTICES] = {{0, 0}, {4, 0}, {4, 3}, {4, -2}, {6, 0},
                                            {0, 0}, {4, 0}, {4, 3}, {4, -2}, {6, 0}};
static const int32_t levels[VERTICES] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1};

static const struct {
    mapf_vertex ends[2];
    uint32_t steps;
} links[] = {
    {{DOCK, HALL}, 4},      {{HALL, RACK}, 3},       {{HALL, BAY}, 2},
    {{HALL, LIFT_DOWN}, 2}, {{STORE, LANDING}, 4},   {{LANDING, BENCH}, 3},
    {{LANDING, NOOK}, 2},   {{LANDING, LIFT_UP}, 2}, {{LIFT_DOWN, LIFT_UP}, 5},
};

static const mapf_vertex too_narrow[] = {BAY, NOOK};

/* The forklift is slow and wide, may drive backwards, and must face what it picks and drops. */
static const struct robot {
    const char *name;
    mapf_robot_spec spec;
    mapf_vertex home;
    mapf_stop pick_and_drop[2];
} robots[] = {
    {"cart",
     {.size = sizeof(mapf_robot_spec), .turn_steps = 1, .radius = 0.4},
     NOOK,
     {{BENCH, 2, MAPF_ANY_HEADING}, {RACK, 2, MAPF_ANY_HEADING}}},
    {"forklift",
     {.size = sizeof(mapf_robot_spec),
      .pace = 2,
      .turn_steps = 3,
      .reverses = 1,
      .radius = 0.9,
      .barred_vertices = too_narrow,
      .barred_vertex_count = COUNT(too_narrow)},
     DOCK,
     {{RACK, 6, 90}, {STORE, 6, 180}}},
};

/* Each call copies the graph before it, and adds one thing. */
static int make_building(mapf_graph **building, mapf_error *error)
{
    mapf_edge edges[2 * COUNT(links)];
    uint32_t steps[2 * COUNT(links)];
    for (size_t i = 0; i < COUNT(edges); i++) {
        edges[i] = (mapf_edge){links[i / 2].ends[i % 2], links[i / 2].ends[1 - i % 2]};
        steps[i] = links[i / 2].steps;
    }
    const mapf_vertex shaft[] = {LIFT_DOWN, LIFT_UP};
    const mapf_zone lift = {shaft, COUNT(shaft)};
    mapf_graph *plain = NULL;
    mapf_graph *timed = NULL;
    mapf_graph *stacked = NULL;
    int failed = mapf_graph_create(VERTICES, points, edges, COUNT(edges), NULL, &plain, error) ||
                 mapf_graph_create_with_steps(plain, edges, steps, COUNT(edges), &timed, error) ||
                 mapf_graph_create_with_levels(timed, levels, &stacked, error) ||
                 mapf_graph_create_with_zones(stacked, &lift, 1, building, error);
    mapf_graph_free(plain);
    mapf_graph_free(timed);
    mapf_graph_free(stacked);
    return failed;
}

/* It starts facing +x, and ends where it began. */
static int add_robot(mapf_instance *instance, const struct robot *robot, mapf_error *error)
{
    size_t agent = mapf_instance_agent_count(instance);
    mapf_robot_type *type = NULL;
    int failed =
        mapf_robot_type_create(mapf_instance_graph(instance), &robot->spec, &type, error) ||
        mapf_instance_add_agent(instance, robot->home, robot->home, error) ||
        mapf_instance_set_type(instance, agent, type, error) ||
        mapf_instance_set_headings(instance, agent, 0, MAPF_ANY_HEADING, error) ||
        mapf_instance_set_stops(instance, agent, robot->pick_and_drop, 2, error);
    mapf_robot_type_free(type);
    return failed;
}

static void print_action(const mapf_action *action)
{
    printf("  %3u to %3u s  ", (unsigned)action->begin, (unsigned)action->end);
    switch (action->kind) {
    case MAPF_ACTION_DRIVE:
        printf("%s to the %s\n", action->backwards ? "reverse" : "go", names[action->to]);
        break;
    case MAPF_ACTION_TURN:
        printf("turn to %g degrees\n", action->heading);
        break;
    case MAPF_ACTION_DWELL:
        printf("%s\n", action->stops_made == 1 ? "pick" : "drop");
        break;
    default:
        printf("wait\n");
        break;
    }
}

static void print_actions(const mapf_timeline *timeline)
{
    for (size_t agent = 0; agent < COUNT(robots); agent++) {
        printf("%s:\n", robots[agent].name);
        const mapf_action *action;
        for (size_t i = 0; (action = mapf_timeline_action(timeline, agent, i)); i++) {
            print_action(action);
        }
    }
}

int main(void)
{
    mapf_graph *building = NULL;
    mapf_instance *instance = NULL;
    mapf_result *result = NULL;
    mapf_timeline *timeline = NULL;
    mapf_error error;

    int failed =
        make_building(&building, &error) || mapf_instance_create(building, &instance, &error) ||
        add_robot(instance, &robots[0], &error) || add_robot(instance, &robots[1], &error) ||
        mapf_solve(instance, NULL, &result, &error);
    if (!failed) {
        printf("%s\n", mapf_result_reason(result));
        failed = mapf_result_plan(result) &&
                 mapf_timeline_create(instance, mapf_result_plan(result), &timeline, &error);
    }
    if (failed) {
        (void)fprintf(stderr, "%s\n", error.message);
    } else if (timeline) {
        print_actions(timeline);
    }
    int solved = !failed && mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED;

    mapf_timeline_free(timeline);
    mapf_result_free(result);
    mapf_instance_free(instance);
    mapf_graph_free(building);
    return solved ? 0 : 1;
}
