#include "lowlevel/conflicts.h"

enum { STEPS_PER_WORK = 4, PATHS_PER_WORK = 16 };

/* The last step of a stay that ends on the path at `last`. */
static uint32_t end_of(const mf_timetable *table, mf_path path, uint32_t last)
{
    return last == path.cost && !table->problem->vanish ? MF_NEVER : last;
}

MF_INLINE bool is_free(const mf_timetable *table, mapf_vertex vertex, uint32_t first, uint32_t last)
{
    if (first == last && !mf_occupancy_may_be_taken(&table->bits, vertex, first)) {
        return true;
    }
    mf_interval interval = mf_timetable_interval(table, vertex, first);
    return !interval.taken && interval.last >= last;
}

/* False only if the path's move into step `time` is certainly no swap. */
MF_INLINE bool may_swap(const mf_timetable *table, mf_path path, uint32_t time)
{
    return time > 0 && table->problem->margin == 0 &&
           mf_occupancy_may_be_taken(&table->bits, path.steps[time], time - 1) &&
           mf_occupancy_may_be_taken(&table->bits, path.steps[time - 1], time);
}

static bool swaps_with(mf_path path, mf_path other, uint32_t time)
{
    return time <= other.cost && other.steps[time] == path.steps[time - 1] &&
           other.steps[time - 1] == path.steps[time];
}

/* Whether the move into `hold` swaps with the agent of `stay`. A longer move would share a hold. */
static bool swaps_on_entry(const mf_timetable *table, mf_path path, mf_hold hold,
                           const mf_stay *stay)
{
    uint32_t time = hold.first;
    return stay->last + 1 == time && table->problem->margin == 0 &&
           path.steps[time] == hold.place && swaps_with(path, table->paths[stay->agent], time) &&
           mf_steps_along(table->problem, stay->agent, hold.place, path.steps[time - 1]) == 1;
}

/* Appends the conflicts of one of the path's holds, and of the move into it. */
static void find_in_hold(const mf_timetable *table, uint32_t agent, mf_path path, mf_hold hold,
                         mf_conflicts *conflicts)
{
    uint32_t margin = table->problem->margin;
    mapf_vertex vertex = hold.place;
    uint32_t first = hold.first;
    uint32_t end = hold.last;
    const mf_stay *stay = mf_stays_from(&table->by_vertex[vertex], first - (first > 0));
    for (; stay->first <= end; stay++) {
        mf_conflict conflict = {agent, stay->agent, vertex, MAPF_NO_VERTEX, first};
        if (stay->agent != agent && stay->last >= first) {
            /* The overlap's last step: a ban on its first would only put it off by one. */
            conflict.time = MF_MIN(end, stay->last - margin);
            MF_PUSH(table->scope, *conflicts, conflict);
        } else if (stay->agent != agent && swaps_on_entry(table, path, hold, stay)) {
            conflict.from = path.steps[first - 1];
            MF_PUSH(table->scope, *conflicts, conflict);
        }
        mf_spend(table->scope, 1);
    }
}

static void find_in_holds(mf_timetable *table, uint32_t agent, mf_path path,
                          mf_conflicts *conflicts)
{
    for (mf_hold_span at = mf_timetable_holds(table, agent, path); at.begin != at.end; at.begin++) {
        mf_hold hold = *at.begin;
        if (!is_free(table, hold.place, hold.first - (hold.first > 0), hold.last)) {
            find_in_hold(table, agent, path, hold, conflicts);
        }
    }
}

void mf_conflicts_find(mf_timetable *table, uint32_t agent, mf_path path, mf_conflicts *conflicts)
{
    if (mf_has_wide_holds(table->problem)) {
        find_in_holds(table, agent, path, conflicts);
        return;
    }
    mf_timetable_list(table);
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        uint32_t end = end_of(table, path, last);
        if (!is_free(table, path.steps[first], first, end) || may_swap(table, path, first)) {
            find_in_hold(table, agent, path, (mf_hold){path.steps[first], first, end}, conflicts);
        }
    }
    mf_spend(table->scope, 1 + path.cost / STEPS_PER_WORK);
}

static bool swaps_with_any(mf_timetable *table, mf_path path, uint32_t time)
{
    if (table->by_vertex) {
        const mf_stay *stay = mf_stays_from(&table->by_vertex[path.steps[time]], time - 1);
        while (stay->first < time && !swaps_with(path, table->paths[stay->agent], time)) {
            stay++;
        }
        return stay->first < time;
    }
    if (!mf_timetable_has_oncoming(table, path.steps[time - 1], path.steps[time], time)) {
        return false;
    }
    uint32_t agent = 0;
    while (agent < table->problem->agent_count && !swaps_with(path, table->paths[agent], time)) {
        agent++;
    }
    mf_spend(table->scope, agent / PATHS_PER_WORK);
    table->paths_scanned += agent;
    if (table->paths_scanned > table->problem->least_cost) {
        mf_timetable_note_moves(table); /* the scans have by now cost as much */
    }
    return agent < table->problem->agent_count;
}

static bool exist_in_holds(mf_timetable *table, uint32_t agent, mf_path path)
{
    mf_conflicts found = {0};
    find_in_holds(table, agent, path, &found);
    mf_scope_free(table->scope, found.items);
    return found.count > 0;
}

bool mf_conflicts_exist(mf_timetable *table, uint32_t agent, mf_path path)
{
    if (mf_has_wide_holds(table->problem)) {
        return exist_in_holds(table, agent, path);
    }
    mf_spend(table->scope, 1 + path.cost / STEPS_PER_WORK);
    for (uint32_t time = 0; time <= path.cost;
         time = mf_occupancy_next_encounter(&table->bits, path, time + 1)) {
        mapf_vertex vertex = path.steps[time];
        if (!is_free(table, vertex, time, time) ||
            (may_swap(table, path, time) && swaps_with_any(table, path, time))) {
            return true;
        }
    }
    return !is_free(table, path.steps[path.cost], path.cost, end_of(table, path, path.cost));
}
