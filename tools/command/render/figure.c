#include "figure.h"

#include "markup.h"

#include <math.h>

/* In pixels. */
enum {
    NARROWEST_MAP = 440,
    LONGEST_MAP_SIDE = 928,
    LARGEST_CELL = 56,
    SMALLEST_MARK = 7,
    SMALLEST_LAYOUT_MARK = 14, /* A roadmap has few robots, and room for them. */
    SMALLEST_NUMBERED_CELL = 20,
    SMALLEST_RADIUS = 2
};

enum { MARK_RADIUS = 14 }; /* In the scene's units. */

figure figure_of(const scene *view)
{
    const double scale = fmin(LONGEST_MAP_SIDE / fmax((double)view->width, (double)view->height),
                              (double)LARGEST_CELL / SCENE_CELL);
    const double smallest = view->problem->unit_metres > 0 && view->agent_count <= 100
                                ? SMALLEST_LAYOUT_MARK
                                : SMALLEST_MARK;
    return (figure){
        .view = view,
        .map_width = lround(fmax((double)view->width * scale, NARROWEST_MAP)),
        .map_height = lround(fmax((double)view->height * scale, SMALLEST_MARK)),
        .pixel = 1 / scale,
        .mark_scale = fmax(1, smallest / (scale * SCENE_CELL)),
        .numbered = scale * SCENE_CELL >= SMALLEST_NUMBERED_CELL,
    };
}

long figure_mark(const figure *self, double size)
{
    return lround(size * self->mark_scale);
}

long figure_radius(const figure *self, size_t agent)
{
    const double radius = scene_radius(self->view, agent);
    return radius > 0 ? lround(fmax(radius, SMALLEST_RADIUS * self->pixel))
                      : figure_mark(self, MARK_RADIUS);
}

void figure_draw_goal(FILE *out, const figure *self, size_t agent, scene_point at)
{
    const long radius = figure_mark(self, MARK_RADIUS);
    markup_print(out,
                 "<rect x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" rx=\"%ld\" fill=\"#fff\""
                 " stroke=\"%s\"/>",
                 at.x - radius, at.y - radius, 2 * radius, 2 * radius, radius / 3,
                 scene_colour(agent));
}

void figure_draw_front(FILE *out, const figure *self, size_t agent, const char *attributes)
{
    const double radius = (double)figure_radius(self, agent);
    const double back = self->numbered && !self->view->input->run ? 0.55 : 0.05;
    const double half_width = (1 - back) * 0.55 * radius;
    markup_print(out, "<path d=\"M%.1f 0L%.1f %.1fV%.1fz\" fill=\"#fff\"%s/>", 0.92 * radius,
                 back * radius, half_width, -half_width, attributes);
}

void figure_draw_name(FILE *out, const figure *self, size_t agent)
{
    markup_print(out, "<title>");
    if (self->view->agent_names != NULL) {
        markup_text(out, self->view->agent_names[agent]);
    } else {
        markup_print(out, "Robot %zu", agent);
    }
    markup_print(out, "</title>");
}
