/* libmapf-formats' public functions. The command's tests cover what each reader makes of a file. */
#include "support/support.h"

#include <mapf/formats.h>

#include <locale.h>
#include <math.h>
#include <string.h>

static const char two_vertices[] =
    "levels: {ground: {vertices: [[0, 0, {name: a}], [2.5, 0, {}]], lanes: [[0, 1, {}]]}} ]]]";

static mapf_layout *open_sample(const char *path, mapf_layout_options options)
{
    mapf_layout *layout = NULL;
    mapf_error error;
    options.size = sizeof options;
    mapf_status status = mapf_layout_read(path, &options, &layout, &error);
    ck_assert_msg(status == MAPF_OK, "%s", error.message);
    return layout;
}

START_TEST(a_layout_gives_its_graph_types_stations_and_names)
{
    mapf_layout *layout =
        open_sample(CORPUS "lif.json",
                    (mapf_layout_options){.step_seconds = 0.5, .radius = 0.4, .turn_steps = 2});
    mapf_vertex hub = (mapf_vertex)mapf_layout_find(layout, MAPF_NAME_VERTEX, "hub");
    ck_assert_uint_eq(mapf_graph_steps(mapf_layout_graph(layout), 0, hub), 4);
    ck_assert_str_eq(mapf_layout_edge_name(layout, hub, 0), "back");
    ck_assert_ptr_null(mapf_layout_edge_name(layout, 0, 2));
    ck_assert_str_eq(mapf_layout_name(layout, MAPF_NAME_LEVEL, 0), "f0");

    const mapf_robot_spec *truck = mapf_robot_type_spec(
        mapf_layout_type(layout, mapf_layout_find(layout, MAPF_NAME_TYPE, "truck")));
    ck_assert(truck->radius == 0.4 && truck->turn_steps == 2 && truck->barred_vertex_count == 1);
    ck_assert_ptr_null(mapf_layout_type(layout, 2));

    const mapf_station *pick = mapf_layout_station(layout, 0);
    ck_assert(pick->size == sizeof *pick && pick->vertex_count == 1 &&
              pick->kind == MAPF_STATION_WORK);
    ck_assert_str_eq(mapf_layout_name(layout, MAPF_NAME_VERTEX, pick->vertices[0]), "bay");
    ck_assert_ptr_null(mapf_layout_station(layout, 1));

    ck_assert(mapf_layout_step_seconds(layout) == 0.5 && mapf_layout_unit_metres(layout) == 1);
    ck_assert_ptr_nonnull(strstr(mapf_layout_warning(layout, 0), "'bend'"));
    ck_assert_ptr_null(mapf_layout_warning(layout, 1));
    mapf_layout_free(layout);
}
END_TEST

START_TEST(a_problem_gives_its_robots_and_handles_outlive_it)
{
    mapf_layout *layout =
        open_sample(CORPUS "native.json", (mapf_layout_options){.rules = MAPF_RULE_NO_FOLLOWING});
    const mapf_instance *given = mapf_layout_instance(layout);
    ck_assert_uint_eq(mapf_instance_rules(given), MAPF_RULE_NO_FOLLOWING);
    ck_assert_ptr_eq(mapf_instance_type(given, 0), mapf_layout_type(layout, 0));
    ck_assert_str_eq(mapf_layout_name(layout, MAPF_NAME_AGENT, 0), "picker");
    ck_assert_str_eq(mapf_layout_name(layout, MAPF_NAME_ZONE, 0), "lift");

    mapf_instance *own = NULL;
    ASSERT_OK(mapf_instance_create(mapf_layout_graph(layout), &own, NULL));
    mapf_layout_free(layout);
    ck_assert_uint_eq(mapf_graph_zone(mapf_instance_graph(own), 0).vertex_count, 2);
    mapf_instance_free(own);
}
END_TEST

START_TEST(only_the_bytes_that_are_given_are_read)
{
    mapf_layout *layout = NULL;
    mapf_error error = {MAPF_OK, "untouched"};
    size_t size = strlen(two_vertices) - strlen(" ]]]");
    ASSERT_OK(mapf_layout_parse(two_vertices, size, NULL, NULL, &layout, &error));
    ck_assert_str_eq(error.message, "untouched");
    ck_assert_uint_eq(mapf_graph_steps(mapf_layout_graph(layout), 0, 1), 3);
    mapf_layout_free(layout);
    ck_assert_int_eq(mapf_layout_parse(two_vertices, size + 2, "hall", NULL, &layout, &error),
                     MAPF_ERROR_FORMAT);
    ck_assert_ptr_null(layout);
    ck_assert_ptr_nonnull(strstr(error.message, "hall:1: "));
}
END_TEST

START_TEST(bytes_with_no_name_open_no_file)
{
    static const char map[] = "{image: " CORPUS "../image/floor.pgm, resolution: 0.25, negate: 0,"
                              " origin: [0, 0, 0], occupied_thresh: 0.65, free_thresh: 0.196}";
    mapf_layout *layout = NULL;
    ck_assert_int_eq(mapf_layout_parse(map, strlen(map), NULL, NULL, &layout, NULL),
                     MAPF_ERROR_ARGUMENT);
    ASSERT_OK(mapf_layout_parse(map, strlen(map), "map.yaml", NULL, &layout, NULL));
    mapf_layout_free(layout);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    const size_t size = sizeof(mapf_layout_options);
    const mapf_layout_options bad[] = {
        {.size = 0},          {size, .speed = -1},         {size, .radius = NAN},
        {size, .rules = 4},   {size, .turn_steps = 65536}, {size, .step_seconds = INFINITY},
        {size, .part = "van"}};
    mapf_layout *layout = NULL;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        ck_assert_int_eq(mapf_layout_read(CORPUS "lif.json", &bad[i], &layout, NULL),
                         MAPF_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(mapf_layout_read(NULL, NULL, &layout, NULL), MAPF_ERROR_ARGUMENT);
    ck_assert_int_eq(mapf_layout_read(CORPUS "lif.json", NULL, NULL, NULL), MAPF_ERROR_ARGUMENT);
    ck_assert_int_eq(mapf_layout_parse(NULL, 1, NULL, NULL, &layout, NULL), MAPF_ERROR_ARGUMENT);
    ck_assert_int_eq(mapf_layout_parse(NULL, 0, NULL, NULL, &layout, NULL), MAPF_ERROR_FORMAT);
    ck_assert_int_eq(mapf_layout_read("-", NULL, &layout, NULL), MAPF_ERROR_FILE);
}
END_TEST

START_TEST(no_layout_has_nothing)
{
    ck_assert(!mapf_layout_graph(NULL) && !mapf_layout_instance(NULL) &&
              !mapf_layout_type(NULL, 0));
    ck_assert(!mapf_layout_name(NULL, MAPF_NAME_ZONE, 0) && !mapf_layout_edge_name(NULL, 0, 1));
    ck_assert(!mapf_layout_name(NULL, (mapf_name_kind)7, 0) && !mapf_layout_warning(NULL, 0));
    ck_assert(mapf_layout_find(NULL, MAPF_NAME_VERTEX, "a") == SIZE_MAX);
    ck_assert(mapf_layout_step_seconds(NULL) == 0 && !mapf_layout_station(NULL, 0));
    mapf_layout_free(NULL);
}
END_TEST

/* Any locale shows that the host's is put back. A German one, if installed, has a decimal comma. */
START_TEST(the_hosts_locale_is_neither_used_nor_changed)
{
    locale_t hosts = newlocale(LC_ALL_MASK, "de_DE.UTF-8", NULL);
    hosts = hosts ? hosts : newlocale(LC_ALL_MASK, "C.UTF-8", NULL);
    ck_assert_ptr_nonnull(hosts);
    locale_t before = uselocale(hosts);
    mapf_layout *layout = open_sample(CORPUS "rmf_nav.yaml", (mapf_layout_options){.size = 0});
    ck_assert_ptr_eq(uselocale(before), hosts);
    ck_assert(mapf_graph_position(mapf_layout_graph(layout), 1).x == 2.5);
    mapf_layout_free(layout);
    freelocale(hosts);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_layout_gives_its_graph_types_stations_and_names);
    tcase_add_test(tests, a_problem_gives_its_robots_and_handles_outlive_it);
    tcase_add_test(tests, only_the_bytes_that_are_given_are_read);
    tcase_add_test(tests, bytes_with_no_name_open_no_file);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_test(tests, no_layout_has_nothing);
    tcase_add_test(tests, the_hosts_locale_is_neither_used_nor_changed);
}
