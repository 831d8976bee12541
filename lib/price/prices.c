#include "price/prices.h"

#include "price/grid.h"

/* What an agent's mix and terms take on a 64-bit machine before they hold anything. */
enum { AGENT_BYTES = 96 * MF_MAX_COLUMNS + 36 };

/* Even with every agent in one row, its pressure must fit in 31 bits. */
static int32_t capacity_in(uint32_t round, uint32_t agent_count)
{
    uint64_t penalty = MF_FIRST_PENALTY + (uint64_t)round * MF_PENALTY_RISE;
    uint64_t capacity = MF_MIN(penalty, MF_LAST_PENALTY) * (MF_FINE_STEP / 256);
    return (int32_t)MF_MIN(capacity, INT32_MAX / 2 / agent_count + 1);
}

mf_prices *mf_prices_create(mf_scope *scope, const mf_problem *problem, mf_bans *closures,
                            uint64_t room)
{
    uint32_t count = problem->agent_count;
    mf_prices *prices = MF_NEW(scope, mf_prices, 1);
    prices->room = room;
    prices->agent_bytes = (uint64_t)count * AGENT_BYTES;
    mf_cliques_init(&prices->cliques, scope, problem);
    prices->master =
        (mf_master){scope, MF_NEW(scope, mf_mix, count), count, .capacity = capacity_in(0, count)};
    prices->picker =
        (mf_row_picker){&prices->cliques, &prices->master, .terms = MF_NEW(scope, mf_terms, count),
                        .passage_of = MF_NEW(scope, uint32_t, count)};
    mf_tariff_init(&prices->tariff, &prices->cliques, mf_grid_suits(problem, closures, room / 4));
    prices->closures = closures;
    return prices;
}

static void ask(mf_prices *prices, mf_sweeper *sweeper)
{
    uint32_t agent = prices->next_agent;
    if (agent < prices->master.agent_count && atomic_load(&sweeper->state) == MF_SWEEPER_IDLE) {
        sweeper->order =
            (mf_sweep_order){agent, &prices->master.mixes[agent], &prices->picker.terms[agent],
                             &prices->tariff, prices->room / 8 / (prices->helper_count + 1)};
        prices->next_agent++;
        atomic_store(&sweeper->state, MF_SWEEPER_ASKED);
    }
}

static void collect(mf_prices *prices, mf_sweeper *sweeper)
{
    if (atomic_load(&sweeper->state) != MF_SWEEPER_DONE) {
        return;
    }
    if (sweeper->sweep.best_time != MF_NEVER) {
        mf_mix *mix = &prices->master.mixes[sweeper->order.agent];
        prices->agent_bytes -= mf_mix_bytes(mix);
        mf_column *column = mf_mix_add(mix);
        column->weight = mix->count == 1 ? prices->master.capacity : column->weight;
        mf_column_fill(column, &prices->cliques, &sweeper->sweep.trail);
        prices->agent_bytes += mf_mix_bytes(mix);
    }
    prices->sweep_bytes -= sweeper->bytes;
    sweeper->bytes = mf_sweep_bytes(&sweeper->sweep);
    prices->sweep_bytes += sweeper->bytes;
    prices->sum += sweeper->cost;
    prices->swept_count++;
    atomic_store(&sweeper->state, MF_SWEEPER_IDLE);
}

/* A helper gets one order for each of this thread's, so it spends no more on prices than that. */
static void sweep_some(mf_prices *prices)
{
    for (uint32_t i = 0; i < prices->helper_count; i++) {
        collect(prices, &prices->helpers[i]);
        ask(prices, &prices->helpers[i]);
    }
    ask(prices, &prices->own);
    mf_sweeper_serve(&prices->own, prices->master.scope, prices->closures);
    collect(prices, &prices->own);
}

static void take_bound(mf_prices *prices)
{
    prices->best = MF_MAX(prices->best, prices->sum - prices->tariff.total);
    prices->lower_bound = (prices->best + MF_STEP_PRICE - 1) / MF_STEP_PRICE;
    prices->rounds++;
}

static void count_agent_bytes(mf_prices *prices)
{
    prices->agent_bytes = 0;
    for (uint32_t agent = 0; agent < prices->master.agent_count; agent++) {
        prices->agent_bytes += AGENT_BYTES + mf_mix_bytes(&prices->master.mixes[agent]) +
                               MF_ARRAY_BYTES(prices->picker.terms[agent]);
        mf_spend(prices->master.scope, 1);
    }
}

static void find_next_prices(mf_prices *prices)
{
    mf_master *master = &prices->master;
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        mf_mix_prune(&master->mixes[agent]);
    }
    mf_forget_cliques(&prices->picker);
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        mf_cut_goals(&prices->picker, agent);
    }
    mf_pick_rows(&prices->picker);
    mf_master_set_capacity(master, capacity_in(prices->rounds, master->agent_count));
    mf_master_solve(master);
    count_agent_bytes(prices);
}

void mf_prices_step(mf_prices *prices)
{
    if (prices->next_agent == 0 && !prices->is_full) {
        prices->sum = 0;
        prices->is_full = !mf_tariff_set(&prices->tariff, &prices->master.rows, prices->room / 4);
    }
    if (prices->is_full) {
        return;
    }
    if (prices->swept_count == prices->master.agent_count) {
        prices->next_agent = 0;
        prices->swept_count = 0;
        find_next_prices(prices);
    } else {
        sweep_some(prices);
        if (prices->swept_count == prices->master.agent_count) {
            take_bound(prices);
        }
    }
    /* The next step may double some of its arrays. */
    prices->is_full = mf_prices_bytes(prices) > prices->room - prices->room / 4;
}

uint64_t mf_prices_least_room(const mf_problem *problem)
{
    enum { PLACE_BYTES = 48, EDGE_BYTES = 8 };
    return (uint64_t)problem->least_cost * MF_BYTES_PER_STEP +
           (uint64_t)problem->agent_count * AGENT_BYTES +
           (uint64_t)mf_place_count(problem) * PLACE_BYTES +
           (uint64_t)problem->graph->edge_count * EDGE_BYTES;
}

uint64_t mf_prices_bytes(const mf_prices *prices)
{
    return prices->agent_bytes + mf_cliques_bytes(&prices->cliques) +
           mf_master_bytes(&prices->master) + mf_row_picker_bytes(&prices->picker) +
           mf_tariff_bytes(&prices->tariff) + prices->sweep_bytes;
}
