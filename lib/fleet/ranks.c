#include "fleet/ranks.h"

#include "fleet/sorting.h"

enum {
    DISTANCE_BITS = 23,
    FARTHEST = (1 << DISTANCE_BITS) - 1,
    STALLED_WEIGHT = 30 * MF_MEAN_WEIGHT, /* enough to move a whole chain of others */
    PRIORITY_FACTOR = 8
};

/* By priority, then nearest first. Those with nowhere to go just now come last. */
static uint32_t key_of(const mapf_fleet *fleet, const mf_member *member, uint64_t mean_age)
{
    const mf_headway *headway = &member->headway;
    if (headway->distance == MF_UNREACHED || headway->behind != MF_NOBODY) {
        return UINT32_MAX;
    }
    const uint32_t *x = fleet->tuning.x;
    int64_t overdue = (int64_t)(fleet->now - member->errand_since) - (int64_t)(mean_age * x[9] / 4);
    int64_t key = FARTHEST / 2 + headway->distance +
                  (int64_t)mf_stalled_beats(fleet, member) * x[8] -
                  MF_MAX(overdue, 0) * x[10] / fleet->floor.beat_steps;
    return (256U - member->priority) << DISTANCE_BITS | (uint32_t)MF_MIN(MF_MAX(key, 0), FARTHEST);
}

/* Gives the first keys to the few that have been stalled longest. Returns how many. */
static uint32_t promote_stalled(mapf_fleet *fleet, const uint16_t *robots, uint32_t count)
{
    uint32_t promoted = 0;
    for (; promoted < fleet->tuning.stalled_first; promoted++) {
        uint64_t longest = fleet->tuning.stall_beats;
        uint32_t chosen = MF_NOBODY;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t key = fleet->sort_keys[robots[i]];
            if (fleet->notes[robots[i]].stalled > longest && key > FARTHEST && key != UINT32_MAX) {
                longest = fleet->notes[robots[i]].stalled;
                chosen = robots[i];
            }
        }
        if (chosen == MF_NOBODY) {
            break;
        }
        fleet->sort_keys[chosen] = promoted;
        fleet->members[chosen].headway.led_steps += (uint32_t)(fleet->now - fleet->observed_at);
    }
    return promoted;
}

/* It falls with the rank, and is MF_MEAN_WEIGHT on average. */
static uint32_t weight_at(const mf_tuning *tuning, uint32_t rank, uint32_t count)
{
    uint32_t ranked = tuning->rank_share * (tuning->rank_power + 1);
    for (uint32_t i = 0; i < tuning->rank_power; i++) {
        ranked = ranked * (count - rank) / count;
    }
    return (MF_WHOLE - tuning->rank_share + ranked) * MF_MEAN_WEIGHT / MF_WHOLE + 1 + tuning->x[5];
}

uint32_t mf_rank_robots(mapf_fleet *fleet, uint16_t *ranked)
{
    mf_window *window = &fleet->window;
    uint32_t count = 0;
    uint64_t mean_age = 0;
    for (uint32_t robot = 0; robot < window->robot_count; robot++)
        mean_age += fleet->members[robot].errand_count
                        ? fleet->now - fleet->members[robot].errand_since
                        : 0;
    mean_age /= fleet->present_count;
    for (uint32_t robot = 0; robot < window->robot_count; robot++) {
        mf_course *course = &window->courses[robot];
        if (course->poses && !course->is_fixed && course->busy < window->beats) {
            const mf_member *member = &fleet->members[robot];
            course->regret = mf_window_regret(window, course);
            fleet->sort_keys[robot] = key_of(fleet, member, mean_age);
            fleet->notes[robot].stalled =
                (uint32_t)MF_MIN(mf_stalled_beats(fleet, member), UINT32_MAX);
            ranked[count++] = (uint16_t)robot;
        }
    }
    uint32_t stalled = promote_stalled(fleet, ranked, count);
    mf_sort_robots(fleet, ranked, count);
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t weight = weight_at(&fleet->tuning, rank, count);
        weight *= fleet->members[ranked[rank]].priority > 0 ? PRIORITY_FACTOR : 1;
        weight += rank < stalled ? (stalled - rank) * STALLED_WEIGHT : 0;
        mf_standing_of(window, ranked[rank])->weight = weight;
        mf_standing_of(window, ranked[rank])->is_stalled =
            fleet->notes[ranked[rank]].stalled >= fleet->tuning.x[13] ||
            fleet->members[ranked[rank]].priority > 0;
    }
    return count;
}
