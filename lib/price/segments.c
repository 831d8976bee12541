#include "price/segments.h"

#include "base/compiler.h"

#include <string.h>

enum { NUMBERS_PER_WORK = 256 };

static void cover(mf_segments *segments, size_t count)
{
    mf_numbers *numbers = &segments->toll_numbers;
    if (count > numbers->count) {
        MF_RESERVE(segments->scope, *numbers, count);
        memset(numbers->items + numbers->count, 0, (count - numbers->count) * sizeof(uint32_t));
        mf_spend(segments->scope, (count - numbers->count) / NUMBERS_PER_WORK);
        numbers->count = count;
    }
}

void mf_segments_init(mf_segments *segments, mf_scope *scope, const mf_problem *problem)
{
    const mf_lattice *lattice = &problem->graph->lattice;
    uint32_t strips = (lattice->width + MF_SEGMENT_CELLS - 1) / MF_SEGMENT_CELLS;
    *segments = (mf_segments){scope, lattice->height, strips, .count = strips * lattice->height};
    segments->distances = MF_NEW(scope, mf_segment *, problem->agent_count);
    mf_segments_clear(segments, 0);
}

void mf_segments_clear(mf_segments *segments, uint64_t room)
{
    segments->room = room;
    segments->is_full = false;
    segments->toll_numbers.count = 0;
    cover(segments, segments->count);
    segments->tolls.count = 0;
    MF_PUSH(segments->scope, segments->tolls, (mf_arrival_tolls){0});
}

void mf_segments_charge(mf_segments *segments, mf_cell cell, uint32_t time, int first, int end,
                        uint32_t price)
{
    uint64_t numbers = ((uint64_t)time + 2) * segments->count;
    if (numbers * sizeof(uint32_t) + segments->tolls.count * sizeof(mf_arrival_tolls) >
        MF_MIN(segments->room, INT32_MAX)) {
        segments->is_full = true;
        return;
    }
    cover(segments, (size_t)numbers);
    uint32_t *number =
        &segments->toll_numbers.items[time * segments->count + mf_segment_of(segments, cell)];
    if (*number == 0) {
        *number = (uint32_t)segments->tolls.count;
        MF_PUSH(segments->scope, segments->tolls, (mf_arrival_tolls){0});
    }
    for (int way = first; way < end; way++) {
        int16_t *toll = &segments->tolls.items[*number].by[way].cells[cell.x % MF_SEGMENT_CELLS];
        *toll = (int16_t)MF_MIN((uint32_t)*toll + price, INT16_MAX);
    }
}

uint64_t mf_segments_bytes(const mf_segments *segments)
{
    return MF_ARRAY_BYTES(segments->toll_numbers) + MF_ARRAY_BYTES(segments->tolls);
}
