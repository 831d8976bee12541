/* What robots hold, and so which of them clash: with each other, and with closures. */
#ifndef ORACLE_STANCE_H
#define ORACLE_STANCE_H

#include "oracle/puzzle.h"

/*
 * A robot at one step, and what it did in the step before. It is `along` steps into a drive of
 * `steps`, and so has just arrived if those are equal. Both are 0 if it stood.
 */
typedef struct stance {
    uint8_t type;
    uint8_t from; /* NOWHERE if it is not on the graph */
    uint8_t to;
    uint8_t along;
    uint8_t steps;
} stance;

static inline stance standing(int type, int vertex)
{
    return (stance){(uint8_t)type, (uint8_t)vertex, (uint8_t)vertex, 0, 0};
}

/* Both ends of its edge, until it arrives. */
static inline vertex_set vertices_held(stance at)
{
    return (only(at.to) | (at.along < at.steps ? only(at.from) : 0)) & ~only(NOWHERE);
}

stance agent_stance(const puzzle *problem, int agent, const route *path, int step);

stance robot_stance(const puzzle *problem, const robot *other, int step);

/* Whether two robots share a vertex or a zone, swap, or, `with_discs`, break the rule for discs. */
bool stances_clash(const puzzle *problem, stance one, stance two, bool with_discs);

/* Whether closures and reserved robots let an agent take this stance at `step`. */
bool puzzle_allows(const puzzle *problem, stance at, int step, bool with_discs);

/* Whether `agent` has no room on `ends[agent]` beside the agents before it on theirs. */
bool end_is_crowded(const puzzle *problem, const int *ends, int agent);

/* Whether any start is crowded, or any goal on which an agent stays. That is bad input. */
bool puzzle_is_crowded(const puzzle *problem);

#endif
