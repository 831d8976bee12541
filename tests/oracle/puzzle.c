/* The rules, spelled out as plainly as may be, and a plan checker on top of them. */
#include "oracle/puzzle.h"

#include <stddef.h>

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
    for (int cell = 0; cell < problem->width * problem->height; cell++) {
        int x = cell % problem->width;
        int y = cell / problem->width;
        if (!problem->blocked[cell]) {
            vertex_set around = only(puzzle_vertex_at(problem, x - 1, y)) |
                                only(puzzle_vertex_at(problem, x + 1, y)) |
                                only(puzzle_vertex_at(problem, x, y - 1)) |
                                only(puzzle_vertex_at(problem, x, y + 1));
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

static int robot_position(const robot *other, int step)
{
    if (step < other->first) {
        return NOWHERE;
    }
    if (step < other->first + other->length) {
        return other->path[step - other->first];
    }
    return step <= other->last ? other->path[other->length - 1] : NOWHERE;
}

static bool is_closed(const puzzle *problem, int from, int to, int step)
{
    for (int i = 0; i < problem->closure_count; i++) {
        const closure *closed = &problem->closures[i];
        if (closed->from == from && closed->to == to && closed->first <= step &&
            step <= closed->last) {
            return true;
        }
    }
    return false;
}

bool puzzle_allows_stay(const puzzle *problem, int vertex, int step)
{
    int margin = problem->no_following ? 1 : 0;
    for (int i = 0; i < problem->robot_count; i++) {
        for (int near = step - margin; near <= step + margin; near++) {
            if (robot_position(&problem->robots[i], near) == vertex) {
                return false;
            }
        }
    }
    return !is_closed(problem, vertex, NOWHERE, step);
}

bool puzzle_allows_move(const puzzle *problem, int from, int to, int step)
{
    if (from != to && !(problem->successors[from] & only(to))) {
        return false;
    }
    for (int i = 0; i < problem->robot_count; i++) {
        const robot *other = &problem->robots[i];
        if (robot_position(other, step) == to && robot_position(other, step + 1) == from) {
            return false;
        }
    }
    return !is_closed(problem, from, to, step) && puzzle_allows_stay(problem, to, step + 1);
}

static int agent_position(const puzzle *problem, const route *path, int step)
{
    if (step < path->length) {
        return path->vertices[step];
    }
    return problem->vanish ? NOWHERE : path->vertices[path->length - 1];
}

static const char *step_fault(const puzzle *problem, const schedule *plan, int agent, int step)
{
    int from = agent_position(problem, &plan->routes[agent], step);
    int to = agent_position(problem, &plan->routes[agent], step + 1);
    if (to != NOWHERE && !puzzle_allows_move(problem, from, to, step)) {
        return "an agent makes a move that is not allowed";
    }
    for (int other = 0; other < agent; other++) {
        const route *path = &plan->routes[other];
        if (!moves_agree(problem->no_following, from, to, agent_position(problem, path, step),
                         agent_position(problem, path, step + 1))) {
            return "two agents are in conflict";
        }
    }
    return NULL;
}

const char *schedule_fault(const puzzle *problem, const schedule *plan)
{
    int end = puzzle_horizon(problem);
    for (int agent = 0; agent < problem->agent_count; agent++) {
        const route *path = &plan->routes[agent];
        if (path->vertices[0] != problem->starts[agent] ||
            path->vertices[path->length - 1] != problem->goals[agent]) {
            return "a path does not lead from its start to its goal";
        }
        if (!puzzle_allows_stay(problem, path->vertices[0], 0)) {
            return "a start is closed";
        }
        end = larger(end, path->length);
    }
    const char *fault = NULL;
    for (int step = 0; step <= end && !fault; step++) {
        for (int agent = 0; agent < problem->agent_count && !fault; agent++) {
            fault = step_fault(problem, plan, agent, step);
        }
    }
    return fault;
}

int schedule_cost(const puzzle *problem, const schedule *plan)
{
    int cost = 0;
    for (int agent = 0; agent < problem->agent_count; agent++) {
        cost += plan->routes[agent].length - 1;
    }
    return cost;
}
