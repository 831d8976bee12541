/* A* for one robot's cheapest moves in the window that run into at most one other robot. */
#ifndef MF_FLEET_SEARCH_H
#define MF_FLEET_SEARCH_H

#include "base/random.h"
#include "fleet/window.h"

enum { MF_WINDOW_NODES = 4096, MF_WINDOW_BUCKETS = 4096, MF_WINDOW_SEEN = 1024 };

/* The keys from `first` that one thread has to itself. */
typedef struct mf_patch {
    uint32_t first;
    uint32_t count;
} mf_patch;

typedef struct mf_window_query {
    uint32_t robot; /* it must be out of the table */
    uint32_t most;  /* regret */
    uint32_t fine;  /* for running into a robot of its own weight */
    bool may_meet;
} mf_window_query;

typedef struct mf_window_node {
    uint32_t pose;
    uint32_t move;
    uint32_t regret;
    uint16_t value; /* of its pose, in the field of its parent's leg */
    uint16_t parent;
    uint16_t next; /* in its bucket, or 0 */
    uint16_t met;  /* a robot, or MF_NOBODY */
    uint8_t beat;  /* at which the move is over */
    uint8_t leg;
} mf_window_node;

/* The beats and legs at which a pose was expanded. Poses that share an entry forget each other. */
typedef struct mf_window_seen {
    uint64_t tag;
    uint64_t states;
} mf_window_seen;

/* One thread's working memory. Zero it, and set the first three. */
typedef struct mf_window_search {
    const mf_window *window;
    mf_patch patch;
    mf_random random;
    uint64_t count; /* of searches */
    uint64_t work;

    /* What the last one found. */
    uint32_t met;
    uint32_t met_at;

    uint64_t words[MF_WINDOW_BUCKETS / 64]; /* a bit for each bucket that is not empty */
    uint16_t heads[MF_WINDOW_BUCKETS];
    mf_window_seen seen[MF_WINDOW_SEEN];
    mf_window_node nodes[MF_WINDOW_NODES];
} mf_window_search;

/* On success it overwrites the robot's moves and regret, but leaves the table alone. */
bool mf_window_search_run(mf_window_search *search, const mf_window_query *query);

#endif
