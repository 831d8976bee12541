#include "fleet/ranks.h"

#include "fleet/sorting.h"

enum {
    DISTANCE_BITS = 23,
    FARTHEST = (1 << DISTANCE_BITS) - 1,
    STALLED_WEIGHT = 30 * MF_MEAN_WEIGHT, /* enough to move a whole chain of others */
    PRIORITY_FACTOR = 8,
    LEAST_DUE = 200, /* beats, before which an errand never goes first by its age */
    MAX_SINKING = 64 /* beats, so that being overdue wins in the end */
};

static uint64_t errand_beats(const mapf_fleet *fleet, const mf_member *member)
{
    return (fleet->now - member->errand_since) / fleet->floor.beat_steps;
}

/* Notes how many robots are held up. Returns the beats after which an errand is overdue. */
static uint64_t take_stock(mapf_fleet *fleet)
{
    uint64_t beats = 0;
    uint64_t busy = 0;
    uint64_t held = 0;
    for (uint32_t robot = 0; robot < fleet->window.robot_count; robot++) {
        const mf_member *member = &fleet->members[robot];
        if (member->poses && member->headway.distance != MF_UNREACHED) {
            beats += errand_beats(fleet, member);
            busy++;
            held += mf_stalled_beats(fleet, member) >= MF_HELD_BEATS;
        }
    }
    uint64_t steps = fleet->now - fleet->observed_at;
    uint64_t memory = (uint64_t)MF_HELD_MEMORY * fleet->floor.beat_steps;
    uint32_t *share = &fleet->conditions.held_share;
    *share = (uint32_t)((*share * memory + (held << 16) / fleet->present_count * steps) /
                        (memory + steps));
    return 2 * beats / MF_MAX(busy, UINT64_C(1));
}

/* By priority, then about nearest first. Those with nowhere to go just now come last. */
static uint32_t key_of(const mapf_fleet *fleet, const mf_member *member, uint64_t due)
{
    const mf_headway *headway = &member->headway;
    if (headway->distance == MF_UNREACHED || headway->behind != MF_NOBODY) {
        return UINT32_MAX;
    }
    uint64_t overdue = MF_MAX(errand_beats(fleet, member), due) - due;
    uint64_t key =
        FARTHEST / 2 + headway->distance +
        MF_MIN(mf_stalled_beats(fleet, member), (uint64_t)MAX_SINKING) * fleet->tuning.sink;
    key -= MF_MIN(key, overdue * fleet->tuning.rise);
    return (256U - member->priority) << DISTANCE_BITS | (uint32_t)MF_MIN(key, (uint64_t)FARTHEST);
}

/* Gives the next of the first keys to the robot with the highest score above `least`, if any. */
static bool promote(mapf_fleet *fleet, const uint16_t *robots, uint32_t count, uint32_t key,
                    uint64_t least, bool by_age)
{
    uint32_t chosen = MF_NOBODY;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t robot = robots[i];
        uint64_t score =
            by_age ? errand_beats(fleet, &fleet->members[robot]) : fleet->notes[robot].stalled;
        if (score > least && fleet->sort_keys[robot] > FARTHEST &&
            fleet->sort_keys[robot] != UINT32_MAX) {
            least = score;
            chosen = robot;
        }
    }
    if (chosen != MF_NOBODY) {
        fleet->sort_keys[chosen] = key;
        fleet->members[chosen].headway.led_steps += (uint32_t)(fleet->now - fleet->observed_at);
    }
    return chosen != MF_NOBODY;
}

/* The oldest errand goes first if it is overdue, and then the longest stalled. Returns how many. */
static uint32_t promote_few(mapf_fleet *fleet, const uint16_t *robots, uint32_t count, uint64_t due)
{
    const mf_tuning *tuning = &fleet->tuning;
    uint32_t promoted = tuning->rise > 0 &&
                        promote(fleet, robots, count, 0, MF_MAX(due, (uint64_t)LEAST_DUE), true);
    for (uint32_t i = 0; i < tuning->stalled_first &&
                         promote(fleet, robots, count, promoted, MF_STALL_BEATS, false);
         i++) {
        promoted++;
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
    return (MF_WHOLE - tuning->rank_share + ranked) * MF_MEAN_WEIGHT / MF_WHOLE +
           MF_MEAN_WEIGHT / 20;
}

static uint32_t list_movable(mapf_fleet *fleet, uint16_t *robots, uint64_t due)
{
    const mf_window *window = &fleet->window;

    uint32_t count = 0;
    for (uint32_t robot = 0; robot < window->robot_count; robot++) {
        mf_course *course = &window->courses[robot];
        if (course->poses && !course->is_fixed && course->busy < window->beats) {
            const mf_member *member = &fleet->members[robot];
            course->regret = mf_window_regret(window, course);
            fleet->sort_keys[robot] = key_of(fleet, member, due);
            fleet->notes[robot].stalled =
                (uint32_t)MF_MIN(mf_stalled_beats(fleet, member), UINT32_MAX);
            robots[count++] = (uint16_t)robot;
        }
    }
    return count;
}

uint32_t mf_rank_robots(mapf_fleet *fleet, uint16_t *ranked)
{
    uint64_t due = take_stock(fleet);
    uint32_t count = list_movable(fleet, ranked, due);
    uint32_t stalled = promote_few(fleet, ranked, count, due);
    mf_sort_robots(fleet, ranked, count);
    for (uint32_t rank = 0; rank < count; rank++) {
        mf_standing *standing = mf_standing_of(&fleet->window, ranked[rank]);
        bool has_priority = fleet->members[ranked[rank]].priority > 0;
        standing->weight =
            weight_at(&fleet->tuning, rank, count) * (has_priority ? PRIORITY_FACTOR : 1);
        standing->weight += rank < stalled ? (stalled - rank) * STALLED_WEIGHT : 0;
        standing->has_right =
            has_priority || fleet->notes[ranked[rank]].stalled >= fleet->tuning.right_beats;
    }
    return count;
}
