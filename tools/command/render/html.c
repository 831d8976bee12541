/* Writes the page, with the plan packed into it. page/plan.js is the reader of this format. */
#include "markup.h"
#include "page.h"
#include "scene.h"

enum { FIRST_DIGIT = '?', DIGIT_BASE = 32 };
enum { CELL_OBSTACLE, CELL_FREE };
enum { MOVE_WAIT, MOVE_JUMP, MOVE_FIRST_EDGE };

/* Writes the low digit first, with DIGIT_BASE added to all but the last. None needs escaping. */
static void pack(FILE *out, size_t number)
{
    for (; number >= DIGIT_BASE; number /= DIGIT_BASE) {
        (void)putc(FIRST_DIGIT + DIGIT_BASE + (int)(number % DIGIT_BASE), out);
    }
    (void)putc(FIRST_DIGIT + (int)number, out);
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

/* For each vertex: x, y, a count and that many successors. */
static void pack_roadmap(FILE *out, const scene *view)
{
    for (mapf_vertex vertex = 0; vertex < view->vertex_count; vertex++) {
        const scene_point position = scene_position(view, vertex);
        size_t count = 0;
        const mapf_vertex *successors = mapf_graph_successors(view->graph, vertex, &count);
        pack(out, (size_t)position.x);
        pack(out, (size_t)position.y);
        pack(out, count);
        for (size_t i = 0; i < count; i++) {
            pack(out, successors[i]);
        }
    }
}

/* A legal move on a grid takes one byte. Only an invalid plan jumps. */
static void pack_move(FILE *out, const scene *view, mapf_vertex from, mapf_vertex to)
{
    const long edge = scene_edge_index(view, from, to);
    if (edge >= 0) {
        pack(out, MOVE_FIRST_EDGE + (size_t)edge);
    } else if (from == to) {
        pack(out, MOVE_WAIT);
    } else {
        pack(out, MOVE_JUMP);
        pack(out, to);
    }
}

/* The goal, the first vertex, the cost and that many moves. */
static void pack_agent(FILE *out, const scene *view, size_t agent)
{
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(view->input->plan, agent, &length);
    pack(out, mapf_instance_goal(view->input->instance, agent));
    pack(out, path[0]);
    pack(out, length - 1);
    for (size_t time = 1; time < length; time++) {
        pack_move(out, view, path[time - 1], path[time]);
    }
}

static void write_plan(FILE *out, const scene *view)
{
    const bool is_grid = view->columns > 0;
    const bool vanish = mapf_instance_rules(view->input->instance) & MAPF_RULE_VANISH_AT_GOAL;
    markup_print(out,
                 "<template id=\"plan\" data-graph=\"%s\" data-at-goal=\"%s\" data-cell=\"%d\""
                 " data-width=\"%ld\" data-height=\"%ld\" data-vertices=\"%zu\""
                 " data-agents=\"%zu\" data-colours=\"",
                 is_grid ? "grid" : "roadmap", vanish ? "vanish" : "stay", SCENE_CELL, view->width,
                 view->height, view->vertex_count, view->agent_count);
    for (size_t i = 0; i < SCENE_COLOUR_COUNT; i++) {
        markup_print(out, "%s%s", i > 0 ? " " : "", scene_colour(i));
    }
    markup_print(out, "\">");
    (is_grid ? pack_grid : pack_roadmap)(out, view);
    for (size_t agent = 0; agent < view->agent_count; agent++) {
        pack_agent(out, view, agent);
    }
    markup_print(out, "</template>\n");
}

/* Names go in as inert text, one to a line, so that none is ever part of a script. */
static void write_names(FILE *out, const char *id, const char *const *names, size_t count)
{
    if (names == NULL) {
        return;
    }
    markup_print(out, "<template id=\"%s\">", id);
    for (size_t i = 0; i < count; i++) {
        markup_text(out, names[i]);
        markup_print(out, "\n");
    }
    markup_print(out, "</template>\n");
}

mapf_status render_html(FILE *out, const render_input *input, mapf_error *error)
{
    scene view;
    const mapf_status status = scene_lay_out(&view, input, error);
    if (status != MAPF_OK) {
        return status;
    }
    markup_print(out, "%s<title>", page_before_plan);
    markup_text(out, scene_title(&view));
    markup_print(out, "</title>\n");
    write_plan(out, &view);
    write_names(out, "agent-names", input->agent_names, view.agent_count);
    write_names(out, "vertex-names", input->vertex_names, view.vertex_count);
    markup_print(out, "%s", page_after_plan);
    return scene_finish(out, error);
}
