/* The two kinds of graph in a libMultiRobotPlanning problem. Each sets the problem's graph. */
#ifndef MAPF_COMMAND_GRAPH_YAML_H
#define MAPF_COMMAND_GRAPH_YAML_H

#include "problem.h"
#include "yaml_tree.h"

mapf_status read_yaml_grid(problem *loaded, const yaml_tree *tree, const tree_node *map);
mapf_status read_yaml_roadmap(problem *loaded, const yaml_tree *tree, const tree_node *roadmap);

/* Reads two whole numbers from a list. */
mapf_status read_yaml_cell(const yaml_tree *tree, const tree_node *list, int64_t cell[2]);

#endif
