/*
 * Robots as pebbles on a board: one at a time moves to an empty vertex. The moves are noted, and
 * become a plan in which each is made as early as the order at its vertex allows.
 */
#ifndef MF_BOARD_H
#define MF_BOARD_H

#include "primal/aisles.h"

/* One stay of an agent on a vertex. The others are indices of visits. */
typedef struct mf_board_visit {
    uint32_t agent; /* MF_NO_AGENT once it has proved needless */
    mapf_vertex vertex;
    uint32_t came_from; /* the agent's visit before it */
    uint32_t before;    /* the vertex's visits before and after it */
    uint32_t after;
} mf_board_visit;

typedef struct mf_board {
    mf_scope *scope;
    const mf_problem *problem;
    mf_aisles aisles;
    mapf_vertex *at;    /* by agent; its goal once it has vanished */
    uint32_t *occupant; /* by vertex, or MF_NO_AGENT */
    MF_ARRAY(mf_board_visit) visits;
    uint32_t *latest_of; /* by agent: its latest visit */
    uint32_t *latest_at; /* by vertex */
} mf_board;

/* Where a planner on a board has got to. To be stuck proves nothing. */
typedef enum mf_board_state { MF_BOARD_GOING, MF_BOARD_DONE, MF_BOARD_STUCK } mf_board_state;

/* Puts everyone on their start. The problem must suit aisles. */
void mf_board_init(mf_board *board, mf_scope *scope, mf_bans *closures);

void mf_board_free(mf_board *board);

/* `to` must be empty, and one aisle away. */
void mf_board_move(mf_board *board, uint32_t agent, mapf_vertex to);

/*
 * Once all are on their goals: a plan under the problem's rules, as one block of the scope. NULL if
 * it would be too long, or take more than about `max_bytes`.
 */
mf_path *mf_board_plan(const mf_board *board, uint64_t max_bytes);

/* The memory that its notes take, and will take to become a plan. */
static inline uint64_t mf_board_bytes(const mf_board *board)
{
    return MF_ARRAY_BYTES(board->visits) + (uint64_t)board->visits.count * 2 * sizeof(uint32_t);
}

static inline bool mf_board_is_empty_at(const mf_board *board, mapf_vertex vertex)
{
    return board->occupant[vertex] == MF_NO_AGENT;
}

static inline bool mf_board_is_home(const mf_board *board, uint32_t agent)
{
    return board->at[agent] == board->problem->agents[agent].goal;
}

#endif
