#include "primal/spacing.h"

#include "exec/retime.h"

enum { STEPS_PER_WORK = 16 };

bool mf_spacing_suits(const mf_problem *problem)
{
    const mapf_instance *instance = problem->instance;
    bool suits = problem->margin > 0;
    for (size_t i = 0; i < instance->closure_count && suits; i++) {
        suits = instance->closures[i].first == 0 && instance->closures[i].last == MAPF_FOREVER;
    }
    return suits;
}

static mf_dependency_graph find_order(mf_scope *scope, const mf_problem *problem,
                                      const mf_path *paths)
{
    uint64_t move_count = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        move_count += mf_count_moves(paths[agent].steps, paths[agent].cost + 1);
        mf_spend(scope, 1 + paths[agent].cost / STEPS_PER_WORK);
    }
    mf_dependency_builder builder;
    mf_dependency_builder_init(&builder, scope, problem->instance, problem->graph->vertex_count,
                               move_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        mf_course course = {.path = paths[agent].steps, .length = paths[agent].cost + 1};
        mf_dependency_builder_add(&builder, &course);
    }
    return mf_dependency_builder_finish(&builder);
}

static mf_path *write_paths(mf_scope *scope, const mf_timing *timing)
{
    size_t count = timing->order->robots.count;
    size_t words = count * (sizeof(mf_path) / sizeof(mapf_vertex));
    mf_path *paths = mf_scope_alloc(scope, words + MF_MIN(timing->length, SIZE_MAX - words),
                                    sizeof(mapf_vertex));
    mapf_vertex *steps = (mapf_vertex *)(paths + count);
    for (size_t agent = 0; agent < count; agent++) {
        size_t length = mf_timing_write_path(timing, agent, steps);
        paths[agent] = (mf_path){steps, (uint32_t)length - 1};
        steps += length;
        mf_spend(scope, 1 + length / STEPS_PER_WORK);
    }
    return paths;
}

mf_path *mf_space_out(mf_scope *scope, const mf_problem *problem, const mf_path *paths)
{
    mf_dependency_graph order = find_order(scope, problem, paths);
    mf_timing timing = mf_retime(scope, &order);
    bool fits = timing.stuck == MF_NO_MOVE && timing.makespan <= MAPF_MAX_TIME;
    mf_path *spaced = fits ? write_paths(scope, &timing) : NULL;
    mf_scope_free(scope, timing.arrivals);
    mf_dependency_graph_free(&order, scope);
    return spaced;
}
