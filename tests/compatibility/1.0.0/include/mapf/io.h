/**
 * @file
 * The field's text files: MovingAI maps and scenarios, and plans as other tools write them.
 *
 * A `_read` function takes a file's path. Its `_parse` twin takes the same bytes from memory, with
 * a `name` for messages that may be NULL. The text may be UTF-8, UTF-16 or UTF-32, with any line
 * ending. A fault is reported with its file and line, and no row is ever skipped.
 */
#ifndef MAPF_IO_H
#define MAPF_IO_H

#include <mapf/base.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MAPF_MAX_FILE_BYTES 536870912U /**< The longest text that is read. */
#define MAPF_MAX_LINE_BYTES 16777216U  /**< The longest line that is read. */
#define MAPF_MAX_FILE_STEPS 67108864U  /**< The most positions, over all paths, that are read. */

/** As a count of agents: as many as the scenario has. */
#define MAPF_ALL_AGENTS SIZE_MAX

/**
 * Makes a grid from a MovingAI map, to be freed with mapf_graph_free(). The cells `. G S E` are
 * free and `@ O T W` are blocked. `allocator` may be NULL.
 */
MAPF_API mapf_status mapf_graph_read_map(const char *path, const mapf_allocator *allocator,
                                         mapf_graph **graph, mapf_error *error);

/** As mapf_graph_read_map(), from `size` bytes of memory. */
MAPF_API mapf_status mapf_graph_parse_map(const void *bytes, size_t size, const char *name,
                                          const mapf_allocator *allocator, mapf_graph **graph,
                                          mapf_error *error);

/**
 * Adds the first `count` agents of a MovingAI scenario, or #MAPF_ALL_AGENTS, to an instance on a
 * grid of the size that the scenario states. Set the rules first: a shared goal is an error unless
 * agents vanish there.
 */
MAPF_API mapf_status mapf_instance_read_scenario(mapf_instance *instance, const char *path,
                                                 size_t count, mapf_error *error);

/** As mapf_instance_read_scenario(), from `size` bytes of memory. */
MAPF_API mapf_status mapf_instance_parse_scenario(mapf_instance *instance, const void *bytes,
                                                  size_t size, const char *name, size_t count,
                                                  mapf_error *error);

/**
 * Copies the map's name, as the first agent of the scenario at `path` gives it, to `map_name` as a
 * string. It is an error if that takes more than `capacity` bytes. `allocator` may be NULL.
 */
MAPF_API mapf_status mapf_scenario_read_map_name(const char *path, const mapf_allocator *allocator,
                                                 char *map_name, size_t capacity,
                                                 mapf_error *error);

/** The formats of plans on grids that the library writes and reads. */
typedef enum mapf_plan_format {
    MAPF_PLAN_EECBS = 0,  /**< A line of (row,column) pairs for each agent. */
    MAPF_PLAN_LACAM = 1,  /**< A line of (x,y) pairs for each step; mapf-visualizer reads it. */
    MAPF_PLAN_TRACKER = 2 /**< A MAPF Tracker record in CSV, with move letters. */
} mapf_plan_format;

/**
 * Reads a plan for `instance` in any ::mapf_plan_format, to be freed with mapf_plan_free(). Of
 * several Tracker records it takes the one for the instance's agents, whichever way its `u` points.
 *
 * A position that is no free cell, or a stated cost that is not the paths', gives
 * #MAPF_ERROR_INVALID_PLAN. All other checks are left to mapf_instance_validate_plan().
 */
MAPF_API mapf_status mapf_plan_read(const mapf_instance *instance, const char *path,
                                    mapf_plan **plan, mapf_error *error);

/** As mapf_plan_read(), from `size` bytes of memory. */
MAPF_API mapf_status mapf_plan_parse(const mapf_instance *instance, const void *bytes, size_t size,
                                     const char *name, mapf_plan **plan, mapf_error *error);

/** What the LaCAM and Tracker formats record beside the paths. Any field but `size` may be 0. */
typedef struct mapf_plan_notes {
    size_t size;               /**< `sizeof(mapf_plan_notes)`. */
    const char *map_path;      /**< The map's file. Its folder is left out. */
    const char *scenario_path; /**< The scenario's file, whose name gives its type and number. */
    int64_t lower_bound;       /**< The proved bound on the sum of costs. */
    double runtime_s;          /**< The seconds that the solve took. */
    uint32_t seed;             /**< The solve's seed. */
    int flip_up_down;          /**< Non-zero to write Tracker's `u` for y - 1, not y + 1. */
} mapf_plan_notes;

/** Takes the next `size` bytes of a text. Returns 0, or anything else if it could not. */
typedef int (*mapf_write_fn)(void *user, const char *bytes, size_t size);

/**
 * Writes a plan on a grid as text, in pieces, to `write` with `user`. `notes` may be NULL. The
 * moves must be legal, since letters cannot spell a jump. If `write` fails, it is not called again
 * and the status is #MAPF_ERROR_FILE.
 */
MAPF_API mapf_status mapf_plan_write(const mapf_plan *plan, mapf_plan_format format,
                                     const mapf_plan_notes *notes, mapf_write_fn write, void *user,
                                     mapf_error *error);

#ifdef __cplusplus
}
#endif

#endif
