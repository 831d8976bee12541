#include "io_support.h"

#include <string.h>

#define AGENT_0 "Agent 0: (0,0)->(0,1)->(0,2)->(0,3)->\n"
#define EECBS AGENT_0 "Agent 1: (1,1)->(1,1)->(0,1)->(0,0)->\n"
#define TRIPLES "Agent 0:(0,0,0)->(0,1,1)->(0,2,2)->(0,3,3)->\n"
#define STEPS "0:(0,0),(1,1),\n1:(1,0),(1,1),\n2:(2,0),(1,0),\n3:(3,0),(0,0),\n"
#define LACAM                                                                                      \
    "agents=2\nmap_file=tiny.map\nsolver=libmapf\nsolved=1\nsoc=6\nsoc_lb=5\nmakespan=3\n"         \
    "sum_of_loss=6\ncomp_time=250\nseed=7\nstarts=(0,0),(1,1),\ngoals=(3,0),(0,0),\n"              \
    "solution=\n" STEPS
#define COLUMNS "map_name,scen_type,type_id,agents,lower_cost,solution_cost,solution_plan\n"
#define TRACKER COLUMNS "tiny,even,12,2,5,6,\"rrr\nwdl\"\n"

static const char *const written[] = {
    [MAPF_PLAN_EECBS] = EECBS, [MAPF_PLAN_LACAM] = LACAM, [MAPF_PLAN_TRACKER] = TRACKER};

static const char *const spellings[] = {
    (EECBS),
    "agent 0:(0, 0) -> (0,1)->(0,2)->(0,3)->(0,3)\n\nAGENT 1:(1,1)->(1,1)->(0,1)->(0,0)->\n",
    TRIPLES "Agent 1:(1,1,0)->(1,1,1)->(0,1,2)->(0,0,3)->\n",
    "Agent 0:(0,0,0)->(1,0,1)->(2,0,2)->(3,0,3)\nAgent 1:(1,1,0)->(1,1,1)->(1,0,2)->(0,0,3)\n",
    (LACAM),
    "0:(0,0,X_PLUS),(1,1,Y_MINUS),\n1:(1,0),(1,1)\n2: (2, 0), (1, 0),\n3:(3,0),(0,0),\n",
    "checkpoints=1,2,\nsolution=\n" STEPS "4:(3,0),(0,0),\n",
    (TRACKER),
    COLUMNS "tiny,even,1,2,5.5,,\"3r\n1wul\"\n",
    COLUMNS "tiny,even,1,2,5,8,\"3r2w\nwdl\"\n",
    COLUMNS "tiny,even,1,1,3,3,3r\nt,even,2,2,2,2,\"l\nr\"\ntiny,even,1,2,5,6,\"3r\nwdl\"\n",
    "\"agents\",\"lower_cost\",\"solution_cost\",\"path\"\n\"2\",\"5\",\"6\",\"rrr\nwdl\"\n",
    "Map Name\tSolution Cost\tSolution Plan\n\t6\t\"rrr\nwdl\"\n",
    "sep=;\nSolution_Plan;Solution_Cost\n\"rrr\nwdl\";6,0\n;\n",
};

static const fault faults[] = {
    {"", MAPF_ERROR_FORMAT, "p: is empty"},
    {TINY_MAP, MAPF_ERROR_FORMAT, "p:1: 'type octile' is not the start of any known plan format"},
    {AGENT_0 AGENT_0, MAPF_ERROR_FORMAT, "p:2: expected 'Agent 1:'"},
    {AGENT_0 "Agent 1:\n", MAPF_ERROR_FORMAT, "p:2: expected '(row,column)->' for step 0"},
    {AGENT_0 "Agent 1: (1,1)->(1", MAPF_ERROR_FORMAT, "for step 1, but found '(1'"},
    {AGENT_0 "Agent 1: (1,1)->(1,2)->", MAPF_ERROR_INVALID_PLAN,
     "p:2: agent 1 is at x=2 y=1 at step 1, which is an obstacle"},
    {TRIPLES "Agent 1:(1,1,0)->(0,1,2)->", MAPF_ERROR_FORMAT,
     "p:2: expected '(row,column,step)->' for step 1"},
    {TRIPLES "Agent 1:(1,1)->", MAPF_ERROR_FORMAT, "p:2: expected '(row,column,step)->'"},
    {AGENT_0 "Agent 1:(1,1,0)->", MAPF_ERROR_FORMAT, "p:2: expected '(row,column)->'"},
    {"0:(0,0),(1,-1),\n", MAPF_ERROR_INVALID_PLAN, "x=1 y=-1 at step 0, which is off the map"},
    {"solved=0\nsolution=\n", MAPF_ERROR_FORMAT, "p:2: the file ends with no solution"},
    {"soc=5\n" STEPS, MAPF_ERROR_INVALID_PLAN, "p:1: the stated cost is 5, but the paths cost 6"},
    {"soc=six\n" STEPS, MAPF_ERROR_FORMAT, "p:1: the soc 'six' is not"},
    {STEPS "5:(3,0),(0,0),\n", MAPF_ERROR_FORMAT, "p:5: expected step 4"},
    {STEPS "4:(3,0),\n", MAPF_ERROR_FORMAT, "p:5: the step has 1 agents, but the first has 2"},
    {STEPS "4:(3,0),(0,", MAPF_ERROR_FORMAT, "p:5: expected '(x,y),' for agent 1"},
    {STEPS "(3,0),(0,0),\n", MAPF_ERROR_FORMAT, "p:5: expected 'key=value' or '4:(x,y),'"},
    {"agents,solution_cost\n2,6\n", MAPF_ERROR_FORMAT, "p:1: there is no column 'solution_plan'"},
    {COLUMNS, MAPF_ERROR_FORMAT, "p:1: no record follows the header"},
    {COLUMNS "tiny,even,1,2,5,6,\n", MAPF_ERROR_INVALID_PLAN, "the last has 0"},
    {"path\n\"rrr\nwd", MAPF_ERROR_FORMAT, "p:2: the file ends within the quoted cell"},
    {"path\n\"rrr\nwxl\"\n", MAPF_ERROR_FORMAT, "p:3: expected the letters l, r, u, d and w for"},
    {"path\n\"rrr\nwdl\n\"\n", MAPF_ERROR_INVALID_PLAN, "p:2: no record has 2 paths"},
    {"path\n\"rrr\nwld\"\n", MAPF_ERROR_INVALID_PLAN, "p:3: agent 1 is at x=0 y=1 at step 2"},
    {"path\n\"rrr\n99999999999999999999w\"\n", MAPF_ERROR_TOO_LARGE, "p:3: the plan has more"},
    {"solution_cost,path\n7,\"rrr\nwdl\"\n", MAPF_ERROR_INVALID_PLAN, "p:2: the stated cost is 7"},
};

static const mapf_plan_notes notes = {
    sizeof notes, "maps/tiny.map", "C:\\scens\\tiny-even-12.scen", 5, 0.25, 7, 0, NULL,
};

static void add_agents(void)
{
    ASSERT_OK(mapf_instance_add_agent_at(io.instance, 0, 0, 3, 0, NULL));
    ASSERT_OK(mapf_instance_add_agent_at(io.instance, 1, 1, 0, 0, NULL));
}

static int append(void *user, const char *bytes, size_t size)
{
    saved_text *saved = user;
    if (size >= sizeof saved->bytes - saved->size) {
        return 1;
    }
    memcpy(saved->bytes + saved->size, bytes, size);
    saved->size += size;
    return 0;
}

static saved_text write_moves(const char *moves, mapf_plan_format format,
                              const mapf_plan_notes *with)
{
    saved_text saved = {.size = 0};
    mapf_plan *plan = plan_from_moves(io.instance, moves);
    ASSERT_OK(mapf_plan_write(plan, format, with, append, &saved, NULL));
    mapf_plan_free(plan);
    return saved;
}

/* Reads a text, and returns the plan in EECBS's format. */
static saved_text read_back(saved_text saved)
{
    saved_text paths = {.size = 0};
    mapf_plan *plan = NULL;
    mapf_status status =
        mapf_plan_parse(io.instance, saved.bytes, saved.size, NULL, &plan, &io.error);
    ck_assert_msg(status == MAPF_OK, "%s", io.error.message);
    ASSERT_OK(mapf_plan_write(plan, MAPF_PLAN_EECBS, NULL, append, &paths, NULL));
    mapf_plan_free(plan);
    return paths;
}

static void assert_text(saved_text saved, const char *expected)
{
    ck_assert_str_eq(saved.bytes, expected);
}

static void assert_contains(saved_text saved, const char *expected)
{
    ck_assert_msg(strstr(saved.bytes, expected), "'%s' lacks '%s'", saved.bytes, expected);
}

START_TEST(each_format_is_written_to_the_letter)
{
    assert_text(write_moves("rrr wul", (mapf_plan_format)_i, &notes), written[_i]);
}
END_TEST

START_TEST(every_spelling_gives_the_same_paths)
{
    for (int way = 0; way < WAYS_TO_SAVE; way++) {
        assert_text(read_back(save_text(spellings[_i], way)), EECBS);
    }
}
END_TEST

START_TEST(a_fault_is_named_with_its_line)
{
    const fault *bad = &faults[_i];
    mapf_plan *plan = NULL;
    ASSERT_FAILS(mapf_plan_parse(io.instance, bad->text, strlen(bad->text), "p", &plan, &io.error),
                 bad->status, io.error, bad->message);
    ck_assert_ptr_null(plan);
}
END_TEST

START_TEST(a_last_agent_on_its_goal_survives_each_format)
{
    ASSERT_OK(mapf_instance_set_agent(io.instance, 1, 4, 4, NULL));
    assert_text(read_back(write_moves("rrr w", (mapf_plan_format)_i, NULL)),
                AGENT_0 "Agent 1: (1,1)->\n");
}
END_TEST

START_TEST(a_plan_of_no_agents_survives_each_format)
{
    mapf_instance_free(io.instance);
    ASSERT_OK(mapf_instance_create(io.graph, &io.instance, NULL));
    assert_text(read_back(write_moves("", (mapf_plan_format)_i, NULL)), "");
}
END_TEST

START_TEST(tracker_records_follow_the_server)
{
    mapf_plan_notes flipped = notes;
    flipped.flip_up_down = 1;
    assert_contains(write_moves("rrr wul", MAPF_PLAN_TRACKER, &flipped), "\nwul\"");
    assert_text(write_moves("rrr w", MAPF_PLAN_TRACKER, NULL), COLUMNS ",,,2,0,,\"rrr\n\"\n");
}
END_TEST

START_TEST(a_tracker_record_may_leave_out_its_bound_or_its_plan)
{
    mapf_plan_notes no_bound = notes;
    no_bound.lower_bound = -1;
    assert_contains(write_moves("rrr wul", MAPF_PLAN_TRACKER, &no_bound), ",2,,6,\"rrr\n");
    assert_text(write_moves("rrr wul", MAPF_PLAN_TRACKER_BOUND, &notes),
                COLUMNS "tiny,even,12,2,5,,\n");
}
END_TEST

START_TEST(a_map_name_stays_plain_text)
{
    mapf_plan_notes odd = {.size = sizeof odd, .map_path = "=F(\"a\",\n1):(.map"};
    assert_contains(write_moves("rrr wul", MAPF_PLAN_TRACKER, &odd), "\n\"'=F(\"\"a\"\",\n1):(\",");
    assert_contains(write_moves("rrr wul", MAPF_PLAN_LACAM, &odd), "==F(\"a\",_1)_(.map\n");
    assert_text(read_back(write_moves("rrr wul", MAPF_PLAN_TRACKER, &odd)), EECBS);
}
END_TEST

START_TEST(a_wait_on_the_goal_is_no_loss)
{
    saved_text saved = write_moves("rrrwlr wul", MAPF_PLAN_LACAM, NULL);
    assert_contains(saved, "\nsoc=9\n");
    assert_contains(saved, "\nsum_of_loss=8\n");
}
END_TEST

START_TEST(writing_reports_what_stops_it)
{
    saved_text full = {.size = sizeof full.bytes};
    mapf_plan *plan = plan_from_moves(io.instance, "rrr wul");
    ASSERT_FAILS(mapf_plan_write(plan, MAPF_PLAN_EECBS, NULL, append, &full, &io.error),
                 MAPF_ERROR_FILE, io.error, "could not be written");
    ASSERT_FAILS(mapf_plan_write(plan, (mapf_plan_format)99, NULL, append, &full, &io.error),
                 MAPF_ERROR_ARGUMENT, io.error, "no plan format 99");
    ASSERT_FAILS(mapf_plan_write(plan, MAPF_PLAN_EECBS, NULL, NULL, NULL, &io.error),
                 MAPF_ERROR_ARGUMENT, io.error, "write is NULL");
    mapf_plan_free(plan);
}
END_TEST

static mapf_status read_each_format(void)
{
    mapf_status status = MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < COUNT_OF(spellings); i++) {
        mapf_plan *plan = NULL;
        status =
            mapf_plan_parse(io.instance, spellings[i], strlen(spellings[i]), "p", &plan, &io.error);
        mapf_plan_free(plan);
    }
    return status;
}

START_TEST(refused_memory_is_an_error)
{
    assert_survives_each_refusal(read_each_format);
}
END_TEST

START_TEST(a_timeline_gives_headings_unless_the_notes_end_before_it)
{
    mapf_plan *plan = plan_from_moves(io.instance, "rrr wul");
    mapf_timeline *timeline = NULL;
    ASSERT_OK(mapf_timeline_create(io.instance, plan, &timeline, NULL));
    mapf_plan_notes with = notes;
    with.timeline = timeline;
    ck_assert_ptr_nonnull(strstr(write_moves("rrr wul", MAPF_PLAN_LACAM, &with).bytes,
                                 "2:(2,0,X_PLUS),(1,0,Y_MINUS),\n3:(3,0,X_PLUS),(0,0,X_MINUS),\n"));
    with.size = offsetof(mapf_plan_notes, timeline);
    assert_text(write_moves("rrr wul", MAPF_PLAN_LACAM, &with), LACAM);
    mapf_timeline_free(timeline);
    mapf_plan_free(plan);
}
END_TEST

void add_tests(TCase *tests)
{
    use_io_fixture(tests);
    tcase_add_checked_fixture(tests, add_agents, NULL);
    tcase_add_loop_test(tests, each_format_is_written_to_the_letter, 0, COUNT_OF(written));
    tcase_add_loop_test(tests, every_spelling_gives_the_same_paths, 0, COUNT_OF(spellings));
    tcase_add_loop_test(tests, a_fault_is_named_with_its_line, 0, COUNT_OF(faults));
    tcase_add_loop_test(tests, a_last_agent_on_its_goal_survives_each_format, 0, COUNT_OF(written));
    tcase_add_loop_test(tests, a_plan_of_no_agents_survives_each_format, 0, COUNT_OF(written));
    tcase_add_test(tests, tracker_records_follow_the_server);
    tcase_add_test(tests, a_tracker_record_may_leave_out_its_bound_or_its_plan);
    tcase_add_test(tests, a_timeline_gives_headings_unless_the_notes_end_before_it);
    tcase_add_test(tests, a_map_name_stays_plain_text);
    tcase_add_test(tests, a_wait_on_the_goal_is_no_loss);
    tcase_add_test(tests, writing_reports_what_stops_it);
    tcase_add_test(tests, refused_memory_is_an_error);
}
