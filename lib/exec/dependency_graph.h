/*
 * The order in which a plan's robots pass each place, without the plan's clock: the action
 * dependency graph of Hönig et al. (RA-L 2019), and how far each robot has got in it.
 *
 * Its nodes are moves. A move takes the places of its edge and of the vertex ahead. When it is done
 * it gives up those of its edge and of the vertex behind. So it depends on the robot's own last
 * move, and for each place that it takes, on the move by which the robot before it gives that up.
 */
#ifndef MF_DEPENDENCY_GRAPH_H
#define MF_DEPENDENCY_GRAPH_H

#include "model/itinerary.h"
#include "motion/places.h"

typedef struct mf_planned_move {
    uint32_t robot;
    mapf_vertex to;
    uint32_t arrival; /* in the plan */
    uint32_t rank;    /* it takes its places before any move with a greater one */
    uint32_t steps;
    uint32_t busy; /* the steps that the robot's stops and turns take afterwards */
    uint32_t first_dependency;
    uint32_t dependency_count;
} mf_planned_move;

/* On another robot's move. Robots that keep time may set off `slack` steps before it is done. */
typedef struct mf_dependency {
    uint32_t move;
    uint32_t slack;
} mf_dependency;

/*
 * A robot's moves are consecutive. The first only says where it stands. One more comes after
 * `last`: its exit from the graph, which a robot that parks never makes.
 */
typedef struct mf_robot {
    uint32_t standing;  /* its last move that is done */
    uint32_t committed; /* its last move that is released */
    uint32_t last;
    bool vanished;
} mf_robot;

typedef struct mf_dependency_graph {
    unsigned rules;
    MF_ARRAY(mf_robot) robots;
    MF_ARRAY(mf_planned_move) moves;
    MF_ARRAY(mf_dependency) dependencies;
} mf_dependency_graph;

/* To be called when the robot may have made its last move. */
static inline void mf_note_vanishing(const mf_dependency_graph *order, mf_robot *robot)
{
    robot->vanished = (order->rules & MAPF_RULE_VANISH_AT_GOAL) && robot->standing == robot->last;
}

/* Whether every move of other robots that `move` depends on is done. */
bool mf_move_may_start(const mf_dependency_graph *order, uint32_t move);

/* Frees the arrays early. */
void mf_dependency_graph_free(mf_dependency_graph *order, mf_scope *scope);

/* All that a robot is to do. */
typedef struct mf_route {
    const mf_body *body;              /* NULL if it holds vertices alone */
    const mf_planned_move *under_way; /* each move under way leaves the vertex of one of these */
    uint32_t under_way_count;
    const mapf_vertex *path; /* from where the last of them ends */
    size_t length;
    const mf_itinerary *itinerary; /* of the path; NULL if each move takes a step and no turn */
} mf_route;

typedef struct mf_dependency_builder {
    mf_scope *scope;
    const mapf_graph *graph;
    mf_dependency_graph order;
    mf_dependency *latest; /* by place: the move that frees it so far, or 0 */
    MF_ARRAY(const mf_body *) bodies;
} mf_dependency_builder;

/* At least the moves that a path adds to a graph. */
size_t mf_count_moves(const mapf_vertex *path, size_t length);

/* `move_count` is at least the sum of the robots' `under_way_count` and mf_count_moves(). */
void mf_dependency_builder_init(mf_dependency_builder *builder, mf_scope *scope,
                                const mapf_instance *instance, uint32_t place_count,
                                uint64_t move_count);

/* Adds the next robot. Returns an earlier one that already holds what it holds, or MF_NO_AGENT. */
uint32_t mf_dependency_builder_add(mf_dependency_builder *builder, const mf_route *route);

/* Lets the robots take each place in the plan's order. Frees all but the result. */
mf_dependency_graph mf_dependency_builder_finish(mf_dependency_builder *builder);

#endif
