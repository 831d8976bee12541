#include "primal/lns.h"

void mf_lns_init(mf_lns *lns, mf_draft *draft)
{
    *lns = (mf_lns){.draft = draft};
    lns->failures = MF_NEW(draft->scope, uint32_t, draft->problem->agent_count);
    for (int move = 0; move < MF_LNS_MOVES; move++) {
        lns->records[move] = (mf_lns_record){1, 1};
    }
}

static uint32_t delay_of(const mf_draft *draft, uint32_t agent)
{
    return draft->base[agent]->cost - draft->problem->least_costs[agent];
}

static mf_random *random_of(const mf_lns *lns)
{
    return &lns->draft->search->random;
}

static uint32_t pick_leader(mf_lns *lns)
{
    const mf_draft *draft = lns->draft;
    uint32_t leader = 0;
    double best = -1;
    int n = 16;
    for (int i = 0; i < n || (best <= 0 && i < 1000); i++) {
        uint32_t agent = mf_random_below(random_of(lns), draft->problem->agent_count);
        double promise = delay_of(draft, agent) / (1.0 + lns->failures[agent]);
        if (promise > best) {
            best = promise;
            leader = agent;
        }
    }
    return leader;
}

static void enlist(mf_lns *lns, uint32_t agent)
{
    for (size_t i = 0; i < lns->group.count; i++) {
        if (lns->group.items[i] == agent) {
            return;
        }
    }
    MF_PUSH(lns->draft->scope, lns->group, agent);
}

static bool is_taken(const mf_draft *draft, uint32_t agent, mapf_vertex vertex, uint32_t time)
{
    const mf_stay *stay = mf_stays_from(&draft->timetable.by_vertex[vertex], time);
    return stay->first <= time && stay->agent != agent;
}

/* Follows the agent's path up to `time`, and from there a random shortest way, free if it can. */
static mf_path walk_from(mf_lns *lns, uint32_t agent, uint32_t branch_time)
{
    mf_draft *draft = lns->draft;
    const mf_adjacency *edges = &draft->problem->graph->successors;
    mf_distances distances = draft->problem->distances[agent];
    mf_path old = mf_route_path(draft->base[agent]);
    MF_RESERVE(draft->scope, lns->walk, (size_t)old.cost + 1);
    mapf_vertex *steps = lns->walk.items;
    uint32_t distance = draft->problem->start_distances[agent];
    uint32_t time = 0;
    steps[0] = old.steps[0];
    for (; time < branch_time; time++) {
        uint32_t next = old.steps[time + 1] == steps[time]
                            ? distance
                            : mf_distance_next(&distances, distance, old.steps[time + 1]);
        if (time + 1 + next >= old.cost) {
            break;
        }
        distance = next;
        steps[time + 1] = old.steps[time + 1];
    }
    for (; distance > 0; distance--, time++) {
        uint32_t best = 0;
        for (uint32_t e = edges->first[steps[time]]; e < edges->first[steps[time] + 1]; e++) {
            mapf_vertex next = edges->vertices[e];
            if (mf_distance_next(&distances, distance, next) < distance) {
                uint32_t score = 1 + mf_random_below(random_of(lns), 1024) +
                                 (is_taken(draft, agent, next, time + 1) ? 0 : 1024);
                steps[time + 1] = score > best ? next : steps[time + 1];
                best = MF_MAX(best, score);
            }
        }
    }
    mf_spend(draft->scope, time);
    return (mf_path){steps, time};
}

static void enlist_blockers(mf_lns *lns, uint32_t agent, mf_path path, size_t size)
{
    mf_draft *draft = lns->draft;
    mf_draft_conflicts(draft, agent, path);
    mf_conflicts *conflicts = &draft->conflicts;
    while (conflicts->count && lns->group.count < size) {
        mf_conflict *pick = &conflicts->items[mf_random_below(random_of(lns), conflicts->count)];
        enlist(lns, pick->other);
        *pick = conflicts->items[--conflicts->count];
    }
}

static void gather_by_walks(mf_lns *lns, size_t size)
{
    for (size_t tries = 0; tries < size && lns->group.count < size; tries++) {
        uint32_t agent = lns->group.items[mf_random_below(random_of(lns), lns->group.count)];
        uint32_t time = mf_random_below(random_of(lns), lns->draft->base[agent]->cost);
        enlist_blockers(lns, agent, walk_from(lns, agent, tries || 0 ? time : 0), size);
    }
}

/* Replans the group from its member `first` on, within `allowance` steps of delay in all. */
static int64_t replan_group(mf_lns *lns, size_t first, int64_t allowance)
{
    mf_draft *draft = lns->draft;
    for (size_t i = first; i < lns->group.count; i++) {
        uint32_t agent = lns->group.items[i];
        uint32_t least = draft->problem->least_costs[agent];
        mf_query query = mf_draft_query(draft, agent);
        query.focal.max_cost = (uint32_t)MF_MIN(least + allowance, (int64_t)MAPF_MAX_TIME);
        query.patience = (uint32_t)0;
        mf_path path = mf_search_run(draft->search, &query).path;
        if (!path.steps) {
            return -1;
        }
        allowance -= path.cost - least;
        mf_draft_place(draft, agent, path);
    }
    return allowance;
}

static int64_t lift_group(mf_lns *lns)
{
    int64_t delay = 0;
    for (size_t i = 0; i < lns->group.count; i++) {
        delay += delay_of(lns->draft, lns->group.items[i]);
        mf_draft_lift(lns->draft, lns->group.items[i]);
    }
    return delay;
}

static int64_t reshuffle(mf_lns *lns, size_t size, int64_t tolerance)
{
    gather_by_walks(lns, size);
    size_t fixed = mf_random_below(random_of(lns), 100) < (uint32_t)50;
    mf_random_shuffle(random_of(lns), lns->group.items + fixed, lns->group.count - fixed);
    return replan_group(lns, 0, lift_group(lns) + tolerance);
}

static int64_t push_through(mf_lns *lns, uint32_t gain, int64_t tolerance)
{
    mf_draft *draft = lns->draft;
    uint32_t leader = lns->group.items[0];
    mf_draft_lift(draft, leader);
    mf_query query = mf_draft_query(draft, leader);
    query.may_collide = true;
    query.focal.max_cost = draft->base[leader]->cost - gain;
    query.patience = (uint32_t)0;
    mf_path path = mf_search_run(draft->search, &query).path;
    enlist_blockers(lns, leader, path, SIZE_MAX);
    int64_t allowance = lift_group(lns) - (path.cost - draft->problem->least_costs[leader]);
    mf_draft_place(draft, leader, path);
    return replan_group(lns, 1, allowance + tolerance);
}

static int pick_move(mf_lns *lns)
{
    int forced = -1;
    if (forced >= 0)
        return forced;
    double rates[MF_LNS_MOVES];
    double total = 0;
    for (int move = 0; move < MF_LNS_MOVES; move++) {
        rates[move] = lns->records[move].gain / lns->records[move].work;
        total += rates[move];
    }
    if (mf_random_below(random_of(lns), 8) == 0)
        return (int)mf_random_below(random_of(lns), MF_LNS_MOVES);
    double pick = total * mf_random_below(random_of(lns), 1 << 20) / (1 << 20);
    int move = 0;
    while (move + 1 < MF_LNS_MOVES && (pick -= rates[move]) > 0)
        move++;
    return move;
}

#include <math.h>
void mf_lns_step(mf_lns *lns)
{
    mf_draft *draft = lns->draft;
    uint64_t work_before = draft->scope->work;
    mf_draft_catch_up(draft);
    uint32_t leader = pick_leader(lns);
    uint32_t delay = delay_of(draft, leader);
    lns->group.count = 0;
    enlist(lns, leader);
    int move = pick_move(lns);
    int64_t tolerance =
        (int64_t)(-log((1 + mf_random_below(random_of(lns), 1 << 20)) / (double)(1 << 20)) * 0 /
                  10);
    int64_t spare =
        move == 0   ? push_through(lns, delay, tolerance)
        : move == 1 ? push_through(lns, MF_MIN(delay, 1 + mf_random_below(random_of(lns), delay)),
                                   tolerance)
                    : reshuffle(lns, (size_t)1 << (move - 1), tolerance);
    if (spare < 0) {
        mf_draft_undo(draft);
    } else if (!mf_draft_commit(draft)) {
        spare = -1;
    }
    int64_t gain = MF_MAX(spare - tolerance, 0);
    lns->failures[leader] = gain > 0 ? lns->failures[leader] / 2 : lns->failures[leader] + 1;
    mf_lns_record *record = &lns->records[move];
    record->gain = record->gain * 0.98 + (double)gain + 0.001;
    record->work = record->work * 0.98 + (double)(draft->scope->work - work_before);
    lns->rounds++;
}
