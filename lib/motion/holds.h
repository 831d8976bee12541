/* What a robot holds along a path, and when. */
#ifndef MF_HOLDS_H
#define MF_HOLDS_H

#include "motion/motion.h"

/* A robot is listed on `vertices[i]` at the step `first + i`, and is there through `last`. */
typedef struct mf_track_view {
    const mapf_vertex *vertices;
    uint32_t length;
    uint32_t first;
    uint32_t last;
} mf_track_view;

/* One thread's working memory. */
typedef struct mf_holds {
    mf_scope *scope;
    const mapf_graph *graph;
    uint32_t *latest; /* by place: where its latest hold is in the list, if it has one */
    MF_ARRAY(mf_hold) list;
} mf_holds;

void mf_holds_init(mf_holds *holds, mf_scope *scope, const mf_motion *motion);

/*
 * Lists the holds of a track that keeps to the edges and their steps. Those of one place are in
 * order, with a gap between them. They are valid until the next call.
 */
mf_hold_span mf_holds_of(mf_holds *holds, const mf_body *body, mf_track_view track);

#endif
