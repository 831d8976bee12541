/* Reading a robot's moves and stops as true actions, with true angles and steps. */
#ifndef MF_ACTIONS_H
#define MF_ACTIONS_H

#include "fleet/state.h"

/* How far a robot has got through its stops and its moves. */
typedef struct mf_outlook {
    mf_fleet_stance stance;
    uint32_t errand;
    uint32_t pose;
    uint32_t cursor;

    /* The action that got it there. */
    mf_action action;
    uint32_t due;  /* the beat at which the window has it begin; 0 at a stop */
    uint32_t beat; /* of a drive's move, which turns of no steps may put after `due` */
} mf_outlook;

/* A robot's outlook once its released actions are done. */
mf_outlook mf_outlook_of(const mapf_fleet *fleet, uint32_t robot);

/* Takes it one action further, whether or not others are in the way. False if none is planned. */
bool mf_outlook_advance(const mapf_fleet *fleet, uint32_t robot, mf_outlook *outlook);

/* The steps of turning and dwelling that a stop takes a robot that stands on it. */
uint32_t mf_errand_steps(const mf_kinematics *kind, mf_fleet_stance stance,
                         const mf_errand *errand);

/* The steps that a released action has yet to take. One that is overdue is thought the later. */
uint64_t mf_steps_left(const mapf_fleet *fleet, const mf_member *member, uint32_t index);

#endif
