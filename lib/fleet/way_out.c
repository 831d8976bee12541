#include "fleet/way_out.h"

#include "fleet/clearing.h"

enum {
    FIRST_SHUFFLE = 32, /* the try from which every other one is a shuffle */
    MAX_TRIPS = 256,
    TRIP_DOUBLINGS = 6 /* a trip ends on one of the nearest 2, 4 ... 64 vertices */
};

/* Where a shuffle has been. */
typedef struct trail {
    uint64_t arrangements[MAX_TRIPS];
    uint32_t script_counts[MAX_TRIPS];
    uint32_t length;
} trail;

/* Extends the trail, or takes back the drives that have only led round in a circle. */
static void erase_loop(mf_clearing *c, trail *t)
{
    uint32_t i = 0;
    while (i < t->length && t->arrangements[i] != c->arrangement) {
        i++;
    }
    mf_clearing_undo(c, i < t->length ? t->script_counts[i] : MF_MAX_SCRIPT);
    t->arrangements[i] = c->arrangement;
    t->script_counts[i] = c->fleet->script.count;
    t->length = i + 1;
}

/*
 * Sends random robots of those met on random short trips, until the way can be cleared. Any one
 * drive is such a trip, so this finds what no single retreat does.
 */
static bool shuffle(mf_clearing *c, uint32_t robot, mf_destination goal, uint32_t trips)
{
    trail t;
    t.length = 0;
    mf_random *random = &c->fleet->random;
    for (uint32_t trip = 0; trip < trips && c->work < MF_MAX_CLEARING_WORK; trip++) {
        erase_loop(c, &t);
        uint32_t script_count = c->fleet->script.count;
        if (mf_clearing_trip(c, robot, goal)) {
            return true;
        }
        mf_clearing_undo(c, mf_random_below(random, 4) == 0 ? MF_MAX_SCRIPT : script_count);
        uint32_t mover = c->met[mf_random_below(random, c->met_count)];
        uint32_t reach = 2U << mf_random_below(random, TRIP_DOUBLINGS);
        mf_clearing_trip(c, mover,
                         (mf_destination){MAPF_NO_VERTEX, 1 + mf_random_below(random, reach)});
    }
    return false;
}

bool mf_find_way_out(mapf_fleet *fleet, uint32_t robot, mapf_vertex goal, uint32_t tries,
                     mf_allowance *allowance)
{
    mf_clearing c = {.fleet = fleet, .rescuer = fleet->rescuer, .met = {robot}, .met_count = 1};
    uint32_t script_count = fleet->script.count;
    mf_destination end = {goal, UINT32_MAX};
    bool is_clear =
        tries >= FIRST_SHUFFLE && tries % 2 == 1
            ? shuffle(&c, robot, end, MF_MIN(tries - FIRST_SHUFFLE + 4, (uint32_t)MAX_TRIPS))
            : mf_clearing_trip(&c, robot, (mf_destination){MAPF_NO_VERTEX, tries}) &&
                  mf_clearing_trip(&c, robot, end);
    mf_clearing_undo(&c, is_clear ? MF_MAX_SCRIPT : script_count);
    allowance->work += c.work;
    return is_clear;
}
