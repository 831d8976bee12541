/* What every reader stands on: a file's bytes, decoded and cut into numbered lines. */
#ifndef MF_TEXT_H
#define MF_TEXT_H

#include <mapf/io.h>

#include "base/compiler.h"
#include "io/span.h"

/* Where a text comes from: the file `name`, or memory that goes by that name. */
typedef struct mf_source {
    const char *name;
    bool in_memory;
    const void *bytes;
    size_t size;
} mf_source;

/* A copy of this struct is a bookmark, which must not be closed. */
typedef struct mf_text {
    const char *name;
    mapf_allocator allocator;
    mapf_error *error;
    char *buffer;  /* NULL while the text lies in the host's memory */
    mf_span whole; /* all of it, once it is decoded */
    mf_span rest;  /* what follows the last line taken */
    size_t line;   /* the number of that line, from 1; 0 to speak of the whole file */
} mf_text;

/* Loads and decodes a text, and checks the limits. Close it whether or not this works. */
mapf_status mf_text_open(mf_text *text, mf_source source, const mapf_allocator *allocator,
                         mapf_error *error);

void mf_text_close(mf_text *text);

/* Takes the next line as it is, blank or not, from `rest`. */
mf_span mf_take_line(mf_span *rest);

/* Takes the next line that has more than blanks and empty cells, trimmed. False at the end. */
bool mf_text_next_line(mf_text *text, mf_span *line);

/* The same with its blanks, for tables in which a leading tab ends an empty cell. */
bool mf_text_next_untrimmed(mf_text *text, mf_span *line);

/* Reports a fault on the current line, and returns `status`. */
mapf_status mf_text_fail(const mf_text *text, mapf_status status, const char *format, ...)
    MF_PRINTF(3, 4);

mapf_status mf_text_fail_empty(const mf_text *text);

#endif
