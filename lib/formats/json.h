/* Parsing any valid JSON, with the cause of a failure. */
#ifndef MFF_JSON_H
#define MFF_JSON_H

#include "formats/input_file.h"

#include <jansson.h>

/*
 * Makes a tree, to be freed with json_decref(). Every number is a real. What C cannot hold is
 * replaced: a NUL or half a surrogate pair by U+FFFD, and a number beyond a double by 1e308.
 */
mapf_status mff_json_parse(const mff_input_file *file, json_t **root, mapf_error *error);

/* The same for `size` bytes that hold one value of any kind. It says what is wrong, but not where.
 */
mapf_status mff_json_parse_piece(const char *bytes, size_t size, json_t **value, mapf_error *error);

/* Whether `value` is a whole number that fits. If not, the count is 0. */
bool mff_json_count(const json_t *value, uint32_t *count);

#endif
