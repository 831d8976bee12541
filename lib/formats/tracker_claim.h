/* A MAPF Tracker record is a claim about the classic problem, whichever problem was solved. */
#ifndef MFF_TRACKER_CLAIM_H
#define MFF_TRACKER_CLAIM_H

#include "formats/problem.h"

typedef struct mff_omissions {
    bool bound; /* It was proved under stricter rules, so the classic optimum may be lower. */
    bool plan;  /* It collides if robots stay on their goals. */
} mff_omissions;

/* Finds what a record must leave out, for a plan that is valid under the problem's own rules. */
mapf_status mff_check_tracker_claim(const mff_problem *loaded, const mapf_plan *plan,
                                    mff_omissions *omitted, mapf_error *error);

#endif
