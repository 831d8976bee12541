/* An order of the vertices in which any run of them lies close together on the floor. */
#ifndef MF_CURVE_H
#define MF_CURVE_H

#include "base/scope.h"
#include "model/graph.h"

/* Returns the vertices along a Hilbert curve, or breadth first if they have no positions. */
mapf_vertex *mf_curve_order(mf_scope *scope, const mapf_graph *graph);

#endif
