/* The few agents that one round of the LNS replans together. */
#ifndef MF_GROUP_H
#define MF_GROUP_H

#include "primal/working_copy.h"

typedef struct mf_group {
    mf_working_copy *copy;
    mf_numbers agents; /* the leader first */
    mf_numbers walk;
} mf_group;

/* Makes `leader` the only member. */
void mf_group_reset(mf_group *group, uint32_t leader);

static inline bool mf_group_has(const mf_group *group, uint32_t agent)
{
    bool has = false;
    for (size_t i = 0; i < group->agents.count; i++) {
        has |= group->agents.items[i] == agent;
    }
    return has;
}

/* Does nothing for a member, or for MF_NO_AGENT. */
void mf_group_add(mf_group *group, uint32_t agent);

/* Lifts the members, and returns their summed delay. */
int64_t mf_group_lift(mf_group *group);

/* Adds those that `path` would collide with, at random, until there are `size` members. */
void mf_group_add_blockers(mf_group *group, uint32_t agent, mf_path path, size_t size);

/* Adds those that stand in the way of random shortcuts of the members. */
void mf_group_add_hindrances(mf_group *group, size_t size);

#endif
