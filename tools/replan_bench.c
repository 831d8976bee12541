/*
 * Times replanning against a cold solve of the same instance, at the default w of 1.05. In each
 * round the robots take one step of the last plan, and one in a hundred gets a new goal.
 */
#include <mapf/mapf.h>

#include "command/generate/dice.h"
#include "command/heap.h"

#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { ROUNDS = 21, ROBOTS_PER_NEW_GOAL = 100, CACHE_MIB = 512 };

static const char usage[] =
    "usage: replan-bench [--agents N] [--one-way] [--roadmap] [--points] MAP SCENARIO\n"
    "  --agents N  the first N agents of the scenario (default 1000)\n"
    "  --one-way   robots may drive along a wall only with the wall on their right\n"
    "  --roadmap   hand the library the same edges as a general graph\n"
    "  --points    the same as --roadmap, but with the position of each vertex";

typedef struct settings {
    size_t agents;
    bool one_way;
    bool roadmap;
    bool points;
    const char *map;
    const char *scenario;
} settings;

/* The rounds of one way of solving. */
typedef struct series {
    double total_ms[ROUNDS];
    double tables_ms[ROUNDS];
    int solved;
} series;

static mapf_error error;

static _Noreturn void fail(const char *message)
{
    (void)fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

static void check(mapf_status status)
{
    if (status != MAPF_OK) {
        fail(error.message);
    }
}

static settings read_settings(int argc, char **argv)
{
    static const struct option flags[] = {{"agents", required_argument, NULL, 'k'},
                                          {"one-way", no_argument, NULL, 'o'},
                                          {"roadmap", no_argument, NULL, 'r'},
                                          {"points", no_argument, NULL, 'p'},
                                          {0}};
    settings wanted = {.agents = 1000};
    for (int flag; (flag = getopt_long(argc, argv, "", flags, NULL)) != -1;) {
        char *end = NULL;
        wanted.agents = flag == 'k' ? strtoul(optarg, &end, 10) : wanted.agents;
        wanted.one_way |= flag == 'o';
        wanted.roadmap |= flag == 'r' || flag == 'p';
        wanted.points |= flag == 'p';
        if (flag == '?' || (end && *end) || wanted.agents == 0) {
            fail(usage);
        }
    }
    if (argc - optind != 2) {
        fail(usage);
    }
    wanted.map = argv[optind];
    wanted.scenario = argv[optind + 1];
    return wanted;
}

/* Whether both ends of a move have an obstacle beside them: `side` is 1 for right, -1 for left. */
static bool runs_along_wall(const mapf_graph *grid, mapf_edge move, int side)
{
    mapf_point from = mapf_graph_position(grid, move.from);
    mapf_point to = mapf_graph_position(grid, move.to);
    int across = side * (int)(from.y - to.y);
    int down = side * (int)(to.x - from.x);
    return mapf_graph_vertex_at(grid, (uint32_t)((int)from.x + across),
                                (uint32_t)((int)from.y + down)) == MAPF_NO_VERTEX &&
           mapf_graph_vertex_at(grid, (uint32_t)((int)to.x + across),
                                (uint32_t)((int)to.y + down)) == MAPF_NO_VERTEX;
}

/* Replaces a grid: by itself less its wrong-way moves, or by a general graph of all its moves. */
static void rebuild(mapf_graph **grid, bool as_roadmap, bool with_points)
{
    size_t vertex_count = mapf_graph_vertex_count(*grid);
    mapf_edge *edges = malloc(4 * vertex_count * sizeof *edges);
    mapf_point *points = malloc(vertex_count * sizeof *points);
    if (!edges || !points) {
        fail("out of memory");
    }
    size_t count = 0;
    for (mapf_vertex from = 0; from < vertex_count; from++) {
        points[from] = mapf_graph_position(*grid, from);
        size_t degree;
        const mapf_vertex *next = mapf_graph_successors(*grid, from, &degree);
        for (size_t i = 0; i < degree; i++) {
            mapf_edge move = {from, next[i]};
            if (as_roadmap ||
                (runs_along_wall(*grid, move, -1) && !runs_along_wall(*grid, move, 1))) {
                edges[count++] = move;
            }
        }
    }
    mapf_graph *old = *grid;
    check(as_roadmap ? mapf_graph_create(vertex_count, with_points ? points : NULL, edges, count,
                                         NULL, grid, &error)
                     : mapf_graph_create_without_edges(old, edges, count, grid, &error));
    mapf_graph_free(old);
    free(points);
    free(edges);
}

static mapf_instance *load(const settings *wanted)
{
    mapf_graph *graph;
    mapf_instance *on_grid;
    check(mapf_graph_read_map(wanted->map, NULL, &graph, &error));
    check(mapf_instance_create(graph, &on_grid, &error));
    check(mapf_instance_read_scenario(on_grid, wanted->scenario, wanted->agents, &error));
    if (wanted->one_way) {
        rebuild(&graph, false, false);
    }
    if (wanted->roadmap) {
        rebuild(&graph, true, wanted->points);
    }
    mapf_instance *instance;
    check(mapf_instance_create(graph, &instance, &error));
    for (size_t agent = 0; agent < wanted->agents; agent++) {
        check(mapf_instance_add_agent(instance, mapf_instance_start(on_grid, agent),
                                      mapf_instance_goal(on_grid, agent), &error));
    }
    mapf_instance_free(on_grid);
    mapf_graph_free(graph);
    return instance;
}

/* Gives a random robot a random goal, unless that is taken. */
static bool reassign(mapf_instance *instance, dice *random)
{
    size_t count = mapf_instance_agent_count(instance);
    size_t vertex_count = mapf_graph_vertex_count(mapf_instance_graph(instance));
    size_t agent = dice_roll(random, (uint32_t)count);
    mapf_vertex goal = dice_roll(random, (uint32_t)vertex_count);
    for (size_t other = 0; other < count; other++) {
        if (other != agent && mapf_instance_goal(instance, other) == goal) {
            return false;
        }
    }
    check(mapf_instance_set_agent(instance, agent, mapf_instance_start(instance, agent), goal,
                                  &error));
    return true;
}

static void take_step(mapf_instance *instance, const mapf_plan *plan, dice *random)
{
    size_t count = mapf_instance_agent_count(instance);
    for (size_t agent = 0; agent < count; agent++) {
        check(mapf_instance_set_agent(instance, agent, mapf_plan_vertex(plan, agent, 1),
                                      mapf_instance_goal(instance, agent), &error));
    }
    for (size_t changed = 0; changed * ROBOTS_PER_NEW_GOAL < count;) {
        changed += reassign(instance, random);
    }
}

static double now_ms(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* The time includes handing in the warm start. `config` and `last` may be NULL. */
static mapf_result *solve(mapf_instance *instance, const mapf_config *config, const mapf_plan *last,
                          series *times, int round)
{
    mapf_result *result;
    double began = now_ms();
    check(mapf_instance_set_warm_start(instance, last, 1, &error));
    check(mapf_solve(instance, config, &result, &error));
    times->total_ms[round] = now_ms() - began;
    times->tables_ms[round] = mapf_result_stat(result, MAPF_STAT_SETUP_S) * 1e3;
    times->solved += mapf_result_outcome(result) == MAPF_OUTCOME_SOLVED;
    if (!mapf_result_plan(result)) {
        fail(mapf_result_reason(result));
    }
    return result;
}

static int compare_times(const void *a, const void *b)
{
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

static double median(double *values)
{
    qsort(values, ROUNDS, sizeof *values, compare_times);
    return values[ROUNDS / 2];
}

static void print_series(const char *name, series *times)
{
    printf("%-10s median %8.2f ms (distance tables %7.2f ms), %d of %d solved\n", name,
           median(times->total_ms), median(times->tables_ms), times->solved, ROUNDS);
}

int main(int argc, char **argv)
{
    settings wanted = read_settings(argc, argv);
    tune_heap(false); /* or page faults would slow the cold solves most, and flatter the ratio */
    mapf_instance *instance = load(&wanted);
    mapf_cache *cache;
    mapf_config *cached;
    check(
        mapf_cache_create(mapf_instance_graph(instance), (size_t)CACHE_MIB << 20, &cache, &error));
    check(mapf_config_create(NULL, &cached, &error));
    check(mapf_config_set_cache(cached, cache, &error));

    dice random = dice_seeded(0);
    series first = {0};
    series cold = {0};
    series warm = {0};
    mapf_result *last = solve(instance, cached, NULL, &first, 0);
    for (int round = 0; round < ROUNDS; round++) {
        take_step(instance, mapf_result_plan(last), &random);
        mapf_result_free(solve(instance, NULL, NULL, &cold, round));
        mapf_result *next = solve(instance, cached, mapf_result_plan(last), &warm, round);
        mapf_result_free(last);
        last = next;
    }
    print_series("cold", &cold);
    print_series("replanning", &warm);
    printf("ratio      %.1f\n", median(cold.total_ms) / median(warm.total_ms));

    mapf_result_free(last);
    mapf_config_free(cached);
    mapf_cache_free(cache);
    mapf_instance_free(instance);
    return EXIT_SUCCESS;
}
