/* A fleet's run: where each robot was at each step, and which goals were done. */
#ifndef MAPF_COMMAND_RUN_H
#define MAPF_COMMAND_RUN_H

#include "formats/failure.h"
#include "formats/problem.h"

typedef struct run_pose {
    mapf_vertex from; /* the vertex that the robot is on, or last was */
    mapf_vertex to;   /* the end of the edge that it is crossing, or else `from` */
    double share;     /* how much of that edge lies behind it */
    double heading;   /* or MAPF_ANY_HEADING */
} run_pose;

/* Its vertex is the one that the robot is on at that step. */
typedef struct run_goal {
    uint32_t step;
    uint32_t robot;
    uint32_t task; /* tasks are numbered as they are revealed, and may have several goals */
} run_goal;

typedef MFF_ARRAY(run_goal) goal_list;

typedef struct known_pose {
    run_pose pose;
    uint32_t previous; /* the one before it with the same `from`, plus 1; or 0 */
} known_pose;

/* A zeroed struct is an empty one. A run has few different poses, so it keeps their numbers. */
typedef struct fleet_run {
    size_t robot_count;
    bool has_random_errands;     /* rather than the tasks of a League problem */
    bool states_goals;           /* a file from another program may not */
    MFF_ARRAY(uint32_t) types;   /* by robot, as mff_problem_type() numbers them */
    goal_list goals;             /* in the order of their steps */
    MFF_ARRAY(uint32_t) numbers; /* by step and then robot: of its pose */
    MFF_ARRAY(known_pose) known; /* by number */
    uint32_t *latest;            /* by vertex: the last known pose from it, plus 1; or 0 */
} fleet_run;

/* Adds the next robot's pose, step by step from step 0. False if memory ran out. */
bool run_add_pose(fleet_run *run, const mapf_graph *graph, run_pose pose);

/* The last step. */
static inline uint32_t run_steps(const fleet_run *run)
{
    return run->robot_count > 0 ? (uint32_t)(run->numbers.count / run->robot_count - 1) : 0;
}

static inline run_pose run_pose_at(const fleet_run *run, size_t robot, uint32_t step)
{
    return run->known.items[run->numbers.items[step * run->robot_count + robot]].pose;
}

/* 0 to 3 for a heading along +x, +y, -x or -y; NO_QUARTER for any other. */
enum { QUARTERS = 4, NO_QUARTER = -1 };
int quarter_of(double heading);

/* What the readers and the writers agree on: a version, and the names of the quarters. */
enum { RUN_JSON_VERSION = 1 };
extern const char league_headings[QUARTERS + 1];
const char *lacam_heading(int quarter);

/*
 * The run as a problem and its plan, from each robot's first vertex to its last. A robot that was
 * held up on an edge shows as one that set off late. Free both whether or not this works.
 */
mapf_status run_as_plan(const fleet_run *run, const mff_problem *loaded, mapf_instance **instance,
                        mapf_plan **plan, mapf_error *error);

void run_free(fleet_run *run);

static inline mapf_status run_fault(mapf_error *error, size_t robot, uint32_t step,
                                    const char *fault)
{
    return mff_fail(error, MAPF_ERROR_INVALID_PLAN, "robot %zu at step %u %s", robot,
                    (unsigned)step, fault);
}

#endif
