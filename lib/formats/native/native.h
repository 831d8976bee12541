/* Our own problem file, which docs/files.md describes. */
#ifndef MFF_NATIVE_H
#define MFF_NATIVE_H

#include "formats/reader.h"

#include <stdio.h>

void mff_read_native(mff_reader *in);

/* Writes all that the problem holds but its warnings. The caller asks the stream if it failed. */
mapf_status mff_write_native(FILE *out, const mff_problem *loaded, mapf_error *error);

#endif
