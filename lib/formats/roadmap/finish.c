/* Making a problem's graph and types from a roadmap. */
#include "formats/roadmap/links.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Takes the copy that a call has made, if it worked, in place of the problem's graph. */
static void adopt(mff_reader *in, mapf_status status, mapf_graph **copy)
{
    mff_blame(in, NULL, status);
    if (status == MAPF_OK) {
        mapf_graph_free(in->problem->graph);
        in->problem->graph = *copy;
    }
}

/* Rounding up keeps a robot within the speed limit; the slack only forgives a double's error. */
static uint32_t whole_steps(mff_reader *in, const mff_link *link)
{
    double steps = fmax(ceil(link->steps - 1e-6), 1);
    if (steps <= MAPF_MAX_STEPS) {
        return (uint32_t)steps;
    }
    const char *const *names = in->problem->vertices.names;
    mff_fail_at(in, NULL, MAPF_ERROR_TOO_LARGE,
                "the edge from '%.40s' to '%.40s' takes %.6g steps, beyond the limit of %u; check "
                "its length and speed, or make the steps longer",
                names[link->ends.from], names[link->ends.to], steps, MAPF_MAX_STEPS);
    return 1;
}

static void make_graph(const mff_roadmap *map, const mff_links *links, mapf_point *points,
                       mapf_edge *edges, uint32_t *steps)
{
    mff_reader *in = map->in;
    size_t count = map->places.count;
    bool is_slow = false;
    for (size_t i = 0; i < count; i++) {
        points[i] = map->places.items[i].point;
    }
    for (size_t i = 0; i < links->count; i++) {
        edges[i] = links->items[i].ends;
        steps[i] = whole_steps(in, &links->items[i]);
        is_slow |= steps[i] > 1;
    }
    mapf_graph *made = NULL;
    points = count > 0 && !isnan(points[0].x) ? points : NULL;
    adopt(in, mapf_graph_create(count, points, edges, links->count, NULL, &made, &in->cause),
          &made);
    if (is_slow && mff_ok(in)) {
        const mapf_graph *plain = in->problem->graph;
        adopt(in,
              mapf_graph_create_with_steps(plain, edges, steps, links->count, &made, &in->cause),
              &made);
    }
}

static void add_levels(const mff_roadmap *map)
{
    mff_reader *in = map->in;
    int32_t *levels = calloc(map->places.count + 1, sizeof *levels);
    if (mff_allocated(in, levels != NULL)) {
        for (size_t i = 0; i < map->places.count; i++) {
            levels[i] = map->places.items[i].level;
        }
        mapf_graph *made = NULL;
        adopt(in, mapf_graph_create_with_levels(in->problem->graph, levels, &made, &in->cause),
              &made);
    }
    free(levels);
}

static void keep_name(mff_reader *in, const mff_link *link)
{
    mff_problem *problem = in->problem;
    size_t size = strlen(link->name) + 1;
    mff_edge_name entry = {link->ends, problem->edge_name_texts.count};
    if (mff_allocated(in, MFF_RESERVE(problem->edge_name_texts, size) &&
                              MFF_PUSH(problem->edge_names, entry))) {
        memcpy(problem->edge_name_texts.items + entry.offset, link->name, size);
        problem->edge_name_texts.count += size;
    }
}

static void finish_graph(const mff_roadmap *map, const mff_links *links)
{
    mff_reader *in = map->in;
    mapf_point *points = calloc(map->places.count + 1, sizeof *points);
    mapf_edge *edges = calloc(links->count + 1, sizeof *edges);
    uint32_t *steps = calloc(links->count + 1, sizeof *steps);
    if (mff_allocated(in, points && edges && steps)) {
        make_graph(map, links, points, edges, steps);
    }
    free(points);
    free(edges);
    free(steps);
    if (in->problem->levels.count > 1) {
        add_levels(map);
    }
    for (size_t i = 0; i < links->count && mff_ok(in); i++) {
        if (links->items[i].name) {
            keep_name(in, &links->items[i]);
        }
    }
}

static void free_roadmap(mff_roadmap *map, mff_links *links)
{
    free(links->items);
    free(map->places.items);
    free(map->lanes.items);
    mff_names_free(&map->types);
    mff_names_free(&map->other_parts);
}

void mff_roadmap_finish_graph(mff_roadmap *map)
{
    mff_links links = {NULL, 0, 0};
    mff_link_lanes(map, &links);
    finish_graph(map, &links);
    free_roadmap(map, &links);
}

void mff_finish_zones(mff_reader *in)
{
    mff_groups *zones = &in->problem->zones;
    mapf_graph *made = NULL;
    if (zones->names.count > 0 && mff_allocated(in, mff_groups_gather(zones))) {
        adopt(in,
              mapf_graph_create_with_zones(in->problem->graph, zones->sets, zones->names.count,
                                           &made, &in->cause),
              &made);
    }
}

static void add_type(const mff_roadmap *map, const mff_links *links, size_t type, const char *name)
{
    mff_reader *in = map->in;
    const mff_place *places = map->places.items;
    MFF_ARRAY(mapf_vertex) vertices = {NULL, 0, 0};
    MFF_ARRAY(mapf_edge) edges = {NULL, 0, 0};
    for (mapf_vertex vertex = 0; map->types.count > 0 && vertex < map->places.count; vertex++) {
        if (!(places[vertex].users >> type & 1)) {
            mff_allocated(in, MFF_PUSH(vertices, vertex));
        }
    }
    for (size_t i = 0; i < links->count; i++) {
        const mff_link *link = &links->items[i];
        if ((places[link->ends.to].users & ~link->users) >> type & 1) {
            mff_allocated(in, MFF_PUSH(edges, link->ends));
        }
    }
    mapf_robot_spec spec = {.reverses = map->reverses,
                            .barred_vertices = vertices.items,
                            .barred_vertex_count = vertices.count,
                            .barred_edges = edges.items,
                            .barred_edge_count = edges.count};
    if (mff_ok(in)) {
        mff_blame(in, NULL, mff_problem_add_type(in->problem, name, spec, in->options, &in->cause));
    }
    free(vertices.items);
    free(edges.items);
}

static void add_types(mff_roadmap *map, const mff_links *links)
{
    for (size_t i = 0; i < links->count; i++) {
        const mff_link *link = &links->items[i];
        map->places.items[link->ends.from].users |= link->users;
        map->places.items[link->ends.to].users |= link->users;
    }
    for (size_t type = 0; type < map->types.count; type++) {
        add_type(map, links, type, map->types.names[type]);
    }
    if (map->types.count == 0 && map->reverses) {
        add_type(map, links, 0, "robot");
    }
}

static void check_part(const mff_roadmap *map)
{
    mff_reader *in = map->in;
    const char *part = in->options->layout.part;
    if (part && map->types.count == 0) {
        mff_fail(&in->cause, MAPF_OK, "%s", map->other_parts.count > 0 ? "" : " none");
        for (size_t i = 0; i < map->other_parts.count; i++) {
            mff_extend_failure(&in->cause, "%s '%.40s'", i ? "," : "", map->other_parts.names[i]);
        }
        mff_fail_at(in, NULL, MAPF_ERROR_ARGUMENT, "there is no part '%.40s'; it has%s", part,
                    in->cause.message);
    }
    if (map->places.count == 0) {
        mff_refuse(in, NULL, "the layout has no vertex that a robot may use");
    }
}

void mff_roadmap_finish_layout(mff_roadmap *map)
{
    mff_reader *in = map->in;
    const mapf_layout_options *options = &in->options->layout;
    mff_links links = {NULL, 0, 0};
    if (in->problem->step_seconds == 0) {
        in->problem->step_seconds = options->step_seconds > 0 ? options->step_seconds : 1;
    }
    check_part(map);
    mff_link_lanes(map, &links);
    if (links.count == 0) {
        mff_warn(in, NULL, "there is no edge that a robot may take");
    }
    if (options->split > 0) {
        mff_split_links(map, &links);
    }
    finish_graph(map, &links);
    mff_finish_zones(in);
    if (mff_ok(in)) {
        add_types(map, &links);
        mff_blame(in, NULL, mff_problem_create_instance(in->problem, options->rules, &in->cause));
    }
    free_roadmap(map, &links);
}
