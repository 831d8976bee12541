/* Replays the library's timeline of a plan under the oracle's rules. */
#ifndef ORACLE_TIMELINE_H
#define ORACLE_TIMELINE_H

#include "oracle/bridge.h"

/* What is wrong with the timeline of the valid `plan`, or NULL. */
const char *timeline_fault(const puzzle *problem, const schedule *plan,
                           const mapf_timeline *timeline);

#endif
