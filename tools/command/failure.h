/* How the command fails: with the library's statuses and messages, and an exit status for each. */
#ifndef MAPF_COMMAND_FAILURE_H
#define MAPF_COMMAND_FAILURE_H

#include <mapf/base.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum exit_status {
    EXIT_SOLVED = 0,
    EXIT_FAILED = 1, /* the program failed, or the plan is invalid */
    EXIT_BAD_INPUT = 2,
    EXIT_LIMIT = 3,
    EXIT_UNSOLVABLE = 4
} exit_status;

/* Writes the cause to `error` and returns `status`. */
mapf_status fail(mapf_error *error, mapf_status status, const char *format, ...) PRINTF_LIKE(3, 4);

static inline mapf_status fail_no_memory(mapf_error *error)
{
    fail(error, MAPF_ERROR_NO_MEMORY, "%s", mapf_status_name(MAPF_ERROR_NO_MEMORY));
    return MAPF_ERROR_NO_MEMORY;
}

/* Puts "path:line: ", or "path: " for line 0, before the message in `error`. */
mapf_status locate_failure(mapf_error *error, const char *path, size_t line);

/* Keeps what a file says from steering the terminal. */
void mask_control_characters(char *line);

/* Prints a line on standard error, with control characters masked. */
void tell(const char *format, ...) PRINTF_LIKE(1, 2);

/* Prints the failure, if `status` is one, and returns the exit status for it. */
exit_status conclude(mapf_status status, const mapf_error *error);

#endif
