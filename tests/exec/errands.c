#include "site.h"

enum { TURNS = 60, MOST_STOPS = 3, LONGEST_DWELL = 2 };

/* Enough for all stops on one vertex, a turn before each and one after, and the longest drive. */
enum { TURN_STEPS = MOST_STOPS * (4 + LONGEST_DWELL) + 4 + 6, STEPS = (TURNS + 1) * TURN_STEPS };

/* Robots take turns at one random move, with all others standing. */
typedef struct walk {
    size_t count;
    mapf_vertex paths[SITE_ROBOTS][STEPS + 1];
    mapf_stop stops[SITE_ROBOTS][MOST_STOPS];
    size_t stop_counts[SITE_ROBOTS];
} walk;

static bool is_barred(const mapf_robot_type *type, mapf_edge edge)
{
    const mapf_robot_spec *spec = mapf_robot_type_spec(type);
    bool barred = false;
    for (size_t i = 0; i < spec->barred_vertex_count; i++) {
        barred |= spec->barred_vertices[i] == edge.to;
    }
    return barred;
}

static mapf_vertex pick_move(dice *random, const walk *w, const mapf_instance *instance,
                             size_t agent, size_t step)
{
    const mapf_graph *graph = mapf_instance_graph(instance);
    mapf_vertex here = w->paths[agent][step];
    size_t degree;
    const mapf_vertex *ways = mapf_graph_successors(graph, here, &degree);
    mapf_vertex next = degree ? ways[roll(random, 0, (int)degree - 1)] : here;
    for (size_t other = 0; other < w->count; other++) {
        mapf_vertex at = w->paths[other][step];
        if (other != agent && may_touch(graph, sweep_of(instance, agent, here, next),
                                        sweep_of(instance, other, at, at))) {
            return here;
        }
    }
    return is_barred(mapf_instance_type(instance, agent), (mapf_edge){here, next}) ? here : next;
}

static void take_turn(dice *random, walk *w, const mapf_instance *instance, size_t step, bool moves)
{
    size_t mover = (size_t)roll(random, 0, (int)w->count - 1);
    if (w->stop_counts[mover] < MOST_STOPS && one_in(random, 3)) {
        mapf_stop *next = &w->stops[mover][w->stop_counts[mover]++];
        next->vertex = w->paths[mover][step];
        next->dwell = (uint32_t)roll(random, 0, LONGEST_DWELL);
        next->heading = random_heading(random);
    }
    for (size_t agent = 0; agent < w->count; agent++) {
        for (size_t i = 1; i <= TURN_STEPS; i++) {
            w->paths[agent][step + i] = w->paths[agent][step];
        }
    }
    if (moves) {
        w->paths[mover][step + TURN_STEPS] = pick_move(random, w, instance, mover, step);
    }
}

mapf_plan *random_errands(dice *random, mapf_instance *instance)
{
    static walk w;
    w.count = mapf_instance_agent_count(instance);
    for (size_t agent = 0; agent < w.count; agent++) {
        w.paths[agent][0] = mapf_instance_start(instance, agent);
        w.stop_counts[agent] = 0;
    }
    for (size_t turn = 0; w.count > 0 && turn <= TURNS; turn++) {
        take_turn(random, &w, instance, turn * TURN_STEPS, turn < TURNS);
    }
    mapf_plan *plan;
    ASSERT_OK(mapf_plan_create(mapf_instance_graph(instance), &plan, NULL));
    for (size_t agent = 0; agent < w.count; agent++) {
        const mapf_vertex *path = w.paths[agent];
        double at_start = mapf_instance_start_heading(instance, agent);
        ASSERT_OK(mapf_instance_set_agent(instance, agent, path[0], path[STEPS], NULL));
        ASSERT_OK(
            mapf_instance_set_headings(instance, agent, at_start, random_heading(random), NULL));
        ASSERT_OK(
            mapf_instance_set_stops(instance, agent, w.stops[agent], w.stop_counts[agent], NULL));
        ASSERT_OK(mapf_plan_add_path_for(plan, instance, path, STEPS + 1, NULL));
    }
    return plan;
}
