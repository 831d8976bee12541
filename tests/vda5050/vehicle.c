#include "vehicle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static json_int_t number_at(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static bool is_released(const json_t *element)
{
    return json_is_true(json_object_get(element, "released"));
}

static bool same(const json_t *one, const char *key, const json_t *other, const char *other_key)
{
    return json_equal(json_object_get(one, key), json_object_get(other, other_key));
}

static void replace(json_t **slot, json_t *value)
{
    json_incref(value);
    json_decref(*slot);
    *slot = value;
}

vehicle vehicle_on(const char *node_id, mapf_vda5050_version version)
{
    return (vehicle){.version = version,
                     .order = json_pack("{ss}", "orderId", ""),
                     .here = json_pack("{ss}", "nodeId", node_id),
                     .ahead = json_array(),
                     .outcome = "FINISHED",
                     .header_id = -1};
}

void vehicle_free(vehicle *self)
{
    json_decref(self->order);
    json_decref(self->here);
    json_decref(self->ahead);
    json_decref(self->last_stop);
}

static void check_shape(const vehicle *self, const json_t *nodes, const json_t *edges)
{
    ck_assert(json_array_size(nodes) == json_array_size(edges) + 1 &&
              is_released(json_array_get(nodes, 0)));
    for (size_t i = 0; i < json_array_size(edges); i++) {
        const json_t *edge = json_array_get(edges, i);
        const json_t *from = json_array_get(nodes, i);
        const json_t *to = json_array_get(nodes, i + 1);
        json_int_t sequence = number_at(from, "sequenceId");
        bool has_ends =
            same(edge, "startNodeId", from, "nodeId") && same(edge, "endNodeId", to, "nodeId");
        ck_assert(number_at(edge, "sequenceId") == sequence + 1 &&
                  number_at(to, "sequenceId") == sequence + 2 &&
                  is_released(edge) == is_released(to) && (is_released(from) || !is_released(to)) &&
                  has_ends == (self->version == MAPF_VDA5050_2_1));
    }
}

static void log_order(const char *text)
{
    const char *path = getenv("MAPF_ORDER_LOG");
    FILE *log = path ? fopen(path, "a") : NULL;
    if (log) {
        ck_assert(fprintf(log, "%s\n", text) > 0 && fclose(log) == 0);
    }
}

static void stitch(vehicle *self, json_t *order)
{
    json_t *nodes = json_object_get(order, "nodes");
    json_t *first = json_array_get(nodes, 0);
    size_t base = 0;
    while (is_released(json_array_get(self->ahead, base))) {
        base++;
    }
    if (same(order, "orderId", self->order, "orderId")) {
        ck_assert(number_at(order, "orderUpdateId") == number_at(self->order, "orderUpdateId") + 1);
        ck_assert_msg(json_equal(first, base ? json_array_get(self->ahead, base - 1) : self->here),
                      "an update must begin with the decision point, unchanged");
        self->updates++;
    } else {
        ck_assert_msg(json_array_size(self->ahead) == 0 && strcmp(self->outcome, "RUNNING") != 0,
                      "only an idle robot takes a new order");
        ck_assert(number_at(order, "orderUpdateId") == 0 && number_at(first, "sequenceId") == 0 &&
                  same(first, "nodeId", self->here, "nodeId"));
        replace(&self->here, first);
        self->orders++;
    }
    while (json_array_size(self->ahead) > base) {
        json_array_remove(self->ahead, base);
    }
    for (size_t i = 1; i < json_array_size(nodes); i++) {
        json_array_append(self->ahead, json_array_get(nodes, i));
    }
    replace(&self->order, order);
}

void vehicle_take(vehicle *self, const char *text)
{
    json_t *order = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    ck_assert(order && number_at(order, "headerId") > self->header_id);
    log_order(text);
    self->header_id = number_at(order, "headerId");
    check_shape(self, json_object_get(order, "nodes"), json_object_get(order, "edges"));
    if (same(order, "orderId", self->order, "orderId") &&
        same(order, "orderUpdateId", self->order, "orderUpdateId")) {
        ck_assert(same(order, "nodes", self->order, "nodes") &&
                  same(order, "edges", self->order, "edges"));
        self->repeats++;
    } else {
        stitch(self, order);
    }
    json_decref(order);
}

static json_t *action_of(const json_t *node)
{
    return json_array_get(json_object_get(node, "actions"), 0);
}

void vehicle_work(vehicle *self)
{
    if (strcmp(self->outcome, "RUNNING") == 0) {
        self->outcome = "FINISHED";
        self->actions++;
        replace(&self->last_stop, self->here);
    } else if (is_released(json_array_get(self->ahead, 0))) {
        replace(&self->here, json_array_get(self->ahead, 0));
        json_array_remove(self->ahead, 0);
        self->outcome = action_of(self->here) ? "RUNNING" : "FINISHED";
    }
}

json_t *vehicle_state(const vehicle *self)
{
    bool is_version_2 = self->version == MAPF_VDA5050_2_1;
    json_t *action = json_object_get(action_of(self->here), "actionId");
    json_t *actions = action
                          ? json_pack("[{sOss}]", "actionId", action, "actionStatus", self->outcome)
                          : json_array();
    return json_pack("{ss ss ss sO sI sO sI so so s[] ss s{ss}}", "version",
                     is_version_2 ? "2.1.0" : "3.0.0", "manufacturer", "acme", "serialNumber", "r1",
                     "orderId", json_object_get(self->order, "orderId"), "orderUpdateId",
                     number_at(self->order, "orderUpdateId"), "lastNodeId",
                     json_object_get(self->here, "nodeId"), "lastNodeSequenceId",
                     number_at(self->here, "sequenceId"), "nodeStates", json_copy(self->ahead),
                     "actionStates", actions, "errors", "operatingMode", "AUTOMATIC", "safetyState",
                     is_version_2 ? "eStop" : "activeEmergencyStop", "NONE");
}

const char *vehicle_held_node(const vehicle *self, size_t index)
{
    const json_t *node = index > 0 ? json_array_get(self->ahead, index - 1) : self->here;
    return index == 0 || is_released(node) ? json_string_value(json_object_get(node, "nodeId"))
                                           : NULL;
}

mapf_status send_state(mapf_vda5050 *link, json_t *state, mapf_error *error)
{
    char text[16384];
    size_t size = json_dumpb(state, text, sizeof text, 0);
    json_decref(state);
    ck_assert(size > 0 && size <= sizeof text);
    return mapf_vda5050_parse_state(link, text, size, error);
}
