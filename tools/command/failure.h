/* How the command fails: with the library's statuses and messages, and an exit status for each. */
#ifndef MAPF_COMMAND_FAILURE_H
#define MAPF_COMMAND_FAILURE_H

#include "formats/failure.h"

typedef enum exit_status {
    EXIT_SOLVED = 0,
    EXIT_FAILED = 1, /* the program failed, or the plan is invalid */
    EXIT_BAD_INPUT = 2,
    EXIT_LIMIT = 3,
    EXIT_UNSOLVABLE = 4
} exit_status;

/* Keeps what a file says from steering the terminal. */
void mask_control_characters(char *line);

/* Prints a line on standard error, with control characters masked. */
void tell(const char *format, ...) PRINTF_LIKE(1, 2);

/* Prints the failure, if `status` is one, and returns the exit status for it. */
exit_status conclude(mapf_status status, const mapf_error *error);

#endif
