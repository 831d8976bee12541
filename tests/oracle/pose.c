#include "oracle/pose.h"

#include <math.h>

static const robot_type *type_of(const puzzle *problem, pose now)
{
    return &problem->types[now.at.type];
}

double degrees_of(heading wanted)
{
    return wanted.is_set ? (wanted.degrees % 360 + 360) % 360 : ANY_WAY;
}

double edge_direction(const puzzle *problem, int from, int to)
{
    double x = problem->points[to].x - problem->points[from].x;
    double y = problem->points[to].y - problem->points[from].y;
    return x == 0 && y == 0 ? ANY_WAY : fmod(atan2(y, x) * 45 / atan(1) + 360, 360);
}

int steps_to_turn(const robot_type *type, double from, double to)
{
    const double halves_up = 0.5 + 1e-9;
    double angle = from == ANY_WAY || to == ANY_WAY ? 0 : fabs(from - to);
    return (int)(fmin(angle, 360 - angle) / 90 * type->turn_steps + halves_up);
}

/* False if the robot has not stood for long enough. One that turns for free has no facing. */
static bool turn(const puzzle *problem, pose *now, double way)
{
    const robot_type *type = type_of(problem, *now);
    if (now->stood < steps_to_turn(type, now->facing, way)) {
        return false;
    }
    if (way != ANY_WAY && type->turn_steps > 0) {
        now->facing = way;
        now->stood = 0;
    }
    return true;
}

pose first_pose(const puzzle *problem, int agent)
{
    const trip *own = &problem->trips[agent];
    pose first = {.facing = ANY_WAY, .at = standing(own->type, problem->starts[agent])};
    turn(problem, &first, degrees_of(own->at_start));
    return first;
}

static bool is_idle(pose now)
{
    return now.at.along == now.at.steps && now.dwell_left == 0;
}

static bool begin_stop(const puzzle *problem, int agent, pose *now)
{
    const trip *own = &problem->trips[agent];
    if (!is_idle(*now) || now->stops_done == own->stop_count) {
        return false;
    }
    stop next = own->stops[now->stops_done];
    if (next.vertex != now->at.to || !turn(problem, now, degrees_of(next.facing))) {
        return false;
    }
    now->stops_done++;
    now->dwell_left = (uint8_t)next.dwell;
    return true;
}

static pose after_standing(const puzzle *problem, pose now)
{
    now.at = standing(now.at.type, now.at.to);
    if (now.dwell_left > 0) {
        now.dwell_left--;
    } else if (now.facing != ANY_WAY && now.stood < 2 * type_of(problem, now)->turn_steps) {
        now.stood++;
    }
    return now;
}

static bool set_off(const puzzle *problem, pose now, int to, double facing, pose *next)
{
    int steps = puzzle_steps(problem, now.at.type, now.at.to, to);
    bool can = turn(problem, &now, facing);
    now.at = (stance){now.at.type, now.at.to, (uint8_t)to, 1, (uint8_t)steps};
    now.stood = 0;
    *next = now;
    return can;
}

static int list_drives(const puzzle *problem, pose now, pose *next)
{
    const robot_type *type = type_of(problem, now);
    int from = now.at.to;
    int count = 0;
    vertex_set open =
        problem->successors[from] & ~type->barred_vertices & ~type->barred_edges[from];
    for (; open; open &= open - 1) {
        int to = __builtin_ctzll(open);
        double way = type->turn_steps > 0 ? edge_direction(problem, from, to) : ANY_WAY;
        count += set_off(problem, now, to, way, &next[count]);
        if (type->reverses && way != ANY_WAY) {
            count += set_off(problem, now, to, edge_direction(problem, to, from), &next[count]);
        }
    }
    return count;
}

int next_poses(const puzzle *problem, int agent, pose now, pose *next)
{
    if (now.at.along < now.at.steps) {
        now.at.along++;
        next[0] = now;
        return 1;
    }
    int count = 0;
    do {
        next[count++] = after_standing(problem, now);
        count += is_idle(now) ? list_drives(problem, now, &next[count]) : 0;
    } while (begin_stop(problem, agent, &now));
    return count;
}

bool pose_is_done(const puzzle *problem, int agent, pose now)
{
    const trip *own = &problem->trips[agent];
    while (begin_stop(problem, agent, &now)) {
    }
    return is_idle(now) && now.at.to == problem->goals[agent] &&
           now.stops_done == own->stop_count && turn(problem, &now, degrees_of(own->at_goal));
}
