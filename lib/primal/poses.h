/*
 * Real robots one step at a time, for the search that moves several at once. Poses are numbered as
 * they are met, and then stand where the classic problem has vertices.
 */
#ifndef MF_POSES_H
#define MF_POSES_H

#include "base/tuples.h"
#include "lowlevel/bans.h"

typedef struct mf_pose_facts {
    mapf_vertex vertex; /* on which a path lists the robot */
    uint32_t distance;  /* h, which no step lowers by more than 1 */
    uint32_t first_place;
    uint32_t place_count;
    bool may_finish;
    bool has_finished;
} mf_pose_facts;

typedef struct mf_pose_table {
    mf_scope *scope;
    const mf_problem *problem;
    mf_tuples keys;
    MF_ARRAY(mf_pose_facts) facts;
    mf_numbers places;
    mf_numbers successors; /* of the pose last asked about */
    bool *marks;           /* by place, once poses have been compared: scratch, and all false */
} mf_pose_table;

mf_pose_table *mf_pose_table_create(mf_scope *scope, const mf_problem *problem);

/* NULL is fine. */
void mf_pose_table_free(mf_pose_table *poses);

/* The memory that it holds; the same on every machine. */
uint64_t mf_pose_table_bytes(const mf_pose_table *poses);

uint32_t mf_pose_at_start(mf_pose_table *poses, uint32_t agent);

/* On its goal for good. */
uint32_t mf_pose_at_rest(mf_pose_table *poses, uint32_t agent);

/* The poses that may follow `pose`, at the step `time`. They are valid until the next call. */
const mf_numbers *mf_pose_successors(mf_pose_table *poses, uint32_t pose, const mf_bans *bans,
                                     uint32_t time);

/* Whether two robots may not take these steps at once. One that has vanished has MAPF_NO_VERTEX. */
bool mf_poses_clash(mf_pose_table *poses, mapf_edge one, mapf_edge two);

#endif
