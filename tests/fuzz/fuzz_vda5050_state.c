/* A state message, for a robot that has been sent two drives and a stop, in either version. */
#include "fuzz.h"

#include <jansson.h>
#include <mapf/vda5050.h>
#include <math.h>

#include <string.h>

static const char problem[] =
    "{\"format\": \"mapf-problem\", \"version\": 1, \"unit_metres\": 1, \"vertices\": ["
    "{\"name\": \"x0y0\", \"x\": 0, \"y\": 0}, {\"name\": \"x1y0\", \"x\": 1, \"y\": 0},"
    "{\"name\": \"x2y0\", \"x\": 2, \"y\": 0}], \"edges\": [{\"from\": \"x0y0\", \"to\": \"x1y0\"},"
    "{\"from\": \"x1y0\", \"to\": \"x2y0\"}]}";
static const char grid[] = "type octile\nheight 1\nwidth 3\nmap\n...\n";

#define IDLE_STATE(version)                                                                        \
    "{\"version\": \"" version "\", \"manufacturer\": \"acme\", \"serialNumber\": \"r1\","         \
    "\"orderId\": \"\", \"lastNodeId\": \"\", \"nodeStates\": [], \"actionStates\": [],"           \
    "\"errors\": [], \"operatingMode\": \"AUTOMATIC\", \"safetyState\": "                          \
    "{\"eStop\": \"NONE\", \"activeEmergencyStop\": \"NONE\"}}"

static const char *pick(void *user, const mapf_action *action)
{
    (void)user;
    return action->kind == MAPF_ACTION_DWELL ? "{\"actionType\": \"pick\"}" : NULL;
}

static mapf_fleet *fleet_with_a_stop(const mapf_layout *layout)
{
    mapf_fleet *fleet = NULL;
    require(!mapf_fleet_create(mapf_layout_graph(layout), NULL, 0, 0, &fleet, NULL) &&
                !mapf_fleet_set(fleet, MAPF_FLEET_OPTION_WORK_LIMIT, 500, NULL) &&
                !mapf_fleet_add_robot(fleet, 0, NULL, 0, 0, NULL) &&
                !mapf_fleet_add_stop(fleet, 0, (mapf_stop){2, 1, MAPF_ANY_HEADING}, 0, NULL) &&
                !mapf_fleet_plan(fleet, INFINITY, NULL),
            "the fleet can be made");
    return fleet;
}

static void try_state(mapf_vda5050 *link, const mapf_fleet *fleet, const uint8_t *data, size_t size)
{
    const char *order = NULL;
    mapf_error error = {MAPF_OK, ""};
    mapf_status status = mapf_vda5050_parse_state(link, data, size, &error);
    require(status == MAPF_OK || strncmp(error.message, "state:", strlen("state:")) == 0,
            error.message);
    require(mapf_vda5050_tick(link, 9, &order, &error) == MAPF_OK, error.message);
    require(status == MAPF_OK || (mapf_fleet_released_count(fleet, 0) == 3 && order),
            "a state that is refused changes nothing");
    const char *text = mapf_vda5050_robot(link)->error;
    json_t *checked = json_string(text);
    require(checked && !strpbrk(text, "\a\b\n\r\033"),
            "the robot's error is UTF-8 with no controls");
    json_decref(checked);
}

static void try_version(mapf_vda5050_version version, const char *text, const char *idle,
                        const uint8_t *data, size_t size)
{
    const mapf_vda5050_options options = {.size = sizeof options,
                                          .manufacturer = "acme",
                                          .serial_number = "r1",
                                          .version = version,
                                          .details = pick};
    mapf_layout *layout = NULL;
    mapf_vda5050 *link = NULL;
    const char *order = NULL;
    require(!mapf_layout_parse(text, strlen(text), NULL, NULL, &layout, NULL), "the layout opens");
    mapf_fleet *fleet = fleet_with_a_stop(layout);
    require(!mapf_vda5050_create_for_fleet(layout, &options, fleet, 0, &link, NULL) &&
                !mapf_vda5050_parse_state(link, idle, strlen(idle), NULL) &&
                !mapf_vda5050_tick(link, 1, &order, NULL) && order && strstr(order, "\"1000-1.6\""),
            "the first order is the one that the corpus answers");
    try_state(link, fleet, data, size);
    mapf_vda5050_free(link);
    mapf_fleet_free(fleet);
    mapf_layout_free(layout);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_version(MAPF_VDA5050_2_1, problem, IDLE_STATE("2.1.0"), data, size);
    try_version(MAPF_VDA5050_3_0, grid, IDLE_STATE("3.0.0"), data, size);
    return 0;
}
