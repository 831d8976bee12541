#include "base/tuples.h"

#include "base/compiler.h"

struct mf_tuple_slot {
    uint32_t hash;
    uint32_t id_after; /* the id plus 1; 0 in an empty slot */
};

enum { FIRST_SLOT_COUNT = 64, WORDS_PER_WORK = 16, MAX_TUPLES = 1 << 30 };

void mf_tuples_init(mf_tuples *set, mf_scope *scope, size_t width)
{
    *set = (mf_tuples){.scope = scope, .width = width};
}

void mf_tuples_free(mf_tuples *set)
{
    mf_scope_free(set->scope, set->words.items);
    mf_scope_free(set->scope, set->slots);
    mf_tuples_init(set, set->scope, set->width);
}

static uint32_t hash_of(const uint32_t *tuple, size_t width)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < width; i++) {
        hash = ((hash << 23 | hash >> 41) + tuple[i] + 1) * MF_GOLDEN;
    }
    return (uint32_t)(hash >> 32);
}

static void double_slots(mf_tuples *set)
{
    if (set->count >= MAX_TUPLES) {
        mf_scope_stop(set->scope, MAPF_LIMIT_MEMORY);
    }
    size_t count = set->slot_count ? set->slot_count * 2 : FIRST_SLOT_COUNT;
    mf_tuple_slot *slots = MF_NEW(set->scope, mf_tuple_slot, count);
    for (size_t old = 0; old < set->slot_count; old++) {
        if (set->slots[old].id_after) {
            size_t at = set->slots[old].hash & (count - 1);
            while (slots[at].id_after) {
                at = (at + 1) & (count - 1);
            }
            slots[at] = set->slots[old];
            mf_spend(set->scope, 1);
        }
    }
    mf_scope_free(set->scope, set->slots);
    set->slots = slots;
    set->slot_count = count;
}

/* For tuples this short, a call of memcmp() costs more than the rest of a look-up. */
MF_INLINE bool are_equal(const uint32_t *one, const uint32_t *two, size_t width)
{
    uint32_t difference = 0;
    for (size_t i = 0; i < width; i++) {
        difference |= one[i] ^ two[i];
    }
    return difference == 0;
}

/* The tuple's slot, or the empty one where it belongs. */
MF_INLINE mf_tuple_slot *slot_of(const mf_tuples *set, const uint32_t *tuple, uint32_t hash)
{
    size_t at = hash & (set->slot_count - 1);
    for (; set->slots[at].id_after; at = (at + 1) & (set->slot_count - 1)) {
        uint32_t id = set->slots[at].id_after - 1;
        if (set->slots[at].hash == hash && are_equal(mf_tuples_get(set, id), tuple, set->width)) {
            break;
        }
    }
    return &set->slots[at];
}

uint32_t mf_tuples_find(const mf_tuples *set, const uint32_t *tuple)
{
    mf_spend(set->scope, 1 + set->width / WORDS_PER_WORK);
    const mf_tuple_slot *slot = set->count ? slot_of(set, tuple, hash_of(tuple, set->width)) : NULL;
    return slot && slot->id_after ? slot->id_after - 1 : MF_NO_TUPLE;
}

static void make_room(mf_tuples *set, size_t more)
{
    while ((set->count + more) * 2 > set->slot_count + 1) {
        double_slots(set);
    }
    MF_RESERVE(set->scope, set->words, set->words.count + more * set->width);
}

/* There must be room for it. */
MF_INLINE uint32_t intern(mf_tuples *set, const uint32_t *tuple, uint32_t hash)
{
    mf_tuple_slot *slot = slot_of(set, tuple, hash);
    if (!slot->id_after) {
        for (size_t i = 0; i < set->width; i++) {
            set->words.items[set->words.count++] = tuple[i];
        }
        *slot = (mf_tuple_slot){hash, (uint32_t)++set->count};
    }
    return slot->id_after - 1;
}

uint32_t mf_tuples_intern(mf_tuples *set, const uint32_t *tuple)
{
    mf_spend(set->scope, 1 + set->width / WORDS_PER_WORK);
    make_room(set, 1);
    return intern(set, tuple, hash_of(tuple, set->width));
}

/* The slots, and then the tuples that they name, begin to load before any is needed. */
void mf_tuples_intern_all(mf_tuples *set, const uint32_t *tuples, size_t count, uint32_t *ids)
{
    mf_spend(set->scope, count * set->width / WORDS_PER_WORK);
    make_room(set, count);
    size_t mask = set->slot_count - 1;
    for (size_t i = 0; i < count; i++) {
        ids[i] = hash_of(tuples + i * set->width, set->width);
        MF_PREFETCH(&set->slots[ids[i] & mask]);
    }
    for (size_t i = 0; i < count; i++) {
        MF_PREFETCH(mf_tuples_get(set, MF_MAX(set->slots[ids[i] & mask].id_after, 1) - 1));
    }
    for (size_t i = 0; i < count; i++) {
        ids[i] = intern(set, tuples + i * set->width, ids[i]);
    }
}

uint64_t mf_tuples_bytes(const mf_tuples *set)
{
    enum { WORD_BYTES = 4, SLOT_BYTES = 8 };
    return (uint64_t)set->words.capacity * WORD_BYTES + (uint64_t)set->slot_count * SLOT_BYTES;
}
