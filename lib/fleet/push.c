#include "fleet/push.h"

#include <string.h>

#define ANY_REGRET (UINT32_MAX / 4)
#define ANY_SLACK (INT64_MAX / 4)

typedef struct push {
    uint32_t leader;
    uint32_t leader_most; /* regret */
    int64_t slack;
    uint32_t searches;
    uint32_t fine;
} push;

/* Takes a robot out of the table, to be placed next. */
static void open_frame(mf_pusher *pusher, uint32_t robot, int64_t slack, uint32_t met_at)
{
    const mf_window *window = pusher->search.window;
    const mf_course *course = &window->courses[robot];
    mf_push_frame *frame = &pusher->frames[pusher->depth++];
    frame->robot = robot;
    frame->regret = course->regret;
    frame->met_at = met_at;
    frame->slack = slack + (int64_t)mf_standing_of(window, robot)->weight * course->regret;
    memcpy(frame->moves, course->moves, sizeof frame->moves);
    mf_window_mark(window, course, MF_NOBODY);
    mf_standing_of(window, robot)->barred = MF_NO_BEAT;
    pusher->involved[pusher->involved_count++] = (uint16_t)robot;
}

/*
 * Puts back a robot that found no way, and takes out its pusher again. One that must first turn, or
 * wait for a gap, can often give way later, so it is barred only through the beat that failed.
 */
static void close_frame(mf_pusher *pusher)
{
    const mf_window *window = pusher->search.window;
    const mf_push_frame *frame = &pusher->frames[--pusher->depth];
    if (pusher->depth > 0) {
        mf_window_mark(window, &window->courses[frame[-1].robot], MF_NOBODY);
    }
    mf_course *course = &window->courses[frame->robot];
    course->regret = frame->regret;
    memcpy(course->moves, frame->moves, sizeof frame->moves);
    mf_window_mark(window, course, frame->robot);
    mf_standing_of(window, frame->robot)->barred = (uint8_t)(frame->met_at + 1);
}

static bool search_for_top(mf_pusher *pusher, push *p)
{
    const mf_push_frame *frame = &pusher->frames[pusher->depth - 1];
    if (p->searches == 0) {
        return false;
    }
    p->searches--;
    int64_t affordable = frame->slack / mf_standing_of(pusher->search.window, frame->robot)->weight;
    mf_window_query query = {.robot = frame->robot, .fine = p->fine};
    query.most = (uint32_t)MF_MIN(affordable, pusher->depth == 1 ? p->leader_most : ANY_REGRET);
    query.may_meet = p->searches > 0 && pusher->depth < MF_MAX_PUSH_DEPTH;
    return mf_window_search_run(&pusher->search, &query);
}

/* Returns the slack that is left if the chain ends well. Otherwise -1, and all is as it was. */
static int64_t run_chain(mf_pusher *pusher, push *p)
{
    const mf_window_search *search = &pusher->search;
    const mf_window *window = search->window;
    open_frame(pusher, p->leader, p->slack, 0);
    while (pusher->depth > 0) {
        if (!search_for_top(pusher, p)) {
            close_frame(pusher);
            continue;
        }
        const mf_push_frame *frame = &pusher->frames[pusher->depth - 1];
        const mf_course *course = &window->courses[frame->robot];
        int64_t left =
            frame->slack - (int64_t)mf_standing_of(window, frame->robot)->weight * course->regret;
        if (search->met != MF_NOBODY) {
            open_frame(pusher, search->met, left, search->met_at);
        }
        mf_window_mark(window, course, frame->robot);
        if (search->met == MF_NOBODY) {
            return left;
        }
    }
    return -1;
}

/* Returns whether the weighted regret fell. */
static bool try_push(mf_pusher *pusher, push *p, mf_allowance *allowance)
{
    /* A robot with nowhere to go leads only to move less, or noise would keep it wandering. */
    const mf_course *course = &pusher->search.window->courses[p->leader];
    if (course->arrival == 0) {
        if (course->regret == 0) {
            allowance->work++;
            return false;
        }
        p->leader_most = course->regret - 1;
    }
    pusher->depth = 0;
    pusher->involved_count = 0;
    pusher->search.work = 0;
    int64_t left = run_chain(pusher, p);
    for (uint32_t i = 0; i < pusher->involved_count; i++) {
        mf_standing *standing = mf_standing_of(pusher->search.window, pusher->involved[i]);
        standing->barred = standing->firm;
    }
    allowance->work += pusher->search.work;
    return left > p->slack;
}

void mf_push_by_right(mf_pusher *pusher, const uint16_t *robots, uint32_t count,
                      mf_allowance *allowance, uint32_t share)
{
    const mf_window *window = pusher->search.window;
    const mf_tuning *tuning = pusher->tuning;
    for (uint32_t i = 0; i < count && mf_allowance_within(allowance, share); i++) {
        uint32_t robot = robots[i];
        uint32_t regret = window->courses[robot].regret;
        push p = {robot, regret - 1, ANY_SLACK, tuning->searches_by_right, MF_FINE_BY_RIGHT};
        if (regret > 0 && mf_standing_of(window, robot)->has_right) {
            try_push(pusher, &p, allowance);
        }
        mf_standing_of(window, robot)->barred = MF_NO_BEAT;
    }
    for (uint32_t i = 0; i < count; i++) {
        mf_standing_of(window, robots[i])->barred = mf_standing_of(window, robots[i])->firm;
    }
}

/* About -ln(u) for a uniform u, in 256ths: 177 is ln 2. */
static uint32_t exponential(uint64_t bits)
{
    return (mf_lowest_bit(bits | UINT64_C(1) << 24) * 256 + (uint32_t)(bits >> 56)) * 177 / 256;
}

static uint64_t stake_of(const mf_window *window, uint32_t robot)
{
    return (uint64_t)mf_standing_of(window, robot)->weight * window->courses[robot].regret;
}

/* The one of two with more to gain. */
static uint32_t pick_leader(mf_pusher *pusher, const uint16_t *robots, uint32_t count)
{
    uint32_t one = robots[mf_random_below(&pusher->search.random, count)];
    uint32_t two = robots[mf_random_below(&pusher->search.random, count)];
    const mf_window *window = pusher->search.window;
    return stake_of(window, one) > stake_of(window, two) ? one : two;
}

/* `heat` is the regret that it may lose, on average. */
static void push_for_gain(mf_pusher *pusher, uint32_t leader, uint64_t heat,
                          mf_allowance *allowance)
{
    const mf_tuning *tuning = pusher->tuning;
    mf_random *random = &pusher->search.random;
    uint64_t slack = heat * exponential(mf_random_next(random)) * MF_MEAN_WEIGHT / 256;
    push p = {leader, ANY_REGRET, (int64_t)slack, tuning->searches_by_gain,
              mf_random_below(random, tuning->fine_by_gain)};
    try_push(pusher, &p, allowance);
}

/* Every robot leads once, since all have a new last beat to fill. Then random ones do. */
static void anneal(mf_pusher *pusher, const uint16_t *robots, uint32_t count,
                   mf_allowance *allowance, uint32_t share)
{
    const mf_course *courses = pusher->search.window->courses;
    uint32_t begin = mf_allowance_look(allowance);
    uint32_t first = mf_random_below(&pusher->search.random, count); /* in case time is short */
    uint32_t content = 0;
    while (content < count && courses[robots[content]].regret == 0) {
        content++;
    }
    uint64_t patience = content < count ? (uint64_t)count * MF_PUSHES_PER_ROBOT : 0;
    for (uint64_t done = 0; done < patience && mf_allowance_within(allowance, share); done++) {
        uint64_t to_go = MF_MIN((uint64_t)(share - allowance->used) * MF_WHOLE / (share - begin),
                                (patience - done) * MF_WHOLE / patience);
        uint64_t heat = pusher->tuning->heat * to_go / MF_WHOLE;
        uint32_t leader =
            done < count ? robots[(first + done) % count] : pick_leader(pusher, robots, count);
        if (done >= count || courses[leader].regret > 0) {
            push_for_gain(pusher, leader, heat, allowance);
        }
    }
}

void mf_push_by_gain(mf_pusher *pusher, const uint16_t *robots, uint32_t count,
                     mf_allowance *allowance, uint32_t share)
{
    uint32_t groups =
        count < MF_LEAST_GROUPED ? 1 : MF_MIN(count / MF_GROUP_ROBOTS, (uint32_t)MF_MAX_GROUPS);
    for (uint32_t group = 0; group < groups && mf_allowance_look(allowance) < share; group++) {
        uint32_t first = group * count / groups;
        uint32_t part = (share - allowance->used + groups - group - 1) / (groups - group);
        anneal(pusher, robots + first, (group + 1) * count / groups - first, allowance,
               allowance->used + part);
    }
}
