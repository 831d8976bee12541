#include "fleet/rescue.h"

#include "fleet/route.h"
#include "fleet/script.h"
#include "fleet/way_out.h"

/* Each further rescue on one errand doubles the first two, and the robots that it may hold up. */
enum {
    FIRST_DRIVES = 16, /* that are cleared */
    FIRST_TRIES = 64,
    MAX_DOUBLINGS = 7,
    MAX_TRIES = 512 /* so that a hopeless case leaves time for the others */
};

static uint32_t doubled(uint32_t first, const mf_headway *headway)
{
    return first << MF_MIN(headway->rescues, (uint32_t)MAX_DOUBLINGS);
}

static uint32_t longest_stuck(const mapf_fleet *fleet)
{
    uint64_t longest = 0;
    uint32_t chosen = MF_NOBODY;
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        const mf_member *member = &fleet->members[robot];
        if (!member->poses || fleet->window.courses[robot].is_fixed) {
            continue;
        }
        uint64_t stalled = mf_stalled_beats(fleet, member);
        if ((member->headway.led_steps / fleet->floor.beat_steps >= fleet->tuning.rescue_beats ||
             member->headway.needs_rescue) &&
            stalled >= longest) {
            longest = stalled;
            chosen = robot;
        }
    }
    return chosen;
}

/* The robot's stop, or a junction on its route well beyond where it got to. */
static mapf_vertex choose_goal(const mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    const mf_poses *poses = member->poses;
    uint32_t pose = fleet->window.courses[robot].start;
    for (uint32_t drives = 0;;) {
        mapf_vertex vertex = mf_pose_vertex(&fleet->floor, poses, pose);
        uint32_t move = mf_route_next(&fleet->atlas, poses, member->headway.goal, pose);
        if (move == MF_NO_MOVE || member->headway.needs_rescue) {
            return member->headway.goal;
        }
        if (drives >= doubled(FIRST_DRIVES, &member->headway) &&
            mf_adjacency_degree(&fleet->graph->successors, vertex) > 2) {
            return vertex;
        }
        drives += poses->edge_of[move] != MF_NO_EDGE;
        pose = poses->moves[move].to;
    }
}

/* How many robots with somewhere to go the script moves, from its drive `first` on. */
static uint32_t count_held_up(mapf_fleet *fleet, uint32_t first)
{
    const mf_script *script = &fleet->script;
    for (uint32_t i = first; i < script->count; i++) {
        uint32_t robot = script->drives[i].robot;
        fleet->notes[robot].beat = fleet->members[robot].headway.distance != MF_UNREACHED;
    }
    uint32_t count = 0;
    for (uint32_t i = first; i < script->count; i++) {
        count += fleet->notes[script->drives[i].robot].beat;
        fleet->notes[script->drives[i].robot].beat = 0;
    }
    return count;
}

/* If the time runs out, it goes on in the next tick. */
static void rescue(mapf_fleet *fleet, uint32_t robot, mf_allowance *allowance, uint32_t share)
{
    mf_headway *headway = &fleet->members[robot].headway;
    mapf_vertex goal = choose_goal(fleet, robot);
    uint32_t first = fleet->script.count;
    bool is_clear = false;
    do {
        if (!mf_allowance_within(allowance, share)) {
            return;
        }
        is_clear = mf_find_way_out(fleet, robot, goal, headway->tries++, allowance);
    } while (!is_clear &&
             headway->tries < MF_MIN(doubled(FIRST_TRIES, headway), (uint32_t)MAX_TRIES));
    if (count_held_up(fleet, first) > doubled(fleet->tuning.rescue_held_up, headway)) {
        fleet->script.count = first; /* In a crowd, that would start a worse jam than it ends. */
        is_clear = false;
    }
    headway->tries = 0;
    headway->rescues++;
    headway->since = fleet->now;
    headway->led_steps = 0;
    headway->needs_rescue = false;
    fleet->rescues += is_clear;
    fleet->is_stale |= is_clear;
}

void mf_rescue_stuck(mapf_fleet *fleet, mf_allowance *allowance, uint32_t share)
{
    uint32_t robot = longest_stuck(fleet);
    if (robot == MF_NOBODY || fleet->script.count > MF_MAX_SCRIPT / 16) {
        return;
    }
    mf_script_open_board(fleet);
    for (uint32_t other = 0; other < fleet->window.robot_count; other++) {
        const mf_member *member = &fleet->members[other];
        fleet->notes[other].flag = member->is_pinned || mf_is_at_stop(member);
    }
    rescue(fleet, robot, allowance, share);
    mf_script_close_board(fleet);
}
