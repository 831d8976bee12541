#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mapf_graph *graph = NULL;
    mapf_error error;
    mapf_status status = mapf_graph_parse_map(data, size, "input", NULL, &graph, &error);
    require_clean_status(status, &error);
    require((graph != NULL) == (status == MAPF_OK), "there is a graph exactly if the call worked");
    require((size_t)mapf_graph_width(graph) * mapf_graph_height(graph) <= size,
            "every cell comes from a byte of the file");
    mapf_graph_free(graph);
    return 0;
}
