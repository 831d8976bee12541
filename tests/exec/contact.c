#include "contact.h"

#include <math.h>

static bool has_end(mapf_edge edge, mapf_vertex vertex)
{
    return edge.from == vertex || edge.to == vertex;
}

static bool is_in(mapf_zone zone, mapf_edge edge)
{
    bool found = false;
    for (size_t i = 0; i < zone.vertex_count; i++) {
        found |= has_end(edge, zone.vertices[i]);
    }
    return found;
}

static bool reaches_level(const mapf_graph *graph, mapf_edge edge, mapf_vertex of)
{
    int32_t level = mapf_graph_level(graph, of);
    return mapf_graph_level(graph, edge.from) == level || mapf_graph_level(graph, edge.to) == level;
}

static double distance_to_segment(mapf_point p, mapf_point a, mapf_point b)
{
    double square = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
    double along = (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y);
    double part = square > 0 ? fmax(0, fmin(1, along / square)) : 0;
    return hypot(a.x + part * (b.x - a.x) - p.x, a.y + part * (b.y - a.y) - p.y);
}

static double side_of(mapf_point p, mapf_point a, mapf_point b)
{
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

static double distance_between(const mapf_graph *graph, mapf_edge one, mapf_edge two)
{
    mapf_point a = mapf_graph_position(graph, one.from);
    mapf_point b = mapf_graph_position(graph, one.to);
    mapf_point c = mapf_graph_position(graph, two.from);
    mapf_point d = mapf_graph_position(graph, two.to);
    if (side_of(a, c, d) * side_of(b, c, d) < 0 && side_of(c, a, b) * side_of(d, a, b) < 0) {
        return 0;
    }
    return fmin(fmin(distance_to_segment(a, c, d), distance_to_segment(b, c, d)),
                fmin(distance_to_segment(c, a, b), distance_to_segment(d, a, b)));
}

bool may_touch(const mapf_graph *graph, sweep one, sweep two)
{
    bool shares = has_end(one.edge, two.edge.from) || has_end(one.edge, two.edge.to);
    mapf_zone zone;
    for (size_t i = 0; (zone = mapf_graph_zone(graph, i)).vertices; i++) {
        shares |= is_in(zone, one.edge) && is_in(zone, two.edge);
    }
    double reach = one.radius + two.radius;
    return shares || (reach > 0 &&
                      (reaches_level(graph, one.edge, two.edge.from) ||
                       reaches_level(graph, one.edge, two.edge.to)) &&
                      distance_between(graph, one.edge, two.edge) < reach - 1e-6);
}
