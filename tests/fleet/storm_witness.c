#include "storm_witness.h"

enum { WALKS = 4, MOVES_A_WALK = 20000 };

/* The fleet keeps discs apart by whole places, so a way counts only if it leaves this much room. */
static const double disc_margin = 1.5;

static void mark_reach(const mapf_graph *graph, const mapf_robot_type *type, mapf_vertex start,
                       bool *is_reached)
{
    mapf_vertex queue[MOST_VERTICES] = {start};
    is_reached[start] = true;
    for (size_t head = 0, tail = 1; head < tail; head++) {
        size_t count = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, queue[head], &count);
        for (size_t i = 0; i < count; i++) {
            if (!is_reached[next[i]] && may_take(graph, type, (mapf_edge){queue[head], next[i]})) {
                is_reached[next[i]] = true;
                queue[tail++] = next[i];
            }
        }
    }
}

static bool leads(const mapf_graph *graph, const mapf_robot_type *type, mapf_vertex from,
                  mapf_vertex to)
{
    bool is_reached[MOST_VERTICES] = {false};
    mark_reach(graph, type, from, is_reached);
    return is_reached[to];
}

bool has_route(const referee *judge, size_t robot)
{
    const refereed_robot *record = &judge->robots[robot];
    return leads(judge->floor->graph, record->type, record->bearings[0].vertex,
                 record->stops[0].vertex);
}

typedef struct walker {
    const mapf_robot_type *type;
    mapf_vertex vertex;
    bool may_enter[MOST_VERTICES];
} walker;

static sweep wide_sweep(const walker *robot, mapf_vertex to)
{
    sweep swept = sweep_for(robot->type, robot->vertex, to);
    swept.radius *= disc_margin;
    return swept;
}

static void try_move(const mapf_graph *graph, walker *all, size_t count, dice *random)
{
    walker *mover = &all[roll(random, 0, (int)count - 1)];
    size_t ways = 0;
    const mapf_vertex *next = mapf_graph_successors(graph, mover->vertex, &ways);
    mapf_vertex to = ways > 0 ? next[roll(random, 0, (int)ways - 1)] : mover->vertex;
    bool is_free =
        mover->may_enter[to] && may_take(graph, mover->type, (mapf_edge){mover->vertex, to});
    for (const walker *other = all; is_free && other < all + count; other++) {
        is_free = other == mover ||
                  !may_touch(graph, wide_sweep(mover, to), wide_sweep(other, other->vertex));
    }
    mover->vertex = is_free ? to : mover->vertex;
}

/* The robot in question comes first. */
static size_t line_up(const referee *judge, size_t robot, walker *all)
{
    const mapf_graph *graph = judge->floor->graph;
    size_t count = 0;
    for (size_t i = 0; i < judge->floor->robot_count; i++) {
        const refereed_robot *record = &judge->robots[(robot + i) % judge->floor->robot_count];
        if (record->is_present) {
            walker *next = &all[count++];
            mapf_vertex home = i == 0 ? record->stops[0].vertex : record->bearings[0].vertex;
            *next = (walker){record->type, record->bearings[0].vertex, {false}};
            for (mapf_vertex vertex = 0; vertex < mapf_graph_vertex_count(graph); vertex++) {
                next->may_enter[vertex] = leads(graph, record->type, vertex, home);
            }
        }
    }
    return count;
}

bool finds_way(const referee *judge, size_t robot, dice *random)
{
    walker all[MOST_ROBOTS] = {0};
    mapf_vertex stop = judge->robots[robot].stops[0].vertex;
    for (int walk = 0; walk < WALKS; walk++) {
        size_t count = line_up(judge, robot, all);
        for (int move = 0; move < MOVES_A_WALK; move++) {
            if (all[0].vertex == stop) {
                return true;
            }
            try_move(judge->floor->graph, all, count, random);
        }
    }
    return false;
}
