#include "distance/cache.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/thread.h"
#include "base/workspace.h"

enum { MAX_BUCKETS = 1 << 16 };

struct mapf_cache {
    atomic_size_t references;
    mapf_graph *graph;
    mf_workspace space; /* holds the layout */
    mf_table_layout layout;
    size_t max_bytes;
    atomic_size_t bytes; /* written under the lock */

    mf_lock lock;
    size_t idle_bytes; /* of the tables that nobody has borrowed */
    mf_table *oldest;  /* those tables, by when they were given back */
    mf_table *newest;
    uint32_t bucket_count;
    mf_table *buckets[]; /* all tables, by goal */
};

/* About one bucket for each table that fits, at a bit a vertex. */
static uint32_t count_buckets(const mapf_graph *graph, size_t max_bytes)
{
    size_t tables = max_bytes / (sizeof(mf_table) + graph->vertex_count / 8);
    tables = MF_MIN(tables, (size_t)graph->vertex_count);
    return (uint32_t)MF_MIN(tables, (size_t)MAX_BUCKETS) | 1;
}

static void lay_out(void *argument)
{
    mapf_cache *cache = argument;
    mf_pace pace = {&cache->space.scope, 0};
    mf_table_layout_init(&cache->layout, cache->graph, cache->graph->vertex_count, &pace);
}

mapf_status mapf_cache_create(const mapf_graph *graph, size_t max_bytes, mapf_cache **cache,
                              mapf_error *error)
{
    if (!cache) {
        return mf_fail_null(error, "cache");
    }
    *cache = NULL;
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    uint32_t bucket_count = count_buckets(graph, max_bytes);
    mapf_cache *made =
        mf_allocate_zeroed(&graph->allocator, 1, sizeof *made + bucket_count * sizeof(mf_table *));
    if (!made) {
        return mf_fail_no_memory(error);
    }
    atomic_init(&made->references, 1);
    made->graph = mf_graph_retain(graph);
    mf_workspace_init(&made->space, &graph->allocator);
    made->max_bytes = max_bytes;
    made->bucket_count = bucket_count;
    if (!mf_scope_run(&made->space.scope, lay_out, made)) {
        mapf_cache_free(made);
        return mf_fail_no_memory(error);
    }
    *cache = made;
    return MAPF_OK;
}

mapf_cache *mf_cache_retain(mapf_cache *cache)
{
    atomic_fetch_add(&cache->references, 1);
    return cache;
}

/* Frees a list of tables that is linked from old to new. */
static void free_tables(const mapf_cache *cache, mf_table *table)
{
    while (table) {
        mf_table *newer = table->newer;
        mf_table_free(table, cache->graph);
        table = newer;
    }
}

void mapf_cache_free(mapf_cache *cache)
{
    if (!cache || atomic_fetch_sub(&cache->references, 1) != 1) {
        return;
    }
    mapf_graph *graph = cache->graph;
    free_tables(cache, cache->oldest);
    mf_scope_close(&cache->space.scope);
    mf_release(&graph->allocator, cache);
    mapf_graph_free(graph);
}

size_t mapf_cache_bytes(const mapf_cache *cache)
{
    return cache ? atomic_load(&cache->bytes) : 0;
}

const mapf_graph *mf_cache_graph(const mapf_cache *cache)
{
    return cache->graph;
}

const mf_table_layout *mf_cache_layout(const mapf_cache *cache)
{
    return &cache->layout;
}

static bool is_same(mf_table_key a, mf_table_key b)
{
    return a.goal == b.goal && a.metric == b.metric && a.type == b.type;
}

/* The link that points to the table of `key`, or the null link at the end of its bucket. */
static mf_table **find_link(mapf_cache *cache, mf_table_key key)
{
    mf_table **link = &cache->buckets[key.goal % cache->bucket_count];
    while (*link && !is_same((*link)->key, key)) {
        link = &(*link)->next_in_bucket;
    }
    return link;
}

static void add_idle(mapf_cache *cache, mf_table *table)
{
    table->older = cache->newest;
    table->newer = NULL;
    *(cache->newest ? &cache->newest->newer : &cache->oldest) = table;
    cache->newest = table;
    cache->idle_bytes += table->bytes;
}

static void remove_idle(mapf_cache *cache, const mf_table *table)
{
    *(table->older ? &table->older->newer : &cache->oldest) = table->newer;
    *(table->newer ? &table->newer->older : &cache->newest) = table->older;
    cache->idle_bytes -= table->bytes;
}

/* Takes out the oldest tables until `bytes` more fit, and returns them as a list. */
static mf_table *make_room(mapf_cache *cache, size_t bytes)
{
    mf_table *evicted = NULL;
    while (bytes > cache->max_bytes - atomic_load(&cache->bytes)) {
        mf_table *table = cache->oldest;
        remove_idle(cache, table);
        *find_link(cache, table->key) = table->next_in_bucket;
        atomic_fetch_sub(&cache->bytes, table->bytes);
        table->newer = evicted;
        evicted = table;
    }
    return evicted;
}

mf_table *mf_cache_borrow(mapf_cache *cache, mf_table_key key, mf_landmark *landmark)
{
    mf_lock_acquire(&cache->lock);
    mf_table *table = *find_link(cache, key);
    if (table) {
        if (table->borrowers++ == 0) {
            remove_idle(cache, table);
        }
        *landmark = table->landmark;
    }
    mf_lock_release(&cache->lock);
    return table;
}

bool mf_cache_adopt(mapf_cache *cache, mf_table *table)
{
    mf_table *evicted = NULL;
    mf_lock_acquire(&cache->lock);
    size_t lent_bytes = atomic_load(&cache->bytes) - cache->idle_bytes;
    bool adopted = table->bytes <= cache->max_bytes - lent_bytes && !*find_link(cache, table->key);
    if (adopted) {
        evicted = make_room(cache, table->bytes);
        table->borrowers = 1;
        *find_link(cache, table->key) = table;
        atomic_fetch_add(&cache->bytes, table->bytes);
    }
    mf_lock_release(&cache->lock);
    free_tables(cache, evicted); /* The host's allocator is never called under the lock. */
    return adopted;
}

void mf_cache_give_back(mapf_cache *cache, mf_table *table, mf_landmark landmark)
{
    mf_lock_acquire(&cache->lock);
    table->landmark = landmark;
    if (--table->borrowers == 0) {
        add_idle(cache, table);
    }
    mf_lock_release(&cache->lock);
}
