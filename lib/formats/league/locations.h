/* Reading the League's agents and tasks files. */
#ifndef MFF_LEAGUE_LOCATIONS_H
#define MFF_LEAGUE_LOCATIONS_H

#include "formats/problem.h"

/* Reads the file at `list->path`, whose lines may each have up to `most` of the problem's cells. */
mapf_status mff_locations_read(mff_locations *list, const mff_problem *loaded, size_t most,
                               mapf_error *error);

#endif
