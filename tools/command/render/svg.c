/* Writes the SVG. It has no style sheet, which not every SVG reader applies. */
#include "markup.h"
#include "svg_parts.h"

#include <inttypes.h>
#include <math.h>

/* In pixels. */
enum {
    MARGIN = 16,
    CAPTION_HEIGHT = 44,
    LINE_HEIGHT = 19,
    LONGEST_SCALE_BAR = 90,
    FAULT_RING = 14
};

/* In the scene's units. Paths keep to lanes, so that several show in one aisle. */
enum { PATH_WIDTH = 4, LANE_COUNT = 7, LANE_WIDTH = 3 };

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
        const bool rides = scene_level(view, path[time]) != scene_level(view, path[time - 1]);
        if (rides || !continues_straight(leg, step)) {
            trace_leg(out, leg);
            leg = (scene_point){0, 0};
        }
        if (rides) {
            markup_print(out, "m%ld %ld", step.x, step.y);
        } else {
            leg = (scene_point){leg.x + step.x, leg.y + step.y};
        }
        at = next;
    }
    trace_leg(out, leg);
}

static void draw_path(FILE *out, const figure *self, size_t agent)
{
    markup_print(out, "<path stroke=\"%s\" d=\"", scene_colour(agent));
    trace_path(out, self->view, agent);
    markup_print(out, "\">");
    figure_draw_name(out, self, agent);
    markup_print(out, "</path>\n");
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
    figure_draw_goal(out, self, agent, at);
    draw_number(out, self, agent, at, scene_colour(agent));
}

static void draw_start(FILE *out, const figure *self, size_t agent)
{
    const scene *view = self->view;
    const scene_point at = scene_position(view, mapf_plan_vertex(view->input->plan, agent, 0));
    markup_print(out, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%ld\" fill=\"%s\"/>", at.x, at.y,
                 figure_radius(self, agent), scene_colour(agent));
    const double heading = tracker_follow(&view->tracks, agent).frames[0].pose.heading;
    if (!isnan(heading)) {
        char transform[96];
        (void)snprintf(transform, sizeof transform, " transform=\"translate(%ld %ld)rotate(%ld)\"",
                       at.x, at.y, scene_angle(view, heading));
        figure_draw_front(out, self, agent, transform);
    }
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

static void draw_fault(FILE *out, const figure *self, const plan_fault *fault)
{
    markup_print(out, "<g id=\"fault\" stroke=\"#d1242f\" stroke-width=\"%.1f\">\n",
                 3 * self->pixel);
    for (size_t i = 0; i < fault->place_count; i++) {
        const scene_point at = scene_position(self->view, fault->places[i]);
        markup_print(out, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%.0f\"/>\n", at.x, at.y,
                     fmax(SCENE_CELL * 0.6, FAULT_RING * self->pixel));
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
    svg_draw_map(out, self);
    markup_print(out, "<g stroke-width=\"%ld\" font-size=\"%d\" font-weight=\"bold\">\n",
                 figure_mark(self, PATH_WIDTH), view->agent_count > 100 ? 11 : 14);
    if (view->input->run) {
        draw_layer(out, self, "id=\"goals\" opacity=\".55\"", svg_draw_moving_goal);
        draw_layer(out, self, "id=\"robots\"", svg_draw_moving_robot);
    } else {
        draw_layer(out, self, "id=\"paths\" stroke-opacity=\".7\"", draw_path);
        draw_layer(out, self, "id=\"goals\"", draw_goal);
        draw_layer(out, self, "id=\"starts\"", draw_start);
    }
    markup_print(out, "</g>\n");
    if (view->input->fault) {
        draw_fault(out, self, view->input->fault);
    }
    markup_print(out, "</svg>\n");
}

static void write_totals(FILE *out, const scene *view)
{
    const render_input *input = view->input;
    markup_print(out, "%zu robot%s", view->agent_count, view->agent_count == 1 ? "" : "s");
    if (input->run) {
        markup_print(out, ", %zu goals in %" PRIu32 " steps", input->run->goals.count,
                     run_steps(input->run));
        return;
    }
    if (input->is_unplanned) {
        markup_print(out, ", %zu vertices", view->vertex_count);
        return;
    }
    const int64_t cost = mapf_plan_cost(input->plan);
    const int64_t bound = scene_stated_bound(view);
    markup_print(out, ", sum of costs %" PRId64, cost);
    if (bound > 0) {
        markup_print(out, " (bound %" PRId64 ", gap %.2f%%)", bound,
                     100 * (double)(cost - bound) / (double)bound);
    }
    markup_print(out, ", makespan %" PRId64, mapf_plan_makespan(input->plan));
}

/* The longest bar of 1, 2 or 5 times a power of ten. It ends at the origin. */
static void draw_scale_bar(FILE *out, const figure *self)
{
    const double pixel_metres = scene_metres(self->view) * self->pixel;
    const double room = LONGEST_SCALE_BAR * pixel_metres;
    const double power = pow(10, floor(log10(room)));
    const double below_five = room >= 2 * power ? 2 : 1;
    const double metres = power * (room >= 5 * power ? 5 : below_five);
    markup_print(out,
                 "<g id=\"scale\"><path d=\"M0 -27v4h%.1fv-4\" fill=\"none\" stroke=\"#566175\"/>"
                 "<text x=\"%.0f\" y=\"-19\" text-anchor=\"end\">%g m</text></g>",
                 -metres / pixel_metres, -metres / pixel_metres - 6, metres);
}

static void draw_key(FILE *out, const figure *self)
{
    markup_print(out,
                 "<g transform=\"translate(%ld 43)\">"
                 "<circle cx=\"-102\" cy=\"-4\" r=\"5\"/><text x=\"-92\">%s</text>"
                 "<rect x=\"-44\" y=\"-9\" width=\"10\" height=\"10\" rx=\"2\" fill=\"#fff\""
                 " stroke=\"#566175\" stroke-width=\"1.5\"/><text x=\"-28\">goal</text>",
                 self->map_width, self->view->input->run ? "robot" : "start");
    if (scene_metres(self->view) > 0) {
        draw_scale_bar(out, self);
    }
    markup_print(out, "</g>\n");
}

static void draw_caption(FILE *out, const figure *self)
{
    const scene *view = self->view;
    markup_print(out,
                 "<g id=\"caption\" transform=\"translate(%d %ld)\" font-size=\"13\""
                 " fill=\"#566175\">\n<text y=\"24\" font-weight=\"bold\" fill=\"#1c2433\">",
                 MARGIN, MARGIN + self->map_height);
    markup_text(out, scene_title(view));
    markup_print(out, "</text>\n<text y=\"43\">");
    write_totals(out, view);
    markup_print(out, "</text>\n");
    if (view->input->fault) {
        markup_print(out, "<text y=\"%d\" fill=\"#d1242f\">Invalid: ", 43 + LINE_HEIGHT);
        markup_text(out, view->input->fault->cause.message);
        markup_print(out, "</text>\n");
    }
    draw_key(out, self);
    markup_print(out, "</g>\n");
}

/* The picture brings its own backing, so that it reads the same on light and dark pages. */
static void draw_figure(FILE *out, const figure *self)
{
    const long width = self->map_width + 2L * MARGIN;
    const long height = self->map_height + 2L * MARGIN + CAPTION_HEIGHT +
                        (self->view->input->fault ? LINE_HEIGHT : 0);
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
    if (status == MAPF_OK) {
        const figure picture = figure_of(&view);
        draw_figure(out, &picture);
    }
    return scene_finish(&view, status, out, error);
}
