#include "ct/node_view.h"

enum { CONFLICTS_PER_WORK = 32 };

void mf_node_view_init(mf_node_view *view, mf_scope *scope, const mf_problem *problem,
                       uint32_t agent_count)
{
    *view = (mf_node_view){.scope = scope};
    view->roles = MF_NEW(scope, const mf_role *, problem->agent_count);
    mf_timetable_init(&view->timetable, scope, problem, agent_count);
    mf_timetable_list(&view->timetable);
}

static void take_off(mf_node_view *view, uint32_t agent)
{
    if (!view->timetable.paths[agent].steps) {
        return;
    }
    mf_timetable_remove(&view->timetable, agent);

    mf_conflicts *conflicts = &view->conflicts;
    size_t kept = 0;
    for (size_t i = 0; i < conflicts->count; i++) {
        mf_conflict conflict = conflicts->items[i];
        conflicts->items[kept] = conflict;
        kept += conflict.agent != agent && conflict.other != agent;
    }
    conflicts->count = kept;
    mf_spend(view->scope, kept / CONFLICTS_PER_WORK);
}

static void bring_up_to_date(mf_node_view *view, uint32_t agent)
{
    mf_path path = view->roles[agent] ? view->roles[agent]->path : (mf_path){0};
    if (path.steps == view->timetable.paths[agent].steps) {
        return;
    }
    take_off(view, agent);
    if (path.steps) {
        mf_conflicts_find(&view->timetable, agent, path, &view->conflicts);
        mf_timetable_add(&view->timetable, agent, path);
    }
}

static void replay(mf_node_view *view, const mf_node *node, bool forwards)
{
    for (const mf_change *change = node->changes; change; change = change->next) {
        uint32_t agent = change->after.constraints->agent;
        view->roles[agent] = forwards ? &change->after : change->before;
        MF_PUSH(view->scope, view->stale, agent);
        mf_spend(view->scope, 1);
    }
}

static uint32_t depth_of(const mf_node *node)
{
    return node ? node->depth : 0;
}

void mf_node_view_show(mf_node_view *view, mf_node *node)
{
    mf_node *from = view->node;
    for (mf_node *to = node; from != to;) {
        if (from && from->depth >= depth_of(to)) {
            replay(view, from, false);
            from = from->parent;
        } else if (to) {
            MF_PUSH(view->scope, view->descent, to);
            to = to->parent;
        }
    }
    while (view->descent.count) {
        replay(view, view->descent.items[--view->descent.count], true);
    }
    while (view->stale.count) {
        bring_up_to_date(view, view->stale.items[--view->stale.count]);
    }
    view->node = node;
}

void mf_node_view_lift(mf_node_view *view, uint32_t agent)
{
    take_off(view, agent);
    MF_PUSH(view->scope, view->stale, agent);
}

/* The node's own change for the agent whose present role is `role`, made if there is none. */
static mf_change *change_for(mf_node *node, const mf_role *role, mf_arena *arena)
{
    for (mf_change *change = node->changes; role && change; change = change->next) {
        if (&change->after == role) {
            return change;
        }
    }
    mf_change change = {.next = node->changes, .before = role};
    node->changes = mf_arena_copy(arena, &change, sizeof change);
    return node->changes;
}

void mf_node_view_assign(mf_node_view *view, mf_role role, mf_arena *arena)
{
    mf_node *node = view->node;
    uint32_t agent = role.constraints->agent;
    const mf_role *old = view->roles[agent];
    node->cost += (int64_t)role.path.cost - (old ? old->path.cost : 0);
    node->sum_of_bounds += (int64_t)role.bound - (old ? old->bound : 0);
    node->bound = MF_MAX(node->bound, node->sum_of_bounds);

    mf_change *change = change_for(node, old, arena);
    change->after = role;
    view->roles[agent] = &change->after;
    bring_up_to_date(view, agent);
    node->conflicts = (uint32_t)view->conflicts.count;
}

uint32_t mf_node_view_conflicts_of(const mf_node_view *view, uint32_t agent)
{
    uint32_t count = 0;
    for (size_t i = 0; i < view->conflicts.count; i++) {
        const mf_conflict *conflict = &view->conflicts.items[i];
        count += conflict->agent == agent || conflict->other == agent;
    }
    return count;
}
