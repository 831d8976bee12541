#include "primal/shortcut.h"

enum { STEPS_PER_WORK = 3, FOLLOWED_STEPS_PER_WORK = 16 };

/* One shortcut in so many begins at the start. */
enum { FROM_START_ODDS = 4 };

typedef struct walker {
    mf_group *group;
    const mf_distances *distances;
    mapf_vertex vertex;
    uint32_t time;
    uint32_t distance;
    uint32_t slack; /* the steps that it may still wait */
} walker;

static mf_random *random_of(const walker *walk)
{
    return &walk->group->copy->search->random;
}

/* Who is in the way of its next step. The members are not: they will be lifted. */
static uint32_t blocker_on(const walker *walk, mapf_vertex next)
{
    mapf_edge move = {walk->vertex, next};
    uint32_t other = mf_raster_blocker(walk->group->copy->raster, move, walk->time + 1);
    return other == MF_NO_AGENT || mf_group_has(walk->group, other) ? MF_NO_AGENT : other;
}

/* Follows `path` up to `time`, but no further than a shortcut could still beat it. */
static void follow(walker *walk, mf_path path, uint32_t time)
{
    while (walk->time < time) {
        mapf_vertex next = path.steps[walk->time + 1];
        uint32_t distance = next == walk->vertex
                                ? walk->distance
                                : mf_distance_next(walk->distances, walk->distance, next);
        if (walk->time + 1 + distance >= path.cost) {
            break;
        }
        walk->vertex = next;
        walk->distance = distance;
        walk->time++;
    }
    mf_spend(walk->group->copy->scope, walk->time / FOLLOWED_STEPS_PER_WORK);
}

/* A random vertex that is closer to the goal, and a free one if there is one. */
static mapf_vertex pick_descent(const walker *walk, uint32_t *blocker)
{
    const mf_adjacency *edges = &walk->group->copy->problem->graph->successors;
    mapf_vertex pick = walk->vertex;
    uint64_t best = 0;
    for (uint32_t e = edges->first[walk->vertex]; e < edges->first[walk->vertex + 1]; e++) {
        mapf_vertex next = edges->vertices[e];
        if (mf_distance_next(walk->distances, walk->distance, next) < walk->distance) {
            uint32_t other = blocker_on(walk, next);
            uint64_t is_free = other == MF_NO_AGENT;
            uint64_t score = is_free << 63 | mf_random_next(random_of(walk)) >> 1;
            if (score >= best) {
                best = score;
                pick = next;
                *blocker = other;
            }
        }
    }
    return pick;
}

static void take_step(walker *walk)
{
    uint32_t blocker = MF_NO_AGENT;
    mapf_vertex next = pick_descent(walk, &blocker);
    if (blocker != MF_NO_AGENT && walk->slack > 0 && mf_random_below(random_of(walk), 2) &&
        blocker_on(walk, walk->vertex) == MF_NO_AGENT) {
        walk->slack--;
    } else {
        mf_group_add(walk->group, blocker);
        walk->vertex = next;
        walk->distance--;
    }
    mf_spend(walk->group->copy->scope, ++walk->time % STEPS_PER_WORK == 0);
}

/* The last to cross its goal come first, since it cannot park before they have gone. */
static void add_goal_crossers(walker *walk, uint32_t cost, size_t size)
{
    uint32_t arrival = walk->time + walk->slack;
    for (uint32_t time = cost; time > MF_MAX(arrival, 1) && walk->group->agents.count < size;) {
        walk->time = --time - 1;
        mf_group_add(walk->group, blocker_on(walk, walk->vertex));
    }
}

uint32_t mf_shortcut_add_blockers(mf_group *group, uint32_t agent, size_t size)
{
    const mf_problem *problem = group->copy->problem;
    mf_path path = mf_working_copy_path(group->copy, agent);
    walker walk = {group, &problem->distances[agent], path.steps[0],
                   .distance = problem->start_distances[agent]};
    bool from_start = mf_random_below(random_of(&walk), FROM_START_ODDS) == 0;
    follow(&walk, path, from_start ? 0 : mf_random_below(random_of(&walk), path.cost));
    uint32_t departure = walk.time;
    walk.slack = mf_random_below(random_of(&walk), path.cost - walk.time - walk.distance);
    while (walk.distance > 0 && group->agents.count < size) {
        take_step(&walk);
    }
    if (!problem->vanish) {
        add_goal_crossers(&walk, path.cost, size);
    }
    return departure;
}
