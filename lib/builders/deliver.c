#include "builders/deliver.h"

#include "base/error.h"
#include "distance/lattice.h"

mapf_status mf_graph_deliver(mapf_graph *built, bool complete, mapf_graph **graph,
                             mapf_error *error)
{
    if (!complete || !mf_graph_set_lattice(built)) {
        mapf_graph_free(built);
        return mf_fail_no_memory(error);
    }
    *graph = built;
    return MAPF_OK;
}
