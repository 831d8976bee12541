#include "lowlevel/timetable.h"

#include <string.h>

enum { FIRST_CAPACITY = 3, LOOKAHEAD = 6, STAYS_PER_WORK = 32 };

static const mf_stay end_of_time = {MF_NEVER + 1, MF_NEVER + 1, MF_NEVER + 1, MF_NO_AGENT};

void mf_timetable_init(mf_timetable *table, mf_scope *scope, const mf_problem *problem,
                       uint32_t agent_count)
{
    *table = (mf_timetable){.scope = scope, .problem = problem};
    int64_t steps = problem->least_cost / problem->agent_count * agent_count;
    table->traffic = MF_NEW(scope, uint8_t, problem->graph->vertex_count);
    mf_occupancy_init(&table->bits, scope, problem, steps);
    mf_pool_init(&table->pool, scope);
    mf_stay *empty = mf_arena_copy(&table->pool.arena, &end_of_time, sizeof end_of_time);
    table->by_vertex = MF_NEW_UNSET(scope, mf_stays, problem->graph->vertex_count);
    for (mapf_vertex vertex = 0; vertex < problem->graph->vertex_count; vertex++) {
        table->by_vertex[vertex] = (mf_stays){.items = empty};
        mf_spend(scope, vertex % 8 == 0);
    }
}

/* The first stay that lasts until `time` or later. There always is one. */
static const mf_stay *first_stay_from(const mf_stays *stays, uint32_t time)
{
    const mf_stay *stay = stays->items;
    for (uint32_t count = stays->count + 1; count > 1;) {
        uint32_t half = count / 2;
        stay += stay[half - 1].reach < time ? half : 0;
        count -= half;
    }
    return stay;
}

mf_interval mf_timetable_look_up(const mf_timetable *table, mapf_vertex vertex, uint32_t time)
{
    const mf_stay *stay = first_stay_from(&table->by_vertex[vertex], time);
    bool taken = stay->first <= time;
    return (mf_interval){taken ? stay->reach : stay->first - 1, taken};
}

bool mf_timetable_has_oncoming(const mf_timetable *table, mapf_vertex from, mapf_vertex to,
                               uint32_t time)
{
    const mf_stay *leaving = first_stay_from(&table->by_vertex[to], time - 1);
    const mf_stay *coming = first_stay_from(&table->by_vertex[from], time);
    return leaving->last + 1 == time && coming->first == time && leaving->agent == coming->agent;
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

static void insert(mf_timetable *table, mapf_vertex vertex, mf_stay stay)
{
    mf_stays *stays = &table->by_vertex[vertex];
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
    table->traffic[vertex] = (uint8_t)MF_MIN(stays->count, UINT8_MAX);
    mf_occupancy_mark(&table->bits, vertex, stay.first, stay.last);
}

static void erase(mf_timetable *table, mapf_vertex vertex, mf_stay stay)
{
    mf_stays *stays = &table->by_vertex[vertex];
    mf_stay *items = stays->items;
    uint32_t gap = --stays->count;
    while (items[gap].agent != stay.agent || items[gap].last != stay.last) {
        gap--;
    }
    uint32_t reach = gap > 0 ? items[gap - 1].reach : 0;
    for (uint32_t at = gap; at < stays->count; at++) {
        items[at] = items[at + 1];
        items[at].reach = reach = MF_MAX(reach, items[at].last);
    }
    items[stays->count] = end_of_time;
    table->traffic[vertex] = (uint8_t)MF_MIN(stays->count, UINT8_MAX);

    mf_occupancy_unmark(&table->bits, vertex, stay.first, stay.last, reach);
    while (gap > 0 && items[gap - 1].reach >= stay.first) {
        gap--;
    }
    for (; items[gap].first <= stay.last; gap++) { /* those that overlapped it */
        mf_occupancy_mark(&table->bits, vertex, items[gap].first, items[gap].last);
    }
}

/* A path's lists lie all over memory. Asking for them ahead lets the misses overlap. */
MF_INLINE void prefetch_ahead(const mf_timetable *table, mf_path path, uint32_t time)
{
    MF_PREFETCH(&table->by_vertex[mf_path_at(path, time + 2 * LOOKAHEAD)]);
    const mf_stays *stays = &table->by_vertex[mf_path_at(path, time + LOOKAHEAD)];
    MF_PREFETCH(stays->items + stays->count);
    MF_PREFETCH(stays->items + stays->count * 3 / 4);
    MF_PREFETCH(stays->items + stays->count / 2);
    MF_PREFETCH(stays->items + stays->count / 4);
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
        prefetch_ahead(table, path, first);
        insert(table, path.steps[first], stay_of(table->problem, agent, path, first, last));
        mf_spend(table->scope, 1 + table->by_vertex[path.steps[first]].count / STAYS_PER_WORK);
    }
}

void mf_timetable_remove(mf_timetable *table, uint32_t agent, mf_path path)
{
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        prefetch_ahead(table, path, first);
        erase(table, path.steps[first], stay_of(table->problem, agent, path, first, last));
        mf_spend(table->scope, 1 + table->by_vertex[path.steps[first]].count / STAYS_PER_WORK);
    }
}

static bool arrives(const mf_timetable *table, uint32_t agent, mapf_vertex vertex, uint32_t time)
{
    const mf_stay *stay = first_stay_from(&table->by_vertex[vertex], time);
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
    mf_interval interval;
    uint32_t before = first - (first > 0);
    if (mf_occupancy_interval(&table->bits, vertex, before, &interval) && !interval.taken &&
        interval.last >= end) {
        return;
    }
    const mf_stay *stay = first_stay_from(&table->by_vertex[vertex], before);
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
