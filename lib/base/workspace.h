/* A scope outside any solve. Only a refusal of memory, or its watch, stops it. */
#ifndef MF_WORKSPACE_H
#define MF_WORKSPACE_H

#include "base/scope.h"
#include "base/watch.h"

/* It points into itself, so it must stay where it is. Close `scope` to free all that it holds. */
typedef struct mf_workspace {
    mf_budget budget;
    mf_scope scope;
    mf_watch *watch; /* may be NULL */
} mf_workspace;

void mf_workspace_init(mf_workspace *space, const mapf_allocator *allocator);

typedef mapf_status (*mf_job)(mf_scope *scope, void *argument, mapf_error *error);

/* Returns the job's status, or MAPF_ERROR_NO_MEMORY if it was abandoned. */
mapf_status mf_workspace_run(mf_workspace *space, mf_job job, void *argument, mapf_error *error);

/* Runs a job in a workspace of its own, of which nothing is kept. */
mapf_status mf_run_job(const mapf_allocator *allocator, mf_job job, void *argument,
                       mapf_error *error);

#endif
