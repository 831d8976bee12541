/* Building a yaml_tree from libyaml's events. */
#include "formats/yaml/tree.h"

#include "formats/blanks.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

typedef struct open_node {
    uint32_t index;
    uint32_t last_child;
    size_t weight_before;
    json_t *anchor;
} open_node;

typedef struct builder {
    yaml_tree *tree;
    size_t node_count;
    size_t node_capacity;
    size_t text_size;
    size_t text_capacity;
    open_node open[TREE_MAX_DEPTH];
    size_t depth;
    json_t *anchors; /* from a name to [its node's index, its weight] */
    size_t aliased;  /* the nodes that the aliases so far stand for */
    tree_node here;  /* has the line of the current event */
} builder;

/* Returns `items` with room for `needed` of them, or NULL with the old array as it was. */
static void *with_room(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) {
        return items;
    }
    void *grown = needed <= SIZE_MAX / 2 / size ? realloc(items, 2 * needed * size) : NULL;
    *capacity = grown ? 2 * needed : *capacity;
    return grown;
}

/* How many nodes there would be so far if aliases were written out. */
static size_t weight(const builder *build)
{
    return build->node_count + build->aliased;
}

static mapf_status add_node(builder *build, tree_node node)
{
    yaml_tree *tree = build->tree;
    if (build->node_count == TREE_MAX_NODES) {
        return mff_tree_fail(tree, &build->here, MAPF_ERROR_TOO_LARGE,
                             "there are more values than the limit of %d", TREE_MAX_NODES);
    }
    if (build->depth == 0 && build->node_count > 0) {
        return mff_tree_fail(tree, &build->here, MAPF_ERROR_FORMAT,
                             "a second document begins here");
    }
    tree_node *nodes =
        with_room(tree->nodes, &build->node_capacity, build->node_count + 1, sizeof node);
    if (!nodes) {
        return mff_fail_no_memory(tree->error);
    }
    uint32_t index = (uint32_t)build->node_count++;
    tree->nodes = nodes;
    nodes[index] =
        (tree_node){node.kind, node.is_plain, build->here.line, node.count, node.content, 0};
    if (build->depth > 0) {
        open_node *parent = &build->open[build->depth - 1];
        *(parent->last_child ? &nodes[parent->last_child].next : &nodes[parent->index].content) =
            index;
        parent->last_child = index;
        nodes[parent->index].count++;
    }
    return MAPF_OK;
}

/* A node gets its anchor once it is complete, so none can contain itself. */
static mapf_status set_anchor(builder *build, const char *name, size_t index, size_t node_weight)
{
    if (name &&
        json_object_set_new(build->anchors, name,
                            json_pack("[II]", (json_int_t)index, (json_int_t)node_weight)) != 0) {
        return mff_fail_no_memory(build->tree->error);
    }
    return MAPF_OK;
}

static mapf_status add_scalar(builder *build, const yaml_event_t *event)
{
    yaml_tree *tree = build->tree;
    const char *text = (const char *)event->data.scalar.value;
    size_t size = event->data.scalar.length + 1;
    if (strlen(text) + 1 != size) {
        return mff_tree_fail(tree, &build->here, MAPF_ERROR_FORMAT, "a value has a NUL in it");
    }
    char *texts = with_room(tree->texts, &build->text_capacity, build->text_size + size, 1);
    if (!texts) {
        return mff_fail_no_memory(tree->error);
    }
    tree->texts = texts;
    memcpy(texts + build->text_size, text, size);
    mapf_status status =
        add_node(build, (tree_node){.kind = NODE_SCALAR,
                                    .is_plain = event->data.scalar.plain_implicit != 0,
                                    .content = (uint32_t)build->text_size});
    build->text_size += size;
    /* Long texts weigh more, since each alias of one is read again. */
    return status == MAPF_OK ? set_anchor(build, (const char *)event->data.scalar.anchor,
                                          build->node_count - 1, 1 + size / 64)
                             : status;
}

static mapf_status add_alias(builder *build, const char *name)
{
    const json_t *anchor = json_object_get(build->anchors, name);
    if (!anchor) {
        return mff_tree_fail(build->tree, &build->here, MAPF_ERROR_FORMAT,
                             "the alias *%.40s has no complete anchor before it", name);
    }
    build->aliased += (size_t)json_integer_value(json_array_get(anchor, 1));
    if (build->aliased > TREE_MAX_ALIASED) {
        return mff_tree_fail(build->tree, &build->here, MAPF_ERROR_TOO_LARGE,
                             "aliases stand for more values than the limit of %d",
                             TREE_MAX_ALIASED);
    }
    return add_node(build, build->tree->nodes[json_integer_value(json_array_get(anchor, 0))]);
}

static mapf_status open_collection(builder *build, node_kind kind, const yaml_char_t *anchor)
{
    if (build->depth == TREE_MAX_DEPTH) {
        return mff_tree_fail(build->tree, &build->here, MAPF_ERROR_TOO_LARGE,
                             "the nesting is deeper than the limit of %d", TREE_MAX_DEPTH);
    }
    open_node opened = {(uint32_t)build->node_count, 0, weight(build), NULL};
    mapf_status status = add_node(build, (tree_node){.kind = (uint8_t)kind});
    if (status != MAPF_OK) {
        return status;
    }
    opened.anchor = anchor ? json_string_nocheck((const char *)anchor) : NULL;
    build->open[build->depth++] = opened;
    return anchor && !opened.anchor ? mff_fail_no_memory(build->tree->error) : MAPF_OK;
}

static mapf_status close_collection(builder *build)
{
    open_node *closed = &build->open[--build->depth];
    mapf_status status = set_anchor(build, json_string_value(closed->anchor), closed->index,
                                    weight(build) - closed->weight_before);
    json_decref(closed->anchor);
    return status;
}

static mapf_status take_event(builder *build, const yaml_event_t *event)
{
    build->here.line = (uint32_t)event->start_mark.line + 1;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(build, event);
    case YAML_ALIAS_EVENT:
        return add_alias(build, (const char *)event->data.alias.anchor);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(build, NODE_LIST, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        return open_collection(build, NODE_MAPPING, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return close_collection(build);
    default:
        return MAPF_OK;
    }
}

static mapf_status fail_to_parse(const yaml_tree *tree, const yaml_parser_t *parser,
                                 const mff_input_file *file)
{
    if (parser->error == YAML_MEMORY_ERROR) {
        return mff_fail_no_memory(tree->error);
    }
    tree_node place = {.line = (uint32_t)parser->problem_mark.line + 1};
    bool bad_bytes = parser->error == YAML_READER_ERROR;
    for (size_t i = 0; bad_bytes && i < parser->problem_offset && i < file->size; i++) {
        place.line += file->text[i] == '\n';
    }
    if (!bad_bytes && mff_is_indented_with_tab(file, place.line)) {
        return mff_tree_fail(tree, &place, MAPF_ERROR_FORMAT,
                             "not valid YAML: the line is indented with a tab; use spaces");
    }
    return mff_tree_fail(tree, &place, MAPF_ERROR_FORMAT, "not valid YAML: %s%s", parser->problem,
                         bad_bytes ? "; save the file as UTF-8" : "");
}

static mapf_status take_events(builder *build, yaml_parser_t *parser, const mff_input_file *file)
{
    mapf_status status = MAPF_OK;
    yaml_parser_set_input_string(parser, (const unsigned char *)file->text, file->size);
    for (bool done = false; status == MAPF_OK && !done;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) {
            return fail_to_parse(build->tree, parser, file);
        }
        done = event.type == YAML_STREAM_END_EVENT;
        status = take_event(build, &event);
        yaml_event_delete(&event);
    }
    if (status == MAPF_OK && build->node_count == 0) {
        return mff_tree_fail(build->tree, &(tree_node){.line = 0}, MAPF_ERROR_FORMAT, "is empty");
    }
    return status;
}

mapf_status mff_tree_parse(yaml_tree *tree, const mff_input_file *file, mapf_error *error)
{
    *tree = (yaml_tree){.path = file->path, .error = error};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return mff_fail_no_memory(error);
    }
    builder build = {.tree = tree, .anchors = json_object()};
    mapf_status status = take_events(&build, &parser, file);
    while (build.depth > 0) {
        json_decref(build.open[--build.depth].anchor);
    }
    json_decref(build.anchors);
    yaml_parser_delete(&parser);
    return status;
}

void mff_tree_free(yaml_tree *tree)
{
    free(tree->nodes);
    free(tree->texts);
}
