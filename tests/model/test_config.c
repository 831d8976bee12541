/* Configs, and the tables of options and statistics. */
#include "support/support.h"

#include "model/config.h"
#include "model/result.h"

#include <math.h>

static test_allocator memory;
static mapf_config *config;
static mapf_error error;

static void set_up(void)
{
    test_allocator_init(&memory);
    ASSERT_OK(mapf_config_create(&memory.host, &config, NULL));
}

static void tear_down(void)
{
    mapf_config_free(config);
    ck_assert_uint_eq(memory.bytes, 0);
}

START_TEST(an_option_takes_its_range_and_no_more)
{
    mapf_option option = (mapf_option)_i;
    const mapf_option_info *info = mapf_option_describe(option);
    ck_assert_double_eq(mapf_config_get(config, option), info->default_value);
    ASSERT_OK(mapf_config_set(config, option, info->default_value, NULL));
    ASSERT_OK(mapf_config_set(config, option, info->maximum, NULL));
    ASSERT_OK(mapf_config_set(config, option, info->minimum, NULL));
    ASSERT_REFUSED(mapf_config_set(config, option, NAN, &error), error, info->name);
    ASSERT_REFUSED(mapf_config_set(config, option, info->minimum - 1, &error), error, info->name);
    if (isfinite(info->maximum)) {
        ASSERT_REFUSED(mapf_config_set(config, option, info->maximum + 1, &error), error,
                       info->name);
    }
    ck_assert_double_eq(mapf_config_get(config, option), info->minimum);
    ck_assert_int_eq(mapf_config_set(config, option, info->minimum + 0.5, NULL),
                     info->type == MAPF_TYPE_REAL ? MAPF_OK : MAPF_ERROR_ARGUMENT);
}
END_TEST

START_TEST(an_option_describes_itself)
{
    const mapf_option_info *info = mapf_option_describe((mapf_option)_i);
    ck_assert_uint_eq(info->size, sizeof *info);
    ck_assert_str_ne(info->help, "");
    ck_assert((info->choices != NULL) == (info->type == MAPF_TYPE_CHOICE));
    if (info->choices) {
        ck_assert_ptr_nonnull(info->choices[(int)info->maximum]);
        ck_assert_ptr_null(info->choices[(int)info->maximum + 1]);
    }
    for (int earlier = 0; earlier < _i; earlier++) {
        ck_assert_str_ne(mapf_option_describe((mapf_option)earlier)->name, info->name);
    }
}
END_TEST

static const char *default_choice(mapf_option option)
{
    return mapf_option_describe(option)->choices[(int)mapf_config_get(config, option)];
}

START_TEST(the_defaults_are_as_documented)
{
    ck_assert_double_eq(mapf_config_get(config, MAPF_OPTION_W), 1.05);
    ck_assert_double_eq(mapf_config_get(config, MAPF_OPTION_TIME_LIMIT), 60);
    ck_assert_double_eq(mapf_config_get(config, MAPF_OPTION_THREADS), 1);
    ck_assert_str_eq(default_choice(MAPF_OPTION_ALGORITHM), "auto");
    ck_assert_str_eq(default_choice(MAPF_OPTION_FLEX), "mfd");
    ck_assert_str_eq(default_choice(MAPF_OPTION_LOW_LEVEL), "focal");
}
END_TEST

START_TEST(bad_settings_are_named)
{
    ASSERT_REFUSED(mapf_config_set(config, MAPF_OPTION_W, 0.999999, &error), error,
                   "w must be a number from 1 to 1000");
    ASSERT_REFUSED(mapf_config_set(config, MAPF_OPTION_WORK_LIMIT, -1, &error), error,
                   "work-limit must be a whole number of at least 0");
    ASSERT_REFUSED(mapf_config_set(config, (mapf_option)MF_OPTION_COUNT, 0, &error), error,
                   "no option");
    ck_assert_ptr_null(mapf_option_describe((mapf_option)MF_OPTION_COUNT));
    ck_assert_double_nan(mapf_config_get(config, (mapf_option)-1));
    mapf_flex_policy policy = {sizeof policy, NULL, NULL};
    ASSERT_REFUSED(mapf_config_set_flex_policy(config, &policy, &error), error, "distribute");
    mapf_allocator allocator = {0};
    mapf_config *other = config;
    ASSERT_REFUSED(mapf_config_create(&allocator, &other, &error), error, "allocator");
    ck_assert_ptr_null(other);
}
END_TEST

START_TEST(a_config_keeps_its_cancel_flag_alive)
{
    size_t before = memory.bytes;
    mapf_cancel *cancel = NULL;
    ASSERT_OK(mapf_cancel_create(&memory.host, &cancel, NULL));
    ASSERT_OK(mapf_config_set_cancel(config, cancel, NULL));
    mapf_cancel_raise(cancel);
    mapf_cancel_free(cancel);
    ASSERT_OK(mapf_config_set_cancel(config, config->cancel, NULL));
    ck_assert_uint_ne(config->cancel->raised, 0);
    mapf_cancel_reset(config->cancel);
    ck_assert_uint_eq(config->cancel->raised, 0);
    ASSERT_OK(mapf_config_set_cancel(config, NULL, NULL));
    ck_assert_uint_eq(memory.bytes, before);
}
END_TEST

START_TEST(every_statistic_has_a_name_of_its_own)
{
    for (int stat = 0; stat < MF_STAT_COUNT; stat++) {
        ck_assert_ptr_nonnull(mapf_stat_name((mapf_stat)stat));
        for (int earlier = 0; earlier < stat; earlier++) {
            ck_assert_str_ne(mapf_stat_name((mapf_stat)earlier), mapf_stat_name((mapf_stat)stat));
        }
    }
    ck_assert_str_eq(mapf_stat_name(MAPF_STAT_CT_GLOBALLY_BOUNDED), "ct_globally_bounded");
    ck_assert_ptr_null(mapf_stat_name((mapf_stat)MF_STAT_COUNT));
    ck_assert_str_eq(mapf_outcome_name(MAPF_OUTCOME_UNSOLVABLE), "unsolvable");
    ck_assert_ptr_null(mapf_outcome_name((mapf_outcome)4));
    ck_assert_str_eq(mapf_limit_name(MAPF_LIMIT_CANCEL), "cancel");
    ck_assert_ptr_null(mapf_limit_name((mapf_limit)5));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, an_option_takes_its_range_and_no_more, 0, MF_OPTION_COUNT);
    tcase_add_loop_test(tests, an_option_describes_itself, 0, MF_OPTION_COUNT);
    tcase_add_test(tests, the_defaults_are_as_documented);
    tcase_add_test(tests, bad_settings_are_named);
    tcase_add_test(tests, a_config_keeps_its_cancel_flag_alive);
    tcase_add_test(tests, every_statistic_has_a_name_of_its_own);
}
