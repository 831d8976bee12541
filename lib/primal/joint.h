/*
 * A* over the positions of a few agents at once, as if no others were there. It settles the small
 * puzzles in which a constraint tree drowns, and unlike the tree it can prove that there is no
 * plan.
 */
#ifndef MF_JOINT_H
#define MF_JOINT_H

#include "base/tuples.h"
#include "lowlevel/search.h"
#include "primal/pattern.h"

typedef struct mf_joint_node {
    uint32_t f;       /* the cost so far, and the members' distances */
    uint32_t surplus; /* what the patterns add to that */
    uint32_t time;
    uint32_t crossings; /* steps so far onto a vertex that `others` has taken */
    uint32_t next_rise; /* the successors that raise f by less than this have been made */
} mf_joint_node;

/* Some of the members, by their places in the team. */
typedef struct mf_joint_part {
    uint32_t members[MF_JOINT_MAX_AGENTS];
    uint32_t count;
    mf_pattern pattern;
    bool is_last; /* of its division */
} mf_joint_part;

typedef struct mf_joint {
    mf_search *search; /* for its scope and closures */
    mf_team team;
    uint32_t *distances; /* by member, then vertex; set as vertices are reached */
    mf_tuples states;    /* each member's vertex, who has finished, and the time while it matters */
    MF_ARRAY(mf_joint_node) nodes;
    mf_numbers parents;
    mf_heap open;
    mf_team_step step;
    MF_ARRAY(mf_joint_part) parts; /* several divisions of the team, one after another */
    uint64_t work;                 /* of the search so far, without the patterns */
    uint64_t next_patterns;        /* the work at which it gets another division */

    int64_t lower_bound;
    mf_path *plan;  /* by member: an optimal one, once found; the caller may free it */
    bool exhausted; /* there is no plan */
} mf_joint;

mf_joint *mf_joint_create(mf_search *search, const mf_team *team);

/* Frees all but the plan. NULL is fine. */
void mf_joint_free(mf_joint *joint);

/*
 * Sharpens the heuristic from now on, by dividing the team at random into patterns of up to `size`
 * members, which take up to `work` each. A search that grows large does this by itself. There
 * are none for real robots.
 */
void mf_joint_add_patterns(mf_joint *joint, uint32_t size, uint64_t work);

/* Expands one state. `others` only breaks ties between optimal plans, and may be NULL. */
void mf_joint_step(mf_joint *joint, const mf_timetable *others);

/* About the most memory that it may hold after one more step; the same on every machine. */
uint64_t mf_joint_bytes(const mf_joint *joint);

static inline bool mf_joint_is_over(const mf_joint *joint)
{
    return joint->plan || joint->exhausted;
}

#endif
