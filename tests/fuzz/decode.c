#include "decode.h"

#include "oracle/generate.h"

enum {
    MAX_WIDTH = 8,
    MAX_HEIGHT = 7,
    MAX_ROADMAP_VERTICES = 16,
    MAX_FIRST_STEP = 12,
    VERTICES_FOR_FOUR = 12, /* On more, four agents would keep the oracle too long. */
};

unsigned take(source *input, size_t choices)
{
    if (input->left == 0) {
        return 0;
    }
    input->left--;
    return (unsigned)(*input->bytes++ % choices);
}

static int take_int(source *input, int choices)
{
    return (int)take(input, (size_t)choices);
}

/* One of `allowed`, which must not be empty. */
static int take_vertex(const puzzle *problem, source *input, vertex_set allowed)
{
    int vertex = take_int(input, problem->vertex_count);
    while (!(allowed & only(vertex))) {
        vertex = (vertex + 1) % problem->vertex_count;
    }
    return vertex;
}

static void decode_grid(puzzle *problem, source *input)
{
    problem->width = 1 + take_int(input, MAX_WIDTH);
    problem->height = 1 + take_int(input, MAX_HEIGHT);
    for (int y = 0; y < problem->height; y++) {
        unsigned row = take(input, 256);
        for (int x = 0; x < problem->width; x++) {
            problem->blocked[y * problem->width + x] = row >> x & 1;
        }
    }
    problem->blocked[take_int(input, problem->width * problem->height)] = false;
    puzzle_link_grid(problem);
    for (unsigned cuts = take(input, 4); cuts > 0; cuts--) {
        int from = take_int(input, problem->vertex_count);
        int to = take_vertex(problem, input, problem->successors[from] | only(from));
        problem->successors[from] &= ~only(to);
    }
}

static void decode_roadmap(puzzle *problem, source *input)
{
    problem->vertex_count = 1 + take_int(input, MAX_ROADMAP_VERTICES);
    bool two_way = take(input, 2);
    for (int links = take_int(input, 2 * MAX_ROADMAP_VERTICES); links > 0; links--) {
        int from = links % problem->vertex_count;
        int to = take_int(input, problem->vertex_count);
        if (from != to) {
            problem->successors[from] |= only(to);
            problem->successors[to] |= two_way ? only(from) : 0;
        }
    }
}

places places_of(const puzzle *problem)
{
    places taken = {0};
    for (int agent = 0; agent < problem->agent_count; agent++) {
        taken.starts |= only(problem->starts[agent]);
        taken.goals |= only(problem->goals[agent]);
    }
    return taken;
}

bool decode_agent(const puzzle *problem, source *input, places *taken, int *start, int *goal)
{
    vertex_set all = all_vertices(problem);
    if (taken->starts == all || (taken->goals == all && !problem->vanish)) {
        return false;
    }
    *start = take_vertex(problem, input, ~taken->starts);
    *goal = take_vertex(problem, input, problem->vanish ? ~(vertex_set)0 : ~taken->goals);
    taken->starts |= only(*start);
    taken->goals |= only(*goal);
    return true;
}

static void decode_agents(puzzle *problem, source *input)
{
    int most = problem->vertex_count <= VERTICES_FOR_FOUR ? MAX_AGENTS : MAX_AGENTS - 1;
    int wanted = most - take_int(input, most);
    places taken = {0};
    int agent = 0;
    while (agent < wanted &&
           decode_agent(problem, input, &taken, &problem->starts[agent], &problem->goals[agent])) {
        agent++;
    }
    problem->agent_count = agent;
}

static int take_last_step(source *input, int first)
{
    int duration = take_int(input, 8);
    return duration == 7 ? FOR_GOOD : first + duration;
}

static closure decode_closure(const puzzle *problem, source *input)
{
    int from = take_int(input, problem->vertex_count);
    int to = take_vertex(problem, input, problem->successors[from] | only(from));
    int first = take_int(input, MAX_FIRST_STEP);
    return (closure){from, to == from ? NOWHERE : to, first, take_last_step(input, first)};
}

static robot decode_robot(const puzzle *problem, source *input)
{
    robot other = {.path = {(uint8_t)take_int(input, problem->vertex_count)}};
    other.length = 1 + take_int(input, MAX_ROBOT_PATH);
    other.first = take_int(input, MAX_FIRST_STEP);
    other.last = take_last_step(input, other.first);
    for (int step = 1; step < other.length; step++) {
        int here = other.path[step - 1];
        other.path[step] =
            (uint8_t)take_vertex(problem, input, problem->successors[here] | only(here));
    }
    return other;
}

puzzle decode_puzzle(source *input)
{
    unsigned kind = take(input, 16);
    puzzle problem = {.no_following = kind & 1, .vanish = kind & 2};
    if (kind >= 12) {
        decode_roadmap(&problem, input);
    } else {
        decode_grid(&problem, input);
    }
    decode_agents(&problem, input);
    problem.closure_count = take_int(input, MAX_CLOSURES + 1);
    for (int i = 0; i < problem.closure_count; i++) {
        problem.closures[i] = decode_closure(&problem, input);
    }
    problem.robot_count = take_int(input, MAX_ROBOTS + 1);
    for (int i = 0; i < problem.robot_count; i++) {
        problem.robots[i] = decode_robot(&problem, input);
    }
    return problem;
}

/* The fuzzer can steer a single point or type, where the dice would draw them all again. */
static void decode_changes(puzzle *problem, source *input)
{
    for (unsigned changes = take(input, 8); changes > 0 && problem->has_points; changes--) {
        robot_type *type = &problem->types[1 + take(input, MAX_TYPES - 1)];
        point *place = &problem->points[take_int(input, problem->vertex_count)];
        unsigned what = take(input, 4);
        if (what == 0) {
            type->radius = take(input, 32) / 16.0;
        } else if (what == 1) {
            type->turn_steps = take_int(input, 5);
        } else {
            problem->width = 0;
            *(what == 2 ? &place->x : &place->y) = take(input, 32) / 4.0;
        }
    }
}

void decode_real_robots(puzzle *problem, source *input)
{
    int rules = take_int(input, 256);
    rules |= take_int(input, 1 << (REAL_RULES - 8)) << 8;
    dice random = {take(input, 256)};
    make_real(problem, rules, &random);
    decode_changes(problem, input);
}
