#include "motion/nearby.h"

#include "base/compiler.h"
#include "base/random.h"

#include <math.h>

enum { ENTRIES_PER_WORK = 8 };

/* Cells beyond this count as one, so that any position has a cell. */
static const double farthest_cell = 1e15;

static mf_stretch stretch_of(const mapf_graph *graph, mapf_vertex from, mapf_vertex to,
                             uint32_t edge, uint32_t back)
{
    return (mf_stretch){{mapf_graph_position(graph, from), mapf_graph_position(graph, to)},
                        {from, to},
                        {mapf_graph_level(graph, from), mapf_graph_level(graph, to)},
                        edge,
                        back};
}

static double extent_of(const mf_stretch *one)
{
    return fmax(fabs(one->points[1].x - one->points[0].x),
                fabs(one->points[1].y - one->points[0].y));
}

/* With cells as large as the mean edge, all edges together are cut into few pieces. */
static void list_stretches(mf_nearby *index, const mapf_graph *graph)
{
    double total = 0;
    index->count = graph->vertex_count;
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        index->stretches[from] = stretch_of(graph, from, from, MF_NO_EDGE, MF_NO_EDGE);
        for (uint32_t e = graph->successors.first[from]; e < graph->successors.first[from + 1];
             e++) {
            mapf_vertex to = graph->successors.vertices[e];
            if (from < to || !(graph->two_way || mf_graph_has_edge(graph, to, from))) {
                mf_stretch *edge = &index->stretches[index->count++];
                *edge = stretch_of(graph, from, to, e, mf_graph_find_edge(graph, to, from));
                total += extent_of(edge) / graph->edge_count;
            }
            mf_spend(index->scope, 1);
        }
    }
    double mean = total * (graph->edge_count / fmax(index->count - graph->vertex_count, 1));
    index->cell_size = fmax(mean, index->radius);
}

static int64_t cell_of(const mf_nearby *index, double coordinate)
{
    return (int64_t)fmin(fmax(floor(coordinate / index->cell_size), -farthest_cell), farthest_cell);
}

static void cover_box(mf_nearby *index, mapf_point a, mapf_point b, double margin)
{
    enum { WIDEST_BOX = 6 }; /* cells; only rounding could ask for more */
    int64_t left = cell_of(index, fmin(a.x, b.x) - margin);
    int64_t top = cell_of(index, fmin(a.y, b.y) - margin);
    int64_t right = MF_MIN(cell_of(index, fmax(a.x, b.x) + margin), left + WIDEST_BOX);
    int64_t bottom = MF_MIN(cell_of(index, fmax(a.y, b.y) + margin), top + WIDEST_BOX);
    for (int64_t y = top; y <= bottom; y++) {
        for (int64_t x = left; x <= right; x++) {
            uint64_t hash = ((uint64_t)y * MF_GOLDEN + (uint64_t)x) * MF_GOLDEN;
            MF_PUSH(index->scope, index->covered, (uint32_t)((hash >> 32) * index->count >> 32));
        }
    }
    mf_spend(index->scope, 1);
}

/* Lists the buckets of all points within `margin` of a stretch. */
static void cover(mf_nearby *index, const mf_stretch *one, double margin)
{
    uint32_t pieces = 1 + (uint32_t)fmin(fmax(extent_of(one) / index->cell_size, 0), index->count);
    mapf_point from = one->points[0];
    index->covered.count = 0;
    for (uint32_t piece = 1; piece <= pieces; piece++) {
        double part = (double)piece / pieces;
        mapf_point to = {one->points[0].x * (1 - part) + one->points[1].x * part,
                         one->points[0].y * (1 - part) + one->points[1].y * part};
        cover_box(index, from, to, margin);
        from = to;
    }
}

static void file(mf_nearby *index, uint32_t stretch)
{
    cover(index, &index->stretches[stretch], 0);
    for (size_t i = 0; i < index->covered.count; i++) {
        uint32_t *newest = &index->buckets[index->covered.items[i]];
        if (*newest == 0 || index->entries.items[*newest].stretch != stretch) {
            MF_PUSH(index->scope, index->entries, (mf_nearby_entry){stretch, *newest});
            *newest = (uint32_t)index->entries.count - 1;
        }
    }
}

void mf_nearby_init(mf_nearby *index, mf_scope *scope, const mapf_graph *graph, double radius)
{
    size_t most = (size_t)graph->vertex_count + graph->edge_count / (graph->two_way ? 2 : 1);
    *index = (mf_nearby){.scope = scope, .radius = radius};
    index->stretches = MF_NEW_UNSET(scope, mf_stretch, most);
    list_stretches(index, graph);
    index->buckets = MF_NEW(scope, uint32_t, index->count);
    index->asked_by = MF_NEW(scope, uint32_t, index->count);
    MF_PUSH(scope, index->entries, (mf_nearby_entry){0});
    for (uint32_t stretch = 0; stretch < index->count; stretch++) {
        file(index, stretch);
    }
}

void mf_nearby_free(mf_nearby *index)
{
    mf_scope_free(index->scope, index->stretches);
    mf_scope_free(index->scope, index->buckets);
    mf_scope_free(index->scope, index->entries.items);
    mf_scope_free(index->scope, index->asked_by);
    mf_scope_free(index->scope, index->covered.items);
    mf_scope_free(index->scope, index->found.items);
}

static double gap_between(double a0, double a1, double b0, double b1)
{
    double after = MF_MIN(a0, a1) - MF_MAX(b0, b1);
    double before = MF_MIN(b0, b1) - MF_MAX(a0, a1);
    double gap = MF_MAX(after, before);
    return MF_MAX(gap, 0);
}

static bool boxes_meet(const mf_nearby *index, uint32_t one, uint32_t two)
{
    const mapf_point *a = index->stretches[one].points;
    const mapf_point *b = index->stretches[two].points;
    double x = gap_between(a[0].x, a[1].x, b[0].x, b[1].x);
    double y = gap_between(a[0].y, a[1].y, b[0].y, b[1].y);
    return x * x + y * y <= 4 * index->radius * index->radius;
}

const mf_numbers *mf_nearby_after(mf_nearby *index, uint32_t one)
{
    const mf_nearby_entry *entries = index->entries.items;
    index->found.count = 0;
    cover(index, &index->stretches[one], 2 * index->radius);
    for (size_t i = 0; i < index->covered.count; i++) {
        uint32_t at = index->buckets[index->covered.items[i]];
        for (uint32_t seen = 0; entries[at].stretch > one; at = entries[at].next, seen++) {
            uint32_t two = entries[at].stretch;
            if (index->asked_by[two] != one + 1 && boxes_meet(index, one, two)) {
                MF_PUSH(index->scope, index->found, two);
            }
            index->asked_by[two] = one + 1;
            mf_spend(index->scope, seen % ENTRIES_PER_WORK == 0);
        }
    }
    return &index->found;
}
