/*
 * Independence detection (Standley, AAAI 2010), led by the shared plan.
 *
 * The agents are divided into meta-agents, at first one each. The optima of disjoint sets of agents
 * add up to a bound, and a set with no plan proves that the whole has none. The meta-agent that the
 * shared plan serves worst has its optimal paths grafted in. If some agent cannot give way to them,
 * the two are merged and solved by a joint search. So effort goes only where the plan is bad,
 * however many other agents there are.
 */
#ifndef MF_INDEPENDENCE_H
#define MF_INDEPENDENCE_H

#include "primal/graft.h"
#include "primal/prioritized.h"

/* One for each agent. A meta-agent is a list of them, and the first speaks for it. */
typedef struct mf_meta_member {
    uint32_t leader;
    uint32_t next;     /* MF_NO_AGENT for the last */
    int64_t optimum;   /* of the meta-agent alone */
    mf_path *plan;     /* by member, with that cost; NULL for a single agent */
    uint64_t effort;   /* the work that has gone into it */
    uint32_t max_team; /* a larger joint search with it would not fit */
} mf_meta_member;

typedef struct mf_independence {
    mf_working_copy *copy;
    mf_lineup *lineup;
    mf_meta_member *members; /* by agent */
    mf_group blockers;
    int64_t sum_of_optima;
    uint64_t max_bytes; /* of its joint searches */

    /* The merge under way. */
    mf_joint *joint;
    uint32_t suitor;  /* the leader that pays for it */
    uint32_t partner; /* the other leader */
    uint64_t review;  /* the suitor's effort at which the others get their chance */
    mf_joint *paused; /* a merge that had to make way */

    int64_t lower_bound;
    double grievance; /* of all meta-agents, at the last pick */
    double focus;     /* the part of it that is being worked on */
    mf_team stuck;    /* agents that have no plan even alone, once there are any */
} mf_independence;

mf_independence *mf_independence_create(mf_working_copy *copy, mf_lineup *lineup,
                                        uint64_t max_bytes);

/* Grafts one meta-agent, or takes a merge a little further. */
void mf_independence_step(mf_independence *detector);

/* A better plan may leave a knot with most of the delay, long before the next step would see it. */
void mf_independence_refocus(mf_independence *detector);

/* About the memory of its joint searches; the same on every machine. */
uint64_t mf_independence_bytes(const mf_independence *detector);

#endif
