/*
 * What one agent may not do: the instance's closures, and on top of them the constraints of the
 * search at hand. Most vertices have no ban, and cost one look-up.
 */
#ifndef MF_BANS_H
#define MF_BANS_H

#include "base/array.h"
#include "lowlevel/problem.h"

/*
 * No holding `vertex`, which may be any place, at the steps `first` to `last`. Or no coming to hold
 * it then from `from`, which is at the step after leaving.
 */
typedef struct mf_ban {
    mapf_vertex vertex;
    mapf_vertex from; /* MAPF_NO_VERTEX for the vertex itself */
    uint32_t first;
    uint32_t last; /* may be MF_NEVER */
    uint32_t next; /* the vertex's next ban, or 0 */
} mf_ban;

typedef struct mf_bans {
    mf_scope *scope;
    const mf_problem *problem;
    mf_holds holds;         /* if they are wide */
    uint32_t *newest;       /* by place; 0 for none */
    MF_ARRAY(mf_ban) stack; /* item 0 is unused */
    size_t closure_count;   /* the items that mf_bans_reset() keeps */
    uint32_t settled;       /* from this step on, the closures no longer change */
} mf_bans;

void mf_bans_init(mf_bans *bans, mf_scope *scope, const mf_problem *problem);

/* Leaves the closures alone in force. */
void mf_bans_reset(mf_bans *bans);

void mf_bans_add(mf_bans *bans, mapf_vertex from, mapf_vertex vertex, uint32_t first,
                 uint32_t last);

/*
 * The first step from `time` on at which one may arrive at `vertex` from `from`, which is `vertex`
 * itself for a wait. Above MF_NEVER if there is none.
 */
uint32_t mf_bans_next_arrival(const mf_bans *bans, mapf_vertex from, mapf_vertex vertex,
                              uint32_t time);

/* The first step from `time` on at which one may hold `place`, and for `more` steps after. */
uint32_t mf_bans_next_hold(const mf_bans *bans, mf_place place, uint32_t time, uint32_t more);

/* The last step through which one may stay on `vertex`, being there at `time`. */
uint32_t mf_bans_stay_limit(const mf_bans *bans, mapf_vertex vertex, uint32_t time);

/* The first step from which one may stay on `vertex` for good. Above MF_NEVER if there is none. */
uint32_t mf_bans_parking_time(const mf_bans *bans, mapf_vertex vertex);

/* The same for all of `places`. */
uint32_t mf_bans_parking_time_on(const mf_bans *bans, mf_place_span places);

/* Bans what would collide with an agent that parks at the end of `path`, but for the margin. */
void mf_bans_add_path(mf_bans *bans, uint32_t agent, mf_path path);

/* Whether `path` breaks no ban, counting its stay on its last vertex if it `parks`. */
bool mf_bans_allow_path(mf_bans *bans, uint32_t agent, mf_path path, bool parks);

static inline bool mf_bans_touch(const mf_bans *bans, mapf_vertex vertex)
{
    return bans->newest[vertex] != 0;
}

static inline bool mf_bans_allow(const mf_bans *bans, mapf_vertex from, mapf_vertex vertex,
                                 uint32_t time)
{
    return !mf_bans_touch(bans, vertex) || mf_bans_next_arrival(bans, from, vertex, time) == time;
}

#endif
