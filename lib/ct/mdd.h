/*
 * Multi-valued decision diagrams (Sharon et al., 2013): all of an agent's cheapest paths at once.
 * Only the steps at which they all agree are kept. They rank conflicts, and never affect the bound.
 */
#ifndef MF_MDD_H
#define MF_MDD_H

#include "ct/constraint.h"

typedef struct mf_mdd_state {
    mapf_vertex vertex;
    uint32_t distance;
} mf_mdd_state;

typedef struct mf_mdd_builder {
    mf_constraint_store *store;
    uint32_t *marks; /* by vertex: equal to `mark` if it is in the layer at hand */
    uint32_t mark;
    MF_ARRAY(mf_mdd_state) states;
    mf_numbers layer_starts;
} mf_mdd_builder;

void mf_mdd_builder_init(mf_mdd_builder *builder, mf_constraint_store *store);

/* Whether every cheapest path under `set` is known to be on `vertex` at `time`. */
bool mf_mdd_is_forced(mf_mdd_builder *builder, mf_constraint_set *set, mapf_vertex vertex,
                      uint32_t time);

#endif
