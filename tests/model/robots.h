/* The instance of each test of real robots. After it, the instance is freed and leaks caught. */
#ifndef MODEL_ROBOTS_H
#define MODEL_ROBOTS_H

#include "support/support.h"

#define ANY MAPF_ANY_HEADING
#define SPEC(...) (&(mapf_robot_spec){.size = sizeof(mapf_robot_spec), __VA_ARGS__})

extern test_allocator memory;
extern mapf_instance *instance;
extern mapf_error error;

void add_fixture(TCase *tests);

const mapf_graph *graph(void);

void given_picture(const char *picture);

/* Two-way `links` between `points`, with no agents yet. */
void given_roadmap(const mapf_point *points, size_t count, const mapf_edge *links,
                   size_t link_count);

/* Each of these moves the agents' starts and goals, and nothing else, onto a changed graph. */
void given_steps(mapf_vertex from, mapf_vertex to, uint32_t steps);
void given_zones(const mapf_zone *zones, size_t count);
void given_levels(const int32_t *levels);

void given_agent(mapf_vertex start, mapf_vertex goal);
void given_type(size_t agent, const mapf_robot_spec *spec);
void given_headings(size_t agent, double at_start, double at_goal);
void given_stops(size_t agent, const mapf_stop *stops, size_t count);

/* A plan from each agent's vertices, a digit for each step, such as "0112 543". */
mapf_plan *plan_from_digits(const char *paths);

#endif
