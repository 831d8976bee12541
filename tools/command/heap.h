/* Fitting malloc() to a solve. */
#ifndef MAPF_COMMAND_HEAP_H
#define MAPF_COMMAND_HEAP_H

#include <stdbool.h>

/*
 * Asks for huge pages, where the system has them: most solves are over so soon that page faults
 * would be a third of their time. Under a memory limit it asks instead that what is freed go back
 * to the system at once, so that the process stays as small as the solve.
 */
void tune_heap(bool has_memory_limit);

#endif
