/* Which conflict of a node to split on, and how. */
#ifndef MF_CHOOSE_H
#define MF_CHOOSE_H

#include "ct/mdd.h"
#include "ct/node_view.h"
#include "ct/rectangle.h"

typedef struct mf_reasoning {
    bool prioritize;
    bool target;
    bool corridor;
    bool rectangle;
} mf_reasoning;

/* It knows no tree, so all trees of a solve share one. */
typedef struct mf_chooser {
    mf_reasoning reasoning;
    mf_search *search;
    mf_constraint_store store;
    mf_mdd_builder mdds;
    mf_rectangle_checker rectangles;
} mf_chooser;

mf_chooser *mf_chooser_create(mf_search *search, mf_reasoning reasoning);

/*
 * Picks a split for the node on `view`, which has a conflict: cardinal first (Boyarski et al.,
 * IJCAI 2015), then by kind, then the earliest. MDDs are dear, so unless the choice is to be
 * `thorough`, a conflict is classified only if one of its paths meets its own bound.
 */
mf_split mf_choose_split(mf_chooser *chooser, const mf_node_view *view, bool thorough);

#endif
