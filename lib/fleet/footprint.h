/* Numbering the keys of a floor, and listing those that each kind holds. */
#ifndef MF_FOOTPRINT_H
#define MF_FOOTPRINT_H

#include "fleet/floor.h"

/* Fills in `key_of`. With following, returns a key for each edge, shared with its opposite. */
uint32_t *mf_number_keys(mf_floor *floor, mf_scope *scope);

/* Fills in the places and their users. */
void mf_list_footprints(const mf_floor *floor, mf_poses *poses, mf_scope *scope);

#endif
