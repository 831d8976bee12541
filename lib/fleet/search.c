/*
 * This is where a fleet spends its time. Regret is never negative and is 0 on a best route, so the
 * search needs no further heuristic. Its queue is its own, as it must be emptied in a few cycles.
 */
#include "fleet/search.h"

#include "fleet/tuning.h"

enum {
    BUCKET_SHIFT = 2, /* a bucket is a 64th of a beat's regret */
    START_WORK = 3
};

typedef struct run {
    mf_window_search *search;
    const mf_window *window;
    const mf_window_query *query;
    const mf_course *course;
    const mf_poses *poses;
    uint64_t groups;
    uint64_t noise;
    uint32_t node_count;
} run;

/* A little noise breaks ties, and a little more favours the nodes that are nearly done. */
MF_INLINE void enqueue(run *r, mf_window_node node)
{
    mf_window_search *search = r->search;
    r->noise = r->noise << 7 | r->noise >> 57;
    uint32_t bucket = ((node.regret + node.fine) >> BUCKET_SHIFT) +
                      (uint32_t)(r->noise & MF_TIE_NOISE) +
                      (MF_MAX_BEATS + 4U - node.beat) * MF_DEPTH_BONUS;
    bucket = MF_MIN(bucket, MF_WINDOW_BUCKETS - 1U);
    uint64_t *word = &search->words[bucket / 64];
    node.next = (uint16_t)(search->heads[bucket] & (0 - (*word >> bucket % 64 & 1)));
    search->nodes[r->node_count] = node;
    search->heads[bucket] = (uint16_t)r->node_count++;
    *word |= UINT64_C(1) << bucket % 64;
    r->groups |= UINT64_C(1) << bucket / 64;
}

MF_INLINE uint32_t dequeue(run *r)
{
    mf_window_search *search = r->search;
    uint32_t group = mf_lowest_bit(r->groups);
    uint32_t bucket = group * 64 + mf_lowest_bit(search->words[group]);
    uint32_t index = search->heads[bucket];
    search->heads[bucket] = search->nodes[index].next;
    search->words[group] ^= (uint64_t)(search->heads[bucket] == 0) << bucket % 64;
    r->groups ^= (uint64_t)(search->words[group] == 0) << group;
    return index;
}

/* Whether the state is new, which it then no longer is. */
MF_INLINE bool visit(mf_window_search *search, uint32_t pose, const mf_window_node *node)
{
    mf_window_seen *seen = &search->seen[pose % MF_WINDOW_SEEN];
    uint64_t tag = search->count << 32 | pose;
    uint64_t state = UINT64_C(1) << (node->beat * 2 + node->leg);
    uint64_t states = seen->states & (0 - (uint64_t)(seen->tag == tag));
    *seen = (mf_window_seen){tag, states | state};
    return !(states & state);
}

/* Lets `node` run into `other` at `beat`, if it may. */
MF_INLINE bool meet(const run *r, mf_window_node *node, uint32_t other, uint32_t beat)
{
    if (other == MF_NOBODY || other == node->met) {
        return true;
    }
    if (node->met != MF_NOBODY || other == MF_WALL) {
        return false;
    }
    const mf_window_query *query = r->query;
    const mf_standing *standings = r->window->standings;
    if (beat < standings[other].barred || standings[other].rank < query->least_rank) {
        return false;
    }
    uint32_t fine = query->fine;
    if (query->weighs_fine) {
        fine = fine * standings[other].weight / standings[query->robot].weight;
    }
    node->met = (uint16_t)other;
    node->met_at = (uint8_t)beat;
    node->fine = (uint16_t)MF_MIN(fine, (uint32_t)UINT16_MAX);
    return node->regret + node->fine <= query->most + query->fine;
}

MF_INLINE bool is_own(const mf_window_search *search, uint32_t key)
{
    return key - search->patch.first < search->patch.count;
}

MF_INLINE bool take_plain(const run *r, mf_window_node *node, const mf_move *move, uint32_t beat)
{
    if (!is_own(r->search, move->keys[0]) || !is_own(r->search, move->keys[1])) {
        return false;
    }
    const uint16_t *row = mf_window_row(r->window, beat);
    uint32_t one = row[move->keys[0]];
    uint32_t two = row[move->keys[1]];
    return (one & two) == MF_NOBODY || (meet(r, node, one, beat) && meet(r, node, two, beat));
}

static bool take_any(const run *r, mf_window_node *node, uint32_t first_beat)
{
    mf_keys keys = mf_move_keys(r->poses, node->move);
    for (uint32_t beat = first_beat; beat < MF_MIN(node->beat, r->window->beats); beat++) {
        const uint16_t *row = mf_window_row(r->window, beat);
        r->search->work += (size_t)(keys.end - keys.begin) / 8;
        MF_EACH (key, keys) {
            if (!is_own(r->search, *key) || !meet(r, node, row[*key], beat)) {
                return false;
            }
        }
    }
    return true;
}

MF_INLINE void expand(run *r, uint32_t index, uint32_t pose, bool is_plain)
{
    const mf_poses *poses = r->poses;
    const mf_window_node parent = r->search->nodes[index];
    const mf_leg leg = r->course->legs[parent.leg];
    uint32_t here = mf_field_value(leg.field, pose);
    uint32_t fade = r->window->fade[parent.beat];
    uint32_t end = MF_MIN(poses->first_move[pose + 1],
                          poses->first_move[pose] + MF_WINDOW_NODES - r->node_count);
    for (uint32_t m = poses->first_move[pose]; m < end; m++) {
        const mf_move *move = &poses->moves[m];
        uint32_t value = mf_field_value(leg.field, move->to);
        mf_window_node node = parent;
        node.regret += fade * mf_leg_regret(&leg, m, here, value);
        if (node.regret > r->query->most || move->closed || value == MF_NO_WAY ||
            leg.costs[m] == MF_NO_WAY) {
            continue;
        }
        node.move = m;
        node.parent = (uint16_t)index;
        node.beat = (uint8_t)(parent.beat + (is_plain ? 1 : move->beats));
        node.leg |= value < r->course->arrival;
        if (is_plain ? take_plain(r, &node, move, parent.beat) : take_any(r, &node, parent.beat)) {
            enqueue(r, node);
        }
    }
}

/* Returns the node that fills the window, or 0. */
MF_INLINE uint32_t find(run *r, bool is_plain)
{
    mf_window_search *search = r->search;
    while (r->groups) {
        uint32_t index = dequeue(r);
        const mf_window_node *node = &search->nodes[index];
        if (node->beat >= r->window->beats) {
            return index;
        }
        uint32_t pose = r->poses->moves[node->move].to;
        if (visit(search, pose, node)) {
            search->work++;
            expand(r, index, pose, is_plain);
        }
    }
    return 0;
}

static void adopt(mf_window_search *search, mf_course *course, uint32_t last)
{
    const mf_window_node *node = &search->nodes[last];
    search->met = node->met;
    search->met_at = node->met_at;
    course->regret = node->regret;
    for (uint32_t beat = search->window->beats; beat > course->busy; beat--) {
        course->moves[beat - 1] = node->move;
        const mf_window_node *parent = &search->nodes[node->parent];
        node = parent->beat == beat - 1 ? parent : node;
    }
}

bool mf_window_search_run(mf_window_search *search, const mf_window_query *query)
{
    const mf_window *window = search->window;
    mf_course *course = &window->courses[query->robot];
    run r = {search, window, query, course, course->poses, 0, mf_random_next(&search->random), 1};
    search->count++;
    search->work += START_WORK;
    enqueue(&r, (mf_window_node){.move = r.poses->first_move[course->start],
                                 .met = MF_NOBODY,
                                 .beat = course->busy});
    uint32_t last = window->floor->is_plain ? find(&r, true) : find(&r, false);
    for (; r.groups; r.groups &= r.groups - 1) {
        search->words[mf_lowest_bit(r.groups)] = 0;
    }
    if (last) {
        adopt(search, course, last);
    }
    return last != 0;
}
