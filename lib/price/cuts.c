#include "price/cuts.h"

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

MF_INLINE int32_t use_of_cut(const mf_row_picker *picker, const mf_passage *passage,
                             int32_t passing, int32_t end)
{
    const mf_master *master = picker->master;
    uint32_t deadline = (uint32_t)end - 1 + picker->cliques->problem->margin;
    return MF_MIN(passing, master->capacity) +
           mf_mix_weight_done_by(&master->mixes[passage->parker], deadline);
}

/* A quick test, on all that passes at any time and all that parks by the last. */
static bool may_be_broken(const mf_row_picker *picker, const mf_passage *passage,
                          const int32_t *hopes)
{
    int32_t latest = 0;
    for (int i = 0; i < MF_MAX_COLUMNS; i++) {
        latest = MF_MAX(latest, passage->ends[i]);
    }
    return use_of_cut(picker, passage, weight_passing_until(passage, hopes, 1), latest) >
           picker->master->capacity;
}

static void cut_goal(mf_row_picker *picker, uint32_t visitor, const mf_passage *passage,
                     const int32_t *hopes)
{
    const mf_master *master = picker->master;
    int32_t best_use = master->capacity;
    int32_t best_end = 0;
    for (int i = 0; i < MF_MAX_COLUMNS; i++) {
        int32_t end = passage->ends[i];
        if (end > 0) {
            int32_t use =
                use_of_cut(picker, passage, weight_passing_until(passage, hopes, end), end);
            best_end = use > best_use ? end : best_end;
            best_use = MF_MAX(best_use, use);
        }
    }
    mf_spend(master->scope, 2);
    if (best_end > 0) {
        mf_clique cut = {MF_CLIQUE_GOAL, passage->parker, (uint32_t)best_end - 1, visitor};
        uint32_t number = mf_clique_number(picker->cliques, cut);
        MF_PUSH(master->scope, picker->cuts, number);
    }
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
        if (may_be_broken(picker, &picker->passages.items[i], hopes)) {
            cut_goal(picker, visitor, &picker->passages.items[i], hopes);
        }
        mf_spend(picker->master->scope, 1);
    }
}
