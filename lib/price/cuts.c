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

static mf_passage *passage_for(mf_row_picker *picker, uint32_t parker)
{
    uint32_t *index = &picker->passage_of[parker];
    if (*index >= picker->passages.count || picker->passages.items[*index].parker != parker) {
        *index = (uint32_t)picker->passages.count;
        MF_PUSH(picker->master->scope, picker->passages, (mf_passage){.parker = parker});
    }
    return &picker->passages.items[*index];
}

MF_INLINE int32_t weight_passing_until(const mf_passage *passage, const int32_t *hopes, int32_t end)
{
    int32_t weight = 0;
    MF_VECTOR_LOOP
    for (int i = 0; i < MF_MAX_COLUMNS; i++) {
        weight += hopes[i] & -(passage->ends[i] >= end);
    }
    return weight;
}

static void cut_goal(mf_row_picker *picker, uint32_t visitor, const mf_passage *passage,
                     const int32_t *hopes)
{
    const mf_master *master = picker->master;
    const mf_mix *parked = &master->mixes[passage->parker];
    uint32_t margin = picker->cliques->problem->margin;
    int32_t latest = 0;
    for (int i = 0; i < MF_MAX_COLUMNS; i++) {
        latest = MF_MAX(latest, passage->ends[i]);
    }
    int32_t most_use = MF_MIN(weight_passing_until(passage, hopes, 1), master->capacity) +
                       mf_mix_weight_done_by(parked, (uint32_t)latest - 1 + margin);
    candidate best = {0};
    for (int i = 0; i < MF_MAX_COLUMNS && most_use > master->capacity; i++) {
        if (passage->ends[i] > 0) {
            uint32_t time = (uint32_t)passage->ends[i] - 1;
            int32_t passing = weight_passing_until(passage, hopes, passage->ends[i]);
            consider(
                &best, (mf_clique){MF_CLIQUE_GOAL, passage->parker, time + margin, visitor, time},
                MF_MIN(passing, master->capacity) + mf_mix_weight_done_by(parked, time + margin));
        }
    }
    mf_spend(master->scope, best.use > 0 ? 3 : 1);
    ask_if_broken(picker, best);
}

void mf_cut_goals(mf_row_picker *picker, uint32_t visitor)
{
    const mf_mix *mix = &picker->master->mixes[visitor];
    int32_t hopes[MF_MAX_COLUMNS] = {0};
    picker->passages.count = 0;
    for (uint32_t i = 0; i < mix->count; i++) {
        const mf_column *column = &mix->columns[i];
        hopes[i] = hoped_weight(picker->master, column);
        for (size_t k = 0; k < column->visits.count; k++) {
            mf_goal_visit visit = column->visits.items[k];
            passage_for(picker, visit.parker)->ends[i] = (int32_t)visit.time + 1;
        }
        mf_spend(picker->master->scope, column->visits.count / 16);
    }
    for (size_t i = 0; i < picker->passages.count; i++) {
        cut_goal(picker, visitor, &picker->passages.items[i], hopes);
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
