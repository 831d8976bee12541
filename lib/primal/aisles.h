/* The edges on which a robot can always go back: those that are open both ways, for good. */
#ifndef MF_AISLES_H
#define MF_AISLES_H

#include "lowlevel/bans.h"

typedef struct mf_aisles {
    mf_adjacency edges;
    uint32_t *reverse;  /* by edge: the one that leads back */
    uint32_t *original; /* by edge: its number in the graph */
    uint32_t edge_count;
} mf_aisles;

/*
 * Whether any robot may take any of them at any time, holds vertices alone, and has no stop. Such
 * robots can be moved like pebbles.
 */
bool mf_aisles_suit(const mf_problem *problem);

mf_aisles mf_aisles_find(mf_scope *scope, mf_bans *closures);

void mf_aisles_free(mf_aisles *aisles, mf_scope *scope);

#endif
