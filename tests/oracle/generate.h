/* Seeded tiny puzzles, shaped to provoke each kind of reasoning. */
#ifndef ORACLE_GENERATE_H
#define ORACLE_GENERATE_H

#include "oracle/puzzle.h"

typedef struct dice {
    uint64_t state;
} dice;

/* A number from `least` to `most`, both included. */
int roll(dice *random, int least, int most);

bool one_in(dice *random, int chances);

/* One of `vertices`, or NOWHERE if there is none. */
int pick_vertex(dice *random, vertex_set vertices);

/* What a puzzle has besides its graph and agents. Any combination can occur. */
enum {
    HAS_NO_FOLLOWING = 1,
    HAS_VANISH = 2,
    HAS_CLOSURES = 4,
    HAS_ROBOTS = 8,
    FEATURE_COMBINATIONS = 16,
};

int puzzle_features(const puzzle *problem);

vertex_set all_vertices(const puzzle *problem);

/* A classic puzzle. */
puzzle generate_puzzle(dice *random);

/* A classic puzzle on a small roadmap with many edges. */
puzzle generate_web_puzzle(dice *random);

/* The rules of real robots. Some bring others along: only a robot that turns minds a heading. */
enum {
    HAS_STEPS = 1 << 0,
    HAS_PACE = 1 << 1,
    HAS_TURNS = 1 << 2,
    HAS_REVERSING = 1 << 3,
    HAS_LIFTS = 1 << 4,
    HAS_BARS = 1 << 5,
    HAS_ZONES = 1 << 6,
    HAS_STOPS = 1 << 7,
    HAS_HEADINGS = 1 << 8,
    HAS_DISCS = 1 << 9,
    REAL_RULES = 10,
};

/* Adds `rules` to a classic puzzle, and drops the agents that the oracle then has no time for. */
void make_real(puzzle *problem, int rules, dice *random);

/* The rules that bear on a puzzle's agents. */
int puzzle_real_rules(const puzzle *problem);

/* Whether any rule bears on it, if only through a reserved robot. */
bool puzzle_is_real(const puzzle *problem);

puzzle generate_real_puzzle(dice *random);

typedef enum family { CLASSIC, REAL, FAMILIES } family;

static inline puzzle generate_of(family kind, dice *random)
{
    return kind == REAL ? generate_real_puzzle(random) : generate_puzzle(random);
}

#endif
