/* The paths that each agent mixes: the columns of the linear program. */
#ifndef MF_COLUMNS_H
#define MF_COLUMNS_H

#include "price/cliques.h"
#include "price/tuning.h"

/* A column's last step on the goal of another agent. */
typedef struct mf_goal_visit {
    uint32_t parker;
    uint32_t time;
} mf_goal_visit;

typedef MF_ARRAY(mf_goal_visit) mf_goal_visits;

/* A path as a sweep finds it, before its cliques are numbered. */
typedef struct mf_trail {
    uint32_t finish;
    mf_clique_list claims;
    mf_goal_visits visits;
} mf_trail;

typedef struct mf_column {
    uint32_t finish;
    int32_t weight;    /* an agent's weights add up to the master's `capacity` */
    uint32_t idle;     /* rounds since it was found, or last had weight */
    mf_numbers claims; /* the cliques of places and edges that it is in until it finishes */
    mf_goal_visits visits;
    mf_numbers rows; /* all that it is in, of the master's */
} mf_column;

/* A mix's finishes and weights side by side, so that a sum over them is a few vectors. */
typedef struct mf_finishes {
    int32_t times[MF_MAX_COLUMNS];
    int32_t weights[MF_MAX_COLUMNS];
} mf_finishes;

typedef struct mf_mix {
    uint32_t count;
    mf_finishes finishes;              /* as they were when it was last pruned */
    mf_column columns[MF_MAX_COLUMNS]; /* those past `count` keep their arrays for the next */
} mf_mix;

/* Returns an empty column. If the mix is full, its lightest one gives way. */
mf_column *mf_mix_add(mf_mix *mix);

/* Ages the columns that have no weight, and drops those that have long had none. */
void mf_mix_prune(mf_mix *mix);

/* It has no weight yet, but is about to get some. */
static inline bool mf_column_is_new(const mf_column *column)
{
    return column->weight == 0 && column->idle <= 1;
}

/* The weight of the columns that were done by `time` when it was last pruned. */
static inline int32_t mf_mix_weight_done_by(const mf_mix *mix, uint32_t time)
{
    int32_t weight = 0;
    MF_VECTOR_LOOP
    for (int i = 0; i < MF_MAX_COLUMNS; i++) {
        weight += mix->finishes.weights[i] & -(mix->finishes.times[i] <= (int32_t)time);
    }
    return weight;
}

/* The memory of its arrays; the same on every machine. */
uint64_t mf_mix_bytes(const mf_mix *mix);

void mf_column_fill(mf_column *column, mf_cliques *cliques, const mf_trail *trail);

/* The last step on the goal of `parker`, or -1. */
static inline int64_t mf_last_visit(const mf_goal_visits *visits, uint32_t parker)
{
    for (size_t i = 0; i < visits->count; i++) {
        if (visits->items[i].parker == parker) {
            return visits->items[i].time;
        }
    }
    return -1;
}

#endif
