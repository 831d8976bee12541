/* The validators give only words, so those are read. tests/render tries each kind of fault. */
#include "fault.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Passes over `words` and a number, if both are next. */
static bool take(const char **at, const char *words, uint32_t *number)
{
    size_t length = strlen(words);
    if (strncmp(*at, words, length) != 0 || !isdigit((unsigned char)(*at)[length])) {
        return false;
    }
    char *end = NULL;
    *number = (uint32_t)strtoul(*at + length, &end, 10);
    *at = end;
    return true;
}

static void add_robot(plan_fault *fault, const mapf_plan *plan, size_t robot)
{
    if (fault->robot_count < FAULT_PARTIES && robot < mapf_plan_agent_count(plan)) {
        fault->robots[fault->robot_count++] = robot;
    }
}

static void add_place(plan_fault *fault, const mapf_graph *graph, mapf_vertex vertex)
{
    if (fault->place_count < FAULT_PARTIES && vertex < mapf_graph_vertex_count(graph)) {
        fault->places[fault->place_count++] = vertex;
    }
}

static void read_words(plan_fault *fault, const mapf_graph *graph, const mapf_plan *plan)
{
    uint32_t first = 0;
    uint32_t second = 0;
    for (const char *at = fault->cause.message; *at;) {
        if (take(&at, "agent ", &first) || take(&at, "agents ", &first) ||
            take(&at, "robot ", &first)) {
            add_robot(fault, plan, first);
            add_robot(fault, plan, take(&at, " and ", &second) ? second : SIZE_MAX);
        } else if (take(&at, "step ", &first) || take(&at, "steps ", &first)) {
            (void)take(&at, " and ", &first);
            fault->step = fault->step == MAPF_FOREVER ? first : fault->step;
        } else if (take(&at, "vertex ", &first)) {
            add_place(fault, graph, first);
        } else if (take(&at, "x=", &first) && take(&at, " y=", &second)) {
            add_place(fault, graph, mapf_graph_vertex_at(graph, first, second));
        } else {
            at += *at != '\0';
        }
    }
}

plan_fault locate_fault(const mapf_error *verdict, const mff_problem *problem,
                        const mapf_plan *plan)
{
    plan_fault fault = {.cause = *verdict, .step = MAPF_FOREVER};
    read_words(&fault, problem->graph, plan);
    if (fault.step == MAPF_FOREVER) { /* A stop is not known to be missed until the path ends. */
        size_t length = 1;
        if (fault.robot_count > 0) {
            (void)mapf_plan_path(plan, fault.robots[0], &length);
        }
        fault.step = (uint32_t)length - 1;
    }
    for (size_t i = 0, named = fault.place_count; named == 0 && i < fault.robot_count; i++) {
        add_place(&fault, problem->graph, mapf_plan_vertex(plan, fault.robots[i], fault.step));
    }
    mff_problem_name_vertices(problem, &fault.cause);
    return fault;
}
