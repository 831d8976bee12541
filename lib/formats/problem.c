#include "formats/problem.h"

#include "formats/failure.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

mapf_status mff_problem_create_instance(mff_problem *loaded, unsigned rules, mapf_error *error)
{
    mapf_status status = mapf_instance_create(loaded->graph, &loaded->instance, error);
    return status == MAPF_OK ? mapf_instance_set_rules(loaded->instance, rules, error) : status;
}

void mff_problem_free(mff_problem *loaded)
{
    mapf_instance_free(loaded->instance);
    mapf_graph_free(loaded->graph);
    free(loaded->found_map_path);
    mff_names_free(&loaded->agents);
    mff_names_free(&loaded->vertices);
    mff_names_free(&loaded->obstacles);
}

const char *mff_problem_agent_name(const mff_problem *loaded, size_t agent, mff_agent_name *name)
{
    if (agent < loaded->agents.count) {
        return loaded->agents.names[agent];
    }
    (void)snprintf(name->buffer, sizeof name->buffer, "agent%zu", agent);
    return name->buffer;
}

mapf_status mff_problem_find_cell(const mff_problem *loaded, const int64_t cell[2],
                                  mapf_vertex *vertex, mapf_status status, mapf_error *error)
{
    bool on_map = (uint64_t)cell[0] < mapf_graph_width(loaded->graph) &&
                  (uint64_t)cell[1] < mapf_graph_height(loaded->graph);
    *vertex = on_map ? mapf_graph_vertex_at(loaded->graph, (uint32_t)cell[0], (uint32_t)cell[1])
                     : MAPF_NO_VERTEX;
    if (*vertex == MAPF_NO_VERTEX) {
        return mff_fail(error, status, "x=%" PRId64 " y=%" PRId64 " is %s", cell[0], cell[1],
                        on_map ? "an obstacle" : "off the map");
    }
    return MAPF_OK;
}

mapf_status mff_problem_find_vertex(const mff_problem *loaded, const char *name,
                                    mapf_vertex *vertex, mapf_status status, mapf_error *error)
{
    size_t number = 0;
    if (!mff_names_find(&loaded->vertices, name, &number)) {
        return mff_fail(error, status, "'%.40s' is not a vertex of the roadmap", name);
    }
    *vertex = (mapf_vertex)number;
    return MAPF_OK;
}

void mff_problem_name_vertices(const mff_problem *loaded, mapf_error *message)
{
    static const char word[] = "vertex ";
    /* From the end backwards, so that a name is never itself searched. */
    for (size_t at = strlen(message->message); at-- > 0;) {
        if (strncmp(message->message + at, word, strlen(word)) == 0) {
            const mapf_error before = *message;
            const char *digits = before.message + at + strlen(word);
            char *end = NULL;
            size_t number = strtoul(digits, &end, 10);
            if (end != digits && number < loaded->vertices.count) {
                mff_fail(message, before.status, "%.*s%s'%.40s'%s", (int)at, before.message, word,
                         loaded->vertices.names[number], end);
            }
        }
    }
}
