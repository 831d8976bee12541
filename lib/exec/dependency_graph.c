#include "exec/dependency_graph.h"

#include "base/error.h"
#include "base/memory.h"

#include <string.h>

/* A robot's place in a sweep over the plan's steps. */
typedef struct cursor {
    const mapf_vertex *path;
    size_t length;
    uint32_t visit;
    bool unordered; /* it moves in this step, and that move is not in the order yet */
} cursor;

typedef struct builder {
    mf_dependency_graph *dependencies;
    const mapf_graph *graph;
    cursor *cursors;  /* by robot */
    uint32_t *moving; /* the robots whose paths have not ended */
    uint32_t *latest; /* by vertex: its latest visit so far */
    mapf_error *error;
} builder;

static uint64_t count_visits(const mf_dependency_graph *old, const mapf_plan *plan)
{
    uint64_t count = 0;
    for (uint32_t i = 0; i < old->robot_count; i++) {
        count += old->robots[i].committed - old->robots[i].standing;
    }
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        size_t length;
        const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
        for (size_t step = 0; step < length; step++) {
            count += step == 0 || path[step] != path[step - 1];
        }
    }
    return count;
}

static uint32_t add_visit(mf_dependency_graph *dependencies, uint32_t robot, mapf_vertex vertex)
{
    dependencies->visits[dependencies->visit_count] = (mf_visit){vertex, robot, MF_NO_VISIT};
    return dependencies->visit_count++;
}

/* Adds the next robot: first the visits that it holds, then the rest of its path. */
static void add_robot(builder *b, const mf_visit *held, uint32_t held_count)
{
    mf_dependency_graph *dependencies = b->dependencies;
    uint32_t number = dependencies->robot_count++;
    mf_robot *robot = &dependencies->robots[number];
    cursor *at = &b->cursors[number];
    robot->standing = dependencies->visit_count;
    for (uint32_t i = 0; i < held_count; i++) {
        b->latest[held[i].vertex] = add_visit(dependencies, number, held[i].vertex);
    }
    robot->committed = at->visit = dependencies->visit_count - 1;
    for (size_t step = 1; step < at->length; step++) {
        if (at->path[step] != at->path[step - 1]) {
            add_visit(dependencies, number, at->path[step]);
        }
    }
    robot->last = dependencies->visit_count - 1;
}

static mapf_status add_old_robots(builder *b, const mf_dependency_graph *old, size_t path_count)
{
    for (uint32_t i = 0; i < old->robot_count; i++) {
        const mf_robot *robot = &old->robots[i];
        if (mf_robot_vanished(old, robot)) {
            continue;
        }
        uint32_t number = b->dependencies->robot_count;
        mapf_vertex committed = old->visits[robot->committed].vertex;
        if (number == path_count || b->cursors[number].path[0] != committed) {
            return mf_fail(b->error, MAPF_ERROR_ARGUMENT,
                           "robot %u is committed to %s, but the plan has no path %u from there", i,
                           mf_graph_name_vertex(b->graph, committed).text, number);
        }
        add_robot(b, &old->visits[robot->standing], robot->committed - robot->standing + 1);
    }
    return MAPF_OK;
}

static mapf_status add_new_robots(builder *b, size_t path_count)
{
    for (uint32_t number = b->dependencies->robot_count; number < path_count; number++) {
        mf_visit start = {.vertex = b->cursors[number].path[0]};
        if (b->latest[start.vertex] != MF_NO_VISIT) {
            return mf_fail(b->error, MAPF_ERROR_ARGUMENT,
                           "robot %u cannot join at %s, which robot %u has not left", number,
                           mf_graph_name_vertex(b->graph, start.vertex).text,
                           b->dependencies->visits[b->latest[start.vertex]].robot);
        }
        add_robot(b, &start, 1);
    }
    return MAPF_OK;
}

static void enter_next_visit(const builder *b, cursor *at)
{
    mf_visit *visits = b->dependencies->visits;
    mf_visit *visit = &visits[++at->visit];
    uint32_t before = b->latest[visit->vertex];
    if (before != MF_NO_VISIT && visits[before].robot != visit->robot) {
        visit->after = before;
    }
    b->latest[visit->vertex] = at->visit;
    at->unordered = true;
}

/* The robot that leaves, in this same step, the vertex that `follower` enters; or NULL. */
static cursor *leader_of(const builder *b, const cursor *follower)
{
    uint32_t before = b->dependencies->visits[follower->visit].after;
    cursor *other =
        before == MF_NO_VISIT ? NULL : &b->cursors[b->dependencies->visits[before].robot];
    return other && other->visit == before + 1 ? other : NULL;
}

/* Puts a train of robots in the order, head first. False if it is a ring, and has no head. */
static bool order_train(const builder *b, cursor *tail)
{
    mf_dependency_graph *dependencies = b->dependencies;
    uint32_t first = dependencies->move_count;
    cursor *at = tail;
    for (; at && at->unordered; at = leader_of(b, at)) {
        at->unordered = false;
        dependencies->order[dependencies->move_count++] = at->visit;
    }
    for (uint32_t end = dependencies->move_count; first + 1 < end; first++, end--) {
        uint32_t visit = dependencies->order[first];
        dependencies->order[first] = dependencies->order[end - 1];
        dependencies->order[end - 1] = visit;
    }
    return at != tail;
}

/* Moves every robot on to `step`, and returns how many have got that far. */
static size_t take_step(const builder *b, size_t moving_count, size_t step)
{
    size_t kept = 0;
    for (size_t i = 0; i < moving_count; i++) {
        cursor *at = &b->cursors[b->moving[i]];
        if (step < at->length) {
            b->moving[kept++] = b->moving[i];
            if (at->path[step] != at->path[step - 1]) {
                enter_next_visit(b, at);
            }
        }
    }
    return kept;
}

/* Dependencies never point to a later step, so a cycle of them lies within one step. */
static mapf_status link_visits(const builder *b)
{
    size_t count = b->dependencies->robot_count;
    for (size_t step = 1; count > 0; step++) {
        count = take_step(b, count, step);
        for (size_t i = 0; i < count; i++) {
            cursor *at = &b->cursors[b->moving[i]];
            if (at->unordered && !order_train(b, at)) {
                return mf_fail(b->error, MAPF_ERROR_CYCLE,
                               "robot %u enters %s at step %zu as part of a rotation, in which no "
                               "robot can go first; plan with no-following to avoid rotations",
                               b->moving[i], mf_graph_name_vertex(b->graph, at->path[step]).text,
                               step);
            }
        }
    }
    return MAPF_OK;
}

static mapf_status fill_graph(builder *b, const mf_dependency_graph *old, const mapf_plan *plan)
{
    size_t path_count = mapf_plan_agent_count(plan);
    memset(b->latest, 0xFF, b->graph->vertex_count * sizeof *b->latest);
    for (uint32_t i = 0; i < path_count; i++) {
        b->cursors[i].path = mapf_plan_path(plan, i, &b->cursors[i].length);
        b->moving[i] = i;
    }
    mapf_status status = add_old_robots(b, old, path_count);
    if (status == MAPF_OK) {
        status = add_new_robots(b, path_count);
    }
    return status == MAPF_OK ? link_visits(b) : status;
}

mapf_status mf_dependency_graph_build(mf_dependency_graph *dependencies,
                                      const mf_dependency_graph *old, const mapf_instance *instance,
                                      const mapf_plan *plan, mapf_error *error)
{
    uint64_t visit_count = count_visits(old, plan);
    if (visit_count >= MF_NO_VISIT) {
        return mf_fail(error, MAPF_ERROR_TOO_LARGE, "the plan has 2^32 moves or more");
    }
    const mapf_allocator *allocator = &instance->graph->allocator;
    size_t robot_count = instance->agent_count;
    *dependencies = (mf_dependency_graph){.rules = instance->rules};
    dependencies->robots = mf_allocate(allocator, robot_count, sizeof(mf_robot));
    dependencies->visits = mf_allocate(allocator, (size_t)visit_count, sizeof(mf_visit));
    dependencies->order = mf_allocate(allocator, (size_t)visit_count, sizeof(uint32_t));
    builder b = {.dependencies = dependencies, .graph = instance->graph, .error = error};
    b.cursors = mf_allocate_zeroed(allocator, robot_count, sizeof(cursor));
    b.moving = mf_allocate(allocator, robot_count, sizeof(uint32_t));
    b.latest = mf_allocate(allocator, b.graph->vertex_count, sizeof(uint32_t));

    bool allocated = dependencies->robots && dependencies->visits && dependencies->order &&
                     b.cursors && b.moving && b.latest;
    mapf_status status = allocated ? fill_graph(&b, old, plan) : mf_fail_no_memory(error);
    mf_release(allocator, b.cursors);
    mf_release(allocator, b.moving);
    mf_release(allocator, b.latest);
    if (status != MAPF_OK) {
        mf_dependency_graph_release(dependencies, b.graph);
    }
    return status;
}

void mf_dependency_graph_release(mf_dependency_graph *dependencies, const mapf_graph *graph)
{
    mf_release(&graph->allocator, dependencies->robots);
    mf_release(&graph->allocator, dependencies->visits);
    mf_release(&graph->allocator, dependencies->order);
}
