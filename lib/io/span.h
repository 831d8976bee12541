/* Stretches of text, taken apart without copying and without the locale. */
#ifndef MF_SPAN_H
#define MF_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct mf_span {
    const char *begin;
    const char *end;
} mf_span;

static inline size_t mf_span_length(mf_span span)
{
    return (size_t)(span.end - span.begin);
}

static inline bool mf_span_is_empty(mf_span span)
{
    return span.begin == span.end;
}

static inline bool mf_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

mf_span mf_span_of(const char *string);

/* What follows the last slash or backslash of `path`, which may be NULL. */
mf_span mf_span_file_name(const char *path);

/* Whether the two hold the same bytes. */
bool mf_span_equals(mf_span span, mf_span other);

/* Whether `span` is the lower-case `word`, in any case. */
bool mf_span_is(mf_span span, const char *word);

bool mf_span_has(mf_span span, char c);

/* Drops blanks from both ends. */
mf_span mf_span_trim(mf_span span);

/* Drops blanks, and the quotes and empty cells that a spreadsheet adds, from both ends. */
mf_span mf_span_trim_cells(mf_span span);

/*
 * The mf_span_take functions skip blanks, and move `span` past what they take. Where they return
 * false, they leave it as it was.
 */

/* Takes the lower-case `word`, in any case. */
bool mf_span_take(mf_span *span, const char *word);

/* Takes digits, after a minus sign if there is one. A huge value becomes MF_HUGE_NUMBER. */
bool mf_span_take_integer(mf_span *span, int64_t *value);

#define MF_HUGE_NUMBER INT64_C(999999999999999)

/* Takes all up to the next blank. */
mf_span mf_span_take_word(mf_span *span);

/* As mf_span_take_word(), from the other end. */
mf_span mf_span_take_last_word(mf_span *span);

/*
 * Takes a spreadsheet's cell and the `separator` after it. Returns the cell without its quotes,
 * between which separators do not count.
 */
mf_span mf_span_take_cell(mf_span *span, char separator);

/* Reads all of `span` as an integer, perhaps with a fraction of zeros: "3", "3.0" or "3,00". */
bool mf_span_to_integer(mf_span span, int64_t *value);

/* Whether `span` is just `count` integers, divided by blanks, commas or semicolons. */
bool mf_span_to_integers(mf_span span, int64_t *values, size_t count);

/* The start of a span as a string that is safe to show in a message. */
typedef struct mf_excerpt {
    char text[48];
} mf_excerpt;

mf_excerpt mf_span_excerpt(mf_span span);

#endif
