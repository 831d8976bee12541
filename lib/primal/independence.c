#include "primal/independence.h"

enum {
    AGENTS_PER_WORK = 4,
    STEP_WORK = 1 << 13,    /* of a joint search, between two turns of the schedule */
    FIRST_EFFORT = 1 << 12, /* about what a graft takes, or a pair in a dead end */
    EFFORT_GROWTH = 4,      /* from one review to the next, so a search given up wastes little */
    OVERSIZE_PARTS = 8, /* a team too large to search is charged this part of its effort again */
};

mf_independence *mf_independence_create(mf_working_copy *copy, mf_lineup *lineup,
                                        uint64_t max_bytes)
{
    const mf_problem *problem = copy->problem;
    mf_independence *detector = MF_NEW(copy->scope, mf_independence, 1);
    *detector = (mf_independence){.copy = copy,
                                  .lineup = lineup,
                                  .blockers.copy = copy,
                                  .sum_of_optima = problem->least_cost,
                                  .max_bytes = max_bytes,
                                  .lower_bound = problem->least_cost};
    detector->members = MF_NEW_UNSET(copy->scope, mf_meta_member, problem->agent_count);
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        detector->members[agent] =
            (mf_meta_member){agent, MF_NO_AGENT,  problem->least_costs[agent],
                             NULL,  FIRST_EFFORT, MF_JOINT_MAX_AGENTS};
    }
    return detector;
}

/* Appends a meta-agent's members. False if they do not all fit. */
static bool enlist(const mf_independence *detector, uint32_t leader, mf_team *team)
{
    uint32_t agent = leader;
    for (; agent != MF_NO_AGENT && team->count < MF_JOINT_MAX_AGENTS;
         agent = detector->members[agent].next) {
        team->agents[team->count++] = agent;
    }
    return agent == MF_NO_AGENT;
}

/* Its steps above its optimum in a whole plan. Before that, its members that are caught in a loop.
 */
static int64_t grievance_of(const mf_independence *detector, uint32_t leader)
{
    const mf_working_copy *copy = detector->copy;
    bool is_whole = copy->totals.missing == 0;
    int64_t sum = is_whole ? -detector->members[leader].optimum : 0;
    for (uint32_t agent = leader; agent != MF_NO_AGENT; agent = detector->members[agent].next) {
        sum += is_whole ? copy->base[agent]->cost : atomic_load(&detector->lineup->looping[agent]);
    }
    return sum;
}

/* The leader with the most to gain for its effort, or MF_NO_AGENT. The square favours knots. */
static uint32_t pick(mf_independence *detector)
{
    uint32_t best = MF_NO_AGENT;
    double best_promise = 0;
    detector->grievance = 0;
    for (uint32_t agent = 0; agent < detector->copy->problem->agent_count; agent++) {
        const mf_meta_member *member = &detector->members[agent];
        double grievance = member->leader == agent ? (double)grievance_of(detector, agent) : 0;
        double promise = grievance * grievance / (double)member->effort;
        detector->grievance += grievance;
        if (promise > best_promise) {
            best = agent;
            best_promise = promise;
        }
        mf_spend(detector->copy->scope, agent % AGENTS_PER_WORK == 0);
    }
    return best;
}

/* Of the agent's cheapest paths, one with the fewest conflicts. */
static mf_path best_path(mf_working_copy *copy, uint32_t agent)
{
    mf_timetable_list(&copy->timetable);
    mf_working_copy_lift(copy, agent);
    mf_query query = mf_working_copy_query(copy, agent);
    query.may_collide = true;
    query.focal.max_cost = copy->problem->least_costs[agent];
    mf_path path = mf_search_run(copy->search, &query).path;
    mf_working_copy_undo(copy);
    return path;
}

/* Returns the agent that could not give way, or MF_NO_AGENT. */
static uint32_t graft(mf_independence *detector, uint32_t leader)
{
    mf_team team = {0};
    enlist(detector, leader, &team);
    const mf_path *plan = detector->members[leader].plan;
    mf_path alone = plan ? (mf_path){0} : best_path(detector->copy, leader);
    uint32_t obstacle = mf_graft(&detector->blockers, &team, plan ? plan : &alone);
    for (uint32_t i = 0; i < team.count && obstacle == MF_NO_AGENT; i++) {
        atomic_store(&detector->lineup->looping[team.agents[i]], false);
    }
    return obstacle;
}

static void end_search(mf_independence *detector)
{
    mf_joint_free(detector->joint);
    detector->joint = NULL;
}

static void drop_paused(mf_independence *detector)
{
    mf_joint_free(detector->paused);
    detector->paused = NULL;
}

/* Its turn may well come again, so the search with the most work in it is kept. */
static void pause_search(mf_independence *detector)
{
    if (detector->joint && (!detector->paused || detector->paused->work < detector->joint->work)) {
        drop_paused(detector);
        detector->paused = detector->joint;
        detector->joint = NULL;
    }
    end_search(detector);
}

/* Whether `team` is just the suitor and its partner, which have `count` members together. */
static bool is_merge_at_hand(const mf_independence *detector, const mf_team *team, uint32_t count)
{
    uint32_t shared = 0;
    for (uint32_t i = 0; i < team->count; i++) {
        uint32_t leader = detector->members[team->agents[i]].leader;
        shared += leader == detector->suitor || leader == detector->partner;
    }
    return shared == count && team->count == count;
}

static void begin_search(mf_independence *detector, const mf_team *team)
{
    if (detector->paused && is_merge_at_hand(detector, &detector->paused->team, team->count)) {
        detector->joint = detector->paused;
        detector->paused = NULL;
    } else {
        detector->joint = mf_joint_create(detector->copy->search, team);
    }
}

static void extend_search(mf_independence *detector)
{
    detector->review = detector->members[detector->suitor].effort * EFFORT_GROWTH;
}

/* Grafts the meta-agent, or else begins to merge it with the one in its way. False if neither. */
static bool serve(mf_independence *detector, uint32_t leader)
{
    detector->suitor = leader;
    uint32_t obstacle = graft(detector, leader);
    if (obstacle == MF_NO_AGENT) {
        return true;
    }
    mf_meta_member *suitor = &detector->members[leader];
    detector->partner = detector->members[obstacle].leader;
    mf_team team = {0};
    if (!enlist(detector, leader, &team) || !enlist(detector, detector->partner, &team) ||
        team.count > suitor->max_team) {
        suitor->effort += MF_MIN(suitor->effort / OVERSIZE_PARTS, (uint64_t)UINT32_MAX);
        return false;
    }
    begin_search(detector, &team);
    extend_search(detector);
    return true;
}

static void merge(mf_independence *detector, int64_t rise)
{
    const mf_joint *joint = detector->joint;
    const mf_team *team = &joint->team;
    uint32_t leader = team->agents[0];
    uint64_t effort = detector->members[detector->suitor].effort;
    for (uint32_t i = 0; i < team->count; i++) {
        mf_meta_member *member = &detector->members[team->agents[i]];
        mf_scope_free(detector->copy->scope, member->plan);
        *member = (mf_meta_member){leader,
                                   i + 1 < team->count ? team->agents[i + 1] : MF_NO_AGENT,
                                   joint->lower_bound,
                                   i == 0 ? joint->plan : NULL,
                                   effort,
                                   MF_JOINT_MAX_AGENTS};
    }
    detector->sum_of_optima += rise;
    end_search(detector);
    serve(detector, leader);
}

uint64_t mf_independence_bytes(const mf_independence *detector)
{
    return (detector->joint ? mf_joint_bytes(detector->joint) : 0) +
           (detector->paused ? mf_joint_bytes(detector->paused) : 0);
}

static bool is_full(const mf_independence *detector)
{
    return mf_independence_bytes(detector) > detector->max_bytes;
}

/* The other agents' paths break its ties, so that the graft meets few of them. */
static void run_search(mf_independence *detector)
{
    mf_working_copy *copy = detector->copy;
    mf_joint *joint = detector->joint;
    for (uint32_t member = 0; member < joint->team.count; member++) {
        mf_working_copy_lift(copy, joint->team.agents[member]);
    }
    uint64_t end = copy->scope->work + STEP_WORK;
    while (copy->scope->work < end && !mf_joint_is_over(joint) && !is_full(detector)) {
        mf_joint_step(joint, &copy->timetable);
    }
    mf_working_copy_undo(copy);
}

static void pursue_merge(mf_independence *detector)
{
    run_search(detector);
    const mf_joint *joint = detector->joint;
    int64_t rise = joint->lower_bound - detector->members[detector->suitor].optimum -
                   detector->members[detector->partner].optimum;
    detector->lower_bound = MF_MAX(detector->lower_bound, detector->sum_of_optima + rise);
    if (joint->plan) {
        merge(detector, rise);
    } else if (joint->exhausted) {
        detector->stuck = joint->team;
        end_search(detector);
    } else if (is_full(detector) && detector->paused) {
        drop_paused(detector);
    } else if (is_full(detector)) {
        detector->members[detector->suitor].max_team = joint->team.count - 1;
        end_search(detector);
    }
}

/* A merge goes on only if one of its two sides is still the pick. False if nothing can be done. */
static bool move_on(mf_independence *detector)
{
    uint32_t leader = pick(detector);
    if (detector->joint && (leader == detector->suitor || leader == detector->partner)) {
        detector->partner = leader == detector->suitor ? detector->partner : detector->suitor;
        detector->suitor = leader;
        extend_search(detector);
        return true;
    }
    pause_search(detector);
    return leader != MF_NO_AGENT && serve(detector, leader);
}

static double measure_focus(const mf_independence *detector)
{
    int64_t own = grievance_of(detector, detector->suitor);
    own += detector->joint ? grievance_of(detector, detector->partner) : 0;
    return (double)own / MF_MAX(detector->grievance, (double)own + 1);
}

void mf_independence_refocus(mf_independence *detector)
{
    uint32_t leader = pick(detector);
    double own = leader == MF_NO_AGENT ? 0 : (double)grievance_of(detector, leader);
    double focus = own / MF_MAX(detector->grievance, own + 1);
    if (focus > 2 * detector->focus) {
        detector->focus = focus;
        detector->review = 0;
    }
}

void mf_independence_step(mf_independence *detector)
{
    const mf_scope *scope = detector->copy->scope;
    uint64_t work = scope->work;
    mf_working_copy_catch_up(detector->copy);
    if (detector->joint && detector->members[detector->suitor].effort < detector->review) {
        pursue_merge(detector);
    } else {
        detector->focus = move_on(detector) ? measure_focus(detector) : 0;
    }
    detector->members[detector->suitor].effort += scope->work - work;
}
