/* A solve with no limits that has done its set-up, so that a test can run one of its parts. */
#ifndef SOLVE_PREPARED_H
#define SOLVE_PREPARED_H

#include "solve/setup.h"

typedef struct prepared_solve {
    mf_budget budget;
    mapf_config config;
    mapf_result result; /* unsolvable, if the set-up alone finds that */
    mf_report report;
    mf_setup setup;
} prepared_solve;

/* The solve points into itself, and opens `scope`. Close that after mf_setup_finish(). */
void prepare_solve(prepared_solve *solve, mf_scope *scope, const mapf_instance *instance);

#endif
