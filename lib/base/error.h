/* Filling in the host's mapf_error. */
#ifndef MF_ERROR_H
#define MF_ERROR_H

#include <mapf/base.h>

#include "base/compiler.h"

/* Writes the cause to `error`, which may be NULL, and returns `status`. */
mapf_status mf_fail(mapf_error *error, mapf_status status, const char *format, ...) MF_PRINTF(3, 4);

mapf_status mf_fail_no_memory(mapf_error *error);

/* Reports that the argument `name` is NULL. */
mapf_status mf_fail_null(mapf_error *error, const char *name);

#endif
