#include "primal/shared_plan.h"

#include <string.h>

void mf_shared_plan_init(mf_shared_plan *shared, mf_scope *scope, uint32_t agent_count)
{
    mf_route **routes = MF_NEW(scope, mf_route *, agent_count);
    *shared = (mf_shared_plan){
        .routes = routes, .agent_count = agent_count, .totals.missing = agent_count};
}

int64_t mf_shared_plan_cost(mf_shared_plan *shared)
{
    mf_lock_acquire(&shared->lock);
    int64_t cost = shared->routes && shared->totals.missing == 0 ? shared->totals.cost : MF_NO_COST;
    mf_lock_release(&shared->lock);
    return cost;
}

static void recycle(mf_route_store *store, mf_route *route)
{
    mf_pool_give(&store->pool, route, sizeof *route + mf_path_bytes(mf_route_path(route)));
}

static void take_back(mf_route_store *store)
{
    bool has_any = atomic_load_explicit(&store->returned, memory_order_relaxed) != NULL;
    for (mf_route *route = has_any ? atomic_exchange(&store->returned, NULL) : NULL; route;) {
        mf_route *next = route->next_returned;
        recycle(store, route);
        route = next;
    }
}

mf_route *mf_route_create(mf_route_store *store, mf_path path)
{
    take_back(store);
    mf_route *route = mf_pool_take(&store->pool, sizeof *route + mf_path_bytes(path));
    route->home = store;
    atomic_init(&route->references, 1);
    route->cost = path.cost;
    memcpy(route->steps, path.steps, mf_path_bytes(path));
    return route;
}

mf_route *mf_route_retain(mf_route *route)
{
    if (route) {
        atomic_fetch_add(&route->references, 1);
    }
    return route;
}

void mf_route_release(mf_route *route, mf_route_store *own)
{
    if (!route || atomic_fetch_sub(&route->references, 1) > 1) {
        return;
    }
    mf_route_store *home = route->home;
    if (home == own) {
        recycle(own, route);
        return;
    }
    mf_route *head = atomic_load(&home->returned);
    do {
        route->next_returned = head;
    } while (!atomic_compare_exchange_weak(&home->returned, &head, route));
}
