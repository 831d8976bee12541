#include "primal/trunks.h"

#include "base/sort.h"

enum { VERTICES_PER_WORK = 8 };

/* Of a vertex. */
typedef struct position {
    mapf_vertex heir; /* its child on the same trunk */
    mapf_vertex top;  /* of its trunk */
    uint32_t level;   /* the trunks between that and the root */
    uint32_t depth;
} position;

static position *find_positions(const mf_board *board, mf_forest forest)
{
    uint32_t vertex_count = board->problem->graph->vertex_count;
    position *of = MF_NEW_UNSET(board->scope, position, vertex_count);
    for (uint32_t i = 0; i < vertex_count; i++) {
        mapf_vertex vertex = forest.order[i];
        position *above = &of[forest.parent[vertex]];
        of[vertex] = (position){MAPF_NO_VERTEX, .top = vertex};
        if (forest.parent[vertex] != vertex &&
            (above->heir == MAPF_NO_VERTEX || forest.size[above->heir] < forest.size[vertex])) {
            above->heir = vertex;
        }
    }
    for (uint32_t i = 0; i < vertex_count; i++) {
        mapf_vertex vertex = forest.order[i];
        position above = of[forest.parent[vertex]];
        if (forest.parent[vertex] != vertex) {
            of[vertex].top = above.heir == vertex ? above.top : vertex;
            of[vertex].level = above.level + (above.heir != vertex);
            of[vertex].depth = above.depth + 1;
        }
        mf_spend(board->scope, i % VERTICES_PER_WORK == 0);
    }
    return of;
}

/* Where a trip joins its trunk and leaves it. */
static mapf_edge stretch_of(const position *of, const mapf_vertex *parent, mapf_edge trip)
{
    while (of[trip.from].top != of[trip.to].top && of[trip.from].level + of[trip.to].level > 0) {
        mapf_vertex *lower = of[trip.from].level > of[trip.to].level ? &trip.from : &trip.to;
        *lower = parent[of[*lower].top];
    }
    return trip;
}

uint32_t *mf_order_by_trunks(const mf_board *board, mf_forest forest, const mapf_vertex *ends)
{
    uint32_t count = board->problem->agent_count;
    position *of = find_positions(board, forest);
    uint32_t *agents = MF_NEW_UNSET(board->scope, uint32_t, count);
    uint32_t *keys = MF_NEW_UNSET(board->scope, uint32_t, 3 * (size_t)count);
    uint32_t *ways_in = keys;
    uint32_t *places = ways_in + count;
    uint32_t *waves = places + count;
    for (uint32_t agent = 0; agent < count; agent++) {
        mapf_vertex start = board->at[agent];
        mapf_edge stretch = stretch_of(of, forest.parent, (mapf_edge){start, ends[agent]});
        position joins = of[stretch.from];
        bool goes_up = of[stretch.to].depth < joins.depth;
        agents[agent] = agent;
        ways_in[agent] = of[start].depth - joins.depth;
        places[agent] = goes_up ? joins.depth : UINT32_MAX - joins.depth;
        waves[agent] = 2 * joins.level + goes_up;
        mf_spend(board->scope, 1);
    }
    mf_sort_by_key(board->scope, agents, count, ways_in);
    mf_sort_by_key(board->scope, agents, count, places);
    mf_sort_by_key(board->scope, agents, count, waves);
    mf_scope_free(board->scope, keys);
    mf_scope_free(board->scope, of);
    return agents;
}
