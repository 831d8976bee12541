/* Handing out the tasks of a simulation: a League problem's own, or else random errands. */
#ifndef MAPF_COMMAND_DEALER_H
#define MAPF_COMMAND_DEALER_H

#include "generate/dice.h"
#include "simulate/pool.h"

#include <mapf/fleet.h>

typedef struct dealt_task {
    uint32_t task;
    uint32_t robot;
    uint32_t revealed; /* the step */
    uint32_t dealt;    /* the step */
    mapf_vertex first; /* its first stop */
} dealt_task;

typedef MFF_ARRAY(mapf_vertex) vertex_list;

/* Begin with the fields up to `keeps_log`. A stop's tag is the number of its task. */
typedef struct dealer {
    const mff_problem *loaded;
    mapf_fleet *fleet;
    size_t robot_count;
    dice rolled;
    bool starts_with_trips; /* the agents' own stops and goals come before random errands */
    bool keeps_log;
    MFF_ARRAY(dealt_task) log;
    size_t given_up;      /* random errands that could not be reached */
    uint32_t next_task;   /* unless they go round robin */
    uint32_t *rounds;     /* by robot: how many tasks it has had */
    vertex_list *targets; /* by type: where random errands lead */
    task_pool pool;
} dealer;

/* Gives work to each robot that is short of it, once `step` steps have passed. */
mapf_status deal(dealer *tasks, uint32_t step, mapf_error *error);

void dealer_free(dealer *tasks);

#endif
