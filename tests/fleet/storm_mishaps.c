/* What a storm does to a fleet besides planning and driving. */
#include "storm.h"

#include <math.h>
#include <string.h>

static double any_heading(dice *random)
{
    if (one_in(random, 2)) {
        return MAPF_ANY_HEADING;
    }
    return one_in(random, 3) ? roll(random, -360, 720) : 90 * roll(random, 0, 3);
}

/* Many stops share the first few vertices, as stations are shared. */
static mapf_stop any_stop(storm *weather)
{
    dice *random = &weather->random;
    mapf_stop stop = {any_vertex(random, weather->first.floor.graph), 0, MAPF_ANY_HEADING};
    stop.vertex %= one_in(random, 4) ? 3 : MOST_VERTICES;
    stop.dwell = one_in(random, 2) ? (uint32_t)roll(random, 1, 4) : 0;
    stop.heading = one_in(random, 3) ? any_heading(random) : MAPF_ANY_HEADING;
    return stop;
}

/* A spot that is clear must be accepted, unless discs round its edges or memory runs out. */
static void check_refusal(storm *weather, size_t robot, mapf_vertex vertex)
{
    const referee *judge = &weather->judge;
    EXPECT(judge, robot,
           weather->last_status == MAPF_ERROR_NO_MEMORY || has_discs(judge->floor) ||
               !is_clear(judge, robot, sweep_for(NULL, vertex, vertex)));
}

void add_any_robot(storm *weather, size_t robot)
{
    const storm_floor *floor = &weather->first.floor;
    int type = roll(&weather->random, 0, (int)floor->type_count - 1);
    mapf_vertex vertex = any_vertex(&weather->random, floor->graph);
    double heading = any_heading(&weather->random);
    storm_arm(weather);
    if (!storm_accepts(weather, mapf_fleet_add_robot(weather->first.handle, robot,
                                                     floor->types[type], vertex, heading, NULL))) {
        check_refusal(weather, robot, vertex);
        return;
    }
    if (weather->twin.handle) {
        storm_agrees(weather,
                     mapf_fleet_add_robot(weather->twin.handle, robot,
                                          weather->twin.floor.types[type], vertex, heading, NULL));
    }
    weather->judge.robots[robot] = (refereed_robot){.is_present = true, .type = floor->types[type]};
    note_put_down(&weather->judge, robot, vertex, heading);
}

void add_any_stop(storm *weather, size_t robot)
{
    refereed_robot *record = &weather->judge.robots[robot];
    mapf_stop stop = any_stop(weather);
    uint64_t tag = ++weather->last_tag;
    if (record->stop_count < MOST_QUEUED && TRY(weather, mapf_fleet_add_stop, robot, stop, tag)) {
        record->stops[record->stop_count] = stop;
        record->tags[record->stop_count++] = tag;
    }
}

static void set_stops(storm *weather, size_t robot, const mapf_stop *stops, const uint64_t *tags,
                      size_t count)
{
    refereed_robot *record = &weather->judge.robots[robot];
    size_t kept = dwells_released(record);
    if (kept + count <= MOST_QUEUED &&
        TRY(weather, mapf_fleet_set_stops, robot, stops, tags, count)) {
        memmove(record->stops + kept, stops, count * sizeof *stops);
        memmove(record->tags + kept, tags, count * sizeof *tags);
        record->stop_count = kept + count;
    }
}

void storm_cancel_stop(storm *weather, size_t robot)
{
    const refereed_robot *record = &weather->judge.robots[robot];
    size_t first = dwells_released(record) + 1;
    if (first <= record->stop_count) {
        set_stops(weather, robot, record->stops + first, record->tags + first,
                  record->stop_count - first);
    }
}

static void replace_stops(storm *weather, size_t robot)
{
    mapf_stop stops[3];
    uint64_t tags[COUNT_OF(stops)];
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        stops[i] = any_stop(weather);
        tags[i] = ++weather->last_tag;
    }
    set_stops(weather, robot, stops, tags, (size_t)roll(&weather->random, 0, COUNT_OF(stops)));
}

static void remove_robot(storm *weather, size_t robot)
{
    EXPECT(&weather->judge, robot, TRY(weather, mapf_fleet_remove_robot, robot));
    weather->judge.robots[robot] = (refereed_robot){.is_present = false};
}

static void put_elsewhere(storm *weather, size_t robot)
{
    mapf_vertex vertex = any_vertex(&weather->random, weather->first.floor.graph);
    double heading = any_heading(&weather->random);
    if (TRY(weather, mapf_fleet_place_robot, robot, vertex, heading)) {
        note_put_down(&weather->judge, robot, vertex, heading);
    } else {
        check_refusal(weather, robot, vertex);
    }
}

void pin_robot(storm *weather, size_t robot, bool pinned)
{
    EXPECT(&weather->judge, robot, TRY(weather, mapf_fleet_pin_robot, robot, pinned));
    weather->judge.robots[robot].is_pinned = pinned;
}

static void break_down(storm *weather, size_t robot)
{
    pin_robot(weather, robot, true);
}

static void abort_actions(storm *weather, size_t robot)
{
    refereed_robot *record = &weather->judge.robots[robot];
    size_t kept = (size_t)roll(&weather->random, 0, (int)record->released_count);
    EXPECT(&weather->judge, robot, TRY(weather, mapf_fleet_abort, robot, kept));
    record->released_count = kept;
    record->progress = kept > 0 ? record->progress : 0;
}

static void change_priority(storm *weather, size_t robot)
{
    uint8_t priority = one_in(&weather->random, 2) ? 0 : (uint8_t)roll(&weather->random, 1, 255);
    EXPECT(&weather->judge, robot, TRY(weather, mapf_fleet_set_priority, robot, priority));
}

void set_closure(storm *weather, mapf_edge edge, bool closed)
{
    EXPECT(&weather->judge, 0,
           edge.from == edge.to ? TRY(weather, mapf_fleet_close_vertex, edge.to, closed)
                                : TRY(weather, mapf_fleet_close_edge, edge.from, edge.to, closed));
    weather->judge.is_closed[edge.from][edge.to] = closed;
}

/* Half of the closures come down right in front of the robot. Each ends an earlier one. */
static void close_something(storm *weather, size_t robot)
{
    dice *random = &weather->random;
    size_t released = weather->judge.robots[robot].released_count;
    const mapf_action *next = mapf_fleet_action(weather->first.handle, robot, released);
    mapf_edge edge = next && one_in(random, 2) ? (mapf_edge){next->from, next->to}
                                               : any_edge(random, weather->first.floor.graph);
    mapf_edge *slot = &weather->closures[roll(random, 0, COUNT_OF(weather->closures) - 1)];
    set_closure(weather, *slot, false);
    *slot = (mapf_edge){one_in(random, 2) ? edge.to : edge.from, edge.to};
    set_closure(weather, *slot, one_in(random, 2));
}

static void ask_questions(storm *weather, size_t robot)
{
    const refereed_robot *record = &weather->judge.robots[robot];
    mapf_vertex to = any_vertex(&weather->random, weather->first.floor.graph);
    storm_fleet *fleets[] = {&weather->first, &weather->twin};
    for (size_t i = 0; i < COUNT_OF(fleets) && fleets[i]->handle; i++) {
        double steps = 0;
        mapf_status status = mapf_fleet_travel_steps(fleets[i]->handle, fleets[i]->floor.types[0],
                                                     record->bearings[0].vertex, to, &steps, NULL);
        EXPECT(&weather->judge, robot, status == MAPF_OK ? steps >= 0 : weather->is_capped);
        EXPECT(&weather->judge, robot, !(mapf_fleet_ceiling(fleets[i]->handle) < 0));
    }
}

static void make_bad_calls(storm *weather, size_t robot)
{
    mapf_fleet *fleet = weather->first.handle;
    const referee *judge = &weather->judge;
    const refereed_robot *record = &judge->robots[robot];
    mapf_vertex here = record->bearings[0].vertex;
    mapf_stop stops[] = {any_stop(weather), {MOST_VERTICES, 0, 0}};
    size_t late[] = {robot, MOST_ROBOTS};
    mapf_status answers[] = {
        mapf_fleet_add_robot(fleet, robot, record->type, stops[0].vertex, 0, NULL),
        mapf_fleet_add_robot(fleet, MOST_ROBOTS, record->type, here, 0, NULL),
        mapf_fleet_place_robot(fleet, robot, stops[0].vertex, INFINITY, NULL),
        mapf_fleet_set_stops(fleet, robot, stops, NULL, COUNT_OF(stops), NULL),
        mapf_fleet_add_stop(fleet, robot, (mapf_stop){here, MAPF_MAX_STEPS + 1, 0}, 0, NULL),
        mapf_fleet_abort(fleet, robot, record->released_count + 1, NULL),
        mapf_fleet_close_edge(fleet, here, MOST_VERTICES, 1, NULL),
        mapf_fleet_step(fleet, late, COUNT_OF(late), NULL),
        mapf_fleet_plan(fleet, -1, NULL),
        mapf_fleet_set(fleet, MAPF_FLEET_OPTION_MEMORY_LIMIT, 0, NULL),
        record->released_count > 0 ? MAPF_ERROR_ARGUMENT
                                   : mapf_fleet_report_done(fleet, robot, NULL),
        mapf_fleet_next_action(fleet, robot) ? MAPF_ERROR_ARGUMENT
                                             : mapf_fleet_release(fleet, robot, NULL),
    };
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        EXPECT(judge, robot, answers[i] != MAPF_OK);
    }
    weather->refusals++;
}

void cause_mishap(storm *weather, size_t robot)
{
    static void (*const mishaps[])(storm *, size_t) = {
        add_any_stop,  replace_stops,   storm_cancel_stop, remove_robot,  put_elsewhere, break_down,
        abort_actions, change_priority, close_something,   ask_questions, make_bad_calls};
    mishaps[roll(&weather->random, 0, COUNT_OF(mishaps) - 1)](weather, robot);
}
