#include "exec/takeover.h"

#include "base/error.h"
#include "base/workspace.h"
#include "exec/retime.h"
#include "motion/motion.h"

typedef struct takeover {
    const mf_dependency_graph *old;
    const mapf_instance *instance;
    const mapf_plan *plan;
    unsigned features;
    mf_motion motion; /* zeroed if robots hold vertices alone */
    mf_itinerary itinerary;
    mf_dependency_builder builder;
    mf_dependency_graph order;
} takeover;

static mapf_status find_places(mf_scope *scope, void *argument, mapf_error *error)
{
    takeover *t = argument;
    bool following = !(t->instance->rules & MAPF_RULE_NO_FOLLOWING);
    return mf_motion_init_for(&t->motion, scope, t->instance, following, error);
}

static uint64_t count_moves(const takeover *t)
{
    uint64_t count = 0;
    for (size_t i = 0; i < t->old->robots.count; i++) {
        count += t->old->robots.items[i].committed - t->old->robots.items[i].standing;
    }
    for (size_t agent = 0; agent < t->instance->agent_count; agent++) {
        size_t length;
        const mapf_vertex *path = mapf_plan_path(t->plan, agent, &length);
        count += mf_count_moves(path, length);
    }
    return count;
}

/* Gives the next path to a robot with the moves of `route`. Returns who is in its way. */
static uint32_t add_robot(takeover *t, mf_route route)
{
    uint32_t agent = (uint32_t)t->builder.order.robots.count;
    route.path = mapf_plan_path(t->plan, agent, &route.length);
    route.body = t->motion.graph ? mf_motion_kind(&t->motion, agent)->body : NULL;
    if (t->features) {
        /* The plan is valid, so this cannot fail. */
        (void)mf_itinerary_read(&t->itinerary, agent, route.path, route.length, NULL);
        route.itinerary = &t->itinerary;
    }
    return mf_dependency_builder_add(&t->builder, &route);
}

static mapf_status add_old_robot(takeover *t, size_t old_number, mapf_error *error)
{
    mf_robot robot = t->old->robots.items[old_number];
    size_t number = t->builder.order.robots.count;
    mapf_vertex committed = t->old->moves.items[robot.committed].to;
    if (mapf_plan_vertex(t->plan, number, 0) != committed) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "robot %zu is committed to %s, but the plan has no path %zu from there",
                       old_number, mf_graph_name_vertex(t->instance->graph, committed).text,
                       number);
    }
    mf_route route = {.under_way = &t->old->moves.items[robot.standing],
                      .under_way_count = robot.committed - robot.standing};
    uint32_t other = add_robot(t, route);
    if (other == MF_NO_AGENT) {
        return MAPF_OK;
    }
    return mf_fail(error, MAPF_ERROR_ARGUMENT,
                   "robots %u and %zu are too close for their new types, with the moves that are "
                   "not reported done",
                   other, number);
}

static mapf_status add_new_robot(takeover *t, mapf_error *error)
{
    size_t number = t->builder.order.robots.count;
    uint32_t other = add_robot(t, (mf_route){0});
    if (other == MF_NO_AGENT) {
        return MAPF_OK;
    }
    mapf_vertex start = t->instance->agents[number].start;
    return mf_fail(error, MAPF_ERROR_ARGUMENT,
                   t->motion.graph ? "robot %zu cannot join at %s, where robot %u is in its way"
                                   : "robot %zu cannot join at %s, which robot %u has not left",
                   number, mf_graph_name_vertex(t->instance->graph, start).text, other);
}

static mapf_status add_robots(takeover *t, mapf_error *error)
{
    mapf_status status = MAPF_OK;
    for (size_t i = 0; i < t->old->robots.count && status == MAPF_OK; i++) {
        status = t->old->robots.items[i].vanished ? MAPF_OK : add_old_robot(t, i, error);
    }
    while (t->builder.order.robots.count < t->instance->agent_count && status == MAPF_OK) {
        status = add_new_robot(t, error);
    }
    return status;
}

/*
 * Where robots keep to their places, no move depends on a later one, and under no-following each
 * depends on earlier ones alone. But the validator lets discs come closer than their places do.
 */
static mapf_status check_for_cycle(const takeover *t, mf_scope *scope, mapf_error *error)
{
    if ((t->instance->rules & MAPF_RULE_NO_FOLLOWING) && !(t->features & MF_DISCS)) {
        return MAPF_OK;
    }
    mf_timing timing = mf_retime(scope, &t->order);
    mf_scope_free(scope, timing.arrivals);
    if (timing.stuck == MF_NO_MOVE) {
        return MAPF_OK;
    }
    const mf_planned_move *move = &t->order.moves.items[timing.stuck];
    mf_vertex_name where = mf_graph_name_vertex(t->instance->graph, move->to);
    if (t->features & MF_DISCS) {
        return mf_fail(error, MAPF_ERROR_CYCLE,
                       "robot %u leaves for %s at step %u, but waits for a disc that cannot clear "
                       "its way first; solve with no-following to avoid that",
                       move->robot, where.text, move->arrival - move->steps);
    }
    return mf_fail(error, MAPF_ERROR_CYCLE,
                   "robot %u enters %s at step %u as part of a rotation, in which no robot can go "
                   "first; plan with no-following to avoid rotations",
                   move->robot, where.text, move->arrival);
}

static mapf_status build(mf_scope *scope, void *argument, mapf_error *error)
{
    takeover *t = argument;
    uint64_t move_count = count_moves(t);
    if (move_count >= MF_NO_MOVE) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "the plan has 2^32 moves or more");
    }
    uint32_t place_count = MF_MAX(t->motion.place_count, t->instance->graph->vertex_count);
    t->itinerary = (mf_itinerary){.scope = scope, .instance = t->instance};
    mf_dependency_builder_init(&t->builder, scope, t->instance, place_count, move_count);
    mapf_status status = add_robots(t, error);
    if (status != MAPF_OK) {
        return status;
    }
    mf_scope_free(scope, t->itinerary.visits.items);
    mf_scope_free(scope, t->itinerary.readings.items);
    t->order = mf_dependency_builder_finish(&t->builder);
    for (size_t i = 0; i < t->order.robots.count; i++) {
        mf_note_vanishing(&t->order, &t->order.robots.items[i]);
    }
    return check_for_cycle(t, scope, error);
}

mapf_status mf_take_over(mf_dependency_graph *order, mf_block **blocks,
                         const mf_dependency_graph *old, const mapf_instance *instance,
                         const mapf_plan *plan, mapf_error *error)
{
    takeover t = {old, instance, plan, .features = mf_instance_features(instance)};
    mf_workspace passing;
    mf_workspace kept;
    mf_workspace_init(&passing, &instance->graph->allocator);
    mf_workspace_init(&kept, &instance->graph->allocator);
    bool has_places = (t.features & (MF_ZONES | MF_DISCS)) != 0;
    mapf_status status = has_places ? mf_workspace_run(&passing, find_places, &t, error) : MAPF_OK;
    if (status == MAPF_OK) {
        status = mf_workspace_run(&kept, build, &t, error);
    }
    if (status == MAPF_OK) {
        *order = t.order;
        mf_scope_bequeath(&kept.scope, blocks);
    } else {
        mf_scope_close(&kept.scope);
    }
    mf_scope_close(&passing.scope);
    return status;
}
