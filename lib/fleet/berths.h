/*
 * Taking turns. A *berth* is a dead end, or else a single vertex. Robots that are bound for a dead
 * end, or for a stop that takes time, go in one by one. The rest queue far enough off to leave the
 * way out clear.
 */
#ifndef MF_BERTHS_H
#define MF_BERTHS_H

#include "fleet/state.h"

mf_berth *mf_berths_create(mf_scope *scope, const mapf_graph *graph);

/* Cuts short the first legs of those that must queue. */
void mf_berths_queue(mapf_fleet *fleet);

#endif
