#include "formats/vda5050/order.h"

#include "formats/failure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

mapf_status mff_order_open(mff_order *order, const mff_dialect *dialect, mff_route_end start,
                           double now, uint32_t number, mapf_error *error)
{
    /* With the time in it, a controller that is restarted does not repeat an ID. */
    (void)snprintf(order->id.text, sizeof order->id.text, "%.0f-%u", floor(now * 1000),
                   (unsigned)number);
    mapf_status status = mff_route_init(&order->base, start, true, error);
    status = status == MAPF_OK ? mff_route_add_start(&order->base, dialect, error) : status;
    if (status != MAPF_OK) {
        mff_order_close(order);
    }
    return status;
}

void mff_order_close(mff_order *order)
{
    mff_route_free(&order->base);
    json_decref(order->message);
    json_decref(order->horizon);
    *order = (mff_order){0};
}

bool mff_order_is_over(const mff_order *order)
{
    bool waits = order->awaits_answer || json_array_size(order->horizon) > 0;
    return order->message && order->leg_count == 0 && (!waits || order->is_lost);
}

bool mff_order_has_done_leg(const mff_order *order)
{
    const mff_route_end *end = &order->legs[0].end;
    return order->leg_count > 0 && end->sequence <= order->reached_sequence &&
           (!end->has_action || order->action == MFF_FINISHED);
}

static json_t *joined(json_t *base, json_t *horizon)
{
    json_t *list = json_array();
    if (json_array_extend(list, base) != 0 || json_array_extend(list, horizon) != 0) {
        json_decref(list);
        return NULL;
    }
    return list;
}

static bool is_news(const mff_order *order, const mff_route *horizon)
{
    return json_array_size(order->base.edges) > 0 ||
           (order->message ? !json_equal(order->horizon, horizon->nodes)
                           : json_array_size(horizon->nodes) > 0);
}

mapf_status mff_order_update(mff_order *order, const mff_route *horizon, mapf_error *error)
{
    if (!is_news(order, horizon)) {
        return MAPF_OK;
    }
    uint32_t update = order->message ? order->update + 1 : 0;
    json_t *nodes = joined(order->base.nodes, horizon->nodes);
    json_t *edges = joined(order->base.edges, horizon->edges);
    json_t *message = json_pack("{sssIsOsO}", "orderId", order->id.text, "orderUpdateId",
                                (json_int_t)update, "nodes", nodes, "edges", edges);
    json_decref(nodes);
    json_decref(edges);
    if (!message) {
        return mff_fail_no_memory(error);
    }
    json_decref(order->message);
    json_decref(order->horizon);
    order->message = message;
    order->horizon = json_incref(horizon->nodes);
    order->update = update;
    order->sent_sequence = order->base.end.sequence;
    order->awaits_answer = true;
    mff_route_keep_last(&order->base);
    return MAPF_OK;
}

static json_t *header_of(const mff_dialect *dialect, uint32_t header_id, double now)
{
    bool is_version_2 = dialect->options.version == MAPF_VDA5050_2_1;
    time_t seconds = (time_t)now;
    struct tm utc = {0};
    char stamp[48];
    size_t length = strftime(stamp, 32, "%Y-%m-%dT%H:%M:%S", gmtime_r(&seconds, &utc));
    (void)snprintf(stamp + length, sizeof stamp - length, ".%0*dZ", is_version_2 ? 2 : 3,
                   (int)((now - floor(now)) * (is_version_2 ? 100 : 1000)));
    return json_pack("{sIsssssOsO}", "headerId", (json_int_t)header_id, "timestamp", stamp,
                     "version", is_version_2 ? "2.1.0" : "3.0.0", "manufacturer",
                     dialect->manufacturer, "serialNumber", dialect->serial_number);
}

/* Unlike json_dumps(), this gives memory whose owner is known, and drops nothing if it runs out. */
static json_t *text_of(const json_t *message)
{
    size_t flags = JSON_COMPACT | JSON_REAL_PRECISION(15);
    size_t size = json_dumpb(message, NULL, 0, flags);
    char *bytes = size > 0 ? malloc(size) : NULL;
    bool is_whole = bytes && json_dumpb(message, bytes, size, flags) == size;
    json_t *text = is_whole ? json_stringn_nocheck(bytes, size) : NULL;
    free(bytes);
    return text;
}

json_t *mff_order_print(const mff_order *order, const mff_dialect *dialect, uint32_t header_id,
                        double now)
{
    json_t *whole = header_of(dialect, header_id, now);
    json_t *text = json_object_update(whole, order->message) == 0 ? text_of(whole) : NULL;
    json_decref(whole);
    return text;
}

static bool has_node(const mff_order *order, uint32_t sequence, mapf_vertex vertex)
{
    for (size_t i = 0; i < order->leg_count; i++) {
        if (order->legs[i].end.sequence == sequence && order->legs[i].end.vertex == vertex) {
            return true;
        }
    }
    return false;
}

/*
 * On a new order, a robot may still give the last node of the old one, whose number means another
 * node here. So a node is passed only if it is also gone from the nodes that are left.
 */
static bool claims_progress(const mff_order *order, const mff_state *state)
{
    return state->has_last_node && state->last_sequence > order->reached_sequence &&
           state->last_sequence < state->next_sequence;
}

static mapf_status check_claims(const mff_order *order, const mff_state *state, uint32_t decision,
                                mapf_error *error)
{
    if (!order->message || state->update > order->update) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "state: update %u of order %s was never sent",
                        (unsigned)state->update, order->id.text);
    }
    if (claims_progress(order, state) &&
        (state->last_sequence > decision ||
         !has_node(order, state->last_sequence, state->last_vertex))) {
        return mff_fail(
            error, MAPF_ERROR_FORMAT,
            "state: lastNodeId and lastNodeSequenceId %u are not in the base of order %s",
            (unsigned)state->last_sequence, order->id.text);
    }
    return MAPF_OK;
}

mapf_status mff_order_follow(mff_order *order, const mff_state *state, mapf_error *error)
{
    if (!state->is_on_order) {
        order->is_lost = order->is_accepted;
        return MAPF_OK;
    }
    bool is_current = state->update == order->update;
    uint32_t decision = is_current ? order->sent_sequence : order->accepted_sequence;
    mapf_status status = check_claims(order, state, decision, error);
    if (status != MAPF_OK) {
        return status;
    }
    order->is_accepted = true;
    order->awaits_answer &= !is_current;
    order->accepted_sequence = decision;
    if (claims_progress(order, state)) {
        order->reached_sequence = state->last_sequence;
    }
    bool knows_action = order->base.end.has_action && order->base.end.sequence == decision;
    if (knows_action && order->action != MFF_FINISHED) {
        order->action = state->action;
    }
    /* A cancelled order keeps its ID, but has no nodes left. */
    bool has_more =
        order->reached_sequence < decision || (is_current && json_array_size(order->horizon) > 0);
    order->is_lost = has_more && !state->has_nodes_left;
    return MAPF_OK;
}
