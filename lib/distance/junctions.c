#include "distance/junctions.h"

static uint32_t first_exit(const mf_approaches *approaches, mapf_vertex vertex)
{
    return mf_is_by_edge(approaches) ? approaches->graph->successors.first[vertex] : vertex;
}

mf_cost_count mf_junctions_count_costs(const mf_approaches *approaches, mf_pace *pace)
{
    mf_cost_count count = {0};
    for (mapf_vertex vertex = 0; vertex < approaches->graph->vertex_count; vertex++) {
        uint64_t exits = first_exit(approaches, vertex + 1) - first_exit(approaches, vertex);
        uint64_t own = exits * mf_adjacency_degree(&approaches->graph->predecessors, vertex);
        count = (mf_cost_count){count.total + own, MF_MAX(count.most, own)};
        mf_pace_add(pace, 1);
    }
    return count;
}

/* A barred exit needs no mark, since nothing ever lowers its own state. */
static uint16_t cost_of(const mf_approaches *approaches, const mf_approach *way, uint32_t exit)
{
    uint32_t steps = way->drive.steps;
    if (mf_is_by_edge(approaches)) {
        mf_drive next = approaches->kind->drives[exit];
        steps =
            mf_turn_to_drive(approaches->kind, way->drive.direction, next.direction) + next.steps;
    }
    return way->drive.steps == 0 ? MF_BARRED_COST : (uint16_t)MF_MIN(steps, MF_DEAREST_COST);
}

/* Returns the junction of the next vertex. */
static mf_junction list_ways(const mf_junctions *junctions, mapf_vertex vertex, mf_pace *pace)
{
    const mf_approaches *approaches = junctions->approaches;
    mf_junction here = junctions->by_vertex[vertex];
    mf_junction next = {first_exit(approaches, vertex + 1),
                        approaches->graph->predecessors.first[vertex + 1], here.first_cost};
    for (uint32_t slot = here.first_approach; slot < next.first_approach; slot++) {
        const mf_approach *way = &approaches->items[slot];
        junctions->entrances[slot] =
            (mf_entrance){way->from, mf_is_by_edge(approaches) ? way->edge : way->from};
        for (uint32_t exit = here.first_exit; exit < next.first_exit; exit++) {
            junctions->costs[next.first_cost++] = cost_of(approaches, way, exit);
        }
    }
    mf_pace_add(pace, 1 + next.first_cost - here.first_cost);
    return next;
}

void mf_junctions_init(mf_junctions *junctions, const mf_approaches *approaches, mf_pace *pace)
{
    const mapf_graph *graph = approaches->graph;
    size_t cost_count = (size_t)mf_junctions_count_costs(approaches, pace).total;
    junctions->approaches = approaches;
    junctions->by_vertex = MF_NEW_UNSET(pace->scope, mf_junction, (size_t)graph->vertex_count + 1);
    junctions->entrances = MF_NEW_UNSET(pace->scope, mf_entrance, graph->edge_count);
    junctions->costs = MF_NEW_UNSET(pace->scope, uint16_t, cost_count);
    junctions->by_vertex[0] = (mf_junction){0};
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        junctions->by_vertex[vertex + 1] = list_ways(junctions, vertex, pace);
    }
}

void mf_junctions_free(const mf_junctions *junctions, mf_scope *scope)
{
    mf_scope_free(scope, junctions->by_vertex);
    mf_scope_free(scope, junctions->entrances);
    mf_scope_free(scope, junctions->costs);
}
