#include "fleet/floor.h"

#include "fleet/components.h"
#include "fleet/curve.h"
#include "fleet/footprint.h"
#include "fleet/moves.h"

static void index_graph(mf_floor *floor, mf_scope *scope)
{
    const mapf_graph *graph = floor->graph;
    floor->vertices = mf_curve_order(scope, graph);
    floor->spot_of = MF_NEW_UNSET(scope, uint32_t, graph->vertex_count);
    floor->sources = MF_NEW_UNSET(scope, mapf_vertex, graph->edge_count);
    floor->opposites = MF_NEW_UNSET(scope, uint32_t, graph->edge_count);
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        floor->spot_of[floor->vertices[vertex]] = vertex;
        const uint32_t *first = &graph->successors.first[vertex];
        for (uint32_t edge = first[0]; edge < first[1]; edge++) {
            floor->sources[edge] = vertex;
            floor->opposites[edge] = mf_graph_find_edge(graph, mf_edge_target(floor, edge), vertex);
        }
    }
}

/* Makes the mean drive about two beats, or one if all are alike. Returns the most steps of one. */
static uint32_t choose_beat(mf_floor *floor)
{
    uint64_t total = 0;
    uint64_t count = 0;
    uint32_t shortest = UINT32_MAX;
    uint32_t longest = 1;
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        for (uint32_t edge = 0; edge < floor->graph->edge_count; edge++) {
            uint32_t steps = floor->motion.kinds[kind].drives[edge].steps;
            total += steps;
            count += steps > 0;
            shortest = steps > 0 ? MF_MIN(shortest, steps) : shortest;
            longest = MF_MAX(longest, steps);
        }
    }
    uint32_t mean = count ? (uint32_t)((total + count / 2) / count) : 1;
    uint32_t affordable = longest / (MF_MAX_MOVE_COST / MF_BEAT_COST / 2);
    floor->beat_steps = MF_MAX(MF_MAX(MF_MIN(shortest, mean), (mean + 1) / 2), affordable);
    floor->drive_beats = mf_drive_beats(floor, mean);
    return longest;
}

static void build_kind(mf_floor *floor, uint32_t index, const uint32_t *edge_keys, mf_scope *scope)
{
    mf_poses *poses = &floor->kinds[index];
    mf_list_moves(floor, poses, edge_keys, scope);
    poses->obstacles = MF_NEW(scope, uint32_t, floor->graph->edge_count);
    poses->components = mf_strong_components(scope, floor->graph, poses->kind);
    floor->turn_beats = MF_MAX(floor->turn_beats, mf_turn_beats(floor, poses->kind));
}

/* Discs that need no place of their own to stand or drive may still touch as they follow. */
static bool are_points(const mapf_robot_type *const *types, size_t type_count)
{
    bool all = true;
    for (size_t i = 0; i < type_count; i++) {
        all &= mapf_robot_type_spec(types[i])->radius == 0;
    }
    return all;
}

mapf_status mf_floor_init(mf_floor *floor, mf_scope *scope, const mapf_graph *graph,
                          const mapf_robot_type *const *types, size_t type_count, bool following,
                          mapf_error *error)
{
    *floor = (mf_floor){.graph = graph};
    mapf_status status =
        mf_motion_init(&floor->motion, scope, graph, types, type_count, false, error);
    if (status != MAPF_OK) {
        return status;
    }
    index_graph(floor, scope);
    uint32_t longest = choose_beat(floor);
    bool is_wide = floor->motion.place_count > graph->vertex_count;
    floor->following = following && !is_wide && longest == 1 && are_points(types, type_count);
    uint32_t *edge_keys = mf_number_keys(floor, scope);
    floor->kinds = MF_NEW(scope, mf_poses, floor->motion.kind_count);
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        floor->kinds[kind] = (mf_poses){.kind = &floor->motion.kinds[kind], .is_wide = is_wide};
        mf_list_footprints(floor, &floor->kinds[kind], scope);
        build_kind(floor, kind, edge_keys, scope);
    }
    floor->is_plain = !is_wide && mf_drive_beats(floor, longest) == 1 && floor->turn_beats <= 1;
    mf_scope_free(scope, edge_keys);
    return MAPF_OK;
}

void mf_floor_stop_following(mf_floor *floor)
{
    floor->following = false;
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        mf_poses *poses = &floor->kinds[kind];
        for (uint32_t move = 0; move < poses->move_count; move++) {
            if (poses->edge_of[move] != MF_NO_EDGE) {
                poses->moves[move].keys[1] = floor->key_of[floor->sources[poses->edge_of[move]]];
            }
        }
    }
}

static void obstruct(mf_floor *floor, mf_poses *poses, uint32_t edge, int change)
{
    bool was_closed = poses->obstacles[edge] > 0;
    poses->obstacles[edge] += (uint32_t)change;
    if (was_closed == (poses->obstacles[edge] > 0)) {
        return;
    }
    floor->version++;
    uint32_t spot = floor->spot_of[floor->sources[edge]];
    uint32_t end = poses->first_move[(spot + 1) << poses->sector_bits];
    for (uint32_t move = poses->first_move[spot << poses->sector_bits]; move < end; move++) {
        if (poses->edge_of[move] == edge) {
            poses->moves[move].closed = !was_closed;
            poses->arcs[poses->arc_of[move]].closed = !was_closed;
        }
    }
}

void mf_floor_obstruct_edge(mf_floor *floor, uint32_t edge, int change)
{
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        obstruct(floor, &floor->kinds[kind], edge, change);
    }
}

void mf_floor_obstruct_entries(mf_floor *floor, mapf_vertex vertex, int change)
{
    MF_EACH (edge, mf_edges_touching(floor, &floor->kinds[0], vertex)) {
        if (mf_edge_target(floor, *edge) == vertex) {
            mf_floor_obstruct_edge(floor, *edge, change);
        }
    }
}

void mf_floor_obstruct_places(mf_floor *floor, mf_keys places, int change)
{
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        mf_poses *poses = &floor->kinds[kind];
        MF_EACH (key, places) {
            for (uint32_t i = poses->first_user[*key]; i < poses->first_user[*key + 1]; i++) {
                obstruct(floor, poses, poses->users[i], change);
            }
        }
    }
}
