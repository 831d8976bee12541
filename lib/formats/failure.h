/* Filling in a mapf_error, which must not be NULL. */
#ifndef MFF_FAILURE_H
#define MFF_FAILURE_H

#include <mapf/base.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Writes the cause to `error` and returns `status`. */
mapf_status mff_fail(mapf_error *error, mapf_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);

static inline mapf_status mff_fail_no_memory(mapf_error *error)
{
    mff_fail(error, MAPF_ERROR_NO_MEMORY, "%s", mapf_status_name(MAPF_ERROR_NO_MEMORY));
    return MAPF_ERROR_NO_MEMORY;
}

/* Puts "path:line: ", or "path: " for line 0, before the message in `error`. */
mapf_status mff_locate_failure(mapf_error *error, const char *path, size_t line);

/* Adds to the end of the message in `error`, and returns its status. */
mapf_status mff_extend_failure(mapf_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Says that a text is malformed, and quotes a little of its line from `found` on. */
mapf_status mff_fail_expected(mapf_error *error, const char *expected, const char *found);

#endif
