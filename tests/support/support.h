/* What all test programs share. Each program defines add_tests(); main() is here. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <mapf/mapf.h>

#include <check.h>
#include <stdatomic.h>
#include <stdbool.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Adds the program's tests. A program that adds none, and skips none, fails. */
void add_tests(TCase *tests);

/* Asserts that a call gave `status`, and that the message in `error` contains `text`. */
#define ASSERT_FAILS(call, status, error, text) assert_failure(#call, call, status, &(error), text)
#define ASSERT_REFUSED(call, error, text) ASSERT_FAILS(call, MAPF_ERROR_ARGUMENT, error, text)
void assert_failure(const char *call, mapf_status actual, mapf_status expected,
                    const mapf_error *error, const char *text);

#define ASSERT_OK(call) assert_success(#call, call)
void assert_success(const char *call, mapf_status status);

/* The number in an environment variable, such as how many puzzles to try. */
long setting(const char *name, long fallback);

/* Files. The benchmark data lies in $MAPF_SHARED_DIR, or else in ../shared beside the sources. */

typedef struct test_path {
    char text[1024];
} test_path;

/* For add_tests(): whether this shared file is there. If not, says that `what` is skipped. */
bool have_shared_data(const char *relative, const char *what);

/* A path below the shared folder, such as "data/maps/ost003d.map". */
test_path shared_path(const char *relative);

/* A path below the top of the sources, such as "tests/cases/trees.map". */
test_path source_path(const char *relative);

/*
 * Pictures. A picture is rows of equal length, each ended by '\n' (the last need not be). '@' is an
 * obstacle and all else is free. 'a' is agent 0's start and 'A' its goal, 'b' and 'B' agent 1's,
 * and so on; an agent with no capital starts on its goal. `allocator` may be NULL.
 */

mapf_graph *grid_from_picture(const char *picture, const mapf_allocator *allocator);

/* The instance holds the only reference to its graph. */
mapf_instance *instance_from_picture(const char *picture, const mapf_allocator *allocator);

/* A plan from each agent's moves, such as "rrwd l": left, right, up, down, wait; "w" for none. */
mapf_plan *plan_from_moves(const mapf_instance *instance, const char *moves);

/* A thread-safe allocator that counts, checks the sizes handed back, and refuses on request. */
typedef struct test_allocator {
    mapf_allocator host; /* what to give to the library */
    size_t refuse_at;    /* the call to refuse, counted from 1; 0 for none */
    bool keep_refusing;  /* refuse every later call too */
    atomic_size_t calls;
    atomic_size_t refusals;
    atomic_size_t bytes; /* held now, so 0 once all is freed */
    atomic_size_t peak_bytes;
} test_allocator;

void test_allocator_init(test_allocator *allocator);

#endif
