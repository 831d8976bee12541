#include "lowlevel/bans.h"

enum { BANS_PER_WORK = 16 };

static void add_closure(mf_bans *bans, mf_closure closure, uint32_t margin)
{
    bool is_edge = closure.to != MAPF_NO_VERTEX;
    uint32_t widening = closure.reserved && !is_edge ? margin : 0;
    uint32_t shift = is_edge ? 1 : 0; /* a closure counts an edge's departures, a ban arrivals */
    uint32_t first = closure.first + shift - MF_MIN(closure.first, widening);
    uint32_t last = closure.last == MAPF_FOREVER ? MF_NEVER : closure.last + shift + widening;
    if (is_edge) {
        mf_bans_add(bans, closure.from, closure.to, first, last);
    } else {
        mf_bans_add(bans, MAPF_NO_VERTEX, closure.from, first, last);
    }
    bans->settled = MF_MAX(bans->settled, last == MF_NEVER ? first : last + 1);
}

/* The closures have only its vertices, and only while it is listed on them. */
static void add_reserved_holds(mf_bans *bans, size_t index)
{
    const mf_problem *problem = bans->problem;
    const mf_reservation *robot = &problem->instance->reservations[index];
    const mf_body *body = mf_motion_kind(problem->motion, problem->agent_count + index)->body;
    mf_track_view track = {robot->path, robot->length, robot->first, MF_MIN(robot->last, MF_NEVER)};
    for (mf_hold_span at = mf_holds_of(&bans->holds, body, track); at.begin != at.end; at.begin++) {
        uint32_t last = at.begin->last == MF_NEVER ? MAPF_FOREVER : at.begin->last;
        add_closure(bans,
                    (mf_closure){at.begin->place, MAPF_NO_VERTEX, at.begin->first, last, true},
                    problem->margin);
    }
}

void mf_bans_init(mf_bans *bans, mf_scope *scope, const mf_problem *problem)
{
    *bans = (mf_bans){.scope = scope, .problem = problem};
    bans->newest = MF_NEW(scope, uint32_t, mf_place_count(problem));
    MF_PUSH(scope, bans->stack, (mf_ban){0});
    for (size_t i = 0; i < problem->instance->closure_count; i++) {
        add_closure(bans, problem->instance->closures[i], problem->margin);
        mf_spend(scope, 1);
    }
    if (mf_has_wide_holds(problem)) {
        mf_holds_init(&bans->holds, scope, problem->motion);
        for (size_t i = 0; i < problem->instance->reservation_count; i++) {
            add_reserved_holds(bans, i);
        }
    }
    bans->closure_count = bans->stack.count;
}

void mf_bans_reset(mf_bans *bans)
{
    while (bans->stack.count > bans->closure_count) {
        const mf_ban *ban = &bans->stack.items[--bans->stack.count];
        bans->newest[ban->vertex] = ban->next;
    }
}

void mf_bans_add(mf_bans *bans, mapf_vertex from, mapf_vertex vertex, uint32_t first, uint32_t last)
{
    MF_PUSH(bans->scope, bans->stack, (mf_ban){vertex, from, first, last, bans->newest[vertex]});
    bans->newest[vertex] = (uint32_t)bans->stack.count - 1;
}

MF_INLINE uint32_t next_gap(const mf_bans *bans, mapf_vertex from, mapf_vertex vertex,
                            uint32_t time, uint32_t more)
{
    const mf_ban *items = bans->stack.items;
    uint32_t before = 0;
    do {
        uint32_t seen = 0;
        before = time;
        for (uint32_t i = bans->newest[vertex]; i; i = items[i].next, seen++) {
            bool applies = items[i].from == MAPF_NO_VERTEX || items[i].from == from;
            if (applies && items[i].first <= time + more && time <= items[i].last) {
                time = items[i].last + 1;
            }
        }
        mf_spend(bans->scope, seen / BANS_PER_WORK);
    } while (time != before);
    return time;
}

uint32_t mf_bans_next_arrival(const mf_bans *bans, mapf_vertex from, mapf_vertex vertex,
                              uint32_t time)
{
    return next_gap(bans, from, vertex, time, 0);
}

uint32_t mf_bans_next_hold(const mf_bans *bans, mf_place place, uint32_t time, uint32_t more)
{
    return next_gap(bans, MAPF_NO_VERTEX, place, time, more);
}

uint32_t mf_bans_stay_limit(const mf_bans *bans, mapf_vertex vertex, uint32_t time)
{
    const mf_ban *items = bans->stack.items;
    uint32_t limit = MF_NEVER;
    for (uint32_t i = bans->newest[vertex]; i; i = items[i].next) {
        if (items[i].from == MAPF_NO_VERTEX && items[i].first > time) {
            limit = MF_MIN(limit, items[i].first - 1);
        }
    }
    return limit;
}

uint32_t mf_bans_parking_time(const mf_bans *bans, mapf_vertex vertex)
{
    const mf_ban *items = bans->stack.items;
    uint32_t time = 0;
    for (uint32_t i = bans->newest[vertex]; i; i = items[i].next) {
        if (items[i].from == MAPF_NO_VERTEX) {
            time = MF_MAX(time, items[i].last + 1);
        }
    }
    return time;
}

uint32_t mf_bans_parking_time_on(const mf_bans *bans, mf_place_span places)
{
    uint32_t time = 0;
    for (; places.begin != places.end; places.begin++) {
        uint32_t own = mf_bans_parking_time(bans, *places.begin);
        time = MF_MAX(time, own);
    }
    return time;
}

/* One ban for each stay: one for each step would make a long wait quadratic to get past. */
void mf_bans_add_path(mf_bans *bans, uint32_t agent, mf_path path)
{
    for (uint32_t time = 1, last = 0; time <= path.cost; time = last + 1) {
        last = mf_path_stay_end(path, time);
        mf_bans_add(bans, MAPF_NO_VERTEX, path.steps[time], time,
                    last < path.cost ? last : MF_NEVER);
        mf_bans_add(bans, path.steps[time], path.steps[time - 1], time, time);
    }
    if (mf_has_wide_holds(bans->problem)) {
        mf_hold_span at = mf_path_holds(&bans->holds, bans->problem, agent, path, true);
        for (; at.begin != at.end; at.begin++) {
            mf_bans_add(bans, MAPF_NO_VERTEX, at.begin->place, at.begin->first, at.begin->last);
        }
    }
}

static bool allow_holds(mf_bans *bans, uint32_t agent, mf_path path, bool parks)
{
    bool allowed = true;
    mf_hold_span at = mf_path_holds(&bans->holds, bans->problem, agent, path, parks);
    for (; at.begin != at.end && allowed; at.begin++) {
        mf_hold hold = *at.begin;
        allowed =
            mf_bans_next_hold(bans, hold.place, hold.first, hold.last - hold.first) == hold.first;
    }
    for (uint32_t time = 1; time <= path.cost && allowed; time++) {
        mapf_vertex from = path.steps[time - 1];
        mapf_vertex to = path.steps[time];
        allowed =
            from == to || mf_bans_allow(bans, from, to,
                                        time + 1 - mf_steps_along(bans->problem, agent, from, to));
    }
    return allowed;
}

bool mf_bans_allow_path(mf_bans *bans, uint32_t agent, mf_path path, bool parks)
{
    if (bans->stack.count == 1) {
        return true;
    }
    if (mf_has_wide_holds(bans->problem)) {
        return allow_holds(bans, agent, path, parks);
    }
    const uint32_t *newest = bans->newest; /* tested here too, so that it stays in a register */
    for (uint32_t time = 0; time <= path.cost; time++) {
        mapf_vertex vertex = path.steps[time];
        if (newest[vertex] && !mf_bans_allow(bans, path.steps[time - (time > 0)], vertex, time)) {
            return false;
        }
    }
    return !parks || mf_bans_parking_time(bans, path.steps[path.cost]) <= path.cost;
}
