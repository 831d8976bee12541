/* libMultiRobotPlanning's problems: a map or a roadmap, agents, and perhaps dynamic obstacles. */
#include "formats/libmrp/graph.h"
#include "formats/libmrp/libmrp.h"
#include "formats/libmrp/path.h"

#include <mapf/io.h>

#include <stdlib.h>

/* Says whose position is at fault, and on which line. */
static mapf_status fail_for_agent(const mff_problem *loaded, const mff_tree *tree,
                                  const tree_node *node, const char *role)
{
    mapf_error cause = *tree->error;
    return mff_tree_fail(tree, node, cause.status, "agent %zu %s %s",
                         mapf_instance_agent_count(loaded->instance), role, cause.message);
}

static mapf_status read_position(const mff_problem *loaded, const mff_tree *tree,
                                 const tree_node *node, const char *role, mapf_vertex *vertex)
{
    int64_t cell[2] = {0, 0};
    bool on_grid = mff_problem_is_grid(loaded);
    mapf_status status = on_grid ? mff_read_yaml_cell(tree, node, cell)
                                 : mff_tree_expect(tree, node, NODE_SCALAR, "a vertex's name");
    if (status != MAPF_OK) {
        return status;
    }
    status = on_grid ? mff_problem_find_cell(loaded, cell, vertex, MAPF_ERROR_FORMAT, tree->error)
                     : mff_problem_find_vertex(loaded, mff_tree_text(tree, node), vertex,
                                               MAPF_ERROR_FORMAT, tree->error);
    return status == MAPF_OK ? status : fail_for_agent(loaded, tree, node, role);
}

static mapf_status read_name(mff_problem *loaded, const mff_tree *tree, const tree_node *agent,
                             const tree_node *node)
{
    size_t expected = loaded->agents.count;
    size_t number = 0;
    mff_agent_name buffer;
    const char *name =
        node ? mff_tree_text(tree, node) : mff_problem_agent_name(loaded, expected, &buffer);
    mapf_status status =
        node ? mff_tree_expect(tree, node, NODE_SCALAR, "an agent's name") : MAPF_OK;
    if (status == MAPF_OK) {
        status =
            mff_names_add(&loaded->agents, name, !node || node->is_plain, &number, tree->error);
    }
    if (status == MAPF_OK && number != expected) {
        return mff_tree_fail(tree, agent, MAPF_ERROR_FORMAT,
                             "agents %zu and %zu share the name '%.40s'", number, expected, name);
    }
    return status;
}

static mapf_status read_agent(mff_problem *loaded, const mff_tree *tree, const tree_node *agent)
{
    enum { START, GOAL, NAME };
    static const char *const keys[] = {"start", "goal", "name", NULL};
    const tree_node *fields[COUNT_OF(keys)];
    mapf_vertex ends[2] = {0, 0};
    mapf_status status = mff_tree_fields(tree, agent, keys, 2, fields);
    for (size_t i = START; status == MAPF_OK && i <= GOAL; i++) {
        status = read_position(loaded, tree, fields[i], keys[i], &ends[i]);
    }
    if (status == MAPF_OK) {
        status = read_name(loaded, tree, agent, fields[NAME]);
    }
    if (status == MAPF_OK && mapf_instance_add_agent(loaded->instance, ends[START], ends[GOAL],
                                                     tree->error) != MAPF_OK) {
        return mff_locate_failure(tree->error, tree->path, agent->line);
    }
    return status;
}

static mapf_status read_agents(mff_problem *loaded, const mff_tree *tree, const tree_node *list,
                               size_t count)
{
    mapf_status status = mff_tree_expect(tree, list, NODE_LIST, "the agents");
    if (status == MAPF_OK && count != MAPF_ALL_AGENTS && count > list->count) {
        return mff_tree_fail(tree, list, MAPF_ERROR_ARGUMENT,
                             "%zu agents were asked for, but the problem has only %zu", count,
                             (size_t)list->count);
    }
    for (const tree_node *agent = mff_tree_first(tree, list);
         agent && status == MAPF_OK && loaded->agents.count < count;
         agent = mff_tree_next(tree, agent)) {
        status = read_agent(loaded, tree, agent);
    }
    if (status == MAPF_OK && mapf_instance_check(loaded->instance, tree->error) != MAPF_OK) {
        mff_problem_name_vertices(loaded, tree->error);
        return mff_locate_failure(tree->error, tree->path, list->line);
    }
    return status;
}

static mapf_status reserve_obstacle(mff_problem *loaded, mff_path_reader *paths,
                                    const tree_node *key)
{
    const mff_tree *tree = paths->tree;
    const char *name = mff_tree_text(tree, key);
    size_t number = 0;
    (void)snprintf(paths->owner, sizeof paths->owner, "the obstacle '%.40s'", name);
    if (mff_names_find(&loaded->obstacles, name, &number)) {
        return mff_tree_fail(tree, key, MAPF_ERROR_FORMAT, "%s is given twice", paths->owner);
    }
    mapf_error cause;
    mapf_status status = mff_read_yaml_path(paths, mff_tree_next(tree, key));
    mff_closure parked = {MFF_RESERVED_PATH, paths->path, paths->length, 0, MAPF_FOREVER, NULL};
    if (status == MAPF_OK && mff_problem_add_closure(loaded, &parked, &cause) != MAPF_OK) {
        mff_problem_name_vertices(loaded, &cause);
        return mff_tree_fail(tree, key,
                             cause.status == MAPF_ERROR_ARGUMENT ? MAPF_ERROR_FORMAT : cause.status,
                             "%s: %s", paths->owner, cause.message);
    }
    return status == MAPF_OK
               ? mff_names_add(&loaded->obstacles, name, key->is_plain, &number, tree->error)
               : status;
}

static mapf_status read_dynamic_obstacles(mff_problem *loaded, const mff_tree *tree,
                                          const tree_node *mapping)
{
    if (!mapping || (mapping->kind == NODE_LIST && mapping->count == 0)) {
        return MAPF_OK;
    }
    mff_path_reader paths = {.loaded = loaded, .tree = tree, .misplaced = MAPF_ERROR_FORMAT};
    mapf_status status = mff_tree_expect(tree, mapping, NODE_MAPPING, "the dynamic obstacles");
    for (const tree_node *key = mff_tree_first(tree, mapping); key && status == MAPF_OK;
         key = mff_tree_next_key(tree, key)) {
        status = reserve_obstacle(loaded, &paths, key);
    }
    free(paths.path);
    return status;
}

mapf_status mff_read_yaml_problem(mff_problem *loaded, const mff_tree *tree, unsigned rules,
                                  size_t count)
{
    enum { AGENTS, MAP, ROADMAP, OBSTACLES };
    static const char *const keys[] = {"agents", "map", "roadmap", "dynamic_obstacles", NULL};
    const tree_node *fields[COUNT_OF(keys)];
    mapf_status status = mff_tree_fields(tree, tree->nodes, keys, 1, fields);
    if (status != MAPF_OK) {
        return status;
    }
    if (!fields[MAP] == !fields[ROADMAP]) {
        return mff_tree_fail(tree, tree->nodes, MAPF_ERROR_FORMAT,
                             "a problem needs either the key 'map' or the key 'roadmap'");
    }
    status = fields[MAP] ? mff_read_yaml_grid(loaded, tree, fields[MAP])
                         : mff_read_yaml_roadmap(loaded, tree, fields[ROADMAP]);
    if (status == MAPF_OK) {
        status = mff_problem_create_instance(loaded, rules, tree->error);
    }
    if (status == MAPF_OK) {
        status = read_dynamic_obstacles(loaded, tree, fields[OBSTACLES]);
    }
    return status == MAPF_OK ? read_agents(loaded, tree, fields[AGENTS], count) : status;
}
