#include "motion/holds.h"

enum { HOLDS_PER_WORK = 4, STEPS_PER_WORK = 32 };

void mf_holds_init(mf_holds *holds, mf_scope *scope, const mf_motion *motion)
{
    *holds = (mf_holds){.scope = scope, .graph = motion->graph};
    holds->latest = MF_NEW(scope, uint32_t, motion->place_count);
}

static void add(mf_holds *holds, mf_hold hold)
{
    uint32_t *latest = &holds->latest[hold.place];
    mf_hold *before = *latest < holds->list.count ? &holds->list.items[*latest] : NULL;
    if (before && before->place == hold.place && hold.first <= before->last + 1) {
        before->first = MF_MIN(before->first, hold.first);
        before->last = MF_MAX(before->last, hold.last);
        return;
    }
    *latest = (uint32_t)holds->list.count;
    MF_PUSH(holds->scope, holds->list, hold);
    mf_spend(holds->scope, *latest % HOLDS_PER_WORK == 0);
}

static void add_vertex(mf_holds *holds, const mf_body *body, mf_hold stay)
{
    for (mf_place_span at = mf_places_at(body, stay.place); at.begin != at.end; at.begin++) {
        add(holds, (mf_hold){*at.begin, stay.first, stay.last});
    }
}

mf_hold_span mf_holds_of(mf_holds *holds, const mf_body *body, mf_track_view track)
{
    mf_hold stay = {track.vertices[0], track.first, track.last};
    holds->list.count = 0;
    for (uint32_t i = 1; i < track.length; i++) {
        if (track.vertices[i] == stay.place) {
            continue;
        }
        uint32_t edge = mf_graph_find_edge(holds->graph, stay.place, track.vertices[i]);
        uint32_t left = track.first + i - mf_graph_steps(holds->graph, edge) * body->pace;
        add_vertex(holds, body, (mf_hold){stay.place, stay.first, track.first + i - 1});
        for (mf_hold_span on = mf_holds_along(body, edge); on.begin != on.end; on.begin++) {
            add(holds, (mf_hold){on.begin->place, left + on.begin->first, left + on.begin->last});
        }
        stay = (mf_hold){track.vertices[i], left + 1, track.last};
    }
    add_vertex(holds, body, stay);
    mf_spend(holds->scope, track.length / STEPS_PER_WORK);
    return (mf_hold_span){holds->list.items, holds->list.items + holds->list.count};
}
