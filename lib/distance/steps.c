#include "distance/steps.h"

#include "distance/tiles.h"

/* A multiple of 4 that is above every distance: a walk can count down from it. */
#define WALK_ORIGIN 0x10000000U

mf_metric mf_metric_for(const mapf_graph *graph, const mf_kinematics *kind)
{
    if (!kind) {
        return MF_BY_MOVES;
    }
    bool is_plain = !graph->steps && kind->body->pace == 1 && !(kind->type && kind->type->barred);
    if (kind->turn_steps == 0) {
        return is_plain ? MF_BY_MOVES : MF_BY_VERTEX;
    }
    bool has_tiles = graph->whole_grid && mf_tiles_suit(graph);
    return is_plain && has_tiles && kind->turn_steps == 1 ? MF_BY_AXIS : MF_BY_EDGE;
}

/* The next cell along `axis` that is nearer the goal than `here`, or MAPF_NO_VERTEX. */
static mapf_vertex downhill(const mf_distances *table, const mapf_graph *graph, mapf_vertex vertex,
                            uint32_t axis, uint32_t here)
{
    const mapf_vertex *next = mf_adjacency_begin(&graph->successors, vertex);
    for (uint32_t i = 0; i < mf_adjacency_degree(&graph->successors, vertex); i++) {
        bool along = (graph->cells[next[i]].x == graph->cells[vertex].x) == axis;
        if (along && mf_axis_distance(table, here, next[i], axis) < here) {
            return next[i];
        }
    }
    return MAPF_NO_VERTEX;
}

/* Cells out of the goal's reach all hold the same code, so from one of them the walk is stuck. */
static uint32_t walk_down(const mf_distances *table, const mapf_graph *graph, mapf_vertex vertex,
                          mapf_vertex goal, mf_pace *pace)
{
    uint32_t along_x = mf_axis_distance(table, WALK_ORIGIN, vertex, 0);
    uint32_t along_y = mf_axis_distance(table, along_x, vertex, 1);
    uint32_t axis = along_y < along_x;
    uint32_t top = MF_MIN(along_x, along_y);
    uint32_t here = top;
    for (; vertex != goal; here--) {
        mapf_vertex next = downhill(table, graph, vertex, axis, here);
        if (next != MAPF_NO_VERTEX) {
            vertex = next;
        } else if (mf_axis_distance(table, here, vertex, 1 - axis) < here) {
            axis = 1 - axis;
        } else {
            return MF_UNREACHABLE;
        }
        mf_pace_add(pace, 4);
    }
    return top - here;
}

uint32_t mf_steps_from(const mf_distances *table, const mapf_graph *graph,
                       const mf_kinematics *kind, mapf_vertex start, mapf_vertex goal,
                       mf_pace *pace)
{
    if (table->metric == MF_BY_AXIS) {
        return walk_down(table, graph, start, goal, pace);
    }
    if (table->metric == MF_BY_VERTEX) {
        return mf_whole_code(table, start);
    }
    uint32_t least = start == goal ? 0 : MF_UNREACHABLE;
    for (uint32_t e = graph->successors.first[start]; e < graph->successors.first[start + 1]; e++) {
        uint32_t steps = kind->drives[e].steps;
        least = steps ? MF_MIN(least, steps + mf_whole_code(table, e)) : least;
        mf_pace_add(pace, 1);
    }
    return least;
}
