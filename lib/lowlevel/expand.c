#include "lowlevel/expand.h"

#include "lowlevel/expansion.h"

/* A query that varies its ties adds a number of this many bits to each vertex's traffic. */
enum { NOISE_BITS = 3 };

/* Ends `to` with the others' interval, and counts its conflicts. False if it runs into a wall. */
MF_INLINE bool meet_others(const mf_search *search, const mf_label *from, mf_label *to,
                           company mode)
{
    mf_interval interval = mf_timetable_interval(search->query.others, to->vertex, to->time);
    to->until = MF_MIN(to->until, interval.last);
    bool collides = interval.taken || swaps(search, from, to);
    if (mode == WALLS) {
        return !collides;
    }
    count_conflicts(search, from, to, collides, interval.taken && interval.last == MF_NEVER);
    return true;
}

/* Generates the earliest arrival in each interval of `to.vertex` that begins by `last`. */
MF_INLINE void arrive(mf_search *search, expansion *step, mf_label to, uint32_t last, company mode)
{
    bool banned = mf_bans_touch(&search->bans, to.vertex);
    for (; to.time <= last; to.time = to.until + 1) {
        to.until = MF_NEVER;
        if (banned) {
            to.time = mf_bans_next_arrival(&search->bans, step->from.vertex, to.vertex, to.time);
            if (to.time > last) {
                return;
            }
            to.until = mf_bans_stay_limit(&search->bans, to.vertex, to.time);
        }
        to.f = to.time + to.distance;
        if (to.f > step->max_f) {
            step->next_f = MF_MIN(step->next_f, to.f);
            return;
        }
        if (mode == ALONE || meet_others(search, &step->from, &to, mode)) {
            generate(search, to, NULL);
        }
    }
}

/* Generates the arrivals at `vertex` at the steps `first` to `last`. */
MF_INLINE void enter(mf_search *search, expansion *step, mapf_vertex vertex, uint32_t distance,
                     uint32_t first, uint32_t last, bool may_finish, company mode)
{
    uint32_t max_cost = search->frontier.rule.max_cost;
    if (first + distance > step->max_f) {
        step->next_f = MF_MIN(step->next_f, first + distance);
        return;
    }
    if (first + distance < step->from.f) {
        first = step->from.f - distance; /* an earlier expansion covered the rest */
    }
    last = MF_MIN(last, max_cost - distance);
    mf_label to = {vertex, first, .distance = distance, .parent = step->id, .open = true};
    if (mode == WALLS && search->query.considerate) {
        to.toll = step->from.toll + search->query.others->traffic[vertex];
    }
    bool is_target = vertex == search->query.target;
    if (!is_target || search->query.parks) {
        arrive(search, step, to, last, mode);
    }
    if (is_target && may_finish) {
        to.time = MF_MAX(first, search->finish_time);
        to.finishes = true;
        arrive(search, step, to, last, mode);
    }
}

/* Among equally good moves, the least used vertex leaves the most room for agents to come. */
MF_INLINE uint32_t crowding(const mf_search *search, mapf_vertex vertex, company mode)
{
    uint32_t noise = vertex * search->salt >> (32 - NOISE_BITS);
    return noise + (mode == ALONE ? 0 : search->query.others->traffic[vertex]);
}

/* Generates the moves to the neighbours, the most promising last, so that it is expanded first. */
MF_INLINE void move_on(mf_search *search, expansion *step, company mode)
{
    const mf_adjacency *edges = &search->problem->graph->successors;
    const mf_label *from = &step->from;
    uint32_t end = edges->first[from->vertex + 1];
    mapf_vertex best = MAPF_NO_VERTEX;
    for (uint32_t e = edges->first[from->vertex]; e < end; e++) {
        mapf_vertex next = edges->vertices[e];
        uint32_t distance = mf_distance_next(&search->distances, from->distance, next);
        if (distance < from->distance &&
            (best == MAPF_NO_VERTEX ||
             crowding(search, next, mode) <= crowding(search, best, mode))) {
            mapf_vertex runner_up = best;
            best = next;
            next = runner_up;
        }
        if (next != MAPF_NO_VERTEX) {
            enter(search, step, next, distance, from->time + 1, from->until + 1, true, mode);
        }
    }
    if (best != MAPF_NO_VERTEX) {
        enter(search, step, best, from->distance - 1, from->time + 1, from->until + 1, true, mode);
    }
    mf_spend(search->scope, 1 + (end - edges->first[from->vertex]) / EDGES_PER_WORK);
}

MF_INLINE void expand(mf_search *search, uint32_t id, company mode)
{
    expansion step = begin_expansion(search, id);
    const mf_label *from = &step.from;
    if (mode != WALLS && from->until != MF_NEVER) {
        uint32_t time = from->until + 1;
        enter(search, &step, from->vertex, from->distance, time, time, false, mode);
    }
    move_on(search, &step, mode);
    end_expansion(search, &step);
}

MF_INLINE uint32_t expand_until_finished(mf_search *search, company mode)
{
    uint32_t id = 0;
    while (pop_unfinished(search, mode, &id)) {
        expand(search, id, mode);
    }
    return id;
}

void mf_expand_start(mf_search *search)
{
    uint32_t agent = search->query.agent;
    mapf_vertex start = search->problem->agents[agent].start;
    expansion step = {.from = {.vertex = start}, .max_f = search->frontier.threshold};
    uint32_t distance = search->problem->start_distances[agent];
    enter(search, &step, start, distance, 0, 0, true, company_of(&search->query));
}

uint32_t mf_expand_until_finished(mf_search *search)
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
