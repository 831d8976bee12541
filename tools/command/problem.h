/* The problem that a command line names, with the names that its files give things. */
#ifndef MAPF_COMMAND_PROBLEM_H
#define MAPF_COMMAND_PROBLEM_H

#include "arguments.h"
#include "input_file.h"
#include "names.h"

#include <mapf/instance.h>

typedef struct problem {
    mapf_graph *graph;
    mapf_instance *instance;
    const char *path;     /* of the scenario or the YAML file */
    const char *map_path; /* NULL for YAML */
    char *found_map_path; /* owns `map_path` if the scenario named it */
    name_list agents;     /* empty for a scenario */
    name_list vertices;   /* empty for a grid */
} problem;

/* Free the problem whether or not these work. `count` may be MAPF_ALL_AGENTS. */
mapf_status problem_load(problem *loaded, const arguments *given, mapf_error *error);
mapf_status problem_parse_yaml(problem *loaded, const input_file *file, unsigned rules,
                               size_t count, mapf_error *error);

void problem_free(problem *loaded);

static inline bool problem_is_grid(const problem *loaded)
{
    return mapf_graph_width(loaded->graph) > 0;
}

/* An agent's name from the file, or "agent<number>" in `buffer`. */
typedef struct agent_name {
    char buffer[32];
} agent_name;

const char *problem_agent_name(const problem *loaded, size_t agent, agent_name *name);

/* These say what is wrong, with `status`, but not where. */
mapf_status problem_find_cell(const problem *loaded, const int64_t cell[2], mapf_vertex *vertex,
                              mapf_status status, mapf_error *error);
mapf_status problem_find_vertex(const problem *loaded, const char *name, mapf_vertex *vertex,
                                mapf_status status, mapf_error *error);

/* Puts a roadmap's own names in place of "vertex 7" in one of the library's messages. */
void problem_name_vertices(const problem *loaded, mapf_error *message);

#endif
