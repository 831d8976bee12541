#include "io/text.h"

#include "base/error.h"
#include "base/memory.h"
#include "io/encoding.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME_SHOWN = 200, FIRST_READ_BYTES = 4096 };

/* An excerpt cannot show such a character, and it is the likely cause of a fault on its line. */
static void add_invisible_cause(const mf_text *text, char *cause, size_t capacity)
{
    mf_span rest = text->whole;
    for (size_t line = 1; line < text->line; line++) {
        mf_take_line(&rest);
    }
    const char *name = mf_encoding_find_invisible(mf_take_line(&rest));
    size_t used = strlen(cause);
    if (name) {
        (void)snprintf(cause + used, capacity - used, "; the line has %s", name);
    }
}

mapf_status mf_text_fail(const mf_text *text, mapf_status status, const char *format, ...)
{
    char cause[sizeof text->error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (text->error && status == MAPF_ERROR_FORMAT && text->line > 0) {
        add_invisible_cause(text, cause, sizeof cause);
    }

    /* A long path must not push the cause out of the message. */
    size_t cut = MF_MAX(strlen(text->name), (size_t)LONGEST_NAME_SHOWN) - LONGEST_NAME_SHOWN;
    const char *dots = cut ? "..." : "";
    if (text->line == 0) {
        return mf_fail(text->error, status, "%s%s: %s", dots, text->name + cut, cause);
    }
    return mf_fail(text->error, status, "%s%s:%zu: %s", dots, text->name + cut, text->line, cause);
}

mapf_status mf_text_fail_empty(const mf_text *text)
{
    mf_text whole = *text;
    whole.line = 0;
    return mf_text_fail(&whole, MAPF_ERROR_FORMAT, "is empty");
}

/* strerror() is neither thread-safe nor free of the locale. */
static mapf_status fail_to_read(const mf_text *text, int code)
{
    switch (code) {
    case ENOENT:
    case ENOTDIR:
        return mf_text_fail(text, MAPF_ERROR_FILE, "no such file");
    case EACCES:
        return mf_text_fail(text, MAPF_ERROR_FILE, "permission denied");
    case EISDIR:
        return mf_text_fail(text, MAPF_ERROR_FILE, "is a folder, not a file");
    default:
        return mf_text_fail(text, MAPF_ERROR_FILE, "cannot be read (system error %d)", code);
    }
}

static mapf_status fail_too_long(const mf_text *text)
{
    return mf_text_fail(text, MAPF_ERROR_TOO_LARGE, "is beyond the limit of %u MiB for a file",
                        MAPF_MAX_FILE_BYTES >> 20U);
}

static mapf_status fail_binary(const mf_text *text)
{
    return mf_text_fail(text, MAPF_ERROR_FORMAT,
                        "is not a text file; unpack it, or save it as plain text");
}

/* Returns 0 for a pipe and the like. */
static size_t size_of(FILE *file)
{
    if (fseek(file, 0, SEEK_END) != 0) {
        return 0;
    }
    long size = ftell(file);
    return fseek(file, 0, SEEK_SET) == 0 && size > 0 ? (size_t)size : 0;
}

static mapf_status read_all(mf_text *text, FILE *file)
{
    size_t expected = size_of(file);
    size_t size = 0;
    size_t capacity = 0;
    /* A folder claims a huge size, so the size is believed only once a read has worked. */
    size_t needed = expected < MAPF_MAX_FILE_BYTES ? expected + 1 : 1;
    while (size == capacity) {
        char *grown = mf_reserve(&text->allocator, text->buffer, &capacity,
                                 MF_MAX(size + needed, (size_t)FIRST_READ_BYTES), 1);
        if (!grown) {
            return mf_fail_no_memory(text->error);
        }
        text->buffer = grown;
        size += fread(grown + size, 1, capacity - size, file);
        if (ferror(file)) {
            return fail_to_read(text, errno);
        }
        if (expected > MAPF_MAX_FILE_BYTES || (size >= MAPF_MAX_FILE_BYTES && getc(file) != EOF)) {
            return fail_too_long(text);
        }
        if (size >= 4 && memcmp(grown, "\0\0\0\0", 4) == 0) {
            return fail_binary(text);
        }
    }
    text->rest = (mf_span){text->buffer, text->buffer + size};
    return MAPF_OK;
}

static mapf_status load_file(mf_text *text, const char *path)
{
    if (!path) {
        return mf_fail_null(text->error, "path");
    }
    FILE *file = fopen(path, "rb");
    if (!file) {
        return fail_to_read(text, errno);
    }
    (void)setvbuf(file, NULL, _IONBF, 0);
    mapf_status status = read_all(text, file);
    (void)fclose(file);
    return status;
}

static mapf_status borrow_memory(mf_text *text, const char *bytes, size_t size)
{
    if (size > MAPF_MAX_FILE_BYTES) {
        return fail_too_long(text);
    }
    if (size > 0 && !bytes) {
        return mf_fail_null(text->error, "bytes");
    }
    text->rest = size > 0 ? (mf_span){bytes, bytes + size} : mf_span_of("");
    return MAPF_OK;
}

static mapf_status decode(mf_text *text)
{
    mf_encoding encoding = mf_encoding_detect(text->rest);
    text->rest.begin += encoding.mark;
    if (encoding.unit == 1) {
        return MAPF_OK;
    }
    if (mf_span_length(text->rest) % encoding.unit != 0) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "is cut off within a UTF-%zu character",
                            encoding.unit * 8);
    }
    size_t length = mf_encoding_to_utf8(encoding, text->rest, NULL);
    char *utf8 = mf_allocate(&text->allocator, length, 1);
    if (!utf8) {
        return mf_fail_no_memory(text->error);
    }
    mf_encoding_to_utf8(encoding, text->rest, utf8);
    mf_release(&text->allocator, text->buffer);
    text->buffer = utf8;
    text->rest = (mf_span){utf8, utf8 + length};
    return MAPF_OK;
}

static mapf_status check_content(mf_text text)
{
    if (mf_span_has(text.rest, '\0')) {
        return fail_binary(&text);
    }
    while (mf_span_length(text.rest) > MAPF_MAX_LINE_BYTES) {
        text.line++;
        if (mf_span_length(mf_take_line(&text.rest)) > MAPF_MAX_LINE_BYTES) {
            return mf_text_fail(&text, MAPF_ERROR_TOO_LARGE,
                                "the line is beyond the limit of %u MiB",
                                MAPF_MAX_LINE_BYTES >> 20U);
        }
    }
    return MAPF_OK;
}

mapf_status mf_text_open(mf_text *text, mf_source source, const mapf_allocator *allocator,
                         mapf_error *error)
{
    *text = (mf_text){.name = source.name ? source.name : "(memory)", .error = error};
    mapf_status status = mf_allocator_init(&text->allocator, allocator, error);
    if (status == MAPF_OK) {
        status = source.in_memory ? borrow_memory(text, source.bytes, source.size)
                                  : load_file(text, source.name);
    }
    if (status == MAPF_OK) {
        status = decode(text);
    }
    text->whole = text->rest;
    return status == MAPF_OK ? check_content(*text) : status;
}

void mf_text_close(mf_text *text)
{
    mf_release(&text->allocator, text->buffer);
    text->buffer = NULL;
}

/* Looks through short stretches, so that a text with only one kind of line end stays linear. */
static const char *find_line_end(mf_span span)
{
    enum { STRETCH = 256 };
    while (!mf_span_is_empty(span)) {
        size_t length = MF_MIN(mf_span_length(span), (size_t)STRETCH);
        const char *feed = memchr(span.begin, '\n', length);
        const char *ret = memchr(span.begin, '\r', feed ? (size_t)(feed - span.begin) : length);
        if (ret || feed) {
            return ret ? ret : feed;
        }
        span.begin += length;
    }
    return span.end;
}

mf_span mf_take_line(mf_span *rest)
{
    mf_span line = {rest->begin, find_line_end(*rest)};
    rest->begin = line.end;
    if (rest->begin < rest->end && *rest->begin == '\r') {
        rest->begin++;
    }
    if (rest->begin < rest->end && *rest->begin == '\n') {
        rest->begin++;
    }
    return line;
}

bool mf_text_next_untrimmed(mf_text *text, mf_span *line)
{
    while (!mf_span_is_empty(text->rest)) {
        text->line++;
        *line = mf_take_line(&text->rest);
        if (!mf_span_is_empty(mf_span_trim_cells(*line))) {
            return true;
        }
    }
    return false;
}

bool mf_text_next_line(mf_text *text, mf_span *line)
{
    if (!mf_text_next_untrimmed(text, line)) {
        return false;
    }
    *line = mf_span_trim(*line);
    return true;
}
