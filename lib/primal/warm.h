/* Starting from the host's earlier plan. Nothing is taken on trust but the solver's own seal. */
#ifndef MF_WARM_H
#define MF_WARM_H

#include "primal/working_copy.h"

/*
 * By agent: the rest of its old path if that would be legal with no other agent about, or else no
 * path. NULL without a warm start.
 */
const mf_path *mf_warm_paths(mf_search *search);

/* Commits as many of `paths` as fit together, and returns how many. `copy` must be empty. */
uint32_t mf_warm_adopt(mf_working_copy *copy, const mf_path *paths);

#endif
