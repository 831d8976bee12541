/* Which cliques the master prices in a round, and which columns are in each. */
#ifndef MF_ROWS_H
#define MF_ROWS_H

#include "price/master.h"

#define MF_NO_ROW UINT32_MAX

/* An agent is in `row` if it is done by `time`; or if it is on the goal of `parker` then or later.
 */
typedef struct mf_term {
    uint32_t row;
    uint32_t time;
    uint32_t parker; /* MF_NO_AGENT for the first kind */
} mf_term;

typedef MF_ARRAY(mf_term) mf_terms;

/* What the columns ask of a clique. */
typedef struct mf_demand {
    uint32_t row;
    uint32_t claimant; /* the last one plus 1, or 0 */
    int32_t load;      /* its use, and more for each column that may gain weight */
    uint32_t rivals;   /* the claimants after the first */
} mf_demand;

typedef struct mf_row_picker {
    mf_cliques *cliques;
    mf_master *master;
    mf_terms *terms;             /* by agent: the rows that its claims do not show */
    MF_ARRAY(mf_demand) demands; /* by clique */
    mf_numbers cuts;             /* cliques to take in the next time, whatever the demand */
    mf_rows old_rows;
    size_t claimed_count; /* the cliques that were in use the last time */
} mf_row_picker;

/* Keeps the rows that have a price, adds the cuts and all that is in demand, and lists them. */
void mf_pick_rows(mf_row_picker *picker);

/* Numbers the cliques afresh, without those that are out of use, if these are most. */
void mf_forget_cliques(mf_row_picker *picker);

uint64_t mf_row_picker_bytes(const mf_row_picker *picker);

#endif
