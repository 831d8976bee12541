#include "primal/warm.h"

#include "model/itinerary.h"
#include "model/plan.h"
#include "model/walk.h"

enum { STEPS_PER_WORK = 8 };

/* An old path may keep an agent with a new goal from parking for this many steps. */
enum { TOLERABLE_WAIT = 16 };

/* The rest of `path` from the step nearest to `elapsed` at which it is on `start`. */
static mf_path resume(mf_path path, mapf_vertex start, uint32_t elapsed)
{
    uint32_t now = MF_MIN(elapsed, path.cost);
    for (uint32_t gap = 0; gap <= path.cost; gap++) {
        if (gap <= path.cost - now && path.steps[now + gap] == start) {
            return (mf_path){path.steps + now + gap, path.cost - now - gap};
        }
        if (gap <= now && path.steps[now - gap] == start) {
            return (mf_path){path.steps + now - gap, path.cost - now + gap};
        }
    }
    return (mf_path){0};
}

static mf_path cut_at_first_arrival(mf_path path, mapf_vertex goal)
{
    uint32_t time = 0;
    while (time < path.cost && path.steps[time] != goal) {
        time++;
    }
    return (mf_path){path.steps, time};
}

static bool follows_edges(const mapf_graph *graph, mf_path path)
{
    size_t length = (size_t)path.cost + 1;
    return mf_walk_first_stray(graph, path.steps, length) == length &&
           mf_walk_first_leap(graph, path.steps, length) == length;
}

static bool is_sealed(const mf_problem *problem)
{
    const mapf_instance *instance = problem->instance;
    const mapf_plan *plan = instance->warm_start;
    return plan->sealed && !problem->motion && plan->graph == instance->graph &&
           plan->sealed_rules == instance->rules;
}

/* No path unless a real robot can follow this one, and is then done. */
static mf_path cut_when_done(mf_itinerary *itinerary, uint32_t agent, mf_path path)
{
    size_t length = (size_t)path.cost + 1;
    const mapf_instance *instance = itinerary->instance;
    bool done =
        mf_walk_first_stray(instance->graph, path.steps, length) == length &&
        mf_itinerary_read(itinerary, agent, path.steps, length, NULL) == MAPF_OK &&
        mf_itinerary_last(itinerary)->stops_made == mf_instance_trip(instance, agent).stop_count &&
        mf_itinerary_end(itinerary) <= path.cost;
    return done ? (mf_path){path.steps, mf_itinerary_end(itinerary)} : (mf_path){0};
}

static mf_path usable_rest(mf_search *search, mf_itinerary *itinerary, uint32_t agent)
{
    const mf_problem *problem = search->problem;
    mf_agent task = problem->agents[agent];
    mf_path whole = mf_path_in(problem->instance->warm_start, agent);
    if (!whole.steps) {
        return whole;
    }
    mf_spend(search->scope, 1 + whole.cost / STEPS_PER_WORK);
    mf_path path = resume(whole, task.start, problem->instance->warm_elapsed);
    if (path.steps && problem->motion) {
        path = cut_when_done(itinerary, agent, path);
    } else if (path.steps && problem->vanish) {
        path = cut_at_first_arrival(path, task.goal);
    }
    bool usable = path.steps && path.steps[path.cost] == task.goal &&
                  (is_sealed(problem) || follows_edges(problem->graph, path)) &&
                  mf_bans_allow_path(&search->bans, agent, path, !problem->vanish);
    return usable ? path : (mf_path){0};
}

const mf_path *mf_warm_paths(mf_search *search)
{
    const mf_problem *problem = search->problem;
    if (!problem->instance->warm_start) {
        return NULL;
    }
    mf_bans_reset(&search->bans);
    mf_itinerary itinerary = {.scope = search->scope, .instance = problem->instance};
    mf_path *paths = MF_NEW_UNSET(search->scope, mf_path, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        paths[agent] = usable_rest(search, &itinerary, agent);
    }
    return paths;
}

/* An agent with a new goal would wait long for others to cross it. They can go round for free. */
static void claim_new_goals(mf_bans *bans, const mf_problem *problem, const mf_path *paths)
{
    mf_bans_reset(bans);
    for (uint32_t agent = 0; agent < problem->agent_count && !problem->vanish; agent++) {
        if (!paths[agent].steps) {
            mf_bans_add(bans, MAPF_NO_VERTEX, problem->agents[agent].goal,
                        problem->least_costs[agent] + TOLERABLE_WAIT, MF_NEVER);
        }
    }
}

/* Whether the agent is just where a sealed plan has it. No two such agents can collide. */
static bool is_on_schedule(const mf_problem *problem, uint32_t agent, mf_path rest)
{
    const mapf_instance *instance = problem->instance;
    mf_path whole = mf_path_in(instance->warm_start, agent);
    bool is_gone = problem->vanish && instance->warm_elapsed > whole.cost;
    return is_sealed(problem) && !is_gone &&
           rest.steps == whole.steps + MF_MIN(instance->warm_elapsed, whole.cost);
}

/* Places the paths that are on schedule, or else those of the rest that fit in. */
static uint32_t place_paths(mf_working_copy *copy, const mf_path *paths, bool on_schedule)
{
    uint32_t kept = 0;
    for (uint32_t agent = 0; agent < copy->problem->agent_count; agent++) {
        mf_path path = paths[agent];
        if (path.steps && is_on_schedule(copy->problem, agent, path) == on_schedule &&
            mf_bans_allow_path(&copy->search->bans, agent, path, false) &&
            (on_schedule || !mf_conflicts_exist(&copy->timetable, agent, path))) {
            mf_working_copy_place(copy, agent, path);
            kept++;
        }
    }
    return kept;
}

uint32_t mf_warm_adopt(mf_working_copy *copy, const mf_path *paths)
{
    claim_new_goals(&copy->search->bans, copy->problem, paths);
    uint32_t kept = place_paths(copy, paths, true);
    kept += place_paths(copy, paths, false);
    mf_working_copy_commit(copy);
    return kept;
}
