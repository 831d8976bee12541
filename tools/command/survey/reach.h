/* Where a type of robot can go: its main part is the largest in which all can reach each other. */
#ifndef MAPF_COMMAND_REACH_H
#define MAPF_COMMAND_REACH_H

#include <mapf/robot.h>

/* How a vertex stands to the main part. */
typedef enum reach {
    CUT_OFF = 0,
    ONLY_REACHED = 1,  /* from the main part, with no way back */
    ONLY_LEADS_IN = 2, /* to the main part */
    IN_MAIN_PART = 3,
    BARRED = 4
} reach;

/* Returns a `reach` for each vertex, to be freed with free(); NULL if memory ran out. */
uint8_t *survey_reach(const mapf_graph *graph, const mapf_robot_type *type);

/*
 * Sets the bit `mark` on all that `first` leads to and that lack it. Lists them in `found`, breadth
 * first, and returns how many they are.
 */
size_t mark_reachable(const mapf_graph *graph, mapf_vertex first, uint8_t *marks, uint8_t mark,
                      mapf_vertex *found);

#endif
