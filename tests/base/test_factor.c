#include "base/factor.h"
#include "support/support.h"

START_TEST(a_cost_of_exactly_w_times_the_bound_is_within)
{
    mf_millionths w = mf_factor_from(1.15); /* in doubles, 1.15 * 100 is below 115 */
    ck_assert(mf_is_within(115, w, 100));
    ck_assert(!mf_is_within(116, w, 100));
    ck_assert(!mf_is_within(114, w, 99));
    ck_assert(mf_is_within(0, w, 0));
    ck_assert(!mf_is_within(1, w, 0));
}
END_TEST

START_TEST(six_decimals_are_kept_and_the_rest_rounded_down)
{
    for (mf_millionths w = MF_ONE; w <= 1000 * MF_ONE; w += w < 2 * MF_ONE ? 1 : 997) {
        if (mf_factor_from(mf_to_steps(w)) != w) {
            ck_abort_msg("%f is not kept", mf_to_steps(w));
        }
    }
    ck_assert_int_eq(mf_factor_from(1.0000019), 1000001);
}
END_TEST

START_TEST(huge_products_saturate)
{
    ck_assert_int_eq(mf_scale(1000 * MF_ONE, INT32_MAX), 1000 * MF_ONE * INT32_MAX);
    ck_assert_int_eq(mf_scale(MF_ONE, INT64_C(1) << 40), MF_ONE << 40);
    ck_assert_int_eq(mf_scale(1000 * MF_ONE, INT64_C(1) << 40), MF_PLENTY);
    ck_assert(!mf_is_within(INT64_MAX, 1000 * MF_ONE, INT64_MAX));
}
END_TEST

/* Plans differ between machines unless each operation is rounded once, to a double. */
START_TEST(arithmetic_has_no_excess_precision)
{
    volatile double one = 1;
    volatile double over_half_a_place = 0x1p-53 + 0x1p-80;
    volatile double sum = one + over_half_a_place;
    ck_assert(sum == 1 + 0x1p-52);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, arithmetic_has_no_excess_precision);
    tcase_add_test(tests, a_cost_of_exactly_w_times_the_bound_is_within);
    tcase_add_test(tests, six_decimals_are_kept_and_the_rest_rounded_down);
    tcase_add_test(tests, huge_products_saturate);
}
