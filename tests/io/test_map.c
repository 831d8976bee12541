#include "io_support.h"

#include <string.h>

static const char *const spellings[] = {
    TINY_MAP,
    "WIDTH 4\nHeight\t2\nType Octile\nMAP\n....\n@.@@\n",
    "height: 2\nwidth = 4\nmap\n\n....\n\n@.@@\n",
    "type,octile\nheight,2\nwidth,4\nmap,\n\"....\",\n@.@@,\n",
    TINY_HEADER "GSE.\nO.TW\n",
    "height 2\nwidth 4\n....\n@.@@\n",
    "type octile\nwidth 4\nheight 2\nGS..\nW.T@\n",
    "2,4\n....\n@.T@\n",
    "2 4\n. . . . \n@ . @ @ \n1\n0 0 0 3\n",
};

static const fault faults[] = {
    {"", MAPF_ERROR_FORMAT, "m: is empty"},
    {"type octile\nheight 2\n", MAPF_ERROR_FORMAT, "m:2: the file ends within its header"},
    {"height 2\n....\n@.@@\n", MAPF_ERROR_FORMAT, "m:1: the header gives no width"},
    {"....\n@.@@\n", MAPF_ERROR_FORMAT, "m: the header gives no height"},
    {"height 2\nwidth 4\n@.@@\n", MAPF_ERROR_FORMAT, "m:3: the file ends after 1 of its 2 rows"},
    {"0,4\n", MAPF_ERROR_FORMAT, "m:1: the height 0 is not above 0"},
    {"2,70000\n", MAPF_ERROR_TOO_LARGE, "m:1: the width 70000 is beyond the limit"},
    {"4,2\n....\n@.@@\n", MAPF_ERROR_FORMAT, "m:2: the row has 4 cells, but the width is 2"},
    {"2 4\n. . . .\n@ . @\n", MAPF_ERROR_FORMAT, "m:3: the row has 3 cells"},
    {"1 4\n. . . .\n@ . @ @\n0\n", MAPF_ERROR_FORMAT, "m:3: there are more rows"},
    {"voxel 4 2 2\n", MAPF_ERROR_FORMAT, "m:1: the map is 3-D"},
    {"2,4,2\n", MAPF_ERROR_FORMAT, "m:1: the map is 3-D"},
    {"height 2\nwidth\xC2\xA0 4\n", MAPF_ERROR_FORMAT, "; the line has a no-break space"},
    {TINY_HEADER "....\xA0\n", MAPF_ERROR_FORMAT, "; the line has a no-break space"},
    {TINY_HEADER "....\n\xE2\x80\x8B@.@@\n", MAPF_ERROR_FORMAT, "the line has a zero-width space"},
    {"height 2\nmap\n", MAPF_ERROR_FORMAT, "m:2: the header gives no width"},
    {"height 2\nheight 3\n", MAPF_ERROR_FORMAT, "m:2: the height is given twice"},
    {"height 0\n", MAPF_ERROR_FORMAT, "m:1: the height '0' is not a whole number above 0"},
    {"width -4\n", MAPF_ERROR_FORMAT, "m:1: the width '-4' is not"},
    {"width 4x\n", MAPF_ERROR_FORMAT, "m:1: the width '4x' is not"},
    {"width 4294967300\n", MAPF_ERROR_TOO_LARGE, "m:1: the width 4294967300 is beyond the limit"},
    {"width 65535\nheight 65535\nmap\n", MAPF_ERROR_TOO_LARGE, "m:3: 65535 by 65535 cells"},
    {TINY_SCENARIO, MAPF_ERROR_FORMAT, "this looks like a scenario"},
    {TINY_HEADER "....\n", MAPF_ERROR_FORMAT, "m:5: the file ends after 1 of its 2 rows"},
    {TINY_HEADER "....\n@.@", MAPF_ERROR_FORMAT, "m:6: the row has 3 cells, but the width is 4"},
    {TINY_HEADER ".....\n@.@@", MAPF_ERROR_FORMAT, "m:5: the row has 5 cells"},
    {TINY_HEADER "..\n..\n..\n..\n", MAPF_ERROR_FORMAT, "height and width look swapped"},
    {TINY_HEADER "....\n@.#@\n", MAPF_ERROR_FORMAT, "m:6: the cell '#' at x=2 is neither"},
    {TINY_MAP "....\n", MAPF_ERROR_FORMAT, "m:7: there are more rows than the height of 2"},
};

static mapf_status parse(const char *bytes, size_t size, mapf_graph **graph)
{
    return mapf_graph_parse_map(bytes, size, "m", &io.memory.host, graph, &io.error);
}

static void assert_is_tiny_and_free(mapf_graph *graph)
{
    ck_assert_uint_eq(mapf_graph_width(graph), 4);
    ck_assert_uint_eq(mapf_graph_height(graph), 2);
    for (uint32_t cell = 0; cell < 8; cell++) {
        ck_assert_uint_eq(mapf_graph_vertex_at(graph, cell % 4, cell / 4),
                          mapf_graph_vertex_at(io.graph, cell % 4, cell / 4));
    }
    mapf_graph_free(graph);
}

START_TEST(every_spelling_gives_the_same_grid)
{
    for (int way = 0; way < WAYS_TO_SAVE; way++) {
        saved_text saved = save_text(spellings[_i], way);
        mapf_graph *graph = NULL;
        ASSERT_OK(parse(saved.bytes, saved.size, &graph));
        assert_is_tiny_and_free(graph);
    }
}
END_TEST

START_TEST(a_fault_is_named_with_its_line)
{
    mapf_graph *graph = io.graph;
    ASSERT_FAILS(parse(faults[_i].text, strlen(faults[_i].text), &graph), faults[_i].status,
                 io.error, faults[_i].message);
    ck_assert_ptr_null(graph);
}
END_TEST

START_TEST(a_header_that_lies_allocates_little)
{
    static const char text[] = "height 8000\nwidth 8000\nmap\n....\n";
    mapf_graph *graph = NULL;
    ASSERT_FAILS(parse(text, strlen(text), &graph), MAPF_ERROR_FORMAT, io.error, "m:4:");
    ck_assert_uint_lt(io.memory.peak_bytes, 4096);
}
END_TEST

static mapf_status read_file(const char *relative, mapf_graph **graph)
{
    return mapf_graph_read_map(source_path(relative).text, &io.memory.host, graph, &io.error);
}

START_TEST(a_file_is_read_or_the_reason_given)
{
    mapf_graph *graph = NULL;
    ASSERT_OK(read_file("tests/fuzz/corpus/map/tiny.map", &graph));
    assert_is_tiny_and_free(graph);
    ASSERT_FAILS(read_file("absent.map", &graph), MAPF_ERROR_FILE, io.error,
                 "absent.map: no such file");
    ASSERT_FAILS(read_file("tests", &graph), MAPF_ERROR_FILE, io.error, "tests: is a folder");
    ASSERT_FAILS(read_file("COPYING", NULL), MAPF_ERROR_ARGUMENT, io.error, "graph is NULL");
    ASSERT_FAILS(mapf_graph_read_map(NULL, NULL, &graph, &io.error), MAPF_ERROR_ARGUMENT, io.error,
                 "path is NULL");
}
END_TEST

static mapf_status read_utf16_file(void)
{
    mapf_graph *graph = NULL;
    mapf_status status = read_file("tests/fuzz/corpus/map/utf16.map", &graph);
    mapf_graph_free(graph);
    return status;
}

START_TEST(refused_memory_is_an_error)
{
    assert_survives_each_refusal(read_utf16_file);
}
END_TEST

void add_tests(TCase *tests)
{
    use_io_fixture(tests);
    tcase_add_loop_test(tests, every_spelling_gives_the_same_grid, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_fault_is_named_with_its_line, 0, COUNT_OF(faults));
    tcase_add_test(tests, a_header_that_lies_allocates_little);
    tcase_add_test(tests, a_file_is_read_or_the_reason_given);
    tcase_add_test(tests, refused_memory_is_an_error);
}
