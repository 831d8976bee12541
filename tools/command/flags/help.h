/* The lists of flags that --help prints. */
#ifndef MAPF_COMMAND_HELP_H
#define MAPF_COMMAND_HELP_H

#include "flags/flags.h"

void print_flags(command_bit command);

#endif
