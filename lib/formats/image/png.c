/* PNG images, a row at a time. Gamma is not applied, as ROS's map servers do not apply it. */
#include "formats/image/kinds.h"

#include <png.h>
#include <stdbool.h>
#include <string.h>

enum {
    CHANNELS = 4,
    MOST_PIXELS_A_BYTE = 8 * 1032 /* one bit each, and deflate at its very best */
};

typedef struct png_reader {
    png_structp png;
    png_infop info;
    mff_image *image;
    uint8_t *row;
    mapf_error *error;
} png_reader;

static void give_up(png_structp png, png_const_charp message)
{
    mapf_error *error = png_get_error_ptr(png);
    if (strstr(message, "memory")) {
        (void)mff_fail_no_memory(error);
    } else {
        mff_fail(error, MAPF_ERROR_FORMAT, "is cut off or is not valid PNG: %s", message);
    }
    png_longjmp(png, 1);
}

static void keep_quiet(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* Pixels from `first` on, `stride` apart, in each direction. An interlaced image has seven. */
typedef struct pass {
    uint32_t first[2];
    uint32_t stride[2];
} pass;

static void read_pass(const png_reader *reader, pass at)
{
    mff_image *image = reader->image;
    for (uint32_t y = at.first[1]; y < image->height && at.first[0] < image->width;
         y += at.stride[1]) {
        const uint8_t *colour = reader->row;
        png_read_row(reader->png, reader->row, NULL);
        for (uint32_t x = at.first[0]; x < image->width; x += at.stride[0], colour += CHANNELS) {
            int shade = colour[3] < 255 ? MFF_SEE_THROUGH : colour[0] + colour[1] + colour[2];
            image->pixels[(size_t)y * image->width + x] = image->sorts[shade];
        }
    }
}

static void read_pixels(const png_reader *reader)
{
    static const pass adam7[] = {{{0, 0}, {8, 8}}, {{4, 0}, {8, 8}}, {{0, 4}, {4, 8}},
                                 {{2, 0}, {4, 4}}, {{0, 2}, {2, 4}}, {{1, 0}, {2, 2}},
                                 {{0, 1}, {1, 2}}};
    png_set_expand(reader->png);
    png_set_scale_16(reader->png);
    png_set_gray_to_rgb(reader->png);
    png_set_add_alpha(reader->png, 255, PNG_FILLER_AFTER);
    png_read_update_info(reader->png, reader->info);
    if (png_get_interlace_type(reader->png, reader->info) == PNG_INTERLACE_NONE) {
        read_pass(reader, (pass){{0, 0}, {1, 1}});
        return;
    }
    for (size_t i = 0; i < COUNT_OF(adam7); i++) {
        read_pass(reader, adam7[i]);
    }
}

static mapf_status read_image(png_reader *reader, FILE *stream, uint64_t size)
{
    mff_image *image = reader->image;
    png_init_io(reader->png, stream);
    png_set_sig_bytes(reader->png, 2);
    /* Texts and colour profiles are of no use here, and could inflate to any size. */
    png_set_keep_unknown_chunks(reader->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(reader->png, reader->info);
    image->width = png_get_image_width(reader->png, reader->info);
    image->height = png_get_image_height(reader->png, reader->info);
    mapf_status status = mff_image_allocate(image, size * MOST_PIXELS_A_BYTE, reader->error);
    if (status != MAPF_OK) {
        return status;
    }
    reader->row = calloc(image->width, CHANNELS);
    if (!reader->row) {
        return mff_fail_no_memory(reader->error);
    }
    read_pixels(reader);
    return MAPF_OK;
}

static mapf_status try_to_read(png_reader *reader, FILE *stream, uint64_t size)
{
    if (setjmp(png_jmpbuf(reader->png))) {
        return reader->error->status;
    }
    return read_image(reader, stream, size);
}

mapf_status mff_read_png(mff_image *image, FILE *stream, uint64_t size, mapf_error *error)
{
    png_reader reader = {.image = image, .error = error};
    reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, give_up, keep_quiet);
    reader.info = png_create_info_struct(reader.png);
    mapf_status status =
        reader.info ? try_to_read(&reader, stream, size) : mff_fail_no_memory(error);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    free(reader.row);
    return status;
}
