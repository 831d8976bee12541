/* Building a tree from jansson's values. */
#include "formats/json.h"
#include "formats/tree/builder.h"

#include <math.h>
#include <stdio.h>

/* A whole number may serve as a name, so it gets a text. */
static mapf_status add_number(mff_tree_builder *build, double number)
{
    if (number != floor(number) || fabs(number) > 0x1p53) {
        return mff_tree_add_real(build, number);
    }
    char text[24];
    (void)snprintf(text, sizeof text, "%lld", (long long)number);
    return mff_tree_add_scalar(build, text, true);
}

static mapf_status add_scalar(mff_tree_builder *build, const json_t *value)
{
    if (json_is_string(value)) {
        return mff_tree_add_scalar(build, json_string_value(value), false);
    }
    if (json_is_number(value)) {
        return add_number(build, json_number_value(value));
    }
    const char *truth = json_is_true(value) ? "true" : "false";
    return mff_tree_add_scalar(build, json_is_null(value) ? "null" : truth, true);
}

/* NOLINTNEXTLINE(misc-no-recursion): the builder bounds the depth. */
static mapf_status add_value(mff_tree_builder *build, json_t *value)
{
    if (!json_is_array(value) && !json_is_object(value)) {
        return add_scalar(build, value);
    }
    mapf_status status = mff_tree_open(build, json_is_array(value) ? NODE_LIST : NODE_MAPPING);
    for (size_t i = 0; status == MAPF_OK && i < json_array_size(value); i++) {
        status = add_value(build, json_array_get(value, i));
    }
    for (void *member = json_object_iter(value); member && status == MAPF_OK;
         member = json_object_iter_next(value, member)) {
        status = mff_tree_add_scalar(build, json_object_iter_key(member), false);
        status = status == MAPF_OK ? add_value(build, json_object_iter_value(member)) : status;
    }
    if (status == MAPF_OK) {
        mff_tree_close(build);
    }
    return status;
}

mapf_status mff_tree_parse_json(mff_tree *tree, const mff_input_file *file, mapf_error *error)
{
    mff_tree_builder build = mff_tree_begin(tree, file, error);
    json_t *root = NULL;
    mapf_status status = mff_json_parse(file, &root, error);
    status = status == MAPF_OK ? add_value(&build, root) : status;
    json_decref(root);
    return status;
}
