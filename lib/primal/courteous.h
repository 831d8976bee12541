/*
 * Courteous planning: prioritized planning for a crowd, longest trip first.
 *
 * Where short trips go first, their parked robots wall off the floor. Where long trips go first,
 * they cross goals late, and the owners must wait to park. So here each path pays for the delay
 * that it adds to those still to come. A goal that has been crossed is free until then, and so
 * late traffic gathers on a few roads. A path also pays a little for going against the flow.
 */
#ifndef MF_COURTEOUS_H
#define MF_COURTEOUS_H

#include "primal/costfront.h"
#include "primal/wavefront.h"

enum { MF_SPARED_AGENTS = 4 };

typedef struct mf_courteous {
    mf_scope *scope;
    const mf_problem *problem;
    mf_raster *raster;
    mf_costfront front;
    mf_wavefront scout;
    uint32_t max_cost;  /* of a path, so that the raster keeps within its room */
    uint16_t *flows;    /* by vertex, then by origin: the paths that have come in so */
    mf_numbers *steps;  /* by agent: its path, or none */
    uint8_t *failures;  /* by agent: how often it has found no free path */
    mf_numbers waiting; /* the agents with no path; the next is the last */
    uint32_t forced[MF_SPARED_AGENTS]; /* a ring of the last to displace others */
    size_t forced_count;
    uint64_t displacements;
    uint64_t max_displacements;
    bool gave_up;
} mf_courteous;

/* Whether it is fit for this problem, and can plan it within `room` bytes. */
bool mf_courteous_suits(const mf_problem *problem, uint64_t room);

/* A guess at the work of planning all agents. */
uint64_t mf_courteous_usual_work(const mf_problem *problem);

mf_courteous *mf_courteous_create(mf_scope *scope, const mf_problem *problem, mf_random *random,
                                  uint64_t room);

void mf_courteous_free(mf_courteous *planner);

/* Plans one agent. Someone must be waiting, and it must not have given up. */
void mf_courteous_step(mf_courteous *planner);

static inline mf_path mf_courteous_path(const mf_courteous *planner, uint32_t agent)
{
    const mf_numbers *steps = &planner->steps[agent];
    return (mf_path){steps->items, (uint32_t)steps->count - 1};
}

#endif
