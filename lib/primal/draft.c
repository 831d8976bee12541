#include "primal/draft.h"

mf_draft *mf_draft_create(mf_search *search, mf_ledger *ledger)
{
    mf_scope *scope = search->scope;
    uint32_t count = search->problem->agent_count;
    mf_draft *draft = MF_NEW(scope, mf_draft, 1);
    *draft =
        (mf_draft){.scope = scope, .problem = search->problem, .search = search, .ledger = ledger};
    mf_pool_init(&draft->pool, scope);
    mf_timetable_init(&draft->timetable, scope, search->problem, count);
    draft->routes = MF_NEW(scope, mf_route *, count);
    draft->base = MF_NEW(scope, mf_route *, count);
    draft->outgoing = MF_NEW(scope, mf_route *, count);
    draft->is_edited = MF_NEW(scope, bool, count);
    MF_RESERVE(scope, draft->incoming, count); /* it is filled under the lock */
    return draft;
}

/* Takes over the caller's reference to `route`. */
static void set_route(mf_draft *draft, uint32_t agent, mf_route *route)
{
    mf_route *old = draft->routes[agent];
    if (old && old != route) {
        mf_timetable_remove(&draft->timetable, agent);
    }
    if (route && old != route) {
        mf_timetable_add(&draft->timetable, agent, mf_route_path(route));
    }
    draft->routes[agent] = route;
    mf_route_release(old, &draft->pool);
}

static void edit(mf_draft *draft, uint32_t agent, mf_route *route)
{
    if (!draft->is_edited[agent]) {
        draft->is_edited[agent] = true;
        MF_PUSH(draft->scope, draft->edited, agent);
    }
    set_route(draft, agent, route);
}

void mf_draft_lift(mf_draft *draft, uint32_t agent)
{
    edit(draft, agent, NULL);
}

void mf_draft_place(mf_draft *draft, uint32_t agent, mf_path path)
{
    edit(draft, agent, mf_route_create(&draft->pool, path));
}

mf_conflicts *mf_draft_conflicts(mf_draft *draft, uint32_t agent, mf_path path)
{
    draft->conflicts.count = 0;
    mf_conflicts_find(&draft->timetable, agent, path, &draft->conflicts);
    return &draft->conflicts;
}

mf_query mf_draft_query(mf_draft *draft, uint32_t agent)
{
    mf_query query = mf_query_for(draft->problem, agent);
    query.others = &draft->timetable;
    mf_bans_reset(&draft->search->bans);
    return query;
}

void mf_draft_undo(mf_draft *draft)
{
    while (draft->edited.count) {
        uint32_t agent = draft->edited.items[--draft->edited.count];
        draft->is_edited[agent] = false;
        set_route(draft, agent, mf_route_retain(draft->base[agent]));
    }
}

static void fetch_base(mf_draft *draft, uint32_t agent)
{
    mf_route *current = draft->ledger->routes[agent];
    if (draft->base[agent] != current) {
        draft->outgoing[draft->incoming.count] = draft->base[agent];
        draft->incoming.items[draft->incoming.count++] = agent;
        draft->base[agent] = mf_route_retain(current);
    }
}

static void fetch_bases(mf_draft *draft)
{
    mf_ledger *ledger = draft->ledger;
    draft->incoming.count = 0;
    mf_lock_acquire(&ledger->lock);
    if (ledger->edit_count - draft->revision > MF_RECENT_EDITS) {
        for (uint32_t agent = 0; agent < ledger->agent_count; agent++) {
            fetch_base(draft, agent);
        }
    } else {
        for (uint64_t edit = draft->revision; edit < ledger->edit_count; edit++) {
            fetch_base(draft, ledger->recent_edits[edit % MF_RECENT_EDITS]);
        }
    }
    draft->revision = ledger->edit_count;
    draft->totals = ledger->totals;
    mf_lock_release(&ledger->lock);
}

bool mf_draft_catch_up(mf_draft *draft)
{
    bool clash = false;
    fetch_bases(draft);
    for (size_t i = 0; i < draft->incoming.count; i++) {
        uint32_t agent = draft->incoming.items[i];
        clash |= draft->is_edited[agent];
        set_route(draft, agent, NULL);
        mf_route_release(draft->outgoing[i], &draft->pool);
    }
    for (size_t i = 0; i < draft->incoming.count; i++) {
        uint32_t agent = draft->incoming.items[i];
        mf_route *route = mf_route_retain(draft->base[agent]);
        clash = clash || (route && draft->edited.count > 0 &&
                          mf_conflicts_exist(&draft->timetable, mf_route_path(route)));
        set_route(draft, agent, route);
    }
    if (clash) {
        mf_draft_undo(draft);
    }
    return !clash;
}

static void write_edit(mf_draft *draft, uint32_t agent)
{
    mf_ledger *ledger = draft->ledger;
    mf_route *before = draft->base[agent];
    mf_route *after = draft->routes[agent];
    int arrivals = (after != NULL) - (before != NULL);
    ledger->totals.cost += (int64_t)mf_route_path(after).cost - mf_route_path(before).cost;
    ledger->totals.least_cost += (int64_t)arrivals * draft->problem->least_costs[agent];
    ledger->totals.missing -= (uint32_t)arrivals;
    ledger->recent_edits[ledger->edit_count++ % MF_RECENT_EDITS] = agent;
    ledger->routes[agent] = mf_route_retain(after);
    draft->base[agent] = mf_route_retain(after);
    mf_route_release(before, &draft->pool); /* the ledger's reference */
    mf_route_release(before, &draft->pool); /* the base's */
    draft->is_edited[agent] = false;
}

static bool commit_if_current(mf_draft *draft)
{
    mf_ledger *ledger = draft->ledger;
    mf_lock_acquire(&ledger->lock);
    bool current = draft->revision == ledger->edit_count;
    if (current) {
        while (draft->edited.count) {
            write_edit(draft, draft->edited.items[--draft->edited.count]);
        }
        draft->revision = ledger->edit_count;
        draft->totals = ledger->totals;
    }
    mf_lock_release(&ledger->lock);
    return current;
}

bool mf_draft_commit(mf_draft *draft)
{
    while (!commit_if_current(draft)) {
        if (!mf_draft_catch_up(draft)) {
            return false;
        }
    }
    return true;
}

bool mf_draft_commit_path(mf_draft *draft, uint32_t agent, mf_path path)
{
    mf_route *route = mf_route_create(&draft->pool, path);
    do {
        MF_PUSH(draft->scope, draft->edited, agent);
        draft->routes[agent] = route;
        if (commit_if_current(draft)) {
            mf_timetable_add(&draft->timetable, agent, mf_route_path(route));
            return true;
        }
        draft->edited.count = 0;
        draft->routes[agent] = NULL;
        mf_draft_catch_up(draft);
    } while (!draft->routes[agent] && !mf_conflicts_exist(&draft->timetable, path));
    mf_route_release(route, &draft->pool);
    return false;
}

void mf_draft_replace(mf_draft *draft, const mapf_plan *plan)
{
    mf_draft_catch_up(draft);
    if (draft->totals.missing == 0) {
        return;
    }
    for (uint32_t agent = 0; agent < draft->problem->agent_count; agent++) {
        mf_draft_lift(draft, agent);
    }
    for (uint32_t agent = 0; agent < draft->problem->agent_count; agent++) {
        mf_draft_place(draft, agent, mf_path_in(plan, agent));
    }
    mf_draft_commit(draft);
}
