#include "primal/prioritized.h"

#include "base/sort.h"
#include "primal/blocked_goal.h"

/* To collide less, a forced path may take this many times its distance, and so many steps more. */
enum { FORCED_FACTOR = 2, FORCED_DETOUR = 32 };

/* Values of a query's patience. */
enum { HEADLONG = 2, HASTY = 4, BRISK = 16 };

/* The strains at which the pace changes. */
static const double hasty_below = 0.6;
static const double brisk_below = 0.75;
static const double considerate_above = 0.85;
static const double out_of_reach = 1.5;

/* A repair of less than one agent in this many is over before a better timetable would pay. */
enum { FEW_PARTS = 16 };

/* A delay of more than one part in this many is a jam. */
enum { JAM_PARTS = 8 };

/* A search in a jam gets this many labels, and so many more for each step of its trip. */
enum { JAM_LABELS = 400, JAM_LABELS_PER_STEP = 3 };

/* The fine for a collision there, and its rise with each of the agent's tries, up to the last. */
enum { JAM_FINE = 16, JAM_FINE_RISE = 4, JAM_TRIES = 32 };

/* With more displaced agents than this it is a crowd, not a loop. */
enum { LOOP_AGENTS = 8 };

/* A* gives way to a wavefront once it is this many times as dear, over about so many searches. */
enum { RASTER_ADVANTAGE = 2, RECENT_SEARCHES = 32 };

/* A wavefront is the narrower the less delay it allows, so it tries these steps in turn. */
static const uint32_t delays[] = {4, 24, 128};

void mf_lineup_init(mf_lineup *lineup, const mf_working_copy *copy)
{
    const mf_problem *problem = copy->problem;
    lineup->order = MF_NEW_UNSET(copy->scope, uint32_t, problem->agent_count);
    lineup->looping = MF_NEW(copy->scope, atomic_bool, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        lineup->order[lineup->count] = agent;
        lineup->count += !copy->routes[agent];
    }
    /* Long trips can steer round parked agents. A short one would have to wait to park. */
    mf_sort_by_key(copy->scope, lineup->order, lineup->count, problem->least_costs);
}

void mf_prioritized_init(mf_prioritized *planner, mf_working_copy *copy, mf_lineup *lineup,
                         mf_millionths w)
{
    *planner = (mf_prioritized){.copy = copy, .lineup = lineup, .w = w};
    planner->jams = MF_NEW(copy->scope, uint8_t, copy->problem->agent_count);
}

static void watch_for_loop(mf_prioritized *planner)
{
    mf_lineup *lineup = planner->lineup;
    size_t count = planner->displaced.count;
    bool was_in_loop = planner->streak >= MF_LOOP_STREAK;
    bool goes_on = count > 0 && (count <= LOOP_AGENTS || was_in_loop);
    planner->streak = goes_on ? MF_MIN(planner->streak + 1, MF_NEVER) : 0;
    if (was_in_loop) {
        atomic_store(&lineup->loop_steps, goes_on ? planner->streak - MF_LOOP_STREAK : 0);
    }
}

static mf_displacement next_in_line(mf_prioritized *planner)
{
    watch_for_loop(planner);
    if (planner->displaced.count) {
        mf_displacement *displaced = planner->displaced.items;
        uint32_t pick = mf_random_below(&planner->copy->search->random, planner->displaced.count);
        mf_displacement next = displaced[pick];
        displaced[pick] = displaced[--planner->displaced.count];
        return next;
    }
    mf_lineup *lineup = planner->lineup;
    uint32_t turn = atomic_load(&lineup->next);
    turn = turn < lineup->count ? atomic_fetch_add(&lineup->next, 1) : turn;
    return (mf_displacement){turn < lineup->count ? lineup->order[turn] : MF_NO_AGENT, MF_NO_AGENT};
}

/* Each path is delayed by those before it, so the delay grows faster than the progress. */
double mf_prioritized_strain(const mf_prioritized *planner)
{
    mf_totals totals = planner->copy->totals;
    double whole = (double)planner->copy->problem->least_cost + 1;
    double progress = ((double)totals.least_cost + 1) / whole;
    double allowance = mf_to_steps(planner->w - MF_ONE) * whole + 1;
    return (double)(totals.cost - totals.least_cost) / (progress * (1 + progress) / 2) / allowance;
}

static bool is_in_jam(const mf_prioritized *planner)
{
    mf_totals totals = planner->copy->totals;
    return totals.cost > totals.least_cost + totals.least_cost / JAM_PARTS;
}

/*
 * In a jam, to find the only free path or that there is none takes a search of the whole map. It is
 * far cheaper to give up early and displace a few, and the plan then costs less too. An agent that
 * keeps being displaced tries harder each time, so that this comes to an end.
 */
static void elbow_through(mf_prioritized *planner, mf_query *query)
{
    query->patience = HEADLONG;
    uint8_t *tries = &planner->jams[query->agent];
    if (*tries < JAM_TRIES) {
        uint64_t labels = JAM_LABELS + (uint64_t)JAM_LABELS_PER_STEP * query->known_bound;
        query->fine = JAM_FINE + JAM_FINE_RISE * (uint32_t)*tries;
        *tries += 1;
        query->max_labels = (size_t)MF_MIN(labels * *tries, UINT32_MAX);
    }
}

/*
 * Haste saves most of the search and costs some delay, so take as much as w can pay for. Where w is
 * barely in reach, take pains instead: that is far cheaper than mending the plan afterwards.
 */
static void set_pace(mf_prioritized *planner, mf_query *query)
{
    double strain = mf_prioritized_strain(planner);
    /* Where a wavefront finds no way, pains would be wasted too. */
    if (is_in_jam(planner) || planner->front.raster) {
        elbow_through(planner, query);
    } else if (strain < hasty_below) {
        query->patience = HASTY;
    } else if (strain < brisk_below || strain >= out_of_reach) {
        query->patience = BRISK;
    } else {
        query->considerate = strain > considerate_above;
    }
}

/* Two agents could take each other's way for ever, so it collides with `spared` only if it must. */
static mf_path find_forced_path(mf_working_copy *copy, mf_query query, uint32_t spared)
{
    mf_timetable_list(&copy->timetable);
    query.may_collide = true;
    query.must_collide = true;
    query.vary = true;
    query.focal.w = FORCED_FACTOR * MF_ONE;
    query.focal.flex = FORCED_DETOUR * MF_ONE;
    mf_path path = {0};
    if (spared != MF_NO_AGENT && copy->routes[spared]) {
        mf_bans_add_path(&copy->search->bans, spared, mf_working_copy_path(copy, spared));
        path = mf_search_run(copy->search, &query).path;
        mf_bans_reset(&copy->search->bans);
    }
    return path.steps ? path : mf_search_run(copy->search, &query).path;
}

static void clear_way(mf_prioritized *planner, uint32_t agent, mf_path path)
{
    mf_working_copy *copy = planner->copy;
    const mf_conflicts *conflicts = mf_working_copy_conflicts(copy, agent, path);
    for (size_t i = 0; i < conflicts->count; i++) {
        uint32_t other = conflicts->items[i].other;
        if (copy->routes[other]) {
            mf_working_copy_lift(copy, other);
            MF_PUSH(copy->scope, planner->displaced, (mf_displacement){other, agent});
            atomic_fetch_add(&planner->lineup->displacements, 1);
            if (planner->streak >= MF_LOOP_STREAK) {
                atomic_store(&planner->lineup->looping[other], true);
            }
        }
    }
}

static bool force_way(mf_prioritized *planner, mf_query query, uint32_t spared)
{
    mf_path path = find_forced_path(planner->copy, query, spared);
    clear_way(planner, query.agent, path);
    mf_working_copy_place(planner->copy, query.agent, path);
    return mf_working_copy_commit(planner->copy);
}

/* On a large floor that is filling up, A* ends up visiting most of it. */
static void consider_raster(mf_prioritized *planner, uint32_t agent)
{
    mf_working_copy *copy = planner->copy;
    const mf_problem *problem = copy->problem;
    uint64_t rival = mf_wavefront_usual_work(problem, problem->least_costs[agent]);
    if (planner->usual_work < (double)(RASTER_ADVANTAGE * rival)) {
        return;
    }
    uint32_t longest = problem->least_costs[planner->lineup->order[planner->lineup->count - 1]];
    planner->max_cost = longest + delays[MF_COUNT_OF(delays) - 1];
    uint64_t bytes = mf_raster_bytes(problem, planner->max_cost);
    double work = MF_MIN((double)planner->search_work, planner->usual_work * copy->totals.missing);
    if ((uint64_t)work < bytes / MF_RASTER_BYTES_PER_WORK) {
        return;
    }
    if (bytes > planner->raster_room || !mf_raster_suits(problem)) {
        planner->raster_room = 0;
        return;
    }
    mf_raster *raster = mf_working_copy_twin(copy)->raster;
    mf_raster_cover(raster, planner->max_cost + planner->max_cost / 8);
    mf_wavefront_init(&planner->front, raster, &copy->search->random);
}

static mf_path find_path_on_raster(mf_prioritized *planner, uint32_t agent)
{
    const mf_problem *problem = planner->copy->problem;
    mf_working_copy *twin = planner->copy->twin;
    if (twin->routes[agent]) {
        return (mf_path){0};
    }
    uint32_t least = mf_raster_parking_time(planner->front.raster, agent);
    least = MF_MAX(least, problem->least_costs[agent]);
    mf_wavefront_query query = {agent, .kept = {&problem->agents[agent].start, 0}};
    mf_path path = {0};
    for (size_t i = 0; i < MF_COUNT_OF(delays) && !path.steps; i++) {
        query.max_cost = MF_MIN(least + delays[i], planner->max_cost);
        path = mf_wavefront_run(&planner->front, &query);
    }
    bool is_behind = twin->revision != planner->copy->revision; /* another thread came between */
    bool collides =
        path.steps && is_behind && mf_conflicts_exist(&planner->copy->timetable, agent, path);
    return collides ? (mf_path){0} : path;
}

static mf_path find_free_path(mf_prioritized *planner, const mf_query *query)
{
    if (planner->front.raster) {
        return find_path_on_raster(planner, query->agent);
    }
    mf_search *search = planner->copy->search;
    uint64_t before = search->scope->work;
    mf_path path = mf_search_run(search, query).path;
    uint64_t work = search->scope->work - before;
    planner->search_work += work;
    planner->usual_work += ((double)work - planner->usual_work) / RECENT_SEARCHES;
    if (planner->raster_room > 0) {
        consider_raster(planner, query->agent);
    }
    return path;
}

bool mf_prioritized_step(mf_prioritized *planner)
{
    mf_working_copy *copy = planner->copy;
    if (atomic_load(&planner->lineup->is_closed)) {
        return false;
    }
    mf_displacement next = next_in_line(planner);
    if (next.agent == MF_NO_AGENT) {
        return false;
    }
    if (planner->front.raster) {
        mf_working_copy_catch_up(copy->twin);
    }
    mf_working_copy_catch_up(copy);
    if (copy->routes[next.agent]) {
        return true;
    }
    if (planner->lineup->count >= copy->problem->agent_count / FEW_PARTS) {
        mf_timetable_note_moves(&copy->timetable);
    }
    mf_query query = mf_working_copy_query(copy, next.agent);
    set_pace(planner, &query);
    mf_path path = {0};
    if (!mf_goal_is_walled_in(&copy->timetable, next.agent)) {
        path = find_free_path(planner, &query);
    }
    bool committed = path.steps ? mf_working_copy_commit_path(copy, next.agent, path)
                                : force_way(planner, query, next.by);
    if (!committed) {
        MF_PUSH(copy->scope, planner->displaced, next);
    }
    return true;
}

bool mf_prioritized_is_hopeless(const mf_prioritized *planner)
{
    uint64_t count = planner->copy->problem->agent_count;
    bool far_from_done = planner->copy->totals.missing > count / 4;
    if (planner->front.raster && far_from_done && is_in_jam(planner)) {
        return true; /* each displacement takes milliseconds on so large a floor */
    }
    return atomic_load(&planner->lineup->displacements) > (far_from_done ? count / 2 : count * 4);
}
