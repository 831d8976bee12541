#include "motion/motion.h"

#include "base/error.h"
#include "base/tuples.h"

#include <string.h>

enum { EDGES_PER_WORK = 16 };

/* A body is its radius and pace. A kind is those, its turning, and whose bars it has. */
enum { BODY_WORDS = 3, KIND_WORDS = 7 };

static void describe(const mapf_robot_type *type, uint32_t key[KIND_WORDS])
{
    const mapf_robot_spec *spec = mapf_robot_type_spec(type);
    uint64_t bars = type ? (uintptr_t)type->barred : 0;
    memcpy(key, &spec->radius, sizeof spec->radius);
    key[2] = spec->pace;
    key[3] = spec->turn_steps;
    key[4] = spec->reverses != 0;
    memcpy(key + 5, &bars, sizeof bars);
}

static uint32_t work_before(uint32_t edge)
{
    return (edge + EDGES_PER_WORK - 1) / EDGES_PER_WORK;
}

/* The same as mf_graph_direction(), but with no branch to mispredict on a grid. */
static mf_angle direction_of(const mapf_graph *graph, mapf_vertex from, mapf_vertex to)
{
    static const mf_angle by_step[] = {3 * MF_RIGHT_ANGLE, MF_HALF_CIRCLE, MF_ANY_ANGLE, 0,
                                       MF_RIGHT_ANGLE};
    const mf_cell *cells = graph->cells;
    return cells ? by_step[2 * (cells[to].y - cells[from].y) + cells[to].x - cells[from].x + 2]
                 : mf_graph_direction(graph, from, to);
}

static void list_drives(mf_kinematics *kind, mf_scope *scope, const mapf_graph *graph)
{
    const mf_adjacency edges = graph->successors;
    const mapf_robot_type *type = kind->type;
    bool turns = kind->turn_steps > 0;
    bool keeps_facing = false;
    bool is_square = true;
    mf_drive *drives = kind->drives = MF_NEW_UNSET(scope, mf_drive, graph->edge_count);
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        uint32_t end = edges.first[from + 1];
        for (uint32_t e = edges.first[from]; e < end; e++) {
            mf_angle way = turns ? direction_of(graph, from, edges.vertices[e]) : MF_ANY_ANGLE;
            bool barred = mf_robot_type_is_barred(type, e);
            drives[e] = (mf_drive){barred ? 0 : mf_robot_type_steps(type, graph, e), way};
            keeps_facing |= way == MF_ANY_ANGLE;
            is_square &= way % MF_RIGHT_ANGLE == 0;
        }
        mf_spend(scope, work_before(end) - work_before(edges.first[from]));
    }
    kind->keeps_facing = turns && keeps_facing;
    kind->is_square = is_square;
}

static void sort_into_kinds(mf_motion *motion, mf_scope *scope, const mapf_robot_type *const *types,
                            size_t type_count)
{
    MF_ARRAY(mf_kinematics) kinds = {0};
    mf_tuples keys;
    mf_tuples_init(&keys, scope, KIND_WORDS);
    motion->kind_of = MF_NEW_UNSET(scope, uint32_t, type_count);
    for (size_t i = 0; i < type_count; i++) {
        uint32_t key[KIND_WORDS];
        describe(types[i], key);
        motion->kind_of[i] = mf_tuples_intern(&keys, key);
        if (motion->kind_of[i] == kinds.count) {
            const mapf_robot_spec *spec = mapf_robot_type_spec(types[i]);
            mf_kinematics kind = {types[i], .turn_steps = spec->turn_steps,
                                  .reverses = spec->reverses != 0};
            list_drives(&kind, scope, motion->graph);
            MF_PUSH(scope, kinds, kind);
        }
        mf_spend(scope, 1);
    }
    mf_tuples_free(&keys);
    motion->kinds = kinds.items;
    motion->kind_count = (uint32_t)kinds.count;
}

/* Returns how many bodies there are. */
static uint32_t share_bodies(const mf_motion *motion, mf_scope *scope, mf_body *bodies)
{
    mf_tuples keys;
    mf_tuples_init(&keys, scope, BODY_WORDS);
    for (uint32_t i = 0; i < motion->kind_count; i++) {
        const mapf_robot_spec *spec = mapf_robot_type_spec(motion->kinds[i].type);
        uint32_t key[KIND_WORDS];
        describe(motion->kinds[i].type, key);
        mf_body *body = &bodies[mf_tuples_intern(&keys, key)];
        *body = (mf_body){.radius = spec->radius, .pace = spec->pace};
        motion->kinds[i].body = body;
    }
    uint32_t count = (uint32_t)keys.count;
    mf_tuples_free(&keys);
    return count;
}

mapf_status mf_motion_init(mf_motion *motion, mf_scope *scope, const mapf_graph *graph,
                           const mapf_robot_type *const *types, size_t type_count, bool following,
                           mapf_error *error)
{
    *motion = (mf_motion){.graph = graph};
    sort_into_kinds(motion, scope, types, type_count);
    mf_body *bodies = MF_NEW_UNSET(scope, mf_body, motion->kind_count);
    uint32_t body_count = share_bodies(motion, scope, bodies);
    motion->place_count = mf_places_build(scope, graph, bodies, body_count, following);
    if (motion->place_count < graph->vertex_count) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE,
                       "the robots' discs cover too much of the graph: over %d pairs of vertices "
                       "and edges are too close for two of them",
                       MF_MAX_DISC_PLACES);
    }
    motion->is_wide = graph->steps || motion->place_count > graph->vertex_count;
    for (uint32_t i = 0; i < body_count; i++) {
        motion->is_wide |= bodies[i].pace > 1;
    }
    return MAPF_OK;
}

mapf_status mf_motion_init_for(mf_motion *motion, mf_scope *scope, const mapf_instance *instance,
                               bool following, mapf_error *error)
{
    size_t count = instance->agent_count + instance->reservation_count;
    const mapf_robot_type **types = MF_NEW_UNSET(scope, const mapf_robot_type *, count);
    for (size_t i = 0; i < count; i++) {
        types[i] = i < instance->agent_count
                       ? mf_instance_trip(instance, i).type
                       : instance->reservations[i - instance->agent_count].type;
    }
    mapf_status status =
        mf_motion_init(motion, scope, instance->graph, types, count, following, error);
    mf_scope_free(scope, (void *)types);
    return status;
}
