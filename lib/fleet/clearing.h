/*
 * Clearing the way for one robot, however far the others must go: motion planning for one pebble
 * among movable obstacles. It works on the script's board, one drive at a time, and adds to it.
 */
#ifndef MF_CLEARING_H
#define MF_CLEARING_H

#include "fleet/state.h"

enum {
    MF_MAX_CLEARING_WORK = 20000, /* half a millisecond */
    MF_MAX_MET = 16
};

/* One try on behalf of a stuck robot. A robot's note is flagged while it may not be moved. */
typedef struct mf_clearing {
    mapf_fleet *fleet;
    mf_rescuer *rescuer;
    uint32_t work;
    uint32_t chain;
    uint64_t arrangement;     /* a hash of where the robots stand */
    uint32_t met[MF_MAX_MET]; /* the stuck robot, and the first that were asked to make way */
    uint32_t met_count;
} mf_clearing;

/* A vertex, or with MAPF_NO_VERTEX the one that is the `rank`th nearest. UINT32_MAX is no rank. */
typedef struct mf_destination {
    mapf_vertex vertex;
    uint32_t rank;
} mf_destination;

mf_rescuer *mf_rescuer_create(mf_scope *scope, const mf_floor *floor);

/* Takes a robot as far as it can get. Returns whether it arrived. */
bool mf_clearing_trip(mf_clearing *c, uint32_t robot, mf_destination end);

/* Takes back all but the script's first `script_count` drives. */
void mf_clearing_undo(mf_clearing *c, uint32_t script_count);

#endif
