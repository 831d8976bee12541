/* The layers of an SVG, in the scene's units. */
#ifndef MAPF_COMMAND_RENDER_SVG_PARTS_H
#define MAPF_COMMAND_RENDER_SVG_PARTS_H

#include "figure.h"

/* All that does not move. */
void svg_draw_map(FILE *out, const figure *self);

/* These play a run over and over. A reader that knows no animation shows its first step. */
void svg_draw_moving_robot(FILE *out, const figure *self, size_t robot);
void svg_draw_moving_goal(FILE *out, const figure *self, size_t robot);

#endif
