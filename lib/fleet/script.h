/*
 * The script: drives, one robot at a time, that clear the way for robots that are stuck. It may be
 * far longer than the window. All other robots are kept off what it has yet to use.
 */
#ifndef MF_SCRIPT_H
#define MF_SCRIPT_H

#include "fleet/state.h"

/* Puts every robot on the board where the script leaves it, which its note then gives too. */
void mf_script_open_board(mapf_fleet *fleet);

void mf_script_close_board(mapf_fleet *fleet);

/* Puts a robot on another vertex of the board. */
void mf_script_move(mapf_fleet *fleet, uint32_t robot, mapf_vertex vertex);

/* Returns a robot other than `robot` that is on one of `places` of the board, or MF_NOBODY. */
uint32_t mf_script_other_on(const mapf_fleet *fleet, mf_keys places, uint32_t robot);

/* Drops the drives that are released, or all if the rest can no longer be made. */
void mf_script_update(mapf_fleet *fleet);

/* Lays the script into a window in which its robots only wait, and no other uses its places. */
void mf_script_lay(mapf_fleet *fleet);

static inline mf_keys mf_drive_places(const mapf_fleet *fleet, mf_scripted_drive drive)
{
    return mf_driving_places(fleet->members[drive.robot].poses, drive.edge);
}

#endif
