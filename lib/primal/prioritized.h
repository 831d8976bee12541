/*
 * Prioritized planning (Silver, AIIDE 2005), shortest trip first. An agent that finds no way past
 * the others takes a path with few collisions, and those in its way plan again.
 */
#ifndef MF_PRIORITIZED_H
#define MF_PRIORITIZED_H

#include "primal/wavefront.h"
#include "primal/working_copy.h"

/* A few agents that have displaced each other this often in a row are taken to be in a loop. */
enum { MF_LOOP_STREAK = 64 };

/* Which agent is next. All threads share it. */
typedef struct mf_lineup {
    uint32_t *order;
    uint32_t count;
    atomic_uint next;
    atomic_uint displacements;
    atomic_bool *looping;   /* by agent: it was displaced in a loop */
    atomic_uint loop_steps; /* how long the present loop has lasted beyond that streak */
    atomic_bool is_closed;  /* another planner has taken over */
} mf_lineup;

/* An agent that must plan again, and who took its way, if anyone. */
typedef struct mf_displacement {
    uint32_t agent;
    uint32_t by;
} mf_displacement;

typedef struct mf_prioritized {
    mf_working_copy *copy;
    mf_lineup *lineup;
    mf_millionths w; /* the looser it is, the more hastily paths are found */
    MF_ARRAY(mf_displacement) displaced;
    uint32_t streak; /* its steps since it last had no displaced agent, or many */
    uint8_t *jams;   /* by agent: how often it has planned in a jam */

    uint64_t raster_room; /* in bytes. Set it to let the planner move to a raster. */
    uint64_t search_work; /* of A* so far */
    double usual_work;    /* of one of its recent searches */
    mf_wavefront front;   /* zeroed until it has moved */
    uint32_t max_cost;    /* of a path on the raster */
} mf_prioritized;

/* Lines up the agents that have no path in `copy`. */
void mf_lineup_init(mf_lineup *lineup, const mf_working_copy *copy);

void mf_prioritized_init(mf_prioritized *planner, mf_working_copy *copy, mf_lineup *lineup,
                         mf_millionths w);

/* Plans one agent and commits it. False if this thread has nobody left to plan. */
bool mf_prioritized_step(mf_prioritized *planner);

/* A guess at the finished plan's delay, over the delay that w allows. */
double mf_prioritized_strain(const mf_prioritized *planner);

/* Whether agents displace each other so often that a whole plan is unlikely. */
bool mf_prioritized_is_hopeless(const mf_prioritized *planner);

#endif
