/* Laying square cells over an occupancy map's pixels, to make a graph of those that are clear. */
#ifndef MFF_RESAMPLE_H
#define MFF_RESAMPLE_H

#include "formats/reader.h"

typedef struct mff_floor {
    const uint8_t *blocked; /* 1 or 0 for each pixel, row by row from the top */
    uint32_t width;
    uint32_t height;
    double resolution; /* the metres of a pixel */
    mapf_point origin; /* the lower left corner */
    double yaw;
} mff_floor;

/* Gives the problem its graph, its vertices' names and the seconds of its steps. */
void mff_resample(mff_reader *in, const mff_floor *pixels);

#endif
