#include "solve/first_plan.h"

#include "solve/blame.h"
#include "solve/tuning.h"

static double first_crowd_share(const mf_problem *problem)
{
    if (!mf_lacam_suits(problem)) {
        return 0;
    }
    bool has_discs = problem->motion && (mf_instance_features(problem->instance) & MF_DISCS);
    return has_discs ? mf_disc_crowd_share : mf_most_uneven;
}

void mf_first_plan_begin(mf_first_plan *first)
{
    const mf_problem *problem = first->search->problem;
    first->crowd_share = first_crowd_share(problem);
    first->may_be_courteous = first->workers->warm_path_count == 0 &&
                              mf_courteous_suits(problem, mf_raster_room(first->report->config));
    first->courteous_work = first->may_be_courteous ? (double)mf_courteous_usual_work(problem) : 0;
}

/* While a few agents loop, LaCAM's plan may have all others wander until those few get through. */
static bool is_worth_waiting(const mf_first_plan *first, const mapf_plan *fallback)
{
    const mf_account *accounts = first->accounts;
    return atomic_load(&first->workers->lineup.loop_steps) > 0 &&
           mf_prioritized_strain(&first->workers->own.builder) < 1 &&
           mapf_plan_cost(fallback) > MF_RUINOUS_FACTOR * first->search->problem->least_cost &&
           accounts[MF_TASK_BUILD].work + accounts[MF_TASK_SETTLE].work < MF_WAITING_WORK;
}

static bool is_crowd(const mf_problem *problem)
{
    return problem->graph->vertex_count / MF_CROWDED < problem->agent_count;
}

bool mf_needs_fallback(const mf_first_plan *first)
{
    const mf_problem *problem = first->search->problem;
    const mf_prioritized *builder = &first->workers->own.builder;
    double work = first->accounts[MF_TASK_BUILD].work;
    double planned = (double)builder->copy->totals.least_cost;
    double strain = mf_prioritized_strain(builder);
    bool on_course = planned > (double)problem->least_cost / 2 && strain < 1;
    bool slow = work > MF_SLOW_WORK && work > planned * MF_SLOW_WORK_PER_STEP && !on_course;
    bool stuck = work > MF_STUCK_WORK + (double)problem->least_cost * MF_STUCK_WORK_PER_STEP;
    bool crowded =
        is_crowd(problem) && (strain > mf_crowded_strain || problem->least_cost > MF_LARGE_COST);
    return slow || stuck || crowded || first->fallback;
}

/* Whether to begin again with the longest trips, since the shortest are already in a crowd. */
static bool needs_courtesy(const mf_first_plan *first)
{
    const mf_problem *problem = first->search->problem;
    const mf_prioritized *builder = &first->workers->own.builder;
    mf_totals totals = builder->copy->totals;
    if (!first->may_be_courteous || totals.missing <= problem->agent_count / MF_COURTESY_PARTS) {
        return false;
    }
    double work = first->accounts[MF_TASK_BUILD].work;
    bool is_delayed = totals.cost > totals.least_cost + totals.least_cost / MF_CROWD_DELAY_PARTS;
    bool has_had_its_try = work * MF_COURTESY_PARTS > first->courteous_work;
    bool is_in_trouble = mf_prioritized_strain(builder) > 1 || mf_needs_fallback(first);
    return (is_crowd(problem) && problem->least_cost > MF_LARGE_COST) ||
           (is_delayed && has_had_its_try && is_in_trouble);
}

void mf_end_courtesy(mf_first_plan *first)
{
    if (first->courteous) {
        mf_courteous_free(first->courteous);
    }
    first->courteous = NULL;
    first->may_be_courteous = false;
}

static void report_courteous_plan(mf_first_plan *first)
{
    mf_scope *scope = first->search->scope;
    uint32_t count = first->search->problem->agent_count;
    mf_path *paths = MF_NEW_UNSET(scope, mf_path, count);
    for (uint32_t agent = 0; agent < count; agent++) {
        paths[agent] = mf_courteous_path(first->courteous, agent);
    }
    mf_report_plan_or_stop(first->report, paths);
    mf_scope_free(scope, paths);
}

static void build_courteously(mf_first_plan *first)
{
    mf_search *search = first->search;
    if (!first->courteous) {
        first->courteous = mf_courteous_create(search->scope, search->problem, &search->random,
                                               mf_raster_room(first->report->config));
        atomic_store(&first->workers->lineup.is_closed, true);
    }
    mf_courteous *planner = first->courteous;
    mf_courteous_step(planner);
    if (planner->gave_up) {
        atomic_store(&first->workers->lineup.is_closed, false);
        mf_end_courtesy(first);
    } else if (planner->waiting.count == 0) {
        report_courteous_plan(first);
        mf_end_courtesy(first);
    }
}

void mf_build_plan(mf_first_plan *first)
{
    mf_prioritized *builder = &first->workers->own.builder;
    const mapf_plan *fallback = first->report->result->plan;
    if (first->courteous || needs_courtesy(first)) {
        build_courteously(first);
    } else if (fallback &&
               (atomic_load(&builder->lineup->is_closed) ||
                (mf_prioritized_is_hopeless(builder) && !is_worth_waiting(first, fallback)))) {
        mf_working_copy_replace(builder->copy, fallback);
    } else if (!mf_prioritized_step(builder)) {
        mf_thread_pause(); /* a helper is on the last agent */
        mf_spend(first->search->scope, MF_PAUSE_WORK);
    }
}

static mf_relaxation relax(mf_first_plan *first)
{
    const mf_problem *problem = first->search->problem;
    unsigned in_the_way = problem->margin > 0 ? MF_TURNING : MF_TURNING | MF_DISCS;
    if (!(mf_instance_features(problem->instance) & in_the_way)) {
        return (mf_relaxation){problem->motion, problem->journeys};
    }
    mf_journeys_build_relaxed(&first->relaxed, first->search->scope, problem->instance,
                              first->report->config->cache);
    return (mf_relaxation){&first->relaxed.motion, first->relaxed.by_agent};
}

void mf_route_crowd(mf_first_plan *first, uint64_t room)
{
    if (!first->fallback) {
        first->fallback = mf_fallback_create(first->search, relax(first));
    }
    mf_fallback *fallback = first->fallback;
    mf_fallback_step(fallback, room);
    if (fallback->plan) {
        mf_report_plan_or_stop(first->report, fallback->plan);
        mf_scope_free(first->search->scope, fallback->plan);
    } else if (fallback->exhausted) {
        mf_blame_all(first->report, first->search);
    } else if (fallback->gave_up) {
        first->crowd_share = 0;
    }
}
