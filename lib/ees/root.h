/* Building the root of the constraint tree. */
#ifndef MF_ROOT_H
#define MF_ROOT_H

#include "ees/ees.h"

/* Plants the root, and fills it with the warm paths that keep it locally bounded. */
void mf_root_begin(mf_ees *ees);

bool mf_root_is_whole(const mf_ees *ees);

/* Plans the next agent. False if it has no path. */
bool mf_root_extend(mf_ees *ees);

#endif
