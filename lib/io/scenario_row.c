#include "io/scenario_row.h"

#include <string.h>

enum { BUCKET, MAP, WIDTH, HEIGHT, START_X, START_Y, GOAL_X, GOAL_Y, LENGTH, FIELD_COUNT };

typedef struct fields {
    mf_span at[FIELD_COUNT];
    size_t count;
} fields;

static mapf_status fail_for_map(const mf_text *text)
{
    return mf_text_fail(text, MAPF_ERROR_FORMAT,
                        "this looks like a map, not a scenario: no agents follow it");
}

static mapf_status read_version(const mf_text *text, mf_span value)
{
    int64_t version = 0;
    return mf_span_to_integer(value, &version) && version == 1
               ? MAPF_OK
               : mf_text_fail(text, MAPF_ERROR_FORMAT, "the version is '%s', not 1",
                              mf_span_excerpt(value).text);
}

/* A course instance has its map first: the sides, the rows, and then the count. */
static mapf_status skip_map(mf_text *text, const int64_t sides[2], mf_scenario_header *header)
{
    const mf_text first_line = *text;
    mf_span line;
    header->map_size = (mf_xy){sides[1], sides[0]};
    while (!header->is_counted && mf_text_next_line(text, &line)) {
        header->is_counted = mf_span_to_integers(line, &header->count, 1);
    }
    return header->is_counted ? MAPF_OK : fail_for_map(&first_line);
}

mapf_status mf_scenario_read_header(mf_text *text, mf_scenario_header *header)
{
    *header = (mf_scenario_header){.is_counted = false};
    mf_text before;
    mf_span line;
    do {
        before = *text;
        if (!mf_text_next_line(text, &line)) {
            return mf_text_fail_empty(text);
        }
        line = mf_span_trim_cells(line);
    } while (mf_span_take(&line, "sep=")); /* Excel's note of its separator */
    if (mf_span_take(&line, "version")) {
        return read_version(text, mf_span_trim_cells(line));
    }
    if (mf_span_take(&line, "type") || mf_span_take(&line, "height")) {
        return fail_for_map(text);
    }
    int64_t sides[2];
    if (mf_span_to_integers(line, sides, 2)) {
        return skip_map(text, sides, header);
    }
    header->is_counted = mf_span_to_integers(line, &header->count, 1);
    *text = header->is_counted ? *text : before;
    return MAPF_OK;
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
static fields split_words_up_to(mf_span line, size_t last)
{
    fields split = {.at[BUCKET] = mf_span_take_word(&line)};
    for (size_t i = last; i > MAP; i--) {
        split.at[i] = mf_span_take_last_word(&line);
    }
    split.at[MAP] = mf_span_trim_cells(line);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        split.count += !mf_span_is_empty(split.at[i]);
    }
    return split;
}

static fields split_words(mf_span line)
{
    fields split = split_words_up_to(line, LENGTH);
    bool has_length = split.count == FIELD_COUNT && mf_is_digit(*split.at[WIDTH].begin);
    return has_length ? split : split_words_up_to(line, GOAL_Y);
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
    return MAPF_OK;
}

static bool has_fraction(mf_span number)
{
    return mf_span_has(number, '.') || mf_span_has(number, ',');
}

/* If a field was lost, the length stands in the goal's place, and may show by its fraction. */
static bool lacks_only_the_length(const fields *split)
{
    return split->count == LENGTH &&
           (!has_fraction(split->at[GOAL_Y]) || has_fraction(split->at[GOAL_X]));
}

static bool ends_in_empty_cell(mf_span line)
{
    char separator = separator_of(mf_span_trim(line));
    mf_span after = {mf_span_trim_cells(line).end, line.end};
    (void)mf_span_take(&after, "\"");
    return separator != ' ' && !mf_span_is_empty(after) && *after.begin == separator;
}

/* The length is not used, so anything may stand there. */
static mapf_status parse_movingai_row(const mf_text *text, mf_span line, mf_scenario_row *row)
{
    fields split = split_row(mf_span_trim(line));
    if (split.count != FIELD_COUNT && !lacks_only_the_length(&split)) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT,
                            "expected 9 fields (bucket, map, width, height, start x, start y, "
                            "goal x, goal y, length), but found %zu in '%s'",
                            split.count, mf_span_excerpt(mf_span_trim(line)).text);
    }
    int64_t numbers[FIELD_COUNT] = {0};
    mapf_status status = read_numbers(text, &split, numbers);
    *row = (mf_scenario_row){
        .map_name = split.at[MAP],
        .map_size = {numbers[WIDTH], numbers[HEIGHT]},
        .start = {numbers[START_X], numbers[START_Y]},
        .goal = {numbers[GOAL_X], numbers[GOAL_Y]},
        .is_short = split.count == LENGTH && !ends_in_empty_cell(line),
    };
    return status;
}

mapf_status mf_scenario_parse_row(const mf_text *text, const mf_scenario_header *header,
                                  mf_span line, mf_scenario_row *row)
{
    if (!header->is_counted) {
        return parse_movingai_row(text, line, row);
    }
    int64_t numbers[4] = {0};
    bool is_whole = mf_span_to_integers(line, numbers, 4);
    *row = (mf_scenario_row){
        .map_name = mf_span_of(""),
        .map_size = header->map_size,
        .start = {numbers[1], numbers[0]},
        .goal = {numbers[3], numbers[2]},
    };
    return is_whole ? MAPF_OK
                    : mf_text_fail(text, MAPF_ERROR_FORMAT,
                                   "expected 4 whole numbers (start row, start column, goal row, "
                                   "goal column), but found '%s'",
                                   mf_span_excerpt(mf_span_trim(line)).text);
}

size_t mf_scenario_find_length(mf_text text)
{
    mf_span line;
    while (mf_text_next_line(&text, &line)) {
        if (split_row(line).count == FIELD_COUNT) {
            return text.line;
        }
    }
    return 0;
}
