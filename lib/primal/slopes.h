/*
 * Each agent's way through the traffic. Its *height* on a vertex is its distance to the goal under
 * the tolls (congestion.h) as they were when it was last routed. Agents are routed a batch at a
 * time, round and round for as long as they move.
 */
#ifndef MF_SLOPES_H
#define MF_SLOPES_H

#include "primal/congestion.h"
#include "primal/crowd.h"

typedef struct mf_slope_row mf_slope_row;

typedef struct mf_slopes {
    mf_board *board;
    mf_congestion traffic;
    mf_crowd plain;    /* whose tables stand in if there are no fields */
    uint8_t *fields;   /* by agent and vertex: the lowest bits of its height. May be NULL. */
    uint32_t *heights; /* by agent, where it stands */
    float *remoteness; /* by vertex: its mean height before the first step */

    uint64_t turns;     /* that agents have had at being routed, which go round in order */
    int64_t credit;     /* the work that routing may yet take before the next step */
    mf_slope_row *rows; /* by vertex: its whole heights in the latest batch */
    bool *is_stale;     /* by vertex: a neighbour's row has fallen since it last looked */
} mf_slopes;

/* Everyone must be on their start. There are fields only if they pay, and fit `max_bytes`. */
void mf_slopes_init(mf_slopes *slopes, mf_board *board, mf_relaxation relaxed, uint64_t max_bytes);

/* Does a little, before anyone moves. It is stuck if no aisles lead an agent to its goal. */
mf_board_state mf_slopes_step(mf_slopes *slopes);

/* Once it is done, in a step with so many agents under way: routes a part of them again. */
void mf_slopes_refresh(mf_slopes *slopes, size_t under_way);

/* As mf_board_move(), in the step at hand. */
void mf_slopes_move(const mf_slopes *slopes, uint32_t agent, mapf_vertex to);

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
