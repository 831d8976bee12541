/* Growing a constraint tree: its root, children and bypasses. The order is the caller's choice. */
#ifndef MF_TREE_H
#define MF_TREE_H

#include "ct/choose.h"
#include "flex/grant.h"

typedef struct mf_tree_settings {
    mf_millionths w;
    mapf_flex_policy policy;
    bool shares_flex; /* false if each path must stay within w of its own bound */
    bool fastar;
    bool bypass;
} mf_tree_settings;

/* The search as it stood when the parent was picked. */
typedef struct mf_tree_state {
    int64_t lower_bound;       /* LB */
    const mf_node *least_node; /* N_F */
    bool raising_bound;        /* the parent was picked by rule E3 */
} mf_tree_state;

/* The flex of a node's last search. */
typedef struct mf_flex_use {
    mf_grant grant;
    mf_millionths used;
} mf_flex_use;

typedef struct mf_tree {
    mf_tree_settings settings;
    mf_chooser *chooser;
    mf_search *search;
    mf_arena arena;
    mf_node_view view;
    uint32_t node_count;
    uint64_t bytes; /* of the arena, as on a 64-bit machine */
    mf_flex_use last_flex;
    double flex_used; /* in steps, by all searches */
} mf_tree;

void mf_tree_init(mf_tree *tree, mf_chooser *chooser, mf_tree_settings settings,
                  uint32_t agent_count);

/* Drops every node, and shows a new root with no agents. */
mf_node *mf_tree_plant(mf_tree *tree);

/* Adds an agent to the root, which is shown, with no flex. False if it has no path. */
bool mf_tree_add_to_root(mf_tree *tree, mf_constraint_set *constraints);

/* Adds an agent to the root on a path that the caller found, and answers for. */
void mf_tree_place_in_root(mf_tree *tree, uint32_t agent, mf_path path);

/* Makes and shows the child of `parent` on `branch`. NULL if it holds no plan. */
mf_node *mf_tree_branch(mf_tree *tree, mf_node *parent, const mf_branch *branch,
                        const mf_tree_state *state);

/* Gives the child's paths to its parent and shows that, if this is a bypass. */
bool mf_tree_bypass(mf_tree *tree, const mf_node *child, const mf_tree_state *state);

#endif
