#include "oracle/generate.h"

#include <string.h>

/* SplitMix64, by Steele, Lea and Flood. */
int roll(dice *random, int least, int most)
{
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return least + (int)((bits ^ (bits >> 31)) % ((uint64_t)(most - least) + 1));
}

bool one_in(dice *random, int chances)
{
    return roll(random, 1, chances) == 1;
}

int pick_vertex(dice *random, vertex_set vertices)
{
    if (!vertices) {
        return NOWHERE;
    }
    for (int skip = roll(random, 1, __builtin_popcountll(vertices)); skip > 1; skip--) {
        vertices &= vertices - 1;
    }
    return __builtin_ctzll(vertices);
}

vertex_set all_vertices(const puzzle *problem)
{
    return only(problem->vertex_count) - 1;
}

/* Grids. Each shape has at least five free cells. */

static void begin_grid(puzzle *problem, int width, int height, bool blocked)
{
    problem->width = width;
    problem->height = height;
    memset(problem->blocked, blocked, sizeof problem->blocked);
}

static void fill(puzzle *problem, int left, int top, int right, int bottom, bool blocked)
{
    for (int y = top; y <= bottom; y++) {
        for (int x = left; x <= right; x++) {
            problem->blocked[y * problem->width + x] = blocked;
        }
    }
}

static void scatter(puzzle *problem, dice *random, int most, bool blocked)
{
    for (int count = roll(random, 0, most); count > 0; count--) {
        problem->blocked[roll(random, 0, problem->width * problem->height - 1)] = blocked;
    }
}

static void shape_clutter(puzzle *problem, dice *random)
{
    int width = roll(random, 3, 5);
    begin_grid(problem, width, roll(random, 3, 4), false);
    scatter(problem, random, problem->width * problem->height / 3, true);
}

static void shape_open(puzzle *problem, dice *random)
{
    int width = roll(random, 4, 7);
    begin_grid(problem, width, roll(random, 4, 7), false);
    scatter(problem, random, one_in(random, 2) ? 0 : 4, true);
}

/* Two rooms and a corridor between them, at times with a second one as a way round. */
static void shape_rooms(puzzle *problem, dice *random)
{
    int room = roll(random, 1, 2);
    begin_grid(problem, 2 * room + roll(random, 2, 5), 3, false);
    fill(problem, room, 0, problem->width - room - 1, 2, true);
    for (int corridors = roll(random, 1, 2); corridors > 0; corridors--) {
        int y = roll(random, 0, 2);
        fill(problem, 0, y, problem->width - 1, y, false);
    }
}

/* One aisle with bays and dead ends. */
static void shape_comb(puzzle *problem, dice *random)
{
    begin_grid(problem, roll(random, 5, 8), 4, true);
    fill(problem, 0, 1, problem->width - 1, 1, false);
    for (int teeth = roll(random, 1, 3); teeth > 0; teeth--) {
        int x = roll(random, 0, problem->width - 1);
        int top = roll(random, 0, 1);
        fill(problem, x, top, x, roll(random, 1 + top, 3), false);
    }
}

static void shape_ring(puzzle *problem, dice *random)
{
    int width = roll(random, 3, 6);
    begin_grid(problem, width, roll(random, 4, 5), false);
    fill(problem, 1, 2, width - 2, problem->height - 2, true);
    fill(problem, 0, 0, width - 1, 0, true);
    scatter(problem, random, 5, false);
}

static void remove_edges(puzzle *problem, dice *random)
{
    bool walls_only = one_in(random, 3);
    for (int count = roll(random, 1, problem->vertex_count / 3); count > 0; count--) {
        int from = pick_vertex(random, all_vertices(problem));
        int to = pick_vertex(random, problem->successors[from]);
        problem->successors[from] &= ~only(to);
        if (to != NOWHERE && (walls_only || one_in(random, 4))) {
            problem->successors[to] &= ~only(from);
        }
    }
}

static void link_vertices(puzzle *problem, int from, int to, bool two_way)
{
    if (from != to) {
        problem->successors[from] |= only(to);
        problem->successors[to] |= two_way ? only(from) : 0;
    }
}

/* A one-way cycle or a two-way tree, with some more edges. Odd cycles can occur. */
static void shape_roadmap(puzzle *problem, dice *random)
{
    int count = roll(random, 5, 12);
    bool directed = !one_in(random, 3);
    problem->vertex_count = count;
    for (int vertex = 0; vertex < count; vertex++) {
        if (directed) {
            link_vertices(problem, vertex, (vertex + 1) % count, one_in(random, 3));
        } else if (vertex > 0) {
            int parent = one_in(random, 3) ? roll(random, 0, vertex - 1) : vertex - 1;
            link_vertices(problem, vertex, parent, true);
        }
    }
    for (int more = roll(random, 1, count / 2); more > 0; more--) {
        int from = roll(random, 0, count - 1);
        link_vertices(problem, from, roll(random, 0, count - 1), !directed);
    }
}

/* A roadmap on which most vertices have a choice of ways, as discs and zones need. */
static void shape_web(puzzle *problem, dice *random)
{
    int count = roll(random, 5, 9);
    problem->vertex_count = count;
    for (int vertex = 0; vertex < count; vertex++) {
        link_vertices(problem, vertex, (vertex + 1) % count, !one_in(random, 5));
    }
    for (int more = roll(random, 1, count); more > 0; more--) {
        int from = roll(random, 0, count - 1);
        link_vertices(problem, from, roll(random, 0, count - 1), !one_in(random, 5));
    }
}

/* Agents. */

typedef struct ends {
    vertex_set starts;
    vertex_set goals;
} ends;

static vertex_set cells_within(const puzzle *problem, int left, int top, int right, int bottom)
{
    vertex_set cells = 0;
    for (int y = top; y <= bottom; y++) {
        for (int x = left; x <= right; x++) {
            cells |= only(puzzle_vertex_at(problem, x, y));
        }
    }
    return cells;
}

/* Agents that go from one side to the other, against each other. */
static void wish_head_on(const puzzle *problem, ends *wishes)
{
    int bottom = problem->height - 1;
    vertex_set left = cells_within(problem, 0, 0, 1, bottom);
    vertex_set right = cells_within(problem, problem->width - 2, 0, problem->width - 1, bottom);
    wishes[0] = (ends){left, right};
    wishes[1] = (ends){right, left};
}

static vertex_set mirrored_cell(const puzzle *problem, int mirror, int x, int y)
{
    return only(puzzle_vertex_at(problem, mirror & 1 ? problem->width - 1 - x : x,
                                 mirror & 2 ? problem->height - 1 - y : y));
}

/* Two agents, in step with each other, whose shortest paths all cross: a rectangle conflict. */
static void wish_crossing(const puzzle *problem, dice *random, ends *wishes)
{
    int mirror = roll(random, 0, 3);
    int offset = roll(random, 1, 2);
    int right = problem->width - 1;
    int bottom = problem->height - 1;
    int row = roll(random, offset, bottom - 1);
    int column = roll(random, offset, right - 1);
    wishes[0] = (ends){mirrored_cell(problem, mirror, 0, offset),
                       mirrored_cell(problem, mirror, right, row)};
    wishes[1] = (ends){mirrored_cell(problem, mirror, offset, 0),
                       mirrored_cell(problem, mirror, column, bottom)};
}

static int pick_wished(dice *random, vertex_set allowed, vertex_set wished)
{
    return pick_vertex(random, allowed & wished ? allowed & wished : allowed);
}

static void place_agents(puzzle *problem, dice *random, const ends *wishes)
{
    ends unused = {all_vertices(problem), all_vertices(problem)};
    problem->agent_count = roll(random, 2, MAX_AGENTS);
    for (int agent = 0; agent < problem->agent_count; agent++) {
        int start = pick_wished(random, unused.starts, wishes[agent].starts);
        vertex_set wished = one_in(random, 10) ? only(start) : wishes[agent].goals;
        bool shares_goal = problem->vanish && agent > 0 && one_in(random, 4);
        int goal = shares_goal ? problem->goals[roll(random, 0, agent - 1)]
                               : pick_wished(random, unused.goals, wished);
        problem->starts[agent] = start;
        problem->goals[agent] = goal;
        unused.starts &= ~only(start);
        unused.goals &= ~only(goal);
    }
}

/* Closures and robots. */

static closure random_closure(const puzzle *problem, dice *random)
{
    closure closed = {pick_vertex(random, all_vertices(problem)), NOWHERE, 0, FOR_GOOD};
    if (one_in(random, 2)) {
        closed.to = pick_vertex(random, problem->successors[closed.from]);
    }
    closed.first = roll(random, 0, one_in(random, 4) ? 14 : 5);
    if (!one_in(random, 5)) {
        closed.last = closed.first + roll(random, 0, 5);
    }
    return closed;
}

static robot random_robot(const puzzle *problem, dice *random)
{
    robot other = {.path = {(uint8_t)pick_vertex(random, all_vertices(problem))}};
    other.length = roll(random, 1, MAX_ROBOT_PATH);
    other.first = roll(random, 0, 4);
    for (int step = 1; step < other.length; step++) {
        int here = other.path[step - 1];
        other.path[step] = (uint8_t)pick_vertex(random, problem->successors[here] | only(here));
    }
    if (one_in(random, 2)) {
        other.last = one_in(random, 3) ? FOR_GOOD : roll(random, 0, 14);
    }
    return other;
}

static void add_obstructions(puzzle *problem, dice *random, int features)
{
    problem->closure_count = features & HAS_CLOSURES ? roll(random, 1, MAX_CLOSURES) : 0;
    for (int i = 0; i < problem->closure_count; i++) {
        problem->closures[i] = random_closure(problem, random);
    }
    problem->robot_count = features & HAS_ROBOTS ? 1 + one_in(random, 4) : 0;
    for (int i = 0; i < problem->robot_count; i++) {
        problem->robots[i] = random_robot(problem, random);
    }
}

int puzzle_features(const puzzle *problem)
{
    return (problem->no_following ? HAS_NO_FOLLOWING : 0) | (problem->vanish ? HAS_VANISH : 0) |
           (problem->closure_count ? HAS_CLOSURES : 0) | (problem->robot_count ? HAS_ROBOTS : 0);
}

static void make_grid(puzzle *problem, dice *random, ends *wishes)
{
    static void (*const shapes[])(puzzle *, dice *) = {shape_clutter, shape_open, shape_rooms,
                                                       shape_comb, shape_ring};
    void (*shape)(puzzle *, dice *) = shapes[roll(random, 0, sizeof shapes / sizeof *shapes - 1)];
    shape(problem, random);
    puzzle_link_grid(problem);
    if (one_in(random, 5)) {
        remove_edges(problem, random);
    }
    if (shape == shape_open && !one_in(random, 4)) {
        wish_crossing(problem, random, wishes);
    } else if (one_in(random, 2)) {
        wish_head_on(problem, wishes);
    }
}

static puzzle generate(dice *random, bool web)
{
    int features = one_in(random, 3) ? 0 : roll(random, 1, FEATURE_COMBINATIONS - 1);
    puzzle problem = {.no_following = features & HAS_NO_FOLLOWING, .vanish = features & HAS_VANISH};
    ends wishes[MAX_AGENTS] = {{0}};
    if (web) {
        shape_web(&problem, random);
    } else if (one_in(random, 5)) {
        shape_roadmap(&problem, random);
    } else {
        make_grid(&problem, random, wishes);
    }
    place_agents(&problem, random, wishes);
    add_obstructions(&problem, random, features);
    return problem;
}

puzzle generate_puzzle(dice *random)
{
    return generate(random, false);
}

puzzle generate_web_puzzle(dice *random)
{
    return generate(random, true);
}
