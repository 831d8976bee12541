/* Every pose that an agent can reach, numbered, and what each costs it alone. */
#ifndef ORACLE_CHART_H
#define ORACLE_CHART_H

#include "oracle/pose.h"

enum {
    MAX_STANCES = 4096,
    MAX_POSES = 1 << 14,
    MAX_ARCS = 8 * MAX_POSES,
    DONE = 0, /* the pose of an agent that has ended its path */
    FIRST_POSE = 1,
    FAR = 1 << 20,
};

/* One step, to the pose `to`. */
typedef struct arc {
    uint16_t stance;
    uint16_t to;
} arc;

typedef struct chart {
    int pose_count;
    pose poses[MAX_POSES];
    uint16_t stance_of[MAX_POSES];
    bool is_done[MAX_POSES];
    int first_arc[MAX_POSES + 1];
    arc arcs[MAX_ARCS];
    int done_from;                         /* the first step at which it may end */
    int alone[MAX_HORIZON + 1][MAX_POSES]; /* the cost to go with no other agent */
} chart;

/* The agents' charts. They number stances alike. */
typedef struct atlas {
    const puzzle *problem;
    int horizon;
    int stance_count;
    stance stances[MAX_STANCES];
    bool allowed[MAX_STANCES][MAX_HORIZON + 1]; /* one step after this one */
    uint8_t *clashes;                           /* by two stances: 0 until it is known */
    chart charts[MAX_AGENTS];
} atlas;

/* Unless `guided`, all costs to go are 0. The puzzle's horizon must be within MAX_HORIZON. */
atlas *atlas_create(const puzzle *problem, bool guided);

void atlas_free(atlas *all);

/* Steps stop counting at the horizon. */
static inline int step_after(const atlas *all, int step)
{
    return step < all->horizon ? step + 1 : step;
}

static inline bool may_end(const chart *own, int at, int step)
{
    return at == DONE || (own->is_done[at] && step >= own->done_from);
}

static inline bool atlas_clash(atlas *all, int one, int two)
{
    uint8_t *known = &all->clashes[one * all->stance_count + two];
    if (*known == 0) {
        *known = stances_clash(all->problem, all->stances[one], all->stances[two], true) ? 2 : 1;
    }
    return *known == 2;
}

#endif
