/* Puzzles and plans, for a person to read. */
#include "oracle/puzzle.h"

#include <stdio.h>

static const vertex_set no_edges[MAX_VERTICES];

static void print_grid(const puzzle *problem)
{
    printf("  grid of %d by %d, with its vertices:\n", problem->width, problem->height);
    for (int y = 0; y < problem->height; y++) {
        printf("  ");
        for (int x = 0; x < problem->width; x++) {
            int vertex = puzzle_vertex_at(problem, x, y);
            if (vertex == NOWHERE) {
                printf("  @");
            } else {
                printf("%3d", vertex);
            }
        }
        printf("\n");
    }
}

static void print_edges(const vertex_set *edges, const vertex_set *less)
{
    for (int from = 0; from < MAX_VERTICES; from++) {
        for (int to = 0; to < MAX_VERTICES; to++) {
            if (edges[from] & ~less[from] & only(to)) {
                printf(" %d>%d", from, to);
            }
        }
    }
    printf("\n");
}

static void print_graph(const puzzle *problem)
{
    if (problem->width == 0) {
        printf("  graph of %d vertices, edges:", problem->vertex_count);
        print_edges(problem->successors, no_edges);
        return;
    }
    print_grid(problem);
    puzzle whole = *problem;
    puzzle_link_grid(&whole);
    printf("  removed edges:");
    print_edges(whole.successors, problem->successors);
}

static void print_vertices(vertex_set vertices)
{
    for (; vertices; vertices &= vertices - 1) {
        printf(" %d", __builtin_ctzll(vertices));
    }
}

static void print_layout(const puzzle *problem)
{
    for (int from = 0; from < problem->vertex_count; from++) {
        if (problem->width == 0 && problem->has_points) {
            printf("  vertex %d is at (%g, %g) on level %d\n", from, problem->points[from].x,
                   problem->points[from].y, (int)problem->levels[from]);
        }
        for (int to = 0; to < problem->vertex_count; to++) {
            if (problem->extra_steps[from][to]) {
                printf("  %d>%d takes %d steps\n", from, to, puzzle_steps(problem, 0, from, to));
            }
        }
    }
    for (int zone = 0; zone < MAX_ZONES; zone++) {
        if (problem->zones[zone]) {
            printf("  zone %d:", zone);
            print_vertices(problem->zones[zone]);
            printf("\n");
        }
    }
}

static void print_type(const puzzle *problem, int number)
{
    const robot_type *type = &problem->types[number];
    if (number > 0) {
        printf("    pace %d, turn steps %d%s, radius %g, barred from:", type->pace ? type->pace : 1,
               type->turn_steps, type->reverses ? ", reverses" : "", type->radius);
        print_vertices(type->barred_vertices);
        print_edges(type->barred_edges, no_edges);
    }
}

static void print_visit(int vertex, heading facing)
{
    printf(" %d", vertex);
    if (facing.is_set) {
        printf(" facing %d", facing.degrees);
    }
}

static void print_agent(const puzzle *problem, int agent)
{
    const trip *own = &problem->trips[agent];
    printf("  agent %d:", agent);
    print_visit(problem->starts[agent], own->at_start);
    for (int i = 0; i < own->stop_count; i++) {
        printf(" by");
        print_visit(own->stops[i].vertex, own->stops[i].facing);
        printf(" (dwell %d)", own->stops[i].dwell);
    }
    printf(" to");
    print_visit(problem->goals[agent], own->at_goal);
    printf("\n");
    print_type(problem, own->type);
}

static void print_last_step(int last)
{
    if (last == FOR_GOOD) {
        printf(", for good\n");
    } else {
        printf(", last step %d\n", last);
    }
}

void print_puzzle(const puzzle *problem)
{
    print_graph(problem);
    print_layout(problem);
    printf("  no-following %s, at goal %s\n", problem->no_following ? "on" : "off",
           problem->vanish ? "vanish" : "stay");
    for (int agent = 0; agent < problem->agent_count; agent++) {
        print_agent(problem, agent);
    }
    for (int i = 0; i < problem->closure_count; i++) {
        const closure *closed = &problem->closures[i];
        if (closed->to == NOWHERE) {
            printf("  closed vertex %d, first step %d", closed->from, closed->first);
        } else {
            printf("  closed edge %d>%d, first step %d", closed->from, closed->to, closed->first);
        }
        print_last_step(closed->last);
    }
    for (int i = 0; i < problem->robot_count; i++) {
        const robot *other = &problem->robots[i];
        printf("  reserved path");
        for (int step = 0; step < other->length; step++) {
            printf(" %d", other->path[step]);
        }
        printf(", first step %d", other->first);
        print_last_step(other->last);
        print_type(problem, other->type);
    }
}

void print_schedule(const puzzle *problem, const schedule *plan)
{
    for (int agent = 0; agent < problem->agent_count; agent++) {
        printf("    %d:", agent);
        for (int step = 0; step < plan->routes[agent].length; step++) {
            printf("%3d", plan->routes[agent].vertices[step]);
        }
        printf("\n");
    }
}
