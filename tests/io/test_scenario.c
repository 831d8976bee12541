#include "io_support.h"

#include <string.h>

#define FIRST "version 1\n" TINY_ROW_0

static const char *const spellings[] = {
    (TINY_SCENARIO),
    (TINY_ROW_0 TINY_ROW_1),
    ("VERSION 1.0\n\n" TINY_ROW_0 "\n" TINY_ROW_1),
    "version 1\n0 tiny.map 4 2 0 0 3 0 3\n0  tiny.map   4 2 1 1 0 0 2\n",
    "version 1\n0 hall 2 caf\xE9.map 4 2 0 0 3 0 3\n0\thall 2 caf\xE9.map\t4\t2\t1\t1\t0\t0\t2\n",
    "version 1\n0\ttiny.map\t\t4 2\t0 0\t3 0\t3\n0\ttiny.map\t\t4\t2\t1\t1\t0\t0\t2\n",
    "version 1,,,,,,,,\n0,tiny.map,4,2,0,0,3,0,3\n,,,,,,,,\n0,tiny.map,4,2,1,1,0,0,2,,\n",
    "version 1\n0,\"a,b.map\",4,2,0,0,3,0,\"3,5\"\n0,\"a,b.map\",4,2,1,1,0,0,2,41421356\n",
    "sep=;\nversion;1,0\n0;a,b.map;4;2;0;0;3,0;0;3,00\n0;a,b.map;4;2;1;1;0;0;241.421.356\n",
    ("\"version 1\"\n\"0\",\"t\",\"4\",\"2\",\"0\",\"0\",\"3\",\"0\",\"3\"\n"
     "0.0, t, 4.0, 2.0, 1.0, 1.0, 0.0, 0.0, 2.0E+00\n"),
    "version 1\n0\ttiny.map\t0\t0\t0\t0\t3\t0\t0.0\n0\ttiny.map\t0\t0\t1\t1\t0\t0\t0.0\n",
    "version 1\n0\ttiny \t4\t2\t0\t0\t3\t0\n0\ttiny \t4\t2\t1\t1\t0\t0\n",
    "version 1\n0 my hall.map 4 2 0 0 3 0\n0 my hall.map 4 2 1 1 0 0\n",
    "version 1\n0\tt\t4\t2\t0\t0\t3\t0\t\n0\tt\t4\t2\t1\t1\t0\t0\t2\n",
    "version 1\n0,t,4,2,0,0,3,0,3\n0,t,4,2,1,1,0,0,\n",
    "version 1\n0 t 4 2 0 0 3 0 inf\n0\tt\t4\t2\t1\t1\t0\t0\t#N/A\n",
    "2\n0,0,0,3,\n1,1,0,0\n",
    "2;;;\n0;0;0;3\n\"1\";\"1\";\"0\";\"0\"\n",
    "2 4\n. . . .\n@ . @ @\n2\n0 0 0 3\n1  1\t0 0\n",
};

static const fault faults[] = {
    {"\n", MAPF_ERROR_FORMAT, "s: is empty"},
    {"version 2\n", MAPF_ERROR_FORMAT, "s:1: the version is '2', not 1"},
    {TINY_MAP, MAPF_ERROR_FORMAT, "s:1: this looks like a map"},
    {"version 1\nbucket,map,w,h,sx,sy,gx,gy,length\n", MAPF_ERROR_FORMAT, "s:2: "},
    {FIRST "0\ttiny.map\t4\t2\t1\t1\t0\t0", MAPF_ERROR_FORMAT, "s:3: expected 9 fields"},
    {FIRST "0\ttiny.map\t4\t2\t1\t\t0\t0\t2\n", MAPF_ERROR_FORMAT, "s:3: the start y '' is not"},
    {FIRST "0\ttiny.map\t4\t2\t1\t1\t0\t0\t2\t7\n", MAPF_ERROR_FORMAT, "but found 10"},
    {FIRST "0 tiny.map 4 2 1.5 1 0 0 2\n", MAPF_ERROR_FORMAT, "s:3: the start x '1.5' is not"},
    {FIRST "0\ttiny.map\t4\t2\t1\t1\t0\t0 \t\n", MAPF_ERROR_FORMAT, "s:3: expected 9 fields"},
    {"0 t 4 2 0 0 3 0\n0 t 4 2 1 1 0 0 2\n", MAPF_ERROR_FORMAT,
     "s:1: expected 9 fields, as on line 2"},
    {"0 t 4 2 0 0 3 0\n0 t 4 2 1 1 0\n", MAPF_ERROR_FORMAT, "s:2: expected 9 fields"},
    {"0,t,4,2,0,0,3,0.00000000,\n", MAPF_ERROR_FORMAT, "s:1: expected 9 fields"},
    {FIRST "0 tiny.map 0 2 1 1 0 0 2\n", MAPF_ERROR_FORMAT, "of size 0 by 2"},
    {FIRST "0\ttiny.map\t4\t2\t1\xC2\xA0\t1\t0\t0\t2\n", MAPF_ERROR_FORMAT, "has a no-break space"},
    {"2\n0,0,0,3,\n", MAPF_ERROR_FORMAT, "s:1: the count of agents is 2, but 1 follow"},
    {"1\n0,0,0,3,\n1,1,0,0,\n", MAPF_ERROR_FORMAT, "s:1: the count of agents is 1, but 2 follow"},
    {"1\n0,0,3,\n", MAPF_ERROR_FORMAT, "s:2: expected 4 whole numbers"},
    {"1\n0,0,,0,3\n", MAPF_ERROR_FORMAT, "s:2: expected 4 whole numbers"},
    {"1\n0,0,3,0\n", MAPF_ERROR_FORMAT, "x and y look swapped"},
    {"2,4\n....\n@.@@\n", MAPF_ERROR_FORMAT, "s:1: this looks like a map"},
    {"1 4\n. . . .\n1\n0 0 0 3\n", MAPF_ERROR_FORMAT, "of size 4 by 1"},
    {FIRST "0 tiny.map 8 8 1 1 0 0 2\n", MAPF_ERROR_FORMAT,
     "s:3: the scenario is for 'tiny.map' of size 8 by 8, but the map's size is 4 by 2"},
    {FIRST "0 tiny.map 2 4 1 1 0 0 2\n", MAPF_ERROR_FORMAT, "width and height look swapped"},
    {FIRST "0 other.map 4 2 1 1 0 0 2\n", MAPF_ERROR_FORMAT, "s:3: the row is for the map 'other"},
    {FIRST "0 tiny.map 4 2 2 1 0 0 2\n", MAPF_ERROR_FORMAT,
     "s:3: agent 1 start x=2 y=1 is not a free cell: it is an obstacle"},
    {FIRST "0 tiny.map 4 2 1 1 -1 0 2\n", MAPF_ERROR_FORMAT,
     "s:3: agent 1 goal x=-1 y=0 is not a free cell: it is off the map"},
    {FIRST "0 tiny.map 4 2 4294967297 1 0 0 2\n", MAPF_ERROR_FORMAT, "x=4294967297 y=1 is not"},
    {"version 1\n0 tiny.map 4 2 0 0 0 3 3\n", MAPF_ERROR_FORMAT, "x and y look swapped"},
    {FIRST "0 tiny.map 4 2 0 0 1 1 2\n", MAPF_ERROR_FORMAT,
     "s:3: agents 0 and 1 share start x=0 y=0"},
    {FIRST "0 tiny.map 4 2 1 1 3 0 2\n", MAPF_ERROR_FORMAT,
     "s:3: agents 0 and 1 share goal x=3 y=0"},
};

static mapf_status parse(const char *text, size_t count)
{
    return mapf_instance_parse_scenario(io.instance, text, strlen(text), "s", count, &io.error);
}

static void assert_has_tiny_agents(const mapf_instance *instance)
{
    ck_assert_uint_eq(mapf_instance_agent_count(instance), 2);
    ck_assert_uint_eq(mapf_instance_start(instance, 0), 0);
    ck_assert_uint_eq(mapf_instance_goal(instance, 0), 3);
    ck_assert_uint_eq(mapf_instance_start(instance, 1), 4);
    ck_assert_uint_eq(mapf_instance_goal(instance, 1), 0);
}

START_TEST(every_spelling_gives_the_same_agents)
{
    for (int way = 0; way < WAYS_TO_SAVE; way++) {
        saved_text saved = save_text(spellings[_i], way);
        mapf_instance *instance = NULL;
        ASSERT_OK(mapf_instance_create(io.graph, &instance, NULL));
        mapf_status status = mapf_instance_parse_scenario(instance, saved.bytes, saved.size, NULL,
                                                          MAPF_ALL_AGENTS, &io.error);
        ck_assert_msg(status == MAPF_OK, "way %d: %s", way, io.error.message);
        assert_has_tiny_agents(instance);
        mapf_instance_free(instance);
    }
}
END_TEST

START_TEST(a_fault_is_named_and_adds_no_agent)
{
    ASSERT_FAILS(parse(faults[_i].text, MAPF_ALL_AGENTS), faults[_i].status, io.error,
                 faults[_i].message);
    ck_assert_uint_eq(mapf_instance_agent_count(io.instance), 0);
}
END_TEST

START_TEST(a_swap_is_suggested_only_if_it_fits_every_row)
{
    ASSERT_FAILS(parse(FIRST "0 tiny.map 4 2 0 1 1 1 1\n", MAPF_ALL_AGENTS), MAPF_ERROR_FORMAT,
                 io.error, "an obstacle");
    ck_assert_ptr_null(strstr(io.error.message, "swapped"));
}
END_TEST

START_TEST(the_count_takes_the_first_rows)
{
    ASSERT_FAILS(parse(TINY_SCENARIO, 3), MAPF_ERROR_ARGUMENT, io.error,
                 "s: 3 agents were asked for, but the scenario has only 2");
    ASSERT_OK(parse(TINY_SCENARIO, 0));
    ASSERT_OK(parse("version 1\n", MAPF_ALL_AGENTS));
    ck_assert_uint_eq(mapf_instance_agent_count(io.instance), 0);
    ASSERT_OK(parse(TINY_SCENARIO TINY_ROW_0, 2));
    assert_has_tiny_agents(io.instance);
}
END_TEST

START_TEST(a_lost_field_is_seen_whatever_the_count)
{
    ASSERT_FAILS(parse("0 t 4 2 0 0 3 0\n" TINY_ROW_1, 1), MAPF_ERROR_FORMAT, io.error,
                 "s:1: expected 9 fields");
}
END_TEST

START_TEST(agents_already_there_keep_their_cells)
{
    ASSERT_OK(parse(FIRST, 1));
    ASSERT_FAILS(parse(TINY_ROW_1 TINY_ROW_0, 2), MAPF_ERROR_FORMAT, io.error,
                 "s:2: agents 0 and 2 share start");
    ASSERT_OK(parse(TINY_ROW_1, 1));
    assert_has_tiny_agents(io.instance);
}
END_TEST

START_TEST(agents_that_vanish_may_share_a_goal)
{
    ASSERT_OK(mapf_instance_set_rules(io.instance, MAPF_RULE_VANISH_AT_GOAL, NULL));
    ASSERT_OK(parse(FIRST "0 tiny.map 4 2 1 1 3 0 2\n", 2));
    ck_assert_uint_eq(mapf_instance_goal(io.instance, 1), 3);
}
END_TEST

START_TEST(a_scenario_needs_an_instance_on_a_grid)
{
    mapf_graph *roadmap = NULL;
    mapf_instance *instance = NULL;
    ASSERT_FAILS(mapf_instance_read_scenario(instance, "s", 1, &io.error), MAPF_ERROR_ARGUMENT,
                 io.error, "instance is NULL");
    ASSERT_OK(mapf_graph_create(2, NULL, NULL, 0, NULL, &roadmap, NULL));
    ASSERT_OK(mapf_instance_create(roadmap, &instance, NULL));
    ASSERT_FAILS(mapf_instance_read_scenario(instance, "s", 1, &io.error), MAPF_ERROR_ARGUMENT,
                 io.error, "on a grid");
    mapf_instance_free(instance);
    mapf_graph_free(roadmap);
}
END_TEST

START_TEST(the_map_name_is_copied_if_it_fits)
{
    test_path path = source_path("tests/fuzz/corpus/scenario/tiny.scen");
    char name[sizeof "tiny.map"];
    ASSERT_OK(mapf_scenario_read_map_name(path.text, &io.memory.host, name, sizeof name, NULL));
    ck_assert_str_eq(name, "tiny.map");
    ASSERT_FAILS(mapf_scenario_read_map_name(path.text, NULL, name, sizeof name - 1, &io.error),
                 MAPF_ERROR_TOO_LARGE, io.error, "tiny.scen:2: the map's name of 8 bytes");
}
END_TEST

static mapf_status read_tiny_file(void)
{
    return mapf_instance_read_scenario(
        io.instance, source_path("tests/fuzz/corpus/scenario/tiny.scen").text, 2, &io.error);
}

START_TEST(refused_memory_is_an_error)
{
    assert_survives_each_refusal(read_tiny_file);
    assert_has_tiny_agents(io.instance);
}
END_TEST

void add_tests(TCase *tests)
{
    use_io_fixture(tests);
    tcase_add_loop_test(tests, every_spelling_gives_the_same_agents, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_fault_is_named_and_adds_no_agent, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_swap_is_suggested_only_if_it_fits_every_row);
    tcase_add_test(tests, the_count_takes_the_first_rows);
    tcase_add_test(tests, a_lost_field_is_seen_whatever_the_count);
    tcase_add_test(tests, agents_already_there_keep_their_cells);
    tcase_add_test(tests, agents_that_vanish_may_share_a_goal);
    tcase_add_test(tests, a_scenario_needs_an_instance_on_a_grid);
    tcase_add_test(tests, the_map_name_is_copied_if_it_fits);
    tcase_add_test(tests, refused_memory_is_an_error);
}
