/*
 * The price bound: the Lagrangian relaxation of the linear program behind
 * branch-and-cut-and-price (BCP). Each clique gets a price, and each robot takes its cheapest path
 * alone, paying for its steps and its cliques. A valid plan pays no price twice, so
 *
 *     the sum of the robots' cheapest priced costs - the sum of all prices
 *
 * is at most the optimum, for any prices. A round sweeps every agent with the prices held still,
 * which gives that bound and new columns. Then the master finds the next prices.
 */
#ifndef MF_PRICES_H
#define MF_PRICES_H

#include "price/cuts.h"
#include "price/sweeper.h"

typedef struct mf_prices {
    mf_cliques cliques;
    mf_master master;
    mf_row_picker picker;
    mf_tariff tariff;
    mf_bans *closures;
    mf_sweeper own;
    mf_sweeper *helpers; /* that other threads serve; set these two before the first step */
    uint32_t helper_count;
    uint64_t room;
    uint64_t agent_bytes; /* of the mixes and the terms */
    uint64_t sweep_bytes;

    uint32_t rounds;     /* that are over */
    uint32_t next_agent; /* to be swept; 0 before the prices are held still */
    uint32_t swept_count;
    int64_t sum;         /* of this round's priced costs so far */
    int64_t best;        /* of any round, in prices */
    int64_t lower_bound; /* the same in steps */
    bool is_full;        /* it has outgrown its room, and does no more */
} mf_prices;

/* A step may reset `closures`. `room` is in bytes. */
mf_prices *mf_prices_create(mf_scope *scope, const mf_problem *problem, mf_bans *closures,
                            uint64_t room);

/* Sweeps one agent and hands one to each idle helper, or ends a round. */
void mf_prices_step(mf_prices *prices);

/* Whether the round is only waiting for a helper's last sweep. */
static inline bool mf_prices_are_waiting(const mf_prices *prices)
{
    uint32_t count = prices->master.agent_count;
    return prices->next_agent == count && prices->swept_count < count;
}

/* With less room than this, it would be full before its bound had risen. */
uint64_t mf_prices_least_room(const mf_problem *problem);

/* The memory that it holds; the same on every machine. */
uint64_t mf_prices_bytes(const mf_prices *prices);

#endif
