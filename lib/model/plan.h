/* The plan's insides. */
#ifndef MF_PLAN_H
#define MF_PLAN_H

#include <mapf/plan.h>

#include <stdbool.h>

struct mapf_plan {
    mapf_graph *graph;
    size_t agent_count;
    size_t *first; /* agent i's path is vertices[first[i]] up to vertices[first[i + 1]] */
    size_t first_capacity;
    mapf_vertex *vertices;
    size_t vertex_capacity;
    int64_t makespan;

    /* The solver has validated it on `graph` under `sealed_rules`, and no path was added since. */
    bool sealed;
    unsigned sealed_rules;
};

/* Makes an empty plan with room for exactly this much, so that adding paths cannot fail. */
mapf_status mf_plan_create_sized(const mapf_graph *graph, size_t agents, size_t vertices,
                                 mapf_plan **plan, mapf_error *error);

/* Reports a path that may not be added as a bad argument, or as too large. */
mapf_status mf_plan_check_path(const mapf_plan *plan, const mapf_vertex *path, size_t length,
                               mapf_error *error);

/* Adds a checked path of `given` vertices, cut or padded with waits to `length`. */
mapf_status mf_plan_append(mapf_plan *plan, const mapf_vertex *path, size_t given, size_t length,
                           mapf_error *error);

/* At least the bytes that mf_plan_create_sized() asks of the allocator. */
size_t mf_plan_bytes(size_t agents, size_t vertices);

#endif
