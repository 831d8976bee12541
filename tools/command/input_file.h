/* A whole text file in memory, for the formats that the library does not read. */
#ifndef MAPF_COMMAND_INPUT_FILE_H
#define MAPF_COMMAND_INPUT_FILE_H

#include <mapf/base.h>

#include <stdbool.h>

typedef struct input_file {
    const char *path;
    char *text; /* UTF-8 with no byte-order mark, and a NUL after it */
    size_t size;
} input_file;

/* Reads `path`, or standard input for "-". Free the file whether or not this works. */
mapf_status input_file_read(input_file *file, const char *path, mapf_error *error);

void input_file_free(input_file *file);

/* What follows the last slash. */
const char *file_name_of(const char *path);

/* Whether the path ends in `extension`, such as ".svg", in any case. */
bool has_extension(const char *path, const char *extension);

#endif
