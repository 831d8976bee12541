/* Writes the page, with the plan packed into it. page/plan.js is the reader of this format. */
#include "alone.h"
#include "markup.h"
#include "page.h"
#include "scene.h"

#include <inttypes.h>
#include <math.h>

enum { FIRST_DIGIT = '?', DIGIT_BASE = 32 };
enum { CELL_OBSTACLE, CELL_FREE };
enum { MOVE_WAIT, MOVE_TURN, MOVE_DWELL, MOVE_ANYWHERE, MOVE_FIRST_EDGE };
enum { HAS_STEPS = 1, HAS_ANGLE = 2, MOVE_SHIFT = 2 };
enum { NO_ANGLE = 360, WHOLE_EDGE = 1000, RADIUS_PARTS = 100 };

/* Writes the low digit first, with DIGIT_BASE added to all but the last. None needs escaping. */
static void pack(FILE *out, size_t number)
{
    for (; number >= DIGIT_BASE; number /= DIGIT_BASE) {
        (void)putc(FIRST_DIGIT + DIGIT_BASE + (int)(number % DIGIT_BASE), out);
    }
    (void)putc(FIRST_DIGIT + (int)number, out);
}

static void pack_vertices(FILE *out, const mapf_vertex *vertices, size_t count)
{
    pack(out, count);
    for (size_t i = 0; i < count; i++) {
        pack(out, vertices[i]);
    }
}

/* CELL_OBSTACLE, or CELL_FREE plus a bit for each side whose edge was removed. */
static unsigned cell_kind(const scene *view, size_t cell)
{
    const uint32_t x = (uint32_t)(cell % view->columns);
    const uint32_t y = (uint32_t)(cell / view->columns);
    const mapf_vertex vertex = mapf_graph_vertex_at(view->graph, x, y);
    if (vertex == MAPF_NO_VERTEX) {
        return CELL_OBSTACLE;
    }
    unsigned removed = 0;
    for (scene_side side = SIDE_UP; side < SIDE_COUNT; side++) {
        const mapf_vertex neighbour = scene_neighbour(view, x, y, side);
        if (neighbour != MAPF_NO_VERTEX && scene_edge_index(view, vertex, neighbour) < 0) {
            removed |= 1U << side;
        }
    }
    return CELL_FREE + removed;
}

/* Runs of cells, row by row: a kind and a count. */
static void pack_grid(FILE *out, const scene *view)
{
    const size_t cell_count = (size_t)view->columns * view->rows;
    for (size_t first = 0, end = 0; first < cell_count; first = end) {
        const unsigned kind = cell_kind(view, end++);
        while (end < cell_count && cell_kind(view, end) == kind) {
            end++;
        }
        pack(out, kind);
        pack(out, end - first);
    }
}

/* For each vertex: x, y, its level, a count and that many successors. */
static void pack_roadmap(FILE *out, const scene *view)
{
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        const scene_point position = scene_position(view, vertex);
        size_t count = 0;
        const mapf_vertex *successors = mapf_graph_successors(view->graph, vertex, &count);
        pack(out, (size_t)position.x);
        pack(out, (size_t)position.y);
        pack(out, scene_level(view, vertex));
        pack_vertices(out, successors, count);
    }
}

/* The levels' panels, the zones and the stations, each after their count. */
static void pack_site(FILE *out, const scene *view)
{
    const mff_problem *problem = view->problem;
    const size_t panel_count = view->level_count > 1 ? view->level_count : 0;
    pack(out, panel_count);
    for (size_t level = 0; level < panel_count; level++) {
        pack(out, (size_t)scene_panel_corner(view, level).x);
        pack(out, (size_t)scene_panel_corner(view, level).y);
        pack(out, (size_t)view->panel_size.x);
        pack(out, (size_t)view->panel_size.y);
    }
    pack(out, problem->zones.names.count);
    for (size_t i = 0; i < problem->zones.names.count; i++) {
        pack_vertices(out, problem->zones.sets[i].vertices, problem->zones.sets[i].vertex_count);
    }
    pack(out, problem->stations.names.count);
    for (size_t i = 0; i < problem->stations.names.count; i++) {
        const mapf_station station = mff_problem_station(problem, i);
        pack(out, station.kind);
        pack_vertices(out, station.vertices, station.vertex_count);
    }
}

static size_t angle_of(const scene *view, run_pose pose)
{
    return isnan(pose.heading) ? NO_ANGLE : (size_t)scene_angle(view, pose.heading);
}

static size_t move_of(const scene *view, const keyframe *before, const keyframe *frame)
{
    static const size_t on_the_spot[] = {[MAPF_ACTION_TURN] = MOVE_TURN,
                                         [MAPF_ACTION_DWELL] = MOVE_DWELL,
                                         [MAPF_ACTION_WAIT] = MOVE_WAIT};
    if (frame->kind != MAPF_ACTION_DRIVE) {
        return on_the_spot[frame->kind];
    }
    const long edge = scene_edge_index(view, before->pose.from, frame->pose.from);
    return edge >= 0 && frame->pose.from == frame->pose.to ? MOVE_FIRST_EDGE + (size_t)edge
                                                           : MOVE_ANYWHERE;
}

static void pack_place(FILE *out, run_pose pose)
{
    pack(out, pose.from);
    pack(out, pose.to);
    pack(out, (size_t)lround(pose.share * WHOLE_EDGE));
}

/* A move on a grid takes one byte. Few go anywhere: part of an edge, or an invalid plan's jump. */
static void pack_keyframe(FILE *out, const scene *view, const keyframe *frame)
{
    const keyframe *before = frame - 1;
    const size_t move = move_of(view, before, frame);
    const size_t steps = frame->step - before->step;
    const size_t angle = angle_of(view, frame->pose);
    const bool has_angle = angle != angle_of(view, before->pose);
    pack(out, move << MOVE_SHIFT | (steps > 1 ? HAS_STEPS : 0U) | (has_angle ? HAS_ANGLE : 0U));
    if (steps > 1) {
        pack(out, steps);
    }
    if (has_angle) {
        pack(out, angle);
    }
    if (move == MOVE_ANYWHERE) {
        pack_place(out, frame->pose);
    }
}

static void pack_track(FILE *out, const scene *view, size_t agent)
{
    const track way = tracker_follow(&view->tracks, agent);
    pack(out, way.count);
    pack(out, angle_of(view, way.frames[0].pose));
    pack_place(out, way.frames[0].pose);
    for (size_t i = 1; i < way.count; i++) {
        pack_keyframe(out, view, &way.frames[i]);
    }
}

/* Its type, radius and track. In a plan also its goal, its cost alone plus 1, and its stops. */
static void pack_agent(FILE *out, const scene *view, size_t agent)
{
    const mapf_instance *instance = view->input->instance;
    pack(out, mff_problem_type_number(view->problem, mapf_instance_type(instance, agent)));
    pack(out, (size_t)ceil(scene_radius(view, agent) * RADIUS_PARTS));
    pack_track(out, view, agent);
    if (view->input->run) {
        return;
    }
    size_t stop_count = 0;
    const mapf_stop *stops = mapf_instance_stops(instance, agent, &stop_count);
    pack(out, mapf_instance_goal(instance, agent));
    pack(out, view->input->is_unplanned ? 0 : (size_t)(cost_alone(instance, agent) - COST_UNKNOWN));
    pack(out, stop_count);
    for (size_t i = 0; i < stop_count; i++) {
        pack(out, stops[i].vertex);
    }
}

/* A count, and for each goal the steps since the one before, and its robot. */
static void pack_goals(FILE *out, const goal_list *goals)
{
    pack(out, goals->count);
    for (size_t i = 0; i < goals->count; i++) {
        pack(out, goals->items[i].step - (i > 0 ? goals->items[i - 1].step : 0));
        pack(out, goals->items[i].robot);
    }
}

static void write_facts(FILE *out, const scene *view)
{
    const char *kind = view->input->run ? "run" : "plan";
    const bool vanish = mapf_instance_rules(view->input->instance) & MAPF_RULE_VANISH_AT_GOAL;
    markup_print(
        out,
        " data-kind=\"%s\" data-graph=\"%s\" data-at-goal=\"%s\" data-cell=\"%d\""
        " data-width=\"%ld\" data-height=\"%ld\" data-vertices=\"%zu\" data-agents=\"%zu\"",
        view->input->is_unplanned ? "layout" : kind, view->columns > 0 ? "grid" : "roadmap",
        vanish ? "vanish" : "stay", SCENE_CELL, view->width, view->height, view->vertex_count,
        view->agent_count);
    markup_print(out,
                 " data-tile=\"%ld\" data-metres=\"%.9g\" data-seconds=\"%.9g\""
                 " data-bound=\"%" PRId64 "\" data-colours=\"",
                 scene_tile(view), scene_metres(view), view->problem->step_seconds,
                 scene_stated_bound(view));
    for (size_t i = 0; i < SCENE_COLOUR_COUNT; i++) {
        markup_print(out, "%s%s", i > 0 ? " " : "", scene_colour(i));
    }
    markup_print(out, "\"");
}

static void write_plan(FILE *out, const scene *view)
{
    markup_print(out, "<template id=\"plan\"");
    write_facts(out, view);
    markup_print(out, ">");
    (view->columns > 0 ? pack_grid : pack_roadmap)(out, view);
    pack_site(out, view);
    for (size_t agent = 0; agent < view->agent_count; agent++) {
        pack_agent(out, view, agent);
    }
    if (view->input->run) {
        pack_goals(out, &view->input->run->goals);
    }
    markup_print(out, "</template>\n");
}

static void write_fault(FILE *out, const plan_fault *fault)
{
    markup_print(out, "<template id=\"plan-fault\" data-where=\"");
    pack(out, fault->step);
    pack_vertices(out, fault->places, fault->place_count);
    pack(out, fault->robot_count);
    for (size_t i = 0; i < fault->robot_count; i++) {
        pack(out, fault->robots[i]);
    }
    markup_print(out, "\">");
    markup_text(out, fault->cause.message);
    markup_print(out, "</template>\n");
}

/* Names go in as inert text, one to a line, so that none is ever part of a script. */
static void write_names(FILE *out, const char *id, const char *const *names, size_t count)
{
    if (names == NULL || count == 0) {
        return;
    }
    markup_print(out, "<template id=\"%s\">", id);
    for (size_t i = 0; i < count; i++) {
        markup_text(out, names[i]);
        markup_print(out, "\n");
    }
    markup_print(out, "</template>\n");
}

static void write_page(FILE *out, const scene *view)
{
    const mff_problem *problem = view->problem;
    markup_print(out, "%s<title>", page_before_plan);
    markup_text(out, scene_title(view));
    markup_print(out, "</title>\n");
    write_plan(out, view);
    if (view->input->fault) {
        write_fault(out, view->input->fault);
    }
    write_names(out, "agent-names", view->agent_names, view->agent_count);
    write_names(out, "vertex-names", problem->vertices.names, problem->vertices.count);
    write_names(out, "level-names", problem->levels.names, problem->levels.count);
    write_names(out, "zone-names", problem->zones.names.names, problem->zones.names.count);
    write_names(out, "station-names", problem->stations.names.names, problem->stations.names.count);
    write_names(out, "type-names", problem->type_names.names, problem->type_names.count);
    markup_print(out, "%s", page_after_plan);
}

mapf_status render_html(FILE *out, const render_input *input, mapf_error *error)
{
    scene view;
    const mapf_status status = scene_lay_out(&view, input, error);
    if (status == MAPF_OK) {
        write_page(out, &view);
    }
    return scene_finish(&view, status, out, error);
}
