/*
 * Turns planes of single bits into codes that one load can read.
 *
 * A group is `code_bits` words, each with one bit of the codes of the same 64 cells. Transposing
 * its squares of `code_bits` bits a side brings each code together. That shuffles the cells, but it
 * costs far less than keeping their order would.
 */
#ifndef MF_DISTANCE_WEAVE_H
#define MF_DISTANCE_WEAVE_H

#include "distance/table.h"

/* Weaves in place. `code_bits` is 1, 2, 4 or 8. */
void mf_weave(uint64_t *words, size_t group_count, uint32_t code_bits, mf_pace *pace);

/* Where the code of a cell begins afterwards. Cells are counted through all groups. */
static inline uint32_t mf_woven_bit(uint32_t cell, uint32_t code_bits)
{
    uint32_t word = cell & (code_bits - 1);
    return (cell / 64 * code_bits + word) * 64 + cell % 64 - word;
}

#endif
