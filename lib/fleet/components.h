/* The strongly connected components of the edges that one type may take. */
#ifndef MF_COMPONENTS_H
#define MF_COMPONENTS_H

#include "motion/motion.h"

/* Returns a label for each vertex. A robot that drives to another label can never come back. */
uint32_t *mf_strong_components(mf_scope *scope, const mapf_graph *graph, const mf_kinematics *kind);

#endif
