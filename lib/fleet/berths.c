#include "fleet/berths.h"

#include "fleet/aims.h"
#include "fleet/sorting.h"

/* There is one for each vertex. The last four fields are those of a dead end's tip. */
struct mf_berth {
    mapf_vertex tip;   /* of the dead end that the vertex is in, or the vertex itself */
    mapf_vertex mouth; /* the junction outside that dead end, or the vertex itself */
    uint64_t tick;     /* the last at which a robot was bound for it */
    uint64_t served;   /* the last step at which a robot was making a stop in it */
    uint32_t queued;   /* how many are ahead of the next to come */
    uint16_t last;     /* of those */
    bool has_idler;
};

/* The only neighbour besides `previous`, if all of a vertex's edges are two-way. */
static mapf_vertex only_way_on(const mapf_graph *graph, mapf_vertex vertex, mapf_vertex previous)
{
    uint32_t degree = previous == MAPF_NO_VERTEX ? 1 : 2;
    if (mf_adjacency_degree(&graph->successors, vertex) != degree ||
        mf_adjacency_degree(&graph->predecessors, vertex) != degree) {
        return MAPF_NO_VERTEX;
    }
    const mapf_vertex *next = mf_adjacency_begin(&graph->successors, vertex);
    const mapf_vertex *back = mf_adjacency_begin(&graph->predecessors, vertex);
    if (next[0] != back[0] || next[degree - 1] != back[degree - 1]) {
        return MAPF_NO_VERTEX;
    }
    return next[0] == previous ? next[1] : next[0];
}

/* Walks out from `tip`, and returns the mouth. With `berths` it marks the way. */
static mapf_vertex walk_out(const mapf_graph *graph, mapf_vertex tip, mf_berth *berths,
                            mapf_vertex mouth)
{
    mapf_vertex previous = MAPF_NO_VERTEX;
    mapf_vertex vertex = tip;
    for (mapf_vertex next; (next = only_way_on(graph, vertex, previous)) != MAPF_NO_VERTEX;) {
        if (berths) {
            berths[vertex] = (mf_berth){.tip = tip, .mouth = mouth};
        }
        previous = vertex;
        vertex = next;
    }
    return vertex;
}

mf_berth *mf_berths_create(mf_scope *scope, const mapf_graph *graph)
{
    mf_berth *berths = MF_NEW_UNSET(scope, mf_berth, graph->vertex_count);
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        berths[vertex] = (mf_berth){.tip = vertex, .mouth = vertex};
    }
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        mapf_vertex mouth = walk_out(graph, vertex, NULL, MAPF_NO_VERTEX);
        if (mf_adjacency_degree(&graph->successors, mouth) > 1) {
            walk_out(graph, vertex, berths, mouth);
        }
    }
    return berths;
}

static mf_berth *berth_at(const mapf_fleet *fleet, mapf_vertex vertex)
{
    return &fleet->berths[fleet->berths[vertex].tip];
}

static bool is_dead_end(const mf_berth *berth)
{
    return berth->mouth != berth->tip;
}

static bool takes_turns(const mapf_fleet *fleet, const mf_member *member)
{
    if (member->headway.distance == MF_UNREACHED || member->headway.distance == 0) {
        return false;
    }
    const mf_errand *errand = mf_errand_ahead(member, 0);
    return errand->dwell > 0 ||
           (is_dead_end(berth_at(fleet, errand->vertex)) && fleet->tuning.queues_at_dead_ends);
}

/* Lists those that take turns, nearest first. One that has long queued counts as nearer. */
static uint32_t list_comers(mapf_fleet *fleet, uint16_t *comers)
{
    uint32_t count = 0;
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        const mf_member *member = &fleet->members[robot];
        if (!member->poses || !takes_turns(fleet, member)) {
            continue;
        }
        mf_berth *berth = berth_at(fleet, member->headway.goal);
        *berth = (mf_berth){berth->tip, berth->mouth, fleet->atlas.tick, berth->served, 0,
                            MF_NOBODY,  false};
        uint32_t credit = member->headway.queued_steps / fleet->floor.beat_steps * MF_BEAT_COST / 4;
        bool is_inside = berth == berth_at(fleet, mf_committed_stance(member).vertex);
        fleet->sort_keys[robot] =
            is_inside ? 0 : UINT32_MAX / 2 + member->headway.distance - credit;
        comers[count++] = (uint16_t)robot;
    }
    mf_sort_robots(fleet, comers, count);
    return count;
}

/* A robot that is making its stop, or has to leave a dead end, is ahead of all who come. */
static void note_occupant(mapf_fleet *fleet, uint32_t robot)
{
    const mf_member *member = &fleet->members[robot];
    mf_berth *berth = berth_at(fleet, mf_committed_stance(member).vertex);
    if (berth->tick != fleet->atlas.tick || member->is_pinned) {
        return;
    }
    bool is_idle = member->headway.distance == MF_UNREACHED;
    if (mf_is_at_stop(member)) {
        berth->served = fleet->now;
    } else if (!is_dead_end(berth) ||
               (!is_idle && berth == berth_at(fleet, member->headway.goal))) {
        return;
    } else if (is_idle) {
        berth->has_idler = true;
        return;
    }
    berth->queued = 1;
    berth->last = (uint16_t)robot;
}

/* The field's value at which the queue's `place`, counted from 1, stops short of the mouth. */
static uint32_t standoff(const mf_floor *floor, const mf_course *course, const mf_berth *berth,
                         uint32_t place)
{
    const mf_poses *poses = course->poses;
    const mf_field *field = course->legs[0].field;
    uint32_t first = floor->spot_of[berth->mouth] << poses->sector_bits;
    uint32_t end = first + (1U << poses->sector_bits);
    uint32_t farthest = 0;
    for (uint32_t arc = poses->first_arc[first]; arc < poses->first_arc[end]; arc++) {
        uint32_t value = mf_field_value(field, poses->arcs[arc].from);
        farthest = value < field->rim ? MF_MAX(farthest, value) : farthest;
    }
    return farthest + (place * floor->drive_beats * MF_BEAT_COST >> field->shift) + 1;
}

static void make_queue(mapf_fleet *fleet, uint32_t robot, const mf_berth *berth)
{
    mf_course *course = &fleet->window.courses[robot];
    mf_headway *headway = &fleet->members[robot].headway;
    course->arrival = standoff(&fleet->floor, course, berth, berth->queued);
    course->legs[1] = mf_traffic_idle_leg(&fleet->traffic, course->poses, 1);
    if (mf_field_value(course->legs[0].field, course->start) < course->arrival) {
        course->legs[0] = course->legs[1];
        headway->behind = berth->last;
        headway->queued_steps += (uint32_t)(fleet->now - fleet->observed_at);
    }
}

/* A robot is not stalled while its queue moves. One whose queue does not move stops queueing. */
static void take_place(mapf_fleet *fleet, uint32_t robot)
{
    mf_member *member = &fleet->members[robot];
    const mf_course *course = &fleet->window.courses[robot];
    mf_berth *berth = berth_at(fleet, member->headway.goal);
    bool is_inside = berth == berth_at(fleet, mf_committed_stance(member).vertex);
    if (berth->queued > 0) {
        member->headway.since = MF_MAX(member->headway.since, berth->served);
        if (!is_inside && mf_stalled_beats(fleet, member) < UINT64_C(3) * MF_STALL_BEATS) {
            make_queue(fleet, robot, berth);
        }
    } else if (berth->has_idler && member->headway.rescues == 0) {
        member->headway.needs_rescue = mf_field_value(course->legs[0].field, course->start) <
                                       standoff(&fleet->floor, course, berth, 4);
    }
    berth->queued++;
    berth->last = (uint16_t)robot;
}

void mf_berths_queue(mapf_fleet *fleet)
{
    uint16_t *comers = fleet->lists[0];
    uint32_t count = list_comers(fleet, comers);
    for (uint32_t robot = 0; count > 0 && robot < fleet->window.robot_count; robot++) {
        if (fleet->members[robot].poses) {
            note_occupant(fleet, robot);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        take_place(fleet, comers[i]);
    }
}
