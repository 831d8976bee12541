/* The validator's view of robots that hold more than a vertex: where each is, and when. */
#ifndef MF_TRACKS_H
#define MF_TRACKS_H

#include "model/itinerary.h"

/* A robot's visits are consecutive. Its last one's departure is its last step on the graph. */
typedef struct mf_track {
    size_t first_visit;
    size_t visit_count;
    double radius;
} mf_track;

/* The agents' tracks come first, then those of the reserved robots. */
typedef struct mf_tracks {
    mf_scope *scope;
    const mapf_instance *instance;
    MF_ARRAY(mf_track) robots;
    MF_ARRAY(mf_visit) visits;
} mf_tracks;

typedef enum mf_clash_kind {
    MF_NO_CLASH,
    MF_CLASH_VERTEX,
    MF_CLASH_ZONE,
    MF_CLASH_EDGE, /* always with a closure */
    MF_CLASH_DISCS
} mf_clash_kind;

/* The earliest fault that a check found. */
typedef struct mf_clash {
    mf_clash_kind kind;
    uint32_t agent;
    uint32_t other; /* a later track, or MF_NO_AGENT for a closure */
    uint32_t
        where; /* a zone, or else a vertex: for discs and edges, the last that `agent` was on */
    uint32_t step;
    bool follows; /* they are one step apart */
} mf_clash;

/* Two robots that hold one vertex or zone; or, `with_closures`, an agent and a closure. */
mf_clash mf_find_shared_hold(const mf_tracks *tracks, bool with_closures);

/* Two discs that overlap at a step, or between it and the next. */
mf_clash mf_find_overlap(const mf_tracks *tracks);

#endif
