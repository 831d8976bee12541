/* Releasing actions, and taking in their ends. */
#ifndef MF_DISPATCH_H
#define MF_DISPATCH_H

#include "fleet/actions.h"

/* Returns the robot that must go before an outlook's last action may be released, or MF_NOBODY. */
uint32_t mf_first_in_way(const mapf_fleet *fleet, uint32_t robot, const mf_outlook *outlook);

/* Whether a robot's next action may be released. `outlook` is then just after it. */
bool mf_next_action(const mapf_fleet *fleet, uint32_t robot, mf_outlook *outlook);

/* Moves a robot's place in the window to just after its next action. */
void mf_consume_action(mapf_fleet *fleet, uint32_t robot, const mf_outlook *outlook);

void mf_release_action(mapf_fleet *fleet, uint32_t robot, const mf_outlook *outlook);

/* Ends a robot's oldest released action. */
void mf_finish_action(mapf_fleet *fleet, uint32_t robot);

/* Notes that a robot's first stop, if it has one, has just become its first. */
void mf_begin_errand(const mapf_fleet *fleet, mf_member *member);

/* Drops a robot's moves, as its released actions now end somewhere else. */
void mf_restart_course(mapf_fleet *fleet, uint32_t robot);

#endif
