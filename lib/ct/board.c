#include "ct/board.h"

enum { CONFLICTS_PER_WORK = 32 };

void mf_board_init(mf_board *board, mf_scope *scope, const mf_problem *problem,
                   uint32_t agent_count)
{
    *board = (mf_board){.scope = scope};
    board->roles = MF_NEW(scope, const mf_role *, problem->agent_count);
    mf_timetable_init(&board->timetable, scope, problem, agent_count);
    mf_timetable_list(&board->timetable);
}

static void take_off(mf_board *board, uint32_t agent)
{
    if (!board->timetable.paths[agent].steps) {
        return;
    }
    mf_timetable_remove(&board->timetable, agent);

    mf_conflicts *conflicts = &board->conflicts;
    size_t kept = 0;
    for (size_t i = 0; i < conflicts->count; i++) {
        mf_conflict conflict = conflicts->items[i];
        conflicts->items[kept] = conflict;
        kept += conflict.agent != agent && conflict.other != agent;
    }
    conflicts->count = kept;
    mf_spend(board->scope, kept / CONFLICTS_PER_WORK);
}

static void bring_up_to_date(mf_board *board, uint32_t agent)
{
    mf_path path = board->roles[agent] ? board->roles[agent]->path : (mf_path){0};
    if (path.steps == board->timetable.paths[agent].steps) {
        return;
    }
    take_off(board, agent);
    if (path.steps) {
        mf_conflicts_find(&board->timetable, agent, path, &board->conflicts);
        mf_timetable_add(&board->timetable, agent, path);
    }
}

static void replay(mf_board *board, const mf_node *node, bool forwards)
{
    for (const mf_change *change = node->changes; change; change = change->next) {
        uint32_t agent = change->after.constraints->agent;
        board->roles[agent] = forwards ? &change->after : change->before;
        MF_PUSH(board->scope, board->stale, agent);
        mf_spend(board->scope, 1);
    }
}

static uint32_t depth_of(const mf_node *node)
{
    return node ? node->depth : 0;
}

void mf_board_show(mf_board *board, mf_node *node)
{
    mf_node *from = board->node;
    for (mf_node *to = node; from != to;) {
        if (from && from->depth >= depth_of(to)) {
            replay(board, from, false);
            from = from->parent;
        } else if (to) {
            MF_PUSH(board->scope, board->descent, to);
            to = to->parent;
        }
    }
    while (board->descent.count) {
        replay(board, board->descent.items[--board->descent.count], true);
    }
    while (board->stale.count) {
        bring_up_to_date(board, board->stale.items[--board->stale.count]);
    }
    board->node = node;
}

void mf_board_lift(mf_board *board, uint32_t agent)
{
    take_off(board, agent);
    MF_PUSH(board->scope, board->stale, agent);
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

void mf_board_assign(mf_board *board, mf_role role, mf_arena *arena)
{
    mf_node *node = board->node;
    uint32_t agent = role.constraints->agent;
    const mf_role *old = board->roles[agent];
    node->cost += (int64_t)role.path.cost - (old ? old->path.cost : 0);
    node->sum_of_bounds += (int64_t)role.bound - (old ? old->bound : 0);
    node->bound = MF_MAX(node->bound, node->sum_of_bounds);

    mf_change *change = change_for(node, old, arena);
    change->after = role;
    board->roles[agent] = &change->after;
    bring_up_to_date(board, agent);
    node->conflicts = (uint32_t)board->conflicts.count;
}

uint32_t mf_board_conflicts_of(const mf_board *board, uint32_t agent)
{
    uint32_t count = 0;
    for (size_t i = 0; i < board->conflicts.count; i++) {
        const mf_conflict *conflict = &board->conflicts.items[i];
        count += conflict->agent == agent || conflict->other == agent;
    }
    return count;
}
