#include "formats/libmrp/graph.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct roadmap_reader {
    const mff_tree *tree;
    mff_name_list *vertices;
    mapf_point *points;
    size_t point_count;
    mapf_edge *edges;
    size_t edge_count;
} roadmap_reader;

static mapf_status find_coordinates(const mff_tree *tree, const tree_node *list,
                                    const tree_node *items[2])
{
    mapf_status status = mff_tree_pair(tree, list, items);
    return status != MAPF_OK && list->kind == NODE_LIST && list->count == 3
               ? mff_extend_failure(tree->error,
                                    "; the problem looks 3-D, and only 2-D is supported")
               : status;
}

mapf_status mff_read_yaml_cell(const mff_tree *tree, const tree_node *list, int64_t cell[2])
{
    const tree_node *items[2];
    mapf_status status = find_coordinates(tree, list, items);
    for (size_t i = 0; status == MAPF_OK && i < 2; i++) {
        status = mff_tree_whole(tree, items[i], &cell[i]);
    }
    return status;
}

static mapf_status read_dimensions(const mff_tree *tree, const tree_node *list, int64_t size[2])
{
    mapf_status status = mff_read_yaml_cell(tree, list, size);
    if (status != MAPF_OK) {
        return status;
    }
    if (size[0] < 1 || size[1] < 1) {
        return mff_tree_fail(tree, list, MAPF_ERROR_FORMAT, "the dimensions must be at least 1");
    }
    if (size[0] > MAPF_MAX_GRID_SIDE || size[1] > MAPF_MAX_GRID_SIDE ||
        size[0] * size[1] > MAPF_MAX_VERTICES) {
        return mff_tree_fail(tree, list, MAPF_ERROR_TOO_LARGE,
                             "the dimensions are beyond the limit of %u a side and %u cells",
                             MAPF_MAX_GRID_SIDE, MAPF_MAX_VERTICES);
    }
    return MAPF_OK;
}

static mapf_status read_obstacles(const mff_tree *tree, const tree_node *list,
                                  const int64_t size[2], uint8_t *blocked)
{
    mapf_status status = list ? mff_tree_expect(tree, list, NODE_LIST, "the obstacles") : MAPF_OK;
    for (const tree_node *item = mff_tree_first(tree, list); item && status == MAPF_OK;
         item = mff_tree_next(tree, item)) {
        int64_t cell[2] = {0, 0};
        status = mff_read_yaml_cell(tree, item, cell);
        if (status != MAPF_OK) {
            break;
        }
        if (cell[0] < 0 || cell[0] >= size[0] || cell[1] < 0 || cell[1] >= size[1]) {
            return mff_tree_fail(tree, item, MAPF_ERROR_FORMAT,
                                 "the obstacle x=%" PRId64 " y=%" PRId64 " is off the map", cell[0],
                                 cell[1]);
        }
        blocked[cell[1] * size[0] + cell[0]] = 1;
    }
    return status;
}

mapf_status mff_read_yaml_grid(mff_problem *loaded, const mff_tree *tree, const tree_node *map)
{
    enum { DIMENSIONS, OBSTACLES };
    static const char *const keys[] = {"dimensions", "obstacles", NULL};
    const tree_node *fields[COUNT_OF(keys)];
    int64_t size[2] = {1, 1};
    mapf_status status = mff_tree_fields(tree, map, keys, 1, fields);
    if (status == MAPF_OK) {
        status = read_dimensions(tree, fields[DIMENSIONS], size);
    }
    if (status != MAPF_OK) {
        return status;
    }
    uint8_t *blocked = calloc((size_t)size[0], (size_t)size[1]);
    status = blocked ? read_obstacles(tree, fields[OBSTACLES], size, blocked)
                     : mff_fail_no_memory(tree->error);
    if (status == MAPF_OK) {
        status = mapf_graph_create_grid((uint32_t)size[0], (uint32_t)size[1], blocked, NULL,
                                        &loaded->graph, tree->error);
    }
    free(blocked);
    return status;
}

static mapf_status read_vertex_name(roadmap_reader *reader, const tree_node *node,
                                    mapf_vertex *vertex)
{
    const mff_tree *tree = reader->tree;
    size_t number = 0;
    mapf_status status = mff_tree_expect(tree, node, NODE_SCALAR, "a vertex's name");
    if (status == MAPF_OK) {
        status = mff_names_add(reader->vertices, mff_tree_text(tree, node), node->is_plain, &number,
                               tree->error);
    }
    *vertex = (mapf_vertex)number;
    return status;
}

static mapf_status read_point(roadmap_reader *reader, const tree_node *key)
{
    const mff_tree *tree = reader->tree;
    const tree_node *items[2];
    mapf_vertex vertex = 0;
    mapf_status status = read_vertex_name(reader, key, &vertex);
    if (status == MAPF_OK && vertex != reader->point_count++) {
        return mff_tree_fail(tree, key, MAPF_ERROR_FORMAT, "the vertex '%.40s' is given twice",
                             mff_tree_text(tree, key));
    }
    if (status == MAPF_OK) {
        status = find_coordinates(tree, mff_tree_next(tree, key), items);
    }
    if (status == MAPF_OK) {
        status = mff_tree_number(tree, items[0], &reader->points[vertex].x);
    }
    return status == MAPF_OK ? mff_tree_number(tree, items[1], &reader->points[vertex].y) : status;
}

static mapf_status read_points(roadmap_reader *reader, const tree_node *mapping)
{
    const mff_tree *tree = reader->tree;
    reader->points = calloc(mapping->count / 2 + 1, sizeof *reader->points);
    mapf_status status = reader->points
                             ? mff_tree_expect(tree, mapping, NODE_MAPPING, "the vertices")
                             : mff_fail_no_memory(tree->error);
    for (const tree_node *key = mff_tree_first(tree, mapping); key && status == MAPF_OK;
         key = mff_tree_next_key(tree, key)) {
        status = read_point(reader, key);
    }
    return status;
}

static mapf_status read_edge(roadmap_reader *reader, const tree_node *list, bool undirected)
{
    const tree_node *ends[2];
    mapf_edge edge = {0, 0};
    mapf_status status = mff_tree_pair(reader->tree, list, ends);
    if (status == MAPF_OK) {
        status = read_vertex_name(reader, ends[0], &edge.from);
    }
    if (status == MAPF_OK) {
        status = read_vertex_name(reader, ends[1], &edge.to);
    }
    reader->edges[reader->edge_count++] = edge;
    if (undirected) {
        reader->edges[reader->edge_count++] = (mapf_edge){edge.to, edge.from};
    }
    return status;
}

static mapf_status read_edges(roadmap_reader *reader, const tree_node *list,
                              const tree_node *undirected_value)
{
    const mff_tree *tree = reader->tree;
    reader->edges = calloc(2 * (size_t)list->count + 1, sizeof *reader->edges);
    if (!reader->edges) {
        return mff_fail_no_memory(tree->error);
    }
    bool undirected = false;
    mapf_status status = mff_tree_truth(tree, undirected_value, &undirected);
    if (status == MAPF_OK) {
        status = mff_tree_expect(tree, list, NODE_LIST, "the edges");
    }
    for (const tree_node *item = mff_tree_first(tree, list); item && status == MAPF_OK;
         item = mff_tree_next(tree, item)) {
        status = read_edge(reader, item, undirected);
    }
    return status;
}

/* Robots may always wait, so "false" can be honoured only where every vertex has a loop. */
static mapf_status check_waiting(const roadmap_reader *reader, const tree_node *value)
{
    bool allowed = false;
    mapf_status status = mff_tree_truth(reader->tree, value, &allowed);
    if (status != MAPF_OK || allowed) {
        return status;
    }
    bool *has_loop = calloc(reader->vertices->count + 1, sizeof *has_loop);
    if (!has_loop) {
        return mff_fail_no_memory(reader->tree->error);
    }
    for (size_t i = 0; i < reader->edge_count; i++) {
        has_loop[reader->edges[i].from] |= reader->edges[i].from == reader->edges[i].to;
    }
    size_t bare = 0;
    while (has_loop[bare]) {
        bare++;
    }
    free(has_loop);
    return bare == reader->vertices->count
               ? MAPF_OK
               : mff_tree_fail(reader->tree, value, MAPF_ERROR_FORMAT,
                               "'allow_wait_actions: false' is not supported: robots may wait "
                               "anywhere, but '%.40s' has no edge to itself",
                               reader->vertices->names[bare]);
}

mapf_status mff_read_yaml_roadmap(mff_problem *loaded, const mff_tree *tree,
                                  const tree_node *roadmap)
{
    enum { EDGES, UNDIRECTED, WAITING, VERTICES };
    static const char *const keys[] = {"edges", "undirected", "allow_wait_actions", "vertices",
                                       NULL};
    const tree_node *fields[COUNT_OF(keys)];
    roadmap_reader reader = {.tree = tree, .vertices = &loaded->vertices};
    mapf_status status = mff_tree_fields(tree, roadmap, keys, 3, fields);
    if (status == MAPF_OK && fields[VERTICES]) {
        status = read_points(&reader, fields[VERTICES]);
    }
    if (status == MAPF_OK) {
        status = read_edges(&reader, fields[EDGES], fields[UNDIRECTED]);
    }
    if (status == MAPF_OK) {
        status = check_waiting(&reader, fields[WAITING]);
    }
    if (status == MAPF_OK) {
        size_t count = loaded->vertices.count;
        status =
            mapf_graph_create(count, reader.point_count == count ? reader.points : NULL,
                              reader.edges, reader.edge_count, NULL, &loaded->graph, tree->error);
    }
    free(reader.points);
    free(reader.edges);
    return status;
}
