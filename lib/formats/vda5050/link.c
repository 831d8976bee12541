/* The public functions on links, and what a tick does. */
#include "formats/failure.h"
#include "formats/vda5050/order.h"
#include "formats/vda5050/source.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* The year 9999, which is the last that a time stamp has digits for. */
#define LAST_SECOND (sizeof(time_t) > 4 ? 253402300799.0 : 2147483647.0)

struct mapf_vda5050 {
    mff_dialect dialect;
    mff_source source;
    mff_order order;
    uint32_t order_count;
    uint32_t header_id;
    double heading; /* at the end of the last order */

    json_t *printed;
    bool is_unsent; /* the order's last update */
    double sent_at;
    double horizon_seen_at;

    bool is_heard;
    mff_state state;
    mapf_vda5050_robot_info info;
};

static mapf_vda5050_condition condition_of(const mapf_vda5050 *link)
{
    const mff_order *order = &link->order;
    if (!link->is_heard) {
        return MAPF_VDA5050_SILENT;
    }
    if (!link->state.is_automatic) {
        return MAPF_VDA5050_MANUAL;
    }
    if (link->state.is_halted) {
        return MAPF_VDA5050_HALTED;
    }
    if (order->is_lost) {
        return MAPF_VDA5050_ORDER_LOST;
    }
    if (order->action == MFF_FAILED) {
        return MAPF_VDA5050_STOP_FAILED;
    }
    return link->state.has_nodes_left && !order->is_accepted ? MAPF_VDA5050_BUSY
                                                             : MAPF_VDA5050_READY;
}

/* Starts afresh if the host took all back. Anything else that it did would break the base. */
static mapf_status follow_host(mapf_vda5050 *link, mapf_error *error)
{
    const mff_source *source = &link->source;
    const mff_order *order = &link->order;
    size_t released =
        source->fleet ? mapf_fleet_released_count(source->fleet, source->robot) : order->leg_count;
    bool is_in_place =
        !mff_order_is_open(order) || mff_source_committed_vertex(source) == order->base.end.vertex;
    if (released == order->leg_count && is_in_place) {
        return MAPF_OK;
    }
    if (!source->fleet || released > 0) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "the released actions of robot %zu are not those of its order",
                        source->robot);
    }
    mff_order_close(&link->order);
    link->heading = MAPF_ANY_HEADING;
    return MAPF_OK;
}

static mapf_status report_progress(mapf_vda5050 *link, mapf_error *error)
{
    mff_order *order = &link->order;
    while (mff_order_has_done_leg(order)) {
        mapf_status status = mff_source_report_done(&link->source, order->legs[0].kind, error);
        if (status != MAPF_OK) {
            return status;
        }
        memmove(order->legs, order->legs + 1, --order->leg_count * sizeof *order->legs);
    }
    if (mff_order_is_over(order)) {
        link->heading = order->is_lost ? MAPF_ANY_HEADING : order->base.end.heading;
        mff_order_close(order);
    }
    return MAPF_OK;
}

/* An order ends with the action at a stop, so a robot whose action fails does not drive off. */
static bool has_room(const mapf_vda5050 *link, const mapf_action *next)
{
    const mff_order *order = &link->order;
    size_t drives = next->kind == MAPF_ACTION_DRIVE;
    for (size_t i = 0; i < order->leg_count; i++) {
        drives += order->legs[i].kind == MAPF_ACTION_DRIVE;
    }
    return !order->base.end.has_action && order->leg_count < COUNT_OF(order->legs) &&
           drives <= link->dialect.options.base;
}

/* An action is written down before it is released, so that a failure loses nothing. */
static mapf_status extend_base(mapf_vda5050 *link, mapf_error *error)
{
    mff_order *order = &link->order;
    mff_source *source = &link->source;
    mapf_status status = MAPF_OK;
    mapf_action next;
    while (status == MAPF_OK && mff_source_may_release(source) &&
           mff_source_peek(source, 0, &next) && has_room(link, &next)) {
        status = mff_route_add(&order->base, &link->dialect, &order->id, &next,
                               mff_source_ends_with(source, 0), error);
        if (status == MAPF_OK) {
            order->legs[order->leg_count++] = (mff_leg){next.kind, order->base.end};
            link->info.stops_released = next.stops_made;
            status = mff_source_release(source, error);
        }
    }
    return status;
}

static mapf_status update_order(mapf_vda5050 *link, mapf_error *error)
{
    mff_route horizon;
    mapf_action next;
    mapf_status status = mff_route_init(&horizon, link->order.base.end, false, error);
    for (size_t i = 0; status == MAPF_OK && !horizon.end.has_action &&
                       json_array_size(horizon.nodes) < link->dialect.options.horizon &&
                       mff_source_peek(&link->source, i, &next);
         i++) {
        status = mff_route_add(&horizon, &link->dialect, &link->order.id, &next,
                               mff_source_ends_with(&link->source, i), error);
    }
    status = status == MAPF_OK ? mff_order_update(&link->order, &horizon, error) : status;
    mff_route_free(&horizon);
    link->is_unsent = link->order.awaits_answer;
    return status;
}

/* The clock may have been set back. */
static bool is_due(const mapf_vda5050 *link, double since, double now)
{
    return fabs(now - since) >= link->dialect.options.resend_seconds;
}

static mapf_status advance(mapf_vda5050 *link, double now, mapf_error *error)
{
    mff_order *order = &link->order;
    mapf_status status = MAPF_OK;
    if (!mff_order_is_open(order)) {
        mff_route_end start = {mff_source_committed_vertex(&link->source), 0, link->heading, false};
        if (start.vertex == MAPF_NO_VERTEX) {
            return MAPF_OK;
        }
        status = mff_order_open(order, &link->dialect, start, now, ++link->order_count, error);
    }
    status = status == MAPF_OK ? extend_base(link, error) : status;
    bool has_grown = json_array_size(order->base.edges) > 0;
    if (status == MAPF_OK && (has_grown || is_due(link, link->horizon_seen_at, now))) {
        link->horizon_seen_at = now;
        status = update_order(link, error);
    }
    return status;
}

static mapf_status print_if_due(mapf_vda5050 *link, double now, mapf_error *error)
{
    const mff_order *order = &link->order;
    if (!order->awaits_answer || order->is_lost ||
        !(link->is_unsent || is_due(link, link->sent_at, now))) {
        return MAPF_OK;
    }
    link->printed = mff_order_print(order, &link->dialect, link->header_id, now);
    if (!link->printed) {
        return mff_fail_no_memory(error);
    }
    link->info.repeats = link->is_unsent ? 0 : link->info.repeats + 1;
    link->is_unsent = false;
    link->sent_at = now;
    link->header_id++;
    return MAPF_OK;
}

static void refresh_info(mapf_vda5050 *link)
{
    link->info.condition = condition_of(link);
    link->info.vertex = link->state.last_vertex;
    link->info.position = link->state.position;
    link->info.heading = link->state.heading;
    link->info.repeats = link->order.awaits_answer ? link->info.repeats : 0;
}

static mapf_status tick(mapf_vda5050 *link, double now, mapf_error *error)
{
    json_decref(link->printed);
    link->printed = NULL;
    mapf_status status = follow_host(link, error);
    status = status == MAPF_OK ? report_progress(link, error) : status;
    if (status == MAPF_OK && condition_of(link) == MAPF_VDA5050_READY &&
        !link->order.awaits_answer) {
        status = advance(link, now, error);
    }
    status = status == MAPF_OK ? print_if_due(link, now, error) : status;
    refresh_info(link);
    return status;
}

mapf_status mapf_vda5050_tick(mapf_vda5050 *link, double now, const char **order, mapf_error *error)
{
    mapf_error ignored;
    error = error ? error : &ignored;
    if (order) {
        *order = NULL;
    }
    if (!link || !order) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "%s is NULL", link ? "order" : "link");
    }
    if (!(now >= 0 && now <= LAST_SECOND)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "now must be the seconds since 1970");
    }
    mapf_status status = tick(link, now, error);
    *order = json_string_value(link->printed);
    return status;
}

mapf_status mapf_vda5050_parse_state(mapf_vda5050 *link, const void *bytes, size_t size,
                                     mapf_error *error)
{
    mapf_error ignored;
    error = error ? error : &ignored;
    if (!link || (!bytes && size > 0)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "%s is NULL", link ? "bytes" : "link");
    }
    mff_order *order = &link->order;
    mff_action_id action = mff_action_id_of(&order->id, order->sent_sequence);
    mff_state state;
    mapf_status status =
        mff_state_read(&state, &link->dialect, bytes, size, order->id.text, action.text, error);
    status = status == MAPF_OK ? mff_order_follow(order, &state, error) : status;
    if (status == MAPF_OK) {
        link->state = state;
        link->is_heard = true;
        refresh_info(link);
    }
    return status;
}

/* The executor must be at the start of the plan that the timeline tells of. */
static mapf_status check_timeline(const mff_source *source, const mapf_timeline *timeline,
                                  mapf_error *error)
{
    mapf_vertex start = mapf_timeline_pose(timeline, source->robot, 0).from;
    if (start == MAPF_NO_VERTEX || start != mff_source_committed_vertex(source) ||
        mapf_executor_committed_step(source->executor, source->robot) > 0) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "the executor does not have agent %zu at the start of the timeline",
                        source->robot);
    }
    return MAPF_OK;
}

static mapf_status create(const mapf_layout *layout, const mapf_vda5050_options *options,
                          mff_source source, mapf_vda5050 **link, mapf_error *error)
{
    mapf_error ignored;
    error = error ? error : &ignored;
    if (link) {
        *link = NULL;
    }
    if (!link || !layout || !options || !(source.fleet || (source.executor && source.timeline))) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "only error may be NULL");
    }
    mapf_vda5050 *made = malloc(sizeof *made);
    if (!made) {
        return mff_fail_no_memory(error);
    }
    *made = (mapf_vda5050){
        .source = source,
        .heading = MAPF_ANY_HEADING,
        .horizon_seen_at = -INFINITY,
        .state = {.last_vertex = MAPF_NO_VERTEX, .position = {NAN, NAN}, .heading = NAN},
        .info = {.size = sizeof made->info, .error = made->state.error}};
    refresh_info(made);
    mapf_status status = mff_dialect_init(&made->dialect, layout, options, error);
    if (status == MAPF_OK && !source.fleet) {
        status = check_timeline(&source, source.timeline, error);
    }
    if (status != MAPF_OK) {
        mapf_vda5050_free(made);
        return status;
    }
    *link = made;
    return MAPF_OK;
}

mapf_status mapf_vda5050_create_for_fleet(const mapf_layout *layout,
                                          const mapf_vda5050_options *options, mapf_fleet *fleet,
                                          size_t robot, mapf_vda5050 **link, mapf_error *error)
{
    return create(layout, options, (mff_source){.robot = robot, .fleet = fleet}, link, error);
}

mapf_status mapf_vda5050_create_for_executor(const mapf_layout *layout,
                                             const mapf_vda5050_options *options,
                                             mapf_executor *executor, const mapf_timeline *timeline,
                                             size_t agent, mapf_vda5050 **link, mapf_error *error)
{
    mff_source source = {.robot = agent, .executor = executor, .timeline = timeline};
    return create(layout, options, source, link, error);
}

mapf_status mapf_vda5050_switch_timeline(mapf_vda5050 *link, const mapf_timeline *timeline,
                                         mapf_error *error)
{
    mapf_error ignored;
    error = error ? error : &ignored;
    if (!link || link->source.fleet) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "the link is not one to an executor's agent");
    }
    mapf_status status = check_timeline(&link->source, timeline, error);
    if (status == MAPF_OK) {
        link->source.timeline = timeline;
        link->source.cursor = 0;
        link->info.stops_released = 0;
    }
    return status;
}

void mapf_vda5050_free(mapf_vda5050 *link)
{
    if (link) {
        json_decref(link->printed);
        mff_order_close(&link->order);
        mff_dialect_free(&link->dialect);
        free(link);
    }
}

const char *mapf_vda5050_topic(const mapf_vda5050 *link, mapf_vda5050_topic_kind kind)
{
    bool exists = link && (unsigned)kind <= MAPF_VDA5050_TOPIC_STATE;
    return exists ? json_string_value(link->dialect.topics[kind]) : NULL;
}

const mapf_vda5050_robot_info *mapf_vda5050_robot(const mapf_vda5050 *link)
{
    return link ? &link->info : NULL;
}
