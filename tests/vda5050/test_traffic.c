/* Several robots, late and over a radio that loses messages. Their bases must never meet. */
#include "vehicle.h"

#include <math.h>
#include <string.h>

enum { ROBOTS = 3, STOPS = 40, MAX_TICKS = 5000 };

typedef struct site {
    mapf_layout *layout;
    mapf_vda5050_options options;
    mapf_vda5050 *links[ROBOTS];
    vehicle vehicles[ROBOTS];
    uint64_t dice;
    double now;
} site;

static const char *details(void *user, const mapf_action *action)
{
    (void)user;
    if (action->kind == MAPF_ACTION_DRIVE) {
        return "{\"length\": 2, \"released\": true, \"sequenceId\": 0}";
    }
    return "{\"actionType\": \"pick\", \"actionParameters\": [{\"key\": \"load\", \"value\": 1}]}";
}

static site open_site(int seed)
{
    site hall = {.options = {.size = sizeof hall.options,
                             .manufacturer = "acme",
                             .serial_number = "r1",
                             .version = seed % 2 ? MAPF_VDA5050_3_0 : MAPF_VDA5050_2_1,
                             .base = (size_t)seed % 3 + 1,
                             .deviation = 0.1,
                             .details = details},
                 .dice = (uint64_t)seed,
                 .now = 1.7e9};
    const mapf_layout_options rules = {.size = sizeof rules, .rules = MAPF_RULE_NO_FOLLOWING};
    ASSERT_OK(mapf_layout_read(HALL, &rules, &hall.layout, NULL));
    for (size_t i = 0; i < ROBOTS; i++) {
        mapf_vertex start = mapf_instance_start(mapf_layout_instance(hall.layout), i);
        hall.vehicles[i] = vehicle_on(mapf_layout_name(hall.layout, MAPF_NAME_VERTEX, start),
                                      hall.options.version);
    }
    return hall;
}

static void close_site(site *hall)
{
    for (size_t i = 0; i < ROBOTS; i++) {
        mapf_vda5050_free(hall->links[i]);
        vehicle_free(&hall->vehicles[i]);
    }
    mapf_layout_free(hall->layout);
}

static unsigned roll(site *hall, unsigned sides)
{
    hall->dice = hall->dice * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(hall->dice >> 33) % sides;
}

static void check_bases_are_apart(const site *hall)
{
    const vehicle *holders[16] = {0};
    bool are_apart = true;
    for (const vehicle *one = hall->vehicles; one < hall->vehicles + ROBOTS; one++) {
        for (size_t i = 0; vehicle_held_node(one, i); i++) {
            size_t vertex =
                mapf_layout_find(hall->layout, MAPF_NAME_VERTEX, vehicle_held_node(one, i));
            are_apart &= !holders[vertex] || holders[vertex] == one;
            holders[vertex] = one;
        }
    }
    ck_assert(are_apart);
}

static void play_tick(site *hall)
{
    hall->now += 0.25;
    for (size_t i = 0; i < ROBOTS; i++) {
        const char *order = NULL;
        ASSERT_OK(mapf_vda5050_tick(hall->links[i], hall->now, &order, NULL));
        if (order && roll(hall, 4) > 0) {
            vehicle_take(&hall->vehicles[i], order);
        }
        if (roll(hall, 2) > 0) {
            vehicle_work(&hall->vehicles[i]);
        }
        if (roll(hall, 3) == 0) {
            ASSERT_OK(send_state(hall->links[i], vehicle_state(&hall->vehicles[i]), NULL));
        }
    }
    check_bases_are_apart(hall);
}

static void keep_busy(site *hall, mapf_fleet *fleet)
{
    for (const mapf_fleet_event *event; (event = mapf_fleet_next_event(fleet));) {
        const vehicle *maker = &hall->vehicles[event->robot];
        ck_assert_uint_eq(maker->actions, event->tag);
        ck_assert_str_eq(json_string_value(json_object_get(maker->last_stop, "nodeId")),
                         mapf_layout_name(hall->layout, MAPF_NAME_VERTEX, event->vertex));
    }
    for (size_t i = 0; i < ROBOTS; i++) {
        if (mapf_fleet_stops_left(fleet, i) == 0) {
            mapf_stop stop = {roll(hall, 12), roll(hall, 3), roll(hall, 4) * 90.0};
            ASSERT_OK(mapf_fleet_add_stop(fleet, i, stop, hall->vehicles[i].actions + 1, NULL));
        }
    }
    ASSERT_OK(mapf_fleet_plan(fleet, INFINITY, NULL));
}

START_TEST(a_fleet_makes_its_stops)
{
    site hall = open_site(_i);
    const mapf_robot_type *cart = mapf_layout_type(hall.layout, 0);
    mapf_fleet *fleet = NULL;
    ASSERT_OK(mapf_fleet_create(mapf_layout_graph(hall.layout), &cart, 1, 0, &fleet, NULL));
    ASSERT_OK(mapf_fleet_set(fleet, MAPF_FLEET_OPTION_WORK_LIMIT, 3000, NULL));
    for (size_t i = 0; i < ROBOTS; i++) {
        mapf_vertex start = mapf_instance_start(mapf_layout_instance(hall.layout), i);
        ASSERT_OK(mapf_fleet_add_robot(fleet, i, cart, start, 0, NULL));
        ASSERT_OK(mapf_vda5050_create_for_fleet(hall.layout, &hall.options, fleet, i,
                                                &hall.links[i], NULL));
    }
    for (int tick = 0; mapf_fleet_stat(fleet, MAPF_FLEET_STAT_STOPS_MADE) < STOPS; tick++) {
        ck_assert_int_lt(tick, MAX_TICKS);
        keep_busy(&hall, fleet);
        play_tick(&hall);
    }
    size_t updates = 0;
    size_t repeats = 0;
    for (const vehicle *one = hall.vehicles; one < hall.vehicles + ROBOTS; one++) {
        ck_assert(one->actions > 0 && one->orders >= one->actions);
        updates += one->updates;
        repeats += one->repeats;
    }
    ck_assert(updates > 0 && repeats > 0);
    close_site(&hall);
    mapf_fleet_free(fleet);
}
END_TEST

static mapf_timeline *put_in_force(const mapf_instance *instance, mapf_executor **executor)
{
    mapf_result *result = NULL;
    mapf_timeline *timeline = NULL;
    ASSERT_OK(mapf_solve(instance, NULL, &result, NULL));
    const mapf_plan *plan = mapf_result_plan(result);
    ASSERT_OK(*executor ? mapf_executor_switch_plan(*executor, instance, plan, NULL)
                        : mapf_executor_create(instance, plan, executor, NULL));
    ASSERT_OK(mapf_timeline_create(instance, plan, &timeline, NULL));
    mapf_result_free(result);
    return timeline;
}

/* The same goals, and the stops that are not released yet. */
static mapf_instance *what_is_left(const site *hall, const mapf_executor *executor)
{
    const mapf_instance *whole = mapf_layout_instance(hall->layout);
    mapf_instance *left = NULL;
    ASSERT_OK(mapf_instance_create(mapf_layout_graph(hall->layout), &left, NULL));
    ASSERT_OK(mapf_instance_set_rules(left, MAPF_RULE_NO_FOLLOWING, NULL));
    for (size_t i = 0; i < ROBOTS; i++) {
        size_t count = 0;
        const mapf_stop *stops = mapf_instance_stops(whole, i, &count);
        size_t gone = mapf_vda5050_robot(hall->links[i])->stops_released;
        ASSERT_OK(mapf_instance_add_agent(left, mapf_executor_committed_vertex(executor, i),
                                          mapf_instance_goal(whole, i), NULL));
        ASSERT_OK(mapf_instance_set_type(left, i, mapf_instance_type(whole, i), NULL));
        ASSERT_OK(mapf_instance_set_stops(left, i, stops + gone, count - gone, NULL));
        ASSERT_OK(mapf_instance_set_headings(left, i, MAPF_ANY_HEADING,
                                             mapf_instance_goal_heading(whole, i), NULL));
    }
    return left;
}

START_TEST(an_executor_brings_all_to_their_goals_across_a_new_plan)
{
    site hall = open_site(_i);
    const mapf_instance *whole = mapf_layout_instance(hall.layout);
    mapf_executor *executor = NULL;
    mapf_timeline *first = put_in_force(whole, &executor);
    for (size_t i = 0; i < ROBOTS; i++) {
        ASSERT_OK(mapf_vda5050_create_for_executor(hall.layout, &hall.options, executor, first, i,
                                                   &hall.links[i], NULL));
    }
    for (int tick = 0; tick < 5 * _i; tick++) {
        play_tick(&hall);
    }
    mapf_error error;
    ASSERT_REFUSED(mapf_vda5050_switch_timeline(hall.links[0], NULL, &error), error,
                   "at the start");
    mapf_instance *left = what_is_left(&hall, executor);
    mapf_timeline *second = put_in_force(left, &executor);
    for (size_t i = 0; i < ROBOTS; i++) {
        ASSERT_OK(mapf_vda5050_switch_timeline(hall.links[i], second, NULL));
    }
    mapf_timeline_free(first);
    for (int tick = 0; tick < 400; tick++) {
        play_tick(&hall);
    }
    for (size_t i = 0; i < ROBOTS; i++) {
        size_t stop_count = 0;
        (void)mapf_instance_stops(whole, i, &stop_count);
        ck_assert_uint_eq(hall.vehicles[i].actions, stop_count);
        ck_assert_uint_eq(mapf_vda5050_robot(hall.links[i])->vertex, mapf_instance_goal(whole, i));
        ck_assert_uint_eq(mapf_executor_moves_left(executor, i), 0);
    }
    close_site(&hall);
    mapf_timeline_free(second);
    mapf_instance_free(left);
    mapf_executor_free(executor);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_fleet_makes_its_stops, 0, 6);
    tcase_add_loop_test(tests, an_executor_brings_all_to_their_goals_across_a_new_plan, 0, 8);
}
