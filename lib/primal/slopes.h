/*
 * Routes that keep a crowd flowing. Each trip in turn takes its cheapest route, and makes edges
 * dearer for the rest: most of all those that meet it head on, so that lanes form. An agent's
 * *height* on a vertex is its distance to the goal under those tolls.
 */
#ifndef MF_SLOPES_H
#define MF_SLOPES_H

#include "base/buckets.h"
#include "base/random.h"
#include "primal/board.h"
#include "primal/crowd.h"

/* The least toll. */
enum { MF_MOVE_TOLL = 8 };

typedef struct mf_slopes {
    const mf_board *board;
    mf_crowd plain;     /* whose tables stand in if there are no fields */
    uint8_t *tolls;     /* by edge */
    uint8_t *fields;    /* by agent and vertex: the lowest bits of its height. May be NULL. */
    uint32_t *heights;  /* by agent, where it stands. Whoever moves it keeps this up to date. */
    double *remoteness; /* by vertex: its mean height, over the agents */

    /* Only for making it. */
    uint32_t floods;   /* so far */
    uint32_t samples;  /* the agents whose trips set the tolls */
    uint32_t trips;    /* theirs, in all passes */
    mf_numbers routes; /* the edges of those so far */
    size_t lifted;     /* how many of them no longer count */
    uint32_t *flows;   /* by edge */
    uint32_t *loads;   /* by vertex */
    bool *is_goal;
    uint32_t *flooded; /* by vertex: its whole height in the latest flood */
    mf_buckets *queue;
} mf_slopes;

/* Everyone must be on their start. There are fields only if they pay, and fit `max_bytes`. */
void mf_slopes_init(mf_slopes *slopes, const mf_board *board, mf_relaxation relaxed,
                    uint64_t max_bytes);

/* Does a little. It is stuck if the aisles do not take an agent to its goal. */
mf_board_state mf_slopes_step(mf_slopes *slopes);

/* Once it is done: gives these agents new heights, which ignore the lanes and shun other goals. */
void mf_slopes_reroute(const mf_slopes *slopes, mf_random *random, const uint32_t *agents,
                       size_t count);

void mf_slopes_free(mf_slopes *slopes);

/* A height by way of `edge`. No lane makes a robot that is next to its goal go round the block. */
MF_INLINE uint32_t mf_height_by(const uint8_t *tolls, uint32_t edge, uint32_t at_its_end)
{
    return at_its_end == 0 ? MF_MOVE_TOLL : at_its_end + tolls[edge];
}

/* The agent's height on `next`, which is one aisle from a vertex on which that is `here`. */
MF_INLINE uint32_t mf_height_after(const mf_slopes *slopes, uint32_t agent, uint32_t here,
                                   mapf_vertex next)
{
    if (!slopes->fields) {
        const mf_distances *table = mf_crowd_table(&slopes->plain, agent);
        return MF_MOVE_TOLL * mf_crowd_next(table, here / MF_MOVE_TOLL, next);
    }
    size_t index = (size_t)agent * slopes->plain.problem->graph->vertex_count + next;
    uint32_t least = here - INT8_MAX;
    return least + ((slopes->fields[index] - least) & UINT8_MAX);
}

#endif
