#include "svg_map.h"

#include "markup.h"

#include <math.h>

enum { ARROW_SIZE = SCENE_CELL / 7, VERTEX_RADIUS = SCENE_CELL / 3, MOST_RULED_CELLS = 128 };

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

/* Traces each pair of linked vertices once: all of them, or those linked one way only. */
static void trace_links(FILE *out, const scene *view, bool one_way_only,
                        void (*trace)(FILE *, scene_point, scene_point))
{
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        size_t count = 0;
        const mapf_vertex *successors = mapf_graph_successors(view->graph, vertex, &count);
        for (size_t i = 0; i < count; i++) {
            const bool one_way = scene_edge_index(view, successors[i], vertex) < 0;
            if (one_way || (!one_way_only && vertex < successors[i])) {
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
            const scene_point corner = {(x + 1L) * SCENE_CELL, (y + 1L) * SCENE_CELL};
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

static void draw_vertex_names(FILE *out, const scene *view)
{
    markup_print(out, "<g id=\"vertex-names\" fill=\"#566175\" font-size=\"10\">\n");
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        const scene_point at = scene_position(view, vertex);
        markup_print(out, "<text x=\"%ld\" y=\"%ld\">", at.x, at.y + SCENE_CELL * 2 / 3);
        markup_text(out, view->input->vertex_names[vertex]);
        markup_print(out, "</text>\n");
    }
    markup_print(out, "</g>\n");
}

static void draw_roadmap(FILE *out, const scene *view)
{
    markup_print(out, "<path id=\"edges\" stroke=\"#e6eaf0\" stroke-width=\"18\" d=\"");
    trace_links(out, view, false, trace_edge);
    markup_print(out, "\"/>\n<g id=\"vertices\" fill=\"#d0d6e0\">\n");
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        const scene_point at = scene_position(view, vertex);
        markup_print(out, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%d\"/>\n", at.x, at.y, VERTEX_RADIUS);
    }
    markup_print(out, "</g>\n");
    if (view->input->vertex_names != NULL) {
        draw_vertex_names(out, view);
    }
}

void svg_draw_map(FILE *out, const scene *view)
{
    (view->columns > 0 ? draw_grid : draw_roadmap)(out, view);
    markup_print(out, "<path id=\"one-way\" stroke=\"#566175\" stroke-width=\"2\" d=\"");
    trace_links(out, view, true, trace_arrow);
    markup_print(out, "\"/>\n");
}
