/* The handles of each test of mapf_solve(). After it, they are freed and leaks caught. */
#ifndef API_FIXTURE_H
#define API_FIXTURE_H

#include "support/support.h"

extern test_allocator memory;
extern mapf_instance *instance;
extern mapf_config *config;
extern mapf_result *result;
extern mapf_error error;

/* The config has no time limit, so that no test depends on the machine's speed. */
void add_fixture(TCase *tests);

/* Adds a test that runs once for each algorithm, with that algorithm in `_i`. */
#define ADD_FOR_EACH_ALGORITHM(tests, test) tcase_add_loop_test(tests, test, 0, ALGORITHMS)
enum { ALGORITHMS = MAPF_ALGORITHM_EECBS + 1 };

void set(mapf_option option, double value);

/* Gives the config a cancel flag, which it alone keeps alive. */
mapf_cancel *attach_cancel(void);

/* Sets `instance` from a MovingAI map and scenario, each a folder and a name less its ending. */
mapf_status read_instance(test_path maps, const char *map, test_path scenarios,
                          const char *scenario, long agents);

/* Sets `instance` to agents that are scattered over a hall of 20 by 20 cells with pillars. */
void make_crowd(size_t agents);

/* The same hall, with every rule of real robots: turning, pace, discs, bars, zones and stops. */
void make_real_crowd(size_t agents);

/* Crowds that are solved at once at the default w, and never at w = 1. */
enum { EASY_CROWD = 20, HARD_CROWD = 120 };

/* Asserts that the parts of `result` agree with each other, and returns its outcome. */
mapf_outcome checked_outcome(void);

/* Replaces `result`, and returns its checked outcome. */
mapf_outcome solve(void);

int64_t cost(void);
int64_t bound(void);
double statistic(mapf_stat stat);

bool plans_equal(const mapf_plan *one, const mapf_plan *other);

/* A table with a header row and tab-separated fields, none empty. */
enum { TABLE_ROWS = 100, TABLE_COLUMNS = 6, TABLE_FIELD = 128 };
typedef char table_row[TABLE_COLUMNS][TABLE_FIELD];

/* Returns how many rows there are below the header. */
int read_table(test_path path, table_row *rows);

long number_in(const char *field);

#endif
