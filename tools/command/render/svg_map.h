/* The map under an SVG's paths. */
#ifndef MAPF_COMMAND_RENDER_SVG_MAP_H
#define MAPF_COMMAND_RENDER_SVG_MAP_H

#include "scene.h"

/* Draws the grid or the roadmap, in the scene's units. */
void svg_draw_map(FILE *out, const scene *view);

#endif
