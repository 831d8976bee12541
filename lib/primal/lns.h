/*
 * Large neighbourhood search (Li et al., IJCAI 2021): replan a delayed agent together with a few
 * that hinder it, and keep the result unless it costs more.
 */
#ifndef MF_LNS_H
#define MF_LNS_H

#include "primal/draft.h"

enum { MF_LNS_MOVES = 6 };

/* What a kind of move has lately gained, and cost. */
typedef struct mf_lns_record {
    double gain;
    double work;
} mf_lns_record;

typedef struct mf_lns {
    mf_draft *draft;
    mf_numbers group;
    mf_numbers walk;
    uint32_t *failures; /* by agent: rounds since one that it led gained */
    mf_lns_record records[MF_LNS_MOVES];
    uint64_t rounds;
} mf_lns;

void mf_lns_init(mf_lns *lns, mf_draft *draft);

/* One round. Every agent must have a path in the ledger. */
void mf_lns_step(mf_lns *lns);

#endif
