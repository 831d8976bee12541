/*
 * The successors of a real robot. A label is a safe interval of all the places on a vertex, with a
 * stance beside it. A move is the wait, the turn and the whole drive.
 */
#include "lowlevel/expand.h"

#include "lowlevel/expansion.h"

/* A way onto a vertex, whenever it is begun. The start is one of no steps. */
typedef struct move {
    mf_label to;
    mf_stance stance;
    uint32_t steps;
    mf_hold_span along;
    mf_place_span places; /* held from the step after leaving */
} move;

/* What a move that is begun at some step runs into. */
typedef struct encounter {
    uint32_t clear; /* the first step of leaving that may avoid all of it; 0 for nothing */
    uint32_t until; /* the last step before anyone comes or goes at its end */
} encounter;

static const mf_body *body_of(const mf_search *search)
{
    return search->journey->kind->body;
}

/* The successors below this f were made by an earlier expansion. */
static uint32_t least_new_f(const expansion *step)
{
    return step->from.expansions ? step->from.f : 0;
}

/* Whether a successor is for this expansion to make. */
static bool is_due(expansion *step, uint32_t f)
{
    if (f > step->max_f) {
        step->next_f = MF_MIN(step->next_f, f);
    }
    return f <= step->max_f && f >= least_new_f(step);
}

/* A hold of a place on the move's end, in steps after leaving. */
static mf_hold on_entry(const move *way, mf_place place)
{
    return (mf_hold){place, MF_MIN(way->steps, 1), way->steps};
}

MF_INLINE uint32_t past_bans(const mf_bans *bans, mf_hold hold, uint32_t leave)
{
    if (!mf_bans_touch(bans, hold.place)) {
        return leave;
    }
    return mf_bans_next_hold(bans, hold.place, leave + hold.first, hold.last - hold.first) -
           hold.first;
}

/* The first step from `leave` on at which no ban is in the move's way. */
MF_INLINE uint32_t next_allowed(const mf_bans *bans, mapf_vertex from, const move *way,
                                uint32_t leave)
{
    uint32_t before = 0;
    do {
        before = leave;
        if (way->steps > 0 && mf_bans_touch(bans, way->to.vertex)) {
            leave = mf_bans_next_arrival(bans, from, way->to.vertex, leave + 1) - 1;
        }
        for (const mf_place *place = way->places.begin; place != way->places.end; place++) {
            leave = past_bans(bans, on_entry(way, *place), leave);
        }
        for (const mf_hold *hold = way->along.begin; hold != way->along.end; hold++) {
            leave = past_bans(bans, *hold, leave);
        }
    } while (leave != before);
    return leave;
}

MF_INLINE uint32_t stay_limit(const mf_bans *bans, mf_place_span places, uint32_t time)
{
    uint32_t limit = MF_NEVER;
    for (; places.begin != places.end; places.begin++) {
        if (mf_bans_touch(bans, *places.begin)) {
            uint32_t own = mf_bans_stay_limit(bans, *places.begin, time);
            limit = MF_MIN(limit, own);
        }
    }
    return limit;
}

/* Adds what one hold runs into, and returns the end of the interval in which it ends. */
MF_INLINE uint32_t meet_on(const mf_timetable *others, mf_hold hold, uint32_t leave, encounter *met)
{
    for (uint32_t time = leave + hold.first;;) {
        mf_interval interval = mf_timetable_interval(others, hold.place, time);
        if (interval.taken) {
            met->clear = MF_MAX(met->clear, interval.last + 1 - hold.first);
        }
        if (interval.last >= leave + hold.last) {
            return interval.last;
        }
        time = interval.last + 1;
    }
}

MF_INLINE encounter meet(const mf_timetable *others, const move *way, uint32_t leave)
{
    encounter met = {0, MF_NEVER};
    for (const mf_place *place = way->places.begin; place != way->places.end; place++) {
        uint32_t last = meet_on(others, on_entry(way, *place), leave, &met);
        met.until = MF_MIN(met.until, last);
    }
    for (const mf_hold *hold = way->along.begin; hold != way->along.end; hold++) {
        meet_on(others, *hold, leave, &met);
    }
    return met;
}

/* The last step through which a label must be able to stay. */
static uint32_t stay_needed(const mf_search *search, const mf_label *label)
{
    if (!label->finishes) {
        return label->time;
    }
    return search->query.parks ? MF_NEVER : label->f;
}

/* Counts the conflicts of a move that ends in `to`. False if it runs into a wall. */
MF_INLINE bool gets_through(const mf_search *search, const mf_label *from, mf_label *to,
                            const move *way, encounter met, company mode)
{
    bool collides = met.clear > 0 || (way->steps > 1 && to->time - 1 > from->until) ||
                    (way->steps == 1 && swaps(search, from, to));
    if (mode == WALLS) {
        return !collides && to->until >= stay_needed(search, to);
    }
    collides |= to->finishes && to->until < to->f;
    count_conflicts(search, from, to, collides, met.clear >= MF_NEVER);
    return true;
}

/*
 * Generates the arrivals of a move that is begun from `leave` to `last`: the first between any two
 * bans, and the first after each robot that is in its way.
 */
MF_INLINE void arrive(mf_search *search, expansion *step, const move *way, uint32_t leave,
                      uint32_t last, company mode)
{
    uint32_t to_go = way->steps + way->to.distance;
    leave = MF_MAX(leave + to_go, least_new_f(step)) - to_go;
    while (leave <= last) {
        leave = next_allowed(&search->bans, step->from.vertex, way, leave);
        if (leave > last || !is_due(step, leave + to_go)) {
            return;
        }
        mf_label to = way->to;
        mf_stance stance = way->stance;
        stance.ready = to.time = leave + way->steps;
        to.f = leave + to_go;
        uint32_t allowed = stay_limit(&search->bans, way->places, to.time);
        encounter met =
            mode == ALONE ? (encounter){0, MF_NEVER} : meet(search->query.others, way, leave);
        to.until = MF_MIN(allowed, met.until);
        if (allowed >= stay_needed(search, &to) &&
            (mode == ALONE || gets_through(search, &step->from, &to, way, met, mode))) {
            generate(search, to, &stance);
        }
        leave = met.clear ? MF_MIN(met.clear, allowed + 1 - way->steps) : to.until + 1 - way->steps;
        mf_spend(search->scope, met.clear > 0);
    }
}

/* Generates the ends of paths whose last move is `way`. */
static void finish(mf_search *search, expansion *step, move way, uint32_t leave, uint32_t last)
{
    way.to.finishes = true;
    way.to.distance = mf_stance_steps_to_finish(search->journey, way.stance);
    uint32_t to_go = way.steps + way.to.distance;
    if (way.to.distance != MF_UNREACHABLE) {
        leave = MF_MAX(leave + to_go, search->finish_time) - to_go;
        arrive(search, step, &way, leave, last, company_of(&search->query));
    }
}

MF_INLINE void enter(mf_search *search, expansion *step, move *way, uint32_t leave, uint32_t last,
                     company mode)
{
    mapf_vertex vertex = way->to.vertex;
    way->to.parent = step->id;
    way->to.open = true;
    way->places = mf_places_at(body_of(search), vertex);
    if (mode == WALLS && search->query.considerate) {
        way->to.toll = step->from.toll + search->query.others->traffic[vertex];
    }
    arrive(search, step, way, leave, last, mode);
    if (vertex == search->query.target) {
        finish(search, step, *way, leave, last);
    }
}

/* The vertex is held until the move's last step, and no later than `held_until`. */
MF_INLINE void drive(mf_search *search, expansion *step, mf_stance stance, uint32_t edge,
                     uint32_t held_until, company mode)
{
    const mf_journey *journey = search->journey;
    const mf_label *from = &step->from;
    mapf_edge ends = {from->vertex, search->problem->graph->successors.vertices[edge]};
    uint32_t steps = journey->kind->drives[edge].steps;
    mf_departure ways[MF_MAX_DEPARTURES];
    uint32_t count = mf_list_departures(journey, stance, ends, edge, ways);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t leave = MF_MAX(from->time, stance.ready + ways[i].turn);
        uint32_t distance = mf_stance_estimate_on_arrival(journey, ways[i].stance);
        if (leave > from->until || leave + steps - 1 > held_until) {
            continue;
        }
        if (leave + steps + distance > step->max_f) {
            step->next_f = MF_MIN(step->next_f, leave + steps + distance);
            continue;
        }
        move way = {{ends.to, .distance = distance},
                    ways[i].stance,
                    steps,
                    .along = mf_holds_along(body_of(search), edge)};
        enter(search, step, &way, leave, MF_MIN(from->until, held_until + 1 - steps), mode);
    }
}

/* A robot that has stood long enough has made any turn, so that much of h may be behind it. */
static uint32_t f_of_standing(const mf_search *search, const mf_label *label, mf_stance stance)
{
    uint32_t turn = MF_MIN(mf_longest_turn(search->journey->kind), label->time);
    return MF_MAX(stance.ready, label->time - turn) + label->distance;
}

static mf_label same_place(const expansion *step)
{
    const mf_label *from = &step->from;
    return (mf_label){from->vertex,
                      from->time,
                      from->until,
                      from->distance,
                      .toll = from->toll,
                      .parent = step->id,
                      .conflicts = from->conflicts,
                      .open = true};
}

/* Stays on into the next interval, which lies within the same gap between bans. */
static void wait_on(mf_search *search, expansion *step, mf_stance stance, uint32_t allowed)
{
    move way = {same_place(step), .places = mf_places_at(body_of(search), step->from.vertex)};
    mf_label *to = &way.to;
    to->time = step->from.until + 1;
    to->until = allowed;
    to->f = f_of_standing(search, to, stance);
    if (!is_due(step, to->f)) {
        return;
    }
    if (search->query.others) {
        encounter met = meet(search->query.others, &way, to->time);
        to->until = MF_MIN(allowed, met.until);
        count_conflicts(search, &step->from, to, met.clear > 0, met.clear >= MF_NEVER);
    }
    generate(search, *to, &stance);
}

/* Returns false if the stop costs nothing, so that no path need leave it for later. */
static bool make_stop(mf_search *search, expansion *step, mf_stance stance)
{
    mf_stance after = mf_stance_after_stop(search->journey, stance);
    mf_label to = same_place(step);
    to.distance = mf_stance_estimate(search->journey, search->problem->graph, to.vertex, after);
    to.f = f_of_standing(search, &to, after);
    if (is_due(step, to.f)) {
        generate(search, to, &after);
    }
    return after.ready != stance.ready || after.facing != stance.facing;
}

/* Of equal moves the last is expanded first, so a query that varies begins at a random edge. */
MF_INLINE void move_on(mf_search *search, expansion *step, mf_stance stance, company mode)
{
    const mf_adjacency *edges = &search->problem->graph->successors;
    const mf_label *from = &step->from;
    uint32_t held_until = from->until;
    if (mode != WALLS && from->until != MF_NEVER) {
        held_until =
            stay_limit(&search->bans, mf_places_at(body_of(search), from->vertex), from->time);
    }
    if (held_until > from->until) {
        wait_on(search, step, stance, held_until);
    }
    uint32_t degree = mf_adjacency_degree(edges, from->vertex);
    uint32_t next = (uint32_t)((uint64_t)(from->vertex * search->salt) * degree >> 32);
    for (uint32_t i = 0; i < degree; i++, next = next + 1 < degree ? next + 1 : 0) {
        drive(search, step, stance, edges->first[from->vertex] + next, held_until, mode);
    }
    mf_spend(search->scope, degree / EDGES_PER_WORK);
}

MF_INLINE uint32_t expand_until_finished(mf_search *search, company mode)
{
    uint32_t id = 0;
    while (pop_unfinished(search, mode, &id)) {
        expansion step = begin_expansion(search, id);
        mf_stance stance = search->stances.items[id];
        if (!mf_stance_may_stop(search->journey, stance, step.from.vertex) ||
            make_stop(search, &step, stance)) {
            move_on(search, &step, stance, mode);
        }
        end_expansion(search, &step);
        mf_spend(search->scope, 1);
    }
    return id;
}

void mf_expand_motion_start(mf_search *search)
{
    uint32_t agent = search->query.agent;
    mapf_vertex start = search->problem->agents[agent].start;
    move way = {{start, .distance = search->problem->start_distances[agent]},
                .stance = mf_stance_at_start(search->journey)};
    /* The start has no label to come back to, so its successors are all made at once. */
    expansion step = {.from = {.vertex = start}, .max_f = search->frontier.rule.max_cost};
    enter(search, &step, &way, 0, 0, company_of(&search->query));
}

uint32_t mf_expand_motion_until_finished(mf_search *search)
{
    switch (company_of(&search->query)) {
    case ALONE:
        return expand_until_finished(search, ALONE);
    case WALLS:
        return expand_until_finished(search, WALLS);
    default:
        return expand_until_finished(search, CONFLICTS);
    }
}
