#include "distance/weave.h"

enum { SLICE = 1 << 10 /* groups between two looks at the clock */ };

/* In every square that is twice `side` wide, swaps the two quarters that are off its diagonal. */
MF_INLINE void swap_quarters(uint64_t *group, uint32_t code_bits, uint32_t side)
{
    uint64_t low_halves = UINT64_MAX / ((1U << side) + 1);
    for (uint32_t row = 0; row + side < code_bits; row++) {
        if (!(row & side)) {
            uint64_t difference = (group[row] >> side ^ group[row + side]) & low_halves;
            group[row] ^= difference << side;
            group[row + side] ^= difference;
        }
    }
}

MF_INLINE void weave(uint64_t *words, size_t group_count, uint32_t code_bits, mf_pace *pace)
{
    for (size_t done = 0; done < group_count; done += SLICE) {
        size_t end = MF_MIN(group_count, done + SLICE);
        for (size_t group = done; group < end; group++) {
            swap_quarters(words + group * code_bits, code_bits, 1);
            swap_quarters(words + group * code_bits, code_bits, 2);
            swap_quarters(words + group * code_bits, code_bits, 4);
        }
        mf_pace_add(pace, (end - done) * code_bits);
    }
}

/* A constant width unrolls the inner loops. */
void mf_weave(uint64_t *words, size_t group_count, uint32_t code_bits, mf_pace *pace)
{
    if (code_bits == 2) {
        weave(words, group_count, 2, pace);
    } else if (code_bits == 4) {
        weave(words, group_count, 4, pace);
    } else if (code_bits == 8) {
        weave(words, group_count, 8, pace);
    }
}
