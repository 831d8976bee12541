/* The price bound's tuned numbers, each with its unit and its reason. None affects the promise. */
#ifndef MF_PRICE_TUNING_H
#define MF_PRICE_TUNING_H

/* Columns of one agent. A mix in a crowd has about ten. */
enum { MF_MAX_COLUMNS = 24 };

/* Bytes for each step of the agents' costs alone. The first dozen rounds take at least this. */
enum { MF_BYTES_PER_STEP = 512 };

/* What one robot too many adds to a price, in 256ths of a step. */
enum {
    /* In the first round. The first paths all take the same turns, so more would overshoot. */
    MF_FIRST_PENALTY = 2,
    /* Its rise in each round, as the paths spread, and where that ends. */
    MF_PENALTY_RISE = 14,
    MF_LAST_PENALTY = 200,
};

/* The master. */
enum {
    /* Passes over the agents in a round. More would fit the prices to too few columns. */
    MF_MASTER_PASSES = 4,
    /* 256ths of the way to its price that a base goes in a pass. The pace matters little. */
    MF_BASE_PACE = 48,
    /* Newton steps for one shift of weight. The second undoes most of the first's overshoot. */
    MF_NEWTON_STEPS = 2,
    /* 1 over the weight beyond which a column is no more urgent to leave: few shifts move more. */
    MF_AMPLE_WEIGHT = 8,
    /* Rounds that a column is kept with no weight, in case the prices swing back. */
    MF_IDLE_ROUNDS = 1,
};

/* Rows are picked before the weights move, so these say what weight to reckon with. */
enum {
    /* 1 over the weight that a new column may get, for the cliques of single steps and for cuts. */
    MF_NEW_WEIGHT = 4,
    MF_NEW_CUT_WEIGHT = 8,
    /* 1 over the part by which any other column's weight may grow. */
    MF_WEIGHT_GROWTH = 4,
};

/* The search of a group. */
enum {
    /* Agents, for the size of its timetable. Few larger groups are ever solved. */
    MF_USUAL_GROUP = 16,
    /* Nodes. A pair that needs more has a symmetry that no split knows, and goes to joint A*. */
    MF_PAIR_NODES = 40,
    /* Agents that are replanned to spare a merge. A path with more in its way is hopeless. */
    MF_MAX_SHOVED = 6,
};

#endif
