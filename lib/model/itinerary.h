/*
 * What one robot does along a path. A path lists only vertices: when the robot sets off, turns and
 * makes its stops follows from its type and trip. This is the validator's reading of those rules.
 */
#ifndef MF_ITINERARY_H
#define MF_ITINERARY_H

#include "base/array.h"
#include "model/instance.h"

/* A robot's time on one vertex. */
typedef struct mf_visit {
    mapf_vertex vertex;
    uint32_t edge;       /* by which it leaves; MF_NO_EDGE for the last */
    uint32_t arrival;    /* the steps at which it stands there, both included */
    uint32_t departure;  /* for the last, the path's end */
    uint32_t busy;       /* how many steps its stops and turns take there */
    uint32_t stops_made; /* when it leaves */
    mf_angle facing;     /* when it leaves */
} mf_visit;

typedef struct mf_reading mf_reading;

/* Zero it, and set `scope` and `instance`. It can read any number of paths, one at a time. */
typedef struct mf_itinerary {
    mf_scope *scope;
    const mapf_instance *instance;
    bool untimed; /* heed only the order of vertices: every visit lasts as long as it must */
    MF_ARRAY(mf_visit) visits;
    MF_ARRAY(mf_reading) readings;
} mf_itinerary;

/*
 * Reads an agent's path, whose vertices are in the graph. The last visit may end before it is
 * done. MAPF_ERROR_INVALID_PLAN if the robot could not follow the path.
 */
mapf_status mf_itinerary_read(mf_itinerary *itinerary, uint32_t agent, const mapf_vertex *path,
                              size_t length, mapf_error *error);

/* The same for a path of a plan, which must also begin on the start and end done on the goal. */
mapf_status mf_itinerary_read_whole(mf_itinerary *itinerary, const mapf_plan *plan, uint32_t agent,
                                    mapf_error *error);

/* Reads a reserved robot's vertices and steps alone. */
void mf_itinerary_read_reserved(mf_itinerary *itinerary, const mf_reservation *reservation);

static inline mf_visit *mf_itinerary_last(const mf_itinerary *itinerary)
{
    return &itinerary->visits.items[itinerary->visits.count - 1];
}

/* The step at which the robot is done with its last visit. */
static inline uint32_t mf_itinerary_end(const mf_itinerary *itinerary)
{
    return mf_itinerary_last(itinerary)->arrival + mf_itinerary_last(itinerary)->busy;
}

/* Reports a plan that is not for this instance's vertices and agents. */
mapf_status mf_check_plan_sizes(const mapf_instance *instance, const mapf_plan *plan,
                                mapf_error *error);

/* Reports that an agent is on `vertex` at `step`, not on its start (if `begins`) or its goal. */
mapf_status mf_fail_on_end(const mapf_instance *instance, uint32_t agent, bool begins,
                           mapf_vertex vertex, uint32_t step, mapf_error *error);

#endif
