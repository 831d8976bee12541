/*
 * A true plan, from one in which robots follow closely, take a step for any move and none for turns
 * and stops, but never rotate round a cycle. They pass each place in the same order as before, each
 * as early as the rules allow.
 */
#ifndef MF_SPACING_H
#define MF_SPACING_H

#include "lowlevel/problem.h"

/* Whether none of them begins or ends at some step, so that a plan may be given any timing. */
bool mf_closures_are_lasting(const mapf_instance *instance);

/*
 * Whether plans are to be made this way: the robots are real or may not follow, and no closure
 * depends on the time. Nor may a reserved robot hold a zone, or floor.
 */
bool mf_spacing_suits(const mf_problem *problem);

/*
 * For real robots, `paths` give each of the `places` to one robot at a time. The new paths are one
 * block of the scope. NULL if they would go beyond MAPF_MAX_TIME.
 */
mf_path *mf_space_out(mf_scope *scope, const mf_problem *problem, const mf_motion *places,
                      const mf_path *paths);

#endif
