/* Text on its way to the host's write function. A failure sticks, and is asked for at the end. */
#ifndef MF_WRITER_H
#define MF_WRITER_H

#include <mapf/io.h>

#include <stdbool.h>

typedef struct mf_writer {
    mapf_write_fn write;
    void *user;
    bool failed;
    size_t used;
    char buffer[4096];
} mf_writer;

void mf_write_char(mf_writer *writer, char c);

void mf_write_string(mf_writer *writer, const char *string);

void mf_write_number(mf_writer *writer, uint64_t number);

/* Writes "(first,second)". */
void mf_write_pair(mf_writer *writer, uint32_t first, uint32_t second);

/* Hands over what is buffered. Returns whether everything so far was taken. */
bool mf_writer_flush(mf_writer *writer);

#endif
