#include "formats/input_file.h"

#include "formats/failure.h"

#include <mapf/io.h>

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool starts_with(const mff_input_file *file, const char *bytes, size_t count)
{
    return file->size >= count && memcmp(file->text, bytes, count) == 0;
}

static mapf_status fail_too_long(size_t limit, mapf_error *error)
{
    return mff_fail(error, MAPF_ERROR_TOO_LARGE, "is beyond the limit of %zu MiB for a file",
                    limit >> 20U);
}

static mapf_status read_stream(mff_input_file *file, FILE *stream, mff_size_limit *limit_for,
                               mapf_error *error)
{
    enum { FIRST_BLOCK = 65536 };
    struct stat facts;
    uint64_t stated_size = fstat(fileno(stream), &facts) == 0 ? (uint64_t)facts.st_size : 0;
    size_t limit = MAPF_MAX_FILE_BYTES;
    for (size_t capacity = FIRST_BLOCK;; capacity *= 2) {
        char *grown = realloc(file->text, capacity + 1);
        if (!grown) {
            return mff_fail_no_memory(error);
        }
        file->text = grown;
        file->size += fread(grown + file->size, 1, capacity - file->size, stream);
        grown[file->size] = '\0';
        if (ferror(stream)) {
            return mff_fail(error, MAPF_ERROR_FILE, "%s", strerror(errno));
        }
        limit = limit_for && capacity == FIRST_BLOCK ? limit_for(file) : limit;
        if (stated_size > limit || (file->size == limit && getc(stream) != EOF)) {
            return fail_too_long(limit, error);
        }
        if (feof(stream) || starts_with(file, "\0\0\0\0", 4)) {
            return MAPF_OK;
        }
    }
}

/* Returns iconv's name for an encoding of wide units, or NULL. */
static const char *wide_encoding_of(const mff_input_file *file)
{
    if (starts_with(file, "\xFF\xFE\0\0", 4) || starts_with(file, "\0\0\xFE\xFF", 4)) {
        return "UTF-32";
    }
    if (starts_with(file, "\xFF\xFE", 2) || starts_with(file, "\xFE\xFF", 2)) {
        return "UTF-16";
    }
    if (file->size >= 2 && !file->text[0] != !file->text[1]) {
        return file->text[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return NULL;
}

static mapf_status convert(mff_input_file *file, const char *encoding, mapf_error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "this system cannot read %s", encoding);
    }
    size_t room = file->size / 2 * 3;
    char *wide = file->text;
    char *from = wide;
    char *to = file->text = calloc(room + 1, 1);
    bool converted = to && iconv(converter, &from, &file->size, &to, &room) != (size_t)-1;
    iconv_close(converter);
    free(wide);
    if (!file->text) {
        return mff_fail_no_memory(error);
    }
    file->size = (size_t)(to - file->text);
    return converted
               ? MAPF_OK
               : mff_fail(error, MAPF_ERROR_FORMAT, "is cut off or is not valid %s", encoding);
}

static mapf_status decode(mff_input_file *file, mapf_error *error)
{
    const char *encoding = wide_encoding_of(file);
    mapf_status status = encoding ? convert(file, encoding, error) : MAPF_OK;
    if (status != MAPF_OK) {
        return status;
    }
    if (starts_with(file, "\xEF\xBB\xBF", 3)) {
        file->size -= 3;
        memmove(file->text, file->text + 3, file->size + 1);
    }
    return strlen(file->text) == file->size
               ? MAPF_OK
               : mff_fail(error, MAPF_ERROR_FORMAT,
                          "is not a text file; unpack it, or save it as plain text");
}

mapf_status mff_input_file_read(mff_input_file *file, const char *path, mff_size_limit *limit_for,
                                mapf_error *error)
{
    bool is_stdin = strcmp(path, "-") == 0;
    *file = (mff_input_file){.path = is_stdin ? "standard input" : path};
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    mapf_status status = stream ? read_stream(file, stream, limit_for, error)
                                : mff_fail(error, MAPF_ERROR_FILE, "%s", strerror(errno));
    if (stream && !is_stdin) {
        (void)fclose(stream);
    }
    if (status == MAPF_OK) {
        status = decode(file, error);
    }
    return status == MAPF_OK ? status : mff_locate_failure(error, file->path, 0);
}

mapf_status mff_input_file_copy(mff_input_file *file, const void *bytes, size_t size,
                                const char *name, mapf_error *error)
{
    *file = (mff_input_file){name, size <= MAPF_MAX_FILE_BYTES ? calloc(size + 1, 1) : NULL, size};
    if (!file->text) {
        (void)(size <= MAPF_MAX_FILE_BYTES ? mff_fail_no_memory(error)
                                           : fail_too_long(MAPF_MAX_FILE_BYTES, error));
        return mff_locate_failure(error, name, 0);
    }
    memcpy(file->text, size > 0 ? bytes : "", size);
    return decode(file, error) == MAPF_OK ? MAPF_OK : mff_locate_failure(error, name, 0);
}

void mff_input_file_free(mff_input_file *file)
{
    free(file->text);
    file->text = NULL;
}

char mff_first_mark(const mff_input_file *file)
{
    return file->text[strspn(file->text, " \t\r\n")];
}

const char *mff_next_line(const char *line)
{
    line += strcspn(line, "\r\n");
    line += *line == '\r';
    return line + (*line == '\n');
}

const char *mff_file_name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool mff_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(mff_file_name_of(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}
