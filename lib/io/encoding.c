#include "io/encoding.h"

#include "base/compiler.h"

#include <string.h>

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, REPLACEMENT = 0xFFFD };

mf_encoding mf_encoding_detect(mf_span bytes)
{
    static const struct {
        const char *mark;
        mf_encoding encoding;
    } marked[] = {
        {"\xFF\xFE\0\0", {4, false, 4}}, {"\0\0\xFE\xFF", {4, true, 4}},
        {"\xFF\xFE", {2, false, 2}},     {"\xFE\xFF", {2, true, 2}},
        {"\xEF\xBB\xBF", {1, false, 3}},
    };
    size_t size = mf_span_length(bytes);
    for (size_t i = 0; i < MF_COUNT_OF(marked); i++) {
        size_t length = marked[i].encoding.mark;
        if (size >= length && memcmp(bytes.begin, marked[i].mark, length) == 0) {
            return marked[i].encoding;
        }
    }
    /* Every format begins in ASCII, where UTF-16 has a zero in every other byte. */
    const char *b = bytes.begin;
    if (size >= 4 && !b[0] == !b[2] && !b[1] == !b[3] && !b[0] != !b[1]) {
        return (mf_encoding){2, !b[0], 0};
    }
    return (mf_encoding){1, false, 0};
}

static uint32_t unit_at(mf_encoding encoding, const char *bytes)
{
    uint32_t value = 0;
    for (size_t i = 0; i < encoding.unit; i++) {
        value = value << 8U | (unsigned char)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    }
    return value;
}

static uint32_t take_code_point(mf_encoding encoding, mf_span *bytes)
{
    uint32_t first = unit_at(encoding, bytes->begin);
    bytes->begin += encoding.unit;
    if (first - HIGH_SURROGATE < 0x400 && !mf_span_is_empty(*bytes)) {
        uint32_t low = unit_at(encoding, bytes->begin) - LOW_SURROGATE;
        if (low < 0x400) {
            bytes->begin += encoding.unit;
            return 0x10000 + ((first - HIGH_SURROGATE) << 10U) + low;
        }
    }
    return first - HIGH_SURROGATE < 0x800 || first > 0x10FFFF ? REPLACEMENT : first;
}

static size_t put_utf8(uint32_t code_point, char *utf8)
{
    static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    if (utf8) {
        for (size_t i = length - 1; i > 0; i--, code_point >>= 6U) {
            utf8[i] = (char)(0x80U | (code_point & 0x3FU));
        }
        utf8[0] = (char)(lead[length] | code_point);
    }
    return length;
}

size_t mf_encoding_to_utf8(mf_encoding encoding, mf_span bytes, char *utf8)
{
    size_t length = 0;
    while (!mf_span_is_empty(bytes)) {
        length += put_utf8(take_code_point(encoding, &bytes), utf8 ? utf8 + length : NULL);
    }
    return length;
}

const char *mf_encoding_find_invisible(mf_span line)
{
    static const struct {
        const char *bytes;
        const char *name;
    } invisible[] = {
        {"\xC2\xA0", "a no-break space (U+00A0)"},
        {"\xE2\x80\xAF", "a narrow no-break space (U+202F)"},
        {"\xE2\x80\x8B", "a zero-width space (U+200B)"},
        {"\xE3\x80\x80", "an ideographic space (U+3000)"},
        {"\xEF\xBB\xBF", "a byte-order mark (U+FEFF)"},
    };
    for (const char *c = line.begin; c < line.end; c++) {
        if (*c == '\xA0' && (c == line.begin || (unsigned char)c[-1] < 0x80)) {
            return invisible[0].name; /* as a legacy code page has it */
        }
        for (size_t i = 0; i < MF_COUNT_OF(invisible); i++) {
            mf_span rest = {c, line.end};
            if (*c == *invisible[i].bytes && mf_span_take(&rest, invisible[i].bytes)) {
                return invisible[i].name;
            }
        }
    }
    return NULL;
}
