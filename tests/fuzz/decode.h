/* Reads any bytes as a well-formed puzzle, such that a small change to them is a small change. */
#ifndef TESTS_FUZZ_DECODE_H
#define TESTS_FUZZ_DECODE_H

#include "oracle/puzzle.h"

#include <stddef.h>

typedef struct source {
    const uint8_t *bytes;
    size_t left;
} source;

/* The next byte, as one of `choices`. Past the end it is 0. */
unsigned take(source *input, size_t choices);

puzzle decode_puzzle(source *input);

/* Gives a classic puzzle some rules of real robots. Its starts or goals may then be crowded. */
void decode_real_robots(puzzle *problem, source *input);

/* The starts and goals that no further agent may have. */
typedef struct places {
    vertex_set starts;
    vertex_set goals;
} places;

places places_of(const puzzle *problem);

/* Chooses a further agent's start and goal. False if no vertex is left for one of them. */
bool decode_agent(const puzzle *problem, source *input, places *taken, int *start, int *goal);

#endif
