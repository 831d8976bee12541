#include "base/sort.h"
#include "base/tuples.h"
#include "lowlevel/rig.h"

enum { ITEMS = 2000 };

/* What a queue should hold: the key of each item, or ABSENT. */
#define ABSENT UINT64_MAX
static uint64_t keys[ITEMS];

/* Takes the newest item with the least key from among the first `count`. */
static uint32_t take_least(uint32_t count)
{
    uint32_t least = 0;
    for (uint32_t item = 0; item < count; item++) {
        least = keys[item] <= keys[least] ? item : least;
    }
    bool is_empty = keys[least] == ABSENT;
    keys[least] = ABSENT;
    return is_empty ? MF_NO_ITEM : least;
}

START_TEST(a_heap_pops_by_key_then_tie_then_newest)
{
    mf_heap heap = {0};
    for (uint32_t item = 0; item < ITEMS; item++) {
        keys[item] = roll(200);
        mf_heap_entry entry = {keys[item] / 4 << 40, (uint32_t)(keys[item] % 4), item};
        mf_heap_push(&heap, &scope, entry);
        if (roll(3) == 0) {
            ENSURE(mf_heap_pop(&heap).item == take_least(item + 1));
        }
    }
    while (heap.count) {
        ENSURE(mf_heap_pop(&heap).item == take_least(ITEMS));
    }
    ck_assert_uint_eq(take_least(ITEMS), MF_NO_ITEM);
}
END_TEST

static void push_and_pop(mf_buckets *queue, uint32_t key_count)
{
    for (uint32_t item = 0; item < ITEMS; item++) {
        keys[item] = roll(key_count);
        mf_buckets_push(queue, keys[item], item);
        if (roll(3) == 0) {
            ENSURE(mf_buckets_pop(queue) == take_least(item + 1));
        }
    }
}

START_TEST(buckets_pop_by_key_then_newest_also_after_a_clear)
{
    static const uint32_t key_counts[] = {5, MF_BUCKET_COUNT, 2 * MF_BUCKET_COUNT};
    mf_buckets *queue = MF_NEW(&scope, mf_buckets, 1);
    mf_buckets_init(queue, &scope);
    for (size_t i = 0; i < COUNT_OF(key_counts); i++) {
        push_and_pop(queue, key_counts[i]);
        mf_buckets_clear(queue);
        push_and_pop(queue, key_counts[i]);
        for (int left = ITEMS; left > 0; left--) {
            ENSURE(mf_buckets_pop(queue) == take_least(ITEMS));
        }
        ck_assert_uint_eq(mf_buckets_pop(queue), MF_NO_ITEM);
    }
}
END_TEST

START_TEST(tuples_keep_their_ids_as_the_set_grows)
{
    mf_tuples set;
    mf_tuples_init(&set, &scope, 3);
    for (uint32_t i = 0; i < 2 * ITEMS; i++) {
        uint32_t id = i % ITEMS;
        const uint32_t tuple[3] = {id % 10, UINT32_MAX - id / 10 % 10, id / 100};
        ENSURE(mf_tuples_intern(&set, tuple) == id);
        ENSURE(mf_tuples_get(&set, id)[1] == tuple[1]);
    }
    ck_assert_uint_eq(set.count, ITEMS);
    mf_tuples_free(&set);
    ck_assert_ptr_null(scope.blocks);
}
END_TEST

START_TEST(tuples_get_the_same_ids_in_a_batch)
{
    mf_tuples set;
    mf_tuples_init(&set, &scope, 2);
    uint32_t *words = MF_NEW(&scope, uint32_t, (size_t)2 * ITEMS);
    uint32_t *ids = MF_NEW(&scope, uint32_t, ITEMS);
    for (uint32_t i = 0; i < ITEMS; i++) {
        words[2 * i + 1] = i / 3;
    }
    for (size_t count = 0; count <= ITEMS; count += ITEMS / 4) {
        mf_tuples_intern_all(&set, words, count, ids);
        ck_assert_uint_eq(set.count, (count + 2) / 3);
        for (uint32_t i = 0; i < count; i++) {
            ENSURE(ids[i] == i / 3);
        }
    }
}
END_TEST

START_TEST(sorting_keeps_the_order_of_equals)
{
    static const uint32_t masks[] = {0, 0x7, 0x10100, 0xF0000001, UINT32_MAX};
    uint32_t *items = MF_NEW(&scope, uint32_t, ITEMS);
    uint32_t *ranks = MF_NEW(&scope, uint32_t, ITEMS);
    for (size_t mask = 0; mask < COUNT_OF(masks); mask++) {
        for (uint32_t item = 0; item < ITEMS; item++) {
            items[item] = item;
            keys[item] = ranks[item] = roll(UINT32_MAX) & masks[mask];
        }
        mf_sort_by_key(&scope, items, ITEMS, ranks);
        for (uint32_t i = 1; i < ITEMS; i++) {
            ENSURE(keys[items[i - 1]] * ITEMS + items[i - 1] < keys[items[i]] * ITEMS + items[i]);
        }
    }
}
END_TEST

START_TEST(a_pool_recycles_blocks_by_size)
{
    mf_pool pool;
    mf_pool_init(&pool, &scope);
    void *block = mf_pool_take(&pool, 100);
    mf_pool_give(&pool, block, 100);
    ck_assert_ptr_ne(mf_pool_take(&pool, 129), block);
    ck_assert_ptr_eq(mf_pool_take(&pool, 128), block);
    ck_assert_ptr_ne(mf_pool_take(&pool, 128), block);
}
END_TEST

static void push_for_ever(void *argument)
{
    mf_numbers *numbers = argument;
    for (uint32_t next = 0;; next++) {
        MF_PUSH(&scope, *numbers, next);
    }
}

START_TEST(an_array_is_whole_after_its_growth_is_refused)
{
    mf_numbers numbers = {0};
    scope.budget->max_bytes = 10000;
    ck_assert(!mf_scope_run(&scope, push_for_ever, &numbers));
    ck_assert_int_eq(scope.budget->limit, MAPF_LIMIT_MEMORY);
    ck_assert_uint_le(scope.budget->peak_bytes, 10000);
    ck_assert_uint_gt(numbers.count, 0);
    for (size_t i = 0; i < numbers.count; i++) {
        ENSURE(numbers.items[i] == i);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_test(tests, a_heap_pops_by_key_then_tie_then_newest);
    tcase_add_test(tests, buckets_pop_by_key_then_newest_also_after_a_clear);
    tcase_add_test(tests, tuples_keep_their_ids_as_the_set_grows);
    tcase_add_test(tests, tuples_get_the_same_ids_in_a_batch);
    tcase_add_test(tests, sorting_keeps_the_order_of_equals);
    tcase_add_test(tests, a_pool_recycles_blocks_by_size);
    tcase_add_test(tests, an_array_is_whole_after_its_growth_is_refused);
}
