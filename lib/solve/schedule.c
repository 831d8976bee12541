#include "solve/schedule.h"

enum {
    PAUSE_WORK = 512,
    REPORT_WORK_PER_STEP = 8, /* keeps the checking of plans to a few per cent of the work */
    FAR_PARTS = 16, /* a gap is far if it is more than one part in this many of the cost */
};

/* When prioritized planning needs a fallback. */
enum {
    /* It is slow once it has done this much work, and this much for each step. */
    SLOW_WORK = 1 << 20,
    SLOW_WORK_PER_STEP = 8,
    /* On a small instance it is stuck long before that. */
    STUCK_WORK = 1 << 12,
    STUCK_WORK_PER_STEP = 32,
    /* In a crowd it needs one sooner: on a large instance, or above `crowded_strain`. */
    CROWDED = 8, /* at most this many vertices for each agent */
    LARGE_COST = 1 << 19,
};

static const double crowded_strain = 1.5;

static const mf_path *view_of(mf_schedule *schedule, mf_route *const *routes)
{
    for (uint32_t agent = 0; agent < schedule->search->problem->agent_count; agent++) {
        schedule->paths[agent] = mf_route_path(routes[agent]);
    }
    return schedule->paths;
}

/* Checking a plan takes time, so small gains are reported together. */
static void report_shared_plan(mf_schedule *schedule)
{
    int64_t cost = mf_shared_plan_cost(&schedule->workers.shared);
    uint64_t work = schedule->search->scope->work;
    if (cost < schedule->best_cost) {
        double gain = schedule->best_cost == MF_NO_COST ? 0 : (double)(schedule->best_cost - cost);
        mf_shares_credit(&schedule->shares, MF_TASK_IMPROVE, gain);
        schedule->best_cost = cost;
    }
    if (cost < schedule->reported_cost &&
        (schedule->reported_cost == MF_NO_COST || mf_report_would_settle(schedule->report, cost) ||
         work - schedule->reported_work >= (uint64_t)cost * REPORT_WORK_PER_STEP)) {
        mf_working_copy *copy = schedule->workers.own.copy;
        mf_working_copy_catch_up(copy);
        mf_report_plan_or_stop(schedule->report, view_of(schedule, copy->base));
        schedule->reported_cost = MF_MIN(schedule->reported_cost, copy->totals.cost);
        schedule->reported_work = work;
    }
}

static void build(mf_schedule *schedule)
{
    mf_prioritized *builder = &schedule->workers.own.builder;
    const mapf_plan *fallback = schedule->report->result->plan;
    if (fallback && mf_prioritized_is_hopeless(builder)) {
        mf_working_copy_replace(builder->copy, fallback);
    } else if (!mf_prioritized_step(builder)) {
        mf_thread_pause(); /* a helper is on the last agent */
        mf_spend(schedule->search->scope, PAUSE_WORK);
    }
}

static void report_deadlock(mf_schedule *schedule)
{
    mf_report_unsolvable(schedule->report, "the agents cannot get past each other");
}

static void route_crowd(mf_schedule *schedule)
{
    if (!schedule->lacam) {
        schedule->lacam = mf_lacam_create(schedule->search);
    }
    mf_lacam *lacam = schedule->lacam;
    mf_lacam_step(lacam);
    if (lacam->plan) {
        mf_report_plan_or_stop(schedule->report, lacam->plan);
        mf_scope_free(schedule->search->scope, lacam->plan);
    } else if (lacam->exhausted) {
        report_deadlock(schedule);
    }
}

static void settle(mf_schedule *schedule)
{
    if (!schedule->joint) {
        schedule->joint = mf_joint_create(schedule->search);
    }
    mf_joint *joint = schedule->joint;
    mf_joint_step(joint);
    mf_report_bound(schedule->report, joint->lower_bound);
    if (joint->plan) {
        mf_report_plan_or_stop(schedule->report, joint->plan);
    } else if (joint->exhausted) {
        report_deadlock(schedule);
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
    case MF_TASK_SEEK:
        mf_prover_seek_plan(schedule->prover);
        break;
    default:
        settle(schedule);
        break;
    }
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
    bool slow = work > SLOW_WORK && work > planned * SLOW_WORK_PER_STEP && !on_course;
    bool stuck = work > STUCK_WORK + (double)problem->least_cost * STUCK_WORK_PER_STEP;
    bool crowded = problem->graph->vertex_count / CROWDED < problem->agent_count &&
                   (strain > crowded_strain || problem->least_cost > LARGE_COST);
    return slow || stuck || crowded || schedule->lacam;
}

static mf_situation assess(mf_schedule *schedule)
{
    const mf_report *report = schedule->report;
    const mf_problem *problem = schedule->search->problem;
    int64_t cost = MF_MIN(schedule->best_cost, mf_report_cost(report));
    int64_t bound = report->result->lower_bound;
    bool is_within_w = mf_is_within(cost, report->w, bound);
    mf_millionths aim = is_within_w ? MF_ONE : report->w;
    double gap = (double)cost - mf_to_steps(aim) * (double)bound;
    return (mf_situation){
        .has_plan = report->result->plan != NULL,
        .can_improve = schedule->best_cost != MF_NO_COST,
        .needs_fallback = needs_fallback(schedule),
        .is_tiny = mf_joint_suits(problem),
        .is_within_w = is_within_w,
        .wants_optimum = aim == MF_ONE,
        .has_root_bound = mf_prover_has_root_bound(schedule->prover),
        .gap = gap,
        .is_far = gap > (double)cost / FAR_PARTS,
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
    step(schedule, task);
    mf_shares_charge(&schedule->shares, task, (double)(scope->work - work) + 1);
    mf_shares_credit(&schedule->shares, task,
                     (double)(schedule->report->result->lower_bound - bound));
    report_shared_plan(schedule);
}

void mf_schedule_run(mf_schedule *schedule, mf_prover *prover)
{
    mf_search *search = prover->search;
    mf_report *report = prover->report;
    schedule->paths = MF_NEW_UNSET(search->scope, mf_path, search->problem->agent_count);
    schedule->prover = prover;
    schedule->report = report;
    schedule->search = search;
    schedule->best_cost = MF_NO_COST;
    schedule->reported_cost = MF_NO_COST;
    unsigned threads = (unsigned)report->config->options[MAPF_OPTION_THREADS];
    mf_workers_start(&schedule->workers, search, report->w, threads);
    report_shared_plan(schedule);
    while (!mf_report_is_settled(report)) {
        take_turn(schedule);
    }
}

void mf_schedule_finish(mf_schedule *schedule)
{
    mf_workers_join(&schedule->workers);
    mf_shared_plan *shared = &schedule->workers.shared;
    if (mf_shared_plan_cost(shared) != MF_NO_COST && !mf_report_is_settled(schedule->report)) {
        mf_report_plan(schedule->report, view_of(schedule, shared->routes));
    }
}
