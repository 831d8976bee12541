#include "failure.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

mapf_status fail(mapf_error *error, mapf_status status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    (void)vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    return error->status = status;
}

mapf_status locate_failure(mapf_error *error, const char *path, size_t line)
{
    enum { LONGEST_SHOWN = 200 };
    mapf_error cause = *error;
    size_t length = strlen(path);
    const char *dots = length > LONGEST_SHOWN ? "..." : "";
    path += *dots ? length - LONGEST_SHOWN : 0;
    return line ? fail(error, cause.status, "%s%s:%zu: %s", dots, path, line, cause.message)
                : fail(error, cause.status, "%s%s: %s", dots, path, cause.message);
}

void mask_control_characters(char *line)
{
    for (char *c = line; *c; c++) {
        if ((unsigned char)*c < ' ' || *c == '\x7F') {
            *c = '?';
        }
    }
}

void tell(const char *format, ...)
{
    char line[1024];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(line, sizeof line, format, values);
    va_end(values);
    mask_control_characters(line);
    (void)fprintf(stderr, "mapf: %s\n", line);
}

exit_status conclude(mapf_status status, const mapf_error *error)
{
    if (status == MAPF_OK) {
        return EXIT_SOLVED;
    }
    tell("%s%s", status == MAPF_ERROR_INVALID_PLAN ? "invalid plan: " : "", error->message);
    bool bad_input = status == MAPF_ERROR_ARGUMENT || status == MAPF_ERROR_FILE ||
                     status == MAPF_ERROR_FORMAT || status == MAPF_ERROR_TOO_LARGE;
    return bad_input ? EXIT_BAD_INPUT : EXIT_FAILED;
}
