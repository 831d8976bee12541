/* The kinds of image. Each reader takes a stream after its first two bytes. */
#ifndef MFF_IMAGE_KINDS_H
#define MFF_IMAGE_KINDS_H

#include "formats/image/image.h"

#include <stdlib.h>

/* `kind` is the digit after the P. */
mapf_status mff_read_pgm(mff_image *image, FILE *stream, int kind, uint64_t size,
                         mapf_error *error);

mapf_status mff_read_png(mff_image *image, FILE *stream, uint64_t size, mapf_error *error);

/* Makes room for the pixels, unless they are beyond the limit, or more than the file can hold. */
static inline mapf_status mff_image_allocate(mff_image *image, uint64_t most, mapf_error *error)
{
    uint64_t count = (uint64_t)image->width * image->height;
    if (count > MFF_MAX_PIXELS) {
        return mff_fail(error, MAPF_ERROR_TOO_LARGE,
                        "%u by %u pixels are beyond the limit of %d in all", image->width,
                        image->height, MFF_MAX_PIXELS);
    }
    if (count == 0 || count > most) {
        return mff_fail(error, MAPF_ERROR_FORMAT, "is %s for %u by %u pixels",
                        count ? "too short" : "of no use", image->width, image->height);
    }
    image->pixels = malloc((size_t)count);
    return image->pixels ? MAPF_OK : mff_fail_no_memory(error);
}

#endif
