/* A balanced tree of bounding boxes, over the stretches in the order of a Z curve. */
#include "survey/nearby.h"

#include "formats/array.h"

#include <math.h>
#include <stdlib.h>

enum { X, Y, LEVEL, AXES };

#define TOUCHING 1e-9 /* in the points' units: a double's error, not a real gap */

typedef struct box {
    double low[AXES];
    double high[AXES];
} box;

/* Box 1 is the root, box i holds 2i and 2i + 1, and the leaves follow from box `count`. */
struct nearby_index {
    const mapf_graph *graph;
    MFF_ARRAY(mapf_edge) stretches;
    box *boxes;
};

typedef struct keyed_stretch {
    int32_t level;
    uint64_t key;
    mapf_edge stretch;
} keyed_stretch;

static box box_of(const mapf_graph *graph, mapf_edge stretch, double margin)
{
    mapf_point a = mapf_graph_position(graph, stretch.from);
    mapf_point b = mapf_graph_position(graph, stretch.to);
    double level = mapf_graph_level(graph, stretch.from);
    return (box){{fmin(a.x, b.x) - margin, fmin(a.y, b.y) - margin, level},
                 {fmax(a.x, b.x) + margin, fmax(a.y, b.y) + margin, level}};
}

static box union_of(box a, const box *b)
{
    for (int axis = 0; axis < AXES; axis++) {
        a.low[axis] = a.low[axis] < b->low[axis] ? a.low[axis] : b->low[axis];
        a.high[axis] = a.high[axis] > b->high[axis] ? a.high[axis] : b->high[axis];
    }
    return a;
}

static bool meet(const box *a, const box *b)
{
    bool all = true;
    for (int axis = 0; axis < AXES; axis++) {
        all &= a->low[axis] <= b->high[axis] && b->low[axis] <= a->high[axis];
    }
    return all;
}

static uint64_t z_key(const box *own, const box *whole)
{
    double side = fmax(whole->high[X] - whole->low[X], whole->high[Y] - whole->low[Y]) + TOUCHING;
    uint64_t key = 0;
    for (int axis = X; axis <= Y; axis++) {
        double middle = (own->low[axis] + own->high[axis]) / 2;
        uint64_t place = (uint64_t)((middle - whole->low[axis]) / side * 0x1p31);
        for (int bit = 0; bit < 32; bit++) {
            key |= (place >> bit & 1) << (2 * bit + axis);
        }
    }
    return key;
}

static int by_key(const void *one, const void *other)
{
    const keyed_stretch *a = one;
    const keyed_stretch *b = other;
    return a->level != b->level ? MFF_COMPARE(a->level, b->level) : MFF_COMPARE(a->key, b->key);
}

static void build_tree(nearby_index *index, keyed_stretch *sorted)
{
    size_t count = index->stretches.count;
    mapf_edge *stretches = index->stretches.items;
    box whole = box_of(index->graph, stretches[0], 0);
    for (size_t i = 0; i < count; i++) {
        whole = union_of(box_of(index->graph, stretches[i], 0), &whole);
    }
    for (size_t i = 0; i < count; i++) {
        box own = box_of(index->graph, stretches[i], 0);
        sorted[i] = (keyed_stretch){(int32_t)own.low[LEVEL], z_key(&own, &whole), stretches[i]};
    }
    qsort(sorted, count, sizeof *sorted, by_key);
    for (size_t i = 0; i < count; i++) {
        stretches[i] = sorted[i].stretch;
        index->boxes[count + i] = box_of(index->graph, stretches[i], 0);
    }
    for (size_t i = count - 1; i > 0; i--) {
        index->boxes[i] = union_of(index->boxes[2 * i], &index->boxes[2 * i + 1]);
    }
}

static nearby_index *finish(nearby_index collected, bool is_complete)
{
    nearby_index *index = malloc(sizeof *index);
    keyed_stretch *sorted = calloc(collected.stretches.count + 1, sizeof *sorted);
    collected.boxes = calloc(collected.stretches.count + 1, 2 * sizeof(box));
    if (is_complete && index && sorted && collected.boxes) {
        *index = collected;
        if (collected.stretches.count > 0) {
            build_tree(index, sorted);
        }
    } else {
        free(collected.stretches.items);
        free(collected.boxes);
        free(index);
        index = NULL;
    }
    free(sorted);
    return index;
}

nearby_index *nearby_index_vertices(const mapf_graph *graph)
{
    nearby_index index = {.graph = graph};
    bool is_complete = true;
    for (mapf_vertex vertex = 0; vertex < mapf_graph_vertex_count(graph); vertex++) {
        is_complete = is_complete && MFF_PUSH(index.stretches, (mapf_edge){vertex, vertex});
    }
    return finish(index, is_complete);
}

nearby_index *nearby_index_edges(const mapf_graph *graph)
{
    nearby_index index = {.graph = graph};
    bool is_complete = true;
    for (mapf_vertex from = 0; from < mapf_graph_vertex_count(graph); from++) {
        size_t count = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &count);
        for (size_t i = 0; i < count; i++) {
            if (mapf_graph_level(graph, from) == mapf_graph_level(graph, next[i]) &&
                (from < next[i] || mapf_graph_steps(graph, next[i], from) == 0)) {
                is_complete = is_complete && MFF_PUSH(index.stretches, (mapf_edge){from, next[i]});
            }
        }
    }
    return finish(index, is_complete);
}

void nearby_free(nearby_index *index)
{
    if (index) {
        free(index->stretches.items);
        free(index->boxes);
        free(index);
    }
}

const mapf_edge *nearby_stretches(const nearby_index *index, size_t *count)
{
    *count = index->stretches.count;
    return index->stretches.items;
}

static double gap_to_line(mapf_point point, mapf_point from, mapf_point to)
{
    double x = to.x - from.x;
    double y = to.y - from.y;
    double along = (point.x - from.x) * x + (point.y - from.y) * y;
    double share = along > 0 ? fmin(along / (x * x + y * y), 1) : 0;
    x = from.x + share * x - point.x;
    y = from.y + share * y - point.y;
    return sqrt(x * x + y * y);
}

static double side_of(mapf_point point, mapf_point from, mapf_point to)
{
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

static double gap_between(const mapf_graph *graph, mapf_edge one, mapf_edge other)
{
    mapf_point a = mapf_graph_position(graph, one.from);
    mapf_point b = mapf_graph_position(graph, one.to);
    mapf_point c = mapf_graph_position(graph, other.from);
    mapf_point d = mapf_graph_position(graph, other.to);
    if (side_of(a, c, d) * side_of(b, c, d) < 0 && side_of(c, a, b) * side_of(d, a, b) < 0) {
        return 0;
    }
    return fmin(fmin(gap_to_line(a, c, d), gap_to_line(b, c, d)),
                fmin(gap_to_line(c, a, b), gap_to_line(d, a, b)));
}

size_t nearby_search(const nearby_index *index, mapf_edge stretch, double distance,
                     nearby_fn *visit, void *user)
{
    size_t count = index->stretches.count;
    double limit = fmax(distance - TOUCHING, TOUCHING);
    box wanted = box_of(index->graph, stretch, limit);
    size_t stack[64] = {1};
    size_t work = 0;
    for (size_t depth = count > 0; depth > 0; work++) {
        size_t at = stack[--depth];
        if (!meet(&index->boxes[at], &wanted)) {
            continue;
        }
        if (at < count) {
            stack[depth++] = 2 * at + 1;
            stack[depth++] = 2 * at;
        } else if (gap_between(index->graph, stretch, index->stretches.items[at - count]) < limit) {
            visit(user, stretch, index->stretches.items[at - count]);
        }
    }
    return work;
}
