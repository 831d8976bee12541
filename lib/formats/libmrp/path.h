/* A list of positions with times: an agent's in a schedule, or a dynamic obstacle's. */
#ifndef MFF_LIBMRP_PATH_H
#define MFF_LIBMRP_PATH_H

#include "formats/problem.h"
#include "formats/tree/tree.h"

typedef struct mff_path_reader {
    const mff_problem *loaded;
    const mff_tree *tree;
    mapf_status misplaced; /* the status for a path that is empty or leaves the graph */
    char owner[64];        /* whose path comes next, for messages */
    mapf_vertex *path;     /* the last one read, a vertex for each step; to be freed */
    size_t length;
    size_t steps; /* of all paths so far */
} mff_path_reader;

mapf_status mff_read_yaml_path(mff_path_reader *reader, const tree_node *list);

#endif
