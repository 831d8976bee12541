/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <mapf/mapf.h>

#include <stdbool.h>

/* Each target defines this. libFuzzer calls it, or else replay.c does. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts unless `holds`. */
void require(bool holds, const char *promise);

/* A reader may refuse its input, but only for a fault that it names, in the file named "input". */
void require_clean_status(mapf_status status, const mapf_error *error);

/* An instance on a grid of 4 by 2 cells, with none, one or two agents. */
mapf_instance *tiny_instance(size_t agents);

/* Returns the bytes, up to the first NUL, as a string to be freed with free(). */
char *string_of(const uint8_t *data, size_t size);

#endif
