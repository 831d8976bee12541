/* What both renderers need: a checked input, laid out on a plane of whole numbers. */
#ifndef MAPF_COMMAND_RENDER_SCENE_H
#define MAPF_COMMAND_RENDER_SCENE_H

#include "render.h"

#include <stdbool.h>

enum {
    SCENE_CELL = 40, /* The side of a grid's cell, and the room for one robot on a roadmap. */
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
    const mapf_graph *graph;
    size_t vertex_count;
    size_t agent_count;
    uint32_t columns; /* 0 on a roadmap. */
    uint32_t rows;
    long width;
    long height;
    /* How a roadmap's coordinates are brought onto the plane. */
    mapf_point top_left;
    double half_span;
    double drawn_span;
} scene;

/* Refuses what cannot be drawn. A scene borrows `input` and owns nothing. */
mapf_status scene_lay_out(scene *self, const render_input *input, mapf_error *error);

/* Reports whether everything written to `out` has arrived. */
mapf_status scene_finish(FILE *out, mapf_error *error);

const char *scene_title(const scene *self);

/* Agent i has colour i, modulo SCENE_COLOUR_COUNT, as "#rrggbb". */
const char *scene_colour(size_t agent);

scene_point scene_position(const scene *self, mapf_vertex vertex);

/* Returns the place of `to` among the successors of `from`, or -1 if there is no such edge. */
long scene_edge_index(const scene *self, mapf_vertex from, mapf_vertex to);

/* Returns the free cell beside a cell, or MAPF_NO_VERTEX. */
mapf_vertex scene_neighbour(const scene *self, uint32_t x, uint32_t y, scene_side side);

#endif
