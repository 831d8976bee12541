/* What an agent pays for being done at each step, and so what it may pay on the way. */
#include "price/layers.h"

enum { STEPS_PER_WORK = 16 };

/* The cost of an end at a step that is too early for any path. */
#define TOO_EARLY (INT64_MAX / 2)

void mf_find_end_costs(mf_sweep *sweep, const mf_terms *terms)
{
    uint32_t horizon = sweep->horizon;
    MF_RESERVE(sweep->scope, sweep->end_costs, (size_t)horizon + 1);
    int64_t *costs = sweep->end_costs.items;
    for (uint32_t time = 0; time <= horizon; time++) {
        costs[time] = 0;
    }
    for (size_t i = 0; i < terms->count; i++) {
        mf_term term = terms->items[i];
        if (term.parker == MF_NO_AGENT) {
            costs[MF_MIN(term.time, horizon)] += sweep->tariff->prices.items[term.row];
        }
    }
    uint32_t soonest = sweep->problem->least_costs[sweep->agent];
    int64_t prices = 0;
    for (uint32_t time = horizon + 1; time-- > 0;) {
        prices += costs[time];
        costs[time] = time < soonest ? TOO_EARLY : (int64_t)time * MF_STEP_PRICE + prices;
    }
    mf_spend(sweep->scope, 1 + (horizon + terms->count) / STEPS_PER_WORK);
}

int64_t mf_find_allowances(mf_sweep *sweep)
{
    MF_RESERVE(sweep->scope, sweep->allowances, (size_t)sweep->horizon + 1);
    int64_t least = sweep->ceiling;
    sweep->allowances.items[sweep->horizon] = 0;
    for (uint32_t time = sweep->horizon; time-- > 0;) {
        least = MF_MIN(least, sweep->end_costs.items[time]);
        sweep->allowances.items[time] = (int32_t)(sweep->ceiling - least);
    }
    mf_spend(sweep->scope, sweep->horizon / STEPS_PER_WORK);
    return least;
}
