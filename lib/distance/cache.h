/* The cache of distance tables, as the rest of the library sees it. */
#ifndef MF_CACHE_H
#define MF_CACHE_H

#include <mapf/cache.h>

#include "distance/search.h"

/* Takes a reference, to be given up with mapf_cache_free(). */
mapf_cache *mf_cache_retain(mapf_cache *cache);

const mapf_graph *mf_cache_graph(const mapf_cache *cache);

/* The layout of its tables of moves. */
const mf_table_layout *mf_cache_layout(const mapf_cache *cache);

/* Lends a table and copies its landmark, or returns NULL. A lent table stays. */
mf_table *mf_cache_borrow(mapf_cache *cache, mf_table_key key, mf_landmark *landmark);

/* Offers a finished table. If true, the cache now owns it and has lent it to the caller. */
bool mf_cache_adopt(mapf_cache *cache, mf_table *table);

/* Ends a loan, and leaves a landmark for the next borrower. */
void mf_cache_give_back(mapf_cache *cache, mf_table *table, mf_landmark landmark);

#endif
