/* A host that does all that it may to a fleet, in any order, under a referee's eye. */
#ifndef TESTS_FLEET_STORM_H
#define TESTS_FLEET_STORM_H

#include "storm_referee.h"

typedef enum driving { BY_STEPS, BY_REPORTS, BY_BOTH } driving;

typedef struct storm_fleet {
    test_allocator memory;
    storm_floor floor;
    mapf_fleet *handle;
} storm_fleet;

/*
 * A storm may have a twin fleet, which gets just the calls that the first one accepts. Both must
 * then do the same, which shows that a refused call changes nothing.
 */
typedef struct storm {
    dice random;
    storm_fleet first;
    storm_fleet twin;
    referee judge;
    driving manner;
    bool is_calm;
    bool is_capped;    /* by a memory limit that it may well reach */
    int late_percent;  /* of the robots, in a step */
    int mishap_rarity; /* one robot in so many has one in a step */
    size_t most_released;
    uint32_t spent[MOST_ROBOTS]; /* the steps since its last report */
    mapf_edge closures[4];       /* all that may be closed */
    uint64_t last_tag;
    mapf_status last_status;
    unsigned long refusals;
} storm;

/* The seed decides all: the floor, the robots, and what befalls them. */
storm *storm_create(unsigned long seed);

/* Fails unless all memory comes back. */
void storm_free(storm *weather);

/* Plans, and moves the robots. Unless it is calm, it also brings errands and mishaps. */
void storm_step(storm *weather);

/* Opens what is closed, frees the pinned, and ends all mishaps. */
void storm_calm(storm *weather);

void storm_lift_cap(storm *weather);
void storm_cancel_stop(storm *weather, size_t robot);

/* For the storm's own files. */

/*
 * Makes a call of the first fleet, whose allocator may refuse, and if that works, of the twin too.
 * It is true if it worked.
 */
#define TRY(weather, function, ...)                                                                \
    (storm_arm(weather),                                                                           \
     storm_accepts(weather, function((weather)->first.handle, __VA_ARGS__, NULL)) &&               \
         (!(weather)->twin.handle ||                                                               \
          storm_agrees(weather, function((weather)->twin.handle, __VA_ARGS__, NULL))))

void storm_arm(storm *weather);
bool storm_accepts(storm *weather, mapf_status status);
bool storm_agrees(storm *weather, mapf_status status);

void add_any_robot(storm *weather, size_t robot);
void add_any_stop(storm *weather, size_t robot);
void pin_robot(storm *weather, size_t robot, bool pinned);
void set_closure(storm *weather, mapf_edge edge, bool closed);
void cause_mishap(storm *weather, size_t robot);

#endif
