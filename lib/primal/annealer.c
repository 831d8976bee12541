#include "primal/annealer.h"

#include "primal/shortcut.h"

enum {
    MIN_SIZE = 2, /* of a group */
    MAX_SIZE = 16,
    ROUNDS_PER_AGENT = 2,   /* in the first cycle, which is a plain descent */
    LEAD_STEPS = 6,         /* paths are kept until this long before a shortcut begins */
    SET_ASIDE_PERCENT = 90, /* of the old delay of those still to be replanned */
    ROUND_WORK = 2,
    CANDIDATES_PER_WORK = 8,
};

/* Groups grow or shrink until this part of the rounds is kept: they end up small in a crush. */
static const double kept_part = 0.55;
static const double size_step = 0.02;

/* Steps. A cycle cools from this much above the mean delay down to 0. */
static const double least_heat = 2;

/* Rounds for each agent. A cycle that ends this soon gets half that heat: it has no time for more.
 */
static const double short_annealing = 20;

uint32_t mf_annealer_horizon(uint32_t makespan)
{
    return makespan + 3 * MF_MOST_PUT_OFF;
}

mf_annealer *mf_annealer_create(mf_working_copy *plain, uint32_t makespan)
{
    mf_annealer *annealer = MF_NEW(plain->scope, mf_annealer, 1);
    mf_working_copy *copy = mf_working_copy_twin(plain);
    *annealer = (mf_annealer){
        .copy = copy,
        .group.copy = copy,
        .max_cost = makespan + MF_MOST_PUT_OFF,
        .max_size = 2 * MIN_SIZE,
        .cycle_end = (uint64_t)copy->problem->agent_count * ROUNDS_PER_AGENT,
    };
    mf_raster_cover(copy->raster, mf_annealer_horizon(makespan));
    mf_wavefront_init(&annealer->front, copy->raster, &copy->search->random);
    return annealer;
}

static mf_random *random_of(const mf_annealer *annealer)
{
    return &annealer->copy->search->random;
}

/* The more delayed of two. Always to take the worst off would leave most of the plan as it is. */
static uint32_t pick_leader(mf_annealer *annealer)
{
    uint32_t count = annealer->copy->problem->agent_count;
    uint32_t agent = mf_random_below(random_of(annealer), count);
    for (uint32_t tries = 1; tries < count && mf_working_copy_delay(annealer->copy, agent) == 0;
         tries++) {
        agent = mf_random_below(random_of(annealer), count);
        mf_spend(annealer->copy->scope, tries % CANDIDATES_PER_WORK == 0);
    }
    uint32_t rival = mf_random_below(random_of(annealer), count);
    bool is_worse_off =
        mf_working_copy_delay(annealer->copy, rival) > mf_working_copy_delay(annealer->copy, agent);
    return is_worse_off ? rival : agent;
}

/* Nearly exponential, with a mean of 1. A logarithm would differ from machine to machine. */
static double random_excess(mf_random *random)
{
    unsigned halvings = mf_lowest_bit(mf_random_next(random) | UINT64_C(1) << 63);
    return (halvings + mf_random_fraction(random)) * 2 / 3;
}

/* How much dearer this round's result may be. Each cycle lasts half as long as all before it. */
static int64_t pick_tolerance(mf_annealer *annealer)
{
    if (annealer->rounds >= annealer->cycle_end) {
        annealer->cycle_start = annealer->cycle_end;
        annealer->cycle_end += annealer->cycle_end / 2;
    }
    if (annealer->cycle_start == 0) {
        return 0;
    }
    const mf_working_copy *copy = annealer->copy;
    double mean_delay =
        (double)(copy->totals.cost - copy->totals.least_cost) / copy->problem->agent_count;
    double left = (double)(annealer->cycle_end - annealer->rounds) /
                  (double)(annealer->cycle_end - annealer->cycle_start);
    double length = (double)annealer->cycle_end / copy->problem->agent_count;
    double heat = (least_heat + mean_delay) * length / (length + short_annealing);
    return (int64_t)(heat * left * random_excess(random_of(annealer)));
}

/* Fills the group, and returns the step up to which its paths are to be kept. */
static uint32_t gather(mf_annealer *annealer)
{
    mf_group *group = &annealer->group;
    mf_random *random = random_of(annealer);
    size_t size = MIN_SIZE + mf_random_below(random, (size_t)annealer->max_size - MIN_SIZE + 1);
    uint32_t departure = MF_NEVER;
    mf_group_reset(group, pick_leader(annealer));
    for (size_t tries = 0; tries < size && group->agents.count < size; tries++) {
        uint32_t agent = group->agents.items[mf_random_below(random, group->agents.count)];
        uint32_t own = mf_shortcut_add_blockers(group, agent, size);
        departure = MF_MIN(departure, own);
    }
    mf_random_shuffle(random, group->agents.items + 1, group->agents.count - 1);
    /* One step for all, since a path that is lifted is not there to be avoided. */
    uint32_t time = departure - MF_MIN(departure, LEAD_STEPS);
    for (size_t i = 0; i < group->agents.count; i++) {
        time = MF_MIN(time, annealer->copy->base[group->agents.items[i]]->cost);
    }
    return time;
}

/* Replans the group from `time` on, at no more than `tolerance` above its old cost. */
static bool replan(mf_annealer *annealer, uint32_t time, int64_t tolerance)
{
    mf_working_copy *copy = annealer->copy;
    const mf_numbers *agents = &annealer->group.agents;
    mf_path old[MAX_SIZE];
    for (size_t i = 0; i < agents->count; i++) {
        old[i] = mf_working_copy_path(copy, agents->items[i]);
    }
    int64_t to_come = mf_group_lift(&annealer->group);
    int64_t allowance = to_come + tolerance;
    for (size_t i = 0; i < agents->count; i++) {
        uint32_t agent = agents->items[i];
        uint32_t least_cost = copy->problem->least_costs[agent];
        to_come -= mf_working_copy_delay(copy, agent);
        int64_t delay = MF_MAX(allowance - to_come * SET_ASIDE_PERCENT / 100, 0);
        mf_wavefront_query query = {agent, .kept = {old[i].steps, time},
                                    .max_cost =
                                        (uint32_t)MF_MIN(least_cost + delay, annealer->max_cost),
                                    .spared = old + i + 1, .spared_count = agents->count - i - 1};
        mf_path path = mf_wavefront_run(&annealer->front, &query);
        if (!path.steps) {
            return false;
        }
        allowance -= path.cost - least_cost;
        mf_working_copy_place(copy, agent, path);
    }
    return true;
}

void mf_annealer_step(mf_annealer *annealer)
{
    mf_working_copy *copy = annealer->copy;
    mf_working_copy_catch_up(copy);
    uint32_t time = gather(annealer);
    bool kept = replan(annealer, time, pick_tolerance(annealer)) && mf_working_copy_commit(copy);
    mf_working_copy_undo(copy);
    double size = annealer->max_size + size_step * (kept - kept_part);
    annealer->max_size = MF_MIN(MF_MAX(size, MIN_SIZE + 1), MAX_SIZE);
    annealer->rounds++;
    mf_spend(copy->scope, ROUND_WORK + annealer->group.agents.count);
}
