#include "motion/discs.h"

#include "base/compiler.h"
#include "motion/nearby.h"

/* Discs may touch, so rounding is forgiven: less of it than the validator forgives. */
static const double rounding = 1e-10;

/* A body on a vertex or an edge. */
typedef struct side {
    uint32_t body;
    const mf_stretch *on;
} side;

static mapf_point minus(mapf_point a, mapf_point b)
{
    return (mapf_point){a.x - b.x, a.y - b.y};
}

static double dot(mapf_point a, mapf_point b)
{
    return a.x * b.x + a.y * b.y;
}

static mapf_point point_along(const mf_stretch *edge, double part)
{
    mapf_point way = minus(edge->points[1], edge->points[0]);
    return (mapf_point){edge->points[0].x + part * way.x, edge->points[0].y + part * way.y};
}

/* Whether a gap that changes evenly from `first` to `last` is ever less than `reach`. */
static bool closes(mapf_point first, mapf_point last, double reach)
{
    mapf_point change = minus(last, first);
    double closing = -dot(first, change);
    double part = closing > 0 ? MF_MIN(closing / dot(change, change), 1) : 0;
    mapf_point gap = {first.x + part * change.x, first.y + part * change.y};
    return dot(gap, gap) < reach * reach;
}

static bool passes(const mf_stretch *edge, mapf_point point, double reach)
{
    return closes(minus(edge->points[0], point), minus(edge->points[1], point), reach);
}

static bool ends_touch(const mf_stretch *a, int a_end, const mf_stretch *b, int b_end, double reach)
{
    mapf_point gap = minus(a->points[a_end], b->points[b_end]);
    return a->ends[a_end] == b->ends[b_end] ||
           (a->levels[a_end] == b->levels[b_end] && dot(gap, gap) < reach * reach);
}

static bool straddles(const mf_stretch *a, const mf_stretch *b)
{
    mapf_point way = minus(b->points[1], b->points[0]);
    mapf_point across = {-way.y, way.x};
    double first = dot(minus(a->points[0], b->points[0]), across);
    double last = dot(minus(a->points[1], b->points[0]), across);
    return (first < 0 && last > 0) || (first > 0 && last < 0);
}

/* An edge between levels is on both, but its ends are not. So all that comes near it crosses it. */
static bool cross(const mf_stretch *a, const mf_stretch *b, double reach)
{
    bool climbs = a->levels[0] != a->levels[1] || b->levels[0] != b->levels[1];
    return (straddles(a, b) && straddles(b, a)) ||
           (climbs && (passes(a, b->points[0], reach) || passes(a, b->points[1], reach) ||
                       passes(b, a->points[0], reach) || passes(b, a->points[1], reach)));
}

static bool share_level(const mf_stretch *a, const mf_stretch *b)
{
    return a->levels[0] == b->levels[0] || a->levels[0] == b->levels[1] ||
           a->levels[1] == b->levels[0] || a->levels[1] == b->levels[1];
}

static uint32_t steps_of(const mf_discs *discs, side one)
{
    bool stands = one.on->edge == MF_NO_EDGE;
    return stands ? 0 : mf_graph_steps(discs->graph, one.on->edge) * discs->bodies[one.body].pace;
}

/* Has `one` hold the next new place. */
static void hold(mf_discs *discs, side one, uint32_t first, uint32_t last)
{
    bool stands = one.on->edge == MF_NO_EDGE;
    mf_disc_holds *list = stands ? &discs->standing[one.body] : &discs->driving[one.body];
    mf_disc_hold held = {stands ? one.on->ends[0] : one.on->edge,
                         {discs->place_count, first, last}};
    MF_PUSH(discs->scope, *list, held);
}

static void part_wholly(mf_discs *discs, side one, side two)
{
    hold(discs, one, 1, steps_of(discs, one));
    hold(discs, two, 1, steps_of(discs, two));
    discs->place_count++;
}

/* Parts the last step of `ending` from the first of `starting`, unless their ends see to that. */
static void part_steps(mf_discs *discs, side ending, side starting, double reach)
{
    const mf_stretch *a = ending.on;
    const mf_stretch *b = starting.on;
    uint32_t a_steps = steps_of(discs, ending);
    uint32_t b_steps = steps_of(discs, starting);
    bool swaps = a->ends[0] == b->ends[1] && a->ends[1] == b->ends[0];
    if (swaps || ends_touch(a, 0, b, 0, reach) || ends_touch(a, 1, b, 1, reach) ||
        (a_steps + b_steps > 2 && ends_touch(a, 1, b, 0, reach))) {
        return;
    }
    if (closes(minus(point_along(a, 1 - 1.0 / a_steps), b->points[0]),
               minus(a->points[1], point_along(b, 1.0 / b_steps)), reach)) {
        hold(discs, ending, a_steps, a_steps);
        hold(discs, starting, 1, 1);
        discs->place_count++;
    }
}

/* Vertices are numbered before edges, and `one` before `two`. */
static void part(mf_discs *discs, side one, side two, double reach)
{
    const mf_stretch *a = one.on;
    const mf_stretch *b = two.on;
    if (b->edge == MF_NO_EDGE) {
        if (ends_touch(a, 0, b, 0, reach)) {
            part_wholly(discs, one, two);
        }
    } else if (a->edge == MF_NO_EDGE) {
        if (!ends_touch(a, 0, b, 0, reach) && !ends_touch(a, 0, b, 1, reach) &&
            passes(b, a->points[0], reach)) {
            part_wholly(discs, one, two);
        }
    } else if (cross(a, b, reach)) {
        part_wholly(discs, one, two);
    } else if (discs->following) {
        part_steps(discs, one, two, reach);
        part_steps(discs, two, one, reach);
    }
}

static bool has_room(const mf_discs *discs)
{
    const mapf_graph *graph = discs->graph;
    return discs->place_count - graph->vertex_count - graph->zone_count <= MF_MAX_DISC_PLACES;
}

/* If so, the places of their ends already keep apart any two robots on them. */
static bool all_ends_touch(const mf_stretch *a, const mf_stretch *b, double reach)
{
    return b->edge != MF_NO_EDGE && ends_touch(a, 0, b, 0, reach) &&
           ends_touch(a, 0, b, 1, reach) && ends_touch(a, 1, b, 0, reach) &&
           ends_touch(a, 1, b, 1, reach);
}

/* A stretch in each direction that it has. */
typedef struct ways {
    mf_stretch each[2];
    size_t count;
} ways;

static ways ways_of(const mf_stretch *one)
{
    mf_stretch back = {{one->points[1], one->points[0]},
                       {one->ends[1], one->ends[0]},
                       {one->levels[1], one->levels[0]},
                       one->back,
                       one->edge};
    return (ways){{*one, back}, one->back == MF_NO_EDGE ? 1 : 2};
}

/* A stretch that is parted from itself has only its two ways to keep apart. */
static void part_ways(mf_discs *discs, side one, side two, double reach)
{
    ways a = ways_of(one.on);
    ways b = ways_of(two.on);
    for (size_t i = 0; i < a.count; i++) {
        for (size_t j = one.on == two.on ? i + 1 : 0; j < b.count; j++) {
            part(discs, (side){one.body, &a.each[i]}, (side){two.body, &b.each[j]}, reach);
        }
    }
}

static void part_bodies(mf_discs *discs, const mf_stretch *a, const mf_stretch *b)
{
    for (uint32_t one = 0; one < discs->body_count && has_room(discs); one++) {
        for (uint32_t two = 0; two < discs->body_count; two++) {
            double reach = (discs->bodies[one].radius + discs->bodies[two].radius) * (1 - rounding);
            if (reach > 0 && !all_ends_touch(a, b, reach)) {
                part_ways(discs, (side){one, a}, (side){two, b}, reach);
            }
        }
        mf_spend(discs->scope, discs->body_count);
    }
}

bool mf_discs_keep_apart(mf_discs *discs)
{
    double widest = 0;
    for (uint32_t i = 0; i < discs->body_count; i++) {
        widest = MF_MAX(widest, discs->bodies[i].radius);
    }
    if (widest == 0) {
        return true;
    }
    mf_nearby index;
    mf_nearby_init(&index, discs->scope, discs->graph, widest);
    for (uint32_t one = 0; one < index.count && has_room(discs); one++) {
        part_bodies(discs, &index.stretches[one], &index.stretches[one]);
        const mf_numbers *near = mf_nearby_after(&index, one);
        for (size_t i = 0; i < near->count; i++) {
            const mf_stretch *two = &index.stretches[near->items[i]];
            if (share_level(&index.stretches[one], two)) {
                part_bodies(discs, &index.stretches[one], two);
            }
        }
    }
    mf_nearby_free(&index);
    return has_room(discs);
}
