/* Netpbm's grey images, as text (P2) or bytes (P5), and their twins in colour (P3 and P6). */
#include "formats/image/kinds.h"

#include <ctype.h>
#include <stdbool.h>

enum { MAX_SAMPLE = 65535, NO_NUMBER = -1 };

typedef struct pgm_reader {
    FILE *stream;
    bool is_text;
    int channels;
    int64_t white; /* the greatest sample */
} pgm_reader;

static int skip_comment(FILE *stream, int c)
{
    while (c != '\n' && c != '\r' && c != EOF) {
        c = getc_unlocked(stream);
    }
    return c;
}

/* Takes the one blank after the number too, which is all that stands before the pixels. */
static int64_t read_decimal(FILE *stream)
{
    int c = getc_unlocked(stream);
    while (isspace(c) || c == '#') {
        c = c == '#' ? skip_comment(stream, c) : getc_unlocked(stream);
    }
    int64_t number = isdigit(c) ? 0 : NO_NUMBER;
    for (; isdigit(c) && number <= INT32_MAX; c = getc_unlocked(stream)) {
        number = 10 * number + (c - '0');
    }
    c = c == '#' ? skip_comment(stream, c) : c;
    return (isspace(c) || c == EOF) && number <= UINT32_MAX ? number : NO_NUMBER;
}

static int64_t read_sample(const pgm_reader *pgm)
{
    if (pgm->is_text) {
        return read_decimal(pgm->stream);
    }
    int high = pgm->white > 255 ? getc_unlocked(pgm->stream) : 0;
    int low = getc_unlocked(pgm->stream);
    return low == EOF ? NO_NUMBER : high * 256 + low;
}

static mapf_status read_pixels(const pgm_reader *pgm, mff_image *image, mapf_error *error)
{
    size_t count = (size_t)image->width * image->height;
    uint32_t white = (uint32_t)(pgm->white * pgm->channels);
    for (size_t i = 0; i < count; i++) {
        uint32_t sum = 0;
        for (int channel = 0; channel < pgm->channels; channel++) {
            int64_t sample = read_sample(pgm);
            if (sample == NO_NUMBER || sample > pgm->white) {
                return mff_fail(error, MAPF_ERROR_FORMAT,
                                "is cut off or damaged in row %zu, column %zu", i / image->width,
                                i % image->width);
            }
            sum += (uint32_t)sample;
        }
        image->pixels[i] = image->sorts[(sum * MFF_WHITE + white / 2) / white];
    }
    return MAPF_OK;
}

mapf_status mff_read_pgm(mff_image *image, FILE *stream, int kind, uint64_t size, mapf_error *error)
{
    int64_t width = read_decimal(stream);
    int64_t height = read_decimal(stream);
    pgm_reader pgm = {stream, kind < '4', kind == '3' || kind == '6' ? 3 : 1, read_decimal(stream)};
    if (width == NO_NUMBER || height == NO_NUMBER || pgm.white < 1 || pgm.white > MAX_SAMPLE) {
        return mff_fail(error, MAPF_ERROR_FORMAT,
                        "its header needs a width, a height and a greatest value from 1 to %d",
                        MAX_SAMPLE);
    }
    image->width = (uint32_t)width;
    image->height = (uint32_t)height;
    mapf_status status = mff_image_allocate(image, size, error);
    return status == MAPF_OK ? read_pixels(&pgm, image, error) : status;
}
