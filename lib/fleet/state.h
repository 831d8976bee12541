/* A fleet's insides. */
#ifndef MF_FLEET_STATE_H
#define MF_FLEET_STATE_H

#include <mapf/fleet.h>

#include "base/thread.h"
#include "base/workspace.h"
#include "fleet/atlas.h"
#include "fleet/lanes.h"
#include "fleet/push.h"
#include "fleet/travel.h"

enum {
    MF_FLEET_OPTION_COUNT = MAPF_FLEET_OPTION_THREADS + 1,
    MF_MAX_PLANNERS = 256,
    MF_MAX_SCRIPT = 4096,  /* drives */
    MF_MAX_UNMEASURED = 64 /* errands */
};

/* How a robot stands between two actions. */
typedef struct mf_fleet_stance {
    mapf_vertex vertex;
    mf_angle facing;
    mf_angle driven; /* its facing after its last drive, or dwell with a heading */
    uint32_t turned; /* the steps for which it has turned since */
} mf_fleet_stance;

typedef struct mf_action {
    mf_fleet_stance after;
    uint32_t steps;
    uint32_t edge; /* of a drive */
    uint8_t kind;  /* a mapf_action_kind */
    bool backwards;
} mf_action;

typedef struct mf_errand {
    mapf_vertex vertex;
    uint32_t dwell;
    mf_angle facing;
    uint64_t tag;
} mf_errand;

/* What planning knows of a robot's progress to its stop. */
typedef struct mf_headway {
    mapf_vertex goal;   /* MAPF_NO_VERTEX if it has none */
    uint32_t errand;    /* how many of its stops came before that one */
    uint32_t pose;      /* at the last tick */
    uint32_t distance;  /* by its field; MF_UNREACHED if it has none, or is blocked */
    int64_t setback;    /* how far that is beyond its best */
    uint64_t since;     /* the step of its best */
    uint32_t led_steps; /* for which it has gone first since */
    uint32_t queued_steps;
    uint32_t rescues; /* that were tried */
    uint32_t tries;   /* of the one at hand */
    uint16_t behind;  /* the robot whose turn at the stop comes first, or MF_NOBODY */
    bool is_blocked;
    bool needs_rescue;
} mf_headway;

typedef struct mf_member {
    const mf_poses *poses; /* NULL if there is no such robot */
    bool is_pinned;
    uint8_t priority;
    mf_fleet_stance reported;
    uint32_t first_released; /* in the ring */
    uint32_t released_count;
    uint32_t dwells_released;
    uint32_t scripted_drives; /* released since the script was last read */
    uint32_t progress;        /* steps of the oldest released action, by mapf_fleet_step() */
    uint64_t began;           /* the step at which that began, or the last ended */

    mf_errand *errands;
    size_t errand_capacity;
    uint32_t errand_count;
    uint32_t stops_made;
    uint64_t errand_since; /* when the first became the first, and how the robot then stood */
    mf_fleet_stance errand_from;

    mf_headway headway;
    mapf_action shown;
    mf_action released[MAPF_FLEET_MAX_RELEASED];
} mf_member;

/* Who holds a place, and how many times over. */
typedef struct mf_lease {
    uint16_t robot;
    uint16_t count;
} mf_lease;

typedef struct mf_events {
    mapf_fleet_event *ring;
    size_t capacity;
    size_t first;
    size_t count;
    uint64_t dropped;
    mapf_fleet_event shown;
} mf_events;

/* Counts the fleet's memory, and caps it. */
typedef struct mf_meter {
    mapf_allocator vital; /* makes room by giving up fields */
    mapf_allocator spare; /* for fields, which must leave some room */
    size_t limit;
    atomic_size_t bytes;
    atomic_size_t peak_bytes;
    atomic_size_t refusals;
} mf_meter;

typedef struct mf_scripted_drive {
    uint32_t robot;
    uint32_t edge;
} mf_scripted_drive;

/* Drives that must be made in this order, whatever the window would rather do. */
typedef struct mf_script {
    mf_scripted_drive drives[MF_MAX_SCRIPT];
    uint32_t count;
    uint16_t *board; /* by key: who stands there as the script is played through */
} mf_script;

typedef struct mf_sample {
    mf_travel_query query;
    uint32_t dwell;
    uint64_t errands; /* that it stands for */
} mf_sample;

typedef struct mf_ceiling {
    mf_travel travel;
    mf_sample samples[MF_MAX_UNMEASURED];
    uint32_t first; /* in that ring */
    uint32_t waiting;
    uint64_t measured;
    uint64_t steps;
} mf_ceiling;

typedef void mf_task(mapf_fleet *fleet, uint32_t planner, const void *argument,
                     mf_allowance *allowance);

/* One thread's part in a task. */
typedef struct mf_shift {
    mapf_fleet *fleet;
    uint32_t planner;
    mf_task *task;
    const void *argument;
    mf_allowance allowance;
    mf_thread *thread; /* NULL if the caller's does it */
} mf_shift;

/* Each thread's working memory. */
typedef struct mf_planner {
    mf_shift shift;
    mf_field_builder builder;
    mf_pusher pusher;
} mf_planner;

/* Scratch space, one for each robot. Each user sets what it reads. */
typedef struct mf_note {
    mapf_vertex vertex;
    uint32_t pose;
    uint32_t stalled;
    uint8_t beat;
    bool flag;
    uint8_t beats[MF_MAX_BEATS];
} mf_note;

typedef struct mf_berth mf_berth;
typedef struct mf_rescuer mf_rescuer;

struct mapf_fleet {
    mapf_graph *graph;
    mapf_robot_type **types;
    size_t type_count;
    double options[MF_FLEET_OPTION_COUNT];
    mf_meter meter;
    mf_workspace space; /* owns all whose size goes by the graph's */
    mf_floor floor;
    bool *closed_vertices;
    bool *closed_edges;

    /* By robot. */
    mf_member *members;
    mf_note *notes;
    uint16_t *lists[3]; /* of robots: scratch space */
    uint32_t *sort_keys;
    size_t robot_capacity;
    uint32_t present_count;

    mf_lease *leases; /* by key */
    mf_events events;
    size_t errand_count; /* of all robots */

    uint64_t now;        /* a step */
    uint64_t planned_at; /* `now` at the last tick */
    uint64_t observed_at;
    uint32_t quiet_ticks;
    bool is_stepped;  /* mapf_fleet_step() has moved the robots since the last tick */
    bool is_host_led; /* the host has released an action itself */

    mf_window window;
    bool is_stale;      /* the window must be retimed */
    uint32_t elapsed;   /* the most beats by which that may bring a move forward */
    uint32_t *free_at;  /* by key, for retiming */
    uint32_t free_base; /* the value in `free_at` that stands for beat 0 */
    mf_script script;

    mf_tuning tuning;
    mf_conditions conditions;
    mf_random random;
    mf_traffic traffic;
    mf_lane_finder lanes;
    uint32_t priced_round; /* of the lanes, when the epoch began */
    mf_atlas atlas;
    uint32_t first_served; /* the robot whose fields come first */
    bool skips_upkeep;     /* in the next tick, as the last one left no time to push */
    uint32_t behind_ticks; /* in a row, at which fields were missing or out of date */
    uint32_t planner_count;
    mf_planner *planners;
    mf_berth *berths;
    mf_rescuer *rescuer;
    mf_travel travel;
    mf_ceiling ceiling;

    uint64_t stops_made;
    uint64_t longest_errand;
    uint64_t searches;
    uint64_t fields_filled;
    uint64_t rescues;
    uint64_t work;
};

/* The member with this number, or NULL. */
static inline mf_member *mf_member_of(const mapf_fleet *fleet, size_t robot)
{
    bool exists = fleet && robot < fleet->window.robot_count && fleet->members[robot].poses;
    return exists ? &fleet->members[robot] : NULL;
}

static inline const mf_action *mf_released_action(const mf_member *member, uint32_t index)
{
    return &member->released[(member->first_released + index) % MAPF_FLEET_MAX_RELEASED];
}

/* How a robot stands after `count` of its released actions. */
static inline mf_fleet_stance mf_stance_after(const mf_member *member, uint32_t count)
{
    return count > 0 ? mf_released_action(member, count - 1)->after : member->reported;
}

static inline mf_fleet_stance mf_committed_stance(const mf_member *member)
{
    return mf_stance_after(member, member->released_count);
}

/* The first stop whose dwell is not released, if the released actions end on it. Otherwise NULL. */
static inline const mf_errand *mf_errand_at_hand(const mf_member *member)
{
    if (member->dwells_released == member->errand_count) {
        return NULL;
    }
    const mf_errand *errand = &member->errands[member->dwells_released];
    return errand->vertex == mf_committed_stance(member).vertex ? errand : NULL;
}

/* Whether it is making a stop, or is about to. */
static inline bool mf_is_at_stop(const mf_member *member)
{
    uint32_t count = member->released_count;
    return mf_errand_at_hand(member) ||
           (count > 0 && mf_released_action(member, count - 1)->kind == MAPF_ACTION_DWELL);
}

/* The beats for which it has made no headway. */
static inline uint64_t mf_stalled_beats(const mapf_fleet *fleet, const mf_member *member)
{
    const mf_headway *headway = &member->headway;
    bool is_stalled = headway->distance != MF_UNREACHED && fleet->now > headway->since;
    return is_stalled ? (fleet->now - headway->since) / fleet->floor.beat_steps : 0;
}

#endif
