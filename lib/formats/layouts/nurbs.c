#include "formats/layouts/nurbs.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_DEGREE = 10,
    CHORDS = 32 /* in a span: those of a quarter circle fall short by a ten-thousandth */
};

/* x and y are multiplied by the weight. */
typedef struct weighted_point {
    double x;
    double y;
    double weight;
} weighted_point;

typedef struct curve {
    size_t degree;
    MFF_ARRAY(weighted_point) points;
    MFF_ARRAY(double) knots;
} curve;

static double distance(weighted_point a, weighted_point b)
{
    double x = a.x / a.weight - b.x / b.weight;
    double y = a.y / a.weight - b.y / b.weight;
    return sqrt(x * x + y * y);
}

/* De Boor's algorithm, for `at` from the knot `span` to the next, which must be greater. */
static weighted_point point_at(const curve *path, size_t span, double at)
{
    const double *knots = path->knots.items;
    size_t first = span - path->degree;
    weighted_point mixed[MAX_DEGREE + 1];
    for (size_t i = 0; i <= path->degree; i++) {
        mixed[i] = path->points.items[first + i];
    }
    for (size_t round = 1; round <= path->degree; round++) {
        for (size_t i = path->degree; i >= round; i--) {
            double share =
                (at - knots[first + i]) / (knots[span + i + 1 - round] - knots[first + i]);
            mixed[i].x = (1 - share) * mixed[i - 1].x + share * mixed[i].x;
            mixed[i].y = (1 - share) * mixed[i - 1].y + share * mixed[i].y;
            mixed[i].weight = (1 - share) * mixed[i - 1].weight + share * mixed[i].weight;
        }
    }
    return mixed[path->degree];
}

static double length_of_curve(const curve *path)
{
    double length = 0;
    for (size_t span = path->degree; span < path->points.count; span++) {
        double begin = path->knots.items[span];
        double width = path->knots.items[span + 1] - begin;
        if (width > 0) {
            weighted_point before = point_at(path, span, begin);
            for (int chord = 1; chord <= CHORDS; chord++) {
                weighted_point after = point_at(path, span, begin + width * chord / CHORDS);
                length += distance(before, after);
                before = after;
            }
        }
    }
    return length;
}

/* No curve is longer than the line through its control points. */
static double length_of_polygon(const curve *path)
{
    double length = 0;
    for (size_t i = 1; i < path->points.count; i++) {
        length += distance(path->points.items[i - 1], path->points.items[i]);
    }
    return length;
}

static bool is_sound(const curve *path)
{
    bool fits = path->degree >= 1 && path->degree <= MAX_DEGREE &&
                path->degree < path->points.count &&
                path->knots.count == path->points.count + path->degree + 1;
    for (size_t i = 1; fits && i < path->knots.count; i++) {
        fits = path->knots.items[i - 1] <= path->knots.items[i];
    }
    return fits;
}

double mff_trajectory_metres(mff_reader *in, const tree_node *trajectory, const char *edge)
{
    curve path = {.degree = mff_whole(in, mff_get(in, trajectory, "degree"), 0, 1000, 1)};
    MFF_EACH (in, point, mff_get(in, trajectory, "controlPoints")) {
        double weight = mff_number(in, mff_get(in, point, "weight"), 1);
        weight = weight > 0 ? weight : 1;
        double x = mff_number(in, mff_need(in, point, "x"), 0);
        double y = mff_number(in, mff_need(in, point, "y"), 0);
        mff_allocated(in, MFF_PUSH(path.points, (weighted_point){x * weight, y * weight, weight}));
    }
    MFF_EACH (in, knot, mff_get(in, trajectory, "knotVector")) {
        double value = mff_number(in, knot, 0);
        mff_allocated(in, MFF_PUSH(path.knots, value));
    }
    bool is_curve = is_sound(&path);
    if (!is_curve && path.points.count > 0) {
        mff_warn(in, edge,
                 "a trajectory's degree and knots do not fit its control points, so it is "
                 "measured along those");
    }
    double metres = is_curve ? length_of_curve(&path) : length_of_polygon(&path);
    free(path.points.items);
    free(path.knots.items);
    return metres;
}
