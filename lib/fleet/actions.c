#include "fleet/actions.h"

typedef uint32_t turn_rule(const mf_kinematics *kind, mf_angle from, mf_angle to);

/* Turns are rounded one by one, so several may add up to less than the whole angle takes. */
static uint32_t steps_to(turn_rule *rule, const mf_kinematics *kind, mf_fleet_stance stance,
                         mf_angle way)
{
    uint32_t whole = rule(kind, stance.driven, way);
    return MF_MAX(rule(kind, stance.facing, way), whole - MF_MIN(whole, stance.turned));
}

static mf_action turn_to(mf_fleet_stance stance, mf_angle facing, uint32_t steps)
{
    stance.facing = facing;
    stance.turned = MF_MIN(stance.turned + steps, 2 * MAPF_MAX_STEPS);
    return (mf_action){stance, steps, MF_NO_EDGE, MAPF_ACTION_TURN, false};
}

/* The way that a robot faces to drive in `direction`. */
static mf_angle facing_for(const mf_kinematics *kind, mf_angle facing, mf_angle direction)
{
    bool backwards = kind->reverses && mf_angle_between(facing, direction) > MF_RIGHT_ANGLE;
    return backwards ? mf_opposite(direction) : mf_facing_after(facing, direction);
}

uint32_t mf_errand_steps(const mf_kinematics *kind, mf_fleet_stance stance, const mf_errand *errand)
{
    return steps_to(mf_turn_to_face, kind, stance, errand->facing) + errand->dwell;
}

static void make_stop(const mf_poses *poses, const mf_errand *errand, mf_outlook *outlook)
{
    mf_fleet_stance stance = outlook->stance;
    uint32_t steps = steps_to(mf_turn_to_face, poses->kind, stance, errand->facing);
    if (steps > 0) {
        outlook->action = turn_to(stance, errand->facing, steps);
    } else {
        if (errand->facing != MF_ANY_ANGLE) {
            stance = (mf_fleet_stance){stance.vertex, errand->facing, errand->facing, 0};
        }
        outlook->action = (mf_action){stance, errand->dwell, MF_NO_EDGE, MAPF_ACTION_DWELL, false};
        outlook->errand++;
    }
    uint32_t pose = outlook->pose >> poses->sector_bits << poses->sector_bits |
                    mf_sector_of(poses, errand->facing, outlook->pose);
    outlook->cursor = pose == outlook->pose ? outlook->cursor : MF_NO_BEAT;
    outlook->pose = pose;
    outlook->due = 0;
}

static void pass_move(const mf_course *course, uint32_t beat, mf_outlook *outlook)
{
    const mf_move *move = &course->poses->moves[course->moves[beat]];
    outlook->pose = move->to;
    outlook->cursor = beat + move->beats;
}

static void turn_to_axis(const mf_course *course, uint32_t beat, mf_outlook *outlook)
{
    const mf_kinematics *kind = course->poses->kind;
    pass_move(course, beat, outlook);
    mf_angle axis = mf_sector_of(course->poses, MF_ANY_ANGLE, outlook->pose) * MF_RIGHT_ANGLE;
    mf_angle facing = facing_for(kind, outlook->stance.facing, axis);
    outlook->action =
        turn_to(outlook->stance, facing, mf_turn_to_face(kind, outlook->stance.facing, facing));
}

/* The drive at `beat`, or the turn that it still needs. */
static void set_off(const mf_floor *floor, const mf_course *course, uint32_t beat,
                    mf_outlook *outlook)
{
    const mf_kinematics *kind = course->poses->kind;
    uint32_t edge = course->poses->edge_of[course->moves[beat]];
    mapf_vertex target = mf_edge_target(floor, edge);
    mf_angle way = kind->turn_steps > 0
                       ? kind->drives[edge].direction
                       : mf_graph_direction(floor->graph, floor->sources[edge], target);
    mf_angle facing = facing_for(kind, outlook->stance.facing, way);
    uint32_t steps = steps_to(mf_turn_to_drive, kind, outlook->stance, way);
    if (steps > 0) {
        outlook->action = turn_to(outlook->stance, facing, steps);
        return;
    }
    mf_fleet_stance after = {target, facing, facing, 0};
    if (way == MF_ANY_ANGLE) { /* A lift ride keeps the heading, and so the turns towards it. */
        after = outlook->stance;
        after.vertex = target;
    }
    bool backwards = way != MF_ANY_ANGLE && facing != way;
    outlook->action =
        (mf_action){after, kind->drives[edge].steps, edge, MAPF_ACTION_DRIVE, backwards};
    outlook->beat = beat;
    pass_move(course, beat, outlook);
}

/* Only where all drives are along the axes are the window's turns true ones. */
static bool follow_moves(const mf_window *window, const mf_course *course, mf_outlook *outlook)
{
    const mf_poses *poses = course->poses;
    bool turns_truly = poses->kind->is_square && outlook->stance.facing != MF_ANY_ANGLE;
    outlook->due = MF_NO_BEAT;
    for (uint32_t beat = outlook->cursor; beat < window->beats;) {
        uint32_t move = course->moves[beat];
        if (poses->moves[move].to != outlook->pose) {
            outlook->due = MF_MIN(outlook->due, beat);
            if (poses->edge_of[move] != MF_NO_EDGE) {
                set_off(window->floor, course, beat, outlook);
                return true;
            }
            if (turns_truly) {
                turn_to_axis(course, beat, outlook);
                return true;
            }
            pass_move(course, beat, outlook);
        }
        beat += poses->moves[move].beats;
    }
    return false;
}

mf_outlook mf_outlook_of(const mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    const mf_course *course = &fleet->window.courses[robot];
    return (mf_outlook){.stance = mf_committed_stance(member),
                        .errand = member->dwells_released,
                        .pose = course->start,
                        .cursor = course->cursor};
}

bool mf_outlook_advance(const mapf_fleet *fleet, uint32_t robot, mf_outlook *outlook)
{
    const mf_member *member = &fleet->members[robot];
    if (member->is_pinned) {
        return false;
    }
    if (outlook->errand < member->errand_count &&
        member->errands[outlook->errand].vertex == outlook->stance.vertex) {
        make_stop(member->poses, &member->errands[outlook->errand], outlook);
    } else if (!follow_moves(&fleet->window, &fleet->window.courses[robot], outlook)) {
        return false;
    }
    outlook->stance = outlook->action.after;
    return true;
}

uint64_t mf_steps_left(const mapf_fleet *fleet, const mf_member *member, uint32_t index)
{
    uint64_t steps = mf_released_action(member, index)->steps;
    if (index > 0 || steps == 0) {
        return steps;
    }
    uint64_t due = member->began + steps;
    uint64_t left = due > fleet->now ? MF_MIN(due - fleet->now, steps) : 1 + (fleet->now - due) / 2;
    return fleet->is_host_led ? left : MF_MAX(left, steps - MF_MIN(steps, member->progress));
}
