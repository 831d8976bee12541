/* One robot's way as keyframes, between which it moves and turns at an even speed. */
#ifndef MAPF_COMMAND_RENDER_TRACK_H
#define MAPF_COMMAND_RENDER_TRACK_H

#include "render.h"

#include <mapf/timeline.h>

typedef struct keyframe {
    uint32_t step;
    mapf_action_kind kind; /* what the robot did since the keyframe before */
    run_pose pose;         /* with no heading if that is not worth showing */
} keyframe;

typedef struct track {
    const keyframe *frames; /* the first is at step 0, and their steps rise */
    size_t count;
} track;

typedef struct tracker {
    const render_input *input;
    mapf_timeline *timeline; /* NULL for a run, or if some robot could not follow its path */
    keyframe *frames;
} tracker;

/* Free it whether or not this works. */
mapf_status tracker_init(tracker *self, const render_input *input, mapf_error *error);
void tracker_free(tracker *self);

/* The track lasts until the next call. */
track tracker_follow(const tracker *self, size_t agent);

#endif
