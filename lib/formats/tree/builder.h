/* Making a tree from a parser's values, in the order of the document. */
#ifndef MFF_TREE_BUILDER_H
#define MFF_TREE_BUILDER_H

#include "formats/tree/tree.h"

#include <string.h>

typedef struct mff_tree_builder {
    mff_tree *tree;
    size_t node_count;
    size_t node_capacity;
    size_t text_size;
    size_t text_capacity;
    struct {
        uint32_t index;
        uint32_t last_child;
    } open[TREE_MAX_DEPTH];
    size_t depth;
    uint32_t line; /* of the value at hand */
} mff_tree_builder;

mff_tree_builder mff_tree_begin(mff_tree *tree, const mff_input_file *file, mapf_error *error);

/* Reports a fault at the value at hand, and returns `status`. */
mapf_status mff_tree_fail_here(const mff_tree_builder *build, mapf_status status,
                               const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds a node with the kind and the content of `node`, which it then shares. */
mapf_status mff_tree_add(mff_tree_builder *build, tree_node node);

/* Adds a scalar of `length` bytes, which need no NUL after them. */
mapf_status mff_tree_add_text(mff_tree_builder *build, const char *text, size_t length,
                              bool is_plain);

static inline mapf_status mff_tree_add_scalar(mff_tree_builder *build, const char *text,
                                              bool is_plain)
{
    return mff_tree_add_text(build, text, strlen(text), is_plain);
}

/* Adds a list or a mapping, which takes the nodes that follow until it is closed. */
mapf_status mff_tree_open(mff_tree_builder *build, node_kind kind);

/* Returns the index of the node that it closes. */
static inline uint32_t mff_tree_close(mff_tree_builder *build)
{
    return build->open[--build->depth].index;
}

#endif
