#include "lowlevel/stays.h"

#include <string.h>

enum { FIRST_CAPACITY = 3 };

static const mf_stay end_of_time = {MF_NEVER + 1, MF_NEVER + 1, MF_NEVER + 1, MF_NO_AGENT};

mf_stays mf_stays_empty(mf_pool *pool)
{
    return (mf_stays){.items = mf_arena_copy(&pool->arena, &end_of_time, sizeof end_of_time)};
}

static size_t list_bytes(uint32_t count)
{
    return ((size_t)count + 1) * sizeof(mf_stay);
}

static void grow(mf_stays *stays, mf_pool *pool)
{
    uint32_t capacity = stays->capacity ? stays->capacity * 2 + 1 : FIRST_CAPACITY;
    mf_stay *items = mf_pool_take(pool, list_bytes(capacity));
    memcpy(items, stays->items, list_bytes(stays->count));
    if (stays->capacity) {
        mf_pool_give(pool, stays->items, list_bytes(stays->capacity));
    }
    stays->items = items;
    stays->capacity = capacity;
}

void mf_stays_insert(mf_stays *stays, mf_pool *pool, mf_stay stay)
{
    if (stays->count == stays->capacity) {
        grow(stays, pool);
    }
    mf_stay *items = stays->items;
    uint32_t at = stays->count++;
    items[at + 1] = end_of_time;
    for (; at > 0 && items[at - 1].first > stay.first; at--) {
        items[at] = items[at - 1];
        items[at].reach = MF_MAX(items[at].reach, stay.last);
    }
    stay.reach = at > 0 ? MF_MAX(items[at - 1].reach, stay.last) : stay.last;
    items[at] = stay;
}

void mf_stays_erase(mf_stays *stays, mf_stay stay)
{
    mf_stay *items = stays->items;
    uint32_t at = --stays->count;
    while (items[at].agent != stay.agent || items[at].last != stay.last) {
        at--;
    }
    for (uint32_t reach = at > 0 ? items[at - 1].reach : 0; at < stays->count; at++) {
        items[at] = items[at + 1];
        items[at].reach = reach = MF_MAX(reach, items[at].last);
    }
    items[at] = end_of_time;
}

const mf_stay *mf_stays_from(const mf_stays *stays, uint32_t time)
{
    const mf_stay *stay = stays->items;
    for (uint32_t count = stays->count + 1; count > 1;) {
        uint32_t half = count / 2;
        stay += stay[half - 1].reach < time ? half : 0;
        count -= half;
    }
    return stay;
}
