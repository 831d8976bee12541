/* Reading values out of a mff_tree. */
#include "formats/tree/tree.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const tree_node *mff_tree_first(const mff_tree *tree, const tree_node *parent)
{
    return parent && parent->count > 0 ? &tree->nodes[parent->content] : NULL;
}

const tree_node *mff_tree_next(const mff_tree *tree, const tree_node *node)
{
    return node && node->next ? &tree->nodes[node->next] : NULL;
}

const tree_node *mff_tree_next_key(const mff_tree *tree, const tree_node *key)
{
    return mff_tree_next(tree, mff_tree_next(tree, key));
}

const tree_node *mff_tree_find(const mff_tree *tree, const tree_node *mapping, const char *key)
{
    const tree_node *at =
        mapping && mapping->kind == NODE_MAPPING ? mff_tree_first(tree, mapping) : NULL;
    while (at && strcmp(mff_tree_text(tree, at), key) != 0) {
        at = mff_tree_next_key(tree, at);
    }
    return mff_tree_next(tree, at);
}

const char *mff_tree_text(const mff_tree *tree, const tree_node *node)
{
    if (node->kind == NODE_SCALAR) {
        return tree->texts + node->content;
    }
    return node->kind == NODE_LIST ? "[...]" : "{...}";
}

/* Writes the way from the root, such as "edges[3].to: ". A node comes after all its ancestors. */
static void name_the_way_to(const mff_tree *tree, const tree_node *node)
{
    for (const tree_node *at = tree->nodes; at < node && at->count > 0;) {
        const tree_node *key = NULL;
        const tree_node *child = mff_tree_first(tree, at);
        size_t index = 0;
        for (; child->next && &tree->nodes[child->next] <= node; index++) {
            key = child;
            child = mff_tree_next(tree, child);
        }
        if (at->kind == NODE_LIST) {
            mff_extend_failure(tree->error, "[%zu]", index);
        } else if (key && index % 2 == 1) {
            mff_extend_failure(tree->error, "%s%.40s", at == tree->nodes ? "" : ".",
                               mff_tree_text(tree, key));
        }
        at = child;
    }
    mff_extend_failure(tree->error, "%s", *tree->error->message ? ": " : "");
}

mapf_status mff_tree_fail(const mff_tree *tree, const tree_node *node, mapf_status status,
                          const char *format, ...)
{
    char cause[sizeof tree->error->message];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    mff_fail(tree->error, status, "%s", "");
    if (tree->syntax == TREE_JSON) {
        name_the_way_to(tree, node);
    }
    mff_extend_failure(tree->error, "%s", cause);
    return mff_locate_failure(tree->error, tree->path, node->line);
}

static bool is_one_of(const char *text, const char *const *words)
{
    while (*words && strcasecmp(text, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

mapf_status mff_tree_expect(const mff_tree *tree, const tree_node *node, node_kind kind,
                            const char *what)
{
    static const char *const kinds[] = {"a single value", "a list", "a mapping"};
    static const char *const nulls[] = {"", "~", "null", NULL};
    const char *text = mff_tree_text(tree, node);
    if (node->kind == kind || is_one_of(text, nulls)) {
        return MAPF_OK;
    }
    return mff_tree_fail(tree, node, MAPF_ERROR_FORMAT, "expected %s for %s, but found '%.40s'",
                         kinds[kind], what, text);
}

static mapf_status take_field(const mff_tree *tree, const tree_node *key, const char *const *keys,
                              const tree_node **values)
{
    const char *name = mff_tree_text(tree, key);
    size_t i = 0;
    while (keys[i] && strcmp(keys[i], name) != 0) {
        i++;
    }
    if (!keys[i] || values[i]) {
        return mff_tree_fail(tree, key, MAPF_ERROR_FORMAT, "the key '%.40s' is %s", name,
                             keys[i] ? "given twice" : "not supported here");
    }
    values[i] = mff_tree_next(tree, key);
    return MAPF_OK;
}

mapf_status mff_tree_fields(const mff_tree *tree, const tree_node *mapping, const char *const *keys,
                            size_t required, const tree_node **values)
{
    if (mapping->kind != NODE_MAPPING) {
        return mff_tree_fail(tree, mapping, MAPF_ERROR_FORMAT,
                             "expected a mapping with the key '%s', but found '%.40s'", keys[0],
                             mff_tree_text(tree, mapping));
    }
    for (size_t i = 0; keys[i]; i++) {
        values[i] = NULL;
    }
    mapf_status status = MAPF_OK;
    for (const tree_node *key = mff_tree_first(tree, mapping); key && status == MAPF_OK;
         key = mff_tree_next_key(tree, key)) {
        status = take_field(tree, key, keys, values);
    }
    for (size_t i = 0; status == MAPF_OK && i < required; i++) {
        if (!values[i]) {
            return mff_tree_fail(tree, mapping, MAPF_ERROR_FORMAT, "the key '%s' is missing",
                                 keys[i]);
        }
    }
    return status;
}

mapf_status mff_tree_pair(const mff_tree *tree, const tree_node *list, const tree_node *items[2])
{
    if (list->kind == NODE_LIST && list->count != 2) {
        return mff_tree_fail(tree, list, MAPF_ERROR_FORMAT,
                             "expected a list of two values, but it has %zu", (size_t)list->count);
    }
    if (list->kind != NODE_LIST) {
        return mff_tree_fail(tree, list, MAPF_ERROR_FORMAT,
                             "expected a list of two values, but found '%.40s'",
                             mff_tree_text(tree, list));
    }
    items[0] = mff_tree_first(tree, list);
    items[1] = mff_tree_next(tree, items[0]);
    return MAPF_OK;
}

static bool consists_of(const char *text, const char *characters)
{
    return *text && !text[strspn(text, characters)];
}

/* Returns NAN for what is no number. */
static double number_in(const char *text, bool has_bases)
{
    const char *digits = text + (*text == '-' || *text == '+');
    char *end = NULL;
    double number = NAN;
    if (has_bases && digits[0] == '0' && (consists_of(digits, "0123456789") || digits[1] == 'x')) {
        long long whole = strtoll(text, &end, 0);
        number = whole == LLONG_MAX || whole == LLONG_MIN ? NAN : (double)whole;
    } else if (consists_of(digits, "0123456789.eE+-")) {
        number = strtod(text, &end);
    }
    return end && !*end ? number : NAN;
}

mapf_status mff_tree_number(const mff_tree *tree, const tree_node *node, double *number)
{
    const char *text = mff_tree_text(tree, node);
    *number = number_in(text, tree->syntax == TREE_YAML);
    bool is_padded = tree->syntax == TREE_YAML && *text == '0' && consists_of(text, "0123456789");
    return isfinite(*number)
               ? MAPF_OK
               : mff_tree_fail(tree, node, MAPF_ERROR_FORMAT, "'%.40s' is not a number%s", text,
                               is_padded ? ", since a leading 0 means octal in YAML" : "");
}

mapf_status mff_tree_whole(const mff_tree *tree, const tree_node *node, int64_t *number)
{
    double real = 0;
    mapf_status status = mff_tree_number(tree, node, &real);
    if (status != MAPF_OK) {
        return status;
    }
    if (real != floor(real) || fabs(real) >= 1e15) {
        return mff_tree_fail(tree, node, MAPF_ERROR_FORMAT,
                             "'%.40s' is not a whole number of at most 15 digits",
                             mff_tree_text(tree, node));
    }
    *number = (int64_t)real;
    return MAPF_OK;
}

mapf_status mff_tree_truth(const mff_tree *tree, const tree_node *node, bool *truth)
{
    static const char *const yes[] = {"true", "yes", "on", "y", NULL};
    static const char *const no[] = {"false", "no", "off", "n", NULL};
    const char *text = mff_tree_text(tree, node);
    *truth = is_one_of(text, yes);
    return *truth || is_one_of(text, no)
               ? MAPF_OK
               : mff_tree_fail(tree, node, MAPF_ERROR_FORMAT, "'%.40s' is not true or false", text);
}

void mff_tree_free(mff_tree *tree)
{
    free(tree->nodes);
    free(tree->texts);
    tree->nodes = NULL;
    tree->texts = NULL;
}
