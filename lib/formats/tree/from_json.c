/*
 * Building a tree from JSON. On a large layout, jansson's own tree takes twice the time and memory
 * of all the reading, and its values know no lines. So the punctuation, numbers and plain ASCII
 * strings are taken here, and jansson decodes and checks each string that has anything else.
 */
#include "formats/json.h"
#include "formats/tree/builder.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct json_loader {
    mff_tree_builder build;
    const char *at;
} json_loader;

static void skip_blanks(json_loader *load)
{
    const char *at = load->at;
    for (; *at == ' ' || *at == '\n' || *at == '\t' || *at == '\r'; at++) {
        load->build.line += *at == '\n';
    }
    load->at = at;
}

static bool take(json_loader *load, char mark)
{
    skip_blanks(load);
    bool is_there = *load->at == mark;
    load->at += is_there;
    return is_there;
}

static mapf_status expected(const json_loader *load, const char *wanted)
{
    int shown = 0;
    while (shown < 12 && load->at[shown] >= ' ' && load->at[shown] <= '~') {
        shown++;
    }
    return *load->at ? mff_tree_fail_here(&load->build, MAPF_ERROR_FORMAT,
                                          "not valid JSON: expected %s near '%.*s'", wanted, shown,
                                          load->at)
                     : mff_tree_fail_here(&load->build, MAPF_ERROR_FORMAT,
                                          "not valid JSON: the file ends too soon");
}

static mapf_status decode_string(json_loader *load)
{
    const char *end = load->at + 1;
    while (*end && *end != '"') {
        end += *end == '\\' && end[1] ? 2 : 1;
    }
    end += *end == '"';
    json_t *string = NULL;
    mapf_error *error = load->build.tree->error;
    mapf_status status = mff_json_parse_piece(load->at, (size_t)(end - load->at), &string, error);
    load->at = end;
    status = status == MAPF_OK
                 ? mff_tree_add_scalar(&load->build, json_string_value(string), false)
                 : mff_locate_failure(error, load->build.tree->path, load->build.line);
    json_decref(string);
    return status;
}

static mapf_status take_string(json_loader *load)
{
    const char *text = load->at + 1;
    const char *end = text;
    while (*end >= ' ' && *end <= '~' && *end != '"' && *end != '\\') {
        end++;
    }
    if (*end != '"') {
        return decode_string(load);
    }
    load->at = end + 1;
    return mff_tree_add_text(&load->build, text, (size_t)(end - text), false);
}

static const char *after_digits(const char *at)
{
    while (*at >= '0' && *at <= '9') {
        at++;
    }
    return at;
}

/* Returns where the number at `at` ends, or NULL if JSON does not allow its spelling. */
static const char *after_number(const char *at)
{
    at += *at == '-';
    const char *end = after_digits(at);
    bool is_valid = end > at && (*at != '0' || end == at + 1);
    if (*end == '.') {
        at = end + 1;
        end = after_digits(at);
        is_valid &= end > at;
    }
    if (*end == 'e' || *end == 'E') {
        at = end + 1 + (end[1] == '+' || end[1] == '-');
        end = after_digits(at);
        is_valid &= end > at;
    }
    return is_valid ? end : NULL;
}

/*
 * A number keeps its text, so it may serve as a name, and costs nothing if nobody asks for it.
 * Tools that know only reals write the id 7 as 7.0 or 7e0, so a whole number gets one spelling.
 */
static mapf_status add_number(json_loader *load, const char *text, const char *end)
{
    const char *point = after_digits(text + 1);
    const char *fraction_end = *point == '.' ? after_digits(point + 1) : point;
    if (fraction_end < end) {
        double number = strtod(text, NULL);
        char digits[24];
        if (number == floor(number) && fabs(number) < 0x1p53) {
            (void)snprintf(digits, sizeof digits, "%.0f", number);
            return mff_tree_add_scalar(&load->build, digits, true);
        }
    } else if (point < end && point + 1 + strspn(point + 1, "0") == end) {
        end = point;
    }
    return mff_tree_add_text(&load->build, text, (size_t)(end - text), true);
}

static mapf_status take_word(json_loader *load)
{
    static const char *const words[] = {"true", "false", "null"};
    const char *text = load->at;
    const char *end = after_number(text);
    for (size_t i = 0; !end && i < COUNT_OF(words); i++) {
        end = strncmp(text, words[i], strlen(words[i])) == 0 ? text + strlen(words[i]) : NULL;
    }
    if (!end) {
        return expected(load, "a value");
    }
    load->at = end;
    return *text <= '9' ? add_number(load, text, end)
                        : mff_tree_add_text(&load->build, text, (size_t)(end - text), true);
}

static mapf_status take_key(json_loader *load)
{
    skip_blanks(load);
    mapf_status status = *load->at == '"' ? take_string(load) : expected(load, "a key in quotes");
    return status != MAPF_OK || take(load, ':') ? status : expected(load, "':'");
}

static mapf_status take_value(json_loader *load);

/* NOLINTNEXTLINE(misc-no-recursion): the builder bounds the depth. */
static mapf_status take_collection(json_loader *load, node_kind kind)
{
    char closer = kind == NODE_LIST ? ']' : '}';
    mapf_status status = mff_tree_open(&load->build, kind);
    for (bool is_first = true; status == MAPF_OK && !take(load, closer); is_first = false) {
        if (!is_first && !take(load, ',')) {
            return expected(load, kind == NODE_LIST ? "',' or ']'" : "',' or '}'");
        }
        status = kind == NODE_MAPPING ? take_key(load) : MAPF_OK;
        status = status == MAPF_OK ? take_value(load) : status;
    }
    if (status == MAPF_OK) {
        mff_tree_close(&load->build);
    }
    return status;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static mapf_status take_value(json_loader *load)
{
    if (take(load, '{')) {
        return take_collection(load, NODE_MAPPING);
    }
    if (take(load, '[')) {
        return take_collection(load, NODE_LIST);
    }
    return *load->at == '"' ? take_string(load) : take_word(load);
}

mapf_status mff_tree_parse_json(mff_tree *tree, const mff_input_file *file, mapf_error *error)
{
    json_loader load = {mff_tree_begin(tree, file, error), file->text};
    load.build.line = 1;
    tree->syntax = TREE_JSON;
    mapf_status status = take_value(&load);
    skip_blanks(&load);
    return status == MAPF_OK && *load.at ? expected(&load, "the end of the file") : status;
}
