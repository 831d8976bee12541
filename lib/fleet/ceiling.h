/* What the errands that were done would have taken each robot alone. */
#ifndef MF_CEILING_H
#define MF_CEILING_H

#include "fleet/state.h"

/* Notes a robot's first errand, which is done, unless too many are still to be measured. */
void mf_ceiling_note(mf_ceiling *ceiling, const mf_member *member);

void mf_ceiling_measure(mapf_fleet *fleet, mf_allowance *allowance, uint32_t share);

#endif
