/* Puzzles and plans, for a person to read. */
#include "oracle/puzzle.h"

#include <stdio.h>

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

static void print_edges(const puzzle *problem, const puzzle *less)
{
    for (int from = 0; from < problem->vertex_count; from++) {
        for (int to = 0; to < problem->vertex_count; to++) {
            if (problem->successors[from] & ~less->successors[from] & only(to)) {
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
        print_edges(problem, &(puzzle){0});
        return;
    }
    print_grid(problem);
    puzzle whole = *problem;
    puzzle_link_grid(&whole);
    printf("  removed edges:");
    print_edges(&whole, problem);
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
    printf("  no-following %s, at goal %s\n", problem->no_following ? "on" : "off",
           problem->vanish ? "vanish" : "stay");
    for (int agent = 0; agent < problem->agent_count; agent++) {
        printf("  agent %d: %d to %d\n", agent, problem->starts[agent], problem->goals[agent]);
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
