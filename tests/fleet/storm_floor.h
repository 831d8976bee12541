/* Random floors for a storm, with the types of robot that work on them. */
#ifndef TESTS_FLEET_STORM_FLOOR_H
#define TESTS_FLEET_STORM_FLOOR_H

#include "base/random.h"
#include "support/support.h"

typedef mf_random dice;

/* A number from `least` to `most`, both included. */
static inline int roll(dice *random, int least, int most)
{
    return least + (int)mf_random_below(random, (size_t)(most - least) + 1);
}

static inline bool one_in(dice *random, int chances)
{
    return roll(random, 1, chances) == 1;
}

enum { MOST_VERTICES = 256, MOST_TYPES = 3, MOST_ROBOTS = 120 };

typedef enum floor_kind {
    FLOOR_GRID,
    FLOOR_LANE,  /* a single lane or loop with dead-end bays */
    FLOOR_WEB,   /* crossing edges, some of them one-way */
    FLOOR_TOWER, /* two levels and their lifts */
    FLOOR_CROWD, /* a grid with enough robots for threads to share the work */
} floor_kind;

typedef struct storm_floor {
    mapf_graph *graph;
    mapf_robot_type *types[MOST_TYPES];
    size_t type_count;
    size_t robot_count; /* the most at once */
    unsigned rules;
} storm_floor;

/* The same dice give the same floor. */
storm_floor draw_storm_floor(dice random, floor_kind kind, const mapf_allocator *allocator);

void storm_floor_free(storm_floor *floor);

bool has_discs(const storm_floor *floor);

/* Whether the graph has the edge, and the type is not barred from it. */
bool may_take(const mapf_graph *graph, const mapf_robot_type *type, mapf_edge edge);

mapf_vertex any_vertex(dice *random, const mapf_graph *graph);

/* An edge, or if its vertex has none, one that leads nowhere else. */
mapf_edge any_edge(dice *random, const mapf_graph *graph);

#endif
