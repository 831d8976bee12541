/* Kosaraju's algorithm, on the edges that the type may take. */
#include "survey/reach.h"

#include "formats/problem.h"

#include <stdlib.h>
#include <string.h>

typedef struct adjacency {
    uint32_t *first; /* by vertex, and two more */
    mapf_vertex *ends;
} adjacency;

typedef struct survey {
    size_t count;
    uint8_t *reaches;
    mapf_edge *edges;
    size_t edge_count;
    adjacency forwards;
    adjacency backwards;
    mapf_vertex *finished; /* in the order in which the depth-first search leaves them */
    mapf_vertex *stack;
    uint32_t *edges_done; /* by vertex */
    uint8_t *seen;
} survey;

static void list_edges(survey *walk, const mapf_graph *graph, const mapf_edge *bars, size_t count)
{
    for (mapf_vertex from = 0; from < walk->count; from++) {
        size_t degree = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &degree);
        for (size_t i = 0; i < degree && walk->reaches[from] != BARRED; i++) {
            mapf_edge edge = {from, next[i]};
            if (walk->reaches[edge.to] != BARRED &&
                !bsearch(&edge, bars, count, sizeof edge, mff_by_ends)) {
                walk->edges[walk->edge_count++] = edge;
            }
        }
    }
}

static bool list_open_edges(survey *walk, const mapf_graph *graph, const mapf_robot_spec *spec)
{
    size_t most = 0;
    for (mapf_vertex from = 0; from < walk->count; from++) {
        size_t degree = 0;
        mapf_graph_successors(graph, from, &degree);
        most += degree;
    }
    mapf_edge *bars = calloc(spec->barred_edge_count + 1, sizeof *bars);
    walk->edges = calloc(most + 1, sizeof *walk->edges);
    bool worked = bars && walk->edges;
    if (worked) {
        for (size_t i = 0; i < spec->barred_vertex_count; i++) {
            walk->reaches[spec->barred_vertices[i]] = BARRED;
        }
        for (size_t i = 0; i < spec->barred_edge_count; i++) {
            bars[i] = spec->barred_edges[i];
        }
        qsort(bars, spec->barred_edge_count, sizeof *bars, mff_by_ends);
        list_edges(walk, graph, bars, spec->barred_edge_count);
    }
    free(bars);
    return worked;
}

static void fill_index(const survey *walk, const adjacency *index, bool backwards)
{
    for (size_t i = 0; i < walk->edge_count; i++) {
        index->first[(backwards ? walk->edges[i].to : walk->edges[i].from) + 2]++;
    }
    for (size_t vertex = 2; vertex < walk->count + 2; vertex++) {
        index->first[vertex] += index->first[vertex - 1];
    }
    for (size_t i = 0; i < walk->edge_count; i++) {
        mapf_edge edge = walk->edges[i];
        index->ends[index->first[(backwards ? edge.to : edge.from) + 1]++] =
            backwards ? edge.from : edge.to;
    }
}

static bool index_edges(survey *walk)
{
    walk->forwards.first = calloc(walk->count + 2, sizeof(uint32_t));
    walk->backwards.first = calloc(walk->count + 2, sizeof(uint32_t));
    walk->forwards.ends = calloc(walk->edge_count + 1, sizeof(mapf_vertex));
    walk->backwards.ends = calloc(walk->edge_count + 1, sizeof(mapf_vertex));
    if (!walk->forwards.first || !walk->backwards.first || !walk->forwards.ends ||
        !walk->backwards.ends) {
        return false;
    }
    fill_index(walk, &walk->forwards, false);
    fill_index(walk, &walk->backwards, true);
    return true;
}

static void order_by_finish(survey *walk)
{
    const adjacency *next = &walk->forwards;
    size_t done = 0;
    for (mapf_vertex root = 0; root < walk->count; root++) {
        size_t depth = !walk->seen[root];
        walk->seen[root] = true;
        walk->stack[0] = root;
        while (depth > 0) {
            mapf_vertex top = walk->stack[depth - 1];
            uint32_t edge = next->first[top] + walk->edges_done[top]++;
            if (edge == next->first[top + 1]) {
                walk->finished[done++] = walk->stack[--depth];
            } else if (!walk->seen[next->ends[edge]]) {
                walk->seen[next->ends[edge]] = true;
                walk->stack[depth++] = next->ends[edge];
            }
        }
    }
}

/* Sets `mark` on all that `first` leads to and that lack it. Returns how many there were. */
static size_t flood(const survey *walk, const adjacency *next, mapf_vertex first, uint8_t *marks,
                    uint8_t mark)
{
    size_t size = !(marks[first] & mark);
    walk->stack[0] = first;
    marks[first] |= mark;
    for (size_t done = 0; done < size; done++) {
        mapf_vertex from = walk->stack[done];
        for (uint32_t edge = next->first[from]; edge < next->first[from + 1]; edge++) {
            if (!(marks[next->ends[edge]] & mark)) {
                marks[next->ends[edge]] |= mark;
                walk->stack[size++] = next->ends[edge];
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
        size_t size = flood(walk, &walk->backwards, root, walk->seen, 1);
        if (size > 0 && size >= largest && walk->reaches[root] != BARRED) {
            largest = size;
            member = root;
        }
    }
    if (largest > 0) {
        flood(walk, &walk->forwards, member, walk->reaches, ONLY_REACHED);
        flood(walk, &walk->backwards, member, walk->reaches, ONLY_LEADS_IN);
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
        list_open_edges(&walk, graph, mapf_robot_type_spec(type)) && index_edges(&walk)) {
        mark_main_part(&walk);
    } else {
        free(walk.reaches);
        walk.reaches = NULL;
    }
    free(walk.edges);
    free(walk.forwards.first);
    free(walk.forwards.ends);
    free(walk.backwards.first);
    free(walk.backwards.ends);
    free(walk.finished);
    free(walk.stack);
    free(walk.edges_done);
    free(walk.seen);
    return walk.reaches;
}
