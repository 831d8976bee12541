/*
 * The default solver's tuned numbers, each with its unit and its reason. None affects the promise.
 * Work is counted work, and a step is one step of one agent's path.
 */
#ifndef MF_TUNING_H
#define MF_TUNING_H

#include "model/config.h"

/* When prioritized planning needs LaCAM as a fallback. */
enum {
    /* Work. Below a tenth of a second, a dear plan would come hardly sooner than the good one. */
    MF_SLOW_WORK = 1 << 20,
    /* Work for each step planned so far. Beyond this the searches no longer go straight through. */
    MF_SLOW_WORK_PER_STEP = 8,
    /* Work, and work for each step of the bound. A small instance is stuck before it is slow. */
    MF_STUCK_WORK = 1 << 12,
    MF_STUCK_WORK_PER_STEP = 32,
    /* Vertices for each agent. With fewer it is a crowd, where planning in turn may never end. */
    MF_CROWDED = 8,
    /* Steps of the bound. A crowd this large takes so long that it gets the fallback at once. */
    MF_LARGE_COST = 1 << 19,
    /* Steps of the bound. Below this, to anneal the fallback beats planning on with a raster. */
    MF_RASTER_PLANNING_COST = 1 << 18,
    /* Times the bound. LNS takes longer to mend a fallback this dear than a knot takes to untie. */
    MF_RUINOUS_FACTOR = 2,
    /* Work spent on the knot and the plan before such a fallback is taken: a few seconds. */
    MF_WAITING_WORK = 1 << 25,
};

/* When prioritized planning gives way to courteous planning. */
enum {
    /* Parts of the distances so far. With less delay than one, short trips first does as well. */
    MF_CROWD_DELAY_PARTS = 40,
    /* It has spent one part of what the other will, and has over one part of the agents to go. */
    MF_COURTESY_PARTS = 8,
};

/* Expected delay over what w allows. A smaller crowd gets the fallback once w is this far off. */
static const double mf_crowded_strain = 1.5;

/* How the tasks share the work. A share is a multiple of the work that goes into the plan. */

/* The greatest share, and 1 over the least. A task that looks idle may be about to gain. */
static const double mf_most_uneven = 8;

/* LaCAM's share among discs. It pushes one robot at a time, so large discs may well defeat it. */
static const double mf_disc_crowd_share = 1;

/* Part of a task's work so far, plus work: how far back its rate of gain looks. Gains get rarer. */
static const double mf_recent_part = 0.25;
static const double mf_least_recent_work = 20000;

/* Steps. A task with no recent gain is taken to be this near one, so that no rate is 0. */
static const double mf_hoped_gain = 0.25;

/* Steps. A gap this small is within reach of a proof of optimality, so the tree is favoured. */
static const double mf_provable_gap = 64;

/* Steps. With a wider gap, nearly all agents end up in one group. */
static const double mf_groupable_gap = 256;

/* Work on one group at which the groups' share is halved. Few that are ever solved take more. */
static const double mf_hopeful_group_work = 1 << 22;

/* Part of the cost. A root's heuristic seldom closes a wider gap, so the plan comes first. */
static const double mf_far_part = 1.0 / 16;

/* Part of the delay. With this much on one meta-agent, independence detection competes in full. */
static const double mf_knot_focus = 1.0 / 8;

/* Its greatest share while prioritized planning loops: LaCAM seldom unties a knot in a crowd. */
static const double mf_most_in_a_loop = 32;

/* The least share of independence detection, which is of no use on most large instances. */
static const double mf_least_settling = 1.0 / 64;

/* The least share of the price bound. It gains steadily or not at all, so idle means done. */
static const double mf_least_pricing = 1.0 / 64;

/* Times that a step gained by prices counts. Their gains keep up, whereas the LNS's fall off. */
static const double mf_price_favour = 3;

/* While prices earn over the first share, each tree gets the second: it will not catch up. */
static const double mf_busy_pricing = 0.5;
static const double mf_outrun_tree_share = 1.0 / 32;

/* Part of the steps between the plan and the bound. Prices close about this much in a crowd. */
static const double mf_priced_part = 0.25;

enum {
    /* Rounds before the price bound is judged by its gains, and those that end below the distances.
     */
    MF_TRIAL_ROUNDS = 16,
    MF_FRUITLESS_ROUNDS = 3,
    /* Work for each step of the bound that such a round is taken to cost, until it is known. */
    MF_ROUND_WORK_PER_STEP = 10,
    /* Work before the first round: about a millisecond, in which small instances are solved. */
    MF_PRICE_FEE = 1 << 14,
    /* Work before independence detection first looks at a whole plan. A quick solve is spared it.
     */
    MF_SETTLE_FEE = 1 << 11,
    /* Work for each step of a plan between two reports. Checking plans then takes a few per cent.
     */
    MF_REPORT_WORK_PER_STEP = 8,
    /* Work charged for a pause while a helper is on the last agent, so that limits still strike. */
    MF_PAUSE_WORK = 512,
    /* Work for each try at naming fewer agents once there is no plan: about a tenth of a second. */
    MF_BLAME_WORK = 1 << 21,
};

/* How #MAPF_OPTION_SEARCH_MEMORY is divided, in bytes. */

static inline uint64_t mf_search_room(const mapf_config *config)
{
    double bytes = config->options[MAPF_OPTION_SEARCH_MEMORY] * 1024 * 1024;
    return bytes < (double)INT64_MAX ? (uint64_t)bytes : INT64_MAX;
}

/* The trees get half, since on most instances nothing else raises the bound. */
static inline uint64_t mf_tree_room(const mapf_config *config)
{
    return mf_search_room(config) / 2;
}

/* As much as the trees get, but at most one of so many `parts` of the memory limit. */
static inline uint64_t mf_room_within(const mapf_config *config, int parts)
{
    double part = config->options[MAPF_OPTION_MEMORY_LIMIT] * 1024 * 1024 / parts;
    uint64_t room = mf_tree_room(config);
    return part < (double)room ? (uint64_t)part : room;
}

/* A joint search gets the rest. It is a gamble, so it must not be what reaches the memory limit. */
static inline uint64_t mf_joint_room(const mapf_config *config)
{
    return mf_room_within(config, 2);
}

/* Prices borrow half of that. They need it in crowds, where no joint search grows large. */
static inline uint64_t mf_price_room(const mapf_config *config)
{
    return mf_joint_room(config) / 2;
}

/* The rasters of all threads come on top. They only save time, so they too keep off the limit. */
static inline uint64_t mf_raster_room(const mapf_config *config)
{
    return mf_room_within(config, 4);
}

#endif
