/* Where one robot's actions come from: a fleet, or an executor with its timeline. */
#ifndef MFF_VDA5050_SOURCE_H
#define MFF_VDA5050_SOURCE_H

#include <mapf/executor.h>
#include <mapf/fleet.h>

#include <stdbool.h>

typedef struct mff_source {
    size_t robot;
    mapf_fleet *fleet; /* or else: */
    mapf_executor *executor;
    const mapf_timeline *timeline;
    size_t cursor; /* the timeline's first action that is not released */
} mff_source;

/* Copies the action `index` after the released ones. False past the last. */
bool mff_source_peek(const mff_source *source, size_t index, mapf_action *action);

/* Whether that action is a plan's last, after which the robot stays as it then faces. */
bool mff_source_ends_with(const mff_source *source, size_t index);

bool mff_source_may_release(const mff_source *source);
mapf_status mff_source_release(mff_source *source, mapf_error *error);
mapf_status mff_source_report_done(mff_source *source, mapf_action_kind kind, mapf_error *error);

/* Where the robot stands after its released actions; MAPF_NO_VERTEX if there is no such robot. */
mapf_vertex mff_source_committed_vertex(const mff_source *source);

#endif
