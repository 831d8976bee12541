/* Tarjan's algorithm (1972), with a stack of its own. */
#include "fleet/components.h"

#define UNLABELLED UINT32_MAX

typedef struct visit {
    uint32_t number; /* 0 until it is entered */
    uint32_t low;
    uint32_t next_edge;
    mapf_vertex parent;
    mapf_vertex below; /* on the stack of vertices with no label yet */
} visit;

typedef struct walk {
    const mapf_graph *graph;
    const mf_kinematics *kind;
    visit *visits;
    uint32_t *labels;
    uint32_t entered;
    mapf_vertex top;
} walk;

static mapf_vertex enter(walk *w, mapf_vertex next, mapf_vertex from)
{
    w->entered++;
    w->visits[next] =
        (visit){w->entered, w->entered, w->graph->successors.first[next], from, w->top};
    w->labels[next] = UNLABELLED;
    w->top = next;
    return next;
}

static mapf_vertex leave(walk *w, mapf_vertex vertex)
{
    const visit *here = &w->visits[vertex];
    if (here->low < here->number) {
        w->visits[here->parent].low = MF_MIN(w->visits[here->parent].low, here->low);
        return here->parent;
    }
    for (; w->top != here->below; w->top = w->visits[w->top].below) {
        w->labels[w->top] = vertex;
    }
    return here->parent;
}

/* Follows one edge, or goes back. Returns where the walk then is. */
static mapf_vertex go_on(walk *w, mapf_vertex vertex)
{
    visit *here = &w->visits[vertex];
    if (here->next_edge == w->graph->successors.first[vertex + 1]) {
        return leave(w, vertex);
    }
    uint32_t edge = here->next_edge++;
    mapf_vertex next = w->graph->successors.vertices[edge];
    if (w->kind->drives[edge].steps == 0) {
        return vertex;
    }
    if (w->visits[next].number == 0) {
        return enter(w, next, vertex);
    }
    if (w->labels[next] == UNLABELLED) {
        here->low = MF_MIN(here->low, w->visits[next].number);
    }
    return vertex;
}

uint32_t *mf_strong_components(mf_scope *scope, const mapf_graph *graph, const mf_kinematics *kind)
{
    walk w = {.graph = graph, .kind = kind, .top = MAPF_NO_VERTEX};
    w.labels = MF_NEW_UNSET(scope, uint32_t, graph->vertex_count);
    w.visits = MF_NEW(scope, visit, graph->vertex_count);
    for (mapf_vertex root = 0; root < graph->vertex_count; root++) {
        mapf_vertex at = w.visits[root].number ? MAPF_NO_VERTEX : enter(&w, root, MAPF_NO_VERTEX);
        while (at != MAPF_NO_VERTEX) {
            at = go_on(&w, at);
        }
    }
    mf_scope_free(scope, w.visits);
    return w.labels;
}
