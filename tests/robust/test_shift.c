/* Memory may be refused anywhere from reading a map to writing a plan. */
#include "robust/shift.h"

enum { USES_EECBS = 1, USES_THREADS = 2, KEEPS_REFUSING = 4, VARIANTS = 8 };

START_TEST(each_allocation_of_a_shift_may_be_refused)
{
    mapf_algorithm algorithm = _i & USES_EECBS ? MAPF_ALGORITHM_EECBS : MAPF_ALGORITHM_AUTO;
    test_allocator memory;
    size_t nth = 0;
    do {
        test_allocator_init(&memory);
        memory.refuse_at = ++nth;
        memory.keep_refusing = _i & KEEPS_REFUSING;
        mapf_error error = {0};
        mapf_status status = work_shift(&memory.host, algorithm, _i & USES_THREADS ? 2 : 1, &error);
        if (status != MAPF_OK) {
            ck_assert_msg(memory.refusals > 0, "%s", error.message);
            ASSERT_FAILS(status, MAPF_ERROR_NO_MEMORY, error, "memory");
        }
        ck_assert_uint_eq(memory.bytes, 0);
    } while (memory.refusals > 0);
    ck_assert_uint_gt(nth, 50);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_allocation_of_a_shift_may_be_refused, 0, VARIANTS);
}
