/* Whether two robots could meet, by plain geometry and the graph's public face. */
#ifndef TESTS_CONTACT_H
#define TESTS_CONTACT_H

#include "support/support.h"

/* A robot that may be anywhere on an edge. Both ends are the same if it stands. */
typedef struct sweep {
    mapf_edge edge;
    double radius;
} sweep;

/* Whether they share a vertex or a zone, or their discs may overlap. */
bool may_touch(const mapf_graph *graph, sweep one, sweep two);

#endif
