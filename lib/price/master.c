#include "price/master.h"

#include <string.h>

enum { ROWS_PER_WORK = 72 };

static void add_use(mf_master *master, const mf_column *column, int32_t weight)
{
    int32_t *pressure = master->pressure.items;
    for (size_t i = 0; i < column->rows.count; i++) {
        pressure[column->rows.items[i]] += weight;
    }
}

static void find_pressures(mf_master *master)
{
    size_t count = master->rows.count;
    MF_RESERVE(master->scope, master->pressure, count + 1);
    MF_RESERVE(master->scope, master->sides, count + 1);
    memset(master->sides.items, 0, count);
    for (size_t row = 0; row < count; row++) {
        master->pressure.items[row] = master->rows.items[row].base - master->capacity;
    }
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        const mf_mix *mix = &master->mixes[agent];
        for (uint32_t i = 0; i < mix->count; i++) {
            add_use(master, &mix->columns[i], mix->columns[i].weight);
            mf_spend(master->scope, 1 + mix->columns[i].rows.count / ROWS_PER_WORK);
        }
    }
}

static int64_t cost_of(const mf_master *master, const mf_column *column)
{
    const int32_t *pressure = master->pressure.items;
    int64_t cost = (int64_t)column->finish * MF_FINE_STEP;
    for (size_t i = 0; i < column->rows.count; i++) {
        cost += MF_MAX(pressure[column->rows.items[i]], 0);
    }
    return cost;
}

/* Lists the pressures of the rows that `column` is in and `other` is not, and counts them. */
static size_t list_own_rows(mf_master *master, const mf_column *column, const mf_column *other,
                            int32_t *list)
{
    uint8_t *sides = master->sides.items;
    size_t count = 0;
    for (size_t i = 0; i < other->rows.count; i++) {
        sides[other->rows.items[i]] = 1;
    }
    for (size_t i = 0; i < column->rows.count; i++) {
        list[count] = master->pressure.items[column->rows.items[i]];
        count += !sides[column->rows.items[i]];
    }
    for (size_t i = 0; i < other->rows.count; i++) {
        sides[other->rows.items[i]] = 0;
    }
    return count;
}

/* The rows that lose and gain use when weight moves from one column to another. */
typedef struct exchange {
    const int32_t *losing;
    size_t losing_count;
    const int32_t *gaining;
    size_t gaining_count;
    int64_t saving; /* before any has moved */
} exchange;

/* Newton's step towards the weight at which the two columns cost the same. */
static int64_t refine(const exchange *trade, int32_t weight)
{
    int64_t saving = trade->saving;
    int32_t slope = 0;
    for (size_t i = 0; i < trade->losing_count; i++) {
        int32_t before = trade->losing[i];
        saving -= MF_MAX(before, 0) - MF_MAX(before - weight, 0);
        slope += before > weight;
    }
    for (size_t i = 0; i < trade->gaining_count; i++) {
        int32_t before = trade->gaining[i];
        saving -= MF_MAX(before + weight, 0) - MF_MAX(before, 0);
        slope += before + weight > 0;
    }
    return weight + saving / MF_MAX(slope, 1);
}

static void shift_weight(mf_master *master, mf_column *from, mf_column *to, int64_t saving)
{
    size_t length = from->rows.count + to->rows.count;
    MF_RESERVE(master->scope, master->moved, length + 1);
    int32_t *list = master->moved.items;
    exchange trade = {list, list_own_rows(master, from, to, list), .saving = saving};
    trade.gaining = list + trade.losing_count;
    trade.gaining_count = list_own_rows(master, to, from, list + trade.losing_count);
    int32_t weight = 0;
    for (int i = 0; i < MF_NEWTON_STEPS; i++) {
        int64_t next = refine(&trade, weight);
        weight = (int32_t)MF_MIN(MF_MAX(next, weight / 4), from->weight);
    }
    from->weight -= weight;
    to->weight += weight;
    add_use(master, from, -weight);
    add_use(master, to, weight);
    mf_spend(master->scope, 2 + 5 * length / ROWS_PER_WORK);
}

/* Gradient projection, as in traffic assignment: from the dearest column in use to the cheapest. */
static void balance(mf_master *master, mf_mix *mix)
{
    if (mix->count < 2) {
        return;
    }
    int64_t costs[MF_MAX_COLUMNS];
    uint32_t cheapest = 0;
    size_t length = 0;
    for (uint32_t i = 0; i < mix->count; i++) {
        costs[i] = cost_of(master, &mix->columns[i]);
        cheapest = costs[i] < costs[cheapest] ? i : cheapest;
        length += mix->columns[i].rows.count;
    }
    uint32_t dearest = cheapest;
    int64_t most = 0;
    for (uint32_t i = 0; i < mix->count; i++) {
        int32_t weight = MF_MIN(mix->columns[i].weight, master->capacity / MF_AMPLE_WEIGHT);
        int64_t waste = (costs[i] - costs[cheapest]) * weight;
        dearest = waste > most ? i : dearest;
        most = MF_MAX(most, waste);
    }
    mf_spend(master->scope, 1 + length / ROWS_PER_WORK);
    if (dearest != cheapest) {
        shift_weight(master, &mix->columns[dearest], &mix->columns[cheapest],
                     costs[dearest] - costs[cheapest]);
    }
}

static void move_bases(mf_master *master)
{
    for (size_t i = 0; i < master->rows.count; i++) {
        mf_row *row = &master->rows.items[i];
        int64_t price = MF_MIN(MF_MAX(master->pressure.items[i], 0), MF_MAX_BASE);
        int32_t base =
            (int32_t)(((int64_t)row->base * (256 - MF_BASE_PACE) + price * MF_BASE_PACE) >> 8);
        master->pressure.items[i] += base - row->base;
        row->base = base;
    }
    mf_spend(master->scope, 2 * master->rows.count / ROWS_PER_WORK);
}

void mf_master_solve(mf_master *master)
{
    find_pressures(master);
    for (int pass = 0; pass < MF_MASTER_PASSES; pass++) {
        for (uint32_t agent = 0; agent < master->agent_count; agent++) {
            balance(master, &master->mixes[agent]);
        }
        move_bases(master);
    }
}

void mf_master_set_capacity(mf_master *master, int32_t capacity)
{
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        mf_mix *mix = &master->mixes[agent];
        int32_t rest = capacity;
        uint32_t heaviest = 0;
        for (uint32_t i = 0; i < mix->count; i++) {
            mf_column *column = &mix->columns[i];
            column->weight = (int32_t)((int64_t)column->weight * capacity / master->capacity);
            rest -= column->weight;
            heaviest = column->weight > mix->columns[heaviest].weight ? i : heaviest;
        }
        mix->columns[heaviest].weight += rest;
        mf_spend(master->scope, 1);
    }
    master->capacity = capacity;
}

uint64_t mf_master_bytes(const mf_master *master)
{
    return MF_ARRAY_BYTES(master->rows) + MF_ARRAY_BYTES(master->pressure) +
           MF_ARRAY_BYTES(master->sides) + MF_ARRAY_BYTES(master->moved);
}
