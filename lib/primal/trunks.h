/*
 * An order of trips in a tree under which each corridor seldom changes direction. The tree is cut
 * into *trunks*, each of which goes on into the largest branch (Sleator and Tarjan's heavy paths).
 * A trip belongs to the trunk nearest the root that it touches. Trunk by trunk from the root, all
 * who go down it are taken, foremost first, and then all who go up.
 */
#ifndef MF_TRUNKS_H
#define MF_TRUNKS_H

#include "primal/board.h"

/* A spanning forest of the aisles. */
typedef struct mf_forest {
    mapf_vertex *parent; /* by vertex; a root is its own */
    mapf_vertex *order;  /* the vertices, parents before their children */
    uint32_t *size;      /* by vertex: of its branch, itself included */
} mf_forest;

/* The agents, for trips from where they stand to `ends`. They are a block of the scope. */
uint32_t *mf_order_by_trunks(const mf_board *board, mf_forest forest, const mapf_vertex *ends);

#endif
