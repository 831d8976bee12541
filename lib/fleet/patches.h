/* Pushing on several threads: each has a patch of the floor, and the robots that stay within it. */
#ifndef MF_PATCHES_H
#define MF_PATCHES_H

#include "fleet/state.h"

/* Pushes by gain until the allowance is spent. It reorders `robots`. */
void mf_push_in_patches(mapf_fleet *fleet, uint16_t *robots, uint32_t count,
                        mf_allowance *allowance);

#endif
