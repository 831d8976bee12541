/* Plans to and from files, and arguments that the readers and writers must refuse. */
#include "io_support.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int write_to_file(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) != size;
}

START_TEST(a_long_plan_goes_through_a_file)
{
    enum { LENGTH = 20000 };
    static mapf_vertex path[LENGTH] = {[LENGTH - 1] = 1};
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_instance_add_agent(io.instance, 0, 1, NULL));
    ASSERT_OK(mapf_plan_create(io.graph, &plan, NULL));
    ASSERT_OK(mapf_plan_add_path(plan, path, LENGTH, NULL));

    char name[] = "/tmp/mapf-plan-XXXXXX";
    FILE *file = fdopen(mkstemp(name), "wb");
    ck_assert_ptr_nonnull(file);
    ASSERT_OK(mapf_plan_write(plan, (mapf_plan_format)_i, NULL, write_to_file, file, NULL));
    ck_assert_int_eq(fclose(file), 0);
    mapf_plan_free(plan);

    ASSERT_OK(mapf_plan_read(io.instance, name, &plan, NULL));
    ck_assert_int_eq(unlink(name), 0);
    ck_assert_int_eq(mapf_plan_cost(plan), LENGTH - 1);
    ASSERT_OK(mapf_instance_validate_plan(io.instance, plan, NULL));
    mapf_plan_free(plan);
}
END_TEST

START_TEST(missing_arguments_are_named)
{
    mapf_plan *plan = NULL;
    ASSERT_REFUSED(mapf_plan_read(io.instance, "x", NULL, &io.error), io.error, "plan");
    ASSERT_REFUSED(mapf_plan_read(NULL, "x", &plan, &io.error), io.error, "instance");
    ASSERT_REFUSED(mapf_scenario_read_map_name("x", NULL, NULL, 9, &io.error), io.error,
                   "map_name");

    const mapf_plan_notes sizeless = {0};
    ASSERT_OK(mapf_plan_create(io.graph, &plan, NULL));
    ASSERT_REFUSED(mapf_plan_write(plan, MAPF_PLAN_LACAM, &sizeless, write_to_file, 0, &io.error),
                   io.error, "size");
    mapf_plan_free(plan);
}
END_TEST

START_TEST(the_formats_are_for_grids)
{
    mapf_graph *roadmap = NULL;
    mapf_instance *instance = NULL;
    mapf_plan *plan = NULL;
    ASSERT_OK(mapf_graph_create(1, NULL, NULL, 0, &io.memory.host, &roadmap, NULL));
    ASSERT_OK(mapf_instance_create(roadmap, &instance, NULL));
    ASSERT_REFUSED(mapf_plan_parse(instance, "x", 1, NULL, &plan, &io.error), io.error, "grid");
    ASSERT_OK(mapf_plan_create(roadmap, &plan, NULL));
    ASSERT_REFUSED(mapf_plan_write(plan, MAPF_PLAN_EECBS, NULL, write_to_file, NULL, &io.error),
                   io.error, "grid");
    mapf_plan_free(plan);
    mapf_instance_free(instance);
    mapf_graph_free(roadmap);
}
END_TEST

void add_tests(TCase *tests)
{
    use_io_fixture(tests);
    tcase_add_loop_test(tests, a_long_plan_goes_through_a_file, 0, MAPF_PLAN_TRACKER + 1);
    tcase_add_test(tests, missing_arguments_are_named);
    tcase_add_test(tests, the_formats_are_for_grids);
}
