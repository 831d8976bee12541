/* The oracle and the solver against optima for real robots that another search has found. */
#include "oracle/trial.h"

#include <jansson.h>
#include <stdio.h>

enum { PROBLEMS = 100 };

static int whole(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}

static bool is_on(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}

/* The index of the item of that name in one of the problem's lists. */
static int index_of(const json_t *file, const char *list, const json_t *name)
{
    const json_t *items = json_object_get(file, list);
    for (size_t i = 0; i < json_array_size(items); i++) {
        if (json_equal(json_object_get(json_array_get(items, i), "name"), name)) {
            return (int)i;
        }
    }
    ck_abort_msg("no such name among the %s", list);
    return 0;
}

static int vertex_in(const json_t *file, const json_t *object, const char *key)
{
    return index_of(file, "vertices", json_object_get(object, key));
}

static vertex_set vertices_in(const json_t *file, const json_t *object, const char *key)
{
    vertex_set vertices = 0;
    size_t i = 0;
    const json_t *name = NULL;
    json_array_foreach(json_object_get(object, key), i, name)
    {
        vertices |= only(index_of(file, "vertices", name));
    }
    return vertices;
}

static void add_edge(puzzle *problem, int from, int to, int steps)
{
    problem->successors[from] |= only(to);
    problem->extra_steps[from][to] = (uint8_t)(steps - 1);
}

static void read_graph(const json_t *file, puzzle *problem)
{
    size_t i = 0;
    const json_t *item = NULL;
    json_array_foreach(json_object_get(file, "vertices"), i, item)
    {
        problem->points[problem->vertex_count++] = (point){whole(item, "x"), whole(item, "y")};
    }
    json_array_foreach(json_object_get(file, "edges"), i, item)
    {
        int one = vertex_in(file, item, "from");
        int two = vertex_in(file, item, "to");
        add_edge(problem, one, two, whole(item, "steps"));
        if (is_on(item, "two_way")) {
            add_edge(problem, two, one, whole(item, "steps"));
        }
    }
    json_array_foreach(json_object_get(file, "zones"), i, item)
    {
        problem->zones[i] = vertices_in(file, item, "vertices");
    }
}

static void read_type(const json_t *file, const json_t *item, robot_type *type)
{
    type->pace = whole(item, "pace");
    type->turn_steps = whole(item, "turn_steps");
    type->reverses = is_on(item, "reverses");
    type->barred_vertices = vertices_in(file, item, "barred_vertices");
    size_t i = 0;
    const json_t *edge = NULL;
    json_array_foreach(json_object_get(item, "barred_edges"), i, edge)
    {
        type->barred_edges[index_of(file, "vertices", json_array_get(edge, 0))] |=
            only(index_of(file, "vertices", json_array_get(edge, 1)));
    }
}

static void read_agent(const json_t *file, const json_t *item, puzzle *problem)
{
    int agent = problem->agent_count++;
    trip *own = &problem->trips[agent];
    problem->starts[agent] = vertex_in(file, item, "start");
    problem->goals[agent] = vertex_in(file, item, "goal");
    own->type = 1 + index_of(file, "types", json_object_get(item, "type"));
    own->at_start = (heading){json_object_get(item, "heading") != NULL, whole(item, "heading")};
    size_t i = 0;
    const json_t *visit = NULL;
    json_array_foreach(json_object_get(item, "stops"), i, visit)
    {
        own->stops[own->stop_count++] =
            (stop){.vertex = vertex_in(file, visit, "at"), .dwell = whole(visit, "dwell")};
    }
}

static puzzle read_puzzle(const json_t *line)
{
    const json_t *file = json_object_get(line, "problem");
    puzzle problem = {.has_points = true, .no_following = is_on(line, "no_following")};
    read_graph(file, &problem);
    size_t i = 0;
    const json_t *item = NULL;
    json_array_foreach(json_object_get(file, "types"), i, item)
    {
        read_type(file, item, &problem.types[1 + i]);
    }
    json_array_foreach(json_object_get(file, "agents"), i, item)
    {
        read_agent(file, item, &problem);
    }
    return problem;
}

static int sum_alone(const puzzle *problem)
{
    int sum = 0;
    for (int agent = 0; agent < problem->agent_count; agent++) {
        puzzle alone = puzzle_alone(problem, agent);
        schedule plan;
        sum += find_optimum(&alone, true, &plan);
    }
    return sum;
}

static void settle(const subject *given, int number)
{
    dice random = {0};
    trial attempt;
    trial_begin(&attempt, given, MAPF_ALGORITHM_AUTO, &random, SETTLING_WORK);
    attempt.must_settle = true;
    mapf_result *result = NULL;
    mapf_error error;
    const char *fault = trial_run(&attempt, NULL, &result, &error);
    ck_assert_msg(!fault, "line %d: %s", number, fault);
    mapf_result_free(result);
    trial_end(&attempt);
}

static void check_line(const json_t *line, int number)
{
    subject given = {.problem = read_puzzle(line)};
    given.optimum = find_optimum(&given.problem, true, &given.best);
    int stated =
        json_is_null(json_object_get(line, "optimum")) ? UNSOLVABLE : whole(line, "optimum");
    ck_assert_msg(given.optimum == stated, "line %d: %d, not %d", number, given.optimum, stated);
    ck_assert_int_eq(sum_alone(&given.problem), whole(line, "alone"));
    if (stated >= 0) {
        ck_assert_pstr_eq(schedule_fault(&given.problem, &given.best), NULL);
    }
    settle(&given, number);
}

START_TEST(the_stated_optima_are_found)
{
    FILE *file = fopen(source_path("tests/cases/motion.jsonl").text, "r");
    ck_assert_ptr_nonnull(file);
    for (int number = 1; number <= PROBLEMS; number++) {
        json_t *line = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL);
        ck_assert_ptr_nonnull(line);
        check_line(line, number);
        json_decref(line);
    }
    (void)fclose(file);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_stated_optima_are_found);
}
