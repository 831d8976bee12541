/*
 * The referee keeps its own record of every robot, by the words of mapf/fleet.h and by geometry,
 * and fails the test at the first thing that the fleet should not have allowed.
 */
#ifndef TESTS_FLEET_STORM_REFEREE_H
#define TESTS_FLEET_STORM_REFEREE_H

#include "exec/contact.h"
#include "storm_floor.h"

enum { MOST_QUEUED = 8 };

typedef struct bearing {
    mapf_vertex vertex;
    double heading;  /* the way it last drove, or was told to face */
    uint32_t turned; /* the steps that it has had since, to turn */
} bearing;

typedef struct refereed_robot {
    bool is_present;
    bool is_pinned;
    const mapf_robot_type *type;
    bearing bearings[MAPF_FLEET_MAX_RELEASED + 1]; /* as reported, then after each action */
    mapf_action released[MAPF_FLEET_MAX_RELEASED];
    size_t released_count;
    uint32_t progress; /* the steps that it has spent on its oldest action */
    mapf_stop stops[MOST_QUEUED];
    uint64_t tags[MOST_QUEUED];
    size_t stop_count;
} refereed_robot;

typedef struct referee {
    const storm_floor *floor;
    unsigned long seed;
    unsigned long step;
    refereed_robot robots[MOST_ROBOTS];
    bool is_closed[MOST_VERTICES][MOST_VERTICES]; /* an edge, or on the diagonal a vertex */
    mapf_fleet_event events[MOST_ROBOTS];         /* by robot: one that is not yet accounted for */
    unsigned long stops_made;
    unsigned long drives;
} referee;

/* Fails the test, and says how to repeat the storm. */
#define EXPECT(judge, robot, truth) ((truth) ? (void)0 : foul(judge, robot, #truth))
void foul(const referee *judge, size_t robot, const char *expected);

sweep sweep_for(const mapf_robot_type *type, mapf_vertex from, mapf_vertex to);

/* Whether the sweep touches nothing that any robot but `robot` holds. */
bool is_clear(const referee *judge, size_t robot, sweep swept);

size_t dwells_released(const refereed_robot *robot);

void note_put_down(referee *judge, size_t robot, mapf_vertex vertex, double heading);
void note_release(referee *judge, size_t robot, mapf_action action);

/* These come after the fleet's call, and take its events. */
void note_report(referee *judge, mapf_fleet *fleet, size_t robot);
void note_step(referee *judge, mapf_fleet *fleet, const bool *is_late);

/* Checks that no two robots touch, and that the fleet tells of each what the referee knows. */
void check_robots(const referee *judge, mapf_fleet *fleet);

#endif
