#include "storm.h"

#include <math.h>
#include <stdlib.h>

enum { CALM_WORK = 4000, CROWD_RARITY = 41, KIB = 1024 };

static void open_fleet(storm_fleet *fleet, dice random, floor_kind kind)
{
    test_allocator_init(&fleet->memory);
    fleet->floor = draw_storm_floor(random, kind, &fleet->memory.host);
    ASSERT_OK(mapf_fleet_create(fleet->floor.graph,
                                (const mapf_robot_type *const *)fleet->floor.types,
                                fleet->floor.type_count, fleet->floor.rules, &fleet->handle, NULL));
}

static void set_option(storm *weather, mapf_fleet_option option, double value)
{
    EXPECT(&weather->judge, 0, TRY(weather, mapf_fleet_set, option, value));
}

static void choose_weather(storm *weather)
{
    static const size_t depths[] = {1, 1, 2, 4, MAPF_FLEET_MAX_RELEASED};
    dice *random = &weather->random;
    weather->manner = (driving)roll(random, BY_STEPS, BY_BOTH);
    weather->late_percent = one_in(random, 3) ? 0 : roll(random, 1, 50);
    weather->mishap_rarity = one_in(random, 2) ? roll(random, 3, 20) : roll(random, 20, 300);
    weather->most_released = depths[roll(random, 0, COUNT_OF(depths) - 1)];
}

storm *storm_create(unsigned long seed)
{
    storm *weather = calloc(1, sizeof *weather);
    ck_assert_ptr_nonnull(weather);
    floor_kind kind = seed % CROWD_RARITY == 0 ? FLOOR_CROWD : (floor_kind)(seed % FLOOR_CROWD);
    weather->random = (dice){~(uint64_t)seed};
    weather->judge.floor = &weather->first.floor;
    weather->judge.seed = seed;
    open_fleet(&weather->first, (dice){seed}, kind);
    if (one_in(&weather->random, 3)) {
        open_fleet(&weather->twin, (dice){seed}, kind);
    }
    choose_weather(weather);
    set_option(weather, MAPF_FLEET_OPTION_SEED, (double)(seed % 1000));
    set_option(weather, MAPF_FLEET_OPTION_THREADS, kind == FLOOR_CROWD ? 2 : 1);
    for (size_t robot = 0; robot < weather->first.floor.robot_count; robot++) {
        add_any_robot(weather, robot);
    }
    return weather;
}

static void close_fleet(const storm *weather, storm_fleet *fleet)
{
    mapf_fleet_free(fleet->handle);
    storm_floor_free(&fleet->floor);
    EXPECT(&weather->judge, 0, atomic_load(&fleet->memory.bytes) == 0);
}

void storm_free(storm *weather)
{
    close_fleet(weather, &weather->first);
    close_fleet(weather, &weather->twin);
    free(weather);
}

static void refuse_memory(storm_fleet *fleet, int nth, bool for_good)
{
    fleet->memory.refuse_at = nth > 0 ? atomic_load(&fleet->memory.calls) + (size_t)nth : 0;
    fleet->memory.keep_refusing = for_good;
}

void storm_arm(storm *weather)
{
    bool refuses = !weather->is_calm && one_in(&weather->random, 8);
    refuse_memory(&weather->first, refuses ? roll(&weather->random, 1, 2) : 0, false);
}

bool storm_accepts(storm *weather, mapf_status status)
{
    EXPECT(&weather->judge, 0,
           status != MAPF_ERROR_NO_MEMORY || weather->is_capped ||
               weather->first.memory.refuse_at > 0);
    refuse_memory(&weather->first, 0, false);
    weather->last_status = status;
    weather->refusals += status != MAPF_OK;
    return status == MAPF_OK;
}

bool storm_agrees(storm *weather, mapf_status status)
{
    EXPECT(&weather->judge, 0, status == MAPF_OK);
    return true;
}

static double any_work(storm *weather)
{
    dice *random = &weather->random;
    if (one_in(random, 5)) {
        return one_in(random, 2) ? 0 : roll(random, 1, 100);
    }
    return roll(random, 10, 150) * (double)weather->first.floor.robot_count;
}

static void plan(storm *weather)
{
    dice *random = &weather->random;
    bool is_calm = weather->is_calm;
    int refused = !is_calm && one_in(random, 10) ? roll(random, 1, 6) : 0;
    bool for_good = one_in(random, 2);
    if (mapf_fleet_get(weather->first.handle, MAPF_FLEET_OPTION_THREADS) > 1 &&
        weather->twin.handle) {
        refused = for_good && refused > 0; /* Which thread makes the nth call is left to chance. */
    }
    bool prepares = !is_calm && one_in(random, 500);
    double seconds = !is_calm && one_in(random, 20) ? 0 : INFINITY;
    set_option(weather, MAPF_FLEET_OPTION_WORK_LIMIT, is_calm ? CALM_WORK : any_work(weather));
    storm_fleet *fleets[] = {&weather->first, &weather->twin};
    for (size_t i = 0; i < COUNT_OF(fleets) && fleets[i]->handle; i++) {
        refuse_memory(fleets[i], refused, for_good);
        ASSERT_OK(
            (prepares ? mapf_fleet_prepare : mapf_fleet_plan)(fleets[i]->handle, seconds, NULL));
        refuse_memory(fleets[i], 0, false);
    }
}

static bool is_late(storm *weather)
{
    return !weather->is_calm && roll(&weather->random, 1, 100) <= weather->late_percent;
}

static void drive_by_step(storm *weather)
{
    bool flags[MOST_ROBOTS] = {false};
    size_t late[MOST_ROBOTS];
    size_t count = 0;
    for (size_t robot = 0; robot < weather->first.floor.robot_count; robot++) {
        flags[robot] = weather->judge.robots[robot].is_present && is_late(weather);
        late[count] = robot;
        count += flags[robot];
    }
    EXPECT(&weather->judge, 0, TRY(weather, mapf_fleet_step, late, count));
    note_step(&weather->judge, weather->first.handle, flags);
}

static void release_actions(storm *weather, size_t robot)
{
    while (weather->judge.robots[robot].released_count < weather->most_released) {
        const mapf_action *next = mapf_fleet_next_action(weather->first.handle, robot);
        if (!next) {
            return;
        }
        note_release(&weather->judge, robot, *next);
        EXPECT(&weather->judge, robot, TRY(weather, mapf_fleet_release, robot));
    }
}

/* A robot that has broken down may still creep to the end of its drive. */
static void report_actions(storm *weather, size_t robot)
{
    refereed_robot *record = &weather->judge.robots[robot];
    if (record->released_count == 0 || is_late(weather) ||
        (record->is_pinned && !one_in(&weather->random, 10))) {
        return;
    }
    uint32_t spent = ++weather->spent[robot];
    if (spent >= record->released[0].end - record->released[0].begin) {
        weather->spent[robot] = 0;
        EXPECT(&weather->judge, robot, TRY(weather, mapf_fleet_report_done, robot));
        note_report(&weather->judge, weather->first.handle, robot);
    }
}

static void stir(storm *weather, size_t robot)
{
    dice *random = &weather->random;
    const refereed_robot *record = &weather->judge.robots[robot];
    if (!record->is_present) {
        if (one_in(random, 5)) {
            add_any_robot(weather, robot);
        }
    } else if (one_in(random, weather->mishap_rarity)) {
        cause_mishap(weather, robot);
    } else if (record->is_pinned && one_in(random, 20)) {
        pin_robot(weather, robot, false);
    } else if (record->stop_count == 0 && one_in(random, 4)) {
        add_any_stop(weather, robot);
    }
}

/* Each robot has its turn in a random order, with the mishaps in between. */
static void visit_robots(storm *weather, void (*visit)(storm *, size_t))
{
    size_t count = weather->first.floor.robot_count;
    size_t first = (size_t)roll(&weather->random, 0, (int)count - 1);
    for (size_t i = 0; i < count; i++) {
        size_t other = (size_t)roll(&weather->random, 0, (int)count - 1);
        if (!weather->is_calm && one_in(&weather->random, 2)) {
            stir(weather, other);
        }
        if (visit) {
            visit(weather, (first + i) % count);
        }
    }
}

static void compare_twins(storm *weather)
{
    while (mapf_fleet_next_event(weather->twin.handle)) {
    }
    for (size_t robot = 0; robot < weather->first.floor.robot_count; robot++) {
        const mapf_action *mine = NULL;
        for (size_t i = 0; i == 0 || mine; i++) {
            mine = mapf_fleet_action(weather->first.handle, robot, i);
            const mapf_action *twins = mapf_fleet_action(weather->twin.handle, robot, i);
            EXPECT(&weather->judge, robot,
                   mine ? twins && twins->kind == mine->kind && twins->to == mine->to &&
                              twins->end == mine->end
                        : !twins);
        }
    }
}

/* A cap a little above or below what the fleet holds. Twins may hold different amounts. */
static void cap_memory(storm *weather)
{
    double held = mapf_fleet_stat(weather->first.handle, MAPF_FLEET_STAT_BYTES);
    double mib = held * roll(&weather->random, 50, 130) / 100 / KIB / KIB;
    weather->is_capped = true;
    (void)TRY(weather, mapf_fleet_set, MAPF_FLEET_OPTION_MEMORY_LIMIT, mib);
}

static void check_memory(const storm *weather)
{
    double held = mapf_fleet_stat(weather->first.handle, MAPF_FLEET_STAT_BYTES);
    double mib = mapf_fleet_get(weather->first.handle, MAPF_FLEET_OPTION_MEMORY_LIMIT);
    EXPECT(&weather->judge, 0, held <= mib * KIB * KIB);
}

void storm_step(storm *weather)
{
    dice *random = &weather->random;
    if (!weather->is_calm && !weather->twin.handle && one_in(random, 300)) {
        cap_memory(weather);
    } else if (weather->is_capped && one_in(random, 50)) {
        storm_lift_cap(weather);
    }
    if (weather->is_calm || !one_in(random, 10)) {
        plan(weather);
    }
    bool by_step = weather->manner == BY_BOTH ? one_in(random, 2) : weather->manner == BY_STEPS;
    bool releases = !by_step || (weather->manner == BY_BOTH && one_in(random, 2));
    visit_robots(weather, releases ? release_actions : NULL);
    if (by_step) {
        drive_by_step(weather);
    }
    visit_robots(weather, by_step ? NULL : report_actions);
    check_robots(&weather->judge, weather->first.handle);
    check_memory(weather);
    if (weather->twin.handle) {
        compare_twins(weather);
    }
    weather->judge.step++;
}

void storm_lift_cap(storm *weather)
{
    set_option(weather, MAPF_FLEET_OPTION_MEMORY_LIMIT, INFINITY);
    weather->is_capped = false;
}

void storm_calm(storm *weather)
{
    weather->is_calm = true;
    storm_lift_cap(weather);
    for (size_t i = 0; i < COUNT_OF(weather->closures); i++) {
        set_closure(weather, weather->closures[i], false);
    }
    for (size_t robot = 0; robot < weather->first.floor.robot_count; robot++) {
        if (weather->judge.robots[robot].is_pinned) {
            pin_robot(weather, robot, false);
        }
    }
}
