/*
 * A* over the positions of all agents at once. It settles the small puzzles in which a constraint
 * tree drowns, and unlike the tree it can prove that there is no plan.
 */
#ifndef MF_JOINT_H
#define MF_JOINT_H

#include "base/tuples.h"
#include "lowlevel/search.h"

enum { MF_JOINT_MAX_AGENTS = 12 };

typedef struct mf_joint_node {
    uint32_t cost;
    uint32_t time;
    bool closed;
} mf_joint_node;

typedef struct mf_joint {
    mf_search *search;   /* for its scope and closures */
    uint32_t *distances; /* by agent, then vertex */
    mf_tuples states;    /* every agent's vertex, who has finished, and the time while it matters */
    MF_ARRAY(mf_joint_node) nodes;
    mf_numbers parents;
    mf_heap open;

    int64_t lower_bound;
    mf_path *plan;  /* an optimal one, once found */
    bool exhausted; /* there is no plan */
} mf_joint;

/* Whether there are few enough joint positions to try. */
bool mf_joint_suits(const mf_problem *problem);

mf_joint *mf_joint_create(mf_search *search);

/* Expands one state. */
void mf_joint_step(mf_joint *joint);

#endif
