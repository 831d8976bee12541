/**
 * @file
 * Distance tables kept from one solve to the next.
 */
#ifndef MAPF_CACHE_H
#define MAPF_CACHE_H

#include <mapf/base.h>
#include <mapf/graph.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Keeps the distance table of each goal that a solve has met, so that replanning pays only for new
 * goals. It never changes a result. Solves may share a cache, also from several threads at once.
 */
typedef struct mapf_cache mapf_cache;

/**
 * Makes an empty cache for solves on `graph`, to be freed with mapf_cache_free(). It never holds
 * more than `max_bytes` of tables: the least recently used give way. Besides them it holds an
 * index of the graph, which this call builds in linear time.
 */
MAPF_API mapf_status mapf_cache_create(const mapf_graph *graph, size_t max_bytes,
                                       mapf_cache **cache, mapf_error *error);

/** Gives up the host's reference. Configs that use the cache keep it alive. NULL is fine. */
MAPF_API void mapf_cache_free(mapf_cache *cache);

/** Returns how many bytes of tables the cache holds; 0 for NULL. */
MAPF_API size_t mapf_cache_bytes(const mapf_cache *cache);

#ifdef __cplusplus
}
#endif

#endif
