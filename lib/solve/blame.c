#include "solve/blame.h"

#include "primal/independence.h"
#include "solve/tuning.h"

#include <inttypes.h>
#include <stdio.h>

_Static_assert((int)MF_JOINT_MAX_AGENTS <= (int)MF_MAX_LISTED_AGENTS, "a result lists any team");

enum { NAME_BYTES = sizeof " and 4294967295" };

/* The proof is in hand, so a closer answer is worth only so much more work. */
static uint64_t work_limit(const mf_scope *scope)
{
    return scope->work + MF_BLAME_WORK;
}

static void sort_members(mf_team *team)
{
    for (uint32_t i = 1; i < team->count; i++) {
        for (uint32_t *at = &team->agents[i]; at > team->agents && at[-1] > at[0]; at--) {
            uint32_t lower = at[0];
            at[0] = at[-1];
            at[-1] = lower;
        }
    }
}

static void report_team(mf_report *report, const mf_team *team)
{
    char names[MF_JOINT_MAX_AGENTS * NAME_BYTES] = "";
    for (uint32_t i = 0, length = 0; i < team->count; i++) {
        const char *before = i + 1 < team->count ? ", " : " and ";
        length += (uint32_t)snprintf(names + length, sizeof names - length, "%s%" PRIu32,
                                     i > 0 ? before : "", team->agents[i]);
    }
    mf_report_unsolvable(report, "agents %s cannot get past each other", names);
    mf_report_stuck(report, team->agents, team->count);
}

/* False also if that could not be proved in time. */
static bool is_stuck(const mf_report *report, mf_search *search, const mf_team *team)
{
    uint64_t end = work_limit(search->scope);
    mf_joint *joint = mf_joint_create(search, team);
    while (!mf_joint_is_over(joint) && search->scope->work < end &&
           mf_joint_bytes(joint) <= mf_joint_room(report->config)) {
        mf_joint_step(joint, NULL);
    }
    bool stuck = joint->exhausted;
    mf_scope_free(search->scope, joint->plan);
    mf_joint_free(joint);
    return stuck;
}

static mf_team without(mf_team team, uint32_t member)
{
    for (team.count--; member < team.count; member++) {
        team.agents[member] = team.agents[member + 1];
    }
    return team;
}

void mf_blame_team(mf_report *report, mf_search *search, mf_team team)
{
    sort_members(&team);
    report_team(report, &team);
    /* The set-up found a path for each agent alone, so a pair cannot shrink. */
    for (uint32_t member = team.count; member-- > 0 && team.count > 2;) {
        mf_team rest = without(team, member);
        if (is_stuck(report, search, &rest)) {
            team = rest;
            report_team(report, &team);
        }
    }
}

/* Plans afresh, and merges those who keep displacing each other. Empty if none is proved stuck. */
static mf_team find_stuck_team(const mf_report *report, mf_search *search)
{
    mf_scope *scope = search->scope;
    uint64_t end =
        work_limit(scope) + (uint64_t)search->problem->least_cost * MF_STUCK_WORK_PER_STEP;
    mf_shared_plan shared;
    mf_shared_plan_init(&shared, scope, search->problem->agent_count);
    mf_working_copy *copy = mf_working_copy_create(search, &shared);
    mf_lineup lineup = {0};
    mf_lineup_init(&lineup, copy);
    mf_prioritized planner;
    mf_prioritized_init(&planner, copy, &lineup, report->w);
    mf_independence *detector =
        mf_independence_create(copy, &lineup, mf_joint_room(report->config));
    while (detector->stuck.count == 0 && scope->work < end && mf_prioritized_step(&planner)) {
        if (planner.streak >= MF_LOOP_STREAK) {
            mf_independence_step(detector);
        }
    }
    return detector->stuck;
}

void mf_blame_all(mf_report *report, mf_search *search)
{
    uint32_t count = search->problem->agent_count;
    mf_report_unsolvable(report, "the %" PRIu32 " agents cannot get past each other", count);
    mf_report_stuck(report, NULL, count);
    mf_team team = {0};
    for (; count <= MF_JOINT_MAX_AGENTS && team.count < count; team.count++) {
        team.agents[team.count] = team.count;
    }
    if (team.count == 0) {
        team = find_stuck_team(report, search);
    }
    if (team.count > 0) {
        mf_blame_team(report, search, team);
    }
}
