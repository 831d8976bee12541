/*
 * Rectangle reasoning (Li et al., Artificial Intelligence 301, 2021), on grids.
 *
 * Two agents head the same way diagonally, in step: each cell has one time at which both are due
 * there. If one crosses a rectangle from side to side on time, and the other from top to bottom,
 * they meet. So one of them must be late at its far border, which a barrier constraint says.
 *
 * That holds only if there is no other way to be on time at the far border. Rather than infer this
 * from the paths, it is checked against each agent's earliest arrival at every cell.
 */
#ifndef MF_RECTANGLE_H
#define MF_RECTANGLE_H

#include "ct/split.h"

/* A position on axes that have the conflict at 0, 0 and point the way both agents go. */
typedef struct mf_offset {
    int along[2];
} mf_offset;

typedef struct mf_rectangle {
    mf_cell origin;
    int signs[2];  /* how each axis lies to the grid's x and y */
    uint32_t time; /* of the conflict */
    int crosser;   /* the side that crosses along the first axis */
    mf_offset far; /* the corner where the two barriers meet */
    /* By side: a step past the barrier, all ways to which the barrier cuts; or MF_NEVER. */
    uint32_t cut_at[2];
} mf_rectangle;

typedef struct mf_rectangle_checker {
    mf_search *search;
    uint32_t *arrivals[2]; /* by side and vertex: the earliest arrival plus 1, or 0 if too late */
    mf_numbers reached[2];
    uint8_t *seen; /* by vertex */
    mf_numbers flood;
    mf_buckets queue;
} mf_rectangle_checker;

/* A quick look at the two paths. */
bool mf_rectangle_find(const mf_problem *problem, const mf_encounter *encounter,
                       mf_rectangle *rectangle);

/* False unless the barriers are proved sound. `checker` starts zeroed, but for its `search`. */
bool mf_rectangle_split(mf_rectangle_checker *checker, const mf_encounter *encounter,
                        const mf_rectangle *rectangle, mf_split *split);

static inline mf_offset mf_rectangle_offset(const mf_rectangle *rectangle, mf_cell cell)
{
    return (mf_offset){{(cell.x - rectangle->origin.x) * rectangle->signs[0],
                        (cell.y - rectangle->origin.y) * rectangle->signs[1]}};
}

#endif
