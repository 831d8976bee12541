/* One small problem, and ways to save a text, for the tests of the readers. */
#ifndef TESTS_IO_SUPPORT_H
#define TESTS_IO_SUPPORT_H

#include "support/support.h"

#define TINY_HEADER "type octile\nheight 2\nwidth 4\nmap\n"
#define TINY_MAP TINY_HEADER "....\n@.@@\n"
#define TINY_ROW_0 "0\ttiny.map\t4\t2\t0\t0\t3\t0\t3.00000000\n"
#define TINY_ROW_1 "0\ttiny.map\t4\t2\t1\t1\t0\t0\t2.00000000\n"
#define TINY_SCENARIO "version 1\n" TINY_ROW_0 TINY_ROW_1

/* A text, and how a reader must refuse it. */
typedef struct fault {
    const char *text;
    mapf_status status;
    const char *message;
} fault;

typedef struct saved_text {
    char bytes[4096];
    size_t size;
} saved_text;

enum { WAYS_TO_SAVE = 12 };

/* Saves `text` with other line ends, blanks or encodings; way 0 leaves it as it is. */
saved_text save_text(const char *text, int way);

/* What each test starts with: the tiny map, and an instance on it with no agents. */
typedef struct io_fixture {
    test_allocator memory;
    mapf_graph *graph;
    mapf_instance *instance;
    mapf_error error;
} io_fixture;

extern io_fixture io;

/* Also checks, after each test, that nothing leaked. */
void use_io_fixture(TCase *tests);

/* Refuses each allocation of `attempt` in turn. It must free whatever it makes. */
void assert_survives_each_refusal(mapf_status (*attempt)(void));

#endif
