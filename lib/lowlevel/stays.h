/* Who is on one vertex, and when: a short sorted list. */
#ifndef MF_STAYS_H
#define MF_STAYS_H

#include "base/pool.h"
#include "lowlevel/problem.h"

/* The steps at which another agent on the vertex would collide: the margin is included. */
typedef struct mf_stay {
    uint32_t first;
    uint32_t last;  /* MF_NEVER for a parked agent */
    uint32_t reach; /* the greatest `last` so far: unlike `last`, it is sorted when stays overlap */
    uint32_t agent;
} mf_stay;

/* Sorted by `first`. After the last stay comes one that begins after MF_NEVER. */
typedef struct mf_stays {
    mf_stay *items;
    uint32_t count;
    uint32_t capacity;
} mf_stays;

/* An empty list, which may be copied any number of times. */
mf_stays mf_stays_empty(mf_pool *pool);

void mf_stays_insert(mf_stays *stays, mf_pool *pool, mf_stay stay);

/* Takes out a stay that was inserted. */
void mf_stays_erase(mf_stays *stays, mf_stay stay);

/* The first stay that lasts until `time` or later. There always is one. */
const mf_stay *mf_stays_from(const mf_stays *stays, uint32_t time);

#endif
