/* Where and when a plan goes wrong. */
#ifndef MAPF_COMMAND_RENDER_FAULT_H
#define MAPF_COMMAND_RENDER_FAULT_H

#include "formats/problem.h"

#include <mapf/plan.h>

enum { FAULT_PARTIES = 2 };

typedef struct plan_fault {
    mapf_error cause; /* with the file's names */
    uint32_t step;
    size_t robots[FAULT_PARTIES];
    size_t robot_count;
    mapf_vertex places[FAULT_PARTIES];
    size_t place_count;
} plan_fault;

/* Reads a validator's message, which must still have the vertices' numbers and not their names. */
plan_fault locate_fault(const mapf_error *verdict, const mff_problem *problem,
                        const mapf_plan *plan);

#endif
