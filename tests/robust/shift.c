#include "robust/shift.h"

#include <math.h>
#include <string.h>

static const char map[] = "type octile\nheight 4\nwidth 6\nmap\n......\n.@@.@.\n......\n......\n";
static const char scenario[] = "version 1\n"
                               "0 yard.map 6 4 0 0 5 0 5\n"
                               "0 yard.map 6 4 5 0 0 0 5\n"
                               "0 yard.map 6 4 0 2 5 3 6\n"
                               "0 yard.map 6 4 5 2 1 0 6\n";

typedef struct shift {
    mapf_graph *graph;
    mapf_instance *instance;
    mapf_config *config;
    mapf_cache *cache;
    mapf_result *result;
    mapf_executor *executor;
    mapf_plan *remaining;
    mapf_error *error;
} shift;

typedef struct text {
    char bytes[4096];
    size_t size;
} text;

static bool read_problem(shift *now, const mapf_allocator *allocator)
{
    return !mapf_graph_parse_map(map, strlen(map), NULL, allocator, &now->graph, now->error) &&
           !mapf_instance_create(now->graph, &now->instance, now->error) &&
           !mapf_instance_set_rules(now->instance, MAPF_RULE_NO_FOLLOWING, now->error) &&
           !mapf_instance_parse_scenario(now->instance, scenario, strlen(scenario), NULL,
                                         MAPF_ALL_AGENTS, now->error);
}

static bool configure(shift *now, const mapf_allocator *allocator, mapf_algorithm algorithm,
                      unsigned threads)
{
    return !mapf_config_create(allocator, &now->config, now->error) &&
           !mapf_config_set(now->config, MAPF_OPTION_TIME_LIMIT, INFINITY, now->error) &&
           !mapf_config_set(now->config, MAPF_OPTION_ALGORITHM, algorithm, now->error) &&
           !mapf_config_set(now->config, MAPF_OPTION_THREADS, threads, now->error) &&
           !mapf_cache_create(now->graph, SIZE_MAX, &now->cache, now->error) &&
           !mapf_config_set_cache(now->config, now->cache, now->error);
}

static bool find_plan(shift *now)
{
    mapf_result_free(now->result);
    if (mapf_solve(now->instance, now->config, &now->result, now->error)) {
        return false;
    }
    if (!mapf_result_plan(now->result)) {
        ck_assert_int_eq(mapf_result_limit(now->result), MAPF_LIMIT_MEMORY);
        *now->error = (mapf_error){MAPF_ERROR_NO_MEMORY, "the solve ran out of memory"};
        return false;
    }
    return true;
}

/* Makes each move that may be made now, and returns whether there was any. */
static bool advance(shift *now)
{
    bool moved = false;
    for (size_t agent = 0; agent < mapf_instance_agent_count(now->instance); agent++) {
        if (mapf_executor_next_vertex(now->executor, agent) != MAPF_NO_VERTEX) {
            ASSERT_OK(mapf_executor_release(now->executor, agent, NULL));
            ASSERT_OK(mapf_executor_report_done(now->executor, agent, NULL));
            moved = true;
        }
    }
    return moved;
}

static bool set_off(shift *now)
{
    const mapf_plan *plan = mapf_result_plan(now->result);
    if (mapf_executor_create(now->instance, plan, &now->executor, now->error)) {
        return false;
    }
    ck_assert(advance(now));
    return true;
}

/* Agent 0 gets a new goal, and an aisle closes. */
static bool replan(shift *now)
{
    for (size_t agent = 0; agent < mapf_instance_agent_count(now->instance); agent++) {
        mapf_vertex start = mapf_executor_committed_vertex(now->executor, agent);
        mapf_vertex goal = agent == 0 ? mapf_graph_vertex_at(now->graph, 2, 3)
                                      : mapf_instance_goal(now->instance, agent);
        ASSERT_OK(mapf_instance_set_agent(now->instance, agent, start, goal, NULL));
    }
    mapf_vertex aisle = mapf_graph_vertex_at(now->graph, 3, 1);
    return !mapf_instance_close_vertex(now->instance, aisle, 2, MAPF_FOREVER, now->error) &&
           !mapf_executor_remaining_plan(now->executor, &now->remaining, now->error) &&
           !mapf_instance_set_warm_start(now->instance, now->remaining, 0, now->error) &&
           find_plan(now) &&
           !mapf_executor_switch_plan(now->executor, now->instance, mapf_result_plan(now->result),
                                      now->error);
}

static void drive_home(shift *now)
{
    while (advance(now)) {
    }
    for (size_t agent = 0; agent < mapf_instance_agent_count(now->instance); agent++) {
        ck_assert_uint_eq(mapf_executor_committed_vertex(now->executor, agent),
                          mapf_instance_goal(now->instance, agent));
    }
}

static int append(void *user, const char *bytes, size_t size)
{
    text *file = user;
    if (size > sizeof file->bytes - file->size) {
        return 1;
    }
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
    return 0;
}

static bool write_and_read_back(shift *now, mapf_plan_format format)
{
    const mapf_plan *plan = mapf_result_plan(now->result);
    text file = {.size = 0};
    mapf_plan *copy = NULL;
    bool worked = !mapf_plan_write(plan, format, NULL, append, &file, now->error) &&
                  !mapf_plan_parse(now->instance, file.bytes, file.size, NULL, &copy, now->error) &&
                  !mapf_instance_validate_plan(now->instance, copy, now->error);
    ck_assert(!worked || mapf_plan_cost(copy) == mapf_plan_cost(plan));
    mapf_plan_free(copy);
    return worked;
}

mapf_status work_shift(const mapf_allocator *allocator, mapf_algorithm algorithm, unsigned threads,
                       mapf_error *error)
{
    shift now = {.error = error};
    bool worked = read_problem(&now, allocator) && configure(&now, allocator, algorithm, threads) &&
                  find_plan(&now) && set_off(&now) && replan(&now) &&
                  write_and_read_back(&now, MAPF_PLAN_EECBS) &&
                  write_and_read_back(&now, MAPF_PLAN_LACAM) &&
                  write_and_read_back(&now, MAPF_PLAN_TRACKER);
    if (worked) {
        drive_home(&now);
    }
    mapf_graph_free(now.graph);
    mapf_instance_free(now.instance);
    mapf_config_free(now.config);
    mapf_cache_free(now.cache);
    mapf_result_free(now.result);
    mapf_executor_free(now.executor);
    mapf_plan_free(now.remaining);
    return worked ? MAPF_OK : error->status;
}
