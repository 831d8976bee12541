/* The successors of a label, and the search's inner loop. */
#ifndef MF_EXPAND_H
#define MF_EXPAND_H

#include "lowlevel/search.h"

/* Generates the labels for being on the start at step 0. */
void mf_expand_start(mf_search *search);

/* Expands the top of FOCAL until that is a path's end, and returns it; 0 if OPEN runs empty. */
uint32_t mf_expand_until_finished(mf_search *search);

/* The same two for a problem with `motion`. The query's target must be the goal. */
void mf_expand_motion_start(mf_search *search);
uint32_t mf_expand_motion_until_finished(mf_search *search);

#endif
