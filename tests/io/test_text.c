#include "io_support.h"

#include "io/text.h"

#include <stdlib.h>
#include <string.h>

static mapf_status open_bytes(mf_text *text, const void *bytes, size_t size)
{
    return mf_text_open(text, (mf_source){"f", true, bytes, size}, &io.memory.host, &io.error);
}

static void assert_refused(const void *bytes, size_t size, mapf_status status, const char *message)
{
    mf_text text;
    ASSERT_FAILS(open_bytes(&text, bytes, size), status, io.error, message);
    mf_text_close(&text);
}

static void assert_next_line(mf_text *text, size_t number, const char *expected)
{
    mf_span line;
    ck_assert(mf_text_next_line(text, &line));
    ck_assert(mf_span_equals(line, mf_span_of(expected)));
    ck_assert_uint_eq(text->line, number);
}

START_TEST(blank_lines_are_counted_but_not_returned)
{
    static const char bytes[] = " one \r\n\r\n;;;\rtwo\n\t\n,\"\",\nthree";
    mf_text text;
    mf_span line;
    ASSERT_OK(open_bytes(&text, bytes, strlen(bytes)));
    assert_next_line(&text, 1, "one");
    assert_next_line(&text, 4, "two");
    assert_next_line(&text, 7, "three");
    ck_assert(!mf_text_next_line(&text, &line));
    mf_text_close(&text);
}
END_TEST

START_TEST(utf16_becomes_utf8)
{
    /* a, e acute, the euro sign, a robot's face, and half a pair */
    static const char bytes[] = "\xFE\xFF\0a\0\xE9\x20\xAC\xD8\x3E\xDD\x16\xD8\x3E";
    mf_text text;
    ASSERT_OK(open_bytes(&text, bytes, sizeof bytes - 1));
    assert_next_line(&text, 1, "a\xC3\xA9\xE2\x82\xAC\xF0\x9F\xA4\x96\xEF\xBF\xBD");
    mf_text_close(&text);
}
END_TEST

START_TEST(what_is_not_text_is_refused)
{
    assert_refused("\xFF\xFEt\0y", 5, MAPF_ERROR_FORMAT, "f: is cut off within a UTF-16");
    assert_refused("PK\3\4\24\0\0\0", 8, MAPF_ERROR_FORMAT, "f: is not a text file");
    assert_refused(NULL, 1, MAPF_ERROR_ARGUMENT, "bytes is NULL");
}
END_TEST

START_TEST(lines_and_files_have_limits)
{
    size_t size = MAPF_MAX_LINE_BYTES + 3;
    char *bytes = malloc(size);
    ck_assert_ptr_nonnull(bytes);
    memset(bytes, 'x', size);
    bytes[1] = '\n';
    mf_text text;
    ASSERT_OK(open_bytes(&text, bytes, size - 1));
    mf_text_close(&text);
    assert_refused(bytes, size, MAPF_ERROR_TOO_LARGE, "f:2: the line is beyond the limit of 16");
    assert_refused(bytes, MAPF_MAX_FILE_BYTES + 1, MAPF_ERROR_TOO_LARGE, "limit of 512 MiB");
    free(bytes);
}
END_TEST

START_TEST(a_long_name_leaves_room_for_the_cause)
{
    char path[900] = "";
    memset(path, '/', sizeof path - 1);
    path[sizeof path - 2] = '?';
    mf_text text;
    ASSERT_FAILS(mf_text_open(&text, (mf_source){.name = path}, NULL, &io.error), MAPF_ERROR_FILE,
                 io.error, "/?: no such file");
    mf_text_close(&text);
}
END_TEST

START_TEST(whole_numbers_are_read_only_where_they_are_unambiguous)
{
    static const char *const sevens[] = {"7", " 7 ", "007", "7.0", "7,00", "7.00000000", "7."};
    static const char *const others[] = {"", "-", "7.5", "7.000", "7,000", "7 0", "7e0", "0x7"};
    int64_t value = 0;
    for (size_t i = 0; i < COUNT_OF(sevens); i++) {
        ck_assert_msg(mf_span_to_integer(mf_span_of(sevens[i]), &value) && value == 7, "'%s'",
                      sevens[i]);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        ck_assert_msg(!mf_span_to_integer(mf_span_of(others[i]), &value), "'%s'", others[i]);
    }
    ck_assert(mf_span_to_integer(mf_span_of("18446744073709551617"), &value));
    ck_assert_int_eq(value, MF_HUGE_NUMBER);
}
END_TEST

START_TEST(an_excerpt_cannot_steer_a_terminal)
{
    ck_assert_str_eq(mf_span_excerpt(mf_span_of("a\033[2J\tb")).text, "a?[2J b");
}
END_TEST

void add_tests(TCase *tests)
{
    use_io_fixture(tests);
    tcase_add_test(tests, blank_lines_are_counted_but_not_returned);
    tcase_add_test(tests, utf16_becomes_utf8);
    tcase_add_test(tests, what_is_not_text_is_refused);
    tcase_add_test(tests, lines_and_files_have_limits);
    tcase_add_test(tests, a_long_name_leaves_room_for_the_cause);
    tcase_add_test(tests, whole_numbers_are_read_only_where_they_are_unambiguous);
    tcase_add_test(tests, an_excerpt_cannot_steer_a_terminal);
}
