/* A fleet on a floor, played step by step. */
#ifndef MAPF_COMMAND_SIMULATION_H
#define MAPF_COMMAND_SIMULATION_H

#include "flags/arguments.h"
#include "run/run.h"
#include "simulate/dealer.h"

/* Begin with `given`. */
typedef struct simulation {
    const arguments *given;
    mff_problem loaded;
    bool has_own_agents; /* with trips of their own */
    mapf_fleet *fleet;
    size_t robot_count;
    dealer tasks;
    dice delays;
    size_t *late;
    fleet_run run; /* empty unless it is to be written */
    uint32_t steps;
    size_t goals;
    size_t tasks_done;
    size_t *goals_by_robot;
    double setup_s;
    MFF_ARRAY(float) tick_s; /* by step */
    mapf_error error;
} simulation;

/* Seconds on a monotonic clock. */
double seconds_now(void);

/* Once `loaded` has the team: makes the fleet, deals the first tasks and does the groundwork. */
mapf_status simulation_start(simulation *play);

mapf_status simulation_step(simulation *play);

/* Whether the problem's tasks have run out, and are all done. */
bool simulation_is_over(const simulation *play);

void simulation_free(simulation *play);

#endif
