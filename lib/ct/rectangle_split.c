#include "ct/rectangle.h"

#include <stdlib.h>

static const mapf_graph *graph_of(const mf_rectangle_checker *checker)
{
    return checker->search->problem->graph;
}

static mf_offset offset_of(const mf_rectangle_checker *checker, const mf_rectangle *rectangle,
                           mapf_vertex vertex)
{
    return mf_rectangle_offset(rectangle, graph_of(checker)->cells[vertex]);
}

static int64_t due_time(const mf_rectangle *rectangle, mf_offset at)
{
    return (int64_t)rectangle->time + at.along[0] + at.along[1];
}

/* `at` must be on the grid. */
static mapf_vertex vertex_of(const mapf_graph *graph, const mf_rectangle *rectangle, mf_offset at)
{
    int x = rectangle->origin.x + at.along[0] * rectangle->signs[0];
    int y = rectangle->origin.y + at.along[1] * rectangle->signs[1];
    return mapf_graph_vertex_at(graph, (uint32_t)x, (uint32_t)y);
}

static int64_t arrival(const mf_rectangle_checker *checker, int side, mapf_vertex vertex)
{
    return checker->arrivals[side][vertex] ? checker->arrivals[side][vertex] - 1 : MF_NEVER;
}

static void allocate(mf_rectangle_checker *checker)
{
    mf_scope *scope = checker->search->scope;
    size_t count = graph_of(checker)->vertex_count;
    checker->arrivals[0] = MF_NEW(scope, uint32_t, count);
    checker->arrivals[1] = MF_NEW(scope, uint32_t, count);
    checker->seen = MF_NEW(scope, uint8_t, count);
    mf_buckets_init(&checker->queue, scope);
}

/* Notes an arrival, unless it is too late to be on time anywhere in the rectangle. */
static void note_arrival(mf_rectangle_checker *checker, const mf_rectangle *rectangle, int side,
                         mapf_vertex vertex, uint32_t time)
{
    mf_offset at = offset_of(checker, rectangle, vertex);
    const int *far = rectangle->far.along;
    int64_t at_far_corner = (int64_t)time + abs(far[0] - at.along[0]) + abs(far[1] - at.along[1]);
    if (time < arrival(checker, side, vertex) &&
        at_far_corner <= due_time(rectangle, rectangle->far)) {
        checker->arrivals[side][vertex] = time + 1;
        MF_PUSH(checker->search->scope, checker->reached[side], vertex);
        mf_buckets_push(&checker->queue, time, vertex);
    }
}

/* Lower bounds on the agent's arrivals: it obeys its bans, but may wait anywhere. */
static void find_arrivals(mf_rectangle_checker *checker, const mf_rectangle *rectangle, int side,
                          const mf_constraint_set *constraints)
{
    mf_search *search = checker->search;
    const mf_adjacency *edges = &graph_of(checker)->successors;
    for (mf_numbers *old = &checker->reached[side]; old->count;) {
        checker->arrivals[side][old->items[--old->count]] = 0;
    }
    mf_constraints_impose(constraints, search);
    mf_buckets_clear(&checker->queue);
    note_arrival(checker, rectangle, side, search->problem->agents[constraints->agent].start, 0);
    for (mapf_vertex from; (from = mf_buckets_pop(&checker->queue)) != MF_NO_ITEM;) {
        uint32_t earliest = checker->arrivals[side][from];
        for (uint32_t e = edges->first[from]; e < edges->first[from + 1]; e++) {
            mapf_vertex to = edges->vertices[e];
            bool banned = mf_bans_touch(&search->bans, to);
            note_arrival(checker, rectangle, side, to,
                         banned ? mf_bans_next_arrival(&search->bans, from, to, earliest)
                                : earliest);
        }
        mf_spend(search->scope, 1);
    }
}

static void flood_to(mf_rectangle_checker *checker, mapf_vertex vertex)
{
    if (!checker->seen[vertex]) {
        checker->seen[vertex] = 1;
        MF_PUSH(checker->search->scope, checker->flood, vertex);
        mf_spend(checker->search->scope, 1);
    }
}

static void drain(mf_rectangle_checker *checker)
{
    while (checker->flood.count) {
        checker->seen[checker->flood.items[--checker->flood.count]] = 0;
    }
}

/* The near corner of the region before the far corner in which both agents are just on time. */
static mf_offset find_near_corner(mf_rectangle_checker *checker, const mf_rectangle *rectangle)
{
    const mf_adjacency *edges = &graph_of(checker)->predecessors;
    mf_offset near = {{0, 0}};
    flood_to(checker, vertex_of(graph_of(checker), rectangle, near));
    for (size_t i = 0; i < checker->flood.count; i++) {
        mapf_vertex to = checker->flood.items[i];
        int64_t due = due_time(rectangle, offset_of(checker, rectangle, to)) - 1;
        for (uint32_t e = edges->first[to]; e < edges->first[to + 1]; e++) {
            mapf_vertex from = edges->vertices[e];
            mf_offset at = offset_of(checker, rectangle, from);
            if (due_time(rectangle, at) == due && arrival(checker, 0, from) == due &&
                arrival(checker, 1, from) == due) {
                near.along[0] = MF_MIN(near.along[0], at.along[0]);
                near.along[1] = MF_MIN(near.along[1], at.along[1]);
                flood_to(checker, from);
            }
        }
    }
    drain(checker);
    return near;
}

/* One agent's crossing of the rectangle. */
typedef struct crossing {
    int side;
    int axis;
    mf_offset near;
} crossing;

/* Floods on to each vertex from which the agent can be on time at `to`. False if one is astray. */
static bool trace_back(mf_rectangle_checker *checker, const mf_rectangle *rectangle, crossing way,
                       mapf_vertex to)
{
    const mf_adjacency *edges = &graph_of(checker)->predecessors;
    mf_offset at = offset_of(checker, rectangle, to);
    int64_t due = due_time(rectangle, at);
    if (at.along[way.axis] == way.near.along[way.axis]) {
        return true; /* it has crossed the whole rectangle */
    }
    if (due == 0 || arrival(checker, way.side, to) < due) {
        return false; /* it may have started here, or waited */
    }
    for (uint32_t e = edges->first[to]; e < edges->first[to + 1]; e++) {
        mapf_vertex from = edges->vertices[e];
        if (arrival(checker, way.side, from) < due) {
            at = offset_of(checker, rectangle, from);
            if (due_time(rectangle, at) != due - 1 ||
                at.along[1 - way.axis] < way.near.along[1 - way.axis]) {
                return false;
            }
            flood_to(checker, from);
        }
    }
    return true;
}

/* Makes the barrier, and checks that every path that breaks it crosses the rectangle on time. */
static bool make_barrier(mf_rectangle_checker *checker, const mf_rectangle *rectangle, crossing way,
                         mf_constraint *barrier)
{
    int across = 1 - way.axis;
    *barrier = (mf_constraint){.kind = MF_CONSTRAINT_BARRIER, .vertex = MAPF_NO_VERTEX};
    mf_offset at = rectangle->far;
    for (at.along[across] = way.near.along[across];
         at.along[across] <= rectangle->far.along[across]; at.along[across]++) {
        mapf_vertex vertex = vertex_of(graph_of(checker), rectangle, at);
        if (vertex == MAPF_NO_VERTEX ||
            arrival(checker, way.side, vertex) > due_time(rectangle, at)) {
            continue;
        }
        barrier->other = vertex;
        barrier->last = (uint32_t)due_time(rectangle, at);
        if (barrier->vertex == MAPF_NO_VERTEX) {
            barrier->vertex = vertex;
            barrier->first = barrier->last;
        }
        flood_to(checker, vertex);
    }
    bool sound = barrier->vertex != MAPF_NO_VERTEX;
    for (size_t i = 0; sound && i < checker->flood.count; i++) {
        sound = trace_back(checker, rectangle, way, checker->flood.items[i]);
    }
    drain(checker);
    return sound;
}

bool mf_rectangle_split(mf_rectangle_checker *checker, const mf_encounter *encounter,
                        const mf_rectangle *rectangle, mf_split *split)
{
    if (!checker->seen) {
        allocate(checker);
    }
    for (int side = 0; side < 2; side++) {
        find_arrivals(checker, rectangle, side, encounter->roles[side]->constraints);
        if (arrival(checker, side, encounter->conflict.vertex) != rectangle->time) {
            return false;
        }
    }
    mf_offset near = find_near_corner(checker, rectangle);
    if (due_time(rectangle, near) == due_time(rectangle, rectangle->far)) {
        return false; /* a single cell */
    }
    split->kind = MF_SPLIT_RECTANGLE;
    for (int side = 0; side < 2; side++) {
        mf_branch *branch = &split->branches[side];
        *branch = (mf_branch){.agent = encounter->roles[side]->constraints->agent, .delay = 1};
        crossing way = {side, side ^ rectangle->crosser, near};
        if (!make_barrier(checker, rectangle, way, &branch->constraint)) {
            return false;
        }
    }
    return true;
}
