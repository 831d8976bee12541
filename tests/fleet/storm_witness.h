/* Whether an errand can be done, found without the library's searches. */
#ifndef TESTS_FLEET_STORM_WITNESS_H
#define TESTS_FLEET_STORM_WITNESS_H

#include "storm_referee.h"

/* Whether a robot could drive to its next stop if it were alone on an open floor. */
bool has_route(const referee *judge, size_t robot);

/*
 * Moves the robots at random, one at a time, and returns whether this one ever comes to its next
 * stop. The others go only where they can come back from. False does not prove that there is no
 * way.
 */
bool finds_way(const referee *judge, size_t robot, dice *random);

#endif
