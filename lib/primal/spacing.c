#include "primal/spacing.h"

#include "exec/retime.h"
#include "primal/path_block.h"

enum { STEPS_PER_WORK = 16 };

typedef struct stretch {
    const mf_problem *problem;
    const mf_motion *places; /* may be NULL */
    bool untimed;            /* the paths do not yet have the steps that real robots take */
    bool with_margin;        /* as under no-following */
} stretch;

bool mf_closures_are_lasting(const mapf_instance *instance)
{
    bool lasting = true;
    for (size_t i = 0; i < instance->closure_count && lasting; i++) {
        lasting = instance->closures[i].first == 0 && instance->closures[i].last == MAPF_FOREVER;
    }
    return lasting;
}

bool mf_spacing_suits(const mf_problem *problem)
{
    const mapf_instance *instance = problem->instance;
    bool has_places = mf_place_count(problem) > problem->graph->vertex_count;
    return (problem->margin > 0 || problem->motion) &&
           !(has_places && instance->reservation_count > 0) && mf_closures_are_lasting(instance);
}

static void add_route(mf_dependency_builder *builder, const stretch *how, mf_itinerary *itinerary,
                      mf_path path)
{
    uint32_t agent = (uint32_t)builder->order.robots.count;
    mf_route route = {.path = path.steps, .length = path.cost + 1};
    route.body = how->places ? mf_motion_kind(how->places, agent)->body : NULL;
    if (how->problem->motion) {
        /* The path keeps to the robot's edges, so this cannot fail. */
        (void)mf_itinerary_read(itinerary, agent, route.path, route.length, NULL);
        route.itinerary = itinerary;
    }
    mf_dependency_builder_add(builder, &route);
}

static mf_dependency_graph find_order(mf_scope *scope, const stretch *how, const mf_path *paths)
{
    const mf_problem *problem = how->problem;
    uint64_t move_count = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        move_count += mf_count_moves(paths[agent].steps, paths[agent].cost + 1);
        mf_spend(scope, 1 + paths[agent].cost / STEPS_PER_WORK);
    }
    mf_dependency_builder builder;
    mf_dependency_builder_init(&builder, scope, problem->instance, mf_place_count(problem),
                               move_count);
    builder.order.rules |= how->with_margin ? MAPF_RULE_NO_FOLLOWING : 0;
    mf_itinerary itinerary = {scope, problem->instance, .untimed = how->untimed};
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        add_route(&builder, how, &itinerary, paths[agent]);
    }
    mf_scope_free(scope, itinerary.visits.items);
    mf_scope_free(scope, itinerary.readings.items);
    return mf_dependency_builder_finish(&builder);
}

static mf_path *write_paths(mf_scope *scope, const mf_timing *timing)
{
    size_t count = timing->order->robots.count;
    mapf_vertex *steps = NULL;
    mf_path *paths = mf_path_block_create(scope, count, timing->length, &steps);
    for (size_t agent = 0; agent < count; agent++) {
        size_t length = mf_timing_write_path(timing, agent, steps);
        paths[agent] = (mf_path){steps, (uint32_t)length - 1};
        steps += length;
        mf_spend(scope, 1 + length / STEPS_PER_WORK);
    }
    return paths;
}

static mf_path *retime_paths(mf_scope *scope, stretch how, const mf_path *paths)
{
    mf_dependency_graph order = find_order(scope, &how, paths);
    mf_timing timing = mf_retime(scope, &order);
    bool fits = timing.stuck == MF_NO_MOVE && timing.makespan <= MAPF_MAX_TIME;
    mf_path *spaced = fits ? write_paths(scope, &timing) : NULL;
    mf_scope_free(scope, timing.arrivals);
    mf_dependency_graph_free(&order, scope);
    return spaced;
}

/* A margin stands in for the places that only following needs, and is dropped where it can be. */
mf_path *mf_space_out(mf_scope *scope, const mf_problem *problem, const mf_motion *places,
                      const mf_path *paths)
{
    bool lacks_some = places && places->place_count < mf_place_count(problem);
    mf_path *spaced = retime_paths(scope, (stretch){problem, places, true, lacks_some}, paths);
    if (!spaced || !lacks_some) {
        return spaced;
    }
    mf_path *closer =
        retime_paths(scope, (stretch){problem, problem->motion, false, false}, spaced);
    mf_scope_free(scope, spaced);
    return closer;
}
