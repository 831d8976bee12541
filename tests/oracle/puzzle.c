/* Plain questions to a puzzle. */
#include "oracle/puzzle.h"

static int larger(int a, int b)
{
    return a > b ? a : b;
}

int puzzle_vertex_at(const puzzle *problem, int x, int y)
{
    int cell = y * problem->width + x;
    if (x < 0 || y < 0 || x >= problem->width || y >= problem->height || problem->blocked[cell]) {
        return NOWHERE;
    }
    int vertex = 0;
    for (int i = 0; i < cell; i++) {
        vertex += !problem->blocked[i];
    }
    return vertex;
}

void puzzle_link_grid(puzzle *problem)
{
    problem->vertex_count = 0;
    problem->has_points = true;
    for (int cell = 0; cell < problem->width * problem->height; cell++) {
        int x = cell % problem->width;
        int y = cell / problem->width;
        if (!problem->blocked[cell]) {
            vertex_set around = only(puzzle_vertex_at(problem, x - 1, y)) |
                                only(puzzle_vertex_at(problem, x + 1, y)) |
                                only(puzzle_vertex_at(problem, x, y - 1)) |
                                only(puzzle_vertex_at(problem, x, y + 1));
            problem->points[problem->vertex_count] = (point){x, y};
            problem->successors[problem->vertex_count++] = around & ~only(NOWHERE);
        }
    }
}

int puzzle_horizon(const puzzle *problem)
{
    int horizon = 0;
    for (int i = 0; i < problem->closure_count; i++) {
        const closure *closed = &problem->closures[i];
        horizon = larger(horizon, closed->last == FOR_GOOD ? closed->first : closed->last + 1);
    }
    for (int i = 0; i < problem->robot_count; i++) {
        const robot *other = &problem->robots[i];
        horizon = larger(horizon, other->first + other->length + 1);
        horizon = larger(horizon, other->last == FOR_GOOD ? 0 : other->last + 2);
    }
    return horizon;
}

int puzzle_steps(const puzzle *problem, int type, int from, int to)
{
    return (1 + problem->extra_steps[from][to]) * larger(problem->types[type].pace, 1);
}

bool puzzle_has_discs(const puzzle *problem)
{
    bool any = false;
    for (int type = 0; type < MAX_TYPES; type++) {
        any = any || problem->types[type].radius > 0;
    }
    return any;
}

puzzle puzzle_alone(const puzzle *problem, int agent)
{
    puzzle alone = *problem;
    alone.agent_count = 1;
    alone.starts[0] = problem->starts[agent];
    alone.goals[0] = problem->goals[agent];
    alone.trips[0] = problem->trips[agent];
    alone.closure_count = 0;
    alone.robot_count = 0;
    return alone;
}

int schedule_cost(const puzzle *problem, const schedule *plan)
{
    int cost = 0;
    for (int agent = 0; agent < problem->agent_count; agent++) {
        cost += plan->routes[agent].length - 1;
    }
    return cost;
}
