/* What the tests of the solver's internals work on: a scope, and a problem with its search. */
#ifndef LOWLEVEL_RIG_H
#define LOWLEVEL_RIG_H

#include "lowlevel/search.h"
#include "support/support.h"

/* For tight loops: even a passing Check assertion writes to a file. */
#define ENSURE(condition) ((condition) ? (void)0 : ck_abort_msg("%s is false", #condition))

/* Every set of mapf_rule is a number below this. */
enum { RULE_SETS = 4 };

extern mf_scope scope;
extern mf_problem problem;
extern mf_search *search;

/* Gives each test a scope with no limits, and the same random numbers. */
void add_rig(TCase *tests);

/* Sets `problem` and `search` from a picture, once in a test. */
void rig_up(const char *picture, unsigned rules);

/* A random number below `count`. */
uint32_t roll(size_t count);

mapf_vertex cell(uint32_t x, uint32_t y);

/* The agent's path by its moves, such as "rrwd". Paths last as long as the scope. */
mf_path path_by(uint32_t agent, const char *moves);

mapf_vertex random_neighbour(mapf_vertex vertex);

/* A walk from anywhere, with waits of up to `longest_wait` steps between its moves. */
mf_path random_path(uint32_t moves, uint32_t longest_wait);

/* Whether an agent on `path` is on `vertex` at some step from `first` to `last`. */
bool visits(mf_path path, mapf_vertex vertex, int64_t first, int64_t last);

/* Whether an agent on `path` is in the way of one that arrives at `to` from `from` at `time`. */
bool obstructs(mf_path path, mapf_vertex from, mapf_vertex to, uint32_t time);

#endif
