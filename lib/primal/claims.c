#include "primal/claims.h"

enum { PLACES_PER_WORK = 8 };

typedef struct footprint {
    mf_place_span at_end;
    mf_hold_span on_the_way;
    size_t size;
} footprint;

static footprint footprint_of(const mf_claims *claims, uint32_t agent, mapf_edge move)
{
    const mf_body *body = mf_motion_kind(claims->motion, agent)->body;
    footprint print = {.at_end = mf_places_at(body, move.to)};
    print.size = (size_t)(print.at_end.end - print.at_end.begin);
    if (body->first_hold && move.from != move.to) {
        uint32_t edge = mf_graph_find_edge(claims->motion->graph, move.from, move.to);
        print.on_the_way = mf_holds_along(body, edge);
        print.size += (size_t)(print.on_the_way.end - print.on_the_way.begin);
    }
    mf_spend(claims->scope, 1 + print.size / PLACES_PER_WORK);
    return print;
}

static mf_place place_in(const footprint *print, size_t index)
{
    size_t at_end = (size_t)(print->at_end.end - print->at_end.begin);
    return index < at_end ? print->at_end.begin[index]
                          : print->on_the_way.begin[index - at_end].place;
}

void mf_claims_mark_all(const mf_claims *claims, uint32_t agent, mapf_edge move, uint32_t *by_place,
                        uint32_t value)
{
    footprint print = footprint_of(claims, agent, move);
    for (size_t i = 0; i < print.size; i++) {
        by_place[place_in(&print, i)] = value;
    }
}

bool mf_claims_allow_all(const mf_claims *claims, uint32_t agent, mapf_edge move, uint32_t *leader)
{
    footprint print = footprint_of(claims, agent, move);
    *leader = MF_NO_AGENT;
    for (size_t i = 0; i < print.size; i++) {
        mf_place place = place_in(&print, i);
        uint32_t occupant = claims->crowd->occupant[place];
        bool is_in_the_way = occupant != MF_NO_AGENT && occupant != agent;
        if (claims->claimant[place] != MF_NO_AGENT ||
            (is_in_the_way && *leader != MF_NO_AGENT && *leader != occupant)) {
            return false;
        }
        *leader = is_in_the_way ? occupant : *leader;
    }
    return true;
}
