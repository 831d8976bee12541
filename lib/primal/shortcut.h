/* Finds whom a round on a raster should replan: those in the way of random shortcuts. */
#ifndef MF_SHORTCUT_H
#define MF_SHORTCUT_H

#include "primal/group.h"

/*
 * Lets `agent` leave its path at a random step for a quicker way to its goal, and adds those whom
 * it meets until the group has `size` members. Returns that step.
 */
uint32_t mf_shortcut_add_blockers(mf_group *group, uint32_t agent, size_t size);

#endif
