#include "solve/schedule.h"

#include "solve/blame.h"
#include "solve/tuning.h"

static const mf_path *view_of(mf_schedule *schedule, mf_route *const *routes)
{
    for (uint32_t agent = 0; agent < schedule->search->problem->agent_count; agent++) {
        schedule->paths[agent] = mf_route_path(routes[agent]);
    }
    return schedule->paths;
}

/* Checking a plan takes time, so small gains are reported together. */
static void report_shared_plan(mf_schedule *schedule, mf_task last)
{
    int64_t cost = mf_shared_plan_cost(&schedule->workers.shared);
    uint64_t work = schedule->search->scope->work;
    if (cost < schedule->best_cost) {
        double gain = schedule->best_cost == MF_NO_COST ? 0 : (double)(schedule->best_cost - cost);
        mf_shares_credit(&schedule->shares, last == MF_TASK_SETTLE ? last : MF_TASK_IMPROVE, gain);
        schedule->best_cost = cost;
    }
    if (cost < schedule->reported_cost &&
        (schedule->reported_cost == MF_NO_COST || mf_report_would_settle(schedule->report, cost) ||
         work - schedule->reported_work >= (uint64_t)cost * MF_REPORT_WORK_PER_STEP)) {
        mf_working_copy *copy = schedule->workers.own.copy;
        mf_working_copy_catch_up(copy);
        mf_report_plan_or_stop(schedule->report, view_of(schedule, copy->base));
        schedule->reported_cost = MF_MIN(schedule->reported_cost, copy->totals.cost);
        schedule->reported_work = work;
        if (schedule->independence) {
            mf_independence_refocus(schedule->independence);
        }
    }
}

/* While a few agents loop, LaCAM's plan may have all others wander until those few get through. */
static bool is_worth_waiting(const mf_schedule *schedule, const mapf_plan *fallback)
{
    const mf_account *accounts = schedule->shares.accounts;
    return atomic_load(&schedule->workers.lineup.loop_steps) > 0 &&
           mf_prioritized_strain(&schedule->workers.own.builder) < 1 &&
           mapf_plan_cost(fallback) > MF_RUINOUS_FACTOR * schedule->search->problem->least_cost &&
           accounts[MF_TASK_BUILD].work + accounts[MF_TASK_SETTLE].work < MF_WAITING_WORK;
}

static bool is_crowd(const mf_problem *problem)
{
    return problem->graph->vertex_count / MF_CROWDED < problem->agent_count;
}

/* LaCAM's dear plan is worth its time only if a better one may be long in coming. */
static bool needs_fallback(const mf_schedule *schedule)
{
    const mf_problem *problem = schedule->search->problem;
    const mf_prioritized *builder = &schedule->workers.own.builder;
    double work = schedule->shares.accounts[MF_TASK_BUILD].work;
    double planned = (double)builder->copy->totals.least_cost;
    double strain = mf_prioritized_strain(builder);
    bool on_course = planned > (double)problem->least_cost / 2 && strain < 1;
    bool slow = work > MF_SLOW_WORK && work > planned * MF_SLOW_WORK_PER_STEP && !on_course;
    bool stuck = work > MF_STUCK_WORK + (double)problem->least_cost * MF_STUCK_WORK_PER_STEP;
    bool crowded =
        is_crowd(problem) && (strain > mf_crowded_strain || problem->least_cost > MF_LARGE_COST);
    return slow || stuck || crowded || schedule->fallback;
}

/* Whether to begin again with the longest trips, since the shortest are already in a crowd. */
static bool needs_courtesy(const mf_schedule *schedule)
{
    const mf_problem *problem = schedule->search->problem;
    const mf_prioritized *builder = &schedule->workers.own.builder;
    mf_totals totals = builder->copy->totals;
    if (!schedule->may_be_courteous || totals.missing <= problem->agent_count / MF_COURTESY_PARTS) {
        return false;
    }
    double work = schedule->shares.accounts[MF_TASK_BUILD].work;
    bool is_delayed = totals.cost > totals.least_cost + totals.least_cost / MF_CROWD_DELAY_PARTS;
    bool has_had_its_try = work * MF_COURTESY_PARTS > (double)mf_courteous_usual_work(problem);
    bool is_in_trouble = mf_prioritized_strain(builder) > 1 || needs_fallback(schedule);
    return (is_crowd(problem) && problem->least_cost > MF_LARGE_COST) ||
           (is_delayed && has_had_its_try && is_in_trouble);
}

static void end_courtesy(mf_schedule *schedule)
{
    if (schedule->courteous) {
        mf_courteous_free(schedule->courteous);
    }
    schedule->courteous = NULL;
    schedule->may_be_courteous = false;
}

static void build_courteously(mf_schedule *schedule)
{
    mf_search *search = schedule->search;
    if (!schedule->courteous) {
        schedule->courteous = mf_courteous_create(search->scope, search->problem, &search->random,
                                                  mf_raster_room(schedule->report->config));
        atomic_store(&schedule->workers.lineup.is_closed, true);
    }
    mf_courteous *planner = schedule->courteous;
    mf_courteous_step(planner);
    if (planner->gave_up) {
        atomic_store(&schedule->workers.lineup.is_closed, false);
        end_courtesy(schedule);
    } else if (planner->waiting.count == 0) {
        for (uint32_t agent = 0; agent < search->problem->agent_count; agent++) {
            schedule->paths[agent] = mf_courteous_path(planner, agent);
        }
        mf_report_plan_or_stop(schedule->report, schedule->paths);
        end_courtesy(schedule);
    }
}

static void build(mf_schedule *schedule)
{
    mf_prioritized *builder = &schedule->workers.own.builder;
    const mapf_plan *fallback = schedule->report->result->plan;
    if (schedule->courteous || needs_courtesy(schedule)) {
        build_courteously(schedule);
    } else if (fallback &&
               (atomic_load(&builder->lineup->is_closed) ||
                (mf_prioritized_is_hopeless(builder) && !is_worth_waiting(schedule, fallback)))) {
        mf_working_copy_replace(builder->copy, fallback);
    } else if (!mf_prioritized_step(builder)) {
        mf_thread_pause(); /* a helper is on the last agent */
        mf_spend(schedule->search->scope, MF_PAUSE_WORK);
    }
}

static mf_relaxation relax(mf_schedule *schedule)
{
    const mf_problem *problem = schedule->search->problem;
    unsigned in_the_way = problem->margin > 0 ? MF_TURNING : MF_TURNING | MF_DISCS;
    if (!(mf_instance_features(problem->instance) & in_the_way)) {
        return (mf_relaxation){problem->motion, problem->journeys};
    }
    mf_journeys_build_relaxed(&schedule->relaxed, schedule->search->scope, problem->instance,
                              schedule->report->config->cache);
    return (mf_relaxation){&schedule->relaxed.motion, schedule->relaxed.by_agent};
}

static void route_crowd(mf_schedule *schedule)
{
    if (!schedule->fallback) {
        schedule->fallback = mf_fallback_create(schedule->search, relax(schedule));
    }
    mf_fallback *fallback = schedule->fallback;
    uint64_t room = mf_search_room(schedule->report->config);
    uint64_t taken = mf_prover_bytes(schedule->prover);
    taken += schedule->independence ? mf_independence_bytes(schedule->independence) : 0;
    taken += mf_pricing_bytes(&schedule->pricing);
    mf_fallback_step(fallback, room - MF_MIN(taken, room));
    if (fallback->plan) {
        mf_report_plan_or_stop(schedule->report, fallback->plan);
        mf_scope_free(schedule->search->scope, fallback->plan);
    } else if (fallback->exhausted) {
        mf_blame_all(schedule->report, schedule->search);
    } else if (fallback->gave_up) {
        schedule->crowd_share = 0;
    }
}

static void settle(mf_schedule *schedule)
{
    mf_workers *workers = &schedule->workers;
    uint64_t room = mf_joint_room(schedule->report->config);
    if (!schedule->independence) {
        schedule->independence = mf_independence_create(workers->own.copy, &workers->lineup, room);
    }
    mf_independence *detector = schedule->independence;
    uint64_t lent = mf_pricing_bytes(&schedule->pricing);
    detector->max_bytes = room - MF_MIN(lent, room);
    mf_independence_step(detector);
    mf_report_bound(schedule->report, detector->lower_bound, MAPF_BOUND_FROM_GROUPS);
    if (detector->stuck.count > 0) {
        mf_blame_team(schedule->report, schedule->search, detector->stuck);
    }
}

static void step(mf_schedule *schedule, mf_task task)
{
    switch (task) {
    case MF_TASK_BUILD:
        build(schedule);
        break;
    case MF_TASK_CROWD:
        route_crowd(schedule);
        break;
    case MF_TASK_IMPROVE:
        mf_lns_step(&schedule->workers.own.improver);
        break;
    case MF_TASK_BOUND:
        mf_prover_raise_bound(schedule->prover);
        break;
    case MF_TASK_PRICE:
        mf_pricing_step(&schedule->pricing);
        break;
    case MF_TASK_GROUP:
        mf_prover_solve_groups(schedule->prover);
        break;
    case MF_TASK_SEEK:
        mf_prover_seek_plan(schedule->prover);
        break;
    default:
        settle(schedule);
        break;
    }
}

/* Prices wait while a joint search needs the room that they borrow. */
static mf_price_prospect assess_prices(const mf_schedule *schedule, int64_t cost)
{
    mf_price_prospect prospect = mf_pricing_prospect(&schedule->pricing, cost);
    uint64_t taken = mf_pricing_bytes(&schedule->pricing);
    taken += schedule->independence ? mf_independence_bytes(schedule->independence) : 0;
    prospect.is_open &= taken <= mf_joint_room(schedule->report->config);
    return prospect;
}

static mf_situation assess(mf_schedule *schedule)
{
    const mf_report *report = schedule->report;
    const mf_problem *problem = schedule->search->problem;
    int64_t cost = MF_MIN(schedule->best_cost, mf_report_cost(report));
    int64_t bound = report->result->lower_bound;
    const mf_groups *groups = schedule->prover->groups;
    bool is_within_w = mf_is_within(cost, report->w, bound);
    mf_millionths aim = is_within_w ? MF_ONE : report->w;
    double gap = (double)cost - mf_to_steps(aim) * (double)bound;
    return (mf_situation){
        .has_plan = report->result->plan != NULL,
        .can_improve = schedule->best_cost != MF_NO_COST,
        .needs_fallback = needs_fallback(schedule),
        .crowd_share = schedule->crowd_share,
        .trees_are_full = mf_prover_bytes(schedule->prover) > mf_tree_room(report->config),
        .prices = assess_prices(schedule, cost),
        .loops = (double)atomic_load(&schedule->workers.lineup.loop_steps) / MF_LOOP_STREAK,
        .focus = schedule->independence ? schedule->independence->focus : 0,
        .is_within_w = is_within_w,
        .wants_optimum = aim == MF_ONE,
        .has_root_bound = mf_prover_has_root_bound(schedule->prover),
        .gap = gap,
        .is_far = gap > (double)cost * mf_far_part,
        .group_work = groups ? (double)groups->merger.work : 0,
        .set_up_work = problem->graph->vertex_count,
        .threads = schedule->workers.helper_count + 1,
    };
}

static void take_turn(mf_schedule *schedule)
{
    mf_situation situation = assess(schedule);
    mf_task task = mf_shares_next(&schedule->shares, &situation);
    const mf_scope *scope = schedule->search->scope;
    uint64_t work = scope->work;
    int64_t bound = schedule->report->result->lower_bound;
    double priced = mf_pricing_level(&schedule->pricing);
    step(schedule, task);
    mf_shares_charge(&schedule->shares, task, (double)(scope->work - work) + 1);
    mf_shares_credit(&schedule->shares, task,
                     task == MF_TASK_PRICE
                         ? mf_pricing_level(&schedule->pricing) - priced
                         : (double)(schedule->report->result->lower_bound - bound));
    report_shared_plan(schedule, task);
    if (schedule->best_cost != MF_NO_COST) {
        end_courtesy(schedule); /* a helper may have been on the last agent */
    }
}

static double first_crowd_share(const mf_problem *problem)
{
    if (!mf_lacam_suits(problem)) {
        return 0;
    }
    bool has_discs = problem->motion && (mf_instance_features(problem->instance) & MF_DISCS);
    return has_discs ? mf_disc_crowd_share : mf_most_uneven;
}

void mf_schedule_run(mf_schedule *schedule, mf_prover *prover)
{
    mf_search *search = prover->search;
    mf_report *report = prover->report;
    schedule->paths = MF_NEW_UNSET(search->scope, mf_path, search->problem->agent_count);
    schedule->prover = prover;
    schedule->report = report;
    schedule->search = search;
    schedule->pricing = (mf_pricing){.prover = prover};
    schedule->crowd_share = first_crowd_share(search->problem);
    schedule->best_cost = MF_NO_COST;
    schedule->reported_cost = MF_NO_COST;
    unsigned threads = (unsigned)report->config->options[MAPF_OPTION_THREADS];
    schedule->workers.raster_room = mf_raster_room(report->config) / threads;
    mf_workers_start(&schedule->workers, search, report->w, threads);
    schedule->may_be_courteous =
        schedule->workers.warm_path_count == 0 &&
        mf_courteous_suits(search->problem, mf_raster_room(report->config));
    report_shared_plan(schedule, MF_TASK_BUILD);
    while (!mf_report_is_settled(report)) {
        take_turn(schedule);
    }
}

void mf_schedule_finish(mf_schedule *schedule)
{
    mf_workers_join(&schedule->workers);
    mf_journeys_finish(&schedule->relaxed);
    mf_shared_plan *shared = &schedule->workers.shared;
    if (mf_shared_plan_cost(shared) != MF_NO_COST && !mf_report_is_settled(schedule->report)) {
        mf_report_plan(schedule->report, view_of(schedule, shared->routes));
    }
}
