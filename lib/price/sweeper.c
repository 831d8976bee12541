#include "price/sweeper.h"

enum { ROWS_PER_WORK = 48 };

/* The priced cost of an agent's best column. With none yet, a little more than its cost alone. */
static int64_t cost_to_beat(const mf_sweep *sweep, const mf_sweep_order *order)
{
    const mf_mix *mix = order->mix;
    if (mix->count == 0) {
        return (int64_t)sweep->problem->least_costs[order->agent] * MF_STEP_PRICE + 1;
    }
    int64_t least = INT64_MAX;
    for (uint32_t i = 0; i < mix->count; i++) {
        const mf_column *column = &mix->columns[i];
        int64_t cost = (int64_t)column->finish * MF_STEP_PRICE;
        for (size_t k = 0; k < column->rows.count; k++) {
            cost += order->tariff->prices.items[column->rows.items[k]];
        }
        least = MF_MIN(least, cost);
        mf_spend(sweep->scope, column->rows.count / ROWS_PER_WORK);
    }
    return least;
}

void mf_sweeper_serve(mf_sweeper *sweeper, mf_scope *scope, mf_bans *closures)
{
    if (atomic_load(&sweeper->state) != MF_SWEEPER_ASKED) {
        return;
    }
    const mf_sweep_order *order = &sweeper->order;
    mf_sweep *sweep = &sweeper->sweep;
    if (!sweep->scope) {
        mf_sweep_init(sweep, scope, order->tariff, closures, order->room);
    }
    mf_bans_reset(closures);
    sweeper->cost = mf_sweep_run(sweep, order->agent, order->terms, cost_to_beat(sweep, order));
    if (sweep->best_time != MF_NEVER) {
        mf_sweep_trace(sweep);
    }
    atomic_store(&sweeper->state, MF_SWEEPER_DONE);
}
