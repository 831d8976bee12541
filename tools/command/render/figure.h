/* How large an SVG is, and the marks on it. */
#ifndef MAPF_COMMAND_RENDER_FIGURE_H
#define MAPF_COMMAND_RENDER_FIGURE_H

#include "scene.h"

typedef struct figure {
    const scene *view;
    long map_width; /* In pixels. */
    long map_height;
    double pixel;      /* In the scene's units. */
    double mark_scale; /* Above 1 where true-sized marks would be too small to see. */
    bool numbered;
} figure;

figure figure_of(const scene *view);

/* A mark's size in the scene's units, made larger where it must be. */
long figure_mark(const figure *self, double size);

/* A robot's true radius, unless it is a point or too small to see. */
long figure_radius(const figure *self, size_t agent);

/* The hollow square of an agent's goal. */
void figure_draw_goal(FILE *out, const figure *self, size_t agent, scene_point at);

/* The front of a robot that is at the origin and faces along x. `attributes` may move it. */
void figure_draw_front(FILE *out, const figure *self, size_t agent, const char *attributes);

void figure_draw_name(FILE *out, const figure *self, size_t agent);

#endif
