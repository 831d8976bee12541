/*
 * A document in YAML, JSON or XML as one kind of tree, within limits. The parsers' own trees bound
 * neither nesting nor aliases, and take several times the memory.
 */
#ifndef MFF_TREE_H
#define MFF_TREE_H

#include "formats/failure.h"
#include "formats/input_file.h"

#include <stdbool.h>

enum {
    TREE_MAX_DEPTH = 32,
    TREE_MAX_NODES = 50000000,
    TREE_MAX_ALIASED = 1000000 /* the nodes that all aliases together stand for */
};

typedef enum tree_syntax { TREE_YAML, TREE_JSON, TREE_XML } tree_syntax;

typedef enum node_kind { NODE_SCALAR, NODE_LIST, NODE_MAPPING } node_kind;

typedef struct tree_node {
    uint8_t kind;  /* a node_kind */
    bool is_plain; /* a scalar with no quotes or tag, whose type other readers guess */
    uint32_t line;
    uint32_t count;   /* of children; a mapping has a key, a value, a key and so on */
    uint32_t content; /* the first child's index, or the offset of a scalar's text */
    uint32_t next;    /* the next sibling's index, or 0 */
} tree_node;

typedef struct mff_tree {
    const char *path;
    mapf_error *error;
    tree_syntax syntax;
    tree_node *nodes; /* the root comes first */
    char *texts;
} mff_tree;

/* Free the tree whether or not these work. */
mapf_status mff_tree_parse_yaml(mff_tree *tree, const mff_input_file *file, mapf_error *error);
mapf_status mff_tree_parse_json(mff_tree *tree, const mff_input_file *file, mapf_error *error);

/*
 * An element is a mapping of its attributes and then its children, whose tags are keys that may
 * repeat. Text between elements is dropped. The root has one key: the outermost element's tag.
 */
mapf_status mff_tree_parse_xml(mff_tree *tree, const mff_input_file *file, mapf_error *error);

void mff_tree_free(mff_tree *tree);

/* These return NULL where there is none. */
const tree_node *mff_tree_first(const mff_tree *tree, const tree_node *parent);
const tree_node *mff_tree_next(const mff_tree *tree, const tree_node *node);
const tree_node *mff_tree_next_key(const mff_tree *tree, const tree_node *key);
const tree_node *mff_tree_find(const mff_tree *tree, const tree_node *mapping, const char *key);

/* Returns a scalar's text, or "[...]" or "{...}". */
const char *mff_tree_text(const mff_tree *tree, const tree_node *node);

/*
 * Reports a fault on the line of `node`, and returns `status`. JSON is often all on one line, so it
 * gets the keys and indices that lead there too.
 */
mapf_status mff_tree_fail(const mff_tree *tree, const tree_node *node, mapf_status status,
                          const char *format, ...) PRINTF_LIKE(4, 5);

/* Checks the kind of `node`, which messages call `what`. A null will do for an empty collection. */
mapf_status mff_tree_expect(const mff_tree *tree, const tree_node *node, node_kind kind,
                            const char *what);

/*
 * Finds the values of `keys`, a list that ends in NULL and of which the first `required` must be
 * there. Any other key is refused by name.
 */
mapf_status mff_tree_fields(const mff_tree *tree, const tree_node *mapping, const char *const *keys,
                            size_t required, const tree_node **values);

/* Finds the two items of a list, which must have no more. */
mapf_status mff_tree_pair(const mff_tree *tree, const tree_node *list, const tree_node *items[2]);

/* Reads a finite number. In YAML, 010 is 8 and 0x10 is 16, as in PyYAML and yaml-cpp's as<int>. */
mapf_status mff_tree_number(const mff_tree *tree, const tree_node *node, double *number);

/* As mff_tree_number(), for a whole number of at most 15 digits. */
mapf_status mff_tree_whole(const mff_tree *tree, const tree_node *node, int64_t *number);

mapf_status mff_tree_truth(const mff_tree *tree, const tree_node *node, bool *truth);

#endif
