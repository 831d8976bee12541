#include "base/workspace.h"

#include "base/error.h"

#include <math.h>

typedef struct call {
    mf_scope *scope;
    mf_job job;
    void *argument;
    mapf_error *error;
    mapf_status status;
} call;

static void ask_watch(void *user, double now)
{
    mf_workspace *space = user;
    (void)now;
    if (space->watch && mf_watch_expired(space->watch, MF_WATCH_STEPS)) {
        mf_scope_stop(&space->scope, MAPF_LIMIT_TIME);
    }
}

void mf_workspace_init(mf_workspace *space, const mapf_allocator *allocator)
{
    *space = (mf_workspace){.budget = {.allocator = *allocator,
                                       .deadline = INFINITY,
                                       .max_work = UINT64_MAX,
                                       .max_bytes = SIZE_MAX}};
    mf_scope_init(&space->scope, &space->budget);
    space->scope.on_poll = ask_watch;
    space->scope.poll_user = space;
}

static void make_call(void *argument)
{
    call *made = argument;
    made->status = made->job(made->scope, made->argument, made->error);
}

mapf_status mf_workspace_run(mf_workspace *space, mf_job job, void *argument, mapf_error *error)
{
    call made = {&space->scope, job, argument, error, MAPF_OK};
    atomic_store(&space->budget.stopped, 0);
    return mf_scope_run(&space->scope, make_call, &made) ? made.status : mf_fail_no_memory(error);
}

mapf_status mf_run_job(const mapf_allocator *allocator, mf_job job, void *argument,
                       mapf_error *error)
{
    mf_workspace space;
    mf_workspace_init(&space, allocator);
    mapf_status status = mf_workspace_run(&space, job, argument, error);
    mf_scope_close(&space.scope);
    return status;
}
