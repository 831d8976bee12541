/*
 * A problem or a layout, with the names that its files give things. A zeroed struct is an empty
 * one. Things are numbered as the graph and the instance number them.
 */
#ifndef MFF_PROBLEM_H
#define MFF_PROBLEM_H

#include "formats/groups.h"
#include "formats/league/league.h"
#include "formats/names.h"
#include "formats/warnings.h"

#include <mapf/formats.h>

/* The range of the options' seconds, metres and speeds. */
#define MFF_LEAST_MEASURE 1e-6
#define MFF_GREATEST_MEASURE 1e6

typedef struct mff_options {
    mapf_layout_options layout;
    unsigned lifted_rules; /* those of the file's that are not to hold */
    bool turns_for_free;   /* whatever the file's types say */
    bool opens_no_files;   /* a text that names another file is refused */
    size_t count;          /* how many of the agents to take, or MAPF_ALL_AGENTS */
} mff_options;

#define MFF_DEFAULT_OPTIONS ((mff_options){.count = SIZE_MAX})

typedef struct mff_type {
    mapf_robot_type *handle;
} mff_type;

typedef enum mff_closure_kind {
    MFF_CLOSED_VERTEX,
    MFF_CLOSED_EDGE,
    MFF_RESERVED_PATH
} mff_closure_kind;

/* An instance does not give its closures and reservations back, so the problem keeps them too. */
typedef struct mff_closure {
    mff_closure_kind kind;
    mapf_vertex *vertices; /* the vertex, the edge's ends, or the path */
    size_t length;
    uint32_t first;
    uint32_t last;
    const mapf_robot_type *type; /* of a reserved path's robot */
} mff_closure;

typedef struct mff_edge_name {
    mapf_edge edge;
    size_t offset; /* in the problem's `edge_name_texts` */
} mff_edge_name;

/* What the file had before it became a graph. */
typedef struct mff_tally {
    size_t lanes;      /* one-way, with loops and parallel ones, but no rides */
    size_t lift_rides; /* one-way */
    size_t image[2];   /* an occupancy map's width and height */
    size_t free_pixels;
    size_t occupied_pixels;
    size_t unknown_pixels;
} mff_tally;

typedef struct mff_problem {
    mapf_graph *graph;       /* with its steps, levels and zones, in the file's frame and units */
    mapf_instance *instance; /* it has no agents if the file is only a layout */
    const char *format;      /* its name, such as "lif"; NULL for a scenario */
    const char *path;        /* of the file that gives the agents */
    const char *map_path;    /* NULL if that file gives the graph too */
    char *found_map_path;    /* owns `map_path` if that file named it */
    double step_seconds;     /* 0 if nothing tells */
    double unit_metres;      /* in a unit of the points; 0 if nothing tells */

    mff_name_list agents;   /* empty for a scenario */
    mff_name_list vertices; /* empty for a grid */
    mff_name_list levels;   /* may be empty if there is only one */
    mff_groups zones;
    mff_groups stations;                        /* one that the file links to nothing is empty */
    MFF_ARRAY(mapf_station_kind) station_kinds; /* by station */
    mff_name_list type_names;
    MFF_ARRAY(mff_type) types; /* none if every robot is a plain one */
    MFF_ARRAY(mff_closure) closures;
    mff_name_list obstacles;             /* libMultiRobotPlanning's moving ones */
    MFF_ARRAY(mff_edge_name) edge_names; /* in the order of their edges */
    MFF_ARRAY(char) edge_name_texts;

    mff_league league;
    mff_tally tally;
    mff_warnings warnings;
} mff_problem;

/* Gives a problem that has its graph an instance, with no agents yet. */
mapf_status mff_problem_create_instance(mff_problem *loaded, unsigned rules, mapf_error *error);

/* Adds a type of a new name. The options' turning and radius replace those of `spec`. */
mapf_status mff_problem_add_type(mff_problem *loaded, const char *name, mapf_robot_spec spec,
                                 const mff_options *options, mapf_error *error);

/* Adds an agent whose start and goal are `ends`. It starts with `heading` if its type turns. */
mapf_status mff_add_agent(mapf_instance *instance, mapf_edge ends, const mapf_robot_type *type,
                          double heading, mapf_error *error);

/*
 * If the options ask for turning or a radius, gives them to the agents that have no type. Those of
 * a format that knows no headings start facing +x on a grid. Then checks the starts and the goals.
 */
mapf_status mff_problem_equip(mff_problem *loaded, const mff_options *options, bool has_headings,
                              mapf_error *error);

/* Adds to the instance, and keeps a copy. */
mapf_status mff_problem_add_closure(mff_problem *loaded, const mff_closure *closure,
                                    mapf_error *error);

void mff_problem_free(mff_problem *loaded);

static inline bool mff_problem_is_grid(const mff_problem *loaded)
{
    return mapf_graph_width(loaded->graph) > 0;
}

/* Returns NULL, the plain robot, past the last. */
static inline const mapf_robot_type *mff_problem_type(const mff_problem *loaded, size_t index)
{
    return index < loaded->types.count ? loaded->types.items[index].handle : NULL;
}

/* Its inverse. */
uint32_t mff_problem_type_number(const mff_problem *loaded, const mapf_robot_type *type);

/* Returns NULL for the plain robot. */
const char *mff_problem_type_name(const mff_problem *loaded, const mapf_robot_type *type);

mapf_station mff_problem_station(const mff_problem *loaded, size_t index);

/* Orders two things that begin with a mapf_edge. */
int mff_by_ends(const void *one, const void *other);

/* Returns NULL for an edge that has none. */
const char *mff_problem_edge_name(const mff_problem *loaded, mapf_edge edge);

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

/* Puts the file's own names in place of "vertex 7" and "zone 2" in one of libmapf's messages. */
void mff_problem_name_vertices(const mff_problem *loaded, mapf_error *message);

/* The rules of real robots that bear on the agents. */
typedef struct mff_motion {
    bool is_slow;  /* some move takes several steps */
    bool turns;    /* some turn takes time */
    bool stops;    /* some agent has stops */
    bool confined; /* by zones, bars or discs */
} mff_motion;

mff_motion mff_problem_motion(const mff_problem *loaded);

static inline bool mff_is_classic(mff_motion motion)
{
    return !motion.is_slow && !motion.turns && !motion.stops && !motion.confined;
}

#endif
