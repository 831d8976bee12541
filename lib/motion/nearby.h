/* Which vertices and edges lie near each other: a hashed grid over the floor. */
#ifndef MF_NEARBY_H
#define MF_NEARBY_H

#include "base/array.h"
#include "model/graph.h"

/* An edge together with its way back, or a vertex as an edge of no length. */
typedef struct mf_stretch {
    mapf_point points[2];
    mapf_vertex ends[2];
    int32_t levels[2];
    uint32_t edge; /* MF_NO_EDGE for a vertex */
    uint32_t back; /* MF_NO_EDGE if there is none */
} mf_stretch;

typedef struct mf_nearby_entry {
    uint32_t stretch;
    uint32_t next; /* in its bucket, or 0 */
} mf_nearby_entry;

typedef struct mf_nearby {
    mf_scope *scope;
    mf_stretch *stretches; /* the vertices, then the edges that lead their pairs */
    uint32_t count;
    double radius;
    double cell_size;
    uint32_t *buckets; /* `count` of them: each one's newest entry */
    MF_ARRAY(mf_nearby_entry) entries;
    uint32_t *asked_by; /* by stretch: 1 more than the last one that it was found near */
    mf_numbers covered; /* the buckets of the stretch at hand */
    mf_numbers found;
} mf_nearby;

void mf_nearby_init(mf_nearby *index, mf_scope *scope, const mapf_graph *graph, double radius);

void mf_nearby_free(mf_nearby *index);

/* All stretches after `one` that are within twice the radius of it, and some that are not. */
const mf_numbers *mf_nearby_after(mf_nearby *index, uint32_t one);

#endif
