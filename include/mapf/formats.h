/**
 * @file
 * libmapf-formats: opening the layouts that integrators have. This is a second library, which
 * `mapf/mapf.h` leaves out: link `mapf-formats` to use it. The rules of that header hold here too.
 *
 * The format is told from the content: a ROS occupancy map, VDMA LIF, an Open-RMF nav graph or
 * editor file, a nav2 route graph, an openTCS plant model, a `mapf-problem` file, a MovingAI map, a
 * libMultiRobotPlanning problem or a course instance. Memory comes from `malloc()`.
 * @since 1.1
 */
#ifndef MAPF_FORMATS_H
#define MAPF_FORMATS_H

#include <mapf/base.h>
#include <mapf/graph.h>
#include <mapf/instance.h>
#include <mapf/robot.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * What a file holds: a graph, and perhaps robot types, stations and agents, all with their names.
 * It never changes, so threads may share it. It owns all that its functions return, and those take
 * constant time unless they say otherwise.
 */
typedef struct mapf_layout mapf_layout;

/** How to read a file. Any field but `size` may be 0, for its default. */
typedef struct mapf_layout_options {
    size_t size; /**< `sizeof(mapf_layout_options)`. */
    /** The one LIF vehicle type or Open-RMF graph index to read. Default: all, as a type each. */
    const char *part;
    /** The seconds of a step. Default: 1, or on an occupancy map the time to cross a cell. */
    double step_seconds;
    /** The robots' top speed in m/s. Default: the file's highest speed limit, and at least 1. */
    double speed;
    /** The seconds of a lift's ride from one level to the next. Default: 10. */
    double lift_seconds;
    /** The side of an occupancy map's cells in metres. Default: the robots' width, or else 0.5. */
    double cell;
    /** Every robot's radius in metres. Default: as the file's types have it, or else 0. */
    double radius;
    /** Longer edges than this many metres are split into equal pieces. Default: none are. */
    double split;
    /** Every robot's steps for a right angle. Default: as the file's types have it, or else 0. */
    uint32_t turn_steps;
    /** A set of ::mapf_rule, which the instance gets beside the file's own. */
    unsigned rules;
} mapf_layout_options;

/**
 * Opens the file at `path`, to be freed with mapf_layout_free(). `options` may be NULL. Time and
 * memory grow in step with the file's size.
 *
 * @return #MAPF_ERROR_FILE, #MAPF_ERROR_FORMAT or #MAPF_ERROR_TOO_LARGE for a fault of the file's,
 *         with its place; #MAPF_ERROR_ARGUMENT for options that do not suit it.
 * @since 1.1
 */
MAPF_API mapf_status mapf_layout_read(const char *path, const mapf_layout_options *options,
                                      mapf_layout **layout, mapf_error *error);

/**
 * As mapf_layout_read(), from `size` bytes of memory. `name` is for messages, and files that the
 * text names, such as an occupancy map's image, are looked for beside it. If it is NULL, no file is
 * opened, and such a text is refused.
 *
 * @since 1.1
 */
MAPF_API mapf_status mapf_layout_parse(const void *bytes, size_t size, const char *name,
                                       const mapf_layout_options *options, mapf_layout **layout,
                                       mapf_error *error);

/** Frees a layout. Handles made from its graph or types stay valid. NULL is fine. @since 1.1 */
MAPF_API void mapf_layout_free(mapf_layout *layout);

/** Returns the graph, in the file's own frame and units; NULL for NULL. @since 1.1 */
MAPF_API const mapf_graph *mapf_layout_graph(const mapf_layout *layout);

/** Returns the file's agents, if any, with its rules and closures; NULL for NULL. @since 1.1 */
MAPF_API const mapf_instance *mapf_layout_instance(const mapf_layout *layout);

/** Returns a robot type; NULL, which is the default type, past the last. @since 1.1 */
MAPF_API const mapf_robot_type *mapf_layout_type(const mapf_layout *layout, size_t index);

/** What a station is for. */
typedef enum mapf_station_kind {
    MAPF_STATION_WORK = 0,    /**< Errands lead there. */
    MAPF_STATION_PARKING = 1, /**< An idle robot may stay there. */
    MAPF_STATION_CHARGER = 2  /**< A robot may stay and charge there. */
} mapf_station_kind;

/** A place that robots have a reason to visit. */
typedef struct mapf_station {
    size_t size;                 /**< The size of this struct, which may grow at its end. */
    mapf_station_kind kind;      /**< What it is for. */
    const mapf_vertex *vertices; /**< It is served from any one of these. */
    size_t vertex_count;         /**< How many there are: 0 if the file links it to none. */
} mapf_station;

/** Returns a station; NULL past the last. @since 1.1 */
MAPF_API const mapf_station *mapf_layout_station(const mapf_layout *layout, size_t index);

/** The things that have names. Each kind is numbered from 0, as the graph and instance have it. */
typedef enum mapf_name_kind {
    MAPF_NAME_VERTEX = 0,  /**< A grid's vertices have none. */
    MAPF_NAME_LEVEL = 1,   /**< As mapf_graph_level() numbers them. For LIF, the `mapId`. */
    MAPF_NAME_ZONE = 2,    /**< As mapf_graph_zone() numbers them. */
    MAPF_NAME_TYPE = 3,    /**< As mapf_layout_type() numbers them. */
    MAPF_NAME_STATION = 4, /**< As mapf_layout_station() numbers them. */
    MAPF_NAME_AGENT = 5    /**< A course instance's agents have none. */
} mapf_name_kind;

/**
 * Returns a name, or NULL past the last of its kind. It is UTF-8, but otherwise as the file has it:
 * escape it before it goes into markup or a topic, or onto a terminal.
 *
 * @since 1.1
 */
MAPF_API const char *mapf_layout_name(const mapf_layout *layout, mapf_name_kind kind, size_t index);

/** Returns the number of the thing with this name, or `SIZE_MAX` for none. @since 1.1 */
MAPF_API size_t mapf_layout_find(const mapf_layout *layout, mapf_name_kind kind, const char *name);

/** Returns the file's name for an edge, in logarithmic time; NULL for none. @since 1.1 */
MAPF_API const char *mapf_layout_edge_name(const mapf_layout *layout, mapf_vertex from,
                                           mapf_vertex to);

/** Returns the seconds of a step; 0 if nothing tells. @since 1.1 */
MAPF_API double mapf_layout_step_seconds(const mapf_layout *layout);

/** Returns the metres in a unit of the graph's points; 0 if nothing tells. @since 1.1 */
MAPF_API double mapf_layout_unit_metres(const mapf_layout *layout);

/**
 * Returns a line on something in the file that was not honoured, or NULL past the last. Some bear
 * on safety, so show them to whoever answers for the site. They are UTF-8, and quote its names.
 *
 * @since 1.1
 */
MAPF_API const char *mapf_layout_warning(const mapf_layout *layout, size_t index);

#ifdef __cplusplus
}
#endif

#endif
