/*
 * A plan for the no-following rule, from one in which robots follow closely but never rotate round
 * a cycle. Robots pass each vertex in the same order as before, each as early as the rule allows.
 */
#ifndef MF_SPACING_H
#define MF_SPACING_H

#include "lowlevel/problem.h"

/* Whether plans may be made this way: the rule is on, and no closure depends on the time. */
bool mf_spacing_suits(const mf_problem *problem);

/* The new paths are one block of the scope. NULL if they would go beyond MAPF_MAX_TIME. */
mf_path *mf_space_out(mf_scope *scope, const mf_problem *problem, const mf_path *paths);

#endif
