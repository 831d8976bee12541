#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

mapf_status mf_fail(mapf_error *error, mapf_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        error->status = status;
        (void)vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return status;
}

mapf_status mf_fail_no_memory(mapf_error *error)
{
    return mf_fail(error, MAPF_ERROR_NO_MEMORY, "out of memory");
}

mapf_status mf_fail_null(mapf_error *error, const char *name)
{
    return mf_fail(error, MAPF_ERROR_ARGUMENT, "%s is NULL", name);
}

const char *mapf_status_name(mapf_status status)
{
    static const char *const names[] = {
        [MAPF_OK] = "ok",
        [MAPF_ERROR_ARGUMENT] = "bad argument",
        [MAPF_ERROR_NO_MEMORY] = "out of memory",
        [MAPF_ERROR_FILE] = "file error",
        [MAPF_ERROR_FORMAT] = "malformed file",
        [MAPF_ERROR_TOO_LARGE] = "too large",
        [MAPF_ERROR_INVALID_PLAN] = "invalid plan",
        [MAPF_ERROR_CYCLE] = "cyclic plan",
        [MAPF_ERROR_INTERNAL] = "internal error",
    };
    return (size_t)status < MF_COUNT_OF(names) ? names[status] : "unknown status";
}
