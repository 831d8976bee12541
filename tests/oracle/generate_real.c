/* Turns classic puzzles into ones for real robots. */
#include "oracle/generate.h"

#include "oracle/chart.h"

#include <string.h>

enum {
    FLOOR_SIDE = 6,            /* Whole coordinates make many lines, ties and touches. */
    MOST_JOINT_POSES = 300000, /* The oracle may have to visit them all. */
    TRIES_FOR_ROOM = 8,
};

static int any_vertex(const puzzle *problem, dice *random)
{
    return pick_vertex(random, all_vertices(problem));
}

/* The graph. */

static void scatter_points(puzzle *problem, dice *random)
{
    problem->has_points = true;
    for (int vertex = 0; vertex < problem->vertex_count; vertex++) {
        problem->points[vertex].x = roll(random, -1, FLOOR_SIDE - 2);
        problem->points[vertex].y = roll(random, -1, FLOOR_SIDE - 2);
    }
}

/* Most vertices lie on the level of the one before. A grid becomes a roadmap, to be folded. */
static void add_lifts(puzzle *problem, dice *random)
{
    problem->width = 0;
    int32_t level = 0;
    for (int vertex = 0; vertex < problem->vertex_count; vertex++) {
        level = one_in(random, 4) ? roll(random, -1, 1) : level;
        problem->levels[vertex] = level;
    }
    for (int lifts = roll(random, 1, 3); lifts > 0; lifts--) {
        int from = any_vertex(problem, random);
        int to = pick_vertex(random, problem->successors[from]);
        if (to != NOWHERE) {
            problem->points[to] = problem->points[from];
            problem->levels[to] = problem->levels[from] + !one_in(random, 4);
        }
    }
}

static void add_steps(puzzle *problem, dice *random)
{
    int rarity = roll(random, 1, 6);
    for (int from = 0; from < problem->vertex_count; from++) {
        for (int to = 0; to < problem->vertex_count; to++) {
            uint8_t *extra = &problem->extra_steps[from][to];
            if (!(problem->successors[from] & only(to))) {
                continue;
            }
            if (to < from && problem->successors[to] & only(from) && !one_in(random, 6)) {
                *extra = problem->extra_steps[to][from];
            } else if (one_in(random, rarity)) {
                *extra = (uint8_t)roll(random, 1, one_in(random, 8) ? 4 : 2);
            }
        }
    }
}

/* Mostly neighbours, as in a door or a crossing. */
static void add_zones(puzzle *problem, dice *random)
{
    for (int zone = roll(random, 0, MAX_ZONES - 1); zone < MAX_ZONES; zone++) {
        int vertex = any_vertex(problem, random);
        for (int size = roll(random, 2, 3); size > 0; size--) {
            problem->zones[zone] |= only(vertex);
            vertex_set near = problem->successors[vertex];
            vertex = pick_vertex(random, near && !one_in(random, 4) ? near : all_vertices(problem));
        }
    }
}

/* The robots. */

static void add_bars(const puzzle *problem, dice *random, robot_type *type)
{
    for (int bars = roll(random, 1, 3); bars > 0; bars--) {
        int from = any_vertex(problem, random);
        if (one_in(random, 4)) {
            type->barred_vertices |= only(from);
        } else if (problem->successors[from]) {
            type->barred_edges[from] |= only(pick_vertex(random, problem->successors[from]));
        }
    }
}

static void draw_type(const puzzle *problem, int rules, dice *random, robot_type *type)
{
    /* On a grid, two of 0.35 can follow round a corner, and two of 0.5 touch side by side. */
    static const double radii[] = {0.1, 0.25, 0.35, 0.4, 0.5, 0.5, 0.6, 0.75};
    if (rules & HAS_PACE && !one_in(random, 3)) {
        type->pace = one_in(random, 6) ? 3 : 2;
    }
    if (rules & HAS_TURNS && !one_in(random, 6)) {
        type->turn_steps = one_in(random, 3) ? roll(random, 2, 3) : 1;
    }
    type->reverses = rules & HAS_REVERSING && !one_in(random, 3);
    if (rules & HAS_BARS && !one_in(random, 3)) {
        add_bars(problem, random, type);
    }
    if (rules & HAS_DISCS && !one_in(random, 8)) {
        type->radius = radii[roll(random, 0, sizeof radii / sizeof *radii - 1)];
    }
}

static heading draw_heading(dice *random, bool wanted)
{
    static const int units[] = {90, 90, 45, 15, 1};
    int unit = units[roll(random, 0, sizeof units / sizeof *units - 1)];
    return (heading){wanted && !one_in(random, 3), unit * roll(random, -360 / unit, 720 / unit)};
}

/* Stops are often on the start, the goal or the stop before, where their order is hardest. */
static void add_stops(puzzle *problem, int agent, int rules, dice *random)
{
    trip *own = &problem->trips[agent];
    int before = problem->starts[agent];
    own->stop_count = roll(random, 0, one_in(random, 3) ? MAX_STOPS : 1);
    for (int i = 0; i < own->stop_count; i++) {
        int special = one_in(random, 2) ? before : problem->goals[agent];
        before = one_in(random, 3) ? special : any_vertex(problem, random);
        own->stops[i].vertex = before;
        own->stops[i].dwell = one_in(random, 2) ? roll(random, 1, 3) : 0;
        own->stops[i].facing = draw_heading(random, rules & HAS_HEADINGS);
    }
}

static void draw_trips(puzzle *problem, int rules, dice *random)
{
    bool alike = one_in(random, 3);
    for (int agent = 0; agent < problem->agent_count; agent++) {
        trip *own = &problem->trips[agent];
        own->type = alike ? 1 : roll(random, agent == 0, MAX_TYPES - 1);
        own->at_start = draw_heading(random, rules & HAS_TURNS);
        own->at_goal = draw_heading(random, rules & HAS_HEADINGS);
        if (rules & HAS_STOPS) {
            add_stops(problem, agent, rules, random);
        }
    }
}

/* Gives a reserved robot's edges their steps, for as long as its path has room. */
static void slow_down(const puzzle *problem, robot *other)
{
    const robot quick = *other;
    other->length = 1;
    for (int i = 1; i < quick.length; i++) {
        int from = quick.path[i - 1];
        int to = quick.path[i];
        int steps = from == to ? 1 : puzzle_steps(problem, other->type, from, to);
        if (other->length + steps > MAX_ROBOT_PATH) {
            return;
        }
        memset(other->path + other->length, from, (size_t)steps);
        other->length += steps;
        other->path[other->length - 1] = (uint8_t)to;
    }
}

/* It may fail, and then the puzzle is one that the library must refuse. */
static void make_room(const puzzle *problem, int *ends, dice *random)
{
    for (int agent = 1; agent < problem->agent_count; agent++) {
        for (int i = 0; i < TRIES_FOR_ROOM && end_is_crowded(problem, ends, agent); i++) {
            ends[agent] = any_vertex(problem, random);
        }
    }
}

static void drop_agents(puzzle *problem)
{
    atlas *all = atlas_create(problem, false);
    double joint_poses = 1;
    for (int agent = 0; agent < problem->agent_count; agent++) {
        joint_poses *= all->charts[agent].pose_count;
        if (agent >= 2 && joint_poses > MOST_JOINT_POSES) {
            problem->agent_count = agent;
        }
    }
    atlas_free(all);
}

void make_real(puzzle *problem, int rules, dice *random)
{
    rules |= rules & (HAS_REVERSING | HAS_HEADINGS) ? HAS_TURNS : 0;
    if (!problem->has_points && rules & (HAS_TURNS | HAS_LIFTS | HAS_DISCS)) {
        scatter_points(problem, random);
    }
    if (rules & HAS_LIFTS) {
        add_lifts(problem, random);
    }
    if (rules & HAS_STEPS) {
        add_steps(problem, random);
    }
    if (rules & HAS_ZONES) {
        add_zones(problem, random);
    }
    for (int type = 1; type < MAX_TYPES; type++) {
        draw_type(problem, rules, random, &problem->types[type]);
    }
    draw_trips(problem, rules, random);
    for (int i = 0; i < problem->robot_count; i++) {
        problem->robots[i].type = roll(random, 0, MAX_TYPES - 1);
        slow_down(problem, &problem->robots[i]);
    }
    make_room(problem, problem->starts, random);
    if (!problem->vanish) {
        make_room(problem, problem->goals, random);
    }
    drop_agents(problem);
}

puzzle generate_real_puzzle(dice *random)
{
    puzzle problem = one_in(random, 3) ? generate_web_puzzle(random) : generate_puzzle(random);
    int rarity = roll(random, 2, 5);
    int rules = 1 << roll(random, 0, REAL_RULES - 1);
    for (int rule = 0; rule < REAL_RULES; rule++) {
        rules |= one_in(random, rarity) ? 1 << rule : 0;
    }
    make_real(&problem, rules, random);
    return problem;
}

static int rules_of_trip(const puzzle *problem, const trip *own)
{
    const robot_type *type = &problem->types[own->type];
    bool has_headings = own->at_goal.is_set;
    for (int i = 0; i < own->stop_count; i++) {
        has_headings = has_headings || own->stops[i].facing.is_set;
    }
    vertex_set bars = type->barred_vertices;
    for (int from = 0; from < problem->vertex_count; from++) {
        bars |= type->barred_edges[from];
    }
    int turning =
        HAS_TURNS | (type->reverses ? HAS_REVERSING : 0) | (has_headings ? HAS_HEADINGS : 0);
    return (type->pace > 1 ? HAS_PACE : 0) | (type->turn_steps > 0 ? turning : 0) |
           (bars ? HAS_BARS : 0) | (own->stop_count > 0 ? HAS_STOPS : 0) |
           (type->radius > 0 ? HAS_DISCS : 0);
}

int puzzle_real_rules(const puzzle *problem)
{
    int rules = problem->zones[MAX_ZONES - 1] ? HAS_ZONES : 0;
    for (int from = 0; from < problem->vertex_count; from++) {
        for (vertex_set left = problem->successors[from]; left; left &= left - 1) {
            int to = __builtin_ctzll(left);
            rules |= problem->extra_steps[from][to] ? HAS_STEPS : 0;
            rules |= problem->levels[from] != problem->levels[to] ? HAS_LIFTS : 0;
        }
    }
    for (int agent = 0; agent < problem->agent_count; agent++) {
        rules |= rules_of_trip(problem, &problem->trips[agent]);
    }
    return rules;
}

bool puzzle_is_real(const puzzle *problem)
{
    bool is_real = puzzle_real_rules(problem) != 0;
    for (int i = 0; i < problem->robot_count; i++) {
        is_real = is_real || problem->robots[i].type != 0;
    }
    return is_real;
}
