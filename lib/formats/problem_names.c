/* Between a problem's numbers and what its file calls them. */
#include "formats/problem.h"

#include "formats/failure.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int mff_by_ends(const void *one, const void *other)
{
    const mapf_edge *a = one;
    const mapf_edge *b = other;
    return a->from != b->from ? MFF_COMPARE(a->from, b->from) : MFF_COMPARE(a->to, b->to);
}

const char *mff_problem_edge_name(const mff_problem *loaded, mapf_edge edge)
{
    size_t count = loaded->edge_names.count;
    const mff_edge_name *found =
        count ? bsearch(&edge, loaded->edge_names.items, count, sizeof *found, mff_by_ends) : NULL;
    return found ? loaded->edge_name_texts.items + found->offset : NULL;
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

static void name_the_number(mapf_error *message, size_t at, const char *word,
                            const mff_name_list *list)
{
    if (strncmp(message->message + at, word, strlen(word)) != 0) {
        return;
    }
    const mapf_error before = *message;
    const char *digits = before.message + at + strlen(word);
    char *end = NULL;
    size_t number = strtoul(digits, &end, 10);
    if (end != digits && number < list->count) {
        mff_fail(message, before.status, "%.*s%s'%.40s'%s", (int)at, before.message, word,
                 list->names[number], end);
    }
}

void mff_problem_name_vertices(const mff_problem *loaded, mapf_error *message)
{
    /* From the end backwards, so that a name is never itself searched. */
    for (size_t at = strlen(message->message); at-- > 0;) {
        name_the_number(message, at, "vertex ", &loaded->vertices);
        name_the_number(message, at, "zone ", &loaded->zones.names);
    }
}
