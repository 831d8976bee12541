/*
 * What moves cost, given the lanes and the jams. Costs change by *epochs*. A field must be read
 * with the costs that it was made with, so those of the last epoch are kept while fields catch up.
 */
#ifndef MF_TRAFFIC_H
#define MF_TRAFFIC_H

#include "fleet/tuning.h"
#include "fleet/window.h"

typedef struct mf_move_costs {
    uint16_t *costs[2]; /* by the epoch's parity, then move */
    uint16_t *idle;     /* by move, for a robot with nowhere to go; MF_NO_WAY if it may not */
    mf_field flat;
} mf_move_costs;

typedef struct mf_traffic {
    mf_floor *floor;
    const mf_tuning *tuning;
    mf_move_costs *kinds;
    uint32_t *flows; /* by edge: the weight of the sample trips along it */
    uint64_t total_flow;
    uint32_t *stood; /* by spot: the steps that robots have stood there in this epoch */
    uint16_t *jams;  /* by spot: the share of MF_WHOLE for which they lately did */

    bool has_jam_costs; /* in this epoch */
    uint64_t epoch;
    uint64_t epoch_began; /* a step */
    uint64_t last_length; /* of the epoch before, in steps */
    uint32_t averaged;    /* spots whose jams are up to date */
    uint32_t priced;      /* spots whose moves have this epoch's costs */
} mf_traffic;

void mf_traffic_init(mf_traffic *traffic, mf_scope *scope, mf_floor *floor,
                     const mf_tuning *tuning);

/* What a move costs, given the lanes alone, at the strength `lane_cost`. */
uint32_t mf_traffic_lane_cost(const mf_traffic *traffic, const mf_poses *poses, uint32_t move,
                              uint32_t lane_cost);

void mf_traffic_begin_epoch(mf_traffic *traffic, uint64_t now);

/* Works out the epoch's costs until `share` is spent. No flood may run until this returns true. */
bool mf_traffic_price(mf_traffic *traffic, mf_allowance *allowance, uint32_t share);

static inline const mf_move_costs *mf_traffic_costs(const mf_traffic *traffic,
                                                    const mf_poses *poses)
{
    return &traffic->kinds[poses - traffic->floor->kinds];
}

static inline mf_window_leg mf_traffic_leg(const mf_traffic *traffic, const mf_poses *poses,
                                           const mf_field *field)
{
    return (mf_window_leg){field, mf_traffic_costs(traffic, poses)->costs[field->epoch % 2], 1};
}

/* The leg of a robot that would rather stay where it is. */
static inline mf_window_leg mf_traffic_idle_leg(const mf_traffic *traffic, const mf_poses *poses,
                                                uint32_t factor)
{
    const mf_move_costs *table = mf_traffic_costs(traffic, poses);
    return (mf_window_leg){&table->flat, table->idle, factor};
}

#endif
