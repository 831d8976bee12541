#include "oracle/discs.h"

#include <math.h>

enum { SAMPLES = 8, ZOOMS = 12 };

/* Discs may touch. Points and radii are round numbers, so nothing else comes this near to it. */
static const double rounding = 1e-9;

static double reach_of(const puzzle *problem, stance one, stance two)
{
    return problem->types[one.type].radius + problem->types[two.type].radius - rounding;
}

static point difference(point a, point b)
{
    return (point){a.x - b.x, a.y - b.y};
}

static double length_of(point a)
{
    return sqrt(a.x * a.x + a.y * a.y);
}

/* Where a robot was, `part` of the way through the step that led to this stance. */
static point position(const puzzle *problem, stance at, double part)
{
    double done = at.steps ? (at.along - 1 + part) / at.steps : 0;
    point from = problem->points[at.from];
    point to = problem->points[at.to];
    return (point){from.x * (1 - done) + to.x * done, from.y * (1 - done) + to.y * done};
}

static point gap_at(const puzzle *problem, stance one, stance two, double part)
{
    return difference(position(problem, one, part), position(problem, two, part));
}

/* A robot on an edge is on the levels of both its ends. */
static bool share_level(const puzzle *problem, stance one, stance two)
{
    const int32_t *levels = problem->levels;
    return levels[one.from] == levels[two.from] || levels[one.from] == levels[two.to] ||
           levels[one.to] == levels[two.from] || levels[one.to] == levels[two.to];
}

/* Samples the step, and then ever more finely round the closest sample. */
static double least_sampled_gap(const puzzle *problem, stance one, stance two)
{
    double least = INFINITY;
    double closest = 0.5;
    double spacing = 1.0 / SAMPLES;
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
        double first = closest - spacing * SAMPLES / 2;
        for (int sample = 0; sample <= SAMPLES; sample++) {
            double part = first + sample * spacing;
            double gap = length_of(gap_at(problem, one, two, part));
            if (part >= 0 && part <= 1 && gap < least) {
                least = gap;
                closest = part;
            }
        }
        spacing *= 2.0 / SAMPLES;
    }
    return least;
}

static stance without_its_past(stance at)
{
    return at.along == at.steps ? standing(at.type, at.to) : at;
}

bool discs_overlap(const puzzle *problem, stance one, stance two, bool both_were_there)
{
    double reach = reach_of(problem, one, two);
    if (reach < 0 || one.from == NOWHERE || two.from == NOWHERE) {
        return false;
    }
    if (both_were_there) {
        return share_level(problem, one, two) && least_sampled_gap(problem, one, two) < reach;
    }
    return share_level(problem, without_its_past(one), without_its_past(two)) &&
           length_of(gap_at(problem, one, two, 1)) < reach;
}

static double distance_to_segment(point at, point from, point to)
{
    point way = difference(to, from);
    point first = difference(at, from);
    point last = difference(at, to);
    if (first.x * way.x + first.y * way.y <= 0 || last.x * way.x + last.y * way.y >= 0) {
        return fmin(length_of(first), length_of(last));
    }
    return fabs(first.x * way.y - first.y * way.x) / length_of(way);
}

static bool is_near_edge(const puzzle *problem, int vertex, stance driver, double reach)
{
    const point *points = problem->points;
    return distance_to_segment(points[vertex], points[driver.from], points[driver.to]) < reach;
}

static bool are_too_close(const puzzle *problem, int one, int two, double reach)
{
    return problem->levels[one] == problem->levels[two] &&
           length_of(difference(problem->points[one], problem->points[two])) < reach;
}

static bool vertex_hinders(const puzzle *problem, int vertex, stance other, double reach)
{
    if (are_too_close(problem, vertex, other.to, reach)) {
        return true;
    }
    if (are_too_close(problem, vertex, other.from, reach)) {
        return other.along < other.steps;
    }
    return share_level(problem, standing(0, vertex), other) &&
           is_near_edge(problem, vertex, other, reach);
}

static bool holder_hinders(const puzzle *problem, stance holder, stance other, double reach)
{
    return vertex_hinders(problem, holder.to, other, reach) ||
           (holder.along < holder.steps && vertex_hinders(problem, holder.from, other, reach));
}

/* Positive on one side of a driver's edge, and negative on the other. */
static double side_of(const puzzle *problem, int vertex, stance driver)
{
    point way = difference(problem->points[driver.to], problem->points[driver.from]);
    point at = difference(problem->points[vertex], problem->points[driver.from]);
    return way.x * at.y - way.y * at.x;
}

static bool edges_cross(const puzzle *problem, stance one, stance two, double reach)
{
    const int32_t *levels = problem->levels;
    if (side_of(problem, one.from, two) * side_of(problem, one.to, two) < 0 &&
        side_of(problem, two.from, one) * side_of(problem, two.to, one) < 0) {
        return true;
    }
    return (levels[one.from] != levels[one.to] || levels[two.from] != levels[two.to]) &&
           (is_near_edge(problem, one.from, two, reach) ||
            is_near_edge(problem, one.to, two, reach) ||
            is_near_edge(problem, two.from, one, reach) ||
            is_near_edge(problem, two.to, one, reach));
}

static bool last_step_meets_first(const puzzle *problem, stance one, stance two, double reach)
{
    bool in_turn =
        (one.along == one.steps && two.along == 1) || (two.along == two.steps && one.along == 1);
    return in_turn && distance_to_segment((point){0, 0}, gap_at(problem, one, two, 0),
                                          gap_at(problem, one, two, 1)) < reach;
}

bool discs_break_rule(const puzzle *problem, stance one, stance two)
{
    double reach = reach_of(problem, one, two);
    if (reach < 0 || !share_level(problem, one, two)) {
        return false;
    }
    if (holder_hinders(problem, one, two, reach) || holder_hinders(problem, two, one, reach)) {
        return true;
    }
    return one.steps > 0 && two.steps > 0 &&
           (edges_cross(problem, one, two, reach) ||
            (!problem->no_following && last_step_meets_first(problem, one, two, reach)));
}
