#include "formats/league/locations.h"

#include "formats/failure.h"
#include "formats/input_file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 15 };

typedef struct scanner {
    const char *at;
    size_t line;
    mapf_error *error;
} scanner;

static void skip_blanks(scanner *text)
{
    text->at += strspn(text->at, " \t");
}

static bool is_at_line_end(const scanner *text)
{
    return strchr("\r\n", *text->at) != NULL;
}

/* Moves past line ends, blank lines and comments. False at the end of the file. */
static bool find_content(scanner *text)
{
    for (skip_blanks(text); *text->at == '#' || is_at_line_end(text); skip_blanks(text)) {
        text->at += strcspn(text->at, "\r\n");
        if (!*text->at) {
            return false;
        }
        text->at = mff_next_line(text->at);
        text->line++;
    }
    return true;
}

static mapf_status take_number(scanner *text, const char *what, int64_t *number)
{
    skip_blanks(text);
    size_t digits = strspn(text->at, "0123456789");
    if (digits == 0 || digits > MOST_DIGITS || !strchr(" \t\r\n,", text->at[digits])) {
        return mff_fail_expected(text->error, what, text->at);
    }
    *number = strtoll(text->at, NULL, 10);
    text->at += digits;
    skip_blanks(text);
    return MAPF_OK;
}

static mapf_status take_location(scanner *text, mff_locations *list, const mff_problem *loaded)
{
    int64_t location = 0;
    mapf_status status = take_number(text, "a location, as row * width + column", &location);
    if (status != MAPF_OK) {
        return status;
    }
    int64_t width = mapf_graph_width(loaded->graph);
    int64_t cell[2] = {location % width, location / width};
    mapf_vertex vertex = MAPF_NO_VERTEX;
    status = mff_problem_find_cell(loaded, cell, &vertex, MAPF_ERROR_FORMAT, text->error);
    return status != MAPF_OK || MFF_PUSH(list->vertices, vertex) ? status
                                                                 : mff_fail_no_memory(text->error);
}

static mapf_status take_line(scanner *text, mff_locations *list, const mff_problem *loaded,
                             size_t most)
{
    for (size_t count = 0; !is_at_line_end(text); count++) {
        if (count == most) {
            return mff_fail(text->error, MAPF_ERROR_FORMAT,
                            "a line here may have at most %zu location%s", most,
                            most == 1 ? "" : "s");
        }
        mapf_status status = take_location(text, list, loaded);
        if (status != MAPF_OK) {
            return status;
        }
        if (*text->at != ',' && !is_at_line_end(text)) {
            return mff_fail_expected(text->error, "a comma", text->at);
        }
        text->at += *text->at == ',';
        skip_blanks(text);
    }
    return MFF_PUSH(list->ends, list->vertices.count) ? MAPF_OK : mff_fail_no_memory(text->error);
}

static mapf_status take_lines(scanner *text, mff_locations *list, const mff_problem *loaded,
                              size_t most)
{
    int64_t stated = 0;
    if (!find_content(text)) {
        return mff_fail(text->error, MAPF_ERROR_FORMAT, "is empty; it should begin with a count");
    }
    mapf_status status = take_number(text, "a count", &stated);
    if (status == MAPF_OK && !is_at_line_end(text)) {
        return mff_fail_expected(text->error, "a count alone on its line", text->at);
    }
    while (status == MAPF_OK && find_content(text)) {
        status = take_line(text, list, loaded, most);
    }
    if (status == MAPF_OK && (uint64_t)stated != list->ends.count) {
        text->line = 0;
        return mff_fail(text->error, MAPF_ERROR_FORMAT, "its count is %lld, but %zu lines follow",
                        (long long)stated, list->ends.count);
    }
    return status;
}

mapf_status mff_locations_read(mff_locations *list, const mff_problem *loaded, size_t most,
                               mapf_error *error)
{
    mff_input_file file;
    mapf_status status = mff_input_file_read(&file, list->path, NULL, error);
    scanner text = {file.text, 1, error};
    if (status == MAPF_OK && take_lines(&text, list, loaded, most) != MAPF_OK) {
        status = mff_locate_failure(error, list->path, text.line);
    }
    mff_input_file_free(&file);
    return status;
}
