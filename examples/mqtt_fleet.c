/*
 * A controller that sends robots from station to station, by VDA 5050 over MQTT. The robots are
 * "robot0", "robot1" and so on of the manufacturer "example", as mqtt_robots.c simulates them.
 */
#include <mapf/mapf.h>
#include <mapf/vda5050.h>

#include <mosquitto.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_ROBOTS = 64, TICK_MS = 10, KEEP_ALIVE_SECONDS = 30, PATIENCE_SECONDS = 120 };

typedef struct controller {
    mapf_layout *layout;
    mapf_fleet *fleet;
    mapf_vda5050 *links[MAX_ROBOTS];
    size_t robot_count;
    size_t next_station;
    struct mosquitto *mqtt;
    mapf_error error;
} controller;

static double seconds_now(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Each robot picks at its first stop, drops at the second, and so on. */
static const char *details(void *user, const mapf_action *action)
{
    (void)user;
    if (action->kind != MAPF_ACTION_DWELL) {
        return NULL;
    }
    return action->stops_made % 2 ? "{\"actionType\": \"pick\"}" : "{\"actionType\": \"drop\"}";
}

static mapf_status set_up(controller *self, const char *path, mapf_vda5050_version version)
{
    mapf_status status = mapf_layout_read(path, NULL, &self->layout, &self->error);
    for (size_t i = 0; mapf_layout_warning(self->layout, i); i++) {
        (void)fprintf(stderr, "warning: %s\n", mapf_layout_warning(self->layout, i));
    }
    const mapf_robot_type *type = mapf_layout_type(self->layout, 0);
    if (status == MAPF_OK) {
        status = mapf_fleet_create(mapf_layout_graph(self->layout), &type, 1,
                                   MAPF_RULE_NO_FOLLOWING, &self->fleet, &self->error);
    }
    for (size_t robot = 0; robot < self->robot_count && status == MAPF_OK; robot++) {
        char serial[32];
        (void)snprintf(serial, sizeof serial, "robot%zu", robot);
        const mapf_vda5050_options options = {.size = sizeof options,
                                              .manufacturer = "example",
                                              .serial_number = serial,
                                              .version = version,
                                              .details = details};
        status = mapf_vda5050_create_for_fleet(self->layout, &options, self->fleet, robot,
                                               &self->links[robot], &self->error);
    }
    return status;
}

static void on_connect(struct mosquitto *mqtt, void *user, int refusal)
{
    const controller *self = user;
    for (size_t robot = 0; robot < self->robot_count && !refusal; robot++) {
        const char *topic = mapf_vda5050_topic(self->links[robot], MAPF_VDA5050_TOPIC_STATE);
        (void)mosquitto_subscribe(mqtt, NULL, topic, 0);
    }
}

/* A bad message is worth a line in the log, but changes nothing. */
static void on_message(struct mosquitto *mqtt, void *user, const struct mosquitto_message *message)
{
    (void)mqtt;
    const controller *self = user;
    for (size_t robot = 0; robot < self->robot_count; robot++) {
        mapf_vda5050 *link = self->links[robot];
        mapf_error error;
        if (strcmp(message->topic, mapf_vda5050_topic(link, MAPF_VDA5050_TOPIC_STATE)) == 0 &&
            mapf_vda5050_parse_state(link, message->payload, (size_t)message->payloadlen, &error)) {
            (void)fprintf(stderr, "robot%zu: %s\n", robot, error.message);
        }
    }
}

/* Robots join where they say they are. */
static mapf_status admit_robots(controller *self)
{
    mapf_status status = MAPF_OK;
    for (size_t robot = 0; robot < self->robot_count && status == MAPF_OK; robot++) {
        const mapf_vda5050_robot_info *info = mapf_vda5050_robot(self->links[robot]);
        if (info->condition == MAPF_VDA5050_READY && info->vertex != MAPF_NO_VERTEX &&
            mapf_fleet_robot_state(self->fleet, robot) == MAPF_ROBOT_ABSENT) {
            status = mapf_fleet_add_robot(self->fleet, robot, mapf_layout_type(self->layout, 0),
                                          info->vertex, info->heading, &self->error);
        }
    }
    return status;
}

/* Stands in for a warehouse's order book: the stations in turn. */
static mapf_status give_stop(controller *self, size_t robot)
{
    if (!mapf_layout_station(self->layout, self->next_station)) {
        self->next_station = 0;
    }
    const mapf_station *station = mapf_layout_station(self->layout, self->next_station++);
    if (!station || station->vertex_count == 0) {
        return MAPF_OK;
    }
    mapf_stop stop = {station->vertices[0], 1, MAPF_ANY_HEADING};
    return mapf_fleet_add_stop(self->fleet, robot, stop, 0, &self->error);
}

static mapf_status tick(controller *self)
{
    mapf_status status = MAPF_OK;
    for (const mapf_fleet_event *event; (event = mapf_fleet_next_event(self->fleet));) {
        printf("robot%zu made a stop\n", event->robot);
    }
    for (size_t robot = 0; robot < self->robot_count && status == MAPF_OK; robot++) {
        status = mapf_fleet_stops_left(self->fleet, robot) == 0 ? give_stop(self, robot) : MAPF_OK;
    }
    status = status ? status : mapf_fleet_plan(self->fleet, TICK_MS / 1e3, &self->error);
    for (size_t robot = 0; robot < self->robot_count && status == MAPF_OK; robot++) {
        const char *topic = mapf_vda5050_topic(self->links[robot], MAPF_VDA5050_TOPIC_ORDER);
        const char *order = NULL;
        status = mapf_vda5050_tick(self->links[robot], seconds_now(), &order, &self->error);
        if (order) { /* If this fails, the link repeats it. */
            (void)mosquitto_publish(self->mqtt, NULL, topic, (int)strlen(order), order, 0, false);
        }
    }
    return status;
}

/* libmosquitto takes in one message a call, so call it for as long as a tick lasts. */
static int listen_for_a_tick(controller *self)
{
    int fault = MOSQ_ERR_SUCCESS;
    for (double end = seconds_now() + TICK_MS / 1e3; !fault && seconds_now() < end;) {
        fault = mosquitto_loop(self->mqtt, TICK_MS, 1);
    }
    return fault;
}

/* Returns NULL, or why it gave up. No robot moves until the fleet knows where all of them are. */
static const char *run(controller *self, const char *host, int port, double stop_count)
{
    mosquitto_connect_callback_set(self->mqtt, on_connect);
    mosquitto_message_callback_set(self->mqtt, on_message);
    (void)mosquitto_int_option(self->mqtt, MOSQ_OPT_TCP_NODELAY, 1);
    int fault = mosquitto_connect(self->mqtt, host, port, KEEP_ALIVE_SECONDS);
    double made = 0;
    double made_at = seconds_now();
    while (!fault && made < stop_count) {
        double present = mapf_fleet_stat(self->fleet, MAPF_FLEET_STAT_ROBOTS);
        if (present < (double)self->robot_count ? admit_robots(self) : tick(self)) {
            return self->error.message;
        }
        if (mapf_fleet_stat(self->fleet, MAPF_FLEET_STAT_STOPS_MADE) > made) {
            made = mapf_fleet_stat(self->fleet, MAPF_FLEET_STAT_STOPS_MADE);
            made_at = seconds_now();
        } else if (seconds_now() > made_at + PATIENCE_SECONDS) {
            return "no robot makes a stop";
        }
        fault = listen_for_a_tick(self);
    }
    return fault ? mosquitto_strerror(fault) : NULL;
}

int main(int argc, char **argv)
{
    controller self = {.robot_count = argc == 7 ? strtoul(argv[5], NULL, 10) : 0};
    if (self.robot_count < 1 || self.robot_count > MAX_ROBOTS ||
        (strcmp(argv[3], "2") != 0 && strcmp(argv[3], "3") != 0)) {
        (void)fputs("usage: mqtt_fleet HOST PORT 2|3 LAYOUT ROBOTS STOPS\n", stderr);
        return 2;
    }
    (void)mosquitto_lib_init();
    self.mqtt = mosquitto_new(NULL, true, &self);
    const char *failure = NULL;
    if (set_up(&self, argv[4], *argv[3] == '2' ? MAPF_VDA5050_2_1 : MAPF_VDA5050_3_0)) {
        failure = self.error.message;
    } else if (!mapf_layout_name(self.layout, MAPF_NAME_STATION, 0)) {
        failure = "the layout has no stations";
    } else if (!self.mqtt) {
        failure = "out of memory";
    } else {
        failure = run(&self, argv[1], (int)strtol(argv[2], NULL, 10), strtod(argv[6], NULL));
    }
    if (failure) {
        (void)fprintf(stderr, "mqtt_fleet: %s\n", failure);
    }
    mosquitto_destroy(self.mqtt);
    (void)mosquitto_lib_cleanup();
    for (size_t robot = 0; robot < self.robot_count; robot++) {
        mapf_vda5050_free(self.links[robot]);
    }
    mapf_fleet_free(self.fleet);
    mapf_layout_free(self.layout);
    return failure ? 1 : 0;
}
