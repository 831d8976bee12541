/* The readers of other people's layouts. docs/layout-formats.md says what each reads. */
#ifndef MFF_LAYOUTS_H
#define MFF_LAYOUTS_H

#include "formats/reader.h"

/* The problem gets a type that turns, but no agents, since its robots have no one goal. */
void mff_read_league(mff_reader *in);

void mff_read_lif(mff_reader *in);
void mff_read_nav2_route(mff_reader *in);
void mff_read_opentcs(mff_reader *in);

/* Reads a nav graph or an editor file, and names the problem's format accordingly. */
void mff_read_rmf(mff_reader *in);

void mff_read_ros_map(mff_reader *in);

#endif
