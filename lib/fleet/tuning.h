/* Every tuned number of the fleet. Regret is in 256ths of a beat, and costs in 16ths. */
#ifndef MF_FLEET_TUNING_H
#define MF_FLEET_TUNING_H

#include "fleet/allowance.h"
#include "fleet/floor.h"

enum {
    MF_TIE_NOISE = 3,          /* a mask, in a search's buckets: varies its choice among equals */
    MF_MEAN_WEIGHT = 64,       /* of a robot's regret */
    MF_PUSHES_PER_ROBOT = 400, /* in a tick: more gain nothing, so the host gets its time back */
    MF_STAY_FACTOR = 16,       /* on an idle move's cost: leaving a stop early is two beats lost */
    MF_URGENT_SHARE = 768,     /* of a tick, for robots with no field: they cannot move at all */
    MF_LANES_SHARE = 384,      /* of a tick, until the lanes are laid */
    MF_RESCUE_SHARE = 256,     /* of a tick */
    MF_CEILING_SHARE = 10,     /* of a tick: a sample of errands is enough */
    MF_LEAST_GROUPED = 1024, /* robots, from which they push a group at a time, to stay in cache */
    MF_GROUP_ROBOTS = 128,
    MF_MAX_GROUPS = 64,
    MF_AMPLE_WORK = 2048,    /* for each robot in a tick: enough for the longest window */
    MF_PHASES = 4,           /* of pushing on threads, each with other patches */
    MF_QUIET_TICKS = 50,     /* with no report, after which a step is taken to have passed */
    MF_SPARE_FIELD_MIB = 64, /* of fields that no robot wants just now */
    MF_MAX_FIELD_MIB = 768,  /* beyond this, robots share the fields of hubs */
    MF_HUB_SPACING = 64      /* the least vertices for each hub */
};

/* Those that depend on the floor and how crowded it is. */
typedef struct mf_tuning {

    uint32_t beats;             /* of the window */
    uint32_t last_fade;         /* the last beat's weight, so that robots do not put moves off */
    uint32_t depth_bonus;       /* 64ths of a beat for each beat searched: greed, for speed */
    uint32_t bar_beats;         /* for which a robot that could not give way is then left alone */
    uint32_t searches_by_right; /* in one push */
    uint32_t searches_by_gain;
    uint32_t fine_by_right; /* regret, for running into a robot */
    uint32_t fine_by_gain;  /* the most; each push draws its own */
    uint32_t heat;          /* regret that a push may lose, on average, at a tick's start */
    uint32_t rank_share;    /* of MF_WHOLE: how much of a robot's weight goes by its rank */
    uint32_t rank_power;    /* how steeply */
    uint32_t lane_cost;     /* of a move against all of its edge's flow */
    uint32_t jam_cost;      /* of a move to a vertex on which some robot always stands */
    uint32_t jam_steps;     /* over which jams are averaged */
    uint32_t epoch_steps;   /* the least between two pricings */
    uint32_t refresh_share; /* of a tick, for bringing fields up to date */
    uint32_t stall_beats;   /* without headway, after which a robot may go first */
    uint32_t stalled_first; /* how many do: with more, the jam itself fills the first ranks */
    uint32_t rescue_beats;  /* without headway, after which its way is cleared */
    uint32_t x[16];
} mf_tuning;

mf_tuning mf_tune(const mf_floor *floor, uint32_t robot_count, uint32_t work_per_robot);

#endif
