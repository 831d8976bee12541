/* Which cliques the master prices in a round, and which columns are in each. */
#ifndef MF_ROWS_H
#define MF_ROWS_H

#include "price/master.h"

#define MF_NO_ROW UINT32_MAX

/* An agent is in `row` if it is done by `time`, or is on the goal of `parker` then or later. */
typedef struct mf_term {
    uint32_t row;
    uint32_t time;
    uint32_t parker; /* MF_NO_AGENT for the first kind */
} mf_term;

typedef MF_ARRAY(mf_term) mf_terms;

#define MF_RIVALS UINT32_MAX

/* What the columns ask of a clique. */
typedef struct mf_demand {
    uint32_t claimant; /* the only one plus 1, 0 for none, or MF_RIVALS */
    int32_t load;      /* its use, and more for each column that may gain weight */
} mf_demand;

/* When each of an agent's columns is last on the goal of `parker`, plus 1; 0 if it never is. */
typedef struct mf_passage {
    uint32_t parker;
    int32_t ends[MF_MAX_COLUMNS];
} mf_passage;

typedef struct mf_row_picker {
    mf_cliques *cliques;
    mf_master *master;
    mf_terms *terms;               /* by agent: the rows that its claims do not show */
    MF_ARRAY(mf_demand) demands;   /* by clique */
    mf_numbers row_of;             /* by clique, or MF_NO_ROW */
    mf_numbers cuts;               /* cliques to take in the next time, whatever the demand */
    MF_ARRAY(mf_passage) passages; /* of the agent whose cuts are being sought */
    uint32_t *passage_of;          /* by parker; stale unless that passage names it */
    mf_rows old_rows;
    size_t claimed_count; /* the cliques that were in use the last time */
} mf_row_picker;

/* Keeps the rows that have a price, adds the cuts and all that is in demand, and lists them. */
void mf_pick_rows(mf_row_picker *picker);

/* Numbers the cliques afresh, without those that are out of use, if these are most. */
void mf_forget_cliques(mf_row_picker *picker);

uint64_t mf_row_picker_bytes(const mf_row_picker *picker);

#endif
