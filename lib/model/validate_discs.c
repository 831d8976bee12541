/* Discs, by geometry alone. In each step every robot goes along a line, at an even speed. */
#include "base/sort.h"
#include "model/tracks.h"

#include <math.h>

/* Discs may touch. This share of their reach is forgiven, for the sake of rounding. */
static const double rounding = 1e-8;

/* A robot, from one step to the next. */
typedef struct disc {
    mapf_point ends[2];
    double radius;
    int32_t levels[2]; /* at the step itself */
    int32_t next_level;
    uint32_t robot;
    mapf_vertex vertex;
    bool stays; /* it is still on the graph at the next step */
    bool still; /* it has stood here since the step before, and does until the next */
} disc;

typedef struct disc_sweep {
    const mf_tracks *tracks;
    size_t *visit; /* by robot: the latest that it has begun */
    MF_ARRAY(disc) discs;
    uint32_t *order;
    uint32_t *keys;
    double left; /* the least x of any disc */
    double scale;
} disc_sweep;

static mapf_point position_at(const mapf_graph *graph, const mf_visit *visit, uint32_t step)
{
    mapf_point from = mapf_graph_position(graph, visit->vertex);
    if (step <= visit->departure || visit->edge == MF_NO_EDGE) {
        return from;
    }
    mapf_point to = mapf_graph_position(graph, visit[1].vertex);
    double part = (double)(step - visit->departure) / (visit[1].arrival - visit->departure);
    return part == 1
               ? to
               : (mapf_point){from.x + part * (to.x - from.x), from.y + part * (to.y - from.y)};
}

static void add_disc(disc_sweep *sweep, uint32_t robot, uint32_t step)
{
    const mapf_graph *graph = sweep->tracks->instance->graph;
    const mf_visit *visit = &sweep->tracks->visits.items[sweep->visit[robot]];
    if (visit->edge != MF_NO_EDGE && visit[1].arrival <= step) {
        sweep->visit[robot]++;
        visit++;
    }
    bool is_last = visit->edge == MF_NO_EDGE;
    if (step < visit->arrival || (is_last && step > visit->departure)) {
        return;
    }
    int32_t level = mapf_graph_level(graph, visit->vertex);
    bool drives = !is_last && step >= visit->departure;
    bool stays = !is_last || step < visit->departure;
    int32_t next_level = drives ? mapf_graph_level(graph, visit[1].vertex) : level;
    disc next = {{position_at(graph, visit, step), position_at(graph, visit, step + 1)},
                 sweep->tracks->robots.items[robot].radius,
                 {level, step > visit->departure ? next_level : level},
                 next_level,
                 robot,
                 visit->vertex,
                 .stays = stays,
                 .still = step > visit->arrival && !drives};
    MF_PUSH(sweep->tracks->scope, sweep->discs, next);
}

static bool share_level(const disc *one, const disc *two, bool moving)
{
    int32_t a = moving ? one->next_level : one->levels[1];
    int32_t b = moving ? two->next_level : two->levels[1];
    return one->levels[0] == two->levels[0] || one->levels[0] == b || a == two->levels[0] || a == b;
}

static bool overlap(const disc *one, const disc *two)
{
    bool moving = one->stays && two->stays;
    mapf_point gap = {one->ends[0].x - two->ends[0].x, one->ends[0].y - two->ends[0].y};
    mapf_point change = {one->ends[1].x - two->ends[1].x - gap.x,
                         one->ends[1].y - two->ends[1].y - gap.y};
    double closing = -(gap.x * change.x + gap.y * change.y);
    if (moving && closing > 0) {
        double nearest = MF_MIN(closing / (change.x * change.x + change.y * change.y), 1);
        gap = (mapf_point){gap.x + nearest * change.x, gap.y + nearest * change.y};
    }
    double reach = (one->radius + two->radius) * (1 - rounding);
    return gap.x * gap.x + gap.y * gap.y < reach * reach && share_level(one, two, moving);
}

static double left_of(const disc *one)
{
    return MF_MIN(one->ends[0].x, one->ends[1].x) - one->radius;
}

static double right_of(const disc *one)
{
    return MF_MAX(one->ends[0].x, one->ends[1].x) + one->radius;
}

/* It never falls as x rises. */
static uint32_t key_of(const disc_sweep *sweep, double x)
{
    double key = (x - sweep->left) * sweep->scale;
    return key < UINT16_MAX ? (uint32_t)key : UINT16_MAX;
}

static void sort_from_left(disc_sweep *sweep)
{
    const disc *discs = sweep->discs.items;
    double right = -INFINITY;
    sweep->left = INFINITY;
    for (uint32_t i = 0; i < sweep->discs.count; i++) {
        sweep->left = MF_MIN(sweep->left, left_of(&discs[i]));
        right = MF_MAX(right, right_of(&discs[i]));
    }
    sweep->scale = UINT16_MAX / (right - sweep->left);
    for (uint32_t i = 0; i < sweep->discs.count; i++) {
        sweep->order[i] = i;
        sweep->keys[i] = key_of(sweep, left_of(&discs[i]));
    }
    mf_sort_by_key(sweep->tracks->scope, sweep->order, sweep->discs.count, sweep->keys);
}

static mf_clash check_step(disc_sweep *sweep, uint32_t step)
{
    sort_from_left(sweep);
    for (size_t i = 0; i < sweep->discs.count; i++) {
        const disc *one = &sweep->discs.items[sweep->order[i]];
        uint32_t right = key_of(sweep, right_of(one));
        size_t j = i + 1;
        for (; j < sweep->discs.count && sweep->keys[sweep->order[j]] <= right; j++) {
            const disc *two = &sweep->discs.items[sweep->order[j]];
            const disc *agent = one->robot < two->robot ? one : two;
            if (!(one->still && two->still) &&
                agent->robot < sweep->tracks->instance->agent_count && overlap(one, two)) {
                return (mf_clash){MF_CLASH_DISCS, agent->robot, MF_MAX(one->robot, two->robot),
                                  agent->vertex,  step,         false};
            }
        }
        mf_spend(sweep->tracks->scope, 1 + (j - i) / 8);
    }
    return (mf_clash){.kind = MF_NO_CLASH};
}

/* The next step at which any robot appears, moves or has just arrived. */
static uint32_t next_event(const disc_sweep *sweep, uint32_t step)
{
    uint32_t next = MAPF_FOREVER;
    for (size_t robot = 0; robot < sweep->tracks->robots.count; robot++) {
        const mf_visit *visit = &sweep->tracks->visits.items[sweep->visit[robot]];
        if (visit->arrival > step) {
            next = MF_MIN(next, visit->arrival);
        } else if (visit->edge != MF_NO_EDGE) {
            next = MF_MIN(next, MF_MAX(visit->departure, step + 1));
        }
    }
    return next;
}

mf_clash mf_find_overlap(const mf_tracks *tracks)
{
    size_t count = tracks->robots.count;
    disc_sweep sweep = {.tracks = tracks,
                        .visit = MF_NEW_UNSET(tracks->scope, size_t, count),
                        .order = MF_NEW_UNSET(tracks->scope, uint32_t, count),
                        .keys = MF_NEW_UNSET(tracks->scope, uint32_t, count)};
    for (size_t robot = 0; robot < count; robot++) {
        sweep.visit[robot] = tracks->robots.items[robot].first_visit;
    }
    mf_clash found = {.kind = MF_NO_CLASH};
    for (uint32_t step = 0; step != MAPF_FOREVER && !found.kind; step = next_event(&sweep, step)) {
        sweep.discs.count = 0;
        for (uint32_t robot = 0; robot < count; robot++) {
            add_disc(&sweep, robot, step);
        }
        mf_spend(tracks->scope, count);
        found = check_step(&sweep, step);
    }
    return found;
}
