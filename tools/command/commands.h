/* The subcommands. Each reports its own failure. */
#ifndef MAPF_COMMAND_COMMANDS_H
#define MAPF_COMMAND_COMMANDS_H

#include "failure.h"
#include "flags/arguments.h"

exit_status run_solve(const arguments *given);
exit_status run_validate(const arguments *given);
exit_status run_render(const arguments *given);
exit_status run_simulate(const arguments *given);
exit_status run_convert(const arguments *given);
exit_status run_inspect(const arguments *given);
exit_status run_generate_warehouse(const arguments *given);
exit_status run_generate_scenario(const arguments *given);

#endif
