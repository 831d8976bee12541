/*
 * Reading a problem out of a tree. The first failure sticks, with its place in the file: all calls
 * after it are harmless and give their fallbacks, so a reader asks only before it relies on one.
 */
#ifndef MFF_READER_H
#define MFF_READER_H

#include "formats/problem.h"
#include "formats/tree/tree.h"

typedef struct mff_reader {
    mff_problem *problem;
    const mff_options *options;
    const mff_tree *tree; /* its error gets the first failure */
    mapf_status status;
    mapf_error cause; /* for the calls that go to mff_blame() */
} mff_reader;

static inline bool mff_ok(const mff_reader *in)
{
    return in->status == MAPF_OK;
}

/* Fails at `node`, or for NULL at the file as a whole. */
void mff_fail_at(mff_reader *in, const tree_node *node, mapf_status status, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* The file is malformed there. */
#define mff_refuse(in, node, ...) mff_fail_at(in, node, MAPF_ERROR_FORMAT, __VA_ARGS__)

/* Takes the status of a call whose error is `in->cause`, as the fault of `node`. */
void mff_blame(mff_reader *in, const tree_node *node, mapf_status status);

/* Fails for want of memory unless `worked`. Returns whether all is still well. */
static inline bool mff_allocated(mff_reader *in, bool worked)
{
    if (!worked && mff_ok(in)) {
        in->status = mff_fail_no_memory(in->tree->error);
    }
    return worked && mff_ok(in);
}

/* `subject` names the thing that it is about, or is NULL. */
void mff_warn(mff_reader *in, const char *subject, const char *format, ...) PRINTF_LIKE(3, 4);

/* Warns of each key but those in `known`, which has a space before and after every one. */
void mff_warn_of_other_keys(mff_reader *in, const tree_node *mapping, const char *owner,
                            const char *known);

/* A key's value: NULL if it is absent or null, or the mapping is. mff_need() then fails. */
const tree_node *mff_get(mff_reader *in, const tree_node *mapping, const char *key);
const tree_node *mff_need(mff_reader *in, const tree_node *mapping, const char *key);

/* A list's item, which must be there. */
const tree_node *mff_item(mff_reader *in, const tree_node *list, size_t index);

/* These give the fallback for a node that is NULL. Each but mff_text() reads a quoted value too. */
const char *mff_text(mff_reader *in, const tree_node *node, const char *fallback);
double mff_number(mff_reader *in, const tree_node *node, double fallback);
bool mff_truth(mff_reader *in, const tree_node *node, bool fallback);
uint32_t mff_whole(mff_reader *in, const tree_node *node, uint32_t least, uint32_t most,
                   uint32_t fallback);
double mff_positive(mff_reader *in, const tree_node *node, double fallback);

/* The path, to be freed, of the file that `node` names beside the document. It holds `what`. */
char *mff_named_file(mff_reader *in, const tree_node *node, const char *what);

/* The place of a word among `choices`, which end in NULL, in any case. */
size_t mff_choice(mff_reader *in, const tree_node *node, const char *const *choices,
                  size_t fallback);

/* The number of a name that `list` must have; `what` is as in "'x' is not a vertex". */
size_t mff_known_name(mff_reader *in, const tree_node *node, const mff_name_list *list,
                      const char *what);

/* Adds a name that `list` must not have yet; `what` is as in "the vertex 'x' is given twice". */
size_t mff_new_name(mff_reader *in, const tree_node *node, const char *name, mff_name_list *list,
                    const char *what);

/* The number of a name, which is added if it is new. */
size_t mff_name(mff_reader *in, const char *name, mff_name_list *list);

/* Adds a vertex to a zone or a station. */
void mff_join(mff_reader *in, mff_groups *groups, size_t group, mapf_vertex vertex);

/* Adds a station of a new name, with no vertices yet, and returns its number. */
size_t mff_add_station(mff_reader *in, const tree_node *node, const char *name,
                       mapf_station_kind kind);

/* The first child of a collection, which must be of this kind; NULL after a failure. */
const tree_node *mff_first(mff_reader *in, const tree_node *collection, node_kind kind);

/* Loops over a list's items, or a mapping's keys, until a failure. The collection may be NULL. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define MFF_EACH(in, item, list)                                                                   \
    for (const tree_node *item = mff_first(in, list, NODE_LIST); item && mff_ok(in);               \
         item = mff_tree_next((in)->tree, item))
#define MFF_EACH_KEY(in, key, mapping)                                                             \
    for (const tree_node *key = mff_first(in, mapping, NODE_MAPPING); key && mff_ok(in);           \
         key = mff_tree_next_key((in)->tree, key))
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
