/* Simulated robots that obey an executor, at random speeds, and fail the test if they touch. */
#ifndef TESTS_FLEET_H
#define TESTS_FLEET_H

#include "../distance/terrain.h"

enum { MOST_ROBOTS = 64, LOOKAHEAD = 3 };

/* A robot may be anywhere on its route: the vertex it last reported, then its released moves. */
typedef struct vehicle {
    mapf_vertex route[1 + LOOKAHEAD];
    size_t moves;
    double radius;
    bool vanished;
} vehicle;

typedef struct fleet {
    mapf_executor *executor;
    const mapf_graph *graph;
    bool vanishing;
    size_t count;
    vehicle robots[MOST_ROBOTS];
} fleet;

/* Follows on from the robots that have not vanished. `team` is zeroed at first. */
void fleet_take_plan(fleet *team, const mapf_instance *instance, const mapf_plan *plan);

/* Lets one random robot take or finish a move, if any can, and says whether one could. */
bool fleet_act(fleet *team, dice *random);

/* Runs to the end, and asserts that every robot is on its goal. */
void fleet_finish(fleet *team, dice *random, const mapf_instance *instance);

#endif
