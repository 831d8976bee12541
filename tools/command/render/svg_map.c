#include "markup.h"
#include "svg_parts.h"

#include <math.h>
#include <string.h>

enum {
    ARROW_SIZE = SCENE_CELL / 7,
    VERTEX_RADIUS = SCENE_CELL / 3,
    STATION_SIZE = SCENE_CELL * 3 / 10,
    MOST_RULED_CELLS = 128
};
enum { MOST_LABELS = 100, LABEL_HEIGHT = 9 /* pixels */ };

typedef struct label_box {
    double x;
    double y;
    double half_width;
} label_box;

/* The labels so far, which later ones keep clear of. */
typedef struct label_room {
    label_box taken[MOST_LABELS];
    size_t count;
} label_room;

static bool is_obstacle(const scene *view, uint32_t x, uint32_t y)
{
    return x < view->columns && mapf_graph_vertex_at(view->graph, x, y) == MAPF_NO_VERTEX;
}

/* One path of horizontal runs: separate shapes would show seams between rows. */
static void draw_obstacles(FILE *out, const scene *view)
{
    markup_print(out, "<path id=\"obstacles\" fill=\"#c3cad6\" transform=\"scale(%d)\" d=\"",
                 SCENE_CELL);
    for (uint32_t y = 0; y < view->rows; y++) {
        for (uint32_t x = 0; x < view->columns; x++) {
            const uint32_t first = x;
            while (is_obstacle(view, x, y)) {
                x++;
            }
            if (x > first) {
                markup_print(out, "M%u %uh%uv1H%uz", first, y, x - first, first);
            }
        }
    }
    markup_print(out, "\"/>\n");
}

static void draw_cell_borders(FILE *out, const scene *view)
{
    markup_print(out, "<path stroke=\"#e9ecf1\" d=\"");
    for (long x = SCENE_CELL; x < view->width; x += SCENE_CELL) {
        markup_print(out, "M%ld 0V%ld", x, view->height);
    }
    for (long y = SCENE_CELL; y < view->height; y += SCENE_CELL) {
        markup_print(out, "M0 %ldH%ld", y, view->width);
    }
    markup_print(out, "\"/>\n");
}

/* A chevron halfway from one point to the other. */
static void trace_arrow(FILE *out, scene_point from, scene_point to)
{
    const double angle = atan2((double)(to.y - from.y), (double)(to.x - from.x));
    const long dx = lround(ARROW_SIZE * cos(angle));
    const long dy = lround(ARROW_SIZE * sin(angle));
    const scene_point tip = {(from.x + to.x + dx) / 2, (from.y + to.y + dy) / 2};
    markup_print(out, "M%ld %ldL%ld %ld %ld %ld", tip.x - dx - dy, tip.y - dy + dx, tip.x, tip.y,
                 tip.x - dx + dy, tip.y - dy - dx);
}

static void trace_edge(FILE *out, scene_point from, scene_point to)
{
    markup_print(out, "M%ld %ldL%ld %ld", from.x, from.y, to.x, to.y);
}

/* Traces each pair of linked vertices on a level once: all of them, or those linked one way only.
 */
static void trace_links(FILE *out, const scene *view, bool one_way_only,
                        void (*trace)(FILE *, scene_point, scene_point))
{
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        size_t count = 0;
        const mapf_vertex *successors = mapf_graph_successors(view->graph, vertex, &count);
        for (size_t i = 0; i < count; i++) {
            const bool one_way = scene_edge_index(view, successors[i], vertex) < 0;
            const bool rides = scene_level(view, vertex) != scene_level(view, successors[i]);
            if (!rides && (one_way || (!one_way_only && vertex < successors[i]))) {
                trace(out, scene_position(view, vertex), scene_position(view, successors[i]));
            }
        }
    }
}

static bool has_thin_wall(const scene *view, uint32_t x, uint32_t y, scene_side side)
{
    const mapf_vertex here = mapf_graph_vertex_at(view->graph, x, y);
    const mapf_vertex there = scene_neighbour(view, x, y, side);
    return here != MAPF_NO_VERTEX && there != MAPF_NO_VERTEX &&
           scene_edge_index(view, here, there) < 0 && scene_edge_index(view, there, here) < 0;
}

static void draw_thin_walls(FILE *out, const scene *view)
{
    markup_print(out, "<path id=\"walls\" stroke=\"#566175\" stroke-width=\"4\" d=\"");
    for (uint32_t y = 0; y < view->rows; y++) {
        for (uint32_t x = 0; x < view->columns; x++) {
            const scene_point corner = {((long)x + 1) * SCENE_CELL, ((long)y + 1) * SCENE_CELL};
            if (has_thin_wall(view, x, y, SIDE_RIGHT)) {
                trace_edge(out, (scene_point){corner.x, corner.y - SCENE_CELL}, corner);
            }
            if (has_thin_wall(view, x, y, SIDE_DOWN)) {
                trace_edge(out, (scene_point){corner.x - SCENE_CELL, corner.y}, corner);
            }
        }
    }
    markup_print(out, "\"/>\n");
}

static void draw_grid(FILE *out, const scene *view)
{
    markup_print(out, "<rect width=\"%ld\" height=\"%ld\" fill=\"#fff\"/>\n", view->width,
                 view->height);
    if (view->columns <= MOST_RULED_CELLS && view->rows <= MOST_RULED_CELLS) {
        draw_cell_borders(out, view);
    }
    draw_obstacles(out, view);
    markup_print(out, "<rect width=\"%ld\" height=\"%ld\" stroke=\"#c3cad6\"/>\n", view->width,
                 view->height);
    draw_thin_walls(out, view);
}

static void draw_label(FILE *out, double x, double y, const char *text)
{
    markup_print(out, "<text x=\"%.0f\" y=\"%.0f\">", x, y);
    markup_text(out, text);
    markup_print(out, "</text>\n");
}

static void draw_vertex_names(FILE *out, const scene *view)
{
    markup_print(out, "<g id=\"vertex-names\" fill=\"#566175\" font-size=\"10\">\n");
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        const scene_point at = scene_position(view, vertex);
        draw_label(out, (double)at.x, (double)at.y + SCENE_CELL * 0.65,
                   view->problem->vertices.names[vertex]);
    }
    markup_print(out, "</g>\n");
}

static void draw_levels(FILE *out, const figure *self)
{
    const scene *view = self->view;
    markup_print(out,
                 "<g id=\"levels\" fill=\"#1c2433\" font-size=\"%.1f\" text-anchor=\"start\">\n",
                 fmin(13 * self->pixel, 0.7 * (double)view->panel_gap));
    for (size_t level = 0; level < view->level_count; level++) {
        const scene_point at = scene_panel_corner(view, level);
        markup_print(out, "<rect x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" fill=\"#fff\"/>",
                     at.x, at.y, view->panel_size.x, view->panel_size.y);
        draw_label(out, (double)at.x, (double)at.y - 0.2 * (double)view->panel_gap,
                   view->problem->levels.names[level]);
    }
    markup_print(out, "</g>\n");
}

/* An occupancy map's edges are drawn as wide as its cells, and so make up the floor. */
static void draw_tiles(FILE *out, const scene *view, long tile)
{
    markup_print(
        out,
        "<rect x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" fill=\"#c3cad6\"/>\n"
        "<path id=\"edges\" stroke=\"#fff\" stroke-linecap=\"square\" stroke-width=\"%ld\" d=\"",
        -tile / 2, -tile / 2, view->width + tile, view->height + tile, tile);
    trace_links(out, view, false, trace_edge);
    markup_print(out, "\"/>\n");
}

static void draw_roadmap(FILE *out, const figure *self)
{
    const scene *view = self->view;
    if (view->level_count > 1) {
        draw_levels(out, self);
    }
    markup_print(out, "<path id=\"edges\" stroke=\"#e6eaf0\" stroke-width=\"18\" d=\"");
    trace_links(out, view, false, trace_edge);
    markup_print(out, "\"/>\n<g id=\"vertices\" fill=\"#d0d6e0\">\n");
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        const scene_point at = scene_position(view, vertex);
        markup_print(out, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%d\"/>\n", at.x, at.y, VERTEX_RADIUS);
    }
    markup_print(out, "</g>\n");
    if (view->problem->vertices.count > 0 && self->numbered &&
        view->problem->stations.names.count == 0) {
        draw_vertex_names(out, view);
    }
}

/* A blot on each of its vertices, joined along the edges between them. */
static void trace_zone(FILE *out, const scene *view, mapf_zone zone)
{
    for (const mapf_vertex *from = zone.vertices; from < zone.vertices + zone.vertex_count;
         from++) {
        size_t count = 0;
        const mapf_vertex *successors = mapf_graph_successors(view->graph, *from, &count);
        trace_edge(out, scene_position(view, *from), scene_position(view, *from));
        for (size_t i = 0; i < count; i++) {
            if (scene_level(view, *from) == scene_level(view, successors[i]) &&
                scene_find_vertex(zone.vertices, zone.vertex_count, successors[i]) >= 0) {
                trace_edge(out, scene_position(view, *from), scene_position(view, successors[i]));
            }
        }
    }
}

static void draw_zones(FILE *out, const figure *self)
{
    const mff_groups *zones = &self->view->problem->zones;
    markup_print(out,
                 "<g id=\"zones\" stroke=\"#f5a623\" stroke-opacity=\".3\" stroke-width=\"%ld\">\n",
                 figure_mark(self, SCENE_CELL));
    for (size_t i = 0; i < zones->names.count; i++) {
        markup_print(out, "<path d=\"");
        trace_zone(out, self->view, zones->sets[i]);
        markup_print(out, "\"><title>");
        markup_text(out, zones->names.names[i]);
        markup_print(out, "</title></path>\n");
    }
    markup_print(out, "</g>\n");
}

static void draw_station(FILE *out, const figure *self, mapf_station station)
{
    static const char *const colours[] = {[MAPF_STATION_WORK] = "#566175",
                                          [MAPF_STATION_PARKING] = "#2f7de1",
                                          [MAPF_STATION_CHARGER] = "#1fa05a"};
    const long size = figure_mark(self, STATION_SIZE);
    for (size_t i = 0; i < station.vertex_count; i++) {
        const scene_point at = scene_position(self->view, station.vertices[i]);
        markup_print(out, "<path d=\"M%ld %ldl%ld %ld %ld %ld %ld %ldz\" stroke=\"%s\"/>\n", at.x,
                     at.y - size, size, size, -size, size, -size, -size, colours[station.kind]);
    }
}

/* Several may share a vertex, and the rarer kinds are to be on top. */
static void draw_stations(FILE *out, const figure *self)
{
    const mff_problem *problem = self->view->problem;
    markup_print(out, "<g id=\"stations\" fill=\"#fff\" stroke-width=\"%.1f\">\n", self->pixel);
    for (mapf_station_kind kind = MAPF_STATION_WORK; kind <= MAPF_STATION_CHARGER; kind++) {
        for (size_t i = 0; i < problem->stations.names.count; i++) {
            if (mff_problem_station(problem, i).kind == kind) {
                draw_station(out, self, mff_problem_station(problem, i));
            }
        }
    }
    markup_print(out, "</g>\n");
}

static bool claim(label_room *room, label_box box, double height)
{
    for (const label_box *other = room->taken; other < room->taken + room->count; other++) {
        if (fabs(other->y - box.y) < height &&
            fabs(other->x - box.x) < other->half_width + box.half_width) {
            return false;
        }
    }
    room->taken[room->count++] = box;
    return true;
}

/* `offset` is from a group's first vertex down to its label's baseline. */
static void label_groups(FILE *out, const figure *self, const mff_groups *groups, double offset,
                         label_room *room)
{
    const double height = LABEL_HEIGHT * self->pixel;
    for (size_t i = 0; i < groups->names.count && room->count < MOST_LABELS; i++) {
        const char *name = groups->names.names[i];
        if (groups->sets[i].vertex_count > 0) {
            const scene_point at = scene_position(self->view, groups->sets[i].vertices[0]);
            /* The font is the reader's, so the width is a guess. */
            const label_box box = {(double)at.x, (double)at.y + offset,
                                   0.3 * height * (double)strlen(name)};
            if (claim(room, box, height)) {
                draw_label(out, box.x, box.y, name);
            }
        }
    }
}

static void draw_labels(FILE *out, const figure *self)
{
    const mff_problem *problem = self->view->problem;
    const double size = (double)figure_mark(self, STATION_SIZE);
    label_room room = {.count = 0};
    markup_print(out, "<g id=\"labels\" fill=\"#566175\" font-size=\"%.1f\">\n",
                 LABEL_HEIGHT * self->pixel);
    label_groups(out, self, &problem->zones, -2 * size, &room);
    if (problem->stations.names.count <= MOST_LABELS) {
        label_groups(out, self, &problem->stations, size + (LABEL_HEIGHT + 2) * self->pixel, &room);
    }
    markup_print(out, "</g>\n");
}

void svg_draw_map(FILE *out, const figure *self)
{
    const scene *view = self->view;
    const long tile = scene_tile(view);
    if (view->columns > 0) {
        draw_grid(out, view);
    } else if (tile > 0) {
        draw_tiles(out, view, tile);
    } else {
        draw_roadmap(out, self);
    }
    draw_zones(out, self);
    markup_print(out, "<path id=\"one-way\" stroke=\"#566175\" stroke-width=\"%ld\" d=\"",
                 figure_mark(self, 2));
    trace_links(out, view, true, trace_arrow);
    markup_print(out, "\"/>\n");
    draw_stations(out, self);
    draw_labels(out, self);
}
