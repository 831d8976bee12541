#include "fleet/patches.h"

#include "fleet/sorting.h"
#include "fleet/threads.h"

enum { ROBOTS_PER_PATCH = 48 /* with fewer, most would straddle a border */ };

/* Hand i has the robots from `first[i]` to `first[i + 1]`. Those that are left straddle a border.
 */
typedef struct phase {
    const uint16_t *robots;
    uint32_t first[MF_MAX_PLANNERS + 1];
    uint32_t share;
} phase;

static bool stays_within(const mf_window *window, const mf_course *course, mf_patch patch)
{
    for (uint32_t beat = 0; beat < window->beats; beat++) {
        MF_EACH (key, mf_move_keys(course->poses, course->moves[beat])) {
            if (*key - patch.first >= patch.count) {
                return false;
            }
        }
    }
    return true;
}

/* Gives each planner as many robots, from a random one on. The last patch wraps round. */
static void draw_borders(mapf_fleet *fleet, const uint16_t *by_key, uint32_t count)
{
    uint32_t planners = fleet->planner_count;
    uint32_t offset = mf_random_below(&fleet->random, count / planners);
    for (uint32_t i = 0; i < planners; i++) {
        uint32_t first = fleet->sort_keys[by_key[offset + i * count / planners]];
        uint32_t end = fleet->sort_keys[by_key[offset + (i + 1) % planners * count / planners]];
        fleet->planners[i].pusher.search.patch = (mf_patch){first, end - first};
    }
}

/* A robot that is in no list must not be pushed. */
static void deal_robots(mapf_fleet *fleet, const uint16_t *robots, uint32_t count, phase *p)
{
    const mf_window *window = &fleet->window;
    uint16_t *dealt = fleet->lists[1];
    for (uint32_t i = 0; i < count; i++) {
        mf_standing_of(window, robots[i])->barred = MF_NO_BEAT;
    }
    for (uint32_t planner = 0; planner < fleet->planner_count; planner++) {
        mf_patch patch = fleet->planners[planner].pusher.search.patch;
        p->first[planner + 1] = p->first[planner];
        for (uint32_t i = 0; i < count; i++) {
            if (fleet->sort_keys[robots[i]] - patch.first < patch.count &&
                stays_within(window, &window->courses[robots[i]], patch)) {
                mf_standing_of(window, robots[i])->barred = mf_standing_of(window, robots[i])->firm;
                dealt[p->first[planner + 1]++] = robots[i];
            }
        }
    }
    p->robots = dealt;
}

static void push_task(mapf_fleet *fleet, uint32_t planner, const void *argument,
                      mf_allowance *allowance)
{
    const phase *p = argument;
    mf_push_by_gain(&fleet->planners[planner].pusher, p->robots + p->first[planner],
                    p->first[planner + 1] - p->first[planner], allowance, p->share);
}

static void push_on_threads(mapf_fleet *fleet, uint16_t *robots, uint32_t count,
                            mf_allowance *allowance)
{
    const mf_window *window = &fleet->window;

    for (uint32_t left = MF_PHASES; left > 0 && mf_allowance_look(allowance) < MF_WHOLE; left--) {
        phase p = {.share = allowance->used + (MF_WHOLE - allowance->used) / left};
        draw_borders(fleet, robots, count);
        deal_robots(fleet, robots, count, &p);
        mf_planners_run(fleet, push_task, &p, allowance);
    }
    for (uint32_t i = 0; i < count; i++) {
        mf_standing_of(window, robots[i])->barred = mf_standing_of(window, robots[i])->firm;
    }
}

void mf_push_in_patches(mapf_fleet *fleet, uint16_t *robots, uint32_t count,
                        mf_allowance *allowance)
{
    for (uint32_t i = 0; i < count; i++) {
        const mf_course *course = &fleet->window.courses[robots[i]];
        fleet->sort_keys[robots[i]] =
            *mf_move_keys(course->poses, course->poses->first_move[course->start]).begin;
    }
    mf_sort_robots(fleet, robots, count);
    if (fleet->planner_count > 1 && count >= fleet->planner_count * ROBOTS_PER_PATCH) {
        push_on_threads(fleet, robots, count, allowance);
    } else {
        mf_push_by_gain(&fleet->planners[0].pusher, robots, count, allowance, MF_WHOLE);
    }
}
