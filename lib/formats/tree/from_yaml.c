/* Building a tree from libyaml's events. */
#include "formats/blanks.h"
#include "formats/tree/builder.h"

#include <jansson.h>
#include <string.h>
#include <yaml.h>

typedef struct yaml_loader {
    mff_tree_builder build;
    struct {
        size_t weight_before;
        json_t *anchor;
    } open[TREE_MAX_DEPTH];
    json_t *anchors; /* from a name to [its node's index, its weight] */
    size_t aliased;  /* the nodes that the aliases so far stand for */
} yaml_loader;

/* How many nodes there would be so far if aliases were written out. */
static size_t weight(const yaml_loader *load)
{
    return load->build.node_count + load->aliased;
}

/* A node gets its anchor once it is complete, so none can contain itself. */
static mapf_status set_anchor(yaml_loader *load, const char *name, size_t index, size_t node_weight)
{
    if (name &&
        json_object_set_new(load->anchors, name,
                            json_pack("[II]", (json_int_t)index, (json_int_t)node_weight)) != 0) {
        return mff_fail_no_memory(load->build.tree->error);
    }
    return MAPF_OK;
}

static mapf_status add_scalar(yaml_loader *load, const yaml_event_t *event)
{
    const char *text = (const char *)event->data.scalar.value;
    size_t size = event->data.scalar.length + 1;
    if (strlen(text) + 1 != size) {
        return mff_tree_fail_here(&load->build, MAPF_ERROR_FORMAT, "a value has a NUL in it");
    }
    mapf_status status =
        mff_tree_add_scalar(&load->build, text, event->data.scalar.plain_implicit != 0);
    /* Long texts weigh more, since each alias of one is read again. */
    return status == MAPF_OK ? set_anchor(load, (const char *)event->data.scalar.anchor,
                                          load->build.node_count - 1, 1 + size / 64)
                             : status;
}

static mapf_status add_alias(yaml_loader *load, const char *name)
{
    mff_tree_builder *build = &load->build;
    const json_t *anchor = json_object_get(load->anchors, name);
    if (!anchor) {
        return mff_tree_fail_here(build, MAPF_ERROR_FORMAT,
                                  "the alias *%.40s has no complete anchor before it", name);
    }
    load->aliased += (size_t)json_integer_value(json_array_get(anchor, 1));
    if (load->aliased > TREE_MAX_ALIASED) {
        return mff_tree_fail_here(build, MAPF_ERROR_TOO_LARGE,
                                  "aliases stand for more values than the limit of %d",
                                  TREE_MAX_ALIASED);
    }
    return mff_tree_add(build, build->tree->nodes[json_integer_value(json_array_get(anchor, 0))]);
}

static mapf_status open_collection(yaml_loader *load, node_kind kind, const yaml_char_t *anchor)
{
    size_t depth = load->build.depth;
    mapf_status status = mff_tree_open(&load->build, kind);
    if (status != MAPF_OK) {
        return status;
    }
    load->open[depth].weight_before = weight(load) - 1;
    load->open[depth].anchor = anchor ? json_string_nocheck((const char *)anchor) : NULL;
    return anchor && !load->open[depth].anchor ? mff_fail_no_memory(load->build.tree->error)
                                               : MAPF_OK;
}

static mapf_status close_collection(yaml_loader *load)
{
    uint32_t index = mff_tree_close(&load->build);
    json_t *anchor = load->open[load->build.depth].anchor;
    mapf_status status = set_anchor(load, json_string_value(anchor), index,
                                    weight(load) - load->open[load->build.depth].weight_before);
    json_decref(anchor);
    return status;
}

static mapf_status take_event(yaml_loader *load, const yaml_event_t *event)
{
    load->build.line = (uint32_t)event->start_mark.line + 1;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(load, event);
    case YAML_ALIAS_EVENT:
        return add_alias(load, (const char *)event->data.alias.anchor);
    case YAML_SEQUENCE_START_EVENT:
        return open_collection(load, NODE_LIST, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        return open_collection(load, NODE_MAPPING, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return close_collection(load);
    default:
        return MAPF_OK;
    }
}

static mapf_status fail_to_parse(mff_tree_builder *build, const yaml_parser_t *parser,
                                 const mff_input_file *file)
{
    if (parser->error == YAML_MEMORY_ERROR) {
        return mff_fail_no_memory(build->tree->error);
    }
    build->line = (uint32_t)parser->problem_mark.line + 1;
    bool bad_bytes = parser->error == YAML_READER_ERROR;
    for (size_t i = 0; bad_bytes && i < parser->problem_offset && i < file->size; i++) {
        build->line += file->text[i] == '\n';
    }
    if (!bad_bytes && mff_is_indented_with_tab(file, build->line)) {
        return mff_tree_fail_here(build, MAPF_ERROR_FORMAT,
                                  "not valid YAML: the line is indented with a tab; use spaces");
    }
    return mff_tree_fail_here(build, MAPF_ERROR_FORMAT, "not valid YAML: %s%s", parser->problem,
                              bad_bytes ? "; save the file as UTF-8" : "");
}

static mapf_status take_events(yaml_loader *load, yaml_parser_t *parser, const mff_input_file *file)
{
    mapf_status status = MAPF_OK;
    yaml_parser_set_input_string(parser, (const unsigned char *)file->text, file->size);
    for (bool done = false; status == MAPF_OK && !done;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) {
            return fail_to_parse(&load->build, parser, file);
        }
        done = event.type == YAML_STREAM_END_EVENT;
        status = take_event(load, &event);
        yaml_event_delete(&event);
    }
    if (status == MAPF_OK && load->build.node_count == 0) {
        load->build.line = 0;
        return mff_tree_fail_here(&load->build, MAPF_ERROR_FORMAT, "is empty");
    }
    return status;
}

mapf_status mff_tree_parse_yaml(mff_tree *tree, const mff_input_file *file, mapf_error *error)
{
    yaml_loader load = {.build = mff_tree_begin(tree, file, error)};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return mff_fail_no_memory(error);
    }
    load.anchors = json_object();
    mapf_status status = take_events(&load, &parser, file);
    for (size_t depth = 0; depth < load.build.depth; depth++) {
        json_decref(load.open[depth].anchor);
    }
    json_decref(load.anchors);
    yaml_parser_delete(&parser);
    return status;
}
