#include "fleet/travel.h"

enum { EXPANSION_WORK = 3 };

static void offer(mf_travel *travel, uint32_t edge, uint64_t steps_after)
{
    uint64_t steps = steps_after + travel->query.poses->kind->drives[edge].steps;
    if (travel->steps[edge] == 0) {
        MF_PUSH(travel->scope, travel->reached, edge);
    } else if (travel->steps[edge] <= steps + 1) {
        return;
    }
    travel->steps[edge] = steps + 1;
    mf_heap_push(&travel->open, travel->scope, (mf_heap_entry){.key = steps, .item = edge});
}

/* Offers the edges into `vertex`, on which a robot must turn to `way`, and has `steps` to go. */
static void offer_entries(mf_travel *travel, mapf_vertex vertex, mf_angle way, uint64_t steps)
{
    const mf_poses *poses = travel->query.poses;
    MF_EACH (edge, mf_edges_touching(travel->floor, poses, vertex)) {
        if (mf_edge_target(travel->floor, *edge) == vertex && mf_edge_is_open(poses, *edge)) {
            mf_angle facing = poses->kind->drives[*edge].direction;
            offer(travel, *edge, steps + mf_turn_to_drive(poses->kind, facing, way));
        }
    }
}

static void restart(mf_travel *travel, mf_travel_query query)
{
    if (!travel->steps) {
        travel->steps = MF_NEW(travel->scope, uint64_t, travel->floor->graph->edge_count);
    }
    for (; travel->reached.count > 0; travel->reached.count--) {
        travel->steps[travel->reached.items[travel->reached.count - 1]] = 0;
    }
    travel->open.count = 0;
    travel->query = query;
    offer_entries(travel, query.to, query.last_facing, 0);
}

/* The steps by way of `edge`, as far as they are known. */
static uint64_t steps_by(const mf_travel *travel, mf_travel_query query, uint32_t edge)
{
    const mf_kinematics *kind = query.poses->kind;
    if (travel->steps[edge] == 0) {
        return MF_NO_TRAVEL;
    }
    return travel->steps[edge] - 1 +
           mf_turn_to_drive(kind, query.facing, kind->drives[edge].direction);
}

static uint64_t least_known(const mf_travel *travel, mf_travel_query query)
{
    const uint32_t *first = &travel->floor->graph->successors.first[query.from];
    uint64_t least = MF_NO_TRAVEL;
    for (uint32_t edge = first[0]; edge < first[1]; edge++) {
        least = MF_MIN(least, steps_by(travel, query, edge));
    }
    return least;
}

static bool search(mf_travel *travel, mf_travel_query query, mf_allowance *allowance,
                   uint32_t share, uint64_t *steps)
{
    *steps = least_known(travel, query);
    while (travel->open.count > 0 && travel->open.items[0].key < *steps) {
        if (!mf_allowance_within(allowance, share)) {
            return false;
        }
        mf_heap_entry next = mf_heap_pop(&travel->open);
        mapf_vertex vertex = travel->floor->sources[next.item];
        if (travel->steps[next.item] == next.key + 1) {
            offer_entries(travel, vertex, query.poses->kind->drives[next.item].direction, next.key);
        }
        if (vertex == query.from) {
            *steps = least_known(travel, query);
        }
        allowance->work += EXPANSION_WORK;
    }
    return true;
}

bool mf_travel_measure(mf_travel *travel, mf_travel_query query, mf_allowance *allowance,
                       uint32_t share, uint64_t *steps)
{
    if (query.from == query.to) {
        *steps = mf_turn_to_face(query.poses->kind, query.facing, query.last_facing);
        return true;
    }
    const mf_travel_query *last = &travel->query;
    bool resumes = last->poses == query.poses && last->to == query.to &&
                   last->last_facing == query.last_facing &&
                   travel->version == travel->floor->version;
    travel->version = UINT64_MAX; /* in case the scope jumps */
    if (!resumes) {
        restart(travel, query);
    }
    bool is_done = search(travel, query, allowance, share, steps);
    travel->version = travel->floor->version;
    return is_done;
}
