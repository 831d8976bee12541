#include "lowlevel/timetable.h"

enum { LOOKAHEAD = 6, STAYS_PER_WORK = 32, MARKS_PER_WORK = 4, VERTICES_PER_WORK = 4 };

enum { MOVE_BITS_PER_STEP = 16, MAX_MOVE_BITS = 1 << 28, MOVES_PER_WORK = 16 };

void mf_timetable_init(mf_timetable *table, mf_scope *scope, const mf_problem *problem,
                       uint32_t agent_count)
{
    *table = (mf_timetable){.scope = scope, .problem = problem};
    table->paths = MF_NEW(scope, mf_path, problem->agent_count);
    table->traffic = MF_NEW(scope, uint8_t, mf_place_count(problem));
    int64_t steps = problem->least_cost * agent_count / problem->agent_count;
    mf_occupancy_init(&table->bits, scope, problem, steps);
    mf_pool_init(&table->pool, scope);
    if (mf_has_wide_holds(problem)) {
        mf_holds_init(&table->holds, scope, problem->motion);
        mf_timetable_list(table);
    }
}

static uint32_t move_bit(const mf_timetable *table, mapf_vertex from, mapf_vertex to, uint32_t time)
{
    uint64_t hash = ((uint64_t)from << 38 ^ (uint64_t)to << 16 ^ time) * MF_GOLDEN;
    return (uint32_t)(hash >> 36) & table->move_mask;
}

static void note_moves(mf_timetable *table, mf_path path)
{
    for (uint32_t time = 1; time <= path.cost; time++) {
        uint32_t bit = move_bit(table, path.steps[time - 1], path.steps[time], time);
        table->moves[bit / 64] |= UINT64_C(1) << (bit % 64);
    }
}

void mf_timetable_note_moves(mf_timetable *table)
{
    const mf_problem *problem = table->problem;
    if (table->moves || table->by_vertex || problem->margin > 0) {
        return; /* with a margin, the bits alone rule swaps out */
    }
    uint32_t move_bits = 64;
    while (move_bits < MAX_MOVE_BITS && move_bits < problem->least_cost * MOVE_BITS_PER_STEP) {
        move_bits *= 2;
    }
    table->moves = MF_NEW(table->scope, uint64_t, move_bits / 64);
    table->move_mask = move_bits - 1;
    for (uint32_t agent = 0; agent < problem->agent_count; agent++) {
        note_moves(table, table->paths[agent]);
        mf_spend(table->scope, table->paths[agent].cost / MOVES_PER_WORK);
    }
}

/* A path's lists lie all over memory. Asking for them ahead lets the misses overlap. */
MF_INLINE void prefetch_lists(const mf_timetable *table, mf_path path, uint32_t time)
{
    MF_PREFETCH(&table->by_vertex[mf_path_at(path, time + 2 * LOOKAHEAD)]);
    const mf_stays *stays = &table->by_vertex[mf_path_at(path, time + LOOKAHEAD)];
    MF_PREFETCH(stays->items + stays->count);
    MF_PREFETCH(stays->items + stays->count * 3 / 4);
    MF_PREFETCH(stays->items + stays->count / 2);
    MF_PREFETCH(stays->items + stays->count / 4);
}

/* The agent's stay from `first` to `last` on `path`, as others must keep clear of it. */
MF_INLINE mf_stay stay_on(const mf_problem *problem, uint32_t agent, mf_path path, uint32_t first,
                          uint32_t last)
{
    bool parks = last == path.cost && !problem->vanish;
    return (mf_stay){.first = first - MF_MIN(first, problem->margin),
                     .last = parks ? MF_NEVER : last + problem->margin,
                     .agent = agent};
}

static void list_path(mf_timetable *table, uint32_t agent)
{
    mf_path path = table->paths[agent];
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        prefetch_lists(table, path, first);
        mf_stays *stays = &table->by_vertex[path.steps[first]];
        mf_stays_insert(stays, &table->pool, stay_on(table->problem, agent, path, first, last));
        mf_spend(table->scope, 1 + stays->count / STAYS_PER_WORK);
    }
}

void mf_timetable_list(mf_timetable *table)
{
    if (table->by_vertex) {
        return;
    }
    mf_scope_free(table->scope, table->moves);
    table->moves = NULL;
    uint32_t vertex_count = mf_place_count(table->problem);
    mf_stays empty = mf_stays_empty(&table->pool);
    table->by_vertex = MF_NEW_UNSET(table->scope, mf_stays, vertex_count);
    for (mapf_vertex vertex = 0; vertex < vertex_count; vertex++) {
        table->by_vertex[vertex] = empty;
        mf_spend(table->scope, vertex % VERTICES_PER_WORK == 0);
    }
    for (uint32_t agent = 0; agent < table->problem->agent_count; agent++) {
        if (table->paths[agent].steps) {
            list_path(table, agent);
        }
    }
}

static void mark_path(mf_timetable *table, uint32_t agent, mf_path path)
{
    uint32_t first = 0;
    if (table->problem->margin == 0 && path.cost < mf_occupancy_horizon(&table->bits)) {
        mf_occupancy_mark_steps(&table->bits, path);
        first = path.cost; /* which leaves the parking */
    }
    for (uint32_t last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        mf_stay stay = stay_on(table->problem, agent, path, first, last);
        mf_occupancy_mark(&table->bits, path.steps[first], stay.first, stay.last);
    }
}

static void count_traffic(uint8_t *restrict traffic, mf_path path)
{
    mapf_vertex before = MAPF_NO_VERTEX;
    for (uint32_t time = 0; time <= path.cost; time++) {
        mapf_vertex vertex = path.steps[time];
        traffic[vertex] += (vertex != before) & (traffic[vertex] < UINT8_MAX);
        before = vertex;
    }
}

static mf_stay stay_for(const mf_problem *problem, uint32_t agent, mf_hold hold)
{
    return (mf_stay){.first = hold.first - MF_MIN(hold.first, problem->margin),
                     .last = MF_MIN(hold.last + problem->margin, MF_NEVER),
                     .agent = agent};
}

static void add_holds(mf_timetable *table, uint32_t agent, mf_path path)
{
    table->paths[agent] = path;
    for (mf_hold_span at = mf_timetable_holds(table, agent, path); at.begin != at.end; at.begin++) {
        mf_stay stay = stay_for(table->problem, agent, *at.begin);
        mf_stays *stays = &table->by_vertex[at.begin->place];
        mf_occupancy_mark(&table->bits, at.begin->place, stay.first, stay.last);
        mf_stays_insert(stays, &table->pool, stay);
        table->traffic[at.begin->place] = (uint8_t)MF_MIN(stays->count, UINT8_MAX);
        mf_spend(table->scope, 1 + stays->count / STAYS_PER_WORK);
    }
}

void mf_timetable_add(mf_timetable *table, uint32_t agent, mf_path path)
{
    if (mf_has_wide_holds(table->problem)) {
        add_holds(table, agent, path);
        return;
    }
    if (path.cost + table->problem->margin + 1 >= mf_occupancy_horizon(&table->bits)) {
        mf_timetable_list(table);
    }
    table->paths[agent] = path;
    mark_path(table, agent, path);
    count_traffic(table->traffic, path);
    mf_spend(table->scope, 1 + path.cost / MARKS_PER_WORK);
    if (table->by_vertex) {
        list_path(table, agent);
    } else if (table->moves) {
        note_moves(table, path);
    }
}

static void erase(mf_timetable *table, mapf_vertex vertex, mf_stay stay)
{
    mf_stays *stays = &table->by_vertex[vertex];
    mf_stays_erase(stays, stay);
    table->traffic[vertex] = (uint8_t)MF_MIN(stays->count, UINT8_MAX);
    uint32_t latest = stays->count ? stays->items[stays->count - 1].reach : 0;
    mf_occupancy_unmark(&table->bits, vertex, stay.first, stay.last, latest);
    for (const mf_stay *other = mf_stays_from(stays, stay.first); other->first <= stay.last;
         other++) {
        mf_occupancy_mark(&table->bits, vertex, other->first, other->last); /* it overlapped */
    }
    mf_spend(table->scope, 1 + stays->count / STAYS_PER_WORK);
}

void mf_timetable_remove(mf_timetable *table, uint32_t agent)
{
    mf_path path = table->paths[agent];
    if (!path.steps) {
        return;
    }
    mf_timetable_list(table);
    table->paths[agent] = (mf_path){0};
    if (mf_has_wide_holds(table->problem)) {
        for (mf_hold_span at = mf_timetable_holds(table, agent, path); at.begin != at.end;
             at.begin++) {
            erase(table, at.begin->place, stay_for(table->problem, agent, *at.begin));
        }
        return;
    }
    for (uint32_t first = 0, last = 0; first <= path.cost; first = last + 1) {
        last = mf_path_stay_end(path, first);
        prefetch_lists(table, path, first);
        erase(table, path.steps[first], stay_on(table->problem, agent, path, first, last));
    }
}

uint32_t mf_timetable_clear_time(const mf_timetable *table, mapf_vertex vertex, uint32_t horizon)
{
    uint32_t time = 0;
    if (table->by_vertex) {
        const mf_stays *stays = &table->by_vertex[vertex];
        for (uint32_t i = 0; i < stays->count; i++) {
            uint32_t last = stays->items[i].last;
            time = last < horizon ? MF_MAX(time, last + 1) : time;
        }
        return time;
    }
    for (uint32_t from = 0; from <= MF_NEVER;) {
        mf_interval interval = mf_timetable_interval(table, vertex, from);
        from = interval.last + 1;
        time = interval.taken && from <= horizon ? from : time;
    }
    return time;
}

bool mf_timetable_has_oncoming(const mf_timetable *table, mapf_vertex from, mapf_vertex to,
                               uint32_t time)
{
    if (!table->by_vertex) {
        uint32_t bit = move_bit(table, to, from, time);
        return !table->moves || (table->moves[bit / 64] >> (bit % 64) & 1);
    }
    const mf_stay *leaving = mf_stays_from(&table->by_vertex[to], time - 1);
    const mf_stay *coming = mf_stays_from(&table->by_vertex[from], time);
    return leaving->last + 1 == time && coming->first == time && leaving->agent == coming->agent;
}

mf_interval mf_timetable_look_up(const mf_timetable *table, mapf_vertex vertex, uint32_t time)
{
    if (!table->by_vertex) {
        return (mf_interval){mf_occupancy_taken_until(&table->bits, vertex, time), true};
    }
    const mf_stay *stay = mf_stays_from(&table->by_vertex[vertex], time);
    bool taken = stay->first <= time;
    return (mf_interval){taken ? stay->reach : stay->first - 1, taken};
}
