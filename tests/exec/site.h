/* Random roadmaps with crossing edges, long edges, zones and two levels, and robots for them. */
#ifndef TESTS_SITE_H
#define TESTS_SITE_H

#include "contact.h"
#include "oracle/generate.h"

enum { SITE_ROBOTS = 12 };

/* `usual`, unless MAPF_SITE_TRIALS asks for a longer run. */
int trial_count(int usual);

mapf_graph *random_site(dice *random);

/*
 * Up to SITE_ROBOTS robots of a few types, each on its goal and clear of the others, and some with
 * a heading. They have no stops.
 */
mapf_instance *random_robots(dice *random, const mapf_graph *graph, unsigned rules);

/* Replaces the stops and goals by those of a walk, one robot at a time, and returns that plan. */
mapf_plan *random_errands(dice *random, mapf_instance *instance);

double random_heading(dice *random);

/* An agent on the way from one vertex to another. */
sweep sweep_of(const mapf_instance *instance, size_t agent, mapf_vertex from, mapf_vertex to);

#endif
