/* Discs, twice over: whether they do overlap, and the stricter rule that a bound is for. */
#ifndef ORACLE_DISCS_H
#define ORACLE_DISCS_H

#include "oracle/stance.h"

/* By sampling: at this step, and all through the step before if `both_were_there`. */
bool discs_overlap(const puzzle *problem, stance one, stance two, bool both_were_there);

/*
 * Two robots may not at once:
 * - hold two vertices that are too close;
 * - hold a vertex, and drive past it on an edge whose ends are both clear of it;
 * - drive on two edges that cross, where all that comes near an edge between levels crosses it;
 * - with following, make the last step of one edge and the first of another, if those collide.
 */
bool discs_break_rule(const puzzle *problem, stance one, stance two);

#endif
