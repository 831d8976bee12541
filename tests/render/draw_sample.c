/* Usage: draw_sample html|svg SAMPLE [NAME]
 * Draws a small plan on standard output. NAME becomes the title, and every agent's and vertex's
 * name. The exit status is the renderer's status. */
#include "render.h"

#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum { MOST_NAMES = 4, BAD_SAMPLE = 100 };

typedef struct route {
    size_t length; /* 0 ends a list of routes. */
    mapf_vertex vertices[11];
} route;

typedef struct sample {
    const char *name;
    const route *routes;
    const mapf_point *points; /* A roadmap's. */
    mapf_graph *(*make_graph)(const mapf_point *points);
    unsigned rules;
    size_t unplanned_agents;
} sample;

static void require(mapf_status status)
{
    if (status != MAPF_OK) {
        _Exit(BAD_SAMPLE);
    }
}

/*  0  1 | 2  3  4     A thin wall parts 1 from 2,
 *  5  #   #  6  7     and 12 cannot be left for 7.
 *  8  9  10 11 12 */
static mapf_graph *make_grid(const mapf_point *points)
{
    (void)points;
    static const uint8_t blocked[15] = {[6] = 1, [7] = 1};
    static const mapf_edge removed[] = {{1, 2}, {2, 1}, {12, 7}};
    mapf_graph *whole = NULL;
    mapf_graph *graph = NULL;
    require(mapf_graph_create_grid(5, 3, blocked, NULL, &whole, NULL));
    require(mapf_graph_create_without_edges(whole, removed, COUNT(removed), &graph, NULL));
    mapf_graph_free(whole);
    return graph;
}

static mapf_graph *make_widest_grid(const mapf_point *points)
{
    (void)points;
    mapf_graph *graph = NULL;
    require(mapf_graph_create_grid(MAPF_MAX_GRID_SIDE, 1, NULL, NULL, &graph, NULL));
    return graph;
}

/* A ring, of which only the link from 0 to 1 goes both ways. */
static mapf_graph *make_ring(const mapf_point *points)
{
    static const mapf_edge edges[] = {{0, 1}, {1, 0}, {1, 2}, {2, 3}, {3, 0}};
    mapf_graph *graph = NULL;
    require(mapf_graph_create(4, points, edges, COUNT(edges), NULL, &graph, NULL));
    return graph;
}

static const route on_grid[] = {
    {11, {0, 5, 8, 8, 8, 9, 10, 11, 6, 3, 2}}, {5, {12, 11, 6, 7, 4}}, {0}};
static const route on_ring[] = {{5, {2, 3, 3, 0, 1}}, {0}};
static const route at_far_end[] = {{2, {65533, 65534}}, {0}};
static const route jumping[] = {{3, {0, 12, 11}}, {0}};
static const route nobody[] = {{0}};

static const mapf_point square[] = {{-1, -1}, {0.5, -1}, {0.5, 0.5}, {-1, 0.5}};
static const mapf_point vast[] = {
    {-1e308, -1e308}, {1e308, -1e308}, {1e308, 1e308}, {-1e308, 1e308}};
static const mapf_point one_spot[] = {{7, 7}, {7, 7}, {7, 7}, {7, 7}};

static const sample samples[] = {
    {"grid", on_grid, NULL, make_grid, 0, 0},
    {"vanishing", on_grid, NULL, make_grid, MAPF_RULE_VANISH_AT_GOAL, 0},
    {"no-agents", nobody, NULL, make_grid, 0, 0},
    {"jumping", jumping, NULL, make_grid, 0, 0},
    {"path-missing", on_grid, NULL, make_grid, 0, 1},
    {"widest", at_far_end, NULL, make_widest_grid, 0, 0},
    {"roadmap", on_ring, square, make_ring, 0, 0},
    {"vast", on_ring, vast, make_ring, 0, 0},
    {"one-spot", on_ring, one_spot, make_ring, 0, 0},
    {"no-coordinates", on_ring, NULL, make_ring, 0, 0},
};

static void add_agents(const sample *chosen, mapf_instance *instance, mapf_plan *plan)
{
    require(mapf_instance_set_rules(instance, chosen->rules, NULL));
    for (const route *way = chosen->routes; way->length > 0; way++) {
        const mapf_vertex goal = way->vertices[way->length - 1];
        require(mapf_instance_add_agent(instance, way->vertices[0], goal, NULL));
        require(mapf_plan_add_path(plan, way->vertices, way->length, NULL));
    }
    for (size_t i = 0; i < chosen->unplanned_agents; i++) {
        require(mapf_instance_add_agent(instance, 1, 1, NULL));
    }
}

static mapf_status draw(const sample *chosen, const char *format, const char *name)
{
    mapf_graph *graph = chosen->make_graph(chosen->points);
    mapf_instance *instance = NULL;
    mapf_plan *plan = NULL;
    require(mapf_instance_create(graph, &instance, NULL));
    require(mapf_plan_create(graph, &plan, NULL));
    add_agents(chosen, instance, plan);

    const char *names[MOST_NAMES];
    for (size_t i = 0; i < MOST_NAMES; i++) {
        names[i] = name;
    }
    const bool is_named = name != NULL;
    const mff_problem problem = {
        .graph = graph,
        .instance = instance,
        .agents = {.names = names, .count = is_named ? mapf_instance_agent_count(instance) : 0},
        .vertices = {.names = names, .count = is_named && chosen->points != NULL ? MOST_NAMES : 0},
    };
    const render_input input = {
        .problem = &problem, .instance = instance, .plan = plan, .title = name};
    mapf_error error;
    const mapf_status status =
        (strcmp(format, "svg") == 0 ? render_svg : render_html)(stdout, &input, &error);
    if (status != MAPF_OK) {
        (void)fputs(error.message, stderr);
    }
    mapf_plan_free(plan);
    mapf_instance_free(instance);
    mapf_graph_free(graph);
    return status;
}

int main(int argc, char **argv)
{
    for (size_t i = 0; argc >= 3 && i < COUNT(samples); i++) {
        if (strcmp(argv[2], samples[i].name) == 0) {
            return (int)draw(&samples[i], argv[1], argv[3]);
        }
    }
    return BAD_SAMPLE;
}
