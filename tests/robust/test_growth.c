/*
 * Ten times the area or the agents take about ten times the counted work and the memory at most:
 * each agent needs a distance table, whose size is the area's.
 */
#include "api/fixture.h"

#include <stdio.h>
#include <stdlib.h>

/* A tenfold job may cost this much more, for arrays that double and for denser traffic. */
static const double allowed_growth = 15;

typedef struct effort {
    double work;
    double bytes;
} effort;

static bool is_pillar(uint32_t x, uint32_t y)
{
    return x % 4 == 1 && y % 4 == 1;
}

static void make_hall(uint32_t side, uint32_t agents)
{
    uint8_t *blocked = malloc((size_t)side * side);
    ck_assert_ptr_nonnull(blocked);
    for (uint32_t cell = 0; cell < side * side; cell++) {
        blocked[cell] = is_pillar(cell % side, cell / side);
    }
    mapf_graph *grid = NULL;
    ASSERT_OK(mapf_graph_create_grid(side, side, blocked, &memory.host, &grid, NULL));
    free(blocked);
    mapf_instance_free(instance);
    ASSERT_OK(mapf_instance_create(grid, &instance, NULL));
    uint64_t cells = mapf_graph_vertex_count(grid);
    mapf_graph_free(grid);
    /* The strides are primes beyond the number of cells, so no cell comes twice. */
    for (uint64_t agent = 1; agent <= agents; agent++) {
        ASSERT_OK(mapf_instance_add_agent(instance, (mapf_vertex)(agent * 15485863 % cells),
                                          (mapf_vertex)(agent * 32452843 % cells), NULL));
    }
}

static effort effort_for(uint32_t side, uint32_t agents)
{
    make_hall(side, agents);
    ck_assert_int_eq(solve(), MAPF_OUTCOME_SOLVED);
    effort spent = {statistic(MAPF_STAT_WORK), statistic(MAPF_STAT_PEAK_BYTES)};
    printf("side %4u, %4u agents: work %9.0f, %9.0f bytes\n", (unsigned)side, (unsigned)agents,
           spent.work, spent.bytes);
    (void)fflush(stdout);
    return spent;
}

static void assert_in_proportion(effort usual, effort tenfold)
{
    ck_assert_double_le(tenfold.work, allowed_growth * usual.work);
    ck_assert_double_le(tenfold.bytes, allowed_growth * usual.bytes);
}

START_TEST(ten_times_the_area)
{
    set(MAPF_OPTION_ALGORITHM, _i);
    effort usual = effort_for(256, 100);
    assert_in_proportion(usual, effort_for(810, 100));
}
END_TEST

START_TEST(ten_times_the_agents)
{
    set(MAPF_OPTION_ALGORITHM, _i);
    effort usual = effort_for(512, 100);
    assert_in_proportion(usual, effort_for(512, 1000));
}
END_TEST

void add_tests(TCase *tests)
{
    add_fixture(tests);
    ADD_FOR_EACH_ALGORITHM(tests, ten_times_the_area);
    ADD_FOR_EACH_ALGORITHM(tests, ten_times_the_agents);
}
