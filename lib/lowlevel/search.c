#include "lowlevel/search.h"

#include "lowlevel/expand.h"

enum { SET_UP_WORK = 8, LABELS_PER_WORK = 32, STEPS_PER_WORK = 16 };

/* Ties are broken by h and toll up to these. Higher ones would need more buckets. */
enum { SPARE_DISTANCE = 8, TOLL_PER_STEP = 16 };

mf_search *mf_search_create(mf_scope *scope, const mf_problem *problem, uint64_t seed)
{
    mf_search *search = MF_NEW(scope, mf_search, 1);
    search->scope = scope;
    search->problem = problem;
    search->random.state = seed;
    search->newest_label = MF_NEW(scope, uint32_t, problem->graph->vertex_count);
    mf_bans_init(&search->bans, scope, problem);
    mf_frontier_init(&search->frontier, scope);
    MF_PUSH(scope, search->frontier.labels, (mf_label){0});
    return search;
}

mf_query mf_query_for(const mf_problem *problem, uint32_t agent)
{
    return (mf_query){.agent = agent,
                      .target = problem->agents[agent].goal,
                      .parks = !problem->vanish,
                      .known_bound = problem->least_costs[agent],
                      .max_labels = SIZE_MAX,
                      .focal = {.w = MF_ONE, .flex = MF_PLENTY, .max_cost = MAPF_MAX_TIME}};
}

/* The step after the last stay on the goal that ends before `horizon`. */
static uint32_t target_clear_time(const mf_search *search, uint32_t horizon)
{
    const mf_query *query = &search->query;
    mf_place_span goal = mf_goal_places(search->problem, query->agent);
    uint32_t time = 0;
    for (; query->parks && query->others && goal.begin != goal.end; goal.begin++) {
        uint32_t own = mf_timetable_clear_time(query->others, *goal.begin, horizon);
        time = MF_MAX(time, own);
    }
    return time;
}

static uint32_t earliest_finish(const mf_search *search, const mf_query *query)
{
    uint32_t time = query->min_cost;
    if (query->parks) {
        uint32_t unbanned =
            mf_bans_parking_time_on(&search->bans, mf_goal_places(search->problem, query->agent));
        uint32_t clear = query->may_collide ? 0 : target_clear_time(search, MF_NEVER + 1);
        time = MF_MAX(time, MF_MAX(unbanned, clear));
    }
    return time;
}

/* Labels below `floor` rank as equals, so that a search with time to spare heads for the goal. */
static mf_label_order order_for(const mf_search *search, uint32_t floor, uint32_t patience)
{
    uint32_t distance = search->problem->start_distances[search->query.agent];
    if (patience) {
        return (mf_label_order){floor, patience, MF_NEVER};
    }
    uint32_t ceiling = distance + SPARE_DISTANCE;
    if (search->query.considerate) {
        ceiling = MF_MIN(ceiling, MF_NEVER / TOLL_PER_STEP) * TOLL_PER_STEP;
    }
    return (mf_label_order){floor, ceiling + 1, ceiling};
}

static void forget_labels(mf_search *search)
{
    for (size_t id = 1; id < search->frontier.labels.count; id++) {
        search->newest_label[search->frontier.labels.items[id].vertex] = 0;
        mf_spend(search->scope, id % LABELS_PER_WORK == 0);
    }
    search->frontier.labels.count = 1;
}

/* Returns false if no path can be cheap enough. */
static bool begin(mf_search *search, const mf_query *query)
{
    mf_frontier *frontier = &search->frontier;
    search->query = *query;
    search->finish_time = earliest_finish(search, query);
    search->salt = query->vary ? (uint32_t)mf_random_next(&search->random) : 0;

    uint32_t bound = MF_MAX(query->known_bound, search->finish_time);
    bound = MF_MAX(bound, search->problem->start_distances[query->agent]);
    if (bound > query->focal.max_cost) {
        return false;
    }
    mf_frontier_restart(frontier, query->focal, bound);
    frontier->level =
        query->may_collide && query->fine ? MF_CONFLICT_LEVELS - 1 : query->must_collide;
    uint32_t clear = target_clear_time(search, frontier->threshold);
    uint32_t floor = MF_MAX(bound, clear);
    /* With time to spare nearly every path is among the cheapest, too many to compare. */
    search->query.considerate &=
        floor <= search->problem->least_costs[query->agent] + SPARE_DISTANCE;
    frontier->order = order_for(search, floor, query->patience);
    if (search->problem->motion) {
        search->journey = &search->problem->journeys[query->agent];
        mf_expand_motion_start(search);
    } else {
        search->distances = search->problem->distances[query->agent];
        mf_expand_start(search);
    }
    return true;
}

static uint32_t expand_until_finished(mf_search *search)
{
    return search->journey ? mf_expand_motion_until_finished(search)
                           : mf_expand_until_finished(search);
}

/* A real robot may still have to turn or dwell once it has arrived. */
static uint32_t cost_of(const mf_search *search, uint32_t end)
{
    const mf_label *label = &search->frontier.labels.items[end];
    return search->journey ? label->f : label->time;
}

static mf_path trace_path(mf_search *search, uint32_t id)
{
    const mf_label *labels = search->frontier.labels.items;
    uint32_t cost = cost_of(search, id);
    MF_RESERVE(search->scope, search->steps, (size_t)cost + 1);
    for (uint32_t end = cost + 1; id; id = labels[id].parent) {
        while (end > labels[id].time) {
            search->steps.items[--end] = labels[id].vertex;
        }
    }
    mf_spend(search->scope, cost / STEPS_PER_WORK);
    return (mf_path){search->steps.items, cost};
}

/* Step (ii) of FA*: carries on in the same tree by f alone, and returns the optimal cost. */
static uint32_t prove_optimum(mf_search *search, uint32_t bound, uint32_t cost)
{
    mf_frontier *frontier = &search->frontier;
    search->query.others = NULL;
    mf_frontier_restart(frontier, (mf_focal_rule){MF_ONE, MF_PLENTY, cost - 1}, bound);
    frontier->order = order_for(search, bound, 0);
    for (uint32_t id = 1; id < frontier->labels.count; id++) {
        mf_label *label = &frontier->labels.items[id];
        label->conflicts = 0;
        if (label->open && label->f < cost) {
            mf_frontier_push(frontier, id);
        }
        mf_spend(search->scope, id % LABELS_PER_WORK == 0);
    }
    uint32_t end = expand_until_finished(search);
    return end ? cost_of(search, end) : cost;
}

mf_found mf_search_run(mf_search *search, const mf_query *query)
{
    mf_found found = {0};
    mf_spend(search->scope, SET_UP_WORK);
    uint32_t end = begin(search, query) ? expand_until_finished(search) : 0;
    if (end) {
        found.path = trace_path(search, end);
        found.lower_bound = mf_frontier_lower_bound(&search->frontier);
        if (query->exact_bound && found.lower_bound < found.path.cost) {
            found.lower_bound = prove_optimum(search, found.lower_bound, found.path.cost);
        }
    }
    search->counts.searches++;
    search->counts.generated += search->frontier.labels.count - 1;
    forget_labels(search);
    return found;
}
