/* What both renderers need: a checked input, laid out on a plane of whole numbers. */
#ifndef MAPF_COMMAND_RENDER_SCENE_H
#define MAPF_COMMAND_RENDER_SCENE_H

#include "track.h"

#include <stdbool.h>

enum {
    SCENE_CELL = 40, /* The side of a grid's cell, and the room for a point robot on a roadmap. */
    SCENE_COLOUR_COUNT = 10
};

/* In the order of the neighbours' vertex numbers. */
typedef enum scene_side { SIDE_UP, SIDE_LEFT, SIDE_RIGHT, SIDE_DOWN, SIDE_COUNT } scene_side;

/* From the top left corner. */
typedef struct scene_point {
    long x;
    long y;
} scene_point;

typedef struct scene {
    const render_input *input;
    const mff_problem *problem;
    const mapf_graph *graph;
    tracker tracks;
    size_t vertex_count;
    size_t agent_count;
    const char *const *agent_names; /* NULL to number them. */
    uint32_t columns;               /* 0 on a roadmap. */
    uint32_t rows;
    long width;
    long height;
    double scale; /* The plane's units in one of the graph's. */

    /* How a roadmap's coordinates are brought onto the plane. */
    mapf_point top_left;
    double half_span;
    double drawn_span;
    long margin;

    /* Its levels lie side by side, each on a panel that shows the same ground. */
    size_t level_count;
    size_t levels_across;
    scene_point panel_size;
    long panel_gap;
} scene;

/* Refuses what cannot be drawn. A scene borrows `input`. Finish it whether or not this works. */
mapf_status scene_lay_out(scene *self, const render_input *input, mapf_error *error);

/* Frees the scene. If `status` is good, reports whether everything written to `out` has arrived. */
mapf_status scene_finish(scene *self, mapf_status status, FILE *out, mapf_error *error);

const char *scene_title(const scene *self);

/* Agent i has colour i, modulo SCENE_COLOUR_COUNT, as "#rrggbb". */
const char *scene_colour(size_t agent);

/* A robot's radius on the plane; 0 for a point. */
double scene_radius(const scene *self, size_t agent);

/* The metres in a unit of the plane; 0 if nothing tells. */
double scene_metres(const scene *self);

/* The side of an occupancy map's cells on the plane; 0 for any other graph. */
long scene_tile(const scene *self);

/* The bound that the plan's file states, if it can be true; or 0. */
int64_t scene_stated_bound(const scene *self);

size_t scene_level(const scene *self, mapf_vertex vertex);
scene_point scene_panel_corner(const scene *self, size_t level);
scene_point scene_position(const scene *self, mapf_vertex vertex);

/* A heading as whole degrees clockwise on the plane, from 0 to 359. */
long scene_angle(const scene *self, double heading);

/* Returns the place of `vertex` in a rising list, or -1. */
long scene_find_vertex(const mapf_vertex *rising, size_t count, mapf_vertex vertex);

/* Returns the place of `to` among the successors of `from`, or -1 if there is no such edge. */
long scene_edge_index(const scene *self, mapf_vertex from, mapf_vertex to);

/* Returns the free cell beside a cell, or MAPF_NO_VERTEX. */
mapf_vertex scene_neighbour(const scene *self, uint32_t x, uint32_t y, scene_side side);

#endif
