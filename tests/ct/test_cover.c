/* The bound on the vertex cover, against trying every value on every vertex. */
#include "ct/cover.h"
#include "lowlevel/rig.h"

enum { TRIALS = 400, VERTICES = 6, MAX_EDGES = 10, MAX_WEIGHT = 3, VALUE_BITS = 2 };

static uint32_t value_of(uint32_t values, uint32_t vertex)
{
    return values >> (vertex * VALUE_BITS) & MAX_WEIGHT;
}

static int64_t least_cover(const mf_cover_edge *edges, size_t count)
{
    int64_t least = INT64_MAX;
    for (uint32_t values = 0; values < 1U << (VERTICES * VALUE_BITS); values++) {
        bool covers = true;
        for (const mf_cover_edge *edge = edges; covers && edge < edges + count; edge++) {
            covers =
                value_of(values, edge->ends[0]) + value_of(values, edge->ends[1]) >= edge->weight;
        }
        int64_t sum = 0;
        for (uint32_t vertex = 0; vertex < VERTICES; vertex++) {
            sum += value_of(values, vertex);
        }
        least = covers ? MF_MIN(least, sum) : least;
    }
    return least;
}

START_TEST(the_bound_is_true_and_on_bipartite_graphs_exact)
{
    bool bipartite = _i;
    for (int trial = 0; trial < TRIALS; trial++) {
        mf_cover_edge edges[MAX_EDGES];
        size_t count = roll(MAX_EDGES + 1);
        for (size_t i = 0; i < count; i++) {
            uint32_t one = roll(VERTICES);
            uint32_t gap = 1 + (bipartite ? 2 * roll(VERTICES / 2) : roll(VERTICES - 1));
            edges[i] = (mf_cover_edge){{one, (one + gap) % VERTICES}, 1 + roll(MAX_WEIGHT)};
        }
        int64_t bound = mf_cover_bound(&scope, edges, count, VERTICES);
        int64_t least = least_cover(edges, count);
        ENSURE(bipartite ? bound == least : bound <= least);
    }
}
END_TEST

START_TEST(each_component_is_rounded_up)
{
    const mf_cover_edge triangles[] = {{{0, 1}, 1}, {{1, 2}, 1}, {{2, 0}, 1},
                                       {{3, 4}, 1}, {{4, 5}, 1}, {{5, 3}, 1}};
    ck_assert_int_eq(mf_cover_bound(&scope, triangles, COUNT_OF(triangles), VERTICES), 4);
}
END_TEST

void add_tests(TCase *tests)
{
    add_rig(tests);
    tcase_add_loop_test(tests, the_bound_is_true_and_on_bipartite_graphs_exact, 0, 2);
    tcase_add_test(tests, each_component_is_rounded_up);
}
