/* A few agents that move together, and the ways in which they can all take one step. */
#ifndef MF_TEAM_H
#define MF_TEAM_H

#include "base/array.h"
#include "primal/poses.h"

enum { MF_JOINT_MAX_AGENTS = 12 };

/* By their numbers in the whole problem. */
typedef struct mf_team {
    uint32_t agents[MF_JOINT_MAX_AGENTS];
    uint32_t count;
} mf_team;

/* Where the members stand, and where they stood a step before. */
typedef struct mf_team_trail {
    const mapf_vertex *before; /* NULL at the start */
    const mapf_vertex *now;
    uint32_t count;
} mf_team_trail;

/*
 * Whether the member, which would now move to `to`, could have been there already: it has just
 * waited or come from there, and nobody was in its way. A search may skip such a move, since the
 * same state is then reached at the same cost with one move fewer in its last step. In a packed
 * puzzle that is nine successors in ten.
 */
bool mf_team_move_is_belated(const mf_problem *problem, mf_team_trail trail, uint32_t member,
                             mapf_vertex to);

/* What one member may do in the step. */
typedef struct mf_team_move {
    mapf_edge edge;    /* of poses, for real robots; MAPF_NO_VERTEX once it has vanished */
    uint32_t rise;     /* of f */
    uint32_t distance; /* from the goal, afterwards */
    bool has_finished; /* in the state that is being made */
    bool crosses;      /* it meets an agent outside the team */
    bool is_compared;  /* its row of `agreeing` is filled */
} mf_team_move;

/* Goes through the choices of one move for each member in which no two collide. */
typedef struct mf_team_step {
    mf_scope *scope;
    const mf_problem *problem;
    mf_pose_table *poses; /* NULL for the classic problem */
    MF_ARRAY(mf_team_move) moves;
    uint32_t count;                          /* of members */
    uint32_t first[MF_JOINT_MAX_AGENTS + 1]; /* by member: where its moves begin */

    /* Rows of a bit for each move. Members choose in turn, and each choice rules later ones out. */
    uint32_t row_words;
    MF_ARRAY(uint64_t) agreeing; /* by move: the later members' moves that go with it */
    MF_ARRAY(uint64_t) allowed;  /* by member: those that go with all choices before its own */

    uint32_t max_rise;
    bool has_dearer;                         /* a choice was passed over for its rise */
    uint32_t chosen[MF_JOINT_MAX_AGENTS];    /* by member */
    uint32_t rises[MF_JOINT_MAX_AGENTS + 1]; /* by member: of the choices before its own */
} mf_team_step;

/* Forgets the moves. Before the first use, set the first three fields and zero the rest. */
void mf_team_step_reset(mf_team_step *step);

void mf_team_step_free(mf_team_step *step);

/* Adds a move for the member at hand. */
void mf_team_step_add(mf_team_step *step, mf_team_move move);

/* Goes on to list the next member's moves. */
void mf_team_step_end_member(mf_team_step *step);

/* These make a choice whose rises add up to at most `max_rise`. False if none is left. */
bool mf_team_step_first(mf_team_step *step, uint32_t max_rise);
bool mf_team_step_next(mf_team_step *step);

static inline const mf_team_move *mf_team_step_chosen(const mf_team_step *step, uint32_t member)
{
    return &step->moves.items[step->chosen[member]];
}

static inline uint32_t mf_team_step_rise(const mf_team_step *step)
{
    return step->rises[step->count];
}

#endif
