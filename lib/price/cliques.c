#include "price/cliques.h"

enum { CLIQUE_WORDS = 4, FILLS_PER_WORK = 32 };

_Static_assert(sizeof(mf_clique) == CLIQUE_WORDS * sizeof(uint32_t), "a clique is a tuple");

static void find_parkers(mf_cliques *cliques)
{
    const mf_problem *problem = cliques->problem;
    uint32_t place_count = mf_place_count(problem);
    cliques->parker = MF_NEW_UNSET(cliques->scope, uint32_t, place_count);
    for (mf_place place = 0; place < place_count; place++) {
        cliques->parker[place] = MF_NO_AGENT;
        mf_spend(cliques->scope, place % FILLS_PER_WORK == 0);
    }
    for (uint32_t agent = 0; agent < problem->agent_count && !problem->vanish; agent++) {
        for (mf_place_span at = mf_goal_places(problem, agent); at.begin != at.end; at.begin++) {
            cliques->parker[*at.begin] = agent;
        }
    }
}

/* Under no-following, the cliques of places already forbid a swap. */
static void find_reverses(mf_cliques *cliques)
{
    const mapf_graph *graph = cliques->problem->graph;
    const mf_adjacency *edges = &graph->successors;
    cliques->reverse = MF_NEW_UNSET(cliques->scope, uint32_t, graph->edge_count);
    for (mapf_vertex from = 0; from < graph->vertex_count; from++) {
        for (uint32_t edge = edges->first[from]; edge < edges->first[from + 1]; edge++) {
            cliques->reverse[edge] = cliques->problem->margin
                                         ? MF_NO_EDGE
                                         : mf_graph_find_edge(graph, edges->vertices[edge], from);
        }
        mf_spend(cliques->scope, 1 + mf_adjacency_degree(edges, from) / 8);
    }
}

void mf_cliques_init(mf_cliques *cliques, mf_scope *scope, const mf_problem *problem)
{
    *cliques = (mf_cliques){.scope = scope, .problem = problem};
    mf_tuples_init(&cliques->known, scope, CLIQUE_WORDS);
    find_parkers(cliques);
    find_reverses(cliques);
}

uint64_t mf_cliques_bytes(const mf_cliques *cliques)
{
    const mf_problem *problem = cliques->problem;
    uint64_t words = (uint64_t)mf_place_count(problem) + problem->graph->edge_count;
    return mf_tuples_bytes(&cliques->known) + words * sizeof(uint32_t);
}

uint32_t mf_clique_number(mf_cliques *cliques, mf_clique clique)
{
    const uint32_t words[CLIQUE_WORDS] = {clique.kind, clique.at, clique.time, clique.visitor};
    return mf_tuples_intern(&cliques->known, words);
}

void mf_clique_numbers(mf_cliques *cliques, const mf_clique_list *claims, mf_numbers *numbers)
{
    MF_RESERVE(cliques->scope, *numbers, claims->count);
    numbers->count = claims->count;
    mf_tuples_intern_all(&cliques->known, (const uint32_t *)claims->items, claims->count,
                         numbers->items);
}
