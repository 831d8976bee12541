/*
 * A place is anything that one robot at a time may hold. The vertices are numbered first, then the
 * zones, then the places that keep discs apart.
 *
 * A robot that leaves u at step t, and is on v at t + d, holds the places of u through t + d - 1,
 * those of v from t + 1, and the edge's own in between. Two robots clash if they hold a place at
 * one step, or under no-following at two steps in a row. They also clash if they swap vertices,
 * which no place shows when both moves take a single step.
 */
#ifndef MF_PLACES_H
#define MF_PLACES_H

#include "base/array.h"
#include "model/graph.h"

typedef uint32_t mf_place;

/* The most places that discs may add. */
enum { MF_MAX_DISC_PLACES = 1 << 24 };

/* The steps `first` to `last`, both included. */
typedef struct mf_hold {
    mf_place place;
    uint32_t first;
    uint32_t last;
} mf_hold;

/* What the robots of one radius and pace hold. */
typedef struct mf_body {
    double radius;
    uint32_t pace;
    uint32_t *first_place; /* by vertex, and one more */
    mf_place *places;
    uint32_t *first_hold; /* by edge, and one more; NULL without discs */
    mf_hold *holds;       /* in steps after leaving */
} mf_body;

typedef struct mf_place_span {
    const mf_place *begin;
    const mf_place *end;
} mf_place_span;

typedef struct mf_hold_span {
    const mf_hold *begin;
    const mf_hold *end;
} mf_hold_span;

/*
 * Fills in the places of `bodies`, which have their radius and pace, and returns how many there
 * are: 0 if that would be too many. With `following`, a robot may enter what another is leaving.
 */
uint32_t mf_places_build(mf_scope *scope, const mapf_graph *graph, mf_body *bodies,
                         uint32_t body_count, bool following);

/* What a robot on `vertex` holds. The vertex itself comes first. */
static inline mf_place_span mf_places_at(const mf_body *body, mapf_vertex vertex)
{
    return (mf_place_span){body->places + body->first_place[vertex],
                           body->places + body->first_place[vertex + 1]};
}

/* What a robot on `edge` holds besides the places of its two ends. */
static inline mf_hold_span mf_holds_along(const mf_body *body, uint32_t edge)
{
    if (!body->first_hold) {
        return (mf_hold_span){0};
    }
    return (mf_hold_span){body->holds + body->first_hold[edge],
                          body->holds + body->first_hold[edge + 1]};
}

static inline bool mf_places_include(mf_place_span places, mf_place place)
{
    while (places.begin != places.end && *places.begin != place) {
        places.begin++;
    }
    return places.begin != places.end;
}

#endif
