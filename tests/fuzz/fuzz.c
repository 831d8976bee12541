#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void require(bool holds, const char *promise)
{
    if (!holds) {
        (void)fprintf(stderr, "broken: %s\n", promise);
        abort();
    }
}

void require_clean_status(mapf_status status, const mapf_error *error)
{
    if (status != MAPF_OK) {
        require(status == error->status && status != MAPF_ERROR_INTERNAL, error->message);
        require(strncmp(error->message, "input:", strlen("input:")) == 0, error->message);
    }
}

mapf_instance *tiny_instance(size_t agents)
{
    static const uint8_t blocked[] = {0, 0, 0, 0, 1, 0, 1, 1};
    mapf_graph *graph = NULL;
    mapf_instance *instance = NULL;
    require(mapf_graph_create_grid(4, 2, blocked, NULL, &graph, NULL) == MAPF_OK &&
                mapf_instance_create(graph, &instance, NULL) == MAPF_OK &&
                (agents < 1 || mapf_instance_add_agent(instance, 0, 3, NULL) == MAPF_OK) &&
                (agents < 2 || mapf_instance_add_agent(instance, 4, 0, NULL) == MAPF_OK),
            "the tiny instance can be made");
    mapf_graph_free(graph);
    return instance;
}

char *string_of(const uint8_t *data, size_t size)
{
    char *string = strndup((const char *)data, size);
    require(string != NULL, "the input fits in memory");
    return string;
}
