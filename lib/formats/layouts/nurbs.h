/* The length of a LIF edge's trajectory. */
#ifndef MFF_NURBS_H
#define MFF_NURBS_H

#include "formats/reader.h"

/* If the knots do not fit the points, it warns about `edge` and gives a length that is no less. */
double mff_trajectory_metres(mff_reader *in, const tree_node *trajectory, const char *edge);

#endif
