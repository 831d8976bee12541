#include "solve/crew.h"

#include "primal/warm.h"

static void equip(mf_worker *worker, mf_crew *crew, mf_search *search)
{
    worker->draft = mf_draft_create(search, &crew->ledger);
    mf_prioritized_init(&worker->builder, worker->draft, &crew->lineup, crew->w);
    mf_lns_init(&worker->improver, worker->draft);
}

/* Runs until the budget is stopped. */
static void help(void *argument)
{
    mf_helper *helper = argument;
    mf_crew *crew = helper->crew;
    equip(&helper->worker, crew, mf_search_create(&helper->scope, crew->problem, helper->seed));
    for (;;) {
        if (mf_ledger_cost(&crew->ledger) != MF_NO_COST) {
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

static void start_helpers(mf_crew *crew, mf_search *search, unsigned count)
{
    mf_budget *budget = search->scope->budget;
    crew->helpers = MF_NEW(search->scope, mf_helper, count);
    for (; crew->helper_count < count; crew->helper_count++) {
        mf_helper *helper = &crew->helpers[crew->helper_count];
        helper->crew = crew;
        helper->seed = mf_random_next(&search->random);
        mf_scope_init(&helper->scope, budget);
        helper->thread = mf_thread_start(&budget->allocator, run_helper, helper);
        if (!helper->thread) {
            return;
        }
    }
}

void mf_crew_start(mf_crew *crew, mf_search *search, mf_millionths w, unsigned threads)
{
    crew->problem = search->problem;
    crew->w = w;
    mf_ledger_init(&crew->ledger, search->scope, search->problem->agent_count);
    equip(&crew->own, crew, search);
    const mf_path *warm_paths = mf_warm_paths(search);
    if (warm_paths) {
        crew->warm_path_count = mf_warm_adopt(crew->own.draft, warm_paths);
    }
    mf_lineup_init(&crew->lineup, crew->own.draft);
    if (threads > 1) {
        start_helpers(crew, search, threads - 1);
    }
}

void mf_crew_join(mf_crew *crew)
{
    for (unsigned i = 0; i < crew->helper_count; i++) {
        mf_thread_join(crew->helpers[i].thread);
    }
}
