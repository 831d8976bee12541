#include "formats/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

mapf_status mff_fail(mapf_error *error, mapf_status status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    (void)vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    return error->status = status;
}

mapf_status mff_locate_failure(mapf_error *error, const char *path, size_t line)
{
    enum { LONGEST_SHOWN = 200 };
    mapf_error cause = *error;
    size_t length = strlen(path);
    const char *dots = length > LONGEST_SHOWN ? "..." : "";
    path += *dots ? length - LONGEST_SHOWN : 0;
    return line ? mff_fail(error, cause.status, "%s%s:%zu: %s", dots, path, line, cause.message)
                : mff_fail(error, cause.status, "%s%s: %s", dots, path, cause.message);
}

mapf_status mff_extend_failure(mapf_error *error, const char *format, ...)
{
    size_t used = strlen(error->message);
    va_list values;
    va_start(values, format);
    (void)vsnprintf(error->message + used, sizeof error->message - used, format, values);
    va_end(values);
    return error->status;
}

mapf_status mff_fail_expected(mapf_error *error, const char *expected, const char *found)
{
    enum { QUOTED_BYTES = 20 };
    size_t length = strcspn(found, "\r\n");
    return mff_fail(error, MAPF_ERROR_FORMAT, "expected %s, not '%.*s'", expected,
                    (int)(length < QUOTED_BYTES ? length : QUOTED_BYTES), found);
}
