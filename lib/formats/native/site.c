#include "formats/native/site.h"

#include "formats/roadmap/roadmap.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const mff_station_kind_names[] = {"work", "parking", "charger", NULL};

mapf_vertex mff_read_native_vertex(mff_reader *in, const tree_node *node)
{
    if (!mff_problem_is_grid(in->problem)) {
        return (mapf_vertex)mff_known_name(in, node, &in->problem->vertices, "a vertex");
    }
    if (node && (node->kind != NODE_LIST || node->count != 2)) {
        mff_refuse(in, node, "expected a cell of the grid, as [x, y]");
    }
    int64_t cell[2];
    for (size_t i = 0; i < 2; i++) {
        cell[i] = mff_whole(in, mff_item(in, node, i), 0, MAPF_MAX_GRID_SIDE, 0);
    }
    mapf_vertex vertex = 0;
    mff_blame(in, node,
              mff_problem_find_cell(in->problem, cell, &vertex, MAPF_ERROR_FORMAT, &in->cause));
    return vertex;
}

/* The rows must be as long as the first before their cells are allocated. */
static size_t width_of_rows(mff_reader *in, const tree_node *rows)
{
    size_t width = strlen(mff_text(in, mff_item(in, rows, 0), ""));
    MFF_EACH (in, row, rows) {
        const char *cells = mff_text(in, row, "");
        size_t known = strspn(cells, ".GSE@OTW");
        if (cells[known]) {
            mff_refuse(in, row, "the cell at x=%zu is neither free ('.') nor blocked ('@')", known);
        } else if (known != width) {
            mff_refuse(in, row, "the row has %zu cells, but the first has %zu", known, width);
        }
    }
    return width;
}

static void read_grid(mff_reader *in, const tree_node *rows)
{
    size_t width = width_of_rows(in, rows);
    uint8_t *blocked = mff_ok(in) ? malloc(width * rows->count + 1) : NULL;
    if (!blocked) {
        mff_allocated(in, false);
        return;
    }
    uint8_t *next = blocked;
    MFF_EACH (in, row, rows) {
        for (const char *cell = mff_text(in, row, ""); *cell; cell++) {
            *next++ = strchr("@OTW", *cell) != NULL;
        }
    }
    mff_blame(in, rows,
              mapf_graph_create_grid((uint32_t)width, rows->count, blocked, NULL,
                                     &in->problem->graph, &in->cause));
    free(blocked);
}

static void read_vertex(mff_roadmap *map, const tree_node *vertex)
{
    mff_reader *in = map->in;
    mff_warn_of_other_keys(in, vertex, "a vertex", " name x y level ");
    const char *name = mff_text(in, mff_need(in, vertex, "name"), "");
    mff_place place = {.point = {NAN, NAN}};
    if (mff_get(in, vertex, "x") || mff_get(in, vertex, "y")) {
        place.point.x = mff_number(in, mff_need(in, vertex, "x"), 0);
        place.point.y = mff_number(in, mff_need(in, vertex, "y"), 0);
    }
    if (map->places.count > 0 && !isnan(place.point.x) != !isnan(map->places.items[0].point.x)) {
        mff_refuse(in, vertex, "either every vertex has x and y, or none has");
    }
    const char *level = mff_text(in, mff_get(in, vertex, "level"), "0");
    place.level = (int32_t)mff_name(in, level, &in->problem->levels);
    mff_add_vertex(map, vertex, name, place);
}

static void read_edge(mff_roadmap *map, const tree_node *edge)
{
    mff_reader *in = map->in;
    mff_warn_of_other_keys(in, edge, "an edge", " from to steps two_way name ");
    mff_lane lane = {.ends.from = mff_known_vertex(map, mff_need(in, edge, "from"))};
    lane.ends.to = mff_known_vertex(map, mff_need(in, edge, "to"));
    lane.steps = mff_whole(in, mff_get(in, edge, "steps"), 1, MAPF_MAX_STEPS, 1);
    lane.name = mff_text(in, mff_get(in, edge, "name"), NULL);
    mff_add_lane(map, lane);
    if (mff_truth(in, mff_get(in, edge, "two_way"), false)) {
        lane.ends = (mapf_edge){lane.ends.to, lane.ends.from};
        mff_add_lane(map, lane);
    }
}

static void read_roadmap(mff_reader *in, const tree_node *root)
{
    mff_roadmap map = {.in = in};
    MFF_EACH (in, vertex, mff_need(in, root, "vertices")) {
        read_vertex(&map, vertex);
    }
    MFF_EACH (in, edge, mff_need(in, root, "edges")) {
        read_edge(&map, edge);
    }
    mff_name_list *levels = &in->problem->levels;
    if (levels->count == 1 && strcmp(levels->names[0], "0") == 0) {
        mff_names_free(levels);
    }
    mff_roadmap_finish_graph(&map);
}

static void read_members(mff_reader *in, const tree_node *owner, mff_groups *groups, size_t group)
{
    MFF_EACH (in, member, mff_need(in, owner, "vertices")) {
        mff_join(in, groups, group, mff_read_native_vertex(in, member));
    }
}

static void read_zone(mff_reader *in, const tree_node *zone)
{
    mff_groups *zones = &in->problem->zones;
    char unnamed[32];
    (void)snprintf(unnamed, sizeof unnamed, "zone%zu", zones->names.count);
    mff_warn_of_other_keys(in, zone, "a zone", " name vertices ");
    const char *name = mff_text(in, mff_get(in, zone, "name"), unnamed);
    read_members(in, zone, zones, mff_new_name(in, zone, name, &zones->names, "zone"));
}

static void read_station(mff_reader *in, const tree_node *station)
{
    mff_warn_of_other_keys(in, station, "a station", " name vertices kind ");
    const char *name = mff_text(in, mff_need(in, station, "name"), "");
    size_t kind = mff_choice(in, mff_get(in, station, "kind"), mff_station_kind_names, 0);
    read_members(in, station, &in->problem->stations,
                 mff_add_station(in, station, name, (mapf_station_kind)kind));
}

void mff_read_native_site(mff_reader *in)
{
    const tree_node *root = in->tree->nodes;
    const tree_node *rows = mff_get(in, root, "grid");
    if (rows && (mff_get(in, root, "vertices") || mff_get(in, root, "edges"))) {
        mff_refuse(in, rows, "a grid stands in place of 'vertices' and 'edges', not beside them");
    } else if (rows) {
        read_grid(in, rows);
    } else {
        read_roadmap(in, root);
    }
    MFF_EACH (in, zone, mff_get(in, root, "zones")) {
        read_zone(in, zone);
    }
    mff_finish_zones(in);
    MFF_EACH (in, station, mff_get(in, root, "stations")) {
        read_station(in, station);
    }
}
