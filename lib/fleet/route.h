/* Following the fields down to a goal, as a robot alone would. */
#ifndef MF_ROUTE_H
#define MF_ROUTE_H

#include "fleet/atlas.h"

#define MF_NO_MOVE UINT32_MAX

/* The best move that gets nearer to `goal`; MF_NO_MOVE on it, or if no way is known. */
uint32_t mf_route_next(const mf_atlas *atlas, const mf_poses *poses, mapf_vertex goal,
                       uint32_t pose);

#endif
