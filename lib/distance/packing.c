/* Turns the rows of a batch into its tables. */
#include "distance/lanes.h"

#include "distance/wave.h"

enum {
    WORD_PIECES = 4, /* lanes that make up a word */
    LINE_WORDS = 8   /* written to one table before turning to the next */
};

/* In each lane, the codes of as many states as fit, from `first` on. */
MF_INLINE mf_row gather_codes(const mf_batch_search *search, size_t first, uint32_t bits)
{
    uint32_t count = 16 / bits;
    const mf_row *rows[8];
    for (uint32_t i = 0; i < count; i++) {
        rows[i] = mf_row_of(search, first + i);
        MF_PREFETCH(mf_row_of(search, first + i + MF_AHEAD));
    }
    mf_row codes;
    for (size_t lane = 0; lane < MF_LANES; lane++) {
        uint16_t code = 0;
#pragma GCC unroll 8 /* or at -O2 the outer loop stays scalar */
        for (uint32_t i = 0; i < count; i++) {
            code |= (uint16_t)((rows[i]->lanes[lane] & (UINT16_MAX >> (16 - bits))) << (i * bits));
        }
        codes.lanes[lane] = code;
    }
    return codes;
}

MF_INLINE uint64_t join_pieces(const mf_row *pieces, size_t lane)
{
    uint64_t word = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < WORD_PIECES; i++) {
        word |= (uint64_t)pieces[i].lanes[lane] << (16 * i);
    }
    return word;
}

/* Writes those of the tables whose codes are `bits` wide. */
MF_INLINE void pack_width(const mf_batch_search *search, const mf_batch *batch, uint32_t bits,
                          mf_pace *pace)
{
    uint64_t *targets[MF_LANES];
    size_t lanes[MF_LANES];
    size_t count = 0;
    for (size_t lane = 0; lane < batch->count; lane++) {
        targets[count] = (*batch->tables[lane])->words;
        lanes[count] = lane;
        count += (*batch->tables[lane])->code_bits == bits;
    }
    mf_row pieces[LINE_WORDS * WORD_PIECES] = {0};
    size_t word_count = count ? search->code_count * bits / 64 : 0;
    for (size_t done = 0; done < word_count; done += LINE_WORDS) {
        size_t words = MF_MIN(word_count - done, (size_t)LINE_WORDS);
        for (size_t i = 0; i < words * WORD_PIECES; i++) {
            pieces[i] = gather_codes(search, (done * WORD_PIECES + i) * (16 / bits), bits);
        }
        for (size_t i = 0; i < count; i++) {
            for (size_t word = 0; word < words; word++) {
                targets[i][done + word] = join_pieces(&pieces[word * WORD_PIECES], lanes[i]);
            }
        }
        mf_pace_add(pace, (size_t)LINE_WORDS * MF_LANES);
    }
}

MF_INLINE void pack(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
    pack_width(search, batch, 2, pace);
    pack_width(search, batch, 4, pace);
    pack_width(search, batch, 8, pace);
    pack_width(search, batch, 16, pace);
}

#if MF_WIDE_WAVES
__attribute__((target("avx2"))) static void pack_avx2(const mf_batch_search *search,
                                                      const mf_batch *batch, mf_pace *pace)
{
    pack(search, batch, pace);
}
#endif

void mf_lanes_pack(const mf_batch_search *search, const mf_batch *batch, mf_pace *pace)
{
#if MF_WIDE_WAVES
    if (search->shape != MF_TILES_PORTABLE) {
        pack_avx2(search, batch, pace);
        return;
    }
#endif
    pack(search, batch, pace);
}
