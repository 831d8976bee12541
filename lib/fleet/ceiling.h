/* What the errands that were done would have taken each robot alone. */
#ifndef MF_CEILING_H
#define MF_CEILING_H

#include "fleet/state.h"

/* Notes a robot's first errand, which is done. If too many wait, it stands in for the last too. */
void mf_ceiling_note(mf_ceiling *ceiling, const mf_member *member);

void mf_ceiling_measure(mapf_fleet *fleet, mf_allowance *allowance, uint32_t share);

#endif
