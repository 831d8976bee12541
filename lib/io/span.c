#include "io/span.h"

#include "base/compiler.h"

#include <string.h>

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static bool is_cell_padding(char c)
{
    return is_blank(c) || c == ',' || c == ';' || c == '"';
}

static bool is_letter_in_any_case(char c, char lower)
{
    return c == lower || (c >= 'A' && c <= 'Z' && c - 'A' == lower - 'a');
}

static void skip_blanks(mf_span *span)
{
    while (span->begin < span->end && is_blank(*span->begin)) {
        span->begin++;
    }
}

static mf_span trim(mf_span span, bool (*is_padding)(char))
{
    while (span.begin < span.end && is_padding(*span.begin)) {
        span.begin++;
    }
    while (span.begin < span.end && is_padding(span.end[-1])) {
        span.end--;
    }
    return span;
}

mf_span mf_span_of(const char *string)
{
    return (mf_span){string, string + strlen(string)};
}

mf_span mf_span_file_name(const char *path)
{
    mf_span name = mf_span_of(path ? path : "");
    for (const char *c = name.begin; c < name.end; c++) {
        if (*c == '/' || *c == '\\') {
            name.begin = c + 1;
        }
    }
    return name;
}

bool mf_span_equals(mf_span span, mf_span other)
{
    size_t length = mf_span_length(span);
    return length == mf_span_length(other) && memcmp(span.begin, other.begin, length) == 0;
}

bool mf_span_is(mf_span span, const char *word)
{
    return mf_span_take(&span, word) && mf_span_is_empty(span);
}

bool mf_span_has(mf_span span, char c)
{
    return memchr(span.begin, c, mf_span_length(span)) != NULL;
}

mf_span mf_span_trim(mf_span span)
{
    return trim(span, is_blank);
}

mf_span mf_span_trim_cells(mf_span span)
{
    return trim(span, is_cell_padding);
}

bool mf_span_take(mf_span *span, const char *word)
{
    mf_span rest = *span;
    skip_blanks(&rest);
    for (; *word; word++, rest.begin++) {
        if (mf_span_is_empty(rest) || !is_letter_in_any_case(*rest.begin, *word)) {
            return false;
        }
    }
    *span = rest;
    return true;
}

bool mf_span_take_integer(mf_span *span, int64_t *value)
{
    mf_span rest = *span;
    skip_blanks(&rest);
    bool negative = mf_span_take(&rest, "-");
    const char *first_digit = rest.begin;
    int64_t size = 0;
    for (; rest.begin < rest.end && mf_is_digit(*rest.begin); rest.begin++) {
        size = MF_MIN(size * 10 + (*rest.begin - '0'), MF_HUGE_NUMBER);
    }
    if (rest.begin == first_digit) {
        return false;
    }
    *value = negative ? -size : size;
    *span = rest;
    return true;
}

mf_span mf_span_take_word(mf_span *span)
{
    skip_blanks(span);
    const char *begin = span->begin;
    while (span->begin < span->end && !is_blank(*span->begin)) {
        span->begin++;
    }
    return (mf_span){begin, span->begin};
}

mf_span mf_span_take_last_word(mf_span *span)
{
    *span = mf_span_trim(*span);
    const char *end = span->end;
    while (span->begin < span->end && !is_blank(span->end[-1])) {
        span->end--;
    }
    return (mf_span){span->end, end};
}

mf_span mf_span_take_cell(mf_span *span, char separator)
{
    const char *end = span->begin;
    for (bool quoted = false; end < span->end && (quoted || *end != separator); end++) {
        quoted = quoted != (*end == '"');
    }
    mf_span cell = mf_span_trim((mf_span){span->begin, end});
    span->begin = end < span->end ? end + 1 : end;
    if (mf_span_length(cell) >= 2 && *cell.begin == '"' && cell.end[-1] == '"') {
        return (mf_span){cell.begin + 1, cell.end - 1};
    }
    return cell;
}

bool mf_span_to_integer(mf_span span, int64_t *value)
{
    span = mf_span_trim(span);
    if (!mf_span_take_integer(&span, value)) {
        return false;
    }
    if (mf_span_is_empty(span)) {
        return true;
    }
    if (*span.begin != '.' && *span.begin != ',') {
        return false;
    }
    span.begin++;
    /* "1.000" is one in some countries and a thousand in others. */
    bool ambiguous = *value != 0 && mf_span_length(span) == 3;
    while (span.begin < span.end && *span.begin == '0') {
        span.begin++;
    }
    return mf_span_is_empty(span) && !ambiguous;
}

bool mf_span_to_integers(mf_span span, int64_t *values, size_t count)
{
    span = mf_span_trim_cells(span);
    char separator = (char)(mf_span_has(span, ';') ? ';' : ',');
    bool has_cells = mf_span_has(span, separator);
    for (size_t i = 0; i < count; i++) {
        const char *end = span.begin;
        while (end < span.end && (has_cells ? *end != separator : !is_blank(*end))) {
            end++;
        }
        if (!mf_span_to_integer(mf_span_trim_cells((mf_span){span.begin, end}), &values[i])) {
            return false;
        }
        span.begin = end < span.end ? end + 1 : end;
        skip_blanks(&span);
    }
    return mf_span_is_empty(span);
}

mf_excerpt mf_span_excerpt(mf_span span)
{
    static const char ellipsis[] = "...";
    mf_excerpt excerpt = {{0}};
    size_t length = MF_MIN(mf_span_length(span), sizeof excerpt.text - sizeof ellipsis);
    for (size_t i = 0; i < length; i++) {
        char c = span.begin[i];
        bool printable = c >= ' ' && c <= '~';
        excerpt.text[i] = (char)(printable ? c : is_blank(c) ? ' ' : '?');
    }
    if (length < mf_span_length(span)) {
        memcpy(excerpt.text + length, ellipsis, sizeof ellipsis);
    }
    return excerpt;
}
