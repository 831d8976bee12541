/* What the readers of the plan formats share. */
#ifndef MF_PLAN_READER_H
#define MF_PLAN_READER_H

#include "io/cell.h"
#include "io/text.h"

typedef struct mf_plan_reader {
    mf_text text;
    const mapf_instance *instance;
    const mapf_graph *graph;
    mapf_plan *plan;
    mapf_vertex *vertices; /* read, but not yet in the plan */
    size_t count;
    size_t capacity;
    size_t steps_read;
} mf_plan_reader;

/* Whose position is being read, and for which step. */
typedef struct mf_moment {
    size_t agent;
    size_t time;
} mf_moment;

/* Takes "(" and two numbers with a comma between them. */
bool mf_take_open_pair(mf_span *span, mf_xy *pair);

/* Appends the vertex of `cell` to `vertices`. */
mapf_status mf_plan_reader_push(mf_plan_reader *reader, mf_moment moment, mf_xy cell);

/* Makes the next agent's path of `length` vertices. */
mapf_status mf_plan_reader_add_path(mf_plan_reader *reader, const mapf_vertex *path, size_t length);

/* Reads the paths of a text whose axes can be meant in two ways: the usual, or the other. */
typedef mapf_status mf_reading(mf_plan_reader *reader, const void *context, bool other_way);

/*
 * Reads the way that fits more agents, by `fits`: the usual way's count, then the other's. Where
 * they tie, it tries both, and prefers a valid plan, then one on free cells, then the usual way.
 */
mapf_status mf_plan_reader_read_either(mf_plan_reader *reader, mf_reading *read,
                                       const void *context, const size_t fits[2]);

/* Reports that the current line states a cost that the plan does not have. */
mapf_status mf_plan_reader_fail_cost(const mf_plan_reader *reader, int64_t stated);

mapf_status mf_plan_reader_fail_steps(const mf_plan_reader *reader);

#endif
