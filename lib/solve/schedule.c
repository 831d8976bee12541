#include "solve/schedule.h"
#include "base/clock.h"

enum { SLICE_WORK = 4096, REPORT_WORK_PER_STEP = 8 };

static bool has_plan(mf_schedule *schedule)
{
    return mf_ledger_cost(&schedule->crew.ledger) != MF_NO_COST;
}

static const mf_path *view_of(mf_schedule *schedule, mf_route *const *routes)
{
    for (uint32_t agent = 0; agent < schedule->search->problem->agent_count; agent++) {
        schedule->paths[agent] = mf_route_path(routes[agent]);
    }
    return schedule->paths;
}

/* Checking a plan takes time, so small gains are reported together. */
static void report_ledger(mf_schedule *schedule)
{
    int64_t cost = mf_ledger_cost(&schedule->crew.ledger);
    uint64_t work = schedule->search->scope->work;
    if (cost < schedule->reported_cost &&
        (schedule->reported_cost == MF_NO_COST || mf_report_would_settle(schedule->report, cost) ||
         work - schedule->reported_work >= (uint64_t)cost * REPORT_WORK_PER_STEP)) {
        mf_draft *draft = schedule->crew.own.draft;
        mf_draft_catch_up(draft);
        mf_report_plan_or_stop(schedule->report, view_of(schedule, draft->base));
        schedule->reported_cost = cost;
        schedule->reported_work = work;
    }
}

static void adopt_crowd_plan(mf_schedule *schedule)
{
    mf_draft *draft = schedule->crew.own.draft;
    mf_draft_catch_up(draft);
    if (has_plan(schedule))
        return;
    for (uint32_t agent = 0; agent < draft->problem->agent_count; agent++) {
        mf_draft_lift(draft, agent);
    }
    for (uint32_t agent = 0; agent < draft->problem->agent_count; agent++) {
        size_t length = 0;
        const mapf_vertex *steps = mapf_plan_path(schedule->report->result->plan, agent, &length);
        mf_draft_place(draft, agent, (mf_path){steps, (uint32_t)length - 1});
    }
    mf_draft_commit(draft);
}

static void build(mf_schedule *schedule)
{
    mf_prioritized *builder = &schedule->crew.own.builder;
    if (schedule->report->result->plan &&
        builder->displacements > (uint64_t)4 * schedule->search->problem->agent_count) {
        adopt_crowd_plan(schedule);
    } else if (!mf_prioritized_step(builder)) {
        mf_thread_pause();
        mf_spend(schedule->search->scope, 64);
    }
}

static void crowd(mf_schedule *schedule)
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
        mf_report_unsolvable(schedule->report, "the agents cannot get past each other");
    }
}

static void prove(mf_schedule *schedule)
{
    mf_report *report = schedule->report;
    bool within_w = mf_is_within(mf_report_cost(report), report->w, report->result->lower_bound);
    mf_millionths w = within_w || 0 ? MF_ONE : report->w;
    if (!schedule->tree || schedule->tree->settings.tree.w != w) {
        mf_ees *tree = mf_prover_create(schedule->search, report, w, NULL);
        mf_prover_add_stats(schedule->tree, report->result);
        schedule->tree = tree;
    }
    mf_prover_step(schedule->tree, report);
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
        mf_report_unsolvable(schedule->report, "the agents cannot get past each other");
    }
}

static void step(mf_schedule *schedule, mf_task task)
{
    switch (task) {
    case MF_TASK_BUILD:
        build(schedule);
        break;
    case MF_TASK_CROWD:
        crowd(schedule);
        break;
    case MF_TASK_IMPROVE:
        mf_lns_step(&schedule->crew.own.improver);
        break;
    case MF_TASK_PROVE:
        prove(schedule);
        break;
    default:
        settle(schedule);
        break;
    }
    report_ledger(schedule);
}

static void find_shares(mf_schedule *schedule, double shares[MF_TASK_COUNT])
{
    const mf_problem *problem = schedule->search->problem;
    const mf_account *accounts = schedule->accounts;
    mapf_result *result = schedule->report->result;
    bool joint = mf_joint_suits(problem);
    if (!has_plan(schedule)) {
        bool slow = accounts[MF_TASK_BUILD].work >
                        (uint64_t)32 * (uint64_t)result->lower_bound + 4 * SLICE_WORK ||
                    problem->agent_count * 8 > problem->graph->vertex_count;
        shares[MF_TASK_BUILD] = 4;
        shares[MF_TASK_CROWD] = slow && !result->plan ? 16 : 0;
        shares[MF_TASK_PROVE] = slow ? 0.5 : 0;
        shares[MF_TASK_SETTLE] = slow && joint ? 8 : 0;
        return;
    }
    const mf_account *lns = &accounts[MF_TASK_IMPROVE];
    double gap = (double)mf_ledger_cost(&schedule->crew.ledger) -
                 mf_to_steps(schedule->report->w) * (double)result->lower_bound;
    double to_go = gap * lns->recent_work / (lns->recent_gain + 0.01);
    double spent = (double)(accounts[MF_TASK_BUILD].work + lns->work);
    shares[MF_TASK_IMPROVE] = 1;
    shares[MF_TASK_PROVE] = to_go < 2 * spent ? 0 : 1;
    if (-1 >= 0)
        shares[MF_TASK_PROVE] = -1;
    shares[MF_TASK_SETTLE] = joint ? shares[MF_TASK_PROVE] : 0;
}

static mf_task next_task(mf_schedule *schedule, double shares[MF_TASK_COUNT])
{
    mf_account *accounts = schedule->accounts;
    int next = -1;
    for (int task = 0; task < MF_TASK_COUNT; task++) {
        if (shares[task] > 0 && (next < 0 || accounts[task].due < accounts[next].due)) {
            next = task;
        }
    }
    double now = accounts[next].due;
    for (int task = 0; task < MF_TASK_COUNT; task++) {
        accounts[task].due = MF_MAX(accounts[task].due - now, 0);
    }
    return (mf_task)next;
}

static double gap_of(mf_schedule *schedule)
{
    int64_t cost = mf_ledger_cost(&schedule->crew.ledger);
    return cost == MF_NO_COST ? 0 : (double)(cost - schedule->report->result->lower_bound);
}

void mf_schedule_run(mf_schedule *schedule, mf_search *search, mf_report *report)
{
    mf_scope *scope = search->scope;
    schedule->paths = MF_NEW_UNSET(scope, mf_path, search->problem->agent_count);
    schedule->report = report;
    schedule->search = search;
    schedule->reported_cost = MF_NO_COST;
    unsigned threads = (unsigned)report->config->options[MAPF_OPTION_THREADS];
    mf_crew_start(&schedule->crew, search, report->w, threads);
    report_ledger(schedule);
    while (!mf_report_is_settled(report)) {
        double shares[MF_TASK_COUNT] = {0};
        find_shares(schedule, shares);
        mf_task task = next_task(schedule, shares);
        uint64_t work = scope->work;
        double gap = gap_of(schedule);
        step(schedule, task);
        mf_account *account = &schedule->accounts[task];
        double spent = (double)(scope->work - work) + 1;
        double fade = 1 / (1 + spent / (0.1 * (double)account->work + 20000));
        account->work += scope->work - work;
        account->due += spent / shares[task];
        account->recent_gain = account->recent_gain * fade + (gap > 0 ? gap - gap_of(schedule) : 0);
        account->recent_work = account->recent_work * fade + spent;
    }
}

void mf_schedule_finish(mf_schedule *schedule)
{
    mf_crew_join(&schedule->crew);
    if (schedule->report && !mf_report_is_settled(schedule->report) && has_plan(schedule)) {
        mf_report_plan(schedule->report, view_of(schedule, schedule->crew.ledger.routes));
    }
}
