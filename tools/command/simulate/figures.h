/* Telling how a simulation went: to a person, and to a script. */
#ifndef MAPF_COMMAND_FIGURES_H
#define MAPF_COMMAND_FIGURES_H

#include "simulate/simulation.h"

#include <stdio.h>

/* This sorts the times of the ticks. */
mapf_status print_figures(FILE *out, simulation *play, bool as_json);

#endif
