/* The fleet's tuned numbers. Regret is in 256ths of a beat, and costs and distances in 16ths. */
#ifndef MF_FLEET_TUNING_H
#define MF_FLEET_TUNING_H

#include "fleet/allowance.h"
#include "fleet/floor.h"

/* Shares of a tick, out of MF_WHOLE. */
enum {
    MF_URGENT_SHARE = 768,  /* for robots with no field: they cannot move at all */
    MF_REFRESH_SHARE = 256, /* for bringing fields up to date */
    MF_HUB_SHARE = 384,     /* the same with hubs: jams grow while the costs lag */
    MF_LANES_SHARE = 384,   /* until the lanes are laid */
    MF_RESCUE_SHARE = 256,
    MF_CEILING_SHARE = 10, /* a sample of errands is enough */
    MF_RIGHT_SHARE = 672   /* of what is left, for pushing by right */
};

enum {
    MF_TIE_NOISE = 3,      /* a mask, in a search's buckets: varies its choice among equals */
    MF_MEAN_WEIGHT = 64,   /* of a robot's regret */
    MF_FINE_BY_RIGHT = 48, /* regret, for running into a robot: others are spared if it is free */
    MF_PUSHES_PER_ROBOT = 400, /* in a tick: more gain nothing, so the host gets its time back */
    MF_AMPLE_WORK = 2048,      /* for each robot in a tick: enough for the longest window */
    MF_STAY_FACTOR = 16,       /* on an idle move's cost: leaving a stop early is two beats lost */
    MF_HELD_BEATS = 4,         /* without headway, after which a robot counts as held up */
    MF_HELD_MEMORY = 32,       /* steps over which the share of those is averaged */
    MF_STALL_BEATS = 20,       /* without headway, after which a robot may go first */
    MF_LEAST_GROUPED = 1024, /* robots, from which they push a group at a time, to stay in cache */
    MF_GROUP_ROBOTS = 128,
    MF_MAX_GROUPS = 64,
    MF_PHASES = 4,           /* of pushing on threads, each with other patches */
    MF_QUIET_TICKS = 50,     /* with no report, after which a step is taken to have passed */
    MF_SPARE_FIELD_MIB = 64, /* of fields that no robot wants just now */
    MF_MAX_FIELD_MIB = 768,  /* beyond this, robots share the fields of hubs */
    MF_HUB_SPACING = 96      /* the least vertices for each hub */
};

/* What the other settings go by. */
typedef struct mf_conditions {
    uint32_t robot_count;
    uint32_t held_share;     /* of the robots that were lately held up, in 65536ths */
    uint32_t work_per_robot; /* that ticks have lately had for pushing */
} mf_conditions;

typedef struct mf_tuning {
    uint32_t beats;             /* of the window */
    uint32_t last_fade;         /* the last beat's weight, so that robots do not put moves off */
    uint32_t depth_bonus;       /* 64ths of a beat for each beat searched: greed, for speed */
    uint32_t right_beats;       /* without headway, after which a robot pushes by right */
    uint32_t searches_by_right; /* in one push */
    uint32_t searches_by_gain;
    uint32_t fine_by_gain; /* the most regret for running into a robot; each push draws its own */
    uint32_t heat;         /* regret that a push may lose, on average, at a tick's start */
    uint32_t rank_share;   /* of MF_WHOLE: how much of a robot's weight goes by its rank */
    uint32_t rank_power;   /* how steeply */
    uint32_t sink;         /* distance added to rank by for each beat stalled: or jams rank first */
    uint32_t rise;         /* and taken off for each beat that its errand is overdue */
    uint32_t lane_cost;    /* of a move against all of its edge's flow */
    uint32_t finder_cost;  /* the same while lanes are sought: a higher one freezes them early */
    uint32_t jam_cost;     /* of a move to a vertex on which some robot always stands */
    uint32_t jam_beats;    /* over which jams are averaged; an epoch lasts at least half as long */
    uint32_t stalled_first;   /* stalled robots that go first: more would be the jam itself */
    uint32_t rescue_beats;    /* of going first in vain, after which its way is cleared */
    uint32_t rescue_held_up;  /* robots with errands of their own that a first rescue may move */
    bool queues_at_dead_ends; /* in a crush there is no room to */
} mf_tuning;

mf_tuning mf_tune(const mf_floor *floor, mf_conditions conditions);

#endif
