/* The memory behind a view of distances, and how to read a whole distance from it. */
#ifndef MF_DISTANCE_TABLE_H
#define MF_DISTANCE_TABLE_H

#include "base/scope.h"
#include "distance/distance.h"
#include "model/robot_type.h"

/* A vertex whose whole distance is known. */
typedef struct mf_landmark {
    mapf_vertex vertex;
    uint32_t distance;
} mf_landmark;

/* What tells one table of a graph from another. */
typedef struct mf_table_key {
    mapf_vertex goal;
    mf_metric metric;
    const mapf_robot_type *type; /* NULL if it does not matter; a table keeps it alive */
} mf_table_key;

typedef struct mf_table mf_table;

/* It may outlive the solve that filled it, so it belongs to no scope. */
struct mf_table {
    size_t bytes;
    mf_table_key key;
    uint32_t code_bits;
    uint32_t unreachable_code;

    /* The cache's own, under its lock. */
    uint32_t borrowers;
    mf_landmark landmark;
    mf_table *next_in_bucket;
    mf_table *older;
    mf_table *newer;

    uint64_t words[];
};

/* Makes a table with unset words, charged to the scope's budget. It never returns NULL. */
mf_table *mf_table_create(mf_scope *scope, const mapf_graph *graph, mapf_vertex goal,
                          uint32_t code_bits, size_t word_count);

/* The same for codes in vertex order, as narrow as the greatest distance and rise allow. */
mf_table *mf_code_table_create(mf_scope *scope, const mapf_graph *graph, mapf_vertex goal,
                               uint32_t farthest, uint32_t steepest_rise);

enum { MF_CODES_PER_WORD = 32 /* at most */ };

/* So many codes, padded to whole words. */
static inline size_t mf_padded_count(size_t count)
{
    return (count + MF_CODES_PER_WORD - 1) / MF_CODES_PER_WORD * MF_CODES_PER_WORD;
}

/* The codes in such a table. */
static inline size_t mf_code_count(const mapf_graph *graph)
{
    return mf_padded_count(graph->vertex_count);
}

/* Frees a table. Its charge is for the caller to refund. */
void mf_table_free(mf_table *table, const mapf_graph *graph);

/* `bit_of` is NULL if the codes are in vertex order. */
mf_distances mf_table_view(const mf_table *table, const uint32_t *bit_of);

/*
 * Notices a stop without counting work: a cache must not change what a solve has spent. `effort` is
 * in steps of a few nanoseconds.
 */
typedef struct mf_pace {
    mf_scope *scope;
    size_t effort;
} mf_pace;

enum { MF_PACE_EFFORT = 1 << 14 };

static inline void mf_pace_add(mf_pace *pace, size_t effort)
{
    pace->effort += effort;
    if (pace->effort >= MF_PACE_EFFORT) {
        pace->effort = 0;
        mf_scope_poll(pace->scope);
    }
}

/*
 * The whole distance from `start` to `goal`, or MF_UNREACHABLE. It takes a walk to the goal, unless
 * `start` is a few moves on from `landmark`.
 */
uint32_t mf_distance_of(const mf_distances *table, const mapf_graph *graph, mapf_vertex goal,
                        mapf_vertex start, mf_landmark landmark, mf_pace *pace);

/* Begins to load what mf_distance_of() will read first. */
void mf_distance_prefetch(const mf_distances *table, const mapf_graph *graph, mf_landmark landmark);

#endif
