/*
 * The oracle's own plain description of a tiny instance, its rules, and its optimum. Nothing
 * declared here uses the library.
 */
#ifndef ORACLE_PUZZLE_H
#define ORACLE_PUZZLE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    MAX_VERTICES = 63, /* A set of vertices is one word. */
    NOWHERE = MAX_VERTICES,
    MAX_AGENTS = 4,
    MAX_CLOSURES = 4,
    MAX_ROBOTS = 2,
    MAX_ROBOT_PATH = 8,
    MAX_HORIZON = 31, /* Closures and robots change nothing from this step on. */
    MAX_PATH = 1024,
    FOR_GOOD = 1 << 30,
};

typedef uint64_t vertex_set;

static inline vertex_set only(int vertex)
{
    return (vertex_set)1 << vertex;
}

typedef struct closure {
    int from;
    int to; /* NOWHERE if the vertex `from` is closed */
    int first;
    int last;
} closure;

/* A robot whose path is reserved. */
typedef struct robot {
    int path[MAX_ROBOT_PATH];
    int length;
    int first;
    int last;
} robot;

typedef struct puzzle {
    int vertex_count;
    vertex_set successors[MAX_VERTICES];
    int width; /* 0 unless it is a grid, whose free cells are numbered row by row */
    int height;
    uint8_t blocked[MAX_VERTICES];
    int agent_count;
    int starts[MAX_AGENTS];
    int goals[MAX_AGENTS];
    bool no_following;
    bool vanish;
    int closure_count;
    closure closures[MAX_CLOSURES];
    int robot_count;
    robot robots[MAX_ROBOTS];
} puzzle;

typedef struct route {
    int length;
    uint8_t vertices[MAX_PATH];
} route;

typedef struct schedule {
    route routes[MAX_AGENTS];
} schedule;

/* The vertex of a grid's cell, or NOWHERE. */
int puzzle_vertex_at(const puzzle *problem, int x, int y);

/* Gives a grid its vertex count and all its edges. */
void puzzle_link_grid(puzzle *problem);

/* A step from which closures and robots stay as they are. */
int puzzle_horizon(const puzzle *problem);

/* Whether closures and robots let an agent be on `vertex` at `step`. */
bool puzzle_allows_stay(const puzzle *problem, int vertex, int step);

/* Whether edges, closures and robots allow the move or wait that leaves at `step`. */
bool puzzle_allows_move(const puzzle *problem, int from, int to, int step);

/* Whether two agents may make these moves in one step. An agent that is gone is NOWHERE. */
static inline bool moves_agree(bool no_following, int from, int to, int other_from, int other_to)
{
    bool follows = to != NOWHERE && to == other_from;
    bool is_followed = other_to != NOWHERE && other_to == from;
    bool meet = to != NOWHERE && to == other_to;
    return !meet && (no_following ? !follows && !is_followed : !follows || !is_followed);
}

/* What is wrong with `plan`, or NULL if it is valid. */
const char *schedule_fault(const puzzle *problem, const schedule *plan);

int schedule_cost(const puzzle *problem, const schedule *plan);

enum { UNSOLVABLE = -1, UNKNOWN = -2 };

/*
 * The least sum of costs, with a plan that has it; UNSOLVABLE; or UNKNOWN if there are too many
 * joint states. Unless `guided`, it is a plain uniform-cost search.
 */
int find_optimum(const puzzle *problem, bool guided, schedule *plan);

void print_puzzle(const puzzle *problem);
void print_schedule(const puzzle *problem, const schedule *plan);

#endif
