/* A problem, with the names that its files give things. A zeroed struct is an empty one. */
#ifndef MFF_PROBLEM_H
#define MFF_PROBLEM_H

#include "formats/names.h"

#include <mapf/instance.h>

typedef struct mff_problem {
    mapf_graph *graph;
    mapf_instance *instance;
    const char *path;        /* of the file that gives the agents */
    const char *map_path;    /* NULL if that file gives the graph too */
    char *found_map_path;    /* owns `map_path` if the scenario named it */
    mff_name_list agents;    /* empty for a scenario */
    mff_name_list vertices;  /* empty for a grid */
    mff_name_list obstacles; /* those that move, whose paths the instance has reserved */
} mff_problem;

/* Gives a problem that has its graph an instance, with no agents yet. */
mapf_status mff_problem_create_instance(mff_problem *loaded, unsigned rules, mapf_error *error);

void mff_problem_free(mff_problem *loaded);

static inline bool mff_problem_is_grid(const mff_problem *loaded)
{
    return mapf_graph_width(loaded->graph) > 0;
}

/* An agent's name from the file, or "agent<number>" in `buffer`. */
typedef struct mff_agent_name {
    char buffer[32];
} mff_agent_name;

const char *mff_problem_agent_name(const mff_problem *loaded, size_t agent, mff_agent_name *name);

/* These say what is wrong, with `status`, but not where. */
mapf_status mff_problem_find_cell(const mff_problem *loaded, const int64_t cell[2],
                                  mapf_vertex *vertex, mapf_status status, mapf_error *error);
mapf_status mff_problem_find_vertex(const mff_problem *loaded, const char *name,
                                    mapf_vertex *vertex, mapf_status status, mapf_error *error);

/* Puts a roadmap's own names in place of "vertex 7" in one of the library's messages. */
void mff_problem_name_vertices(const mff_problem *loaded, mapf_error *message);

#endif
