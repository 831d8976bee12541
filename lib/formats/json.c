#include "formats/json.h"

#include "formats/failure.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ESCAPE_LENGTH = 6, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400 };

/* Returns the value of the \uXXXX at `text`, or -1. */
static long escaped_unit(const char *text)
{
    char digits[5] = "";
    if (text[0] != '\\' || text[1] != 'u') {
        return -1;
    }
    memcpy(digits, text + 2, strnlen(text + 2, 4));
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

static bool is_surrogate(long unit, long kind)
{
    return unit >= kind && unit < kind + SURROGATES;
}

/* Each mend function returns the end of what begins at `text`, and keeps its length. */
static char *mend_escape(char *text)
{
    long unit = escaped_unit(text);
    if (unit < 0) {
        return text + (text[1] ? 2 : 1);
    }
    char *end = text + ESCAPE_LENGTH;
    if (is_surrogate(unit, HIGH_SURROGATE) && is_surrogate(escaped_unit(end), LOW_SURROGATE)) {
        return end + ESCAPE_LENGTH;
    }
    if (unit == 0 || is_surrogate(unit, HIGH_SURROGATE) || is_surrogate(unit, LOW_SURROGATE)) {
        memset(text + 2, 'F', 3);
        end[-1] = 'D';
    }
    return end;
}

static char *mend_string(char *text)
{
    for (text++; *text && *text != '"';) {
        text = *text == '\\' ? mend_escape(text) : text + 1;
    }
    return text + (*text == '"');
}

static char *mend_number(char *text)
{
    static const char huge[] = {'1', 'e', '3', '0', '8'};
    size_t length = strspn(text, "0123456789.eE+-");
    char *end = NULL;
    if (length >= sizeof huge && isinf(strtod(text, &end)) && end == text + length) {
        memset(text, ' ', length);
        memcpy(text, huge, sizeof huge);
    }
    return text + length;
}

/* jansson refuses a whole file for such a value, even under a key that nobody asks for. */
static void mend(char *text)
{
    while (*(text += strcspn(text, "\"0123456789"))) {
        text = *text == '"' ? mend_string(text) : mend_number(text);
    }
}

static mapf_status fail_to_parse(const json_error_t *fault, mapf_error *error)
{
    /* Out of memory, jansson mostly gives no cause, or blames the token that it could not keep. */
    if (errno == ENOMEM || !*fault->text || json_error_code(fault) == json_error_out_of_memory) {
        return mff_fail_no_memory(error);
    }
    return mff_fail(error, MAPF_ERROR_FORMAT, "not valid JSON: %s%s", fault->text,
                    json_error_code(fault) == json_error_invalid_utf8 ? "; save the file as UTF-8"
                                                                      : "");
}

static mapf_status parse(const char *bytes, size_t size, size_t flags, json_t **value,
                         json_error_t *fault, mapf_error *error)
{
    *value = NULL;
    char *text = strndup(bytes, size);
    if (!text) {
        return mff_fail_no_memory(error);
    }
    mend(text);
    errno = 0;
    *value = json_loads(text, flags | JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, fault);
    mapf_status status = *value ? MAPF_OK : fail_to_parse(fault, error);
    free(text);
    return status;
}

mapf_status mff_json_parse(const mff_input_file *file, json_t **root, mapf_error *error)
{
    json_error_t fault = {.line = 0};
    mapf_status status = parse(file->text, file->size, 0, root, &fault, error);
    return status == MAPF_ERROR_FORMAT
               ? mff_locate_failure(error, file->path, fault.line > 0 ? (size_t)fault.line : 0)
               : status;
}

mapf_status mff_json_parse_piece(const char *bytes, size_t size, json_t **value, mapf_error *error)
{
    json_error_t fault;
    return parse(bytes, size, JSON_DECODE_ANY, value, &fault, error);
}

bool mff_json_count(const json_t *value, uint32_t *count)
{
    double number = json_number_value(value);
    bool fits =
        json_is_number(value) && number == floor(number) && number >= 0 && number <= UINT32_MAX;
    *count = fits ? (uint32_t)number : 0;
    return fits;
}
