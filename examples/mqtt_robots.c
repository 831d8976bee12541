/*
 * Simulated VDA 5050 robots for mqtt_fleet.c to drive. They use nothing of libmapf. Each stands on
 * the node given for it, and takes a beat for an edge or an action. They print every message that
 * they get or send, and run until the broker goes away.
 */
#include <jansson.h>
#include <mosquitto.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_ROBOTS = 64, BEAT_MS = 20, BEATS_BETWEEN_STATES = 25, KEEP_ALIVE_SECONDS = 30 };

typedef struct robot {
    char serial[32];
    json_t *order;  /* the last that it accepted */
    json_t *here;   /* the last node that it reached */
    json_t *ahead;  /* the nodes after that */
    bool is_acting; /* on `here` */
    json_int_t header_id;
} robot;

typedef struct floor_state {
    robot robots[MAX_ROBOTS];
    size_t count;
    bool is_version_2;
    struct mosquitto *mqtt;
} floor_state;

typedef struct topic {
    char text[96];
} topic;

static topic topic_of(const floor_state *all, const robot *self, const char *kind)
{
    topic made;
    (void)snprintf(made.text, sizeof made.text, "%s/example/%s/%s",
                   all->is_version_2 ? "uagv/v2" : "vda5050/v3", self->serial, kind);
    return made;
}

static json_int_t number_at(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static bool agree_on(const json_t *one, const json_t *other, const char *key)
{
    return json_equal(json_object_get(one, key), json_object_get(other, key));
}

static void replace(json_t **slot, json_t *value)
{
    json_incref(value);
    json_decref(*slot);
    *slot = value;
}

static json_t *action_states(const robot *self)
{
    json_t *id =
        json_object_get(json_array_get(json_object_get(self->here, "actions"), 0), "actionId");
    return id ? json_pack("[{sOss}]", "actionId", id, "actionStatus",
                          self->is_acting ? "RUNNING" : "FINISHED")
              : json_array();
}

static json_t *state_of(robot *self, bool is_version_2)
{
    char stamp[32];
    time_t now = time(NULL);
    struct tm utc;
    (void)strftime(stamp, sizeof stamp, "%Y-%m-%dT%H:%M:%S.00Z", gmtime_r(&now, &utc));
    bool drives = json_is_true(json_object_get(json_array_get(self->ahead, 0), "released"));
    return json_pack("{sI ss ss ss ss sO sI sO sI sO s[] so s[] sb ss s{sisb} s{sssb}}", "headerId",
                     self->header_id++, "timestamp", stamp, "version",
                     is_version_2 ? "2.1.0" : "3.0.0", "manufacturer", "example", "serialNumber",
                     self->serial, "orderId", json_object_get(self->order, "orderId"),
                     "orderUpdateId", number_at(self->order, "orderUpdateId"), "lastNodeId",
                     json_object_get(self->here, "nodeId"), "lastNodeSequenceId",
                     number_at(self->here, "sequenceId"), "nodeStates", self->ahead, "edgeStates",
                     "actionStates", action_states(self), "errors", "driving", (int)drives,
                     "operatingMode", "AUTOMATIC", is_version_2 ? "batteryState" : "powerSupply",
                     is_version_2 ? "batteryCharge" : "stateOfCharge", 100, "charging", 0,
                     "safetyState", is_version_2 ? "eStop" : "activeEmergencyStop", "NONE",
                     "fieldViolation", 0);
}

static void publish_state(const floor_state *all, robot *self)
{
    json_t *state = state_of(self, all->is_version_2);
    char *text = json_dumps(state, JSON_COMPACT);
    if (text) {
        topic where = topic_of(all, self, "state");
        printf("%s %s\n", where.text, text);
        (void)mosquitto_publish(all->mqtt, NULL, where.text, (int)strlen(text), text, 0, false);
    }
    free(text);
    json_decref(state);
}

/* A new order must begin where an idle robot stands, and an update on its decision point. */
static void take_order(robot *self, json_t *order)
{
    size_t base = 0;
    while (json_is_true(json_object_get(json_array_get(self->ahead, base), "released"))) {
        base++;
    }
    json_t *decision = base > 0 ? json_array_get(self->ahead, base - 1) : self->here;
    json_t *nodes = json_object_get(order, "nodes");
    json_t *first = json_array_get(nodes, 0);
    if (agree_on(order, self->order, "orderId")) {
        if (number_at(order, "orderUpdateId") <= number_at(self->order, "orderUpdateId") ||
            !json_equal(first, decision)) {
            return;
        }
    } else if (json_array_size(self->ahead) == 0 && !self->is_acting &&
               json_object_get(order, "orderId") && agree_on(first, self->here, "nodeId")) {
        replace(&self->here, first);
    } else {
        return;
    }
    while (json_array_size(self->ahead) > base) {
        (void)json_array_remove(self->ahead, base);
    }
    (void)json_array_remove(nodes, 0);
    (void)json_array_extend(self->ahead, nodes);
    replace(&self->order, order);
}

/* Returns whether anything changed. */
static bool work_for_a_beat(robot *self)
{
    json_t *next = json_array_get(self->ahead, 0);
    if (self->is_acting) {
        self->is_acting = false;
        return true;
    }
    if (!json_is_true(json_object_get(next, "released"))) {
        return false;
    }
    replace(&self->here, next);
    (void)json_array_remove(self->ahead, 0);
    self->is_acting = json_array_size(json_object_get(self->here, "actions")) > 0;
    return true;
}

static void on_connect(struct mosquitto *mqtt, void *user, int refusal)
{
    const floor_state *all = user;
    for (size_t i = 0; i < all->count && !refusal; i++) {
        topic where = topic_of(all, &all->robots[i], "order");
        (void)mosquitto_subscribe(mqtt, NULL, where.text, 0);
    }
}

static void on_message(struct mosquitto *mqtt, void *user, const struct mosquitto_message *message)
{
    (void)mqtt;
    floor_state *all = user;
    json_t *order = json_loadb(message->payload, (size_t)message->payloadlen, 0, NULL);
    for (size_t i = 0; i < all->count && order; i++) {
        topic where = topic_of(all, &all->robots[i], "order");
        if (strcmp(message->topic, where.text) == 0) {
            printf("%s %.*s\n", where.text, message->payloadlen, (const char *)message->payload);
            take_order(&all->robots[i], order);
            publish_state(all, &all->robots[i]);
        }
    }
    json_decref(order);
}

static long long beat_now(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (now.tv_sec * 1000LL + now.tv_nsec / 1000000) / BEAT_MS;
}

static int run(floor_state *all, const char *host, int port)
{
    mosquitto_connect_callback_set(all->mqtt, on_connect);
    mosquitto_message_callback_set(all->mqtt, on_message);
    (void)mosquitto_int_option(all->mqtt, MOSQ_OPT_TCP_NODELAY, 1);
    int fault = mosquitto_connect(all->mqtt, host, port, KEEP_ALIVE_SECONDS);
    for (unsigned beats = 0; !fault; beats++) {
        for (size_t i = 0; i < all->count; i++) {
            if (work_for_a_beat(&all->robots[i]) || beats % BEATS_BETWEEN_STATES == 0) {
                publish_state(all, &all->robots[i]);
            }
        }
        (void)fflush(stdout);
        for (long long beat = beat_now(); !fault && beat_now() == beat;) {
            fault = mosquitto_loop(all->mqtt, BEAT_MS, 1);
        }
    }
    return fault;
}

int main(int argc, char **argv)
{
    if (argc < 5 || argc > 4 + MAX_ROBOTS ||
        (strcmp(argv[3], "2") != 0 && strcmp(argv[3], "3") != 0)) {
        (void)fputs("usage: mqtt_robots HOST PORT 2|3 NODE...\n", stderr);
        return 2;
    }
    floor_state all = {.count = (size_t)argc - 4, .is_version_2 = *argv[3] == '2'};
    for (size_t i = 0; i < all.count; i++) {
        robot *self = &all.robots[i];
        (void)snprintf(self->serial, sizeof self->serial, "robot%zu", i);
        self->order = json_pack("{ss}", "orderId", "");
        self->here = json_pack("{ss}", "nodeId", argv[4 + i]);
        self->ahead = json_array();
    }
    (void)mosquitto_lib_init();
    all.mqtt = mosquitto_new(NULL, true, &all);
    int fault = all.mqtt ? run(&all, argv[1], (int)strtol(argv[2], NULL, 10)) : MOSQ_ERR_NOMEM;
    (void)fprintf(stderr, "mqtt_robots: %s\n", mosquitto_strerror(fault));
    mosquitto_destroy(all.mqtt);
    (void)mosquitto_lib_cleanup();
    for (size_t i = 0; i < all.count; i++) {
        json_decref(all.robots[i].order);
        json_decref(all.robots[i].here);
        json_decref(all.robots[i].ahead);
    }
    return fault == MOSQ_ERR_CONN_LOST ? 0 : 1;
}
