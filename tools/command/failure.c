#include "failure.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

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
