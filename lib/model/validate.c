/*
 * The validator. It walks through the plan step by step, so the first fault found is the earliest.
 * Each vertex remembers only its latest visitor, and an agent that has arrived leaves the walk.
 * That settles the classic problem. Real robots must then pass validate_motion.c too.
 */
#include "model/validate.h"

#include "base/error.h"
#include "base/memory.h"
#include "model/closure_sweep.h"
#include "model/itinerary.h"
#include "model/plan.h"
#include "model/validate_motion.h"
#include "model/walk.h"

#include <inttypes.h>

#define AGENT "agent %" PRIu32
#define AGENTS "agents %" PRIu32 " and %" PRIu32
#define AT_STEP " at step %" PRIu32

enum { LOOKAHEAD = 16 }; /* steps: one cache line */

typedef struct visit {
    uint32_t agent;
    uint32_t gone; /* the step after its last one here: 0 for no visit, MAPF_FOREVER if it parks */
} visit;

/* An agent that is still under way. */
typedef struct walker {
    const mapf_vertex *path;
    uint32_t stop; /* the step of its first move along no edge, or else of its arrival */
    uint32_t agent;
} walker;

typedef struct validator {
    const mapf_instance *instance;
    const mapf_graph *graph;
    const mapf_plan *plan;
    mapf_error *error;
    visit *visits; /* by vertex */
    walker *walkers;
    size_t walker_count;
    mf_closure_sweep closed;
    mf_detour_listener listener;
} validator;

/* One agent's step. At step 0 it stands still on its start. */
typedef struct move {
    uint32_t agent;
    uint32_t step; /* at which it is on `to` */
    mapf_vertex from;
    mapf_vertex to;
} move;

size_t mf_validator_bytes(const mapf_instance *instance)
{
    uint64_t bytes = (uint64_t)instance->graph->vertex_count * sizeof(visit) +
                     (uint64_t)instance->agent_count * sizeof(walker) + 2 * sizeof(max_align_t) +
                     mf_closure_sweep_bytes(instance);
    return (size_t)MF_MIN(bytes, SIZE_MAX);
}

static mapf_status fail_on_time(const validator *check)
{
    return mf_fail(check->error, MAPF_ERROR_INVALID_PLAN, "the check was cut short");
}

static mapf_status fail_on_edge(const validator *check, move at, const char *fault)
{
    mf_vertex_name from = mf_graph_name_vertex(check->graph, at.from);
    mf_vertex_name to = mf_graph_name_vertex(check->graph, at.to);
    return mf_fail(check->error, MAPF_ERROR_INVALID_PLAN,
                   AGENT " moves from %s to %s between steps %" PRIu32 " and %" PRIu32 ", %s",
                   at.agent, from.text, to.text, at.step - 1, at.step, fault);
}

static mapf_status fail_on_closed_vertex(const validator *check, uint32_t agent, uint32_t step,
                                         const mf_closure *closure)
{
    const char *state = closure->reserved ? "reserved" : "closed";
    if (step < closure->first || step > closure->last) {
        state = "reserved one step before or after";
    }
    mf_vertex_name vertex = mf_graph_name_vertex(check->graph, closure->from);
    return mf_fail(check->error, MAPF_ERROR_INVALID_PLAN, AGENT " is on %s" AT_STEP ", which is %s",
                   agent, vertex.text, step, state);
}

/* `other` is on the move's target, or was one step before. */
static mapf_status fail_on_conflict(const validator *check, move at, visit other)
{
    uint32_t low = MF_MIN(at.agent, other.agent);
    uint32_t high = MF_MAX(at.agent, other.agent);
    mf_vertex_name from = mf_graph_name_vertex(check->graph, at.from);
    mf_vertex_name to = mf_graph_name_vertex(check->graph, at.to);
    size_t length = 0;
    const mapf_vertex *path = mapf_plan_path(check->plan, other.agent, &length);
    mapf_vertex other_now = at.step < length ? path[at.step] : MAPF_NO_VERTEX;
    if (other.gone > at.step || other_now == at.to) {
        return mf_fail(check->error, MAPF_ERROR_INVALID_PLAN, AGENTS " are both on %s" AT_STEP, low,
                       high, to.text, at.step);
    }
    if (other_now == at.from) {
        return mf_fail(check->error, MAPF_ERROR_INVALID_PLAN,
                       AGENTS " swap %s and %s between steps %" PRIu32 " and %" PRIu32, low, high,
                       from.text, to.text, at.step - 1, at.step);
    }
    return mf_fail(check->error, MAPF_ERROR_INVALID_PLAN,
                   AGENT " follows " AGENT " onto %s" AT_STEP, at.agent, other.agent, to.text,
                   at.step);
}

static bool conflicts(const validator *check, move at, visit other)
{
    if (other.gone < MF_MAX(at.step, 1) || other.agent == at.agent) {
        return false;
    }
    if (other.gone > at.step || (check->instance->rules & MAPF_RULE_NO_FOLLOWING)) {
        return true;
    }
    return mapf_plan_vertex(check->plan, other.agent, at.step) == at.from;
}

static mapf_status check_closures(const validator *check, move at)
{
    const mf_closure_sweep *closed = &check->closed;
    const mf_closure *closure = mf_closure_sweep_find(closed, closed->by_vertex[at.to], at.step);
    if (closure) {
        return fail_on_closed_vertex(check, at.agent, at.step, closure);
    }
    if (at.from != at.to) {
        uint32_t edge = mf_graph_find_edge(check->graph, at.from, at.to);
        const mapf_robot_type *type = mapf_instance_type(check->instance, at.agent);
        bool left_just_now = mf_robot_type_steps(type, check->graph, edge) == 1;
        closure = mf_closure_sweep_find(closed, left_just_now ? closed->by_edge[edge] : 0, at.step);
    }
    if (closure) {
        return fail_on_edge(
            check, at, closure->reserved ? "swapping with a reserved path" : "on a closed edge");
    }
    return MAPF_OK;
}

static mapf_status make_move(validator *check, move at)
{
    visit last = check->visits[at.to];
    if (!mf_graph_allows_step(check->graph, at.from, at.to)) {
        return fail_on_edge(check, at, "where there is no edge");
    }
    if (conflicts(check, at, last)) {
        return fail_on_conflict(check, at, last);
    }
    if (check->listener.hear && last.agent == at.agent && last.gone > 0 && last.gone < at.step) {
        check->listener.hear(check->listener.user, (mf_detour){at.agent, last.gone - 1, at.step});
    }
    check->visits[at.to] = (visit){at.agent, at.step + 1};
    return check->closed.by_vertex ? check_closures(check, at) : MAPF_OK;
}

static mapf_status arrive(validator *check, move at)
{
    mapf_vertex goal = check->instance->agents[at.agent].goal;
    if (at.to != goal) {
        return mf_fail_on_end(check->instance, at.agent, false, at.to, at.step, check->error);
    }
    if (!(check->instance->rules & MAPF_RULE_VANISH_AT_GOAL)) {
        check->visits[goal].gone = MAPF_FOREVER;
    }
    return MAPF_OK;
}

/*
 * Moves the walkers from `next` on, up to the first that needs make_move(), and returns that one.
 * Nearly every move is onto a vertex long free, and this loop is short enough for the cache misses
 * of many walkers to overlap.
 */
static size_t move_freely(validator *check, size_t next, uint32_t step)
{
    const walker *walkers = check->walkers;
    visit *visits = check->visits;
    const bool *ever_closed = check->closed.ever;
    for (size_t end = check->walker_count; next < end; next++) {
        walker walk = walkers[next];
        MF_PREFETCH(walk.path + MF_MIN(step + LOOKAHEAD, walk.stop));
        mapf_vertex vertex = walk.path[step];
        visit *last = &visits[vertex];
        if (last->gone >= step || last->agent == walk.agent || walk.stop == step ||
            (ever_closed && ever_closed[vertex])) {
            break;
        }
        *last = (visit){walk.agent, step + 1};
    }
    return next;
}

static mapf_status move_walkers(validator *check, uint32_t step)
{
    walker *walkers = check->walkers;
    size_t remaining = 0;
    for (size_t begin = 0; begin < check->walker_count;) {
        size_t end = move_freely(check, begin, step);
        if (remaining < begin) {
            memmove(walkers + remaining, walkers + begin, (end - begin) * sizeof *walkers);
        }
        remaining += end - begin;
        if (end == check->walker_count) {
            break;
        }
        walker next = walkers[end];
        move at = {next.agent, step, next.path[step - (step > 0)], next.path[step]};
        mapf_status status = make_move(check, at);
        if (step < next.stop) {
            walkers[remaining++] = next;
        } else if (status == MAPF_OK) {
            status = arrive(check, at);
        }
        if (status != MAPF_OK) {
            return status;
        }
        begin = end + 1;
    }
    check->walker_count = remaining;
    return MAPF_OK;
}

/* Puts in force the closures that begin by `step`. None may fall on a parked agent. */
static mapf_status begin_closures(validator *check, uint32_t step)
{
    const mf_closure *closure = NULL;
    while ((closure = mf_closure_sweep_advance(&check->closed, step))) {
        visit last = check->visits[closure->from];
        if (closure->to == MAPF_NO_VERTEX && last.gone == MAPF_FOREVER) {
            uint32_t first = mf_closure_sweep_window(&check->closed, closure).first;
            return fail_on_closed_vertex(check, last.agent, first, closure);
        }
    }
    return MAPF_OK;
}

/* Edges are checked here, a path at a time, since its vertices lie close together. */
static mapf_status line_up_walkers(validator *check, mf_watch *watch)
{
    for (uint32_t agent = 0; agent < check->plan->agent_count; agent++) {
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(check->plan, agent, &length);
        mapf_vertex start = check->instance->agents[agent].start;
        if (path[0] != start) {
            return mf_fail_on_end(check->instance, agent, true, path[0], 0, check->error);
        }
        size_t stop = MF_MIN(mf_walk_first_leap(check->graph, path, length), length - 1);
        check->walkers[check->walker_count++] = (walker){path, (uint32_t)stop, agent};
        if (mf_watch_expired(watch, length)) {
            return fail_on_time(check);
        }
    }
    return MAPF_OK;
}

static mapf_status walk(validator *check, mf_watch *watch)
{
    mf_watch_fill(watch, check->visits, 0, check->graph->vertex_count * sizeof(visit));
    mapf_status status = line_up_walkers(check, watch);
    for (uint32_t step = 0; status == MAPF_OK && check->walker_count > 0; step++) {
        if (mf_watch_expired(watch, check->walker_count)) {
            return fail_on_time(check);
        }
        status = begin_closures(check, step);
        if (status == MAPF_OK) {
            status = move_walkers(check, step);
        }
    }
    return status == MAPF_OK ? begin_closures(check, MAPF_FOREVER) : status;
}

static mapf_status check_vertices(validator check, mf_watch *watch)
{
    const mapf_allocator *allocator = &check.graph->allocator;
    check.visits = mf_allocate(allocator, check.graph->vertex_count, sizeof(visit));
    check.walkers = mf_allocate(allocator, check.plan->agent_count, sizeof(walker));
    bool ready =
        mf_closure_sweep_init(&check.closed, check.instance) && check.visits && check.walkers;
    mapf_status status = ready ? walk(&check, watch) : mf_fail_no_memory(check.error);
    mf_closure_sweep_free(&check.closed);
    mf_release(allocator, check.visits);
    mf_release(allocator, check.walkers);
    return status;
}

mapf_status mapf_instance_validate_plan(const mapf_instance *instance, const mapf_plan *plan,
                                        mapf_error *error)
{
    if (!instance || !plan) {
        return mf_fail_null(error, instance ? "plan" : "instance");
    }
    return mf_validate_plan(instance, plan, &(mf_watch){0}, &instance->graph->allocator,
                            (mf_detour_listener){0}, error);
}

mapf_status mf_validate_plan(const mapf_instance *instance, const mapf_plan *plan, mf_watch *watch,
                             const mapf_allocator *spare, mf_detour_listener listener,
                             mapf_error *error)
{
    validator check = {instance, instance->graph, plan, error, .listener = listener};
    mapf_status status = mf_check_plan_sizes(instance, plan, error);
    status = status == MAPF_OK ? check_vertices(check, watch) : status;
    if (status != MAPF_OK || !mf_instance_features(instance)) {
        return status;
    }
    mf_workspace space;
    mf_workspace_init(&space, spare);
    space.watch = watch;
    status = mf_validate_motion(&space, instance, plan, error);
    mf_scope_close(&space.scope);
    return status;
}
