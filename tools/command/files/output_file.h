/*
 * Output files, written whole or not at all: the text goes to a temporary file that then takes the
 * target's place. A symbolic link is followed. Devices, pipes and "-" are written directly.
 */
#ifndef MAPF_COMMAND_OUTPUT_FILE_H
#define MAPF_COMMAND_OUTPUT_FILE_H

#include <mapf/base.h>

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct output_file {
    FILE *stream;
    const char *path;
    char target[PATH_MAX];    /* the path with its links followed */
    char temporary[PATH_MAX]; /* empty if the stream is the target itself */
} output_file;

/* Whether `path` leads to the command's own standard output. */
bool is_standard_output(const char *path);

/* Whether the path names a stream or a device, which a rename must not replace. */
bool is_direct(const char *path);

/*
 * Checks, and changes nothing, that the outputs can be written and are neither each other nor an
 * input. NULL stands for a file that is not wanted.
 */
mapf_status check_outputs(const char *const *outputs, size_t output_count,
                          const char *const *inputs, size_t input_count, mapf_error *error);

mapf_status output_file_open(output_file *file, const char *path, mapf_error *error);

/* Keeps the file if `status`, that of writing it, is MAPF_OK. Returns the status of the whole. */
mapf_status output_file_close(output_file *file, mapf_status status, mapf_error *error);

/* Adds `row` to the end of a file, after `header` if it is empty. Other processes may do so too. */
mapf_status append_row(const char *path, const char *header, const char *row, mapf_error *error);

#endif
