/* Reading a PGM or PNG image, and sorting its pixels as they come. */
#ifndef MFF_IMAGE_H
#define MFF_IMAGE_H

#include "formats/failure.h"

#include <stdio.h>

enum {
    MFF_MAX_PIXELS = 1 << 27,
    MFF_WHITE = 3 * 255,             /* a shade is the sum of red, green and blue */
    MFF_SEE_THROUGH = MFF_WHITE + 1, /* the shade of any pixel that is not opaque */
    MFF_SHADES
};

typedef struct mff_image {
    uint8_t sorts[MFF_SHADES]; /* given: what to keep for a pixel of each shade */
    uint32_t width;
    uint32_t height;
    uint8_t *pixels; /* row by row from the top; free() it whether or not reading works */
} mff_image;

/* These say what is wrong, but not in which file. */

mapf_status mff_image_read(mff_image *image, const char *path, mapf_error *error);

/* The stream has `size` bytes in all. */
mapf_status mff_image_read_stream(mff_image *image, FILE *stream, uint64_t size, mapf_error *error);

#endif
