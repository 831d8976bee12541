/*
 * CLEANUP, OPEN and FOCAL of explicit estimation search (Thayer and Ruml, IJCAI 2011).
 *
 * Each is a heap. A node that leaves is only struck off, and skipped when it comes to a top. Nodes
 * likewise leave FOCAL only at its top, which is enough for FOCAL to shrink as well as grow.
 */
#ifndef MF_LISTS_H
#define MF_LISTS_H

#include "base/heap.h"
#include "ct/node.h"

typedef struct mf_listing {
    mf_node *node;   /* NULL once struck off */
    double estimate; /* f-hat */
} mf_listing;

typedef struct mf_lists {
    mf_scope *scope;
    double w;
    MF_ARRAY(mf_listing) listings;
    mf_heap cleanup; /* by f */
    mf_heap open;    /* by f-hat */
    mf_heap focal;   /* by h_c */
    mf_heap outside; /* by f-hat: what FOCAL has yet to admit */
} mf_lists;

void mf_lists_add(mf_lists *lists, mf_node *node, double estimate);

/* These return NULL if the lists are empty. A listing is valid until the next is added. */
mf_listing *mf_lists_top_of_cleanup(mf_lists *lists);
mf_listing *mf_lists_top_of_open(mf_lists *lists);
mf_listing *mf_lists_top_of_focal(mf_lists *lists);

/* Takes a listing's node off all three lists. */
mf_node *mf_lists_take(mf_listing *listing);

#endif
