/* Writes the still picture. It has no style sheet, which not every SVG reader applies. */
#include "markup.h"
#include "scene.h"
#include "svg_map.h"

#include <inttypes.h>
#include <math.h>

/* In pixels. */
enum {
    MARGIN = 16,
    CAPTION_HEIGHT = 44,
    NARROWEST_MAP = 440,
    LONGEST_MAP_SIDE = 928,
    LARGEST_CELL = 56,
    SMALLEST_MARK = 7,
    SMALLEST_NUMBERED_CELL = 20
};

/* In the scene's units. Paths keep to lanes, so that several show in one aisle. */
enum { MARK_RADIUS = 14, PATH_WIDTH = 4, LANE_COUNT = 7, LANE_WIDTH = 3 };

typedef struct figure {
    const scene *view;
    long map_width; /* In pixels. */
    long map_height;
    double mark_scale; /* Above 1 where true-sized marks would be too small to see. */
    bool numbered;
} figure;

static figure size_figure(const scene *view)
{
    const double scale = fmin(LONGEST_MAP_SIDE / fmax((double)view->width, (double)view->height),
                              (double)LARGEST_CELL / SCENE_CELL);
    return (figure){
        .view = view,
        .map_width = lround(fmax((double)view->width * scale, NARROWEST_MAP)),
        .map_height = lround(fmax((double)view->height * scale, SMALLEST_MARK)),
        .mark_scale = fmax(1, SMALLEST_MARK / (scale * SCENE_CELL)),
        .numbered = scale * SCENE_CELL >= SMALLEST_NUMBERED_CELL,
    };
}

static long mark_size(const figure *self, double size)
{
    return lround(size * self->mark_scale);
}

static bool continues_straight(scene_point leg, scene_point step)
{
    const double cross = (double)leg.x * (double)step.y - (double)leg.y * (double)step.x;
    const double dot = (double)leg.x * (double)step.x + (double)leg.y * (double)step.y;
    return cross == 0 && dot >= 0;
}

static void trace_leg(FILE *out, scene_point leg)
{
    if (leg.y == 0) {
        markup_print(out, "h%ld", leg.x);
    } else if (leg.x == 0) {
        markup_print(out, "v%ld", leg.y);
    } else {
        markup_print(out, "l%ld %ld", leg.x, leg.y);
    }
}

/* Waits are dropped, and steps in one direction are joined into a leg. */
static void trace_path(FILE *out, const scene *view, size_t agent)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(view->input->plan, agent, &length);
    const long lane = (long)((agent * 2 + LANE_COUNT / 2) % LANE_COUNT) - LANE_COUNT / 2;
    scene_point at = scene_position(view, path[0]);
    scene_point leg = {0, 0};
    markup_print(out, "M%ld %ld", at.x + lane * LANE_WIDTH, at.y + lane * LANE_WIDTH);
    for (size_t time = 1; time < length; time++) {
        const scene_point next = scene_position(view, path[time]);
        const scene_point step = {next.x - at.x, next.y - at.y};
        if (!continues_straight(leg, step)) {
            trace_leg(out, leg);
            leg = (scene_point){0, 0};
        }
        leg = (scene_point){leg.x + step.x, leg.y + step.y};
        at = next;
    }
    trace_leg(out, leg);
}

static void draw_path(FILE *out, const figure *self, size_t agent)
{
    const char *const *names = self->view->input->agent_names;
    markup_print(out, "<path stroke=\"%s\" d=\"", scene_colour(agent));
    trace_path(out, self->view, agent);
    markup_print(out, "\"><title>");
    if (names != NULL) {
        markup_text(out, names[agent]);
    } else {
        markup_print(out, "Robot %zu", agent);
    }
    markup_print(out, "</title></path>\n");
}

static void draw_number(FILE *out, const figure *self, size_t agent, scene_point at,
                        const char *colour)
{
    if (self->numbered) {
        markup_print(out, "<text x=\"%ld\" y=\"%ld\" fill=\"%s\">%zu</text>", at.x, at.y + 5,
                     colour, agent);
    }
    markup_print(out, "\n");
}

static void draw_goal(FILE *out, const figure *self, size_t agent)
{
    const scene *view = self->view;
    const scene_point at = scene_position(view, mapf_instance_goal(view->input->instance, agent));
    const long radius = mark_size(self, MARK_RADIUS);
    markup_print(out,
                 "<rect x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" rx=\"%ld\" fill=\"#fff\""
                 " stroke=\"%s\"/>",
                 at.x - radius, at.y - radius, 2 * radius, 2 * radius, radius / 3,
                 scene_colour(agent));
    draw_number(out, self, agent, at, scene_colour(agent));
}

static void draw_start(FILE *out, const figure *self, size_t agent)
{
    const scene *view = self->view;
    const scene_point at = scene_position(view, mapf_plan_vertex(view->input->plan, agent, 0));
    markup_print(out, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%ld\" fill=\"%s\"/>", at.x, at.y,
                 mark_size(self, MARK_RADIUS), scene_colour(agent));
    draw_number(out, self, agent, at, "#fff");
}

static void draw_layer(FILE *out, const figure *self, const char *attributes,
                       void (*draw)(FILE *, const figure *, size_t))
{
    markup_print(out, "<g %s>\n", attributes);
    for (size_t agent = 0; agent < self->view->agent_count; agent++) {
        draw(out, self, agent);
    }
    markup_print(out, "</g>\n");
}

static void draw_plan(FILE *out, const figure *self)
{
    const scene *view = self->view;
    markup_print(out,
                 "<svg x=\"%d\" y=\"%d\" width=\"%ld\" height=\"%ld\" viewBox=\"0 0 %ld %ld\""
                 " overflow=\"visible\" fill=\"none\" stroke-linecap=\"round\""
                 " stroke-linejoin=\"round\" text-anchor=\"middle\">\n",
                 MARGIN, MARGIN, self->map_width, self->map_height, view->width, view->height);
    svg_draw_map(out, view);
    markup_print(out, "<g stroke-width=\"%ld\" font-size=\"%d\" font-weight=\"bold\">\n",
                 mark_size(self, PATH_WIDTH), view->agent_count > 100 ? 11 : 14);
    draw_layer(out, self, "id=\"paths\" stroke-opacity=\".7\"", draw_path);
    draw_layer(out, self, "id=\"goals\"", draw_goal);
    draw_layer(out, self, "id=\"starts\"", draw_start);
    markup_print(out, "</g>\n</svg>\n");
}

static void draw_caption(FILE *out, const figure *self)
{
    const scene *view = self->view;
    markup_print(out,
                 "<g id=\"caption\" transform=\"translate(%d %ld)\" font-size=\"13\""
                 " fill=\"#566175\">\n<text y=\"24\" font-weight=\"bold\" fill=\"#1c2433\">",
                 MARGIN, MARGIN + self->map_height);
    markup_text(out, scene_title(view));
    markup_print(out,
                 "</text>\n<text y=\"43\">%zu robot%s, sum of costs %" PRId64 ", makespan %" PRId64
                 "</text>\n",
                 view->agent_count, view->agent_count == 1 ? "" : "s",
                 mapf_plan_cost(view->input->plan), mapf_plan_makespan(view->input->plan));
    markup_print(out,
                 "<g transform=\"translate(%ld 43)\">"
                 "<circle cx=\"-102\" cy=\"-4\" r=\"5\"/><text x=\"-92\">start</text>"
                 "<rect x=\"-44\" y=\"-9\" width=\"10\" height=\"10\" rx=\"2\" fill=\"#fff\""
                 " stroke=\"#566175\" stroke-width=\"1.5\"/><text x=\"-28\">goal</text>"
                 "</g>\n</g>\n",
                 self->map_width);
}

/* The picture brings its own backing, so that it reads the same on light and dark pages. */
static void draw_figure(FILE *out, const figure *self)
{
    const long width = self->map_width + 2L * MARGIN;
    const long height = self->map_height + 2L * MARGIN + CAPTION_HEIGHT;
    markup_print(out,
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%ld\" height=\"%ld\""
                 " viewBox=\"0 0 %ld %ld\" font-family=\"Helvetica, Arial, sans-serif\">\n<title>",
                 width, height, width, height);
    markup_text(out, scene_title(self->view));
    markup_print(out, "</title>\n<rect width=\"%ld\" height=\"%ld\" rx=\"8\" fill=\"#f6f8fb\"/>\n",
                 width, height);
    draw_plan(out, self);
    draw_caption(out, self);
    markup_print(out, "</svg>\n");
}

mapf_status render_svg(FILE *out, const render_input *input, mapf_error *error)
{
    scene view;
    const mapf_status status = scene_lay_out(&view, input, error);
    if (status != MAPF_OK) {
        return status;
    }
    const figure picture = size_figure(&view);
    draw_figure(out, &picture);
    return scene_finish(out, error);
}
