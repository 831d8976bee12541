/* A whole text file in memory, as UTF-8. */
#ifndef MFF_INPUT_FILE_H
#define MFF_INPUT_FILE_H

#include <mapf/base.h>

#include <stdbool.h>

typedef struct mff_input_file {
    const char *path;
    char *text; /* UTF-8 with no byte-order mark, and a NUL after it */
    size_t size;
} mff_input_file;

/* The most bytes that a file may have, going by its first 64 KiB: a larger power of two. */
typedef size_t mff_size_limit(const mff_input_file *start);

/*
 * Reads `path`, or standard input for "-". If `limit_for` is NULL, the limit is
 * MAPF_MAX_FILE_BYTES. Free the file whether or not this works.
 */
mapf_status mff_input_file_read(mff_input_file *file, const char *path, mff_size_limit *limit_for,
                                mapf_error *error);

/* The same from a copy of some bytes. */
mapf_status mff_input_file_copy(mff_input_file *file, const void *bytes, size_t size,
                                const char *name, mapf_error *error);

void mff_input_file_free(mff_input_file *file);

/* The first character that is no blank or line end. It tells JSON and XML from the rest. */
char mff_first_mark(const mff_input_file *file);

/* Where the next line begins, or else the NUL at the end. */
const char *mff_next_line(const char *line);

/* What follows the last slash. */
const char *mff_file_name_of(const char *path);

/* Whether the path ends in `extension`, such as ".svg", in any case. */
bool mff_has_extension(const char *path, const char *extension);

#endif
