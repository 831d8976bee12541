#include "fleet/ceiling.h"

#include <math.h>

typedef struct measuring {
    mf_ceiling *ceiling;
    mf_allowance *allowance;
    uint32_t share;
} measuring;

void mf_ceiling_note(mf_ceiling *ceiling, const mf_member *member)
{
    const mf_errand *errand = &member->errands[0];
    bool is_full = ceiling->waiting == MF_MAX_UNMEASURED;
    ceiling->waiting += !is_full;
    mf_sample *last =
        &ceiling->samples[(ceiling->first + ceiling->waiting - 1) % MF_MAX_UNMEASURED];
    last->errands = is_full ? last->errands + 1 : 1;
    last->dwell = errand->dwell;
    last->query = (mf_travel_query){member->poses, member->errand_from.vertex,
                                    member->errand_from.facing, errand->vertex, errand->facing};
}

static mapf_status measure(mf_scope *scope, void *argument, mapf_error *error)
{
    (void)scope;
    (void)error;
    const measuring *m = argument;
    mf_ceiling *ceiling = m->ceiling;
    uint64_t steps = 0;
    while (ceiling->waiting > 0) {
        const mf_sample *sample = &ceiling->samples[ceiling->first];
        if (!mf_travel_measure(&ceiling->travel, sample->query, m->allowance, m->share, &steps)) {
            break;
        }
        if (steps != MF_NO_TRAVEL) { /* Otherwise its way has closed since. */
            ceiling->steps += sample->errands * MF_MAX(steps + sample->dwell, UINT64_C(1));
            ceiling->measured += sample->errands;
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
