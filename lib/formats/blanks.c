#include "formats/blanks.h"

#include "formats/failure.h"

#include <string.h>

bool mff_is_indented_with_tab(const mff_input_file *file, size_t line)
{
    const char *text = file->text;
    for (; line > 1; line--) {
        text = mff_next_line(text);
    }
    return text[strspn(text, " -")] == '\t';
}

static const char *name_of_invisible(const char *text)
{
    static const char *const invisible[][2] = {
        {u8"\u00A0", "a no-break space (U+00A0)"},
        {u8"\u202F", "a narrow no-break space (U+202F)"},
        {u8"\u200B", "a zero-width space (U+200B)"},
        {u8"\u3000", "an ideographic space (U+3000)"},
        {u8"\uFEFF", "a byte-order mark (U+FEFF)"},
    };
    for (size_t i = 0; i < COUNT_OF(invisible); i++) {
        if (*text == *invisible[i][0] &&
            strncmp(text, invisible[i][0], strlen(invisible[i][0])) == 0) {
            return invisible[i][1];
        }
    }
    return NULL;
}

mapf_status mff_blame_invisible(const mff_input_file *file, mapf_status status, mapf_error *error)
{
    const char *text = status == MAPF_ERROR_FORMAT ? file->text : "";
    for (size_t line = 1; *text; line++, text = mff_next_line(text)) {
        for (const char *end = text + strcspn(text, "#\r\n"); text < end; text++) {
            const char *name = name_of_invisible(text);
            if (name) {
                return mff_extend_failure(error, "; line %zu has %s", line, name);
            }
        }
    }
    return status;
}
