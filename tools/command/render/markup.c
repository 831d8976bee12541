#include "markup.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

typedef struct character {
    uint32_t code;
    size_t bytes;
} character;

void markup_print(FILE *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(out, format, arguments);
    va_end(arguments);
}

/* A byte that begins no shortest-form UTF-8 sequence is read as code 0, which is not printable. */
static character decode(const unsigned char *text)
{
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const character malformed = {0, 1};
    if (text[0] < 0x80) {
        return (character){text[0], 1};
    }
    if (text[0] < 0xC0 || text[0] >= 0xF8) {
        return malformed;
    }
    const size_t bytes = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    uint32_t code = text[0] & (0x7FU >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return malformed;
        }
        code = code << 6 | (text[i] & 0x3FU);
    }
    return code >= least_code[bytes] ? (character){code, bytes} : malformed;
}

static bool is_printable(uint32_t code)
{
    static const uint32_t unprintable[][2] = {
        {0x0000, 0x001F}, /* Controls. */
        {0x007F, 0x009F}, /* More controls. */
        {0x2028, 0x202E}, /* Line breaks, and overrides of the writing direction. */
        {0x2066, 0x2069}, /* Isolates of the writing direction. */
        {0xD800, 0xDFFF}, /* Surrogates. */
        {0xFFFE, 0xFFFF}, /* Forbidden in XML. */
    };
    for (size_t i = 0; i < sizeof unprintable / sizeof unprintable[0]; i++) {
        if (code >= unprintable[i][0] && code <= unprintable[i][1]) {
            return false;
        }
    }
    return code <= 0x10FFFF;
}

void markup_text(FILE *out, const char *text)
{
    while (*text != '\0') {
        const character next = decode((const unsigned char *)text);
        if (!is_printable(next.code)) {
            markup_print(out, REPLACEMENT_CHARACTER);
        } else if (strchr("<>&\"'", *text) != NULL) {
            markup_print(out, "&#%d;", *text);
        } else {
            markup_print(out, "%.*s", (int)next.bytes, text);
        }
        text += next.bytes;
    }
}
