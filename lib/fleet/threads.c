#include "fleet/threads.h"

#include "base/memory.h"

void mf_planners_free(mapf_fleet *fleet)
{
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        mf_release(&fleet->meter.vital, fleet->planners[i].builder.flood);
    }
    mf_release(&fleet->meter.vital, fleet->planners);
    fleet->planners = NULL;
    fleet->planner_count = 0;
}

static bool create_planners(mapf_fleet *fleet, uint32_t count)
{
    fleet->planners = mf_allocate_zeroed(&fleet->meter.vital, count, sizeof(mf_planner));
    for (uint32_t i = 0; fleet->planners && i < count; i++) {
        mf_planner *planner = &fleet->planners[i];
        planner->pusher.tuning = &fleet->tuning;
        planner->pusher.search.window = &fleet->window;
        planner->builder.flood = mf_flood_create(&fleet->meter.vital, &fleet->floor);
        fleet->planner_count++;
        if (!planner->builder.flood) {
            mf_planners_free(fleet);
        }
    }
    return fleet->planners;
}

bool mf_planners_ensure(mapf_fleet *fleet)
{
    return fleet->planners ||
           create_planners(fleet, (uint32_t)fleet->options[MAPF_FLEET_OPTION_THREADS]) ||
           create_planners(fleet, 1);
}

static void work_shift(void *argument)
{
    mf_shift *shift = argument;
    mf_allowance allowance = shift->allowance; /* on this thread's own cache line */
    shift->task(shift->fleet, shift->planner, shift->argument, &allowance);
    shift->allowance = allowance;
}

void mf_planners_run(mapf_fleet *fleet, mf_task *task, const void *argument,
                     mf_allowance *allowance)
{
    for (uint32_t i = fleet->planner_count; i-- > 0;) {
        mf_shift *shift = &fleet->planners[i].shift;
        *shift = (mf_shift){fleet, i, task, argument, *allowance, NULL};
        if (i > 0) {
            shift->thread = mf_thread_start(&fleet->graph->allocator, work_shift, shift);
        }
    }
    uint64_t before = allowance->work;
    uint64_t total = 0;
    for (uint32_t i = 0; i < fleet->planner_count; i++) {
        mf_shift *shift = &fleet->planners[i].shift;
        if (shift->thread) {
            mf_thread_join(shift->thread);
        } else {
            work_shift(shift);
        }
        total += shift->allowance.work - before;
        allowance->work = MF_MAX(allowance->work, shift->allowance.work);
    }
    fleet->work += total - (allowance->work - before); /* The tick adds the rest. */
    mf_allowance_look(allowance);
}
