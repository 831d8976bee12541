/* Where everyone stands, in a search that moves all agents at once. */
#ifndef MF_CROWD_H
#define MF_CROWD_H

#include "lowlevel/problem.h"

/*
 * Such a search takes a real robot to cross any edge in one step, and to turn and stop in none. It
 * still keeps to its bars, its stops and its places, so the time can be added later (spacing.h).
 * Zeroed for the classic problem.
 */
typedef struct mf_relaxation {
    const mf_motion *motion;    /* with the places that no-following needs */
    const mf_journey *journeys; /* with tables in which turns are free */
} mf_relaxation;

/* Arrays by agent. */
typedef struct mf_standings {
    const mapf_vertex *vertices; /* MAPF_NO_VERTEX once it has vanished */
    const uint32_t *distances;   /* to its next stop or its goal, so 0 only when it is done */
    const uint32_t *legs;        /* NULL if no agent has a stop */
} mf_standings;

typedef struct mf_crowd {
    const mf_problem *problem;
    const mf_journey *journeys; /* of the relaxation */
    mf_standings now;
    uint32_t *occupant; /* by place, or MF_NO_AGENT */
} mf_crowd;

MF_INLINE const mf_distances *mf_crowd_table(const mf_crowd *crowd, uint32_t agent)
{
    return crowd->journeys
               ? &crowd->journeys[agent].legs[crowd->now.legs ? crowd->now.legs[agent] : 0].table
               : &crowd->problem->distances[agent];
}

/* As mf_distance_next(), for any table of a crowd. */
MF_INLINE uint32_t mf_crowd_next(const mf_distances *table, uint32_t here, mapf_vertex next)
{
    return table->metric == MF_BY_MOVES ? mf_distance_next(table, here, next)
                                        : mf_whole_code(table, next);
}

/* An agent's distance once it has waited, or moved to a neighbour. */
MF_INLINE uint32_t mf_crowd_distance_after(const mf_crowd *crowd, uint32_t agent,
                                           mapf_vertex vertex)
{
    uint32_t here = crowd->now.distances[agent];
    return vertex == crowd->now.vertices[agent]
               ? here
               : mf_crowd_next(mf_crowd_table(crowd, agent), here, vertex);
}

#endif
