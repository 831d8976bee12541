#include "price/columns.h"

static void drop(mf_mix *mix, uint32_t index)
{
    mf_column dropped = mix->columns[index];
    mix->columns[index] = mix->columns[--mix->count];
    mix->columns[mix->count] = dropped;
}

mf_column *mf_mix_add(mf_mix *mix)
{
    int32_t weight = 0;
    if (mix->count == MF_MAX_COLUMNS) {
        uint32_t lightest = 0;
        for (uint32_t i = 1; i < mix->count; i++) {
            lightest = mix->columns[i].weight < mix->columns[lightest].weight ? i : lightest;
        }
        weight = mix->columns[lightest].weight;
        drop(mix, lightest);
    }
    mf_column *column = &mix->columns[mix->count++];
    column->weight = weight;
    column->idle = 0;
    column->claims.count = 0;
    column->visits.count = 0;
    column->rows.count = 0;
    return column;
}

void mf_mix_prune(mf_mix *mix)
{
    for (uint32_t i = mix->count; i-- > 0;) {
        mf_column *column = &mix->columns[i];
        column->idle = column->weight > 0 ? 0 : column->idle + 1;
        if (column->idle > MF_IDLE_ROUNDS) {
            drop(mix, i);
        }
    }
    mix->finishes = (mf_finishes){0};
    for (uint32_t i = 0; i < mix->count; i++) {
        mix->finishes.times[i] = (int32_t)mix->columns[i].finish;
        mix->finishes.weights[i] = mix->columns[i].weight;
    }
}

uint64_t mf_mix_bytes(const mf_mix *mix)
{
    uint64_t bytes = 0;
    for (uint32_t i = 0; i < MF_MAX_COLUMNS; i++) {
        const mf_column *column = &mix->columns[i];
        bytes += MF_ARRAY_BYTES(column->claims) + MF_ARRAY_BYTES(column->visits) +
                 MF_ARRAY_BYTES(column->rows);
    }
    return bytes;
}

void mf_column_fill(mf_column *column, mf_cliques *cliques, const mf_trail *trail)
{
    column->finish = trail->finish;
    mf_clique_numbers(cliques, &trail->claims, &column->claims);
    MF_RESERVE(cliques->scope, column->visits, trail->visits.count);
    column->visits.count = trail->visits.count;
    for (size_t i = 0; i < trail->visits.count; i++) {
        column->visits.items[i] = trail->visits.items[i];
    }
}
