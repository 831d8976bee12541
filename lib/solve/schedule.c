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

static uint64_t joint_bytes(const mf_schedule *schedule)
{
    return schedule->independence ? mf_independence_bytes(schedule->independence) : 0;
}

/* The fallback may have whatever memory the others have left. */
static uint64_t crowd_room(const mf_schedule *schedule)
{
    uint64_t room = mf_search_room(schedule->report->config);
    uint64_t taken = mf_prover_bytes(schedule->prover) + joint_bytes(schedule) +
                     mf_pricing_bytes(&schedule->pricing);
    return room - MF_MIN(taken, room);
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
        mf_build_plan(&schedule->first);
        break;
    case MF_TASK_CROWD:
        mf_route_crowd(&schedule->first, crowd_room(schedule));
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
    uint64_t taken = mf_pricing_bytes(&schedule->pricing) + joint_bytes(schedule);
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
        .needs_fallback = mf_needs_fallback(&schedule->first),
        .crowd_share = schedule->first.crowd_share,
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
        mf_end_courtesy(&schedule->first); /* a helper may have been on the last agent */
    }
}

void mf_schedule_run(mf_schedule *schedule, mf_prover *prover)
{
    mf_search *search = prover->search;
    mf_report *report = prover->report;
    schedule->paths = MF_NEW_UNSET(search->scope, mf_path, search->problem->agent_count);
    schedule->prover = prover;
    schedule->report = report;
    schedule->search = search;
    schedule->pricing = (mf_pricing){.prover = prover, .workers = &schedule->workers};
    schedule->best_cost = MF_NO_COST;
    schedule->reported_cost = MF_NO_COST;
    unsigned threads = (unsigned)report->config->options[MAPF_OPTION_THREADS];
    schedule->workers.raster_room = mf_raster_room(report->config) / threads;
    mf_workers_start(&schedule->workers, search, report->w, threads);
    schedule->first =
        (mf_first_plan){report, search, &schedule->workers, .accounts = schedule->shares.accounts};
    mf_first_plan_begin(&schedule->first);
    report_shared_plan(schedule, MF_TASK_BUILD);
    while (!mf_report_is_settled(report)) {
        take_turn(schedule);
    }
}

void mf_schedule_finish(mf_schedule *schedule)
{
    mf_workers_join(&schedule->workers);
    mf_journeys_finish(&schedule->first.relaxed);
    mf_shared_plan *shared = &schedule->workers.shared;
    if (mf_shared_plan_cost(shared) != MF_NO_COST && !mf_report_is_settled(schedule->report)) {
        mf_report_plan(schedule->report, view_of(schedule, shared->routes));
    }
}
