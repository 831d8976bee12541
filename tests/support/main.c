/* The runner of every test program, its files and its assertions. */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    EXIT_SKIPPED = 77,    /* Meson reports it as SKIP. */
    TEST_TIMEOUT_S = 900, /* It only catches hangs: no test depends on speed. */
};

static int skips;

void assert_failure(const char *call, mapf_status actual, mapf_status expected,
                    const mapf_error *error, const char *text)
{
    ck_assert_msg(actual == expected, "%s gave \"%s\", not \"%s\"", call, mapf_status_name(actual),
                  mapf_status_name(expected));
    ck_assert_int_eq(error->status, expected);
    ck_assert_msg(strstr(error->message, text), "%s said \"%s\", which lacks \"%s\"", call,
                  error->message, text);
}

void assert_success(const char *call, mapf_status status)
{
    if (status != MAPF_OK) { /* Even a passing Check assertion writes to a file. */
        ck_abort_msg("%s gave \"%s\"", call, mapf_status_name(status));
    }
}

static test_path join(const char *folder, const char *relative)
{
    test_path path;
    (void)snprintf(path.text, sizeof path.text, "%s/%s", folder, relative);
    return path;
}

test_path source_path(const char *relative)
{
    return join(SOURCE_ROOT, relative);
}

test_path shared_path(const char *relative)
{
    const char *folder = getenv("MAPF_SHARED_DIR");
    return join(folder ? folder : SOURCE_ROOT "/../shared", relative);
}

bool have_shared_data(const char *relative, const char *what)
{
    test_path data = shared_path(relative);
    bool present = access(data.text, R_OK) == 0;
    if (!present) {
        printf("SKIPPED: %s (no %s)\n", what, data.text);
        skips++;
    }
    return present;
}

long setting(const char *name, long fallback)
{
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : fallback;
}

int main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : argv[0];
    Suite *suite = suite_create(name);
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, TEST_TIMEOUT_S);
    add_tests(tests);
    suite_add_tcase(suite, tests);
    (void)fflush(stdout);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int run = srunner_ntests_run(runner);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    if (run == 0) {
        return skips > 0 ? EXIT_SKIPPED : EXIT_FAILURE;
    }
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
