#include "solve/pricing.h"

#include "solve/tuning.h"

void mf_pricing_step(mf_pricing *pricing)
{
    mf_search *search = pricing->prover->search;
    mf_report *report = pricing->prover->report;
    uint64_t work = search->scope->work;
    if (!pricing->prices) {
        pricing->prices = mf_prices_create(search->scope, search->problem, &search->bans,
                                           mf_price_room(report->config));
        pricing->prices->helpers = pricing->workers->sweepers;
        pricing->prices->helper_count = pricing->workers->helper_count;
    }
    mf_prices_step(pricing->prices);
    mf_spend(search->scope, mf_prices_are_waiting(pricing->prices) ? MF_PAUSE_WORK : 0);
    pricing->work += search->scope->work - work;
    report->result->stats[MAPF_STAT_PRICE_ROUNDS] = pricing->prices->rounds;
    report->result->stats[MAPF_STAT_PRICE_BOUND] = (double)pricing->prices->lower_bound;
    mf_report_bound(report, pricing->prices->lower_bound, MAPF_BOUND_FROM_PRICES);
}

double mf_pricing_level(const mf_pricing *pricing)
{
    double level = pricing->prices ? (double)pricing->prices->best / MF_STEP_PRICE : 0;
    return MF_MAX(level, (double)pricing->prover->search->problem->least_cost);
}

mf_price_prospect mf_pricing_prospect(const mf_pricing *pricing, int64_t cost)
{
    const mf_report *report = pricing->prover->report;
    const mf_prices *prices = pricing->prices;
    double steps = (double)report->problem->least_cost;
    double bound = (double)report->result->lower_bound;
    uint32_t rounds = prices ? prices->rounds : 0;
    double round_work =
        MF_MAX(steps * MF_ROUND_WORK_PER_STEP, (double)pricing->work / (rounds + 1));
    double hope = rounds < MF_TRIAL_ROUNDS ? ((double)cost - bound) * mf_priced_part : 0;
    return (mf_price_prospect){
        .is_open = prices ? !prices->is_full
                          : mf_prices_least_room(report->problem) < mf_price_room(report->config),
        .is_in_front =
            bound > steps && prices && prices->lower_bound == report->result->lower_bound,
        .hoped_rate = hope / (round_work * MF_TRIAL_ROUNDS + 1),
        .start_work = round_work * MF_FRUITLESS_ROUNDS,
        .lag = MF_MAX(bound - mf_pricing_level(pricing), 0),
    };
}

uint64_t mf_pricing_bytes(const mf_pricing *pricing)
{
    return pricing->prices ? mf_prices_bytes(pricing->prices) : 0;
}
