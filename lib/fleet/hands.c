#include "fleet/hands.h"

#include "base/memory.h"

void mf_hands_dismiss(mapf_fleet *fleet)
{
    for (uint32_t i = 0; i < fleet->hand_count; i++) {
        mf_release(&fleet->meter.vital, fleet->hands[i].builder.flood);
    }
    mf_release(&fleet->meter.vital, fleet->hands);
    fleet->hands = NULL;
    fleet->hand_count = 0;
}

static bool hire(mapf_fleet *fleet, uint32_t count)
{
    fleet->hands = mf_allocate_zeroed(&fleet->meter.vital, count, sizeof(mf_hand));
    for (uint32_t i = 0; fleet->hands && i < count; i++) {
        mf_hand *hand = &fleet->hands[i];
        hand->pusher.tuning = &fleet->tuning;
        hand->pusher.search.window = &fleet->window;
        hand->builder.flood = mf_flood_create(&fleet->meter.vital, &fleet->floor);
        fleet->hand_count++;
        if (!hand->builder.flood) {
            mf_hands_dismiss(fleet);
        }
    }
    return fleet->hands;
}

bool mf_hands_hire(mapf_fleet *fleet)
{
    return fleet->hands || hire(fleet, (uint32_t)fleet->options[MAPF_FLEET_OPTION_THREADS]) ||
           hire(fleet, 1);
}

static void work_shift(void *argument)
{
    mf_shift *shift = argument;
    mf_allowance allowance = shift->allowance; /* on this thread's own cache line */
    shift->task(shift->fleet, shift->hand, shift->argument, &allowance);
    shift->allowance = allowance;
}

void mf_hands_run(mapf_fleet *fleet, mf_task *task, const void *argument, mf_allowance *allowance)
{
    for (uint32_t i = fleet->hand_count; i-- > 0;) {
        mf_shift *shift = &fleet->hands[i].shift;
        *shift = (mf_shift){fleet, i, task, argument, *allowance, NULL};
        if (i > 0) {
            shift->thread = mf_thread_start(&fleet->graph->allocator, work_shift, shift);
        }
    }
    uint64_t before = allowance->work;
    uint64_t total = 0;
    for (uint32_t i = 0; i < fleet->hand_count; i++) {
        mf_shift *shift = &fleet->hands[i].shift;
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
