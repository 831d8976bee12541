#include "formats/libmrp/path.h"

#include <mapf/io.h>

#include <inttypes.h>
#include <stdlib.h>

typedef struct visit {
    int64_t time;
    mapf_vertex vertex;
    const tree_node *node;
} visit;

static mapf_status read_visit(const mff_path_reader *reader, const tree_node *node, visit *read)
{
    static const char *const grid_keys[] = {"t", "x", "y", NULL};
    static const char *const roadmap_keys[] = {"t", "v", NULL};
    const mff_tree *tree = reader->tree;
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
                                             reader->misplaced, &cause)
                     : mff_problem_find_vertex(reader->loaded, mff_tree_text(tree, fields[1]),
                                               &read->vertex, reader->misplaced, &cause);
    return status == MAPF_OK ? status
                             : mff_tree_fail(tree, node, status, "%s at step %" PRId64 ": %s",
                                             reader->owner, read->time, cause.message);
}

static int by_time(const void *one, const void *other)
{
    const visit *a = one;
    const visit *b = other;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : (a->node > b->node) - (a->node < b->node);
}

static mapf_status check_times(mff_path_reader *reader, const visit *visits, size_t count)
{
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
                             "the steps are beyond the limit of %u for a path or %u for a file",
                             MAPF_MAX_TIME, MAPF_MAX_FILE_STEPS);
    }
    return MAPF_OK;
}

/* A robot waits through the times that its list leaves out. */
static mapf_status fill_path(mff_path_reader *reader, const visit *visits, size_t count)
{
    free(reader->path);
    reader->length = (size_t)visits[count - 1].time + 1;
    reader->path = malloc(reader->length * sizeof *reader->path);
    if (!reader->path) {
        return mff_fail_no_memory(reader->tree->error);
    }
    for (size_t time = 0, at = 0; time < reader->length; time++) {
        at += at + 1 < count && (size_t)visits[at + 1].time == time;
        reader->path[time] = visits[at].vertex;
    }
    return MAPF_OK;
}

static mapf_status read_visits(mff_path_reader *reader, const tree_node *list, visit *visits)
{
    mapf_status status = MAPF_OK;
    const tree_node *node = mff_tree_first(reader->tree, list);
    for (size_t i = 0; node && status == MAPF_OK; i++, node = mff_tree_next(reader->tree, node)) {
        status = read_visit(reader, node, &visits[i]);
    }
    if (status == MAPF_OK) {
        qsort(visits, list->count, sizeof *visits, by_time);
        status = check_times(reader, visits, list->count);
    }
    return status == MAPF_OK ? fill_path(reader, visits, list->count) : status;
}

mapf_status mff_read_yaml_path(mff_path_reader *reader, const tree_node *list)
{
    const mff_tree *tree = reader->tree;
    mapf_status status = mff_tree_expect(tree, list, NODE_LIST, "a path");
    if (status != MAPF_OK) {
        return status;
    }
    if (list->count == 0) {
        return mff_tree_fail(tree, list, reader->misplaced, "%s has no path", reader->owner);
    }
    visit *visits = calloc(list->count, sizeof *visits);
    status = visits ? read_visits(reader, list, visits) : mff_fail_no_memory(tree->error);
    free(visits);
    return status;
}
