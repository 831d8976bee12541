#include "fleet/script.h"

static void mark_board(mapf_fleet *fleet, uint32_t robot, uint32_t holder)
{
    MF_EACH (key, mf_standing_places(fleet->members[robot].poses, fleet->notes[robot].vertex)) {
        fleet->script.board[*key] = (uint16_t)holder;
    }
}

void mf_script_move(mapf_fleet *fleet, uint32_t robot, mapf_vertex vertex)
{
    mark_board(fleet, robot, MF_NOBODY);
    fleet->notes[robot].vertex = vertex;
    mark_board(fleet, robot, robot);
}

uint32_t mf_script_other_on(const mapf_fleet *fleet, mf_keys places, uint32_t robot)
{
    MF_EACH (key, places) {
        if (fleet->script.board[*key] != MF_NOBODY && fleet->script.board[*key] != robot) {
            return fleet->script.board[*key];
        }
    }
    return MF_NOBODY;
}

static bool can_be_made(const mapf_fleet *fleet, mf_scripted_drive drive)
{
    const mf_poses *poses = fleet->members[drive.robot].poses;
    return poses && fleet->notes[drive.robot].vertex == fleet->floor.sources[drive.edge] &&
           mf_edge_is_open(poses, drive.edge) &&
           mf_script_other_on(fleet, mf_drive_places(fleet, drive), drive.robot) == MF_NOBODY;
}

/* Returns whether the whole script could be played. */
static bool play(mapf_fleet *fleet)
{
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        if (fleet->members[robot].poses) {
            fleet->notes[robot].vertex = mf_committed_stance(&fleet->members[robot]).vertex;
            mark_board(fleet, robot, robot);
        }
    }
    for (uint32_t i = 0; i < fleet->script.count; i++) {
        mf_scripted_drive drive = fleet->script.drives[i];
        if (!can_be_made(fleet, drive)) {
            return false;
        }
        mf_script_move(fleet, drive.robot, mf_edge_target(&fleet->floor, drive.edge));
    }
    return true;
}

void mf_script_open_board(mapf_fleet *fleet)
{
    (void)play(fleet);
}

void mf_script_close_board(mapf_fleet *fleet)
{
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        if (fleet->members[robot].poses) {
            mark_board(fleet, robot, MF_NOBODY);
        }
    }
}

void mf_script_update(mapf_fleet *fleet)
{
    mf_script *script = &fleet->script;
    if (script->count == 0) {
        return;
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < script->count; i++) {
        mf_member *member = &fleet->members[script->drives[i].robot];
        fleet->window.courses[script->drives[i].robot].is_fixed = false;
        if (member->scripted_drives > 0) {
            member->scripted_drives--;
        } else {
            script->drives[kept++] = script->drives[i];
        }
    }
    script->count = kept;
    script->count = play(fleet) ? kept : 0;
    mf_script_close_board(fleet);
    for (uint32_t i = 0; i < script->count; i++) {
        fleet->window.courses[script->drives[i].robot].is_fixed = true;
        mf_window_void(&fleet->window, script->drives[i].robot);
    }
}

/* The first beat from which no other robot, and no wall, has any of `places`. */
static uint32_t clear_from(const mf_window *window, mf_keys places, uint32_t robot)
{
    for (uint32_t beat = window->beats; beat > 0; beat--) {
        const uint16_t *row = mf_window_row(window, beat - 1);
        MF_EACH (key, places) {
            if (row[*key] != MF_NOBODY && row[*key] != robot) {
                return beat;
            }
        }
    }
    return 0;
}

/* The move from `pose` along `edge`, or else the turn towards it. */
static uint32_t move_towards(const mf_poses *poses, uint32_t pose, uint32_t edge)
{
    for (uint32_t move = poses->first_move[pose]; move < poses->first_move[pose + 1]; move++) {
        if (poses->edge_of[move] == edge) {
            return move;
        }
    }
    uint32_t wanted = mf_sector_of(poses, poses->kind->drives[edge].direction, pose);
    bool turns_back = poses->sector_bits == 2 && (wanted - pose) % 4 == 3;
    return poses->first_move[pose] + (turns_back ? 2 : 1);
}

/* Makes `move` a robot's last, from its note's beat. */
static void append(const mf_window *window, mf_course *course, mf_note *note, uint32_t move)
{
    uint32_t end = note->beat + (uint32_t)course->poses->moves[move].beats;
    note->pose = course->poses->moves[move].to;
    for (uint32_t beat = note->beat; beat < window->beats; beat++) {
        course->moves[beat] = beat < end ? move : course->poses->first_move[note->pose];
    }
    note->beat = (uint8_t)end;
}

/* Returns false if the drive does not fit in the window. */
static bool lay_drive(mapf_fleet *fleet, mf_scripted_drive drive)
{
    const mf_window *window = &fleet->window;
    mf_course *course = &window->courses[drive.robot];
    mf_note *note = &fleet->notes[drive.robot];
    while (note->beat < window->beats) {
        uint32_t move = move_towards(course->poses, note->pose, drive.edge);
        bool is_drive = course->poses->edge_of[move] == drive.edge;
        if (is_drive) {
            uint32_t clear = clear_from(window, mf_drive_places(fleet, drive), drive.robot);
            note->beat = (uint8_t)MF_MAX(note->beat, clear);
            if (clear == window->beats) {
                break;
            }
        }
        mf_window_mark(window, course, MF_NOBODY);
        append(window, course, note, move);
        mf_window_mark(window, course, drive.robot);
        if (is_drive) {
            return true;
        }
    }
    return false;
}

void mf_script_lay(mapf_fleet *fleet)
{
    const mf_script *script = &fleet->script;
    mf_window *window = &fleet->window;
    for (uint32_t i = 0; i < script->count; i++) {
        uint32_t robot = script->drives[i].robot;
        fleet->notes[robot].pose = window->courses[robot].start;
        fleet->notes[robot].beat = window->courses[robot].busy;
    }
    for (uint32_t i = 0; i < script->count; i++) {
        if (!lay_drive(fleet, script->drives[i])) {
            mf_window_wall(window, mf_drive_places(fleet, script->drives[i]), MF_NO_BEAT);
        }
    }
    for (uint32_t i = 0; i < script->count; i++) {
        mf_window_wall(window, mf_drive_places(fleet, script->drives[i]), MF_NO_BEAT);
    }
}
