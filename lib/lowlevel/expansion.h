/* What the two kinds of successor share: expand.c's for points, and expand_motion.c's. */
#ifndef MF_EXPANSION_H
#define MF_EXPANSION_H

#include "lowlevel/search.h"

/* How other agents are treated. Each value gets its own copy of the loop, free of these tests. */
typedef enum company { ALONE, WALLS, CONFLICTS } company;

/* Each further expansion of a label reaches twice as far beyond its f, from 2 * BASE_REACH. */
enum { BASE_REACH = 4, MAX_DOUBLINGS = 20 };

enum { EDGES_PER_WORK = 8 };

/*
 * One expansion. It is partial (Yoshizumi et al., AAAI 2000): successors above `max_f` are left for
 * later, and the label goes back on OPEN with the least of their f. Most are never needed.
 */
typedef struct expansion {
    uint32_t id;
    mf_label from;
    uint32_t max_f;
    uint32_t next_f;
} expansion;

static inline company company_of(const mf_query *query)
{
    if (!query->others) {
        return ALONE;
    }
    return query->may_collide ? CONFLICTS : WALLS;
}

/* Whether someone comes the other way, which can be only just as we must leave. */
MF_INLINE bool swaps(const mf_search *search, const mf_label *from, const mf_label *to)
{
    const mf_timetable *others = search->query.others;
    return to->time == from->until + 1 && search->problem->margin == 0 &&
           to->vertex != from->vertex &&
           mf_occupancy_may_be_taken(&others->bits, to->vertex, from->until) &&
           mf_occupancy_may_be_taken(&others->bits, from->vertex, to->time) &&
           mf_timetable_has_oncoming(others, from->vertex, to->vertex, to->time);
}

/*
 * The later stays on the goal that a path within the threshold could wait out. The others are the
 * same for every path, and counting them would only make the search try all the rest first.
 */
static inline uint32_t parking_conflicts(const mf_search *search, uint32_t time)
{
    const mf_stay *stay = search->query.others->by_vertex[search->query.target].items;
    uint32_t count = 0;
    for (; stay->first < search->frontier.threshold; stay++) {
        count += stay->first > time && stay->last < search->frontier.threshold;
    }
    return count;
}

MF_INLINE void count_conflicts(const mf_search *search, const mf_label *from, mf_label *to,
                               bool collides, bool with_parked)
{
    uint32_t conflicts = (uint32_t)from->conflicts + collides;
    if (to->finishes && search->query.parks) {
        conflicts += parking_conflicts(search, to->time);
    }
    to->conflicts = (uint8_t)MF_MIN(conflicts, (uint32_t)MF_CONFLICT_LEVELS - 1);
    if (search->query.fine) {
        /* A parked agent need only come later, while one under way must find another route. */
        uint32_t weight = with_parked ? 1 : 2;
        to->toll =
            from->toll + (uint32_t)(to->conflicts - from->conflicts) * weight * search->query.fine;
    }
}

/* A point robot's label has no stance. Inlining takes the tests for that out of its loop. */
MF_INLINE bool dominates(const mf_search *search, const mf_label *one, const mf_stance *first,
                         const mf_label *two, const mf_stance *second)
{
    return one->time <= two->time && one->conflicts <= two->conflicts &&
           (!first || !second || mf_stance_is_as_good(search->journey, *first, *second));
}

/* Whether no label of its interval dominates it. Retires those that it dominates. */
MF_INLINE bool is_worth_keeping(mf_search *search, const mf_label *label, const mf_stance *stance)
{
    mf_label *labels = search->frontier.labels.items;
    for (uint32_t *link = &search->newest_label[label->vertex]; *link;) {
        mf_label *rival = &labels[*link];
        if (rival->until == label->until) {
            const mf_stance *rivals = stance ? &search->stances.items[*link] : NULL;
            if (dominates(search, rival, rivals, label, stance)) {
                return false;
            }
            if (dominates(search, label, stance, rival, rivals)) {
                rival->open = false;
                *link = rival->sibling;
                continue;
            }
        }
        link = &rival->sibling;
    }
    return true;
}

MF_INLINE void generate(mf_search *search, mf_label label, const mf_stance *stance)
{
    mf_frontier *frontier = &search->frontier;
    uint32_t id = (uint32_t)frontier->labels.count;
    if (!label.finishes) {
        if (!is_worth_keeping(search, &label, stance)) {
            return;
        }
        label.sibling = search->newest_label[label.vertex];
        search->newest_label[label.vertex] = id;
    }
    MF_PUSH(search->scope, frontier->labels, label);
    if (stance) {
        MF_RESERVE(search->scope, search->stances, (size_t)id + 1);
        search->stances.items[id] = *stance;
    }
    mf_frontier_push(frontier, id);
}

/* Pops the top of FOCAL. False if it is a path's end, or if the search is over and `id` is 0. */
MF_INLINE bool pop_unfinished(mf_search *search, company mode, uint32_t *id)
{
    *id = mf_frontier_pop(&search->frontier);
    if (*id == 0 || search->frontier.labels.items[*id].finishes) {
        return false;
    }
    if (mode == WALLS && search->frontier.labels.count > search->query.max_labels) {
        *id = 0;
    }
    return *id != 0;
}

MF_INLINE expansion begin_expansion(const mf_search *search, uint32_t id)
{
    expansion step = {id, search->frontier.labels.items[id], .next_f = MF_NEVER};
    uint32_t reach = step.from.expansions ? (uint32_t)BASE_REACH << step.from.expansions : 0;
    step.max_f = MF_MIN(step.from.f + reach, search->frontier.threshold);
    return step;
}

MF_INLINE void end_expansion(mf_search *search, const expansion *step)
{
    mf_frontier *frontier = &search->frontier;
    mf_label *label = &frontier->labels.items[step->id];
    label->open = label->open && step->next_f <= frontier->rule.max_cost;
    if (label->open) {
        label->f = step->next_f;
        label->expansions = (uint8_t)MF_MIN(label->expansions + 1, MAX_DOUBLINGS);
        mf_frontier_push(frontier, step->id);
    }
    search->counts.expanded++;
}

#endif
