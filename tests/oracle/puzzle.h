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
    MAX_ZONES = 3,
    MAX_TYPES = 4, /* Type 0 is always the default. */
    MAX_STOPS = 3,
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
    uint8_t path[MAX_ROBOT_PATH];
    int length;
    int first;
    int last;
    int type;
} robot;

typedef struct point {
    double x;
    double y;
} point;

typedef struct robot_type {
    int pace; /* 0 counts as 1 */
    int turn_steps;
    bool reverses;
    double radius;
    vertex_set barred_vertices;
    vertex_set barred_edges[MAX_VERTICES];
} robot_type;

typedef struct heading {
    bool is_set;
    int degrees;
} heading;

typedef struct stop {
    int vertex;
    int dwell;
    heading facing;
} stop;

/* What an agent has besides its start and goal. */
typedef struct trip {
    int type;
    heading at_start;
    heading at_goal;
    int stop_count;
    stop stops[MAX_STOPS];
} trip;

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

    /* Real robots. All zero is the classic problem. */
    bool has_points;
    point points[MAX_VERTICES];
    int32_t levels[MAX_VERTICES];
    uint8_t extra_steps[MAX_VERTICES][MAX_VERTICES]; /* beyond an edge's first */
    vertex_set zones[MAX_ZONES];
    robot_type types[MAX_TYPES];
    trip trips[MAX_AGENTS];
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

/* Gives a grid its vertex count, its points and all its edges. */
void puzzle_link_grid(puzzle *problem);

/* A step from which closures and robots stay as they are. */
int puzzle_horizon(const puzzle *problem);

/* The steps that a robot of `type` takes along an edge. */
int puzzle_steps(const puzzle *problem, int type, int from, int to);

bool puzzle_has_discs(const puzzle *problem);

/* The puzzle of one agent, with no other, no closure and no reserved robot. */
puzzle puzzle_alone(const puzzle *problem, int agent);

/* What is wrong with `plan`, or NULL if it is valid. Discs are judged by sampling. */
const char *schedule_fault(const puzzle *problem, const schedule *plan);

/* The same, but discs must also obey the rule that the optimum is for. */
const char *schedule_fault_by_rule(const puzzle *problem, const schedule *plan);

int schedule_cost(const puzzle *problem, const schedule *plan);

enum { UNSOLVABLE = -1, UNKNOWN = -2 };

/*
 * The least sum of costs, with a plan that has it; UNSOLVABLE; or UNKNOWN if there are too many
 * joint states. Unless `guided`, it is a plain uniform-cost search.
 */
int find_optimum(const puzzle *problem, bool guided, schedule *plan);

/* False only if these `agents`, a bit for each, have no plan even with the others taken away. */
bool may_have_plan(const puzzle *problem, unsigned agents);

void print_puzzle(const puzzle *problem);
void print_schedule(const puzzle *problem, const schedule *plan);

#endif
