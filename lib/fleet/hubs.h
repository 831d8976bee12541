/* Hubs: vertices spread over the floor, each of which stands in for the goals round it. */
#ifndef MF_HUBS_H
#define MF_HUBS_H

#include "fleet/floor.h"

typedef struct mf_hub {
    mapf_vertex vertex; /* the nearest hub */
    uint32_t hops;      /* from there */
} mf_hub;

/* Returns each vertex's hub, with one for about `spacing` of them. NULL if memory is refused. */
mf_hub *mf_choose_hubs(const mapf_allocator *allocator, const mf_floor *floor, uint32_t spacing);

#endif
