/*
 * Finds prices for the columns at hand, by an augmented Lagrangian. A row's price is its base plus
 * its overuse; agents move weight to their cheapest columns, and the bases follow the prices.
 * Nothing here needs to be right for the bound to hold.
 */
#ifndef MF_MASTER_H
#define MF_MASTER_H

#include "price/columns.h"

/* The master's prices are finer than the tariff's by so many bits. */
enum { MF_FINE_BITS = 8, MF_FINE_STEP = MF_STEP_PRICE << MF_FINE_BITS };

/* No row's base is above this, which is 256 steps. */
enum { MF_MAX_BASE = MF_FINE_STEP << 8 };

/* A clique that the master prices. */
typedef struct mf_row {
    uint32_t clique;
    int32_t base; /* the price that the sweeps charge */
} mf_row;

typedef MF_ARRAY(mf_row) mf_rows;

typedef struct mf_master {
    mf_scope *scope;
    mf_mix *mixes; /* by agent */
    uint32_t agent_count;
    int32_t capacity; /* the weight of one robot, and so the price of one robot too many */
    mf_rows rows;
    MF_ARRAY(int32_t) pressure; /* by row: base + use - capacity; the price, if it is above 0 */
    MF_ARRAY(uint8_t) sides;    /* by row: 0 but while two columns are compared */
    MF_ARRAY(int32_t) moved;    /* the pressures of the rows in which those two differ */
} mf_master;

/* Moves the weights and the bases for a while. */
void mf_master_solve(mf_master *master);

/* Scales the weights to a new capacity. */
void mf_master_set_capacity(mf_master *master, int32_t capacity);

uint64_t mf_master_bytes(const mf_master *master);

#endif
