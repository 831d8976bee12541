#include "primal/shortcut.h"

enum { STEPS_PER_WORK = 3, FOLLOWED_STEPS_PER_WORK = 16 };

/* One shortcut in so many begins at the start. */
enum { FROM_START_ODDS = 4 };

typedef struct walker {
    mf_group *group;
    const mf_distances *distances; /* for a point */
    const mf_journey *journey;     /* for a robot that turns */
    mapf_vertex vertex;
    mf_stance stance; /* a point has only the steps that are left */
    uint32_t time;
    uint32_t end;   /* the cost of its path */
    uint32_t slack; /* the steps that it may still wait */
} walker;

/* A move that it might make next. */
typedef struct option {
    mapf_vertex vertex;
    mf_departure way;
    uint32_t blocker;
} option;

static mf_random *random_of(const walker *walk)
{
    return &walk->group->copy->search->random;
}

/* Who is in the way of a step to `next` at `time`. The members are not: they will be lifted. */
static uint32_t blocker_on(const walker *walk, mapf_vertex next, uint32_t time)
{
    mapf_edge move = {walk->vertex, next};
    uint32_t other = mf_raster_blocker(walk->group->copy->raster, move, time);
    return other == MF_NO_AGENT || mf_group_has(walk->group, other) ? MF_NO_AGENT : other;
}

MF_INLINE mf_departure way_to(const walker *walk, mapf_vertex next)
{
    mf_departure ways[MF_MAX_DEPARTURES] = {{.stance.left = MF_UNREACHABLE}};
    if (walk->journey) {
        uint32_t edge = mf_graph_find_edge(walk->group->copy->problem->graph, walk->vertex, next);
        mf_list_departures(walk->journey, walk->stance, (mapf_edge){walk->vertex, next}, edge,
                           ways);
    } else {
        ways[0].stance.left = mf_distance_next(walk->distances, walk->stance.left, next);
    }
    return ways[0];
}

/* Follows `path` up to `time`, but no further than a shortcut could still beat it. */
static void follow(walker *walk, mf_path path, uint32_t time)
{
    while (walk->time < time) {
        mapf_vertex next = path.steps[walk->time + 1];
        mf_stance stance = next == walk->vertex ? walk->stance : way_to(walk, next).stance;
        if (walk->time + 1 + stance.left >= path.cost) {
            break;
        }
        walk->vertex = next;
        walk->stance = stance;
        walk->time++;
    }
    mf_spend(walk->group->copy->scope, walk->time / FOLLOWED_STEPS_PER_WORK);
}

/* A random move on a quickest way to the goal, and a free one if there is one. */
static option pick_descent(const walker *walk)
{
    const mf_adjacency *edges = &walk->group->copy->problem->graph->successors;
    option pick = {0};
    uint64_t best = UINT64_MAX;
    for (uint32_t e = edges->first[walk->vertex]; e < edges->first[walk->vertex + 1]; e++) {
        option next = {edges->vertices[e], way_to(walk, edges->vertices[e]), MF_NO_AGENT};
        uint64_t rank = (uint64_t)(next.way.turn + next.way.stance.left) << 32;
        if (rank <= best && (walk->journey || next.way.stance.left < walk->stance.left)) {
            next.blocker = blocker_on(walk, next.vertex, walk->time + next.way.turn + 1);
            rank |= (uint64_t)(next.blocker != MF_NO_AGENT) << 31 |
                    mf_random_next(random_of(walk)) >> 33;
            pick = rank <= best ? next : pick;
            best = MF_MIN(best, rank);
        }
    }
    return pick;
}

static void take_step(walker *walk)
{
    option next = pick_descent(walk);
    if (next.blocker != MF_NO_AGENT && walk->slack > 0 && mf_random_below(random_of(walk), 2) &&
        blocker_on(walk, walk->vertex, walk->time + 1) == MF_NO_AGENT) {
        walk->slack--;
    } else {
        for (uint32_t step = 0; step < next.way.turn && next.blocker == MF_NO_AGENT; step++) {
            next.blocker = blocker_on(walk, walk->vertex, walk->time + step + 1);
        }
        mf_group_add(walk->group, next.blocker);
        walk->vertex = next.vertex;
        walk->stance = next.way.stance;
        walk->time += next.way.turn;
    }
    mf_spend(walk->group->copy->scope, ++walk->time % STEPS_PER_WORK == 0);
}

/* The last to cross its goal come first, since it cannot park before they have gone. */
static void add_goal_crossers(walker *walk, size_t size)
{
    uint32_t arrival = walk->time + walk->slack;
    for (uint32_t time = walk->end; time > arrival && walk->group->agents.count < size; time--) {
        mf_group_add(walk->group, blocker_on(walk, walk->vertex, time - 1));
    }
}

static walker start_walk(mf_group *group, uint32_t agent, mf_path path)
{
    const mf_problem *problem = group->copy->problem;
    walker walk = {group, .vertex = path.steps[0], .end = path.cost};
    if (problem->motion) {
        walk.journey = &problem->journeys[agent];
        walk.stance = mf_stance_at_start(walk.journey);
    } else {
        walk.distances = &problem->distances[agent];
        walk.stance.left = problem->start_distances[agent];
    }
    return walk;
}

uint32_t mf_shortcut_add_blockers(mf_group *group, uint32_t agent, size_t size)
{
    const mf_route *route = group->copy->routes[agent];
    mf_path path = {route->steps, route->cost};
    walker walk = start_walk(group, agent, path);
    bool from_start = mf_random_below(random_of(&walk), FROM_START_ODDS) == 0;
    follow(&walk, path, from_start ? 0 : mf_random_below(random_of(&walk), path.cost));
    uint32_t departure = walk.time;
    walk.slack = mf_random_below(random_of(&walk), path.cost - walk.time - walk.stance.left);
    while (walk.stance.left > 0 && walk.time < walk.end && group->agents.count < size) {
        take_step(&walk);
    }
    if (!group->copy->problem->vanish) {
        add_goal_crossers(&walk, size);
    }
    return departure;
}
