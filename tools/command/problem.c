#include "problem.h"

#include "failure.h"

#include <mapf/io.h>

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Joins the folder of `path` and `name`. */
static char *path_beside(const char *path, const char *name)
{
    int folder = (int)(file_name_of(path) - path);
    size_t size = (size_t)folder + strlen(name) + 1;
    char *joined = malloc(size);
    if (joined) {
        (void)snprintf(joined, size, "%.*s%s", folder, path, name);
    }
    return joined;
}

/* The scenario may give folders too, even those of another system. They are left out. */
static mapf_status find_map(problem *loaded, mapf_error *error)
{
    char name[PATH_MAX];
    mapf_status status = mapf_scenario_read_map_name(loaded->path, NULL, name, sizeof name, error);
    if (status != MAPF_OK) {
        return status;
    }
    const char *backslash = strrchr(name, '\\');
    const char *bare_name = file_name_of(backslash ? backslash + 1 : name);
    loaded->map_path = loaded->found_map_path = path_beside(loaded->path, bare_name);
    if (!loaded->map_path) {
        return fail_no_memory(error);
    }
    if (!*bare_name || access(loaded->map_path, F_OK) != 0) {
        fail(error, MAPF_ERROR_FILE, "its map '%.100s' does not lie beside it; give it with -m",
             bare_name);
        return locate_failure(error, loaded->path, 0);
    }
    return MAPF_OK;
}

static mapf_status load_scenario(problem *loaded, unsigned rules, size_t count, mapf_error *error)
{
    mapf_status status = loaded->map_path ? MAPF_OK : find_map(loaded, error);
    if (status == MAPF_OK) {
        status = mapf_graph_read_map(loaded->map_path, NULL, &loaded->graph, error);
    }
    if (status == MAPF_OK) {
        status = mapf_instance_create(loaded->graph, &loaded->instance, error);
    }
    if (status == MAPF_OK) {
        status = mapf_instance_set_rules(loaded->instance, rules, error);
    }
    return status == MAPF_OK
               ? mapf_instance_read_scenario(loaded->instance, loaded->path, count, error)
               : status;
}

static mapf_status load_yaml(problem *loaded, unsigned rules, size_t count, mapf_error *error)
{
    input_file file;
    mapf_status status = input_file_read(&file, loaded->path, error);
    if (status == MAPF_OK) {
        status = problem_parse_yaml(loaded, &file, rules, count, error);
    }
    input_file_free(&file);
    return status;
}

mapf_status problem_load(problem *loaded, const arguments *given, mapf_error *error)
{
    const char *yaml = given->text[FLAG_INPUT];
    const char *scenario = given->text[FLAG_SCENARIO];
    *loaded = (problem){.path = yaml ? yaml : scenario, .map_path = given->text[FLAG_MAP]};
    if (!loaded->path) {
        return fail(error, MAPF_ERROR_ARGUMENT, "give a scenario with -a, or a problem with -i");
    }
    if (yaml && (scenario || loaded->map_path)) {
        return fail(error, MAPF_ERROR_ARGUMENT,
                    "-i gives a whole problem in YAML, so it cannot go with -m or -a");
    }
    unsigned rules = (is_on(given, FLAG_NO_FOLLOWING) ? MAPF_RULE_NO_FOLLOWING : 0U) |
                     (is_on(given, FLAG_AT_GOAL) ? MAPF_RULE_VANISH_AT_GOAL : 0U);
    size_t count = given->text[FLAG_COUNT] ? (size_t)given->number[FLAG_COUNT] : MAPF_ALL_AGENTS;
    return (yaml ? load_yaml : load_scenario)(loaded, rules, count, error);
}

void problem_free(problem *loaded)
{
    mapf_instance_free(loaded->instance);
    mapf_graph_free(loaded->graph);
    free(loaded->found_map_path);
    names_free(&loaded->agents);
    names_free(&loaded->vertices);
}

const char *problem_agent_name(const problem *loaded, size_t agent, agent_name *name)
{
    if (agent < loaded->agents.count) {
        return loaded->agents.names[agent];
    }
    (void)snprintf(name->buffer, sizeof name->buffer, "agent%zu", agent);
    return name->buffer;
}

mapf_status problem_find_cell(const problem *loaded, const int64_t cell[2], mapf_vertex *vertex,
                              mapf_status status, mapf_error *error)
{
    bool on_map = (uint64_t)cell[0] < mapf_graph_width(loaded->graph) &&
                  (uint64_t)cell[1] < mapf_graph_height(loaded->graph);
    *vertex = on_map ? mapf_graph_vertex_at(loaded->graph, (uint32_t)cell[0], (uint32_t)cell[1])
                     : MAPF_NO_VERTEX;
    if (*vertex == MAPF_NO_VERTEX) {
        return fail(error, status, "x=%" PRId64 " y=%" PRId64 " is %s", cell[0], cell[1],
                    on_map ? "an obstacle" : "off the map");
    }
    return MAPF_OK;
}

mapf_status problem_find_vertex(const problem *loaded, const char *name, mapf_vertex *vertex,
                                mapf_status status, mapf_error *error)
{
    size_t number = 0;
    if (!names_find(&loaded->vertices, name, &number)) {
        return fail(error, status, "'%.40s' is not a vertex of the roadmap", name);
    }
    *vertex = (mapf_vertex)number;
    return MAPF_OK;
}

void problem_name_vertices(const problem *loaded, mapf_error *message)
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
                fail(message, before.status, "%.*s%s'%.40s'%s", (int)at, before.message, word,
                     loaded->vertices.names[number], end);
            }
        }
    }
}
