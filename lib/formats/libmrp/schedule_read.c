/* libMultiRobotPlanning's schedules: for each agent's name, a list of positions with times. */
#include "formats/libmrp/libmrp.h"
#include "formats/stated_cost.h"
#include "formats/yaml/tree.h"

#include <mapf/io.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct visit {
    int64_t time;
    mapf_vertex vertex;
    const tree_node *node;
} visit;

typedef struct schedule_reader {
    const mff_problem *loaded;
    const yaml_tree *tree;
    mapf_plan *plan;
    visit *visits; /* of one agent */
    size_t steps;  /* of all agents so far */
} schedule_reader;

static mapf_status read_visit(const schedule_reader *reader, const tree_node *node, visit *read)
{
    static const char *const grid_keys[] = {"t", "x", "y", NULL};
    static const char *const roadmap_keys[] = {"t", "v", NULL};
    const yaml_tree *tree = reader->tree;
    bool on_grid = mff_problem_is_grid(reader->loaded);
    const tree_node *fields[COUNT_OF(grid_keys)];
    int64_t numbers[3] = {0, 0, 0};
    mapf_status status =
        mff_tree_fields(tree, node, on_grid ? grid_keys : roadmap_keys, on_grid ? 3 : 2, fields);
    for (size_t i = 0; status == MAPF_OK && i < (on_grid ? 3U : 1U); i++) {
        status = mff_tree_whole(tree, fields[i], &numbers[i]);
    }
    if (status != MAPF_OK) {
        return status;
    }
    *read = (visit){numbers[0], 0, node};
    mapf_error cause;
    status = on_grid ? mff_problem_find_cell(reader->loaded, numbers + 1, &read->vertex,
                                             MAPF_ERROR_INVALID_PLAN, &cause)
                     : mff_problem_find_vertex(reader->loaded, mff_tree_text(tree, fields[1]),
                                               &read->vertex, MAPF_ERROR_INVALID_PLAN, &cause);
    return status == MAPF_OK
               ? status
               : mff_tree_fail(tree, node, status, "agent %zu at step %" PRId64 ": %s",
                               mapf_plan_agent_count(reader->plan), read->time, cause.message);
}

static int by_time(const void *one, const void *other)
{
    const visit *a = one;
    const visit *b = other;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : (a->node > b->node) - (a->node < b->node);
}

static mapf_status check_times(schedule_reader *reader, size_t count)
{
    const visit *visits = reader->visits;
    if (visits[0].time != 0) {
        return mff_tree_fail(reader->tree, visits[0].node, MAPF_ERROR_FORMAT,
                             "the path does not begin at t: 0");
    }
    for (size_t i = 1; i < count; i++) {
        if (visits[i].time == visits[i - 1].time) {
            return mff_tree_fail(reader->tree, visits[i].node, MAPF_ERROR_FORMAT,
                                 "t: %" PRId64 " is given twice", visits[i].time);
        }
    }
    int64_t last = visits[count - 1].time;
    if (last > MAPF_MAX_TIME || (reader->steps += (size_t)last + 1) > MAPF_MAX_FILE_STEPS) {
        return mff_tree_fail(reader->tree, visits[count - 1].node, MAPF_ERROR_TOO_LARGE,
                             "the steps are beyond the limit of %u for a path or %u for a plan",
                             MAPF_MAX_TIME, MAPF_MAX_FILE_STEPS);
    }
    return MAPF_OK;
}

/* An agent waits through the times that its list leaves out. */
static mapf_status add_path(schedule_reader *reader, size_t count)
{
    size_t length = (size_t)reader->visits[count - 1].time + 1;
    mapf_vertex *path = malloc(length * sizeof *path);
    if (!path) {
        return mff_fail_no_memory(reader->tree->error);
    }
    for (size_t time = 0, at = 0; time < length; time++) {
        at += at + 1 < count && (size_t)reader->visits[at + 1].time == time;
        path[time] = reader->visits[at].vertex;
    }
    mapf_status status = mapf_plan_add_path(reader->plan, path, length, reader->tree->error);
    free(path);
    return status;
}

static mapf_status read_path(schedule_reader *reader, const tree_node *list)
{
    const yaml_tree *tree = reader->tree;
    mapf_status status = mff_tree_expect(tree, list, NODE_LIST, "a path");
    if (status != MAPF_OK) {
        return status;
    }
    if (list->count == 0) {
        return mff_tree_fail(tree, list, MAPF_ERROR_INVALID_PLAN, "agent %zu has no path",
                             mapf_plan_agent_count(reader->plan));
    }
    free(reader->visits);
    reader->visits = calloc(list->count, sizeof *reader->visits);
    if (!reader->visits) {
        return mff_fail_no_memory(tree->error);
    }
    const tree_node *node = mff_tree_first(tree, list);
    for (size_t i = 0; node && status == MAPF_OK; i++, node = mff_tree_next(tree, node)) {
        status = read_visit(reader, node, &reader->visits[i]);
    }
    if (status == MAPF_OK) {
        qsort(reader->visits, list->count, sizeof *reader->visits, by_time);
        status = check_times(reader, list->count);
    }
    return status == MAPF_OK ? add_path(reader, list->count) : status;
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
    const yaml_tree *tree = reader->tree;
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
    const yaml_tree *tree = reader->tree;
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

static mapf_status read_schedule(schedule_reader *reader, const tree_node *schedule)
{
    const yaml_tree *tree = reader->tree;
    size_t count = schedule->count / 2;
    uint32_t *lists = calloc(count + 1, sizeof *lists);
    if (!lists) {
        return mff_fail_no_memory(tree->error);
    }
    mapf_status status = mff_tree_expect(tree, schedule, NODE_MAPPING, "the schedule");
    if (status == MAPF_OK) {
        status = find_lists(reader, schedule, lists);
    }
    for (size_t agent = 0; status == MAPF_OK && agent < count; agent++) {
        status = read_path(reader, &tree->nodes[lists[agent]]);
    }
    free(lists);
    return status;
}

static mapf_status read_document(schedule_reader *reader)
{
    const yaml_tree *tree = reader->tree;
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
    yaml_tree tree;
    schedule_reader reader = {.loaded = loaded, .tree = &tree, .plan = plan};
    mapf_status status = mff_tree_parse(&tree, file, error);
    if (status == MAPF_OK) {
        status = read_document(&reader);
    }
    free(reader.visits);
    mff_tree_free(&tree);
    return status;
}
