#include "report/report_layout.h"

#include "failure.h"
#include "formats/native/json_out.h"

enum { EXAMPLES_SHOWN = 5 };

static const struct {
    const char *key;
    const char *heading;
    const char *joints[4]; /* what stands before each vertex of an example */
} kinds[] = {
    [FOUND_UNREACHABLE] = {"unreachable", "vertices that cannot be reached", {""}},
    [FOUND_NO_WAY_BACK] = {"no_way_back", "vertices with no way back", {""}},
    [FOUND_CUT_OFF] = {"cut_off", "vertices that are cut off", {""}},
    [FOUND_STATION_CUT_OFF] = {"station_cut_off", "stations that are cut off", {""}},
    [FOUND_CROSSING] = {"crossing", "edges that cross", {"", " to ", " and ", " to "}},
    [FOUND_TOO_CLOSE] = {"too_close", "vertices too close for two robots", {"", " and "}},
    [FOUND_NEAR_EDGE] = {"near_edge", "vertices too close to an edge", {"", " near ", " to "}},
};

static size_t count_edges(const mapf_graph *graph)
{
    size_t edges = 0;
    for (mapf_vertex vertex = 0; vertex < mapf_graph_vertex_count(graph); vertex++) {
        size_t count = 0;
        mapf_graph_successors(graph, vertex, &count);
        edges += count;
    }
    return edges;
}

static void print_name(FILE *out, const char *before, const char *name)
{
    char masked[128];
    (void)snprintf(masked, sizeof masked, "%s", name);
    mask_control_characters(masked);
    (void)fprintf(out, "%s'%s'", before, masked);
}

static void print_names(FILE *out, const char *label, const mff_name_list *list)
{
    (void)fprintf(out, "  %-9s %zu", label, list->count);
    for (size_t i = 0; i < list->count && i < EXAMPLES_SHOWN; i++) {
        print_name(out, i ? ", " : ": ", list->names[i]);
    }
    (void)fputs(list->count > EXAMPLES_SHOWN ? ", ...\n" : "\n", out);
}

static void print_example(FILE *out, const mff_problem *layout, finding_kind kind, example seen)
{
    (void)fputs("  ", out);
    for (size_t i = 0; i < COUNT_OF(seen.at) && kinds[kind].joints[i]; i++) {
        mapf_point cell = mapf_graph_position(layout->graph, seen.at[i]);
        if (kind == FOUND_STATION_CUT_OFF) {
            print_name(out, "", layout->stations.names.names[seen.at[i]]);
        } else if (mff_problem_is_grid(layout)) {
            (void)fprintf(out, "%sx=%.0f y=%.0f", kinds[kind].joints[i], cell.x, cell.y);
        } else {
            print_name(out, kinds[kind].joints[i], layout->vertices.names[seen.at[i]]);
        }
    }
    (void)putc('\n', out);
}

static void print_finding(FILE *out, const mff_problem *layout, const finding *found)
{
    (void)fputs(kinds[found->kind].heading, out);
    if (found->type) {
        print_name(out, ", for the type ", found->type);
    }
    (void)fprintf(out, ": %zu%s\n", found->count, found->is_partial ? " or more" : "");
    for (size_t i = 0; i < found->count && i < EXAMPLES_SHOWN; i++) {
        print_example(out, layout, found->kind, found->examples[i]);
    }
    (void)fputs(found->count > EXAMPLES_SHOWN ? "  ...\n" : "", out);
}

void report_layout(FILE *out, const mff_problem *layout, const finding_list *findings)
{
    const mff_tally *tally = &layout->tally;
    (void)fprintf(out, "format: %s\n", layout->format ? layout->format : "movingai");
    if (tally->image[0] > 0) {
        (void)fprintf(out, "  pixels    %zu by %zu: %zu free, %zu occupied, %zu unknown\n",
                      tally->image[0], tally->image[1], tally->free_pixels, tally->occupied_pixels,
                      tally->unknown_pixels);
    }
    (void)fprintf(out, "  vertices  %zu\n  edges     %zu\n", mapf_graph_vertex_count(layout->graph),
                  count_edges(layout->graph));
    print_names(out, "levels", &layout->levels);
    print_names(out, "zones", &layout->zones.names);
    print_names(out, "stations", &layout->stations.names);
    print_names(out, "types", &layout->type_names);
    (void)fprintf(out, "  agents    %zu\n", mapf_instance_agent_count(layout->instance));
    if (layout->step_seconds > 0) {
        (void)fprintf(out, "  step      %g s\n", layout->step_seconds);
    }
    for (size_t i = 0; i < findings->count; i++) {
        print_finding(out, layout, &findings->items[i]);
    }
    (void)fputs(findings->count > 0 ? "" : "no fault found\n", out);
    if (widest_robot(layout) == 0) {
        (void)fputs("the robots were taken for points; give --radius to check their room\n", out);
    }
}

static json_t *count_of(size_t count)
{
    return json_integer((json_int_t)count);
}

static json_t *finding_as_json(mff_json_out *json, const mff_problem *layout, const finding *found)
{
    size_t length = 0;
    while (length < COUNT_OF(kinds[0].joints) && kinds[found->kind].joints[length]) {
        length++;
    }
    json_t *examples = json_array();
    for (size_t i = 0; i < found->count && i < MAX_EXAMPLES; i++) {
        const mapf_vertex *at = found->examples[i].at;
        mff_append(json, examples,
                   found->kind == FOUND_STATION_CUT_OFF
                       ? json_pack("[s]", layout->stations.names.names[at[0]])
                       : mff_json_vertices(json, layout, at, length));
    }
    return json_pack("{ss ss? so sb so}", "kind", kinds[found->kind].key, "type", found->type,
                     "count", count_of(found->count), "complete", !found->is_partial, "examples",
                     examples);
}

static void put_names(mff_json_out *json, const char *key, const mff_name_list *list)
{
    mff_begin_list(json, key, true);
    for (size_t i = 0; i < list->count; i++) {
        mff_put_item(json, json_string(list->names[i]));
    }
}

static void put_counts(mff_json_out *json, const mff_problem *layout)
{
    const mff_tally *tally = &layout->tally;
    size_t edges = count_edges(layout->graph);
    mff_put_member(json, "vertices", count_of(mapf_graph_vertex_count(layout->graph)));
    mff_put_member(json, "edges", count_of(edges));
    mff_put_member(json, "lanes",
                   count_of(tally->lanes + tally->lift_rides ? tally->lanes : edges));
    mff_put_member(json, "lift_rides", count_of(tally->lift_rides));
    mff_put_member(json, "agents", count_of(mapf_instance_agent_count(layout->instance)));
    if (tally->image[0] > 0) {
        mff_put_member(json, "pixels",
                       json_pack("{so so so so so}", "width", count_of(tally->image[0]), "height",
                                 count_of(tally->image[1]), "free", count_of(tally->free_pixels),
                                 "occupied", count_of(tally->occupied_pixels), "unknown",
                                 count_of(tally->unknown_pixels)));
    }
}

mapf_status report_layout_json(FILE *out, const mff_problem *layout, const finding_list *findings,
                               mapf_error *error)
{
    mff_json_out json = {.out = out};
    double seconds = layout->step_seconds;
    mff_put_member(&json, "format", json_string(layout->format ? layout->format : "movingai"));
    mff_put_member(&json, "step_seconds", seconds > 0 ? mff_json_number(seconds) : json_null());
    put_counts(&json, layout);
    put_names(&json, "levels", &layout->levels);
    put_names(&json, "zones", &layout->zones.names);
    put_names(&json, "stations", &layout->stations.names);
    put_names(&json, "types", &layout->type_names);
    mff_begin_list(&json, "warnings", true);
    for (size_t i = 0; i < layout->warnings.count; i++) {
        mff_put_item(&json, json_string(layout->warnings.items[i].line));
    }
    mff_begin_list(&json, "findings", true);
    for (size_t i = 0; i < findings->count; i++) {
        mff_put_item(&json, finding_as_json(&json, layout, &findings->items[i]));
    }
    return mff_end_json(&json, error);
}
