/*
 * PIBT's rule for robots that hold zones, or floor under their discs. In one step each place is
 * claimed by one robot at most, and a robot may need the places of one other, which must then move.
 * So the step can be carried out in single file, each leader before its followers.
 */
#ifndef MF_CLAIMS_H
#define MF_CLAIMS_H

#include "primal/crowd.h"

typedef struct mf_claims {
    mf_scope *scope;
    const mf_motion *motion; /* NULL if robots hold vertices alone */
    const mf_crowd *crowd;
    uint32_t *claimant; /* by place, or MF_NO_AGENT */
} mf_claims;

/* These serve the two below where there is a `motion`. */
void mf_claims_mark_all(const mf_claims *claims, uint32_t agent, mapf_edge move, uint32_t *by_place,
                        uint32_t value);
bool mf_claims_allow_all(const mf_claims *claims, uint32_t agent, mapf_edge move, uint32_t *leader);

/* Sets to `value` the entries in `by_place` for all that an agent takes in a move or a wait. */
static inline void mf_claims_mark(const mf_claims *claims, uint32_t agent, mapf_edge move,
                                  uint32_t *by_place, uint32_t value)
{
    if (claims->motion) {
        mf_claims_mark_all(claims, agent, move, by_place, value);
    } else {
        by_place[move.to] = value;
    }
}

/* Whether it may claim those places. If so, `leader` is who must leave them, or MF_NO_AGENT. */
static inline bool mf_claims_allow(const mf_claims *claims, uint32_t agent, mapf_edge move,
                                   uint32_t *leader)
{
    if (claims->motion) {
        return mf_claims_allow_all(claims, agent, move, leader);
    }
    *leader = move.from == move.to ? MF_NO_AGENT : claims->crowd->occupant[move.to];
    return claims->claimant[move.to] == MF_NO_AGENT;
}

#endif
