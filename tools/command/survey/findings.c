#include "survey/findings.h"

#include "failure.h"
#include "survey/nearby.h"
#include "survey/reach.h"

#include <math.h>
#include <stdlib.h>

/* Boxes that a search may look at: a sound layout takes about 100 a stretch, a tangle far more. */
enum { WORK_A_STRETCH = 1000, WORK_AT_LEAST = 20000000 };

typedef struct inspection {
    const mff_problem *layout;
    finding_list *findings;
    finding current;
    uint32_t *zones; /* by vertex: one more than the number of a zone that it is in, or 0 */
    bool failed;
} inspection;

static void note(inspection *look, example seen)
{
    if (look->current.count < MAX_EXAMPLES) {
        look->current.examples[look->current.count] = seen;
    }
    look->current.count++;
}

static void begin_finding(inspection *look, finding_kind kind, const char *type)
{
    look->current = (finding){.kind = kind, .type = type};
}

static void end_finding(inspection *look)
{
    if (look->current.count > 0 || look->current.is_partial) {
        look->failed |= !MFF_PUSH(*look->findings, look->current);
    }
}

static void find_vertices(inspection *look, const uint8_t *reaches, reach wanted, finding_kind kind,
                          const char *type)
{
    begin_finding(look, kind, type);
    for (mapf_vertex vertex = 0; vertex < mapf_graph_vertex_count(look->layout->graph); vertex++) {
        if (reaches[vertex] == wanted) {
            note(look, (example){{vertex}});
        }
    }
    end_finding(look);
}

static void check_type(inspection *look, size_t index, bool *is_served)
{
    const mff_problem *layout = look->layout;
    const char *name = layout->types.count > 1 ? layout->type_names.names[index] : NULL;
    uint8_t *reaches = survey_reach(layout->graph, mff_problem_type(layout, index));
    if (!reaches) {
        look->failed = true;
        return;
    }
    find_vertices(look, reaches, ONLY_LEADS_IN, FOUND_UNREACHABLE, name);
    find_vertices(look, reaches, ONLY_REACHED, FOUND_NO_WAY_BACK, name);
    find_vertices(look, reaches, CUT_OFF, FOUND_CUT_OFF, name);
    for (size_t i = 0; i < layout->stations.names.count; i++) {
        mapf_station station = mff_problem_station(layout, i);
        for (size_t j = 0; j < station.vertex_count; j++) {
            is_served[i] |= reaches[station.vertices[j]] == IN_MAIN_PART;
        }
    }
    free(reaches);
}

static void check_reach(inspection *look)
{
    size_t stations = look->layout->stations.names.count;
    bool *is_served = calloc(stations + 1, sizeof *is_served);
    if (!is_served) {
        look->failed = true;
        return;
    }
    for (size_t type = 0; type == 0 || type < look->layout->types.count; type++) {
        check_type(look, type, is_served);
    }
    begin_finding(look, FOUND_STATION_CUT_OFF, NULL);
    for (mapf_vertex station = 0; station < stations; station++) {
        if (!is_served[station]) {
            note(look, (example){{station}});
        }
    }
    end_finding(look);
    free(is_served);
}

/* Robots cannot be on two stretches at once that share a vertex, or lie wholly in one zone. */
static bool exclude_each_other(const inspection *look, mapf_edge a, mapf_edge b)
{
    uint32_t zone = look->zones[a.from];
    return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to ||
           (zone && look->zones[a.to] == zone && look->zones[b.from] == zone &&
            look->zones[b.to] == zone);
}

static void note_pair(void *user, mapf_edge stretch, mapf_edge found)
{
    inspection *look = user;
    bool is_second_sight =
        look->current.kind != FOUND_NEAR_EDGE && mff_by_ends(&stretch, &found) > 0;
    if (is_second_sight || exclude_each_other(look, stretch, found)) {
        return;
    }
    note(look, look->current.kind == FOUND_CROSSING
                   ? (example){{stretch.from, stretch.to, found.from, found.to}}
                   : (example){{stretch.from, found.from, found.to}});
}

static void find_pairs(inspection *look, finding_kind kind, const nearby_index *these,
                       const nearby_index *those, double distance)
{
    size_t count = 0;
    const mapf_edge *stretches = nearby_stretches(these, &count);
    uint64_t work = 0;
    begin_finding(look, kind, NULL);
    for (size_t i = 0; i < count && !look->current.is_partial; i++) {
        work += nearby_search(those, stretches[i], distance, note_pair, look);
        look->current.is_partial = work > WORK_AT_LEAST + (uint64_t)WORK_A_STRETCH * i;
    }
    end_finding(look);
}

static void mark_zones(inspection *look)
{
    const mff_groups *zones = &look->layout->zones;
    for (uint32_t zone = 0; zone < zones->names.count; zone++) {
        for (size_t i = 0; i < zones->sets[zone].vertex_count; i++) {
            look->zones[zones->sets[zone].vertices[i]] = zone + 1;
        }
    }
}

static void check_room(inspection *look)
{
    const mapf_graph *graph = look->layout->graph;
    double width = widest_robot(look->layout);
    nearby_index *vertices = nearby_index_vertices(graph);
    nearby_index *edges = nearby_index_edges(graph);
    look->zones = calloc(mapf_graph_vertex_count(graph) + 1, sizeof *look->zones);
    if (vertices && edges && look->zones) {
        mark_zones(look);
        find_pairs(look, FOUND_CROSSING, edges, edges, 0);
        find_pairs(look, FOUND_TOO_CLOSE, vertices, vertices, width);
        find_pairs(look, FOUND_NEAR_EDGE, vertices, edges, width);
    } else {
        look->failed = true;
    }
    nearby_free(vertices);
    nearby_free(edges);
    free(look->zones);
}

double widest_robot(const mff_problem *layout)
{
    double radius = 0;
    for (size_t type = 0; type < layout->types.count; type++) {
        radius = fmax(radius, mapf_robot_type_spec(mff_problem_type(layout, type))->radius);
    }
    return 2 * radius;
}

mapf_status find_faults(const mff_problem *layout, finding_list *findings, mapf_error *error)
{
    inspection look = {.layout = layout, .findings = findings};
    check_reach(&look);
    if (!isnan(mapf_graph_position(layout->graph, 0).x)) {
        check_room(&look);
    }
    return look.failed ? mff_fail_no_memory(error) : MAPF_OK;
}
