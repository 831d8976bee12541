#include "fleet/moves.h"

/* Longer moves are shortened, but not cheapened, so that a window always holds several. */
enum { MAX_DRIVE_BEATS = 4, MAX_TURN_BEATS = 2 };

typedef struct builder {
    const mf_floor *floor;
    mf_poses *poses;
    const uint32_t *edge_keys;
} builder;

static uint32_t rounded_beats(const mf_floor *floor, uint32_t steps)
{
    return (steps + floor->beat_steps / 2) / floor->beat_steps;
}

uint32_t mf_drive_beats(const mf_floor *floor, uint32_t steps)
{
    return MF_MIN(MF_MAX(rounded_beats(floor, steps), 1U), (uint32_t)MAX_DRIVE_BEATS);
}

uint32_t mf_turn_beats(const mf_floor *floor, const mf_kinematics *kind)
{
    return MF_MIN(rounded_beats(floor, kind->turn_steps), (uint32_t)MAX_TURN_BEATS);
}

static uint16_t cost_of(const mf_floor *floor, uint32_t steps)
{
    uint64_t cost = (uint64_t)steps * MF_BEAT_COST / floor->beat_steps;
    return (uint16_t)MF_MIN(MF_MAX(cost, (uint64_t)MF_BEAT_COST), (uint64_t)MF_MAX_MOVE_COST);
}

/* The first pass, with no array yet, only counts. */
static void add_move(builder *b, mf_move move, uint32_t edge, mf_keys places)
{
    mf_poses *poses = b->poses;
    uint32_t index = poses->move_count++;
    if (!poses->moves) {
        return;
    }
    if (poses->is_wide) {
        move.keys[0] = (uint32_t)(places.begin - poses->places);
        move.keys[1] = (uint32_t)(places.end - poses->places);
    } else {
        move.keys[0] = places.begin[0];
        move.keys[1] = b->edge_keys && edge != MF_NO_EDGE ? b->edge_keys[edge] : places.end[-1];
    }
    poses->moves[index] = move;
    poses->edge_of[index] = edge;
}

static void add_wait_and_turns(builder *b, uint32_t pose, mapf_vertex vertex)
{
    const mf_poses *poses = b->poses;
    mf_keys places = mf_standing_places(poses, vertex);
    add_move(b, (mf_move){.to = pose, .cost = MF_BEAT_COST, .beats = 1}, MF_NO_EDGE, places);

    uint32_t mask = (1U << poses->sector_bits) - 1;
    mf_move turn = {.cost = cost_of(b->floor, poses->kind->turn_steps),
                    .beats = (uint8_t)mf_turn_beats(b->floor, poses->kind)};
    for (uint32_t quarters = 1; quarters <= mask; quarters += 2) {
        turn.to = (pose & ~mask) | ((pose + quarters) & mask);
        add_move(b, turn, MF_NO_EDGE, places);
    }
}

static void add_drives(builder *b, uint32_t pose, mapf_vertex vertex)
{
    const mf_floor *floor = b->floor;
    const mf_poses *poses = b->poses;
    uint32_t sector = mf_sector_of(poses, MF_ANY_ANGLE, pose);
    const uint32_t *first = &floor->graph->successors.first[vertex];
    for (uint32_t edge = first[0]; edge < first[1]; edge++) {
        mf_drive drive = poses->kind->drives[edge];
        if (drive.steps > 0 && mf_sector_of(poses, drive.direction, sector) == sector) {
            uint32_t spot = floor->spot_of[mf_edge_target(floor, edge)];
            mf_move move = {.to = spot << poses->sector_bits | sector,
                            .cost = cost_of(floor, drive.steps),
                            .beats = (uint8_t)mf_drive_beats(floor, drive.steps)};
            add_move(b, move, edge, mf_driving_places(poses, edge));
        }
    }
}

static void add_all_moves(builder *b)
{
    mf_poses *poses = b->poses;
    poses->move_count = 0;
    for (uint32_t pose = 0; pose < poses->count; pose++) {
        mapf_vertex vertex = mf_pose_vertex(b->floor, poses, pose);
        poses->first_move[pose] = poses->move_count;
        add_wait_and_turns(b, pose, vertex);
        add_drives(b, pose, vertex);
    }
    poses->first_move[poses->count] = poses->move_count;
}

static void list_arcs(mf_poses *poses, mf_scope *scope)
{
    uint32_t *first = MF_NEW(scope, uint32_t, poses->count + (size_t)1);
    for (uint32_t move = 0; move < poses->move_count; move++) {
        first[poses->moves[move].to]++;
    }
    for (uint32_t pose = 0; pose < poses->count; pose++) {
        first[pose + 1] += --first[pose]; /* A wait has no arc. */
    }
    poses->arcs = MF_NEW_UNSET(scope, mf_arc, first[poses->count]);
    poses->arc_of = MF_NEW_UNSET(scope, uint32_t, poses->move_count);
    for (uint32_t pose = 0; pose < poses->count; pose++) {
        for (uint32_t m = poses->first_move[pose] + 1; m < poses->first_move[pose + 1]; m++) {
            poses->arc_of[m] = --first[poses->moves[m].to];
            poses->arcs[poses->arc_of[m]] = (mf_arc){.from = pose, .cost = poses->moves[m].cost};
        }
    }
    poses->first_arc = first;
}

void mf_list_moves(const mf_floor *floor, mf_poses *poses, const uint32_t *edge_keys,
                   mf_scope *scope)
{
    if (mf_turn_beats(floor, poses->kind) > 0) {
        poses->sector_bits = poses->kind->reverses ? 1 : 2;
    }
    poses->count = floor->graph->vertex_count << poses->sector_bits;
    poses->first_move = MF_NEW_UNSET(scope, uint32_t, poses->count + (size_t)1);
    builder b = {floor, poses, edge_keys};
    add_all_moves(&b);
    poses->edge_of = MF_NEW_UNSET(scope, uint32_t, poses->move_count);
    poses->moves = MF_NEW_UNSET(scope, mf_move, poses->move_count);
    add_all_moves(&b);
    list_arcs(poses, scope);
}
