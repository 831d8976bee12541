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

/* Reports that the current line states a cost that the plan does not have. */
mapf_status mf_plan_reader_fail_cost(const mf_plan_reader *reader, int64_t stated);

mapf_status mf_plan_reader_fail_steps(const mf_plan_reader *reader);

#endif
