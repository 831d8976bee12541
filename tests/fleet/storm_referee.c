#include "storm_referee.h"

#include <math.h>
#include <string.h>

/* The library rounds its angles, so they may be off by this many degrees. */
static const double angle_slack = 0.02;

void foul(const referee *judge, size_t robot, const char *expected)
{
    ck_abort_msg("MAPF_STORM_SEED=%lu, step %lu, robot %zu: expected %s", judge->seed, judge->step,
                 robot, expected);
}

sweep sweep_for(const mapf_robot_type *type, mapf_vertex from, mapf_vertex to)
{
    return (sweep){{from, to}, mapf_robot_type_spec(type)->radius};
}

/* What a robot holds for its released action `index`, counted from 1; for 0, where it stands. */
static sweep holding(const refereed_robot *robot, size_t index)
{
    return sweep_for(robot->type, robot->bearings[index - (index > 0)].vertex,
                     robot->bearings[index].vertex);
}

static bool is_clear_of(const mapf_graph *graph, sweep swept, const refereed_robot *other)
{
    bool touches = false;
    for (size_t index = 0; index <= other->released_count; index++) {
        touches |= may_touch(graph, swept, holding(other, index));
    }
    return !touches;
}

bool is_clear(const referee *judge, size_t robot, sweep swept)
{
    for (size_t i = 0; i < judge->floor->robot_count; i++) {
        const refereed_robot *other = &judge->robots[i];
        if (i != robot && other->is_present && !is_clear_of(judge->floor->graph, swept, other)) {
            return false;
        }
    }
    return true;
}

size_t dwells_released(const refereed_robot *robot)
{
    size_t count = 0;
    for (size_t i = 0; i < robot->released_count; i++) {
        count += robot->released[i].kind == MAPF_ACTION_DWELL;
    }
    return count;
}

void note_put_down(referee *judge, size_t robot, mapf_vertex vertex, double heading)
{
    refereed_robot *record = &judge->robots[robot];
    EXPECT(judge, robot, is_clear(judge, robot, sweep_for(record->type, vertex, vertex)));
    record->bearings[0] = (bearing){vertex, heading, 0};
    record->released_count = 0;
    record->progress = 0;
}

static double angle_between(double one, double other)
{
    return fabs(remainder(one - other, 360));
}

/* NaN for a ride in a lift. */
static double way_of(const mapf_graph *graph, mapf_action drive)
{
    mapf_point from = mapf_graph_position(graph, drive.from);
    mapf_point to = mapf_graph_position(graph, drive.to);
    return from.x == to.x && from.y == to.y ? NAN
                                            : atan2(to.y - from.y, to.x - from.x) * 90 / acos(0);
}

static bool has_turned(const refereed_robot *robot, bearing before, double angle)
{
    double steps = (angle - angle_slack) / 90 * mapf_robot_type_spec(robot->type)->turn_steps;
    return isnan(angle) || before.turned >= floor(steps + 0.5);
}

static bearing after_drive(const referee *judge, size_t robot, bearing before, mapf_action drive)
{
    const refereed_robot *record = &judge->robots[robot];
    const mapf_robot_spec *spec = mapf_robot_type_spec(record->type);
    const mapf_graph *graph = judge->floor->graph;
    uint32_t steps =
        mapf_graph_steps(graph, drive.from, drive.to) * (spec->pace > 1 ? spec->pace : 1);
    EXPECT(judge, robot, may_take(graph, record->type, (mapf_edge){drive.from, drive.to}));
    EXPECT(judge, robot, !judge->is_closed[drive.from][drive.to]);
    EXPECT(judge, robot, !judge->is_closed[drive.to][drive.to]);
    EXPECT(judge, robot, drive.end - drive.begin == steps);
    double way = way_of(graph, drive);
    if (isnan(way)) {
        return (bearing){drive.to, before.heading, before.turned};
    }
    double angle = angle_between(before.heading, way);
    double askew = angle_between(drive.heading, way);
    EXPECT(judge, robot,
           has_turned(record, before, spec->reverses ? fmin(angle, 180 - angle) : angle));
    EXPECT(judge, robot,
           spec->turn_steps == 0 ||
               (spec->reverses ? fmin(askew, 180 - askew) : askew) < angle_slack);
    return (bearing){drive.to, drive.heading, 0};
}

static bearing after_dwell(const referee *judge, size_t robot, bearing before, mapf_action dwell)
{
    const refereed_robot *record = &judge->robots[robot];
    EXPECT(judge, robot, dwells_released(record) < record->stop_count);
    mapf_stop stop = record->stops[dwells_released(record)];
    EXPECT(judge, robot, dwell.to == stop.vertex && dwell.end - dwell.begin == stop.dwell);
    if (isnan(stop.heading)) {
        return before;
    }
    EXPECT(judge, robot, has_turned(record, before, angle_between(before.heading, stop.heading)));
    EXPECT(judge, robot, angle_between(dwell.heading, stop.heading) < angle_slack);
    return (bearing){before.vertex, stop.heading, 0};
}

static void add_action(referee *judge, size_t robot, mapf_action action)
{
    refereed_robot *record = &judge->robots[robot];
    bearing now = record->bearings[record->released_count];
    EXPECT(judge, robot, !record->is_pinned && record->released_count < MAPF_FLEET_MAX_RELEASED);
    EXPECT(judge, robot, action.from == now.vertex && action.kind != MAPF_ACTION_WAIT);
    EXPECT(judge, robot, (action.from != action.to) == (action.kind == MAPF_ACTION_DRIVE));
    if (action.kind == MAPF_ACTION_TURN) {
        now.turned += action.end - action.begin;
    } else {
        now = (action.kind == MAPF_ACTION_DRIVE ? after_drive : after_dwell)(judge, robot, now,
                                                                             action);
    }
    record->released[record->released_count++] = action;
    record->bearings[record->released_count] = now;
}

void note_release(referee *judge, size_t robot, mapf_action action)
{
    add_action(judge, robot, action);
    EXPECT(judge, robot,
           is_clear(judge, robot, sweep_for(judge->robots[robot].type, action.from, action.to)));
}

static void take_events(referee *judge, mapf_fleet *fleet)
{
    for (const mapf_fleet_event *event = mapf_fleet_next_event(fleet); event;
         event = mapf_fleet_next_event(fleet)) {
        EXPECT(judge, event->robot,
               event->robot < MOST_ROBOTS && !judge->events[event->robot].size);
        judge->events[event->robot] = *event;
    }
}

static void make_stop(referee *judge, size_t robot)
{
    refereed_robot *record = &judge->robots[robot];
    mapf_fleet_event *event = &judge->events[robot];
    EXPECT(judge, robot, event->size > 0 && event->tag == record->tags[0]);
    EXPECT(judge, robot, event->vertex == record->stops[0].vertex);
    event->size = 0;
    record->stop_count--;
    memmove(record->stops, record->stops + 1, record->stop_count * sizeof *record->stops);
    memmove(record->tags, record->tags + 1, record->stop_count * sizeof *record->tags);
    judge->stops_made++;
}

static void finish_action(referee *judge, size_t robot)
{
    refereed_robot *record = &judge->robots[robot];
    if (record->released[0].kind == MAPF_ACTION_DWELL) {
        make_stop(judge, robot);
    }
    judge->drives += record->released[0].kind == MAPF_ACTION_DRIVE;
    memmove(record->bearings, record->bearings + 1, record->released_count * sizeof(bearing));
    memmove(record->released, record->released + 1, --record->released_count * sizeof(mapf_action));
    record->progress = 0;
}

void note_report(referee *judge, mapf_fleet *fleet, size_t robot)
{
    take_events(judge, fleet);
    finish_action(judge, robot);
}

/* Whether the header lets robots that move as one follow each other closely. */
static bool may_follow(const storm_floor *floor)
{
    return floor->rules == 0 && !mapf_graph_zone(floor->graph, 0).vertices && !has_discs(floor);
}

/* What a robot that had no action must have done in one step, if it now has none either. */
static mapf_action infer_action(const referee *judge, const mapf_fleet *fleet, size_t robot)
{
    const refereed_robot *record = &judge->robots[robot];
    mapf_pose pose = mapf_fleet_pose(fleet, robot);
    mapf_action action = {.kind = MAPF_ACTION_TURN,
                          .end = 1,
                          .from = record->bearings[0].vertex,
                          .to = pose.from,
                          .heading = pose.heading};
    if (action.from != action.to) {
        action.kind = MAPF_ACTION_DRIVE;
        if (judge->events[robot].size > 0) { /* Its stop may since have turned it a little. */
            double way = way_of(judge->floor->graph, action);
            action.heading = angle_between(way, pose.heading) > 90 ? way + 180 : way;
        }
    } else if (judge->events[robot].size > 0 && record->stops[0].dwell > 0) {
        action.kind = MAPF_ACTION_DWELL;
    }
    return action;
}

/* Returns whether the robot drives in step with others, whom it may then follow. */
static bool begin_step(referee *judge, mapf_fleet *fleet, size_t robot, bool stands)
{
    if (mapf_fleet_released_count(fleet, robot) > 0) {
        add_action(judge, robot, *mapf_fleet_action(fleet, robot, 0));
        return false;
    }
    if (!stands) {
        add_action(judge, robot, infer_action(judge, fleet, robot));
    }
    return !stands && may_follow(judge->floor);
}

static bool pass_in_step(mapf_edge one, mapf_edge two)
{
    return one.to != two.to && (one.from != two.to || one.to != two.from);
}

static void check_step(const referee *judge, size_t robot, const bool *is_in_step)
{
    const mapf_graph *graph = judge->floor->graph;
    sweep mine = holding(&judge->robots[robot], 1);
    for (size_t i = 0; i < judge->floor->robot_count; i++) {
        const refereed_robot *other = &judge->robots[i];
        if (i != robot && is_in_step[robot] && is_in_step[i]) {
            EXPECT(judge, robot, pass_in_step(mine.edge, holding(other, 1).edge));
        } else if (i != robot && other->is_present) {
            EXPECT(judge, robot, is_clear_of(graph, mine, other));
        }
    }
}

static void end_step(referee *judge, const mapf_fleet *fleet, size_t robot)
{
    refereed_robot *record = &judge->robots[robot];
    if (++record->progress >= record->released[0].end - record->released[0].begin) {
        finish_action(judge, robot);
    }
    if (judge->events[robot].size == 0) {
        return;
    }
    if (record->released_count == 0) {
        mapf_vertex here = record->bearings[0].vertex;
        add_action(judge, robot,
                   (mapf_action){.kind = MAPF_ACTION_DWELL,
                                 .from = here,
                                 .to = here,
                                 .heading = mapf_fleet_pose(fleet, robot).heading});
    }
    EXPECT(judge, robot, record->released[0].end == record->released[0].begin);
    finish_action(judge, robot);
}

void note_step(referee *judge, mapf_fleet *fleet, const bool *is_late)
{
    bool is_in_step[MOST_ROBOTS] = {false};
    take_events(judge, fleet);
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        const refereed_robot *record = &judge->robots[robot];
        if (record->is_present && record->released_count == 0) {
            is_in_step[robot] =
                begin_step(judge, fleet, robot, is_late[robot] || record->is_pinned);
        }
    }
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        if (judge->robots[robot].released_count > 0) {
            check_step(judge, robot, is_in_step);
        }
    }
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        if (judge->robots[robot].is_present && !is_late[robot] && !judge->robots[robot].is_pinned) {
            end_step(judge, fleet, robot);
        }
    }
}

static void check_robot(const referee *judge, mapf_fleet *fleet, size_t robot)
{
    const refereed_robot *record = &judge->robots[robot];
    mapf_robot_state state = mapf_fleet_robot_state(fleet, robot);
    size_t awaited = mapf_fleet_waiting_for(fleet, robot);
    EXPECT(judge, robot, mapf_fleet_pose(fleet, robot).from == record->bearings[0].vertex);
    EXPECT(judge, robot, (state == MAPF_ROBOT_PINNED) == record->is_pinned);
    EXPECT(judge, robot, state != MAPF_ROBOT_IDLE || record->stop_count == 0);
    EXPECT(judge, robot,
           awaited == MAPF_NO_ROBOT ||
               (awaited != robot && awaited < MOST_ROBOTS && judge->robots[awaited].is_present));
    EXPECT(judge, robot, !(mapf_fleet_steps_to_arrival(fleet, robot) < 0));
    EXPECT(judge, robot, is_clear(judge, robot, holding(record, 0)));
    for (size_t i = 0; i < record->released_count; i++) {
        const mapf_action *action = mapf_fleet_action(fleet, robot, i);
        EXPECT(judge, robot,
               action->kind == record->released[i].kind && action->to == record->released[i].to);
    }
}

void check_robots(const referee *judge, mapf_fleet *fleet)
{
    for (size_t robot = 0; robot < judge->floor->robot_count; robot++) {
        const refereed_robot *record = &judge->robots[robot];
        EXPECT(judge, robot, judge->events[robot].size == 0);
        EXPECT(judge, robot, mapf_fleet_stops_left(fleet, robot) == record->stop_count);
        EXPECT(judge, robot, mapf_fleet_released_count(fleet, robot) == record->released_count);
        EXPECT(judge, robot,
               (mapf_fleet_robot_state(fleet, robot) != MAPF_ROBOT_ABSENT) == record->is_present);
        if (record->is_present) {
            check_robot(judge, fleet, robot);
        }
    }
    EXPECT(judge, 0, !mapf_fleet_next_event(fleet));
    EXPECT(judge, 0,
           mapf_fleet_stat(fleet, MAPF_FLEET_STAT_STOPS_MADE) == (double)judge->stops_made);
}
