#include "io/scenario_row.h"

#include <string.h>

enum { BUCKET, MAP, WIDTH, HEIGHT, START_X, START_Y, GOAL_X, GOAL_Y, LENGTH, FIELD_COUNT };

typedef struct fields {
    mf_span at[FIELD_COUNT];
    size_t count;
} fields;

mapf_status mf_scenario_skip_header(mf_text *text)
{
    mf_text ahead = *text;
    mf_span line;
    while (mf_text_next_line(&ahead, &line)) {
        line = mf_span_trim_cells(line);
        if (mf_span_take(&line, "version")) {
            int64_t version = 0;
            line = mf_span_trim_cells(line);
            *text = ahead;
            return mf_span_to_integer(line, &version) && version == 1
                       ? MAPF_OK
                       : mf_text_fail(text, MAPF_ERROR_FORMAT, "the version is '%s', not 1",
                                      mf_span_excerpt(line).text);
        }
        if (mf_span_take(&line, "type")) {
            return mf_text_fail(&ahead, MAPF_ERROR_FORMAT, "this looks like a map, not a scenario");
        }
        if (!mf_span_take(&line, "sep=")) { /* Excel's note of its separator */
            return MAPF_OK;
        }
        *text = ahead;
    }
    return mf_text_fail_empty(text);
}

/* The bucket is a plain number, so what follows it tells how the row is divided. */
static char separator_of(mf_span line)
{
    while (line.begin < line.end && strchr("0123456789.\" ", *line.begin)) {
        line.begin++;
    }
    return (char)(line.begin < line.end && strchr("\t,;", *line.begin) ? *line.begin : ' ');
}

static fields split_cells(mf_span line, char separator)
{
    fields split = {.count = 0};
    while (!mf_span_is_empty(mf_span_trim_cells(line))) {
        mf_span cell = mf_span_take_cell(&line, separator);
        if (split.count < FIELD_COUNT) {
            split.at[split.count] = cell;
        }
        split.count++;
    }
    /* Between commas, a length with a decimal comma falls in two. */
    int64_t whole_part = 0;
    if (separator == ',' && split.count == FIELD_COUNT + 1 &&
        mf_span_to_integer(split.at[LENGTH], &whole_part)) {
        split.count--;
    }
    return split;
}

/* Numbers are counted from the right, so that the map's name may have spaces in it. */
static fields split_words(mf_span line)
{
    fields split = {.at[BUCKET] = mf_span_take_word(&line)};
    for (size_t i = LENGTH; i > MAP; i--) {
        split.at[i] = mf_span_take_last_word(&line);
    }
    split.at[MAP] = mf_span_trim_cells(line);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        split.count += !mf_span_is_empty(split.at[i]);
    }
    return split;
}

static fields split_row(mf_span line)
{
    char separator = separator_of(line);
    if (separator == ' ') {
        return split_words(line);
    }
    fields cells = split_cells(line, separator);
    if (separator == '\t' && cells.count != FIELD_COUNT) {
        /* Rows aligned by hand mix tabs and spaces. */
        fields words = split_words(line);
        if (cells.count < FIELD_COUNT || !mf_span_has(words.at[MAP], '\t')) {
            return words;
        }
    }
    return cells;
}

/* The length is not used, so any way of writing a number will do. */
static bool looks_like_number(mf_span span)
{
    bool has_digit = false;
    for (; span.begin < span.end && strchr("0123456789.,'+-eE ", *span.begin); span.begin++) {
        has_digit = has_digit || mf_is_digit(*span.begin);
    }
    return has_digit && mf_span_is_empty(span);
}

static mapf_status read_numbers(const mf_text *text, const fields *split, int64_t *numbers)
{
    static const char *const names[FIELD_COUNT] = {
        "bucket", "map", "map width", "map height", "start x", "start y", "goal x", "goal y",
    };
    for (size_t i = 0; i < LENGTH; i++) {
        if (i != MAP && !mf_span_to_integer(split->at[i], &numbers[i])) {
            return mf_text_fail(text, MAPF_ERROR_FORMAT, "the %s '%s' is not a plain whole number",
                                names[i], mf_span_excerpt(split->at[i]).text);
        }
    }
    if (!looks_like_number(split->at[LENGTH])) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "the length '%s' is not a number",
                            mf_span_excerpt(split->at[LENGTH]).text);
    }
    return MAPF_OK;
}

mapf_status mf_scenario_parse_row(const mf_text *text, mf_span line, mf_scenario_row *row)
{
    fields split = split_row(line);
    if (split.count != FIELD_COUNT) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT,
                            "expected 9 fields (bucket, map, width, height, start x, start y, "
                            "goal x, goal y, length), but found %zu in '%s'",
                            split.count, mf_span_excerpt(line).text);
    }
    int64_t numbers[FIELD_COUNT] = {0};
    mapf_status status = read_numbers(text, &split, numbers);
    *row = (mf_scenario_row){
        .map_name = split.at[MAP],
        .map_size = {numbers[WIDTH], numbers[HEIGHT]},
        .start = {numbers[START_X], numbers[START_Y]},
        .goal = {numbers[GOAL_X], numbers[GOAL_Y]},
    };
    return status;
}
