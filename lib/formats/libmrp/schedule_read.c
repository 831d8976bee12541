/* libMultiRobotPlanning's schedules: for each agent's name, a list of positions with times. */
#include "formats/libmrp/libmrp.h"
#include "formats/libmrp/path.h"
#include "formats/stated_cost.h"
#include "formats/tree/tree.h"

#include <mapf/timeline.h>

#include <stdlib.h>
#include <string.h>

typedef struct schedule_reader {
    const mff_problem *loaded;
    const mff_tree *tree;
    mapf_plan *plan;
} schedule_reader;

static mapf_status add_path(mff_path_reader *paths, const tree_node *list, mapf_plan *plan)
{
    (void)snprintf(paths->owner, sizeof paths->owner, "agent %zu", mapf_plan_agent_count(plan));
    mapf_status status = mff_read_yaml_path(paths, list);
    return status == MAPF_OK ? mapf_plan_add_path_for(plan, paths->loaded->instance, paths->path,
                                                      paths->length, paths->tree->error)
                             : status;
}

/* Returns the number in a key "agent<number>", or SIZE_MAX. */
static size_t number_in_key(const char *key)
{
    static const char word[] = "agent";
    const char *digits = strncmp(key, word, strlen(word)) == 0 ? key + strlen(word) : "";
    return *digits && !digits[strspn(digits, "0123456789")] ? strtoul(digits, NULL, 10) : SIZE_MAX;
}

/* Keys are the problem's names if all of them are. libMultiRobotPlanning itself numbers them. */
static bool is_keyed_by_name(const schedule_reader *reader, const tree_node *schedule)
{
    const mff_tree *tree = reader->tree;
    const tree_node *key = mff_tree_first(tree, schedule);
    size_t agent = 0;
    while (key && mff_names_find(&reader->loaded->agents, mff_tree_text(tree, key), &agent)) {
        key = mff_tree_next_key(tree, key);
    }
    return !key;
}

/* Finds each agent's list, as an index into the tree's nodes. */
static mapf_status find_lists(const schedule_reader *reader, const tree_node *schedule,
                              uint32_t *lists)
{
    const mff_tree *tree = reader->tree;
    bool by_name = is_keyed_by_name(reader, schedule);
    for (const tree_node *key = mff_tree_first(tree, schedule); key;
         key = mff_tree_next_key(tree, key)) {
        const char *name = mff_tree_text(tree, key);
        size_t agent = number_in_key(name);
        if (by_name) {
            mff_names_find(&reader->loaded->agents, name, &agent);
        }
        if (agent >= schedule->count / 2 || lists[agent]) {
            return mff_tree_fail(tree, key, MAPF_ERROR_INVALID_PLAN,
                                 "'%.40s' is given twice, or is not one of the first %zu agents",
                                 name, (size_t)schedule->count / 2);
        }
        lists[agent] = key->next;
    }
    return MAPF_OK;
}

static mapf_status read_schedule(const schedule_reader *reader, const tree_node *schedule)
{
    const mff_tree *tree = reader->tree;
    size_t count = schedule->count / 2;
    uint32_t *lists = calloc(count + 1, sizeof *lists);
    if (!lists) {
        return mff_fail_no_memory(tree->error);
    }
    mapf_status status = mff_tree_expect(tree, schedule, NODE_MAPPING, "the schedule");
    if (status == MAPF_OK) {
        status = find_lists(reader, schedule, lists);
    }
    mff_path_reader paths = {
        .loaded = reader->loaded, .tree = tree, .misplaced = MAPF_ERROR_INVALID_PLAN};
    for (size_t agent = 0; status == MAPF_OK && agent < count; agent++) {
        status = add_path(&paths, &tree->nodes[lists[agent]], reader->plan);
    }
    free(paths.path);
    free(lists);
    return status;
}

static mapf_status read_document(const schedule_reader *reader)
{
    const mff_tree *tree = reader->tree;
    const tree_node *schedule = mff_tree_find(tree, tree->nodes, "schedule");
    if (!schedule) {
        return mff_tree_fail(tree, tree->nodes, MAPF_ERROR_FORMAT, "the key 'schedule' is missing");
    }
    mapf_status status = read_schedule(reader, schedule);
    const tree_node *cost =
        mff_tree_find(tree, mff_tree_find(tree, tree->nodes, "statistics"), "cost");
    if (status != MAPF_OK || !cost) {
        return status;
    }
    double stated = 0;
    status = mff_tree_number(tree, cost, &stated);
    if (status == MAPF_OK && mff_check_stated_cost(reader->plan, stated, tree->error) != MAPF_OK) {
        return mff_locate_failure(tree->error, tree->path, cost->line);
    }
    return status;
}

mapf_status mff_read_yaml_plan(const mff_problem *loaded, const mff_input_file *file,
                               mapf_plan *plan, mapf_error *error)
{
    mff_tree tree;
    schedule_reader reader = {.loaded = loaded, .tree = &tree, .plan = plan};
    mapf_status status = mff_tree_parse_yaml(&tree, file, error);
    if (status == MAPF_OK) {
        status = read_document(&reader);
    }
    mff_tree_free(&tree);
    return status;
}
