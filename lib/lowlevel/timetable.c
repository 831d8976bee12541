#include "lowlevel/timetable.h"

#include <string.h>

enum { FIRST_CAPACITY = 3, STAYS_PER_WORK = 32 };

static const mf_stay end_of_time = {MF_NEVER + 1, MF_NEVER + 1, MF_NEVER + 1, MF_NO_AGENT};

void mf_timetable_init(mf_timetable *table, mf_scope *scope, const mf_problem *problem)
{
    *table = (mf_timetable){.scope = scope, .problem = problem};
    mf_pool_init(&table->pool, scope);
    mf_stay *empty = mf_arena_copy(&table->pool.arena, &end_of_time, sizeof end_of_time);
    table->by_vertex = MF_NEW_UNSET(scope, mf_stays, problem->graph->vertex_count);
    for (mapf_vertex vertex = 0; vertex < problem->graph->vertex_count; vertex++) {
        table->by_vertex[vertex] = (mf_stays){.items = empty};
        mf_spend(scope, vertex % 8 == 0);
    }
}

static size_t list_bytes(uint32_t capacity)
{
    return ((size_t)capacity + 1) * sizeof(mf_stay);
}

static void grow(mf_timetable *table, mf_stays *stays)
{
    uint32_t capacity = stays->capacity ? stays->capacity * 2 + 1 : FIRST_CAPACITY;
    mf_stay *items = mf_pool_take(&table->pool, list_bytes(capacity));
    memcpy(items, stays->items, list_bytes(stays->count));
    if (stays->capacity) {
        mf_pool_give(&table->pool, stays->items, list_bytes(stays->capacity));
    }
    stays->items = items;
    stays->capacity = capacity;
}

static void insert(mf_timetable *table, mf_stays *stays, mf_stay stay)
{
    if (stays->count == stays->capacity) {
        grow(table, stays);
    }
    mf_stay *items = stays->items;
    uint32_t at = stays->count++;
    items[at + 1] = end_of_time;
    for (; at > 0 && items[at - 1].first > stay.first; at--) {
        items[at] = items[at - 1];
        items[at].reach = MF_MAX(items[at].reach, stay.last);
    }
    stay.reach = at > 0 ? MF_MAX(items[at - 1].reach, stay.last) : stay.last;
    items[at] = stay;
}

static void erase(mf_stays *stays, mf_stay stay)
{
    mf_stay *items = stays->items;
    uint32_t at = (uint32_t)(mf_stays_from(stays, stay.last) - items);
    while (items[at].agent != stay.agent || items[at].last != stay.last) {
        at++;
    }
    uint32_t reach = at > 0 ? items[at - 1].reach : 0;
    for (; at < stays->count; at++) {
        items[at] = items[at + 1];
        items[at].reach = reach = MF_MAX(reach, items[at].last);
    }
    stays->count--;
}

/* The stay that lasts from `first` to `last` on `path`, as others must keep clear of it. */
static mf_stay stay_of(const mf_problem *problem, uint32_t agent, mf_path path, uint32_t first,
                       uint32_t last)
{
    bool parks = last == path.cost && !problem->vanish;
    return (mf_stay){.first = first - MF_MIN(first, problem->margin),
                     .last = parks ? MF_NEVER : last + problem->margin,
                     .agent = agent};
}

void mf_timetable_add(mf_timetable *table, uint32_t agent, mf_path path)
{
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        mf_stays *stays = &table->by_vertex[path.steps[first]];
        insert(table, stays, stay_of(table->problem, agent, path, first, last));
        mf_spend(table->scope, 1 + stays->count / STAYS_PER_WORK);
    }
}

void mf_timetable_remove(mf_timetable *table, uint32_t agent, mf_path path)
{
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        mf_stays *stays = &table->by_vertex[path.steps[first]];
        erase(stays, stay_of(table->problem, agent, path, first, last));
        mf_spend(table->scope, 1 + stays->count / STAYS_PER_WORK);
    }
}

static bool arrives(const mf_timetable *table, uint32_t agent, mapf_vertex vertex, uint32_t time)
{
    const mf_stay *stay = mf_stays_from(&table->by_vertex[vertex], time);
    for (; stay->first <= time; stay++) {
        if (stay->agent == agent && stay->first == time) {
            return true;
        }
    }
    return false;
}

/* Appends the conflicts of the path's stay from `first` to `last`, and of the move into it. */
static void find_conflicts(const mf_timetable *table, uint32_t agent, mf_path path, uint32_t first,
                           uint32_t last, mf_conflicts *conflicts)
{
    mf_scope *scope = table->scope;
    mapf_vertex vertex = path.steps[first];
    mf_stay own = stay_of(table->problem, agent, path, first, last);
    uint32_t end = own.last == MF_NEVER ? MF_NEVER : last;
    const mf_stay *stay = mf_stays_from(&table->by_vertex[vertex], first - (first > 0));
    for (; stay->first <= end; stay++) {
        mf_conflict conflict = {agent, stay->agent, vertex, MAPF_NO_VERTEX, first};
        if (stay->agent == agent) {
            continue;
        }
        if (stay->last >= first) {
            conflict.time = MF_MAX(own.first, stay->first);
            MF_PUSH(scope, *conflicts, conflict);
        } else if (stay->last + 1 == first && table->problem->margin == 0 &&
                   arrives(table, stay->agent, path.steps[first - 1], first)) {
            conflict.from = path.steps[first - 1];
            MF_PUSH(scope, *conflicts, conflict);
        }
        scope->work++;
    }
}

void mf_timetable_conflicts(const mf_timetable *table, uint32_t agent, mf_path path,
                            mf_conflicts *conflicts)
{
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        find_conflicts(table, agent, path, first, last, conflicts);
        mf_spend(table->scope, 1);
    }
}
