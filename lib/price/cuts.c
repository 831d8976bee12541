#include "price/cuts.h"

/* The clique with the most use so far. */
typedef struct candidate {
    mf_clique clique;
    int32_t use;
} candidate;

static void consider(candidate *best, mf_clique clique, int32_t use)
{
    if (use > best->use) {
        *best = (candidate){clique, use};
    }
}

static void ask_if_broken(mf_row_picker *picker, candidate best)
{
    if (best.use > picker->master->capacity) {
        uint32_t number = mf_clique_number(picker->cliques, best.clique);
        MF_PUSH(picker->master->scope, picker->cuts, number);
    }
}

static int32_t hoped_weight(const mf_master *master, const mf_column *column)
{
    return mf_column_is_new(column) ? master->capacity / MF_NEW_CUT_WEIGHT : column->weight;
}

/* Returns false if a column before `first` passes this goal too, and so has seen to it. */
static bool find_last_visits(const mf_mix *mix, uint32_t first, uint32_t parker, int64_t *times)
{
    for (uint32_t i = 0; i < mix->count; i++) {
        times[i] = mf_column_last_visit(&mix->columns[i], parker);
        if (i < first && times[i] >= 0) {
            return false;
        }
    }
    return true;
}

static void cut_goal(mf_row_picker *picker, uint32_t visitor, uint32_t parker, const int64_t *times)
{
    const mf_master *master = picker->master;
    const mf_mix *mix = &master->mixes[visitor];
    candidate best = {0};
    for (uint32_t i = 0; i < mix->count; i++) {
        if (times[i] < 0) {
            continue;
        }
        uint32_t time = (uint32_t)times[i];
        uint32_t deadline = time + picker->cliques->problem->margin;
        int32_t passing = 0;
        for (uint32_t k = 0; k < mix->count; k++) {
            passing += times[k] >= time ? hoped_weight(master, &mix->columns[k]) : 0;
        }
        consider(&best, (mf_clique){MF_CLIQUE_GOAL, parker, deadline, visitor, time},
                 MF_MIN(passing, master->capacity) +
                     mf_mix_weight_done_by(&master->mixes[parker], deadline));
        mf_spend(master->scope, 1);
    }
    ask_if_broken(picker, best);
}

void mf_cut_goals(mf_row_picker *picker, uint32_t visitor)
{
    const mf_mix *mix = &picker->master->mixes[visitor];
    for (uint32_t i = 0; i < mix->count; i++) {
        const mf_column *column = &mix->columns[i];
        for (size_t k = 0; k < column->visits.count; k++) {
            int64_t times[MF_MAX_COLUMNS] = {0};
            if (find_last_visits(mix, i, column->visits.items[k].parker, times)) {
                cut_goal(picker, visitor, column->visits.items[k].parker, times);
            }
            mf_spend(picker->master->scope, 1 + column->visits.count / 32);
        }
    }
}

void mf_cut_pair(mf_row_picker *picker, mf_pair_cost pair)
{
    const mf_mix *one = &picker->master->mixes[pair.agents[0]];
    const mf_mix *two = &picker->master->mixes[pair.agents[1]];
    candidate best = {0};
    for (uint32_t i = 0; i < one->count; i++) {
        uint32_t time = one->columns[i].finish;
        if (time < pair.cost) {
            uint32_t other_time = pair.cost - 1 - time;
            consider(&best,
                     (mf_clique){MF_CLIQUE_PAIR, pair.agents[0], time, pair.agents[1], other_time},
                     mf_mix_weight_done_by(one, time) + mf_mix_weight_done_by(two, other_time));
        }
    }
    mf_spend(picker->master->scope, one->count);
    ask_if_broken(picker, best);
}
