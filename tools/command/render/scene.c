#include "scene.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Long enough that two robots and an arrow between them fit on a roadmap's typical edge. */
#define TYPICAL_EDGE (2.5 * SCENE_CELL)
#define LONGEST_SPAN ((double)MAPF_MAX_GRID_SIDE * SCENE_CELL)

static mapf_status refuse(mapf_error *error, mapf_status status, const char *what, const char *why)
{
    if (error != NULL) {
        error->status = status;
        (void)snprintf(error->message, sizeof error->message, "cannot %s: %s", what, why);
    }
    return status;
}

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

    const mapf_point corner = normalise(self, (mapf_point){high.x, low.y});
    self->width = lround(corner.x * self->drawn_span) + 2L * SCENE_CELL;
    self->height = lround(corner.y * self->drawn_span) + 2L * SCENE_CELL;
}

mapf_status scene_lay_out(scene *self, const render_input *input, mapf_error *error)
{
    const mapf_graph *graph = mapf_instance_graph(input->instance);
    *self = (scene){
        .input = input,
        .graph = graph,
        .vertex_count = mapf_graph_vertex_count(graph),
        .agent_count = mapf_instance_agent_count(input->instance),
        .columns = mapf_graph_width(graph),
        .rows = mapf_graph_height(graph),
    };
    const char *fault = find_fault(self);
    if (fault != NULL) {
        return refuse(error, MAPF_ERROR_ARGUMENT, "draw the plan", fault);
    }
    if (self->columns > 0) {
        self->width = (long)self->columns * SCENE_CELL;
        self->height = (long)self->rows * SCENE_CELL;
    } else {
        lay_out_roadmap(self);
    }
    return MAPF_OK;
}

mapf_status scene_finish(FILE *out, mapf_error *error)
{
    if (fflush(out) != 0 || ferror(out)) {
        return refuse(error, MAPF_ERROR_FILE, "write the picture", strerror(errno));
    }
    return MAPF_OK;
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

scene_point scene_position(const scene *self, mapf_vertex vertex)
{
    const mapf_point point = mapf_graph_position(self->graph, vertex);
    if (self->columns > 0) {
        return (scene_point){lround((point.x + 0.5) * SCENE_CELL),
                             lround((point.y + 0.5) * SCENE_CELL)};
    }
    const mapf_point unit = normalise(self, point);
    return (scene_point){lround(unit.x * self->drawn_span) + SCENE_CELL,
                         lround(unit.y * self->drawn_span) + SCENE_CELL};
}

static int compare_vertices(const void *left, const void *right)
{
    const mapf_vertex a = *(const mapf_vertex *)left;
    const mapf_vertex b = *(const mapf_vertex *)right;
    return (a > b) - (a < b);
}

long scene_edge_index(const scene *self, mapf_vertex from, mapf_vertex to)
{
    size_t count = 0;
    const mapf_vertex *successors = mapf_graph_successors(self->graph, from, &count);
    const mapf_vertex *found =
        count > 0 ? bsearch(&to, successors, count, sizeof to, compare_vertices) : NULL;
    return found != NULL ? (long)(found - successors) : -1;
}

mapf_vertex scene_neighbour(const scene *self, uint32_t x, uint32_t y, scene_side side)
{
    /* A step off the top or the left wraps round to a cell that no grid has. */
    return mapf_graph_vertex_at(self->graph, x + (side == SIDE_RIGHT) - (side == SIDE_LEFT),
                                y + (side == SIDE_DOWN) - (side == SIDE_UP));
}
