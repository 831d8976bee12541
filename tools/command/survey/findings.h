/* What is wrong with a layout. */
#ifndef MAPF_COMMAND_FINDINGS_H
#define MAPF_COMMAND_FINDINGS_H

#include "formats/problem.h"

enum { MAX_EXAMPLES = 100 };

typedef enum finding_kind {
    FOUND_UNREACHABLE,
    FOUND_NO_WAY_BACK,
    FOUND_CUT_OFF,
    FOUND_STATION_CUT_OFF,
    FOUND_CROSSING,
    FOUND_TOO_CLOSE,
    FOUND_NEAR_EDGE
} finding_kind;

/* The vertices that show a fault, as many as its kind has; or in the first, a station's number. */
typedef struct example {
    mapf_vertex at[4];
} example;

typedef struct finding {
    finding_kind kind;
    const char *type; /* whom it concerns, or NULL for all */
    size_t count;
    bool is_partial; /* the search was given up, so there may be more */
    example examples[MAX_EXAMPLES];
} finding;

typedef MFF_ARRAY(finding) finding_list;

/* Adds to an empty list. Free its items whether or not this works. */
mapf_status find_faults(const mff_problem *layout, finding_list *findings, mapf_error *error);

/* Twice the greatest radius of any type, in the units of the points. */
double widest_robot(const mff_problem *layout);

#endif
