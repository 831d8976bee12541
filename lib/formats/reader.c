#include "formats/reader.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void fail(mff_reader *in, const tree_node *node, mapf_status status, const char *cause)
{
    if (mff_ok(in) && node) {
        in->status = mff_tree_fail(in->tree, node, status, "%s", cause);
    } else if (mff_ok(in)) {
        mff_fail(in->tree->error, status, "%s", cause);
        in->status = mff_locate_failure(in->tree->error, in->tree->path, 0);
    }
}

void mff_fail_at(mff_reader *in, const tree_node *node, mapf_status status, const char *format, ...)
{
    char cause[sizeof in->cause.message];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    fail(in, node, status, cause);
}

void mff_blame(mff_reader *in, const tree_node *node, mapf_status status)
{
    if (status != MAPF_OK && mff_allocated(in, status != MAPF_ERROR_NO_MEMORY)) {
        mff_problem_name_vertices(in->problem, &in->cause);
        fail(in, node, status == MAPF_ERROR_ARGUMENT ? MAPF_ERROR_FORMAT : status,
             in->cause.message);
    }
}

void mff_warn(mff_reader *in, const char *subject, const char *format, ...)
{
    char complaint[256];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(complaint, sizeof complaint, format, values);
    va_end(values);
    mff_allocated(in, mff_warnings_add(&in->problem->warnings, complaint, subject));
}

static bool is_among(const char *word, const char *known)
{
    size_t length = strlen(word);
    for (const char *at = known; at[1]; at = strchr(at + 1, ' ')) {
        if (strncmp(at + 1, word, length) == 0 && at[1 + length] == ' ') {
            return !strchr(word, ' ');
        }
    }
    return false;
}

void mff_warn_of_other_keys(mff_reader *in, const tree_node *mapping, const char *owner,
                            const char *known)
{
    MFF_EACH_KEY (in, key, mapping) {
        const char *name = mff_tree_text(in->tree, key);
        if (!is_among(name, known)) {
            mff_warn(in, NULL, "the unknown key '%.40s' of %s is ignored", name, owner);
        }
    }
}

static bool is_null(const mff_reader *in, const tree_node *node)
{
    const char *text = node->is_plain ? mff_tree_text(in->tree, node) : "-";
    return !*text || strcmp(text, "~") == 0 || strcmp(text, "null") == 0;
}

/* Whether there is a node to read, which must be of this kind. */
static bool has(mff_reader *in, const tree_node *node, node_kind kind)
{
    static const char *const kinds[] = {"a name or a word", "a list", "keys and values"};
    if (!node || !mff_ok(in) || is_null(in, node)) {
        return false;
    }
    if (node->kind != kind) {
        mff_refuse(in, node, "expected %s, but found '%.40s'", kinds[kind],
                   mff_tree_text(in->tree, node));
    }
    return mff_ok(in);
}

const tree_node *mff_get(mff_reader *in, const tree_node *mapping, const char *key)
{
    const mff_tree *tree = in->tree;
    const tree_node *value = NULL;
    size_t pairs = has(in, mapping, NODE_MAPPING) ? mapping->count / 2 : 0;
    /* The readers spend most of their time here, so it walks the nodes itself. */
    for (uint32_t at = pairs > 0 ? mapping->content : 0; pairs-- > 0;) {
        const tree_node *name = &tree->nodes[at];
        const char *text = name->kind == NODE_SCALAR ? tree->texts + name->content : "";
        if (*text == *key && strcmp(text, key) == 0) {
            if (value && tree->syntax != TREE_XML) {
                mff_refuse(in, name, "the key '%.40s' is given twice", key);
            }
            value = value ? value : &tree->nodes[name->next];
        }
        at = tree->nodes[name->next].next;
    }
    return value && !is_null(in, value) ? value : NULL;
}

const tree_node *mff_need(mff_reader *in, const tree_node *mapping, const char *key)
{
    const tree_node *value = mff_get(in, mapping, key);
    if (!value) {
        mff_refuse(in, mapping, "'%s' is missing", key);
    }
    return value;
}

const tree_node *mff_first(mff_reader *in, const tree_node *collection, node_kind kind)
{
    return has(in, collection, kind) ? mff_tree_first(in->tree, collection) : NULL;
}

const tree_node *mff_item(mff_reader *in, const tree_node *list, size_t index)
{
    const tree_node *item = mff_first(in, list, NODE_LIST);
    for (size_t i = 0; item && i < index; i++) {
        item = mff_tree_next(in->tree, item);
    }
    if (!item) {
        mff_refuse(in, list, "expected a list of at least %zu values", index + 1);
    }
    return item;
}

const char *mff_text(mff_reader *in, const tree_node *node, const char *fallback)
{
    return has(in, node, NODE_SCALAR) ? mff_tree_text(in->tree, node) : fallback;
}

double mff_number(mff_reader *in, const tree_node *node, double fallback)
{
    double number = fallback;
    if (node && mff_ok(in)) {
        in->status = mff_tree_number(in->tree, node, &number);
    }
    return mff_ok(in) ? number : fallback;
}

bool mff_truth(mff_reader *in, const tree_node *node, bool fallback)
{
    bool truth = fallback;
    const char *text = node ? mff_tree_text(in->tree, node) : "";
    if (strcmp(text, "0") == 0 || strcmp(text, "1") == 0) {
        return *text == '1';
    }
    if (node && mff_ok(in)) {
        in->status = mff_tree_truth(in->tree, node, &truth);
    }
    return truth;
}

uint32_t mff_whole(mff_reader *in, const tree_node *node, uint32_t least, uint32_t most,
                   uint32_t fallback)
{
    double number = mff_number(in, node, fallback);
    if (node && (number != floor(number) || number < least || number > most)) {
        mff_refuse(in, node, "expected a whole number from %" PRIu32 " to %" PRIu32 ", not %.15g",
                   least, most, number);
    }
    return mff_ok(in) ? (uint32_t)number : fallback;
}

double mff_positive(mff_reader *in, const tree_node *node, double fallback)
{
    double number = mff_number(in, node, fallback);
    if (node && !(number > 0)) {
        mff_refuse(in, node, "expected a number above 0, not %.15g", number);
    }
    return mff_ok(in) ? number : fallback;
}

char *mff_named_file(mff_reader *in, const tree_node *node, const char *what)
{
    const char *name = mff_text(in, node, "");
    const char *own_path = in->tree->path;
    if (in->options->opens_no_files) {
        mff_fail_at(in, node, MAPF_ERROR_ARGUMENT, "a text with no name cannot have %s", what);
    }
    int folder = *name == '/' ? 0 : (int)(mff_file_name_of(own_path) - own_path);
    const char *not_stdin = folder == 0 && strcmp(name, "-") == 0 ? "./" : "";
    size_t size = (size_t)folder + strlen(not_stdin) + strlen(name) + 1;
    char *path = malloc(size);
    if (path) {
        (void)snprintf(path, size, "%.*s%s%s", folder, own_path, not_stdin, name);
    }
    mff_allocated(in, path != NULL);
    return path;
}

size_t mff_choice(mff_reader *in, const tree_node *node, const char *const *choices,
                  size_t fallback)
{
    const char *word = mff_text(in, node, NULL);
    char listed[200] = "";
    for (size_t i = 0; word && choices[i]; i++) {
        if (strcasecmp(word, choices[i]) == 0) {
            return i;
        }
        size_t used = strlen(listed);
        const char *joint = choices[i + 1] ? ", " : " or ";
        (void)snprintf(listed + used, sizeof listed - used, "%s%s", i ? joint : "", choices[i]);
    }
    if (word) {
        mff_refuse(in, node, "expected %s, not '%.40s'", listed, word);
    }
    return fallback;
}

size_t mff_known_name(mff_reader *in, const tree_node *node, const mff_name_list *list,
                      const char *what)
{
    const char *name = mff_text(in, node, "");
    size_t number = 0;
    if (!mff_names_find(list, name, &number)) {
        mff_refuse(in, node, "'%.40s' is not %s", name, what);
    }
    return number;
}

size_t mff_name(mff_reader *in, const char *name, mff_name_list *list)
{
    size_t number = 0;
    if (mff_ok(in)) {
        mff_blame(in, NULL, mff_names_add(list, name, false, &number, &in->cause));
    }
    return number;
}

size_t mff_new_name(mff_reader *in, const tree_node *node, const char *name, mff_name_list *list,
                    const char *what)
{
    size_t expected = list->count;
    if (mff_name(in, name, list) != expected) {
        mff_refuse(in, node, "the %s '%.40s' is given twice", what, name);
    }
    return expected;
}

void mff_join(mff_reader *in, mff_groups *groups, size_t group, mapf_vertex vertex)
{
    enum { MAX_MEMBERS = 10000000 };
    if (groups->members.count == MAX_MEMBERS) {
        mff_fail_at(in, NULL, MAPF_ERROR_TOO_LARGE,
                    "the zones or stations have more vertices than the limit of %d", MAX_MEMBERS);
    }
    if (mff_ok(in)) {
        mff_allocated(in, MFF_PUSH(groups->members, (mff_member){group, vertex}));
    }
}

size_t mff_add_station(mff_reader *in, const tree_node *node, const char *name,
                       mapf_station_kind kind)
{
    size_t number = mff_new_name(in, node, name, &in->problem->stations.names, "station");
    mff_allocated(in, MFF_PUSH(in->problem->station_kinds, kind));
    return number;
}
