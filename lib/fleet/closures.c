/* Vertices and edges that the host closes, and opens again. */
#include "fleet/checks.h"

/* Returns by how much the obstacles change. */
static int set_closed(mapf_fleet *fleet, bool *is_closed, int closed)
{
    int change = (closed != 0) - *is_closed;
    *is_closed = closed != 0;
    fleet->is_stale |= change != 0;
    return change;
}

mapf_status mapf_fleet_close_vertex(mapf_fleet *fleet, mapf_vertex vertex, int closed,
                                    mapf_error *error)
{
    if (!fleet) {
        return mf_fail_null(error, "fleet");
    }
    mapf_status status = mf_graph_check_vertex(fleet->graph, vertex, error);
    if (status == MAPF_OK) {
        int change = set_closed(fleet, &fleet->closed_vertices[vertex], closed);
        mf_floor_obstruct_entries(&fleet->floor, vertex, change);
    }
    return status;
}

mapf_status mapf_fleet_close_edge(mapf_fleet *fleet, mapf_vertex from, mapf_vertex to, int closed,
                                  mapf_error *error)
{
    if (!fleet) {
        return mf_fail_null(error, "fleet");
    }
    mapf_status status = mf_graph_check_edge(fleet->graph, from, to, error);
    if (status == MAPF_OK) {
        uint32_t edge = mf_graph_find_edge(fleet->graph, from, to);
        mf_floor_obstruct_edge(&fleet->floor, edge,
                               set_closed(fleet, &fleet->closed_edges[edge], closed));
    }
    return status;
}
