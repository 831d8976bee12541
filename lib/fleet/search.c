/*
 * This is where a fleet spends its time. Regret is never negative and is 0 on a best route, so the
 * search needs no further heuristic. In a crowd, whether a move is free is a coin toss. So each
 * node is written first and kept by arithmetic, in a queue of its own that is emptied in a few
 * cycles.
 */
#include "fleet/search.h"

#include "fleet/tuning.h"

enum {
    BUCKET_SHIFT = 2,                 /* a bucket is a 64th of a beat's regret */
    DISCARD = MF_WINDOW_BUCKETS - 1U, /* the bucket of the nodes that are not kept */
    START_WORK = 3
};

typedef struct run {
    mf_window_search *search;
    const mf_window *window;
    const mf_course *course;
    const mf_poses *poses;
    mf_window_query query;
    uint64_t fine_per_weight; /* in 65536ths */
    uint64_t groups;          /* a bit for each of the search's words that is not 0 */
    uint64_t noise;
    uint32_t node_count;
} run;

/* A node that is being expanded. */
typedef struct origin {
    mf_window_leg leg;
    uint32_t index;
    uint32_t regret;
    uint32_t met;
    uint32_t beat;
    uint32_t leg_index;
    uint32_t value; /* of its pose */
    uint32_t shift; /* of the leg's field */
    uint32_t fade;
} origin;

/* What comes of taking some keys. */
typedef struct meeting {
    uint32_t met;
    uint32_t fine;
    bool is_allowed;
} meeting;

MF_INLINE void enqueue(run *r, uint32_t bucket, bool is_kept)
{
    mf_window_search *search = r->search;
    bucket = (MF_MIN(bucket, DISCARD - 1U) | (is_kept - 1U)) & DISCARD;
    uint64_t word = search->words[bucket / 64];
    search->nodes[r->node_count].next =
        (uint16_t)(search->heads[bucket] & (0 - (word >> bucket % 64 & 1)));
    search->heads[bucket] = (uint16_t)r->node_count;
    search->words[bucket / 64] = word | (uint64_t)is_kept << bucket % 64;
    r->groups |= (uint64_t)is_kept << bucket / 64;
    r->node_count += is_kept;
}

MF_INLINE uint32_t dequeue(run *r)
{
    mf_window_search *search = r->search;
    uint32_t group = mf_lowest_bit(r->groups);
    uint64_t word = search->words[group];
    uint32_t bucket = group * 64 + mf_lowest_bit(word);
    uint32_t index = search->heads[bucket];
    uint16_t next = search->nodes[index].next;
    word &= word - (next == 0);
    search->heads[bucket] = next;
    search->words[group] = word;
    r->groups &= r->groups - (word == 0);
    return index;
}

/* Whether the state is new, which it then no longer is. */
MF_INLINE bool visit(mf_window_search *search, const mf_window_node *node)
{
    mf_window_seen *seen = &search->seen[node->pose % MF_WINDOW_SEEN];
    uint64_t tag = search->count << 32 | node->pose;
    uint64_t state = UINT64_C(1) << (node->beat * 2 + node->leg);
    uint64_t states = seen->states & (0 - (uint64_t)(seen->tag == tag));
    seen->tag = tag;
    seen->states = states | state;
    return !(states & state);
}

/* Adds a key's holder to a meeting. MF_NOBODY is the greatest number, so the least is who is met.
 */
MF_INLINE meeting meet(meeting m, uint32_t holder)
{
    uint32_t greater = MF_MAX(m.met, holder);
    m.met = MF_MIN(m.met, holder);
    m.is_allowed &= (greater == MF_NOBODY) | (greater == m.met);
    return m;
}

/* One that was met before was not barred then, and so is not now. */
MF_INLINE meeting judge(const run *r, meeting m, uint32_t beat)
{
    const mf_standing *other = mf_standing_of(r->window, m.met);
    m.is_allowed &= (m.met == MF_NOBODY) | (r->query.may_meet & (beat >= other->barred));
    m.fine = (uint32_t)(other->weight * r->fine_per_weight >> 16);
    return m;
}

static meeting take_any(const run *r, const origin *from, uint32_t move)
{
    meeting m = {from->met, 0, true};
    mf_patch patch = r->search->patch;
    mf_keys keys = mf_move_keys(r->poses, move);
    uint32_t end = MF_MIN(from->beat + r->poses->moves[move].beats, r->window->beats);
    for (uint32_t beat = from->beat; m.is_allowed && beat < end; beat++) {
        const uint16_t *row = mf_window_row(r->window, beat);
        MF_EACH (key, keys) {
            m = meet(m, *key - patch.first < patch.count ? row[*key] : MF_WALL);
        }
        m = judge(r, m, beat);
        r->search->work += (size_t)(keys.end - keys.begin) / 8;
    }
    return m;
}

MF_INLINE uint32_t holder_of(const run *r, const uint16_t *row, uint32_t key, bool is_patched)
{
    return !is_patched || key - r->search->patch.first < r->search->patch.count ? row[key]
                                                                                : MF_WALL;
}

/* A little noise breaks ties, and a little bonus favours the nodes that are nearly done. */
MF_INLINE void offer(run *r, const origin *from, uint32_t index, meeting m, bool is_plain)
{
    const mf_move *move = &r->poses->moves[index];
    uint32_t value = mf_field_value(from->leg.field, move->to);
    uint32_t cost = from->leg.costs[index];
    uint32_t regret = from->regret + from->fade * mf_regret(cost, from->value, value, from->shift);
    uint32_t beat = from->beat + (is_plain ? 1 : move->beats);
    mf_window_node *node = &r->search->nodes[r->node_count];
    node->pose = move->to;
    node->move = index;
    node->regret = regret;
    node->value = (uint16_t)value;
    node->parent = (uint16_t)from->index;
    node->met = (uint16_t)m.met;
    node->beat = (uint8_t)beat;
    node->leg = (uint8_t)(from->leg_index | (value < r->course->arrival));
    r->noise = r->noise << 7 | r->noise >> 57;
    uint32_t bucket = ((regret + m.fine) >> BUCKET_SHIFT) + (uint32_t)(r->noise & MF_TIE_NOISE) +
                      (MF_MAX_BEATS + 4U - beat) * r->window->depth_bonus;
    enqueue(r, bucket,
            m.is_allowed & !move->closed & (MF_MAX(value, cost) != MF_NO_WAY) &
                (regret + m.fine - MF_MIN(m.fine, r->query.fine) <= r->query.most));
}

MF_INLINE origin origin_at(const run *r, uint32_t index)
{
    const mf_window_node *node = &r->search->nodes[index];
    mf_window_leg leg = r->course->legs[0];
    uint32_t value = node->value;
    if (node->leg) {
        leg = r->course->legs[1];
        value = mf_field_value(leg.field, node->pose);
    }
    return (origin){leg,
                    index,
                    node->regret,
                    node->met,
                    node->beat,
                    node->leg,
                    value,
                    leg.field->shift,
                    r->window->fade[node->beat] * leg.factor};
}

/* The wait and the turns come first, and take the same key. */
MF_INLINE void expand_plain(run *r, const origin *from, uint32_t first, uint32_t end,
                            bool is_patched)
{
    const mf_move *moves = r->poses->moves;
    const uint16_t *row = mf_window_row(r->window, from->beat);
    const meeting before = {from->met, 0, true};
    meeting staying = judge(r, meet(before, row[moves[first].keys[0]]), from->beat);
    uint32_t first_drive = first + 1 + r->poses->sector_bits;
    for (uint32_t move = first; staying.is_allowed && move < first_drive; move++) {
        offer(r, from, move, staying, true);
    }
    for (uint32_t move = first_drive; move < end; move++) {
        meeting m = meet(before, holder_of(r, row, moves[move].keys[0], is_patched));
        m = meet(m, holder_of(r, row, moves[move].keys[1], is_patched));
        offer(r, from, move, judge(r, m, from->beat), true);
    }
}

/* Returns the node that fills the window, or 0. */
MF_INLINE uint32_t find(run *r, bool is_plain, bool is_patched)
{
    mf_window_search *search = r->search;
    while (r->groups) {
        uint32_t index = dequeue(r);
        const mf_window_node *node = &search->nodes[index];
        if (node->beat >= r->window->beats) {
            return index;
        }
        if (!visit(search, node)) {
            continue;
        }
        origin from = origin_at(r, index);
        uint32_t first = r->poses->first_move[node->pose];
        uint32_t end = r->poses->first_move[node->pose + 1];
        search->work++;
        if (end - first >= MF_WINDOW_NODES - r->node_count) {
            continue;
        }
        if (is_plain) {
            expand_plain(r, &from, first, end, is_patched);
        }
        for (uint32_t move = first; !is_plain && move < end; move++) {
            offer(r, &from, move, take_any(r, &from, move), false);
        }
    }
    return 0;
}

static void adopt(mf_window_search *search, mf_course *course, uint32_t last)
{
    const mf_window_node *node = &search->nodes[last];
    search->met = node->met;
    course->regret = node->regret;
    for (uint32_t beat = search->window->beats; beat > course->busy; beat--) {
        course->moves[beat - 1] = node->move;
        search->met_at = node->met != MF_NOBODY ? beat - 1 : search->met_at;
        const mf_window_node *parent = &search->nodes[node->parent];
        node = parent->beat == beat - 1 ? parent : node;
    }
}

MF_INLINE bool search_as(mf_window_search *search, const mf_window_query *query, bool is_plain,
                         bool is_patched)
{
    const mf_window *window = search->window;
    mf_course *course = &window->courses[query->robot];
    uint32_t fine_per_weight = (query->fine << 16) / mf_standing_of(window, query->robot)->weight;
    run r = {search, window,          course, course->poses,
             *query, fine_per_weight, 0,      mf_random_next(&search->random),
             1};
    search->nodes[1] =
        (mf_window_node){.pose = course->start,
                         .value = (uint16_t)mf_field_value(course->legs[0].field, course->start),
                         .met = MF_NOBODY,
                         .beat = course->busy};
    enqueue(&r, 0, true);
    uint32_t last = find(&r, is_plain, is_patched);
    for (; r.groups; r.groups &= r.groups - 1) {
        search->words[mf_lowest_bit(r.groups)] = 0;
    }
    if (last) {
        adopt(search, course, last);
    }
    return last != 0;
}

bool mf_window_search_run(mf_window_search *search, const mf_window_query *query)
{
    search->count++;
    search->work += START_WORK;
    if (!search->window->floor->is_plain) {
        return search_as(search, query, false, true);
    }
    return search->patch.count == UINT32_MAX ? search_as(search, query, true, false)
                                             : search_as(search, query, true, true);
}
