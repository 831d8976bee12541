/* Filling the tables that a solve lacks: on threads, and in batches of goals that lie close. */
#ifndef MF_TABLE_JOB_H
#define MF_TABLE_JOB_H

#include "distance/batch.h"
#include "distance/cache.h"
#include "model/instance.h"

/* A goal of one or more agents. */
typedef struct mf_goal {
    mapf_vertex vertex;
    uint32_t first_agent;
    mf_table *table;
    mf_landmark landmark;
    bool borrowed; /* the cache owns the table */
} mf_goal;

/* What the threads share. */
typedef struct mf_table_job {
    const mapf_graph *graph;
    mapf_cache *cache;      /* or NULL */
    mf_distances *by_agent; /* these two are filled in */
    uint32_t *start_distance;
    const mf_agent *agents;
    const mf_kinematics *kind;
    mf_metric metric;
    const mapf_robot_type *type; /* of the tables' keys */
    const mf_table_layout *layout;
    uint32_t *next_agent; /* by agent: another with the same goal, or MF_NO_AGENT */
    mf_goal **missing;    /* the goals that the cache lacks */
    size_t missing_count;
    atomic_size_t claimed; /* how many of those have been handed out in turn */

    /* Zeroed unless tables are filled in batches. */
    _Atomic(mf_goal *) *waiting; /* by vertex: goals that no thread has taken */
    mf_tile_shape shape;
    mf_quads quads; /* these two only for tables of steps */
    mf_junctions junctions;
} mf_table_job;

/* What one table takes, in vertices of a table MF_BY_MOVES. */
uint64_t mf_table_job_effort(const mf_table_job *job);

/* Gives a goal's agents their views and distances. The last start becomes the landmark. */
void mf_table_job_serve(const mf_table_job *job, mf_goal *goal, mf_pace *pace);

/* Fills the tables that are missing, on up to `threads` threads, and serves their agents. */
void mf_table_job_fill(mf_table_job *job, mf_scope *scope, unsigned threads);

#endif
