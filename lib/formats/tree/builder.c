#include "formats/tree/builder.h"

#include "formats/array.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

mff_tree_builder mff_tree_begin(mff_tree *tree, const mff_input_file *file, mapf_error *error)
{
    *tree = (mff_tree){.path = file->path, .error = error};
    return (mff_tree_builder){.tree = tree};
}

mapf_status mff_tree_fail_here(const mff_tree_builder *build, mapf_status status,
                               const char *format, ...)
{
    mapf_error *error = build->tree->error;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    error->status = status;
    return mff_locate_failure(error, build->tree->path, build->line);
}

mapf_status mff_tree_add(mff_tree_builder *build, tree_node node)
{
    mff_tree *tree = build->tree;
    if (build->node_count == TREE_MAX_NODES) {
        return mff_tree_fail_here(build, MAPF_ERROR_TOO_LARGE,
                                  "there are more values than the limit of %d", TREE_MAX_NODES);
    }
    if (build->depth == 0 && build->node_count > 0) {
        return mff_tree_fail_here(build, MAPF_ERROR_FORMAT, "a second document begins here");
    }
    if (!mff_make_room(&tree->nodes, &build->node_capacity, build->node_count + 1, sizeof node)) {
        return mff_fail_no_memory(tree->error);
    }
    uint32_t index = (uint32_t)build->node_count++;
    tree_node *nodes = tree->nodes;
    nodes[index] = (tree_node){node.kind, node.is_plain, build->line, node.count, node.content, 0};
    if (build->depth > 0) {
        tree_node *parent = &nodes[build->open[build->depth - 1].index];
        uint32_t *last_child = &build->open[build->depth - 1].last_child;
        *(*last_child ? &nodes[*last_child].next : &parent->content) = index;
        *last_child = index;
        parent->count++;
    }
    return MAPF_OK;
}

mapf_status mff_tree_add_text(mff_tree_builder *build, const char *text, size_t length,
                              bool is_plain)
{
    mff_tree *tree = build->tree;
    size_t offset = build->text_size;
    if (!mff_make_room(&tree->texts, &build->text_capacity, offset + length + 1, 1)) {
        return mff_fail_no_memory(tree->error);
    }
    memcpy(tree->texts + offset, text, length);
    tree->texts[offset + length] = '\0';
    build->text_size += length + 1;
    return mff_tree_add(
        build, (tree_node){.kind = NODE_SCALAR, .is_plain = is_plain, .content = (uint32_t)offset});
}

mapf_status mff_tree_open(mff_tree_builder *build, node_kind kind)
{
    if (build->depth == TREE_MAX_DEPTH) {
        return mff_tree_fail_here(build, MAPF_ERROR_TOO_LARGE,
                                  "the nesting is deeper than the limit of %d", TREE_MAX_DEPTH);
    }
    mapf_status status = mff_tree_add(build, (tree_node){.kind = (uint8_t)kind});
    if (status == MAPF_OK) {
        build->open[build->depth].index = (uint32_t)build->node_count - 1;
        build->open[build->depth++].last_child = 0;
    }
    return status;
}
