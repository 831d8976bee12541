#include "primal/working_copy.h"

static mf_working_copy *create(mf_search *search, mf_shared_plan *shared)
{
    mf_scope *scope = search->scope;
    uint32_t count = search->problem->agent_count;
    mf_working_copy *copy = MF_NEW(scope, mf_working_copy, 1);
    *copy = (mf_working_copy){
        .scope = scope, .problem = search->problem, .search = search, .shared = shared};
    mf_pool_init(&copy->store.pool, scope);
    copy->routes = MF_NEW(scope, mf_route *, count);
    copy->base = MF_NEW(scope, mf_route *, count);
    copy->outgoing = MF_NEW(scope, mf_route *, count);
    copy->is_edited = MF_NEW(scope, bool, count);
    MF_RESERVE(scope, copy->incoming, count); /* it is filled under the lock */
    return copy;
}

mf_working_copy *mf_working_copy_create(mf_search *search, mf_shared_plan *shared)
{
    mf_working_copy *copy = create(search, shared);
    mf_timetable_init(&copy->timetable, copy->scope, copy->problem, copy->problem->agent_count);
    return copy;
}

mf_working_copy *mf_working_copy_twin(mf_working_copy *copy)
{
    if (!copy->twin) {
        mf_working_copy *twin = create(copy->search, copy->shared);
        twin->raster = mf_raster_create(copy->scope, copy->problem);
        copy->twin = twin;
    }
    return copy->twin;
}

static void unbook(mf_working_copy *copy, uint32_t agent, mf_path path)
{
    const mf_route *base = copy->base[agent];
    if (copy->raster) {
        mf_raster_remove(copy->raster, agent, path, base ? base->cost + MF_MOST_PUT_OFF : MF_NEVER);
    } else {
        mf_timetable_remove(&copy->timetable, agent);
    }
}

static void book(mf_working_copy *copy, uint32_t agent, mf_path path)
{
    if (copy->raster) {
        mf_raster_add(copy->raster, agent, path);
    } else {
        mf_timetable_add(&copy->timetable, agent, path);
    }
}

static bool fits(mf_working_copy *copy, uint32_t agent, const mf_route *route)
{
    return copy->raster ? mf_raster_fits(copy->raster, agent, mf_route_path(route))
                        : !mf_conflicts_exist(&copy->timetable, agent, mf_route_path(route));
}

/* Takes over the caller's reference to `route`. */
static void set_route(mf_working_copy *copy, uint32_t agent, mf_route *route)
{
    mf_route *old = copy->routes[agent];
    if (old && old != route) {
        unbook(copy, agent, mf_route_path(old));
    }
    if (route && old != route) {
        book(copy, agent, mf_route_path(route));
    }
    copy->routes[agent] = route;
    mf_route_release(old, &copy->store);
}

static void edit(mf_working_copy *copy, uint32_t agent, mf_route *route)
{
    if (!copy->is_edited[agent]) {
        copy->is_edited[agent] = true;
        MF_PUSH(copy->scope, copy->edited, agent);
    }
    set_route(copy, agent, route);
}

void mf_working_copy_lift(mf_working_copy *copy, uint32_t agent)
{
    edit(copy, agent, NULL);
}

void mf_working_copy_place(mf_working_copy *copy, uint32_t agent, mf_path path)
{
    edit(copy, agent, mf_route_create(&copy->store, path));
}

mf_conflicts *mf_working_copy_conflicts(mf_working_copy *copy, uint32_t agent, mf_path path)
{
    copy->conflicts.count = 0;
    mf_conflicts_find(&copy->timetable, agent, path, &copy->conflicts);
    return &copy->conflicts;
}

mf_query mf_working_copy_query(mf_working_copy *copy, uint32_t agent)
{
    mf_query query = mf_query_for(copy->problem, agent);
    query.others = &copy->timetable;
    mf_bans_reset(&copy->search->bans);
    return query;
}

/* All new paths go before an old one is back, since a raster cannot hold two that collide. */
void mf_working_copy_undo(mf_working_copy *copy)
{
    for (size_t i = 0; i < copy->edited.count; i++) {
        set_route(copy, copy->edited.items[i], NULL);
    }
    while (copy->edited.count) {
        uint32_t agent = copy->edited.items[--copy->edited.count];
        copy->is_edited[agent] = false;
        set_route(copy, agent, mf_route_retain(copy->base[agent]));
    }
}

static void fetch_base(mf_working_copy *copy, uint32_t agent)
{
    mf_route *current = copy->shared->routes[agent];
    if (copy->base[agent] != current) {
        copy->outgoing[copy->incoming.count] = copy->base[agent];
        copy->incoming.items[copy->incoming.count++] = agent;
        copy->base[agent] = mf_route_retain(current);
    }
}

static void fetch_bases(mf_working_copy *copy)
{
    mf_shared_plan *shared = copy->shared;
    copy->incoming.count = 0;
    mf_lock_acquire(&shared->lock);
    if (shared->edit_count - copy->revision > MF_RECENT_EDITS) {
        for (uint32_t agent = 0; agent < shared->agent_count; agent++) {
            fetch_base(copy, agent);
        }
    } else {
        for (uint64_t edit = copy->revision; edit < shared->edit_count; edit++) {
            fetch_base(copy, shared->recent_edits[edit % MF_RECENT_EDITS]);
        }
    }
    copy->revision = shared->edit_count;
    copy->totals = shared->totals;
    mf_lock_release(&shared->lock);
}

bool mf_working_copy_catch_up(mf_working_copy *copy)
{
    bool clash = false;
    fetch_bases(copy);
    for (size_t i = 0; i < copy->incoming.count; i++) {
        uint32_t agent = copy->incoming.items[i];
        clash |= copy->is_edited[agent];
        set_route(copy, agent, NULL);
        mf_route_release(copy->outgoing[i], &copy->store);
    }
    for (size_t i = 0; i < copy->incoming.count; i++) {
        uint32_t agent = copy->incoming.items[i];
        mf_route *route = copy->base[agent];
        clash = clash || (route && copy->edited.count > 0 && !fits(copy, agent, route));
        if (clash) {
            mf_working_copy_undo(copy);
        }
        set_route(copy, agent, mf_route_retain(route));
    }
    return !clash;
}

static void write_edit(mf_working_copy *copy, uint32_t agent)
{
    mf_shared_plan *shared = copy->shared;
    mf_route *before = copy->base[agent];
    mf_route *after = copy->routes[agent];
    int arrivals = (after != NULL) - (before != NULL);
    shared->totals.cost += (int64_t)mf_route_path(after).cost - mf_route_path(before).cost;
    shared->totals.least_cost += (int64_t)arrivals * copy->problem->least_costs[agent];
    shared->totals.missing -= (uint32_t)arrivals;
    shared->recent_edits[shared->edit_count++ % MF_RECENT_EDITS] = agent;
    shared->routes[agent] = mf_route_retain(after);
    copy->base[agent] = mf_route_retain(after);
    mf_route_release(before, &copy->store); /* the shared plan's reference */
    mf_route_release(before, &copy->store); /* the base's */
    copy->is_edited[agent] = false;
}

/* A route that joins the copy, and its timetable, only once it is committed. */
typedef struct newcomer {
    uint32_t agent;
    mf_route *route; /* NULL for none */
} newcomer;

static bool commit_if_current(mf_working_copy *copy, newcomer extra)
{
    mf_shared_plan *shared = copy->shared;
    mf_lock_acquire(&shared->lock);
    bool current = copy->revision == shared->edit_count;
    if (current) {
        if (extra.route) {
            copy->routes[extra.agent] = extra.route;
            write_edit(copy, extra.agent);
        }
        while (copy->edited.count) {
            write_edit(copy, copy->edited.items[--copy->edited.count]);
        }
        copy->revision = shared->edit_count;
        copy->totals = shared->totals;
    }
    mf_lock_release(&shared->lock);
    return current;
}

static bool still_fits(mf_working_copy *copy, newcomer extra)
{
    return !extra.route || (!copy->routes[extra.agent] && fits(copy, extra.agent, extra.route));
}

static bool commit(mf_working_copy *copy, newcomer extra)
{
    while (!commit_if_current(copy, extra)) {
        if (!mf_working_copy_catch_up(copy) || !still_fits(copy, extra)) {
            return false;
        }
    }
    return true;
}

bool mf_working_copy_commit(mf_working_copy *copy)
{
    return commit(copy, (newcomer){0});
}

bool mf_working_copy_commit_path(mf_working_copy *copy, uint32_t agent, mf_path path)
{
    mf_route *route = mf_route_create(&copy->store, path);
    if (!commit(copy, (newcomer){agent, route})) {
        mf_route_release(route, &copy->store);
        return false;
    }
    book(copy, agent, mf_route_path(route));
    return true;
}

void mf_working_copy_replace(mf_working_copy *copy, const mapf_plan *plan)
{
    mf_working_copy_catch_up(copy);
    if (copy->totals.missing == 0) {
        return;
    }
    for (uint32_t agent = 0; agent < copy->problem->agent_count; agent++) {
        mf_working_copy_lift(copy, agent);
    }
    for (uint32_t agent = 0; agent < copy->problem->agent_count; agent++) {
        mf_working_copy_place(copy, agent, mf_path_in(plan, agent));
    }
    mf_working_copy_commit(copy);
}
