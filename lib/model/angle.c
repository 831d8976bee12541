#include "model/angle.h"

#include <math.h>

static const double degrees_per_radian = 57.29577951308232;

mf_angle mf_angle_from(double degrees)
{
    if (isnan(degrees)) {
        return MF_ANY_ANGLE;
    }
    double within = fmod(degrees, 360);
    return (mf_angle)((within < 0 ? within + 360 : within) * MF_DEGREE + 0.5) % MF_FULL_CIRCLE;
}

double mf_angle_degrees(mf_angle angle)
{
    return angle == MF_ANY_ANGLE ? (double)NAN : (double)angle / MF_DEGREE;
}

mf_angle mf_graph_direction(const mapf_graph *graph, mapf_vertex from, mapf_vertex to)
{
    mapf_point here = mapf_graph_position(graph, from);
    mapf_point there = mapf_graph_position(graph, to);
    double x = there.x - here.x;
    double y = there.y - here.y;
    if (x == 0 && y == 0) {
        return MF_ANY_ANGLE;
    }
    /* Only the upper half is worked out, so that the way back is exactly opposite. */
    bool lower = y < 0 || (y == 0 && x < 0);
    mf_angle angle = x == 0 ? MF_RIGHT_ANGLE : 0;
    if (x != 0 && y != 0) {
        angle = mf_angle_from((lower ? atan2(-y, -x) : atan2(y, x)) * degrees_per_radian);
    }
    return lower ? mf_opposite(angle) : angle;
}
