/* Kosaraju's algorithm, on the edges that the type may take. */
#include "survey/reach.h"

#include "formats/problem.h"

#include <stdlib.h>
#include <string.h>

typedef struct survey {
    size_t count;
    uint8_t *reaches;
    MFF_ARRAY(mapf_edge) edges; /* that the type may take */
    mapf_graph *forwards;
    mapf_graph *backwards;
    mapf_vertex *finished; /* in the order in which the depth-first search leaves them */
    mapf_vertex *stack;
    uint32_t *edges_done; /* by vertex */
    uint8_t *seen;
} survey;

static bool list_edges(survey *walk, const mapf_graph *graph, const mapf_edge *bars, size_t count)
{
    for (mapf_vertex from = 0; from < walk->count; from++) {
        size_t degree = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &degree);
        for (size_t i = 0; i < degree && walk->reaches[from] != BARRED; i++) {
            mapf_edge edge = {from, next[i]};
            if (walk->reaches[edge.to] != BARRED &&
                !bsearch(&edge, bars, count, sizeof edge, mff_by_ends) &&
                !MFF_PUSH(walk->edges, edge)) {
                return false;
            }
        }
    }
    return true;
}

static bool list_open_edges(survey *walk, const mapf_graph *graph, const mapf_robot_spec *spec)
{
    mapf_edge *bars = calloc(spec->barred_edge_count + 1, sizeof *bars);
    if (!bars) {
        return false;
    }
    for (size_t i = 0; i < spec->barred_vertex_count; i++) {
        walk->reaches[spec->barred_vertices[i]] = BARRED;
    }
    for (size_t i = 0; i < spec->barred_edge_count; i++) {
        bars[i] = spec->barred_edges[i];
    }
    qsort(bars, spec->barred_edge_count, sizeof *bars, mff_by_ends);
    bool worked = list_edges(walk, graph, bars, spec->barred_edge_count);
    free(bars);
    return worked;
}

static bool make_graphs(survey *walk)
{
    mapf_edge *edges = walk->edges.items;
    size_t count = walk->edges.count;
    mapf_graph_create(walk->count, NULL, edges, count, NULL, &walk->forwards, NULL);
    for (size_t i = 0; i < count; i++) {
        edges[i] = (mapf_edge){edges[i].to, edges[i].from};
    }
    mapf_graph_create(walk->count, NULL, edges, count, NULL, &walk->backwards, NULL);
    return walk->forwards && walk->backwards;
}

static void order_by_finish(survey *walk)
{
    size_t done = 0;
    for (mapf_vertex root = 0; root < walk->count; root++) {
        size_t depth = !walk->seen[root];
        walk->seen[root] = true;
        walk->stack[0] = root;
        while (depth > 0) {
            size_t degree = 0;
            mapf_vertex top = walk->stack[depth - 1];
            const mapf_vertex *next = mapf_graph_successors(walk->forwards, top, &degree);
            uint32_t edge = walk->edges_done[top]++;
            if (edge == degree) {
                walk->finished[done++] = walk->stack[--depth];
            } else if (!walk->seen[next[edge]]) {
                walk->seen[next[edge]] = true;
                walk->stack[depth++] = next[edge];
            }
        }
    }
}

size_t mark_reachable(const mapf_graph *graph, mapf_vertex first, uint8_t *marks, uint8_t mark,
                      mapf_vertex *found)
{
    size_t size = !(marks[first] & mark);
    found[0] = first;
    marks[first] |= mark;
    for (size_t done = 0; done < size; done++) {
        size_t degree = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, found[done], &degree);
        for (size_t i = 0; i < degree; i++) {
            if (!(marks[next[i]] & mark)) {
                marks[next[i]] |= mark;
                found[size++] = next[i];
            }
        }
    }
    return size;
}

static void mark_main_part(survey *walk)
{
    order_by_finish(walk);
    memset(walk->seen, 0, walk->count);
    mapf_vertex member = 0;
    size_t largest = 0;
    for (size_t i = walk->count; i-- > 0;) {
        mapf_vertex root = walk->finished[i];
        size_t size = mark_reachable(walk->backwards, root, walk->seen, 1, walk->stack);
        if (size > 0 && size >= largest && walk->reaches[root] != BARRED) {
            largest = size;
            member = root;
        }
    }
    if (largest > 0) {
        mark_reachable(walk->forwards, member, walk->reaches, ONLY_REACHED, walk->stack);
        mark_reachable(walk->backwards, member, walk->reaches, ONLY_LEADS_IN, walk->stack);
    }
}

uint8_t *survey_reach(const mapf_graph *graph, const mapf_robot_type *type)
{
    size_t count = mapf_graph_vertex_count(graph);
    survey walk = {
        .count = count,
        .reaches = calloc(count + 1, 1),
        .finished = calloc(count + 1, sizeof *walk.finished),
        .stack = calloc(count + 1, sizeof *walk.stack),
        .edges_done = calloc(count + 1, sizeof *walk.edges_done),
        .seen = calloc(count + 1, 1),
    };
    if (walk.reaches && walk.finished && walk.stack && walk.edges_done && walk.seen &&
        list_open_edges(&walk, graph, mapf_robot_type_spec(type)) && make_graphs(&walk)) {
        mark_main_part(&walk);
    } else {
        free(walk.reaches);
        walk.reaches = NULL;
    }
    free(walk.edges.items);
    mapf_graph_free(walk.forwards);
    mapf_graph_free(walk.backwards);
    free(walk.finished);
    free(walk.stack);
    free(walk.edges_done);
    free(walk.seen);
    return walk.reaches;
}
