#include "fleet/retime.h"

#include "fleet/actions.h"
#include "fleet/script.h"

#include <string.h>

/*
 * A robot's note has its pose and the first new beat that it has free, as far as its moves are
 * read. Its `beats` give the new beat of the move that began at each old one, or MF_NO_BEAT.
 */
typedef struct retiming {
    mapf_fleet *fleet;
    mf_window *window;
    uint32_t beats; /* of the new window */
} retiming;

/* The first new beat at which a key may be taken. Values from earlier retimings read as 0. */
static uint32_t free_at(const mapf_fleet *fleet, uint32_t key)
{
    return MF_MAX(fleet->free_at[key], fleet->free_base) - fleet->free_base;
}

static void set_free_at(mapf_fleet *fleet, mf_keys keys, uint32_t beat)
{
    MF_EACH (key, keys) {
        fleet->free_at[*key] = fleet->free_base + beat;
    }
}

static void forget_free_times(mapf_fleet *fleet)
{
    fleet->free_base += MF_NO_BEAT + 1;
    if (fleet->free_base == 0) {
        memset(fleet->free_at, 0, fleet->floor.key_count * sizeof *fleet->free_at);
    }
}

static mf_keys standing_keys(const mf_poses *poses, uint32_t pose)
{
    return mf_move_keys(poses, poses->first_move[pose]);
}

static uint32_t beats_for(const mapf_fleet *fleet, const mf_member *member, uint64_t steps)
{
    uint64_t beats = (steps + fleet->floor.beat_steps - 1) / fleet->floor.beat_steps;
    return member->is_pinned ? MF_MAX_BEATS : (uint32_t)MF_MIN(beats, (uint64_t)MF_MAX_BEATS);
}

/*
 * Guesses when a robot's released drives will be over. With `walls` it walls their places until
 * then, and otherwise sets their free times. Returns the steps of all its released actions.
 */
static uint64_t trace_trail(mapf_fleet *fleet, const mf_member *member, bool walls)
{
    uint64_t steps = 0;
    for (uint32_t i = 0; i < member->released_count; i++) {
        const mf_action *action = mf_released_action(member, i);
        steps += mf_steps_left(fleet, member, i);
        if (action->kind == MAPF_ACTION_DRIVE && walls) {
            mf_window_wall(&fleet->window, mf_driving_places(member->poses, action->edge),
                           beats_for(fleet, member, steps));
        } else if (action->kind == MAPF_ACTION_DRIVE) {
            set_free_at(fleet, mf_driving_places(member->poses, action->edge),
                        beats_for(fleet, member, steps));
        }
    }
    return steps;
}

static void begin_robot(mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    mf_course *course = &fleet->window.courses[robot];
    uint64_t steps = trace_trail(fleet, member, false);
    const mf_errand *errand = mf_errand_at_hand(member);
    if (errand) {
        uint32_t least = fleet->is_host_led ? 0 : 1; /* A robot makes one stop a step. */
        steps += MF_MAX(mf_errand_steps(member->poses->kind, mf_committed_stance(member), errand),
                        least);
    }
    course->busy = (uint8_t)beats_for(fleet, member, steps);
    set_free_at(fleet, standing_keys(course->poses, course->start), MF_NO_BEAT);
    mf_note *note = &fleet->notes[robot];
    note->pose = course->start;
    note->beat = course->busy;
    memset(note->beats, MF_NO_BEAT, sizeof note->beats);
}

/* Returns a robot's move that begins at the old `beat`, or NULL if it waits or has none left. */
static const mf_move *move_at(const retiming *r, uint32_t robot, uint32_t beat)
{
    mf_course *course = &r->window->courses[robot];
    if (!course->poses || course->cursor != beat) {
        return NULL;
    }
    const mf_move *move = &course->poses->moves[course->moves[beat]];
    course->cursor = (uint8_t)(beat + move->beats);
    return move->to == r->fleet->notes[robot].pose ? NULL : move;
}

/* The earliest that a robot itself could make a move. */
static uint32_t own_earliest(const retiming *r, uint32_t robot, const mf_move *move, uint32_t beat)
{
    uint32_t planned = beat - MF_MIN(beat, r->fleet->elapsed);
    return move->closed ? MF_NO_BEAT : MF_MAX(planned, r->fleet->notes[robot].beat);
}

/* Keeps a robot's move at the old `beat` for the new one `when`, or drops it and all after. */
static bool settle(const retiming *r, uint32_t robot, uint32_t beat, uint32_t when)
{
    mf_course *course = &r->window->courses[robot];
    mf_note *note = &r->fleet->notes[robot];
    if (when >= r->beats) {
        course->cursor = MF_NO_BEAT;
        note->beats[beat] = MF_NO_BEAT;
        return false;
    }
    const mf_move *move = &course->poses->moves[course->moves[beat]];
    note->beats[beat] = (uint8_t)when;
    note->beat = (uint8_t)(when + move->beats);
    note->pose = move->to;
    return true;
}

static void retime_apart(const retiming *r, uint32_t beat)
{
    mapf_fleet *fleet = r->fleet;
    for (uint32_t robot = 0; robot < r->window->robot_count; robot++) {
        const mf_move *move = move_at(r, robot, beat);
        if (!move) {
            continue;
        }
        const mf_poses *poses = r->window->courses[robot].poses;
        const mf_note *note = &fleet->notes[robot];
        mf_keys keys = mf_move_keys(poses, r->window->courses[robot].moves[beat]);
        set_free_at(fleet, standing_keys(poses, note->pose), 0);
        uint32_t when = own_earliest(r, robot, move, beat);
        MF_EACH (key, keys) {
            when = MF_MAX(when, free_at(fleet, *key));
        }
        if (settle(r, robot, beat, when)) {
            set_free_at(fleet, keys, note->beat);
        }
        set_free_at(fleet, standing_keys(poses, note->pose), MF_NO_BEAT);
    }
}

static uint32_t vertex_key(const retiming *r, uint32_t robot)
{
    return *standing_keys(r->window->courses[robot].poses, r->fleet->notes[robot].pose).begin;
}

/* Has a robot leave no sooner than `when`, and so those that follow it in the same old beat. */
static void hold_back(const retiming *r, uint32_t robot, uint32_t beat, uint32_t when)
{
    mapf_fleet *fleet = r->fleet;
    when = when < r->beats ? when : MF_NO_BEAT;
    while (robot < MF_WALL && fleet->notes[robot].flag && fleet->notes[robot].beats[beat] < when) {
        uint32_t key = vertex_key(r, robot);
        fleet->notes[robot].beats[beat] = (uint8_t)when;
        fleet->free_at[key] = fleet->free_base + when;
        robot = mf_window_row(r->window, beat)[key];
    }
}

/* Lists and flags the robots that drive in this beat, as if all could set off at once. */
static uint32_t list_drivers(const retiming *r, uint32_t beat, uint16_t *drivers)
{
    mapf_fleet *fleet = r->fleet;
    uint32_t count = 0;
    for (uint32_t robot = 0; robot < r->window->robot_count; robot++) {
        const mf_move *move = move_at(r, robot, beat);
        fleet->notes[robot].flag = move && move->keys[0] != move->keys[1];
        if (fleet->notes[robot].flag) {
            drivers[count++] = (uint16_t)robot;
            fleet->notes[robot].beats[beat] = 0;
            fleet->free_at[vertex_key(r, robot)] = fleet->free_base;
        } else if (move) {
            settle(r, robot, beat, own_earliest(r, robot, move, beat));
        }
    }
    return count;
}

/* A robot may enter a vertex in the beat in which another leaves, even round a cycle. */
static void retime_following(const retiming *r, uint32_t beat)
{
    mapf_fleet *fleet = r->fleet;
    uint16_t *drivers = fleet->lists[0];
    uint32_t count = list_drivers(r, beat, drivers);
    for (uint32_t i = 0; i < count; i++) {
        const mf_course *course = &r->window->courses[drivers[i]];
        const mf_move *move = &course->poses->moves[course->moves[beat]];
        uint32_t when = own_earliest(r, drivers[i], move, beat);
        hold_back(r, drivers[i], beat, MF_MAX(when, free_at(fleet, move->keys[0])));
    }
    for (uint32_t i = 0; i < count; i++) {
        if (settle(r, drivers[i], beat, fleet->notes[drivers[i]].beats[beat])) {
            fleet->free_at[vertex_key(r, drivers[i])] = fleet->free_base + MF_NO_BEAT;
        }
    }
}

static void rewrite_moves(const retiming *r, uint32_t robot, uint32_t old_beats)
{
    mf_course *course = &r->window->courses[robot];
    const mf_poses *poses = course->poses;
    const uint8_t *new_beats = r->fleet->notes[robot].beats;
    uint32_t old[MF_MAX_BEATS];
    memcpy(old, course->moves, sizeof old);
    uint32_t wait = poses->first_move[course->start];
    uint32_t next = 0;
    for (uint32_t beat = 0; beat < old_beats; beat++) {
        if (new_beats[beat] != MF_NO_BEAT) {
            const mf_move *move = &poses->moves[old[beat]];
            for (; next < MF_MIN(new_beats[beat] + (uint32_t)move->beats, r->beats); next++) {
                course->moves[next] = next < new_beats[beat] ? wait : old[beat];
            }
            wait = poses->first_move[move->to];
        }
    }
    for (; next < r->beats; next++) {
        course->moves[next] = wait;
    }
}

/* The first beat in which another robot could have its place. */
static uint8_t firm_until(const mapf_fleet *fleet, const mf_course *course)
{
    const mf_poses *poses = course->poses;
    if (course->is_fixed) {
        return MF_NO_BEAT;
    }
    bool faces_wall = poses->edge_of[poses->first_move[course->start + 1] - 1] == MF_NO_EDGE;
    return (uint8_t)(course->busy + !fleet->floor.following + faces_wall);
}

static void lift_all(mf_window *window)
{
    for (uint32_t robot = 0; robot < window->robot_count; robot++) {
        mf_window_void(window, robot);
    }
    mf_window_clear_walls(window);
}

static void lay_all(const retiming *r)
{
    mf_window *window = r->window;
    uint32_t old_beats = window->beats;
    window->beats = r->beats;
    for (uint32_t robot = 0; robot < window->robot_count; robot++) {
        mf_course *course = &window->courses[robot];
        if (course->poses) {
            rewrite_moves(r, robot, old_beats);
            mf_window_mark(window, course, robot);
            course->is_laid = true;
            course->cursor = 0;
            mf_standing_of(window, robot)->firm = firm_until(r->fleet, course);
            mf_standing_of(window, robot)->barred = mf_standing_of(window, robot)->firm;
            trace_trail(r->fleet, &r->fleet->members[robot], true);
        }
    }
}

/* Starts every robot's note. The window grows by what the host tends to release ahead. */
static uint32_t begin_all(mapf_fleet *fleet)
{
    uint32_t ahead = 0;
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        if (fleet->members[robot].poses) {
            begin_robot(fleet, robot);
            ahead += fleet->members[robot].released_count;
        }
    }
    for (uint32_t i = 0; i < fleet->script.count; i++) {
        set_free_at(fleet, mf_drive_places(fleet, fleet->script.drives[i]), MF_NO_BEAT);
    }
    ahead = ahead * fleet->floor.drive_beats / MF_MAX(fleet->present_count, 1U);
    /* Off the axes a robot turns only for a drive, so a half turn must leave room for one. */
    uint32_t least = 2 * fleet->floor.turn_beats + 2;
    return MF_MIN(MF_MAX(fleet->tuning.beats, least) + ahead, (uint32_t)MF_MAX_BEATS);
}

void mf_fleet_retime(mapf_fleet *fleet)
{
    mf_window *window = &fleet->window;
    if (!fleet->is_stale) {
        return;
    }
    if (fleet->floor.following && fleet->is_host_led) {
        lift_all(window);
        mf_floor_stop_following(&fleet->floor);
    }
    fleet->conditions.robot_count = fleet->present_count;
    fleet->tuning = mf_tune(&fleet->floor, fleet->conditions);
    mf_script_update(fleet);
    forget_free_times(fleet);
    retiming r = {fleet, window, begin_all(fleet)};
    for (uint32_t beat = 0; beat < window->beats; beat++) {
        (fleet->floor.following ? retime_following : retime_apart)(&r, beat);
    }
    lift_all(window);
    lay_all(&r);
    mf_script_lay(fleet);
    fleet->is_stale = false;
    fleet->elapsed = 0;
}
