/*
 * Seeded storms on random floors. MAPF_STORM_STEPS sets their steps in all, and MAPF_STORM_SEED the
 * first seed. With a seed and no steps, just that storm blows.
 */
#include "storm.h"
#include "storm_witness.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    USUAL_STEPS = 12000,
    PATIENCE = 1000,     /* calm steps with no stop made, after which a robot counts as stuck */
    SETTLING_STEPS = 50, /* those in which the fleet must see that a stop cannot be reached */
};

typedef struct totals {
    unsigned long storms;
    unsigned long steps;
    unsigned long calm_steps;
    unsigned long drives;
    unsigned long stops;
    unsigned long refusals;
    unsigned long walled_off; /* stops with no route */
    unsigned long hemmed_in;  /* stops with a route, to which no way past the others was found */
} totals;

static bool has_stops(const referee *judge)
{
    size_t count = 0;
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        count += judge->robots[robot].stop_count;
    }
    return count > 0;
}

static bool cancel_walled_off(storm *weather, totals *sum)
{
    const referee *judge = &weather->judge;
    unsigned long before = sum->walled_off;
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        if (judge->robots[robot].stop_count > 0 && !has_route(judge, robot) &&
            mapf_fleet_robot_state(weather->first.handle, robot) == MAPF_ROBOT_BLOCKED) {
            storm_cancel_stop(weather, robot);
            sum->walled_off++;
        }
    }
    return sum->walled_off > before;
}

static void cancel_hemmed_in(storm *weather, totals *sum)
{
    const referee *judge = &weather->judge;
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        if (judge->robots[robot].stop_count > 0) {
            EXPECT(judge, robot, has_route(judge, robot));
            EXPECT(judge, robot, !finds_way(judge, robot, &weather->random));
            storm_cancel_stop(weather, robot);
            sum->hemmed_in++;
        }
    }
}

/* Robots with no route keep their stops for as long as the others get on, to be in their way. */
static void finish_errands(storm *weather, totals *sum)
{
    storm_calm(weather);
    for (int idle = 0; has_stops(&weather->judge); sum->calm_steps++) {
        unsigned long made = weather->judge.stops_made;
        storm_step(weather);
        idle = weather->judge.stops_made > made ? 0 : idle + 1;
        if (idle >= SETTLING_STEPS && idle % SETTLING_STEPS == 0 &&
            cancel_walled_off(weather, sum)) {
            idle = 0;
        } else if (idle == PATIENCE) {
            cancel_hemmed_in(weather, sum);
            idle = 0;
        }
    }
}

/* With no stop left, no robot is in anyone's way. */
static void come_to_rest(storm *weather)
{
    unsigned long drives = 0;
    for (int quiet = 0, step = 0; quiet < SETTLING_STEPS; step++) {
        quiet = weather->judge.drives == drives ? quiet + 1 : 0;
        drives = weather->judge.drives;
        EXPECT(&weather->judge, 0, step < PATIENCE);
        storm_step(weather);
    }
}

static void blow(unsigned long seed, totals *sum)
{
    storm *weather = storm_create(seed);
    for (int steps = roll(&weather->random, 50, 750); steps > 0; steps--) {
        storm_step(weather);
        sum->steps++;
    }
    finish_errands(weather, sum);
    come_to_rest(weather);
    sum->storms++;
    sum->drives += weather->judge.drives;
    sum->stops += weather->judge.stops_made;
    sum->refusals += weather->refusals;
    storm_free(weather);
}

START_TEST(a_fleet_weathers_storms)
{
    unsigned long first = (unsigned long)setting("MAPF_STORM_SEED", 0);
    unsigned long steps =
        (unsigned long)setting("MAPF_STORM_STEPS", getenv("MAPF_STORM_SEED") ? 1 : USUAL_STEPS);
    totals sum = {0};
    while (sum.steps < steps) {
        blow(first + sum.storms, &sum);
    }
    printf("%lu storms of %lu steps, and %lu calm ones: %lu drives, %lu stops, %lu refusals; "
           "%lu stops walled off, %lu hemmed in\n",
           sum.storms, sum.steps, sum.calm_steps, sum.drives, sum.stops, sum.refusals,
           sum.walled_off, sum.hemmed_in);
    (void)fflush(stdout);
    ck_assert(steps < USUAL_STEPS || (sum.stops > steps / 20 && sum.refusals > steps / 20));
}
END_TEST

static size_t peak_over(storm *weather, int steps)
{
    test_allocator *memory = &weather->first.memory;
    atomic_store(&memory->peak_bytes, atomic_load(&memory->bytes));
    for (int step = 0; step < steps; step++) {
        storm_step(weather);
        storm_lift_cap(weather);
    }
    return atomic_load(&memory->peak_bytes);
}

START_TEST(memory_stays_flat)
{
    int steps = (int)(setting("MAPF_STORM_STEPS", USUAL_STEPS) / 100) + 600;
    storm *weather = storm_create(1 + (unsigned long)_i);
    size_t early = peak_over(weather, steps);
    (void)peak_over(weather, steps);
    size_t late = peak_over(weather, steps);
    ck_assert_uint_le(late, early + early / 10);
    storm_free(weather);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_fleet_weathers_storms);
    tcase_add_loop_test(tests, memory_stays_flat, 0, getenv("MAPF_STORM_SEED") ? 0 : FLOOR_CROWD);
}
