/* lib/formats' readers of images, and the cells that are laid over them. */
#include "fuzz.h"

#include "formats/image/image.h"
#include "formats/layouts/resample.h"

#include <stdlib.h>
#include <string.h>

static void resample(const mff_image *image, double cell, double radius)
{
    mapf_error error;
    mff_problem loaded = {.path = "input"};
    const mff_tree tree = {.path = loaded.path, .error = &error};
    const mff_options options = {.layout = {.cell = cell, .radius = radius}};
    mff_reader in = {.problem = &loaded, .options = &options, .tree = &tree};
    mff_resample(&in, &(mff_floor){image->pixels, image->width, image->height, 0.1, {-1, 2}, 0.5});
    require_clean_status(in.status, &error);
    mff_problem_free(&loaded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mff_image image = {.pixels = NULL};
    mapf_error error;
    memset(image.sorts, 1, MFF_SHADES / 2);
    FILE *stream = size > 0 ? fmemopen((void *)data, size, "rb") : NULL;
    if (!stream) {
        return 0;
    }
    mapf_status status = mff_image_read_stream(&image, stream, size, &error);
    require(status == MAPF_OK || (status == error.status && *error.message), "a fault is named");
    if (status == MAPF_OK && (size_t)image.width * image.height < 10000) {
        resample(&image, 0.05 + 0.03 * (double)(size % 7), 0.04 * (double)(size % 5));
    }
    free(image.pixels);
    (void)fclose(stream);
    return 0;
}
