/* The two kinds of graph in a libMultiRobotPlanning problem. Each sets the problem's graph. */
#ifndef MFF_LIBMRP_GRAPH_H
#define MFF_LIBMRP_GRAPH_H

#include "formats/problem.h"
#include "formats/tree/tree.h"

mapf_status mff_read_yaml_grid(mff_problem *loaded, const mff_tree *tree, const tree_node *map);
mapf_status mff_read_yaml_roadmap(mff_problem *loaded, const mff_tree *tree,
                                  const tree_node *roadmap);

/* Reads two whole numbers from a list. */
mapf_status mff_read_yaml_cell(const mff_tree *tree, const tree_node *list, int64_t cell[2]);

#endif
