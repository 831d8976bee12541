#include "fleet/clearing.h"

#include "fleet/script.h"

#include <string.h>

enum {
    MAX_PATHS = 8192, /* edges of all the paths at hand */
    MAX_CHAIN = 64    /* robots that make way for each other, which bounds the recursion */
};

typedef struct trace {
    uint32_t stamp;
    uint32_t edge; /* by which the search came */
} trace;

struct mf_rescuer {
    uint16_t *wanted; /* by key: how many paths need it */
    trace *traces;    /* by vertex */
    mapf_vertex *queue;
    uint32_t stamp;
    uint32_t paths[MAX_PATHS];
    uint32_t paths_used;
};

typedef struct path {
    uint32_t robot;
    uint32_t *edges; /* NULL if there is none */
    uint32_t length;
} path;

#define FREE_VERTEX ((mf_destination){MAPF_NO_VERTEX, UINT32_MAX})

mf_rescuer *mf_rescuer_create(mf_scope *scope, const mf_floor *floor)
{
    mf_rescuer *rescuer = MF_NEW(scope, mf_rescuer, 1);
    rescuer->wanted = MF_NEW(scope, uint16_t, floor->key_count);
    rescuer->traces = MF_NEW(scope, trace, floor->graph->vertex_count);
    rescuer->queue = MF_NEW_UNSET(scope, mapf_vertex, floor->graph->vertex_count);
    return rescuer;
}

static const mf_poses *poses_of(const mf_clearing *c, uint32_t robot)
{
    return c->fleet->members[robot].poses;
}

static bool is_wanted(const mf_clearing *c, uint32_t robot, mapf_vertex vertex)
{
    MF_EACH (key, mf_standing_places(poses_of(c, robot), vertex)) {
        if (c->rescuer->wanted[*key] > 0) {
            return true;
        }
    }
    return false;
}

static bool is_found(const mf_clearing *c, uint32_t robot, mf_destination end, mapf_vertex vertex,
                     uint32_t rank)
{
    if (end.vertex != MAPF_NO_VERTEX || end.rank != UINT32_MAX) {
        return vertex == end.vertex || rank == end.rank;
    }
    return !is_wanted(c, robot, vertex) &&
           mf_script_other_on(c->fleet, mf_standing_places(poses_of(c, robot), vertex), robot) ==
               MF_NOBODY;
}

static bool may_take(const mf_clearing *c, uint32_t robot, uint32_t edge, mf_destination end)
{
    const mf_poses *poses = poses_of(c, robot);
    if (!mf_edge_is_open(poses, edge) ||
        (end.vertex == MAPF_NO_VERTEX && !mf_edge_is_returnable(&c->fleet->floor, poses, edge))) {
        return false;
    }
    MF_EACH (key, mf_driving_places(poses, edge)) {
        uint32_t other = c->fleet->script.board[*key];
        if (other != MF_NOBODY && other != robot && c->fleet->notes[other].flag) {
            return false;
        }
    }
    return true;
}

static path trace_back(mf_clearing *c, uint32_t robot, mapf_vertex end)
{
    mf_rescuer *rescuer = c->rescuer;
    const mapf_vertex *sources = c->fleet->floor.sources;
    uint32_t length = 0;
    for (mapf_vertex v = end; rescuer->traces[v].edge != MF_NO_EDGE;
         v = sources[rescuer->traces[v].edge]) {
        length++;
    }
    if (length > MAX_PATHS - rescuer->paths_used) {
        return (path){0};
    }
    path found = {robot, rescuer->paths + rescuer->paths_used, length};
    rescuer->paths_used += length;
    for (mapf_vertex v = end; length > 0; v = sources[rescuer->traces[v].edge]) {
        found.edges[--length] = rescuer->traces[v].edge;
    }
    return found;
}

static void begin_search(mf_rescuer *rescuer, const mapf_graph *graph, mapf_vertex start)
{
    if (++rescuer->stamp == 0) {
        memset(rescuer->traces, 0, graph->vertex_count * sizeof(trace));
        rescuer->stamp = 1;
    }
    rescuer->queue[0] = start;
    rescuer->traces[start] = (trace){rescuer->stamp, MF_NO_EDGE};
}

/* Breadth first, with ties at random, through any robot that may be moved. */
static path find_path(mf_clearing *c, uint32_t robot, mf_destination end)
{
    mf_rescuer *rescuer = c->rescuer;
    const mapf_graph *graph = c->fleet->graph;
    begin_search(rescuer, graph, c->fleet->notes[robot].vertex);
    for (uint32_t next = 0, count = 1; next < count && c->work++ < MF_MAX_CLEARING_WORK; next++) {
        mapf_vertex vertex = rescuer->queue[next];
        if (is_found(c, robot, end, vertex, next)) {
            return trace_back(c, robot, vertex);
        }
        uint32_t degree = mf_adjacency_degree(&graph->successors, vertex);
        uint32_t offset = mf_random_below(&c->fleet->random, degree);
        for (uint32_t i = 0; i < degree; i++) {
            uint32_t edge = graph->successors.first[vertex] + (i + offset) % degree;
            mapf_vertex target = graph->successors.vertices[edge];
            if (rescuer->traces[target].stamp != rescuer->stamp && may_take(c, robot, edge, end)) {
                rescuer->traces[target] = (trace){rescuer->stamp, edge};
                rescuer->queue[count++] = target;
            }
        }
    }
    return (path){0};
}

static void want(mf_clearing *c, path p, int change)
{
    for (uint32_t i = 0; i < p.length; i++) {
        MF_EACH (key, mf_driving_places(poses_of(c, p.robot), p.edges[i])) {
            c->rescuer->wanted[*key] = (uint16_t)(c->rescuer->wanted[*key] + change);
        }
    }
    c->work += p.length;
}

/* Robots of a kind count as one and the same, but for the one whose way is cleared. */
static uint64_t hash_of(const mf_clearing *c, uint32_t robot, mapf_vertex vertex)
{
    uint64_t kind =
        robot == c->met[0] ? 0 : 1 + (uint64_t)(poses_of(c, robot) - c->fleet->floor.kinds);
    return mf_random_next(&(mf_random){kind << 32 | vertex});
}

static void move(mf_clearing *c, uint32_t robot, mapf_vertex to)
{
    c->arrangement ^= hash_of(c, robot, c->fleet->notes[robot].vertex) ^ hash_of(c, robot, to);
    mf_script_move(c->fleet, robot, to);
}

static bool drive(mf_clearing *c, uint32_t robot, uint32_t edge)
{
    mf_script *script = &c->fleet->script;
    mf_scripted_drive next = {robot, edge};
    if (script->count == MF_MAX_SCRIPT ||
        mf_script_other_on(c->fleet, mf_drive_places(c->fleet, next), robot) != MF_NOBODY) {
        return false;
    }
    script->drives[script->count++] = next;
    move(c, robot, mf_edge_target(&c->fleet->floor, edge));
    return true;
}

void mf_clearing_undo(mf_clearing *c, uint32_t script_count)
{
    mf_script *script = &c->fleet->script;
    while (script->count > script_count) {
        mf_scripted_drive last = script->drives[--script->count];
        move(c, last.robot, c->fleet->floor.sources[last.edge]);
    }
}

static void note_met(mf_clearing *c, uint32_t robot)
{
    uint32_t i = 0;
    while (i < c->met_count && c->met[i] != robot) {
        i++;
    }
    if (i == c->met_count && i < MF_MAX_MET && !c->fleet->notes[robot].flag) {
        c->met[c->met_count++] = robot;
    }
}

static bool evict(mf_clearing *c, uint32_t robot);

/* Moves those that it can off a drive's places, to where no path needs. True if none is left. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static bool clear_drive(mf_clearing *c, uint32_t robot, uint32_t edge)
{
    bool is_clear = true;
    MF_EACH (key, mf_driving_places(poses_of(c, robot), edge)) {
        uint32_t other = c->fleet->script.board[*key];
        if (other != MF_NOBODY && other != robot) {
            note_met(c, other);
            is_clear &= evict(c, other);
        }
    }
    return is_clear;
}

/* A robot goes as far as it must towards the nearest free vertex. Any on its way go further. */
static bool evict(mf_clearing *c, uint32_t robot) /* NOLINT(misc-no-recursion): MAX_CHAIN deep */
{
    mf_note *note = &c->fleet->notes[robot];
    uint32_t paths_used = c->rescuer->paths_used;
    uint32_t script_count = c->fleet->script.count;
    path p = note->flag || c->chain == MAX_CHAIN ? (path){0} : find_path(c, robot, FREE_VERTEX);
    uint32_t needed = 1;
    while (needed < p.length &&
           is_wanted(c, robot, mf_edge_target(&c->fleet->floor, p.edges[needed - 1]))) {
        needed++;
    }
    p.length = MF_MIN(p.length, needed);
    bool is_out = p.length > 0;
    bool was_flagged = note->flag;
    note->flag = true;
    c->chain++;
    want(c, p, 1);
    for (uint32_t i = 0; is_out && i < p.length; i++) {
        is_out = clear_drive(c, robot, p.edges[i]) && drive(c, robot, p.edges[i]);
    }
    want(c, p, -1);
    c->chain--;
    note->flag = was_flagged;
    c->rescuer->paths_used = paths_used;
    mf_clearing_undo(c, is_out ? MF_MAX_SCRIPT : script_count);
    return is_out;
}

/* Clears one drive, off the whole of the path if that can be done, and makes it. */
static bool force_drive(mf_clearing *c, path rest)
{
    if (!clear_drive(c, rest.robot, rest.edges[0])) {
        path beyond = {rest.robot, rest.edges + 1, rest.length - 1};
        want(c, beyond, -1);
        clear_drive(c, rest.robot, rest.edges[0]);
        want(c, beyond, 1);
    }
    return drive(c, rest.robot, rest.edges[0]);
}

/* Those on the path get off it before the robot sets out, as it may then be in their way. */
static bool force_path(mf_clearing *c, path p)
{
    if (!p.edges) {
        return false;
    }
    want(c, p, 1);
    for (uint32_t i = 0; i < p.length; i++) {
        clear_drive(c, p.robot, p.edges[i]);
    }
    while (p.length > 0 && force_drive(c, p)) {
        want(c, (path){p.robot, p.edges, 1}, -1);
        p = (path){p.robot, p.edges + 1, p.length - 1};
    }
    want(c, p, -1);
    return p.length == 0;
}

bool mf_clearing_trip(mf_clearing *c, uint32_t robot, mf_destination end)
{
    c->rescuer->paths_used = 0;
    c->fleet->notes[robot].flag = true;
    bool has_arrived = force_path(c, find_path(c, robot, end));
    c->fleet->notes[robot].flag = false;
    return has_arrived;
}
