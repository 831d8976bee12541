/* The choice of vector code, on made-up processors. Bits are numbered as in Intel's manual. */
#include "distance/cpu.h"
#include "support/support.h"

#define BIT(number) (UINT32_C(1) << (number))

enum { SSE3 = 0, SSSE3 = 9, FMA = 12, SSE4_1 = 19, SSE4_2 = 20, POPCNT = 23 };
enum { XSAVE = 26, OSXSAVE = 27, AVX = 28, F16C = 29 };
enum { BMI1 = 3, AVX2 = 5, BMI2 = 8, AVX512F = 16, AVX512BW = 30 };
enum { XMM = 1, YMM = 2, MASKS = 5, ZMM_HALVES = 6, UPPER_ZMM = 7 };

static const mf_cpu_features FOR_AVX2 = {
    BIT(SSE3) | BIT(SSSE3) | BIT(SSE4_1) | BIT(SSE4_2) | BIT(POPCNT) | BIT(XSAVE) | BIT(OSXSAVE) |
        BIT(AVX),
    BIT(AVX2),
    BIT(XMM) | BIT(YMM),
};

static const mf_cpu_features FOR_AVX512 = {
    BIT(FMA) | BIT(F16C),
    BIT(BMI1) | BIT(BMI2) | BIT(AVX512F) | BIT(AVX512BW),
    BIT(MASKS) | BIT(ZMM_HALVES) | BIT(UPPER_ZMM),
};

static bool overlap(mf_cpu_features a, mf_cpu_features b)
{
    return (a.basic & b.basic) || (a.extended & b.extended) || (a.saved_state & b.saved_state);
}

static void check_without(mf_cpu_features hidden)
{
    mf_tile_shape expected = overlap(hidden, FOR_AVX512) ? MF_TILES_AVX2 : MF_TILES_AVX512;
    mf_cpu_features cpu = {~hidden.basic, ~hidden.extended, ~hidden.saved_state};
    ck_assert_int_eq(mf_tile_shape_for(cpu),
                     overlap(hidden, FOR_AVX2) ? MF_TILES_PORTABLE : expected);
}

START_TEST(hiding_any_one_feature_rules_out_just_the_code_that_may_use_it)
{
    for (int bit = 0; bit < 32; bit++) {
        check_without((mf_cpu_features){.basic = BIT(bit)});
        check_without((mf_cpu_features){.extended = BIT(bit)});
        check_without((mf_cpu_features){.saved_state = BIT(bit)});
    }
}
END_TEST

START_TEST(the_wider_code_needs_the_features_of_the_narrower)
{
    ck_assert_int_eq(mf_tile_shape_for((mf_cpu_features){0}), MF_TILES_PORTABLE);
    ck_assert_int_eq(mf_tile_shape_for(FOR_AVX2), MF_TILES_AVX2);
    ck_assert_int_eq(mf_tile_shape_for(FOR_AVX512), MF_TILES_PORTABLE);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, hiding_any_one_feature_rules_out_just_the_code_that_may_use_it);
    tcase_add_test(tests, the_wider_code_needs_the_features_of_the_narrower);
}
