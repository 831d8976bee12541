#include "primal/group.h"

enum { STEPS_PER_WORK = 2 };

static mf_random *random_of(const mf_group *group)
{
    return &group->copy->search->random;
}

void mf_group_add(mf_group *group, uint32_t agent)
{
    if (agent != MF_NO_AGENT && !mf_group_has(group, agent)) {
        MF_PUSH(group->copy->scope, group->agents, agent);
    }
}

void mf_group_reset(mf_group *group, uint32_t leader)
{
    group->agents.count = 0;
    mf_group_add(group, leader);
}

int64_t mf_group_lift(mf_group *group)
{
    int64_t delay = 0;
    for (size_t i = 0; i < group->agents.count; i++) {
        delay += mf_working_copy_delay(group->copy, group->agents.items[i]);
        mf_working_copy_lift(group->copy, group->agents.items[i]);
    }
    return delay;
}

void mf_group_add_blockers(mf_group *group, uint32_t agent, mf_path path, size_t size)
{
    mf_conflicts *conflicts = mf_working_copy_conflicts(group->copy, agent, path);
    while (conflicts->count && group->agents.count < size) {
        mf_conflict *pick = &conflicts->items[mf_random_below(random_of(group), conflicts->count)];
        mf_group_add(group, pick->other);
        *pick = conflicts->items[--conflicts->count];
    }
}

typedef struct walker {
    const mf_distances *distances;
    mapf_vertex *steps;
    uint32_t time;
    uint32_t distance;
} walker;

/* Follows `path` up to `time`, but no further than a shortcut could still beat it. */
static void follow(walker *walk, mf_path path, uint32_t time)
{
    walk->steps[0] = path.steps[0];
    while (walk->time < time) {
        mapf_vertex next = path.steps[walk->time + 1];
        uint32_t distance = next == path.steps[walk->time]
                                ? walk->distance
                                : mf_distance_next(walk->distances, walk->distance, next);
        if (walk->time + 1 + distance >= path.cost) {
            return;
        }
        walk->steps[++walk->time] = next;
        walk->distance = distance;
    }
}

/* One random step closer to the goal, onto a free vertex if there is one. */
static void descend(mf_group *group, walker *walk)
{
    const mf_adjacency *edges = &group->copy->problem->graph->successors;
    const mf_occupancy *bits = &group->copy->timetable.bits;
    mapf_vertex here = walk->steps[walk->time++];
    uint64_t best = 0;
    for (uint32_t e = edges->first[here]; e < edges->first[here + 1]; e++) {
        mapf_vertex next = edges->vertices[e];
        if (mf_distance_next(walk->distances, walk->distance, next) < walk->distance) {
            uint64_t is_free = !mf_occupancy_may_be_taken(bits, next, walk->time);
            uint64_t score = is_free << 63 | mf_random_next(random_of(group)) >> 1;
            walk->steps[walk->time] = score >= best ? next : walk->steps[walk->time];
            best = MF_MAX(best, score);
        }
    }
    walk->distance--;
    mf_spend(group->copy->scope, walk->time % STEPS_PER_WORK == 1);
}

static mf_path random_shortcut(mf_group *group, uint32_t agent)
{
    mf_working_copy *copy = group->copy;
    mf_path path = {copy->routes[agent]->steps, copy->routes[agent]->cost};
    MF_RESERVE(copy->scope, group->walk, (size_t)path.cost + 1);
    walker walk = {&copy->problem->distances[agent], group->walk.items,
                   .distance = copy->problem->start_distances[agent]};
    bool from_start = group->agents.count == 1 && mf_random_below(random_of(group), 2);
    follow(&walk, path, from_start ? 0 : mf_random_below(random_of(group), path.cost));
    while (walk.distance > 0) {
        descend(group, &walk);
    }
    return (mf_path){walk.steps, walk.time};
}

/* Real robots have few cheapest paths, and only a search can time one. */
static mf_path random_cheapest_path(mf_working_copy *copy, uint32_t agent)
{
    mf_query query = mf_working_copy_query(copy, agent);
    query.others = NULL;
    query.vary = true;
    return mf_search_run(copy->search, &query).path;
}

void mf_group_add_hindrances(mf_group *group, size_t size)
{
    for (size_t tries = 0; tries < size && group->agents.count < size; tries++) {
        uint32_t agent =
            group->agents.items[mf_random_below(random_of(group), group->agents.count)];
        mf_path shortcut = group->copy->problem->motion ? random_cheapest_path(group->copy, agent)
                                                        : random_shortcut(group, agent);
        mf_group_add_blockers(group, agent, shortcut, size);
    }
}
