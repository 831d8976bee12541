#include "formats/image/kinds.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

mapf_status mff_image_read_stream(mff_image *image, FILE *stream, uint64_t size, mapf_error *error)
{
    int first = getc(stream);
    int second = getc(stream);
    if (first == 'P' && second > 0 && strchr("2356", second)) {
        return mff_read_pgm(image, stream, second, size, error);
    }
    if (first == 0x89 && second == 'P') {
        return mff_read_png(image, stream, size, error);
    }
    return mff_fail(error, MAPF_ERROR_FORMAT, "is not a PGM or PNG image; save it as one");
}

/* Another file names this one, and a pipe or a device could keep the reader waiting for good. */
mapf_status mff_image_read(mff_image *image, const char *path, mapf_error *error)
{
    struct stat facts = {.st_size = 0};
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode)) {
        return mff_fail(error, MAPF_ERROR_FILE, "is not a regular file");
    }
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return mff_fail(error, MAPF_ERROR_FILE, "%s", strerror(errno));
    }
    mapf_status status = mff_image_read_stream(image, stream, (uint64_t)facts.st_size, error);
    (void)fclose(stream);
    return status;
}
