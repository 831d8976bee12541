/*
 * A host that was written for 1.0.0. It is built against that release's headers and against
 * today's, and both must run on today's shared library. It uses every struct that crosses the API.
 */
#include <mapf/mapf.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define CHECK(call) EXPECT((call) == MAPF_OK)

enum { AGENTS = 6, OPTIMUM = 144, LAST_OPTION = 16, LAST_STAT = 32 };

/* The headers of 1.0.0 leave the names of <math.h> to the host. */
enum { y1, NAN };

static mapf_error error;

static struct {
    size_t bytes_held;
    int64_t cost;
    int queries;
    int roots;
    int plans;
} seen;

typedef struct text {
    char bytes[4096];
    size_t size;
} text;

static void expect(int holds, const char *condition, int line)
{
    if (!holds) {
        (void)fprintf(stderr, "line %d: %s\nlast error: %s\n", line, condition, error.message);
        exit(EXIT_FAILURE);
    }
}

static void *allocate(void *user, size_t bytes)
{
    *(size_t *)user += bytes;
    return malloc(bytes);
}

static void release(void *user, void *block, size_t bytes)
{
    *(size_t *)user -= bytes;
    free(block);
}

static double distribute(void *user, const mapf_flex_query *query)
{
    const mapf_flex_policy *builtin = mapf_flex_builtin(MAPF_FLEX_MFD);
    EXPECT(user == &seen && query->size >= sizeof *query && query->agent < 2 && query->w == 1.5);
    seen.queries++;
    return builtin->distribute(builtin->user, query);
}

static void on_progress(void *user, const mapf_progress *progress)
{
    EXPECT(user == &seen && progress->size >= sizeof *progress);
    seen.cost = progress->cost;
}

static void on_plan(void *user, const mapf_plan *plan, const mapf_progress *progress)
{
    EXPECT(user == &seen && mapf_plan_cost(plan) == progress->cost);
    seen.plans++;
}

static void on_trace(void *user, const mapf_trace_event *event)
{
    EXPECT(user == &seen && event->size >= sizeof *event);
    seen.roots += event->kind == MAPF_TRACE_GENERATED && event->parent == -1;
}

static int append(void *user, const char *bytes, size_t size)
{
    text *out = user;
    EXPECT(size < sizeof out->bytes - out->size);
    memcpy(out->bytes + out->size, bytes, size);
    out->size += size;
    return 0;
}

static mapf_config *make_config(const mapf_allocator *allocator)
{
    const mapf_flex_policy policy = {sizeof policy, &seen, distribute};
    mapf_config *config = NULL;
    CHECK(mapf_config_create(allocator, &config, &error));
    for (int option = 0; option <= LAST_OPTION; option++) {
        const mapf_option_info *info = mapf_option_describe((mapf_option)option);
        EXPECT(info->size >= sizeof *info &&
               info->default_value == mapf_config_get(config, (mapf_option)option));
    }
    CHECK(mapf_config_set(config, MAPF_OPTION_W, 1.5, &error));
    CHECK(mapf_config_set(config, MAPF_OPTION_ALGORITHM, MAPF_ALGORITHM_EECBS, &error));
    CHECK(mapf_config_set_flex_policy(config, &policy, &error));
    CHECK(mapf_config_set_progress_callback(config, on_progress, &seen, &error));
    CHECK(mapf_config_set_plan_callback(config, on_plan, &seen, &error));
    CHECK(mapf_config_set_trace_callback(config, on_trace, &seen, &error));
    return config;
}

/* Two robots swap the ends of a corridor that has a bay. */
static mapf_instance *make_swap(const mapf_allocator *allocator)
{
    const mapf_point points[] = {{0, 0}, {1, 0}, {2, 0}, {1, 1.5}};
    const mapf_edge edges[] = {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {1, 3}, {3, 1}};
    mapf_graph *graph = NULL;
    mapf_instance *instance = NULL;
    CHECK(mapf_graph_create(4, points, edges, 6, allocator, &graph, &error));
    EXPECT(mapf_graph_position(graph, 3).y == 1.5);
    CHECK(mapf_instance_create(graph, &instance, &error));
    mapf_graph_free(graph);
    CHECK(mapf_instance_add_agent(instance, 0, 2, &error));
    CHECK(mapf_instance_add_agent(instance, 2, 0, &error));
    EXPECT(mapf_instance_add_agent(instance, 4, 0, &error) == MAPF_ERROR_ARGUMENT);
    EXPECT(error.status == MAPF_ERROR_ARGUMENT && error.message[0]);
    return instance;
}

static void execute(const mapf_instance *instance, const mapf_plan *plan)
{
    mapf_executor *executor = NULL;
    CHECK(mapf_executor_create(instance, plan, &executor, &error));
    for (size_t turn = 0; turn < 2 * (size_t)mapf_plan_cost(plan); turn++) {
        if (mapf_executor_next_vertex(executor, turn % 2) != MAPF_NO_VERTEX) {
            CHECK(mapf_executor_release(executor, turn % 2, &error));
            CHECK(mapf_executor_report_done(executor, turn % 2, &error));
        }
    }
    EXPECT(mapf_executor_committed_vertex(executor, 0) == 2);
    EXPECT(mapf_executor_committed_vertex(executor, 1) == 0);
    mapf_executor_free(executor);
}

static void solve_and_execute(const mapf_allocator *allocator)
{
    mapf_instance *instance = make_swap(allocator);
    mapf_config *config = make_config(allocator);
    mapf_result *result = NULL;
    CHECK(mapf_solve(instance, config, &result, &error));
    const mapf_plan *plan = mapf_result_plan(result);
    EXPECT(mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED);
    EXPECT(mapf_result_lower_bound(result) <= 7 && seen.cost == mapf_plan_cost(plan));
    EXPECT(seen.queries > 0 && seen.roots > 0 && seen.plans > 0);
    EXPECT(mapf_result_stat(result, MAPF_STAT_SUM_OF_DISTANCES) == 4);
    EXPECT(strcmp(mapf_stat_name((mapf_stat)LAST_STAT), "peak_bytes") == 0);
    execute(instance, plan);
    mapf_result_free(result);
    mapf_config_free(config);
    mapf_instance_free(instance);
}

/* Reads a stored plan and writes it again, which must give the same bytes. */
static void rewrite(const mapf_instance *instance, const char *path, mapf_plan_format format)
{
    struct {
        mapf_plan_notes notes;
        char beyond[64]; /* The library must not take this for a member that came later. */
    } memory;
    memset(&memory, 0xA5, sizeof memory);
    memory.notes = (mapf_plan_notes){.size = sizeof memory.notes,
                                     .map_path = "hall.map",
                                     .scenario_path = "hall-random-1.scen",
                                     .lower_bound = OPTIMUM};
    mapf_plan *plan = NULL;
    text written = {{0}, 0};
    CHECK(mapf_plan_read(instance, path, &plan, &error));
    CHECK(mapf_instance_validate_plan(instance, plan, &error));
    CHECK(mapf_plan_write(plan, format, &memory.notes, append, &written, &error));
    mapf_plan_free(plan);

    char stored[sizeof written.bytes];
    FILE *file = fopen(path, "rb");
    EXPECT(file && fread(stored, 1, sizeof stored, file) == written.size);
    EXPECT(fclose(file) == 0 && memcmp(stored, written.bytes, written.size) == 0);
}

static void rewrite_stored_plans(const mapf_allocator *allocator)
{
    mapf_graph *graph = NULL;
    mapf_instance *instance = NULL;
    CHECK(mapf_graph_read_map("hall.map", allocator, &graph, &error));
    CHECK(mapf_instance_create(graph, &instance, &error));
    CHECK(mapf_instance_read_scenario(instance, "hall-random-1.scen", MAPF_ALL_AGENTS, &error));
    EXPECT(mapf_instance_agent_count(instance) == AGENTS);
    rewrite(instance, "hall-eecbs.txt", MAPF_PLAN_EECBS);
    rewrite(instance, "hall-lacam.txt", MAPF_PLAN_LACAM);
    rewrite(instance, "hall-tracker.csv", MAPF_PLAN_TRACKER);
    mapf_instance_free(instance);
    mapf_graph_free(graph);
}

int main(void)
{
    const mapf_allocator allocator = {sizeof allocator, &seen.bytes_held, allocate, release};
    printf("The headers are of %d.%d.%d, and the library is %s\n", MAPF_VERSION_MAJOR,
           MAPF_VERSION_MINOR, MAPF_VERSION_PATCH, mapf_version());
    solve_and_execute(&allocator);
    rewrite_stored_plans(&allocator);
    EXPECT(seen.bytes_held == 0);
    return EXIT_SUCCESS;
}
