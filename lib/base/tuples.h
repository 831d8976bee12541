/* A hash set of equally long tuples of numbers. Each gets an id, counted from 0. */
#ifndef MF_TUPLES_H
#define MF_TUPLES_H

#include "base/array.h"

typedef struct mf_tuple_slot mf_tuple_slot;

typedef struct mf_tuples {
    mf_scope *scope;
    size_t width;
    size_t count;
    mf_numbers words;
    mf_tuple_slot *slots;
    size_t slot_count;
} mf_tuples;

void mf_tuples_init(mf_tuples *set, mf_scope *scope, size_t width);
void mf_tuples_free(mf_tuples *set);

/* Returns the id of `tuple`, and adds it if it is new: its id is then the count before. */
uint32_t mf_tuples_intern(mf_tuples *set, const uint32_t *tuple);

/* The same for `count` tuples in a row, which in a large set is several times as fast. */
void mf_tuples_intern_all(mf_tuples *set, const uint32_t *tuples, size_t count, uint32_t *ids);

#define MF_NO_TUPLE UINT32_MAX

/* Returns the id of `tuple`, or MF_NO_TUPLE. */
uint32_t mf_tuples_find(const mf_tuples *set, const uint32_t *tuple);

/* The memory that it holds; the same on every machine. */
uint64_t mf_tuples_bytes(const mf_tuples *set);

/* Valid until the next tuple is added. */
static inline const uint32_t *mf_tuples_get(const mf_tuples *set, uint32_t id)
{
    return set->words.items + id * set->width;
}

#endif
