/* The cache of distance tables, as the rest of the library sees it. */
#ifndef MF_CACHE_H
#define MF_CACHE_H

#include <mapf/cache.h>

/* Takes a reference, to be given up with mapf_cache_free(). */
mapf_cache *mf_cache_retain(mapf_cache *cache);

const mapf_graph *mf_cache_graph(const mapf_cache *cache);

#endif
