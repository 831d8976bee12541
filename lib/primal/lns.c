#include "primal/lns.h"

enum {
    LEADER_CANDIDATES = 8,
    CANDIDATES_PER_WORK = 4,
    EXPLORE_ODDS = 8,     /* one round in so many tries a move whatever its record */
    PATIENCE = 8,         /* of every query */
    PUSH_THROUGH = 0,     /* the move that is no reshuffle */
    ROUNDS_PER_AGENT = 2, /* in the first cycle of annealing */
    FAILED = -1,
};

static const double memory = 0.98;      /* how much of a move's record outlives one round */
static const double least_gain = 0.001; /* credited to each round, so that no rate is 0 */

void mf_lns_init(mf_lns *lns, mf_working_copy *copy, uint64_t raster_room)
{
    uint32_t count = copy->problem->agent_count;
    *lns =
        (mf_lns){.copy = copy, .group.copy = copy, .cycle_end = (uint64_t)count * ROUNDS_PER_AGENT};
    lns->raster_room = raster_room;
    lns->failures = MF_NEW(copy->scope, uint32_t, count);
    for (int move = 0; move < MF_LNS_MOVES; move++) {
        lns->records[move] = (mf_lns_record){1, 1};
    }
}

static mf_random *random_of(const mf_lns *lns)
{
    return &lns->copy->search->random;
}

static uint32_t pick_leader(mf_lns *lns)
{
    uint32_t count = lns->copy->problem->agent_count;
    uint32_t leader = 0;
    double best = -1;
    for (uint32_t tries = 0; tries < LEADER_CANDIDATES || (best == 0 && tries < count); tries++) {
        uint32_t agent = mf_random_below(random_of(lns), count);
        double promise = mf_working_copy_delay(lns->copy, agent) / (1.0 + lns->failures[agent]);
        leader = promise > best ? agent : leader;
        best = MF_MAX(best, promise);
        mf_spend(lns->copy->scope, tries % CANDIDATES_PER_WORK == 0);
    }
    return leader;
}

static int pick_move(mf_lns *lns)
{
    if (mf_random_below(random_of(lns), EXPLORE_ODDS) == 0) {
        return (int)mf_random_below(random_of(lns), MF_LNS_MOVES);
    }
    double rates[MF_LNS_MOVES];
    double total = 0;
    for (int move = 0; move < MF_LNS_MOVES; move++) {
        rates[move] = lns->records[move].gain / lns->records[move].work;
        total += rates[move];
    }
    double pick = total * mf_random_fraction(random_of(lns));
    int move = 0;
    for (; move + 1 < MF_LNS_MOVES && pick >= rates[move]; move++) {
        pick -= rates[move];
    }
    return move;
}

/*
 * How much dearer this round's result may be. The first cycle is a plain descent. Each later one
 * lasts as long as all before it, and cools from about the mean delay down to 0.
 */
static int64_t pick_tolerance(mf_lns *lns)
{
    const mf_working_copy *copy = lns->copy;
    uint32_t count = copy->problem->agent_count;
    lns->cycle_end <<= lns->rounds >= lns->cycle_end;
    if (lns->cycle_end == (uint64_t)count * ROUNDS_PER_AGENT) {
        return 0;
    }
    double heat = 2 * (double)(lns->cycle_end - lns->rounds) / (double)lns->cycle_end;
    double mean_delay = (double)(copy->totals.cost - copy->totals.least_cost) / count;
    return (int64_t)(heat * (mean_delay + 1) * mf_random_fraction(random_of(lns)));
}

static mf_query query_within(mf_lns *lns, uint32_t agent, int64_t delay)
{
    mf_query query = mf_working_copy_query(lns->copy, agent);
    int64_t max_cost = lns->copy->problem->least_costs[agent] + delay;
    query.focal.max_cost = (uint32_t)MF_MIN(max_cost, (int64_t)MAPF_MAX_TIME);
    query.patience = PATIENCE;
    query.vary = true;
    return query;
}

/*
 * Replans the members from `first` on, within `allowance` steps of delay in all, and returns what
 * is left of it or FAILED. Most of the old delay of those still to come is set aside for them: they
 * will need it, and a round that is doomed is then given up early.
 */
static int64_t replan(mf_lns *lns, size_t first, int64_t allowance)
{
    mf_working_copy *copy = lns->copy;
    const mf_numbers *agents = &lns->group.agents;
    int64_t to_come = 0;
    for (size_t i = first; i < agents->count; i++) {
        to_come += mf_working_copy_delay(copy, agents->items[i]);
    }
    for (size_t i = first; i < agents->count; i++) {
        uint32_t agent = agents->items[i];
        to_come -= mf_working_copy_delay(copy, agent);
        int64_t set_aside = to_come * 3 / 4;
        mf_query query = query_within(lns, agent, MF_MAX(allowance - set_aside, 0));
        mf_path path = mf_search_run(copy->search, &query).path;
        if (!path.steps) {
            return FAILED;
        }
        allowance -= path.cost - copy->problem->least_costs[agent];
        mf_working_copy_place(copy, agent, path);
    }
    return allowance;
}

static int64_t reshuffle(mf_lns *lns, size_t size, int64_t tolerance)
{
    mf_numbers *agents = &lns->group.agents;
    mf_group_add_hindrances(&lns->group, size);
    size_t leader_stays_first = mf_random_below(random_of(lns), 2);
    mf_random_shuffle(random_of(lns), agents->items + leader_stays_first,
                      agents->count - leader_stays_first);
    return replan(lns, 0, mf_group_lift(&lns->group) + tolerance);
}

/* Gives the leader a cheaper path with the fewest collisions, and replans those in its way. */
static int64_t push_through(mf_lns *lns, uint32_t leader, int64_t tolerance)
{
    mf_working_copy *copy = lns->copy;
    mf_working_copy_lift(copy, leader);
    mf_query query = query_within(
        lns, leader, mf_random_below(random_of(lns), mf_working_copy_delay(copy, leader)));
    query.may_collide = true;
    mf_path path = mf_search_run(copy->search, &query).path;
    mf_group_add_blockers(&lns->group, leader, path, SIZE_MAX);
    int64_t allowance =
        mf_group_lift(&lns->group) - (path.cost - copy->problem->least_costs[leader]);
    mf_working_copy_place(copy, leader, path);
    return replan(lns, 1, allowance + tolerance);
}

static void learn(mf_lns *lns, uint32_t leader, int move, int64_t gain, uint64_t work)
{
    lns->failures[leader] = gain > 0 ? lns->failures[leader] / 2 : lns->failures[leader] + 1;
    mf_lns_record *record = &lns->records[move];
    record->gain = record->gain * memory + (double)MF_MAX(gain, 0) + least_gain;
    record->work = record->work * memory + (double)work;
    lns->work += work;
}

static void run_round(mf_lns *lns)
{
    mf_working_copy *copy = lns->copy;
    uint64_t work_before = copy->scope->work;
    uint64_t searches_before = copy->search->counts.searches;
    mf_working_copy_catch_up(copy);
    uint32_t leader = pick_leader(lns);
    int move = pick_move(lns);
    int64_t tolerance = pick_tolerance(lns);
    mf_group_reset(&lns->group, leader);
    int64_t spare = move == PUSH_THROUGH ? push_through(lns, leader, tolerance)
                                         : reshuffle(lns, (size_t)1 << move, tolerance);
    bool kept = spare >= 0 && mf_working_copy_commit(copy);
    mf_working_copy_undo(copy);
    lns->searches += copy->search->counts.searches - searches_before;
    learn(lns, leader, move, kept ? spare - tolerance : 0, copy->scope->work - work_before);
}

/* A quick solve is spared the raster, and so is a floor so open that A* goes straight through. */
static void consider_raster(mf_lns *lns)
{
    mf_working_copy *copy = lns->copy;
    const mf_problem *problem = copy->problem;
    uint32_t makespan = 0;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        makespan = MF_MAX(makespan, copy->base[agent]->cost);
    }
    uint64_t bytes = mf_raster_bytes(problem, mf_annealer_horizon(makespan));
    uint64_t raster_work =
        mf_wavefront_usual_work(problem, copy->totals.cost / MF_MAX(problem->agent_count, 1));
    bool pays =
        lns->work >= bytes / MF_RASTER_BYTES_PER_WORK && lns->work >= lns->searches * raster_work;
    if (bytes <= lns->raster_room && (pays || copy->twin)) {
        lns->annealer = mf_annealer_create(copy, makespan);
    }
    lns->next_look = 2 * lns->work + problem->agent_count;
}

void mf_lns_step(mf_lns *lns)
{
    if (lns->annealer) {
        mf_annealer_step(lns->annealer);
    } else {
        run_round(lns);
    }
    lns->rounds++;
    if (!lns->annealer && lns->work >= lns->next_look && mf_raster_suits(lns->copy->problem)) {
        consider_raster(lns);
    }
}
