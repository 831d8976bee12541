#include "fleet/ceiling.h"

typedef struct measuring {
    mf_ceiling *ceiling;
    mf_allowance *allowance;
    uint32_t share;
} measuring;

void mf_ceiling_note(mf_ceiling *ceiling, const mf_member *member)
{
    if (ceiling->waiting < MF_MAX_UNMEASURED) {
        const mf_errand *errand = &member->errands[0];
        uint32_t index = (ceiling->first + ceiling->waiting++) % MF_MAX_UNMEASURED;
        ceiling->dwells[index] = errand->dwell;
        ceiling->journeys[index] =
            (mf_journey){member->poses, member->errand_from.vertex, member->errand_from.facing,
                         errand->vertex, errand->facing};
    }
}

static mapf_status measure(mf_scope *scope, void *argument, mapf_error *error)
{
    (void)scope;
    (void)error;
    const measuring *m = argument;
    mf_ceiling *ceiling = m->ceiling;
    uint64_t steps = 0;
    while (ceiling->waiting > 0 &&
           mf_travel_measure(&ceiling->travel, ceiling->journeys[ceiling->first], m->allowance,
                             m->share, &steps)) {
        if (steps != MF_NO_TRAVEL) { /* Its way has closed since. */
            ceiling->steps += MF_MAX(steps + ceiling->dwells[ceiling->first], UINT64_C(1));
            ceiling->measured++;
        }
        ceiling->first = (ceiling->first + 1) % MF_MAX_UNMEASURED;
        ceiling->waiting--;
    }
    return MAPF_OK;
}

void mf_ceiling_measure(mapf_fleet *fleet, mf_allowance *allowance, uint32_t share)
{
    measuring m = {&fleet->ceiling, allowance, share};
    (void)mf_workspace_run(&fleet->space, measure, &m, NULL); /* A refusal only thins the sample. */
}

double mapf_fleet_ceiling(mapf_fleet *fleet)
{
    if (!fleet) {
        return NAN;
    }
    mf_allowance endless = mf_allowance_of(INFINITY, UINT64_MAX);
    mf_ceiling_measure(fleet, &endless, MF_WHOLE);
    const mf_ceiling *ceiling = &fleet->ceiling;
    if (ceiling->measured == 0) {
        return NAN;
    }
    return fleet->present_count * (double)ceiling->measured / (double)ceiling->steps;
}
