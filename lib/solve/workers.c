#include "solve/workers.h"

#include "primal/warm.h"
#include "solve/tuning.h"

static void equip(mf_worker *worker, mf_workers *workers, mf_search *search)
{
    worker->copy = mf_working_copy_create(search, &workers->shared);
    mf_prioritized_init(&worker->builder, worker->copy, &workers->lineup, workers->w);
    bool is_large = search->problem->least_cost > MF_RASTER_PLANNING_COST;
    worker->builder.raster_room = is_large ? workers->raster_room : 0;
    mf_lns_init(&worker->improver, worker->copy, workers->raster_room);
}

/* Runs until the budget is stopped. */
static void help(void *argument)
{
    mf_helper *helper = argument;
    mf_workers *workers = helper->workers;
    mf_search *search = mf_search_create(&helper->scope, workers->problem, helper->seed);
    equip(&helper->worker, workers, search);
    for (;;) {
        if (mf_shared_plan_cost(&workers->shared) != MF_NO_COST) {
            mf_sweeper_serve(helper->sweeper, &helper->scope, &search->bans);
            mf_lns_step(&helper->worker.improver);
        } else if (!mf_prioritized_step(&helper->worker.builder)) {
            mf_thread_pause();
            mf_scope_poll(&helper->scope);
        }
    }
}

static void run_helper(void *argument)
{
    mf_helper *helper = argument;
    mf_scope_run(&helper->scope, help, helper);
}

static void start_helpers(mf_workers *workers, mf_search *search, unsigned count)
{
    mf_budget *budget = search->scope->budget;
    workers->helpers = MF_NEW(search->scope, mf_helper, count);
    workers->sweepers = MF_NEW(search->scope, mf_sweeper, count);
    for (; workers->helper_count < count; workers->helper_count++) {
        mf_helper *helper = &workers->helpers[workers->helper_count];
        helper->workers = workers;
        helper->sweeper = &workers->sweepers[workers->helper_count];
        helper->seed = mf_random_next(&search->random);
        mf_scope_init(&helper->scope, budget);
        helper->thread = mf_thread_start(&budget->allocator, run_helper, helper);
        if (!helper->thread) {
            return;
        }
    }
}

void mf_workers_start(mf_workers *workers, mf_search *search, mf_millionths w, unsigned threads)
{
    workers->problem = search->problem;
    workers->w = w;
    mf_shared_plan_init(&workers->shared, search->scope, search->problem->agent_count);
    equip(&workers->own, workers, search);
    const mf_path *warm_paths = mf_warm_paths(search);
    if (warm_paths) {
        workers->warm_path_count = mf_warm_adopt(workers->own.copy, warm_paths);
    }
    mf_lineup_init(&workers->lineup, workers->own.copy);
    if (threads > 1) {
        start_helpers(workers, search, threads - 1);
    }
}

void mf_workers_join(mf_workers *workers)
{
    for (unsigned i = 0; i < workers->helper_count; i++) {
        mf_thread_join(workers->helpers[i].thread);
    }
}
