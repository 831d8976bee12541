/*
 * The paths of one node, laid out in full with their timetable and conflicts. There is one view
 * for the whole tree: going to another node touches only the agents whose paths differ.
 */
#ifndef MF_NODE_VIEW_H
#define MF_NODE_VIEW_H

#include "ct/node.h"
#include "lowlevel/conflicts.h"

typedef struct mf_node_view {
    mf_scope *scope;
    mf_node *node;
    const mf_role **roles; /* by agent; NULL for an agent that takes no part */
    mf_timetable timetable;
    mf_conflicts conflicts;

    mf_numbers stale; /* agents whose role changed since the timetable was brought up to date */
    MF_ARRAY(mf_node *) descent;
} mf_node_view;

/* `agent_count` is how many agents take part. */
void mf_node_view_init(mf_node_view *view, mf_scope *scope, const mf_problem *problem,
                       uint32_t agent_count);

/* Shows `node`, or nothing if it is NULL. */
void mf_node_view_show(mf_node_view *view, mf_node *node);

/* Takes an agent's path off the timetable, until it gets a role or a node is shown. */
void mf_node_view_lift(mf_node_view *view, uint32_t agent);

/* Gives an agent a new role in the node that is shown, and brings that node's sums up to date. */
void mf_node_view_assign(mf_node_view *view, mf_role role, mf_arena *arena);

uint32_t mf_node_view_conflicts_of(const mf_node_view *view, uint32_t agent);

#endif
