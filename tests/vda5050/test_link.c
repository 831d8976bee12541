/* One robot: what its orders say, and what becomes of odd states, bad options and no memory. */
#include "vehicle.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct {
    mapf_layout *layout;
    mapf_fleet *fleet;
    mapf_vda5050 *link;
    vehicle robot;
    double now;
    const char *stop_details;
    mapf_error error;
} rig;

static const char *details(void *user, const mapf_action *action)
{
    return action->kind == MAPF_ACTION_DWELL ? *(const char **)user : NULL;
}

static mapf_vda5050_options usual_options(void)
{
    return (mapf_vda5050_options){.size = sizeof(mapf_vda5050_options),
                                  .manufacturer = "acme",
                                  .serial_number = "r1",
                                  .base = 2,
                                  .details = details,
                                  .user = &rig.stop_details};
}

static void report(void)
{
    ASSERT_OK(send_state(rig.link, vehicle_state(&rig.robot), NULL));
}

/* The robot is on n00, facing away from its stop on n30, where it must face -y. */
static void set_up(void)
{
    memset(&rig, 0, sizeof rig);
    rig.now = 1735787045.5;
    rig.stop_details = "{\"actionType\": \"pick\"}";
    rig.robot = vehicle_on("n00", MAPF_VDA5050_2_1);
    ASSERT_OK(mapf_layout_read(HALL, NULL, &rig.layout, NULL));
    const mapf_robot_type *cart = mapf_layout_type(rig.layout, 0);
    mapf_vda5050_options options = usual_options();
    ASSERT_OK(mapf_fleet_create(mapf_layout_graph(rig.layout), &cart, 1, 0, &rig.fleet, NULL));
    ASSERT_OK(mapf_fleet_set(rig.fleet, MAPF_FLEET_OPTION_WORK_LIMIT, 500, NULL));
    ASSERT_OK(mapf_fleet_add_robot(rig.fleet, 0, cart, 0, 180, NULL));
    ASSERT_OK(mapf_fleet_add_stop(rig.fleet, 0, (mapf_stop){3, 2, 270}, 0, NULL));
    ASSERT_OK(mapf_vda5050_create_for_fleet(rig.layout, &options, rig.fleet, 0, &rig.link, NULL));
}

static void tear_down(void)
{
    mapf_vda5050_free(rig.link);
    mapf_fleet_free(rig.fleet);
    mapf_layout_free(rig.layout);
    vehicle_free(&rig.robot);
}

static const char *tick_after(double seconds)
{
    const char *order = NULL;
    rig.now += seconds;
    ASSERT_OK(mapf_fleet_plan(rig.fleet, INFINITY, NULL));
    ASSERT_OK(mapf_vda5050_tick(rig.link, rig.now, &order, NULL));
    return order;
}

static void exchange(void)
{
    report();
    const char *order = tick_after(0);
    if (order) {
        vehicle_take(&rig.robot, order);
        report();
    }
}

static mapf_status report_with(const char *members)
{
    json_t *state = vehicle_state(&rig.robot);
    json_t *changes = json_loads(members, JSON_ALLOW_NUL, NULL);
    ck_assert_int_eq(json_object_update(state, changes), 0);
    json_decref(changes);
    return send_state(rig.link, state, &rig.error);
}

static mapf_vda5050_condition condition(void)
{
    return mapf_vda5050_robot(rig.link)->condition;
}

static double stops_made(void)
{
    return mapf_fleet_stat(rig.fleet, MAPF_FLEET_STAT_STOPS_MADE);
}

#define ASSERT_HAS(text, part) ck_assert_msg(strstr(text, part), "no %s in %s", part, text)

START_TEST(an_order_has_names_metres_radians_and_the_stop)
{
    ck_assert(!tick_after(0) && condition() == MAPF_VDA5050_SILENT);
    report();
    const char *order = tick_after(0);
    ASSERT_HAS(order,
               "{\"headerId\":0,\"timestamp\":\"2025-01-02T03:04:05.50Z\",\"version\":\"2.1.0\"");
    ASSERT_HAS(order, "{\"nodeId\":\"n20\",\"sequenceId\":4,\"released\":true,\"actions\":[],"
                      "\"nodePosition\":{\"x\":4.0,\"y\":0.0,\"mapId\":\"hall\"}}");
    ASSERT_HAS(order, "{\"nodeId\":\"n30\",\"sequenceId\":6,\"released\":false");
    ASSERT_HAS(order, "{\"nodeId\":\"n30\",\"sequenceId\":8,\"released\":false,\"actions\":[{"
                      "\"actionType\":\"pick\",\"actionId\":\"1735787045500-1.8\",");
    ASSERT_HAS(order, "\"theta\":-1.570796");
    ASSERT_HAS(order, "{\"edgeId\":\"out\",\"sequenceId\":1,\"released\":true,\"startNodeId\":"
                      "\"n00\",\"endNodeId\":\"n10\",\"orientation\":3.14159");
    ck_assert_str_eq(mapf_vda5050_topic(rig.link, MAPF_VDA5050_TOPIC_ORDER),
                     "uagv/v2/acme/r1/order");
    ck_assert_str_eq(mapf_vda5050_topic(rig.link, MAPF_VDA5050_TOPIC_STATE),
                     "uagv/v2/acme/r1/state");
}
END_TEST

START_TEST(an_update_is_repeated_until_it_is_answered)
{
    report();
    vehicle_take(&rig.robot, tick_after(0));
    ck_assert_ptr_null(tick_after(0.5));
    vehicle_take(&rig.robot, tick_after(0.5));
    ck_assert(rig.robot.repeats == 1 && mapf_vda5050_robot(rig.link)->repeats == 1);
    report();
    ck_assert(!tick_after(5) && mapf_vda5050_robot(rig.link)->repeats == 0);
}
END_TEST

START_TEST(a_horizon_that_is_given_up_is_taken_back)
{
    exchange();
    ASSERT_OK(mapf_fleet_pin_robot(rig.fleet, 0, 1, NULL));
    ck_assert_ptr_null(tick_after(0.5));
    vehicle_take(&rig.robot, tick_after(0.5));
    ck_assert_uint_eq(json_array_size(rig.robot.ahead), 2);
}
END_TEST

static void drive_to_the_stop(void)
{
    for (int i = 0; i < 4; i++) {
        exchange();
        vehicle_work(&rig.robot);
    }
    exchange();
}

START_TEST(a_stop_is_made_only_once_its_action_has_finished)
{
    drive_to_the_stop();
    ck_assert(strcmp(rig.robot.outcome, "RUNNING") == 0 && stops_made() == 0);
    rig.robot.outcome = "FAILED";
    exchange();
    ck_assert(condition() == MAPF_VDA5050_STOP_FAILED && stops_made() == 0);

    ASSERT_OK(mapf_fleet_abort(rig.fleet, 0, 0, NULL));
    exchange();
    vehicle_work(&rig.robot);
    vehicle_work(&rig.robot);
    exchange();
    ck_assert(condition() == MAPF_VDA5050_READY && stops_made() == 1 && rig.robot.orders == 2);
}
END_TEST

START_TEST(a_stop_with_no_action_is_made_on_arrival)
{
    rig.stop_details = NULL;
    drive_to_the_stop();
    ck_assert(stops_made() == 1 && rig.robot.actions == 0);
}
END_TEST

static const char *const false_states[][2] = {
    {"{\"serialNumber\": \"r2\"}", "serialNumber must be r1"},
    {"{\"manufacturer\": \"acme\\u0000x\"}", "manufacturer must be acme"},
    {"{\"version\": \"3.0.0\"}", "version must be 2.x"},
    {"{\"orderId\": 7}", "orderId must be a string"},
    {"{\"orderUpdateId\": 1}", "never sent"},
    {"{\"orderUpdateId\": -1}", "whole number"},
    {"{\"lastNodeSequenceId\": 4294967298}", "whole number"},
    {"{\"lastNodeSequenceId\": 2.5}", "whole number"},
    {"{\"nodeStates\": {}}", "nodeStates must be a list"},
    {"{\"nodeStates\": [3]}", "sequenceId"},
    {"{\"errors\": [{}]}", "errorLevel"},
    {"{\"safetyState\": null}", "eStop"},
    {"{\"lastNodeId\": \"n30\", \"lastNodeSequenceId\": 6, \"nodeStates\": []}", "not in the base"},
    {"{\"lastNodeId\": \"n10\", \"lastNodeSequenceId\": 4, \"nodeStates\": []}", "not in the base"},
    {"{\"lastNodeId\": \"n20\", \"lastNodeSequenceId\": 3, \"nodeStates\": []}", "not in the base"},
};

START_TEST(a_state_that_cannot_be_true_changes_nothing)
{
    exchange();
    ASSERT_FAILS(report_with(false_states[_i][0]), MAPF_ERROR_FORMAT, rig.error,
                 false_states[_i][1]);
    ck_assert(!tick_after(0) && condition() == MAPF_VDA5050_READY);
    ck_assert_uint_eq(mapf_fleet_pose(rig.fleet, 0).from, 0);
}
END_TEST

START_TEST(the_last_node_of_an_earlier_order_is_no_progress)
{
    exchange();
    ASSERT_OK(report_with("{\"lastNodeId\": \"n20\", \"lastNodeSequenceId\": 4}"));
    ck_assert(!tick_after(0) && mapf_fleet_pose(rig.fleet, 0).from == 0);
}
END_TEST

static const struct {
    const char *members;
    mapf_vda5050_condition condition;
} troubles[] = {
    {"{\"operatingMode\": \"MANUAL\"}", MAPF_VDA5050_MANUAL},
    {"{\"paused\": true}", MAPF_VDA5050_HALTED},
    {"{\"safetyState\": {\"eStop\": \"REMOTE\"}}", MAPF_VDA5050_HALTED},
    {"{\"errors\": [{\"errorLevel\": \"FATAL\"}]}", MAPF_VDA5050_HALTED},
    {"{\"orderId\": \"theirs\", \"nodeStates\": [{\"sequenceId\": 2}]}", MAPF_VDA5050_BUSY},
};

START_TEST(nothing_is_released_to_a_robot_that_is_not_ready)
{
    ASSERT_OK(report_with(troubles[_i].members));
    ck_assert(!tick_after(0) && mapf_fleet_released_count(rig.fleet, 0) == 0);
    ck_assert_int_eq(condition(), troubles[_i].condition);
    report();
    ck_assert_ptr_nonnull(tick_after(0));
}
END_TEST

START_TEST(a_lost_order_keeps_its_base_until_the_robot_is_placed)
{
    exchange();
    ASSERT_OK(report_with(_i ? "{\"nodeStates\": []}" : "{\"orderId\": \"\", \"nodeStates\": []}"));
    ck_assert(!tick_after(5) && condition() == MAPF_VDA5050_ORDER_LOST);
    ck_assert_uint_eq(mapf_fleet_released_count(rig.fleet, 0), 2);

    vehicle_free(&rig.robot);
    rig.robot = vehicle_on("n01", MAPF_VDA5050_2_1);
    report();
    mapf_vertex found = mapf_vda5050_robot(rig.link)->vertex;
    ASSERT_OK(mapf_fleet_place_robot(rig.fleet, 0, found, 0, NULL));
    exchange();
    ck_assert(rig.robot.orders == 1 && condition() == MAPF_VDA5050_READY);
}
END_TEST

START_TEST(a_state_gives_the_pose_and_the_gravest_error)
{
    ASSERT_OK(report_with("{\"agvPosition\": {\"x\": 1.5, \"y\": -2, \"theta\": -1.5707963, "
                          "\"positionInitialized\": true},"
                          "\"errors\": [{\"errorLevel\": \"WARNING\", \"errorType\": \"dust\"},"
                          "{\"errorLevel\": \"URGENT\", \"errorType\": \"hot\", "
                          "\"errorDescription\": \"\\u00e4\\u009b\\u001b[2J\"}]}"));
    const mapf_vda5050_robot_info *info = mapf_vda5050_robot(rig.link);
    ck_assert(info->position.x == 1500 && info->position.y == -2000);
    ck_assert_double_eq_tol(info->heading, 270, 1e-3);
    ck_assert_str_eq(info->error, "hot: \xC3\xA4\?\?\?[2J");
    ck_assert_int_eq(info->condition, MAPF_VDA5050_READY);
}
END_TEST

START_TEST(misuse_is_refused)
{
    const char *order = NULL;
    char *huge = calloc(MAPF_VDA5050_MAX_STATE_BYTES + 1, 1);
    ASSERT_FAILS(
        mapf_vda5050_parse_state(rig.link, huge, MAPF_VDA5050_MAX_STATE_BYTES + 1, &rig.error),
        MAPF_ERROR_TOO_LARGE, rig.error, "longer");
    free(huge);
    ASSERT_FAILS(mapf_vda5050_parse_state(rig.link, NULL, 0, &rig.error), MAPF_ERROR_FORMAT,
                 rig.error, "JSON");
    ASSERT_REFUSED(mapf_vda5050_tick(rig.link, NAN, &order, &rig.error), rig.error, "1970");
    ASSERT_REFUSED(mapf_vda5050_tick(NULL, 0, &order, &rig.error), rig.error, "NULL");
    ASSERT_REFUSED(mapf_vda5050_switch_timeline(rig.link, NULL, &rig.error), rig.error, "executor");

    ck_assert_ptr_null(tick_after(0));
    report();
    rig.stop_details = "{\"type\": \"pick\"}";
    ASSERT_REFUSED(mapf_vda5050_tick(rig.link, 0, &order, &rig.error), rig.error, "actionType");
    rig.stop_details = NULL;
    exchange();
    ck_assert_str_eq(vehicle_held_node(&rig.robot, 2), "n20");
    ASSERT_OK(mapf_fleet_abort(rig.fleet, 0, 1, NULL));
    ASSERT_REFUSED(mapf_vda5050_tick(rig.link, 0, &order, &rig.error), rig.error, "not those");
}
END_TEST

static const char *const bad_levels[] = {NULL,   "",     "a/b",      "+",   "r#",
                                         "$SYS", "a\nb", "\xC2\x85", "\xFF"};

START_TEST(a_name_cannot_change_a_topic)
{
    mapf_vda5050 *link = NULL;
    mapf_vda5050_options options = usual_options();
    options.serial_number = bad_levels[_i];
    ASSERT_REFUSED(
        mapf_vda5050_create_for_fleet(rig.layout, &options, rig.fleet, 0, &link, &rig.error),
        rig.error, "serial_number");
    options = usual_options();
    options.manufacturer = bad_levels[_i];
    ASSERT_REFUSED(
        mapf_vda5050_create_for_fleet(rig.layout, &options, rig.fleet, 0, &link, &rig.error),
        rig.error, "manufacturer");
}
END_TEST

static size_t countdown; /* the allocation that brings it to 0 is refused */
static bool is_counting;

static void *scarce_malloc(size_t bytes)
{
    if (is_counting && countdown > 0 && --countdown == 0) {
        errno = ENOMEM;
        return NULL;
    }
    return malloc(bytes);
}

static void exchange_with_scarce_memory(void)
{
    const char *order = NULL;
    report();
    ASSERT_OK(mapf_fleet_plan(rig.fleet, INFINITY, NULL));
    is_counting = true;
    mapf_status status = mapf_vda5050_tick(rig.link, rig.now, &order, NULL);
    is_counting = false;
    ck_assert(status == MAPF_OK || (status == MAPF_ERROR_NO_MEMORY && !order));
    if (order) {
        vehicle_take(&rig.robot, order);
    }
    vehicle_work(&rig.robot);
}

START_TEST(refused_memory_loses_no_action)
{
    size_t refusals = 0;
    json_set_alloc_funcs(scarce_malloc, free);
    while (countdown == 0) {
        countdown = ++refusals;
        for (int i = 0; i < 9; i++) {
            exchange_with_scarce_memory();
        }
        ck_assert_msg(stops_made() == 1 && rig.robot.actions == 1, "allocation %zu", refusals);
        tear_down();
        set_up();
    }
    ck_assert_uint_gt(refusals, 100);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, an_order_has_names_metres_radians_and_the_stop);
    tcase_add_test(tests, an_update_is_repeated_until_it_is_answered);
    tcase_add_test(tests, a_horizon_that_is_given_up_is_taken_back);
    tcase_add_test(tests, a_stop_is_made_only_once_its_action_has_finished);
    tcase_add_test(tests, a_stop_with_no_action_is_made_on_arrival);
    tcase_add_loop_test(tests, a_state_that_cannot_be_true_changes_nothing, 0,
                        COUNT_OF(false_states));
    tcase_add_test(tests, the_last_node_of_an_earlier_order_is_no_progress);
    tcase_add_loop_test(tests, nothing_is_released_to_a_robot_that_is_not_ready, 0,
                        COUNT_OF(troubles));
    tcase_add_loop_test(tests, a_lost_order_keeps_its_base_until_the_robot_is_placed, 0, 2);
    tcase_add_test(tests, a_state_gives_the_pose_and_the_gravest_error);
    tcase_add_test(tests, misuse_is_refused);
    tcase_add_loop_test(tests, a_name_cannot_change_a_topic, 0, COUNT_OF(bad_levels));
    tcase_add_test(tests, refused_memory_loses_no_action);
}
