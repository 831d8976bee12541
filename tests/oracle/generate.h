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

puzzle generate_puzzle(dice *random);

#endif
