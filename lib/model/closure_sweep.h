/* The closures in force, for the validator as it walks through a plan step by step. */
#ifndef MF_CLOSURE_SWEEP_H
#define MF_CLOSURE_SWEEP_H

#include "model/instance.h"

/* Steps from `first` to `last`, both included. */
typedef struct mf_step_range {
    uint32_t first;
    uint32_t last;
} mf_step_range;

/* Each table holds the number, from 1, of the longest-lasting closure that has begun; else 0. */
typedef struct mf_closure_sweep {
    const mf_closure *closures;
    const mapf_instance *instance;
    uint32_t *order; /* the closures by their first step */
    size_t begun;
    uint32_t *by_vertex; /* NULL if there are no closures */
    uint32_t *by_edge;   /* likewise */
    bool *ever;          /* likewise; by vertex: it or an edge into it is closed at some step */
} mf_closure_sweep;

/* False without memory. Call mf_closure_sweep_free() either way. */
bool mf_closure_sweep_init(mf_closure_sweep *sweep, const mapf_instance *instance);
void mf_closure_sweep_free(mf_closure_sweep *sweep);

/* At least the most bytes that a sweep holds. */
uint64_t mf_closure_sweep_bytes(const mapf_instance *instance);

/* The steps at which no agent may be on the closure's vertex, or arrive along its edge. */
mf_step_range mf_closure_sweep_window(const mf_closure_sweep *sweep, const mf_closure *closure);

/* Puts the next closure in force and returns it, if it begins by `step`; else NULL. */
const mf_closure *mf_closure_sweep_advance(mf_closure_sweep *sweep, uint32_t step);

/* The closure that a table's `entry` stands for, if it still holds at `step`; else NULL. */
static inline const mf_closure *mf_closure_sweep_find(const mf_closure_sweep *sweep, uint32_t entry,
                                                      uint32_t step)
{
    const mf_closure *closure = entry ? &sweep->closures[entry - 1] : NULL;
    return closure && step <= mf_closure_sweep_window(sweep, closure).last ? closure : NULL;
}

#endif
