#include "scene.h"

#include "formats/failure.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Long enough that two robots and an arrow between them fit on a roadmap's typical edge. */
#define TYPICAL_EDGE (2.5 * SCENE_CELL)
#define LONGEST_SPAN ((double)MAPF_MAX_GRID_SIDE * SCENE_CELL)
#define BEST_ASPECT 1.5 /* Of the levels together: that of a screen. */

static bool paths_lie_on_graph(const scene *self)
{
    for (size_t agent = 0; agent < self->agent_count; agent++) {
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(self->input->plan, agent, &length);
        for (size_t time = 0; time < length; time++) {
            if (path[time] >= self->vertex_count) {
                return false;
            }
        }
    }
    return true;
}

/* Returns why the input cannot be drawn, or NULL. */
static const char *find_fault(const scene *self)
{
    if (self->vertex_count > 0 && isnan(mapf_graph_position(self->graph, 0).x)) {
        return "the roadmap's vertices have no coordinates";
    }
    if (mapf_plan_agent_count(self->input->plan) != self->agent_count) {
        return "it does not have one path for each agent";
    }
    return paths_lie_on_graph(self) ? NULL : "it is for another graph";
}

/* Halves first, since the difference of two finite numbers may overflow. */
static double half_distance(double low, double high)
{
    return high / 2 - low / 2;
}

/* Brings a roadmap's position into the unit square. Its y points up, and the plane's down. */
static mapf_point normalise(const scene *self, mapf_point point)
{
    if (self->half_span == 0) {
        return (mapf_point){0, 0};
    }
    return (mapf_point){half_distance(self->top_left.x, point.x) / self->half_span,
                        half_distance(point.y, self->top_left.y) / self->half_span};
}

/* The geometric mean in the unit square, which a few long edges hardly move. */
static double typical_edge_length(const scene *self)
{
    double log_sum = 0;
    size_t edge_count = 0;
    for (mapf_vertex vertex = 0; vertex < self->vertex_count; vertex++) {
        const mapf_point from = normalise(self, mapf_graph_position(self->graph, vertex));
        size_t count = 0;
        const mapf_vertex *successors = mapf_graph_successors(self->graph, vertex, &count);
        for (size_t i = 0; i < count; i++) {
            const mapf_point to = normalise(self, mapf_graph_position(self->graph, successors[i]));
            const double length = hypot(to.x - from.x, to.y - from.y);
            if (length > 0) {
                log_sum += log(length);
                edge_count++;
            }
        }
    }
    return edge_count > 0 ? exp(log_sum / (double)edge_count)
                          : 1 / sqrt((double)self->vertex_count + 1);
}

/* Levels are tiled so that they come out largest on a screen. */
static void arrange_levels(scene *self)
{
    const double wide = (double)self->panel_size.x;
    const double high = (double)self->panel_size.y;
    double least = INFINITY;
    for (size_t across = 1; across <= self->level_count; across++) {
        const size_t down = (self->level_count + across - 1) / across;
        const double extent = fmax((double)across * wide / BEST_ASPECT, (double)down * high);
        if (extent < least) {
            least = extent;
            self->levels_across = across;
        }
    }
    self->panel_gap = self->level_count > 1 ? lround(least / 25) : 0;
    const scene_point last = scene_panel_corner(self, self->level_count - 1);
    self->width = scene_panel_corner(self, self->levels_across - 1).x + self->panel_size.x;
    self->height = last.y + self->panel_size.y;
}

static void lay_out_roadmap(scene *self)
{
    mapf_point low = self->vertex_count > 0 ? mapf_graph_position(self->graph, 0) : (mapf_point){0};
    mapf_point high = low;
    for (mapf_vertex vertex = 1; vertex < self->vertex_count; vertex++) {
        const mapf_point point = mapf_graph_position(self->graph, vertex);
        low = (mapf_point){fmin(low.x, point.x), fmin(low.y, point.y)};
        high = (mapf_point){fmax(high.x, point.x), fmax(high.y, point.y)};
    }
    self->top_left = (mapf_point){low.x, high.y};
    self->half_span = fmax(half_distance(low.x, high.x), half_distance(low.y, high.y));
    self->drawn_span = fmin(TYPICAL_EDGE / typical_edge_length(self), LONGEST_SPAN);
    self->scale = self->half_span > 0 ? self->drawn_span / 2 / self->half_span : 0;

    self->level_count = self->problem->levels.count > 1 ? self->problem->levels.count : 1;
    const double for_labels = self->level_count > 1 ? self->drawn_span / 12 : 0;
    self->margin = lround(fmax(SCENE_CELL, for_labels));
    for (size_t agent = 0; agent < self->agent_count; agent++) {
        self->margin = lround(fmax((double)self->margin, scene_radius(self, agent) * 1.5));
    }
    const mapf_point corner = normalise(self, (mapf_point){high.x, low.y});
    self->panel_size = (scene_point){lround(corner.x * self->drawn_span) + 2 * self->margin,
                                     lround(corner.y * self->drawn_span) + 2 * self->margin};
    arrange_levels(self);
}

/* A run may be of random robots, in place of the problem's own. */
static const char *const *agent_names_of(const scene *self)
{
    bool are_its_own = self->problem->agents.count == self->agent_count;
    for (size_t agent = 0; are_its_own && agent < self->agent_count; agent++) {
        are_its_own = mapf_instance_start(self->problem->instance, agent) ==
                      mapf_instance_start(self->input->instance, agent);
    }
    return are_its_own ? self->problem->agents.names : NULL;
}

mapf_status scene_lay_out(scene *self, const render_input *input, mapf_error *error)
{
    const mapf_graph *graph = input->problem->graph;
    *self = (scene){
        .input = input,
        .problem = input->problem,
        .graph = graph,
        .vertex_count = mapf_graph_vertex_count(graph),
        .agent_count = mapf_instance_agent_count(input->instance),
        .columns = mapf_graph_width(graph),
        .rows = mapf_graph_height(graph),
        .scale = SCENE_CELL,
        .level_count = 1,
        .levels_across = 1,
    };
    const char *fault = find_fault(self);
    if (fault != NULL) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "cannot draw the plan: %s", fault);
    }
    if (self->columns > 0) {
        self->width = (long)self->columns * SCENE_CELL;
        self->height = (long)self->rows * SCENE_CELL;
    } else {
        lay_out_roadmap(self);
    }
    self->agent_names = agent_names_of(self);
    return tracker_init(&self->tracks, input, error);
}

mapf_status scene_finish(scene *self, mapf_status status, FILE *out, mapf_error *error)
{
    if (status == MAPF_OK && (fflush(out) != 0 || ferror(out))) {
        status = mff_fail(error, MAPF_ERROR_FILE, "cannot write the picture: %s", strerror(errno));
    }
    tracker_free(&self->tracks);
    return status;
}

const char *scene_title(const scene *self)
{
    const char *title = self->input->title;
    return title != NULL && title[0] != '\0' ? title : "Plan";
}

const char *scene_colour(size_t agent)
{
    /* Of middling lightness, to show on white and on black, and under white labels. */
    static const char *const colours[SCENE_COLOUR_COUNT] = {
        "#2f7de1", "#ec7211", "#1fa05a", "#e0405a", "#8e5be0",
        "#0ea0b5", "#c79a00", "#d84fb0", "#7a9e1e", "#a9714b",
    };
    return colours[agent % SCENE_COLOUR_COUNT];
}

double scene_radius(const scene *self, size_t agent)
{
    const mapf_robot_type *type = mapf_instance_type(self->input->instance, agent);
    const double radius = mapf_robot_type_spec(type)->radius;
    return radius > 0 ? fmin(radius * self->scale, LONGEST_SPAN) : 0;
}

double scene_metres(const scene *self)
{
    const double metres = self->problem->unit_metres / self->scale;
    return isnormal(metres) && isfinite(metres * (double)self->width) ? metres : 0;
}

/* All the edges of such a map are of one length, which is thus the typical one. */
long scene_tile(const scene *self)
{
    const bool is_tiled = self->columns == 0 && self->problem->tally.image[0] > 0;
    return is_tiled ? lround(typical_edge_length(self) * self->drawn_span) : 0;
}

int64_t scene_stated_bound(const scene *self)
{
    const render_input *input = self->input;
    return !input->fault && input->stated_bound <= mapf_plan_cost(input->plan) ? input->stated_bound
                                                                               : 0;
}

size_t scene_level(const scene *self, mapf_vertex vertex)
{
    return (size_t)mapf_graph_level(self->graph, vertex) % self->level_count;
}

/* The gap above a panel is for its name. */
scene_point scene_panel_corner(const scene *self, size_t level)
{
    const long column = (long)(level % self->levels_across);
    const long row = (long)(level / self->levels_across);
    return (scene_point){column * (self->panel_size.x + self->panel_gap),
                         row * (self->panel_size.y + self->panel_gap) + self->panel_gap};
}

scene_point scene_position(const scene *self, mapf_vertex vertex)
{
    const mapf_point point = mapf_graph_position(self->graph, vertex);
    if (self->columns > 0) {
        return (scene_point){lround((point.x + 0.5) * SCENE_CELL),
                             lround((point.y + 0.5) * SCENE_CELL)};
    }
    const mapf_point unit = normalise(self, point);
    const scene_point corner = scene_panel_corner(self, scene_level(self, vertex));
    return (scene_point){corner.x + self->margin + lround(unit.x * self->drawn_span),
                         corner.y + self->margin + lround(unit.y * self->drawn_span)};
}

long scene_angle(const scene *self, double heading)
{
    return (lround(self->columns > 0 ? heading : -heading) % 360 + 360) % 360;
}

static int compare_vertices(const void *left, const void *right)
{
    const mapf_vertex a = *(const mapf_vertex *)left;
    const mapf_vertex b = *(const mapf_vertex *)right;
    return (a > b) - (a < b);
}

long scene_find_vertex(const mapf_vertex *rising, size_t count, mapf_vertex vertex)
{
    const mapf_vertex *found =
        count > 0 ? bsearch(&vertex, rising, count, sizeof vertex, compare_vertices) : NULL;
    return found != NULL ? (long)(found - rising) : -1;
}

long scene_edge_index(const scene *self, mapf_vertex from, mapf_vertex to)
{
    size_t count = 0;
    const mapf_vertex *successors = mapf_graph_successors(self->graph, from, &count);
    return scene_find_vertex(successors, count, to);
}

mapf_vertex scene_neighbour(const scene *self, uint32_t x, uint32_t y, scene_side side)
{
    /* A step off the top or the left wraps round to a cell that no grid has. */
    return mapf_graph_vertex_at(self->graph, x + (side == SIDE_RIGHT) - (side == SIDE_LEFT),
                                y + (side == SIDE_DOWN) - (side == SIDE_UP));
}
