/* The price bound of a solve, wired to the report and to the threads. */
#ifndef MF_PRICING_H
#define MF_PRICING_H

#include "price/prices.h"
#include "solve/prover.h"
#include "solve/shares.h"
#include "solve/workers.h"

/* Set the first two. The rest is made on first use. */
typedef struct mf_pricing {
    mf_prover *prover;
    mf_workers *workers;
    mf_prices *prices;
    uint64_t work;
} mf_pricing;

void mf_pricing_step(mf_pricing *pricing);

/* Its own bound, not rounded up. Before it has one, the agents' costs alone. */
double mf_pricing_level(const mf_pricing *pricing);

/* What more steps may bring, while the best plan has this `cost`. */
mf_price_prospect mf_pricing_prospect(const mf_pricing *pricing, int64_t cost);

uint64_t mf_pricing_bytes(const mf_pricing *pricing);

#endif
