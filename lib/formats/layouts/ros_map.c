/* The occupancy maps of ROS's map_server and of nav2: a few keys in YAML, which name an image. */
#include "formats/image/image.h"
#include "formats/layouts/layouts.h"
#include "formats/layouts/resample.h"
#include "formats/roadmap/roadmap.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TRINARY, SCALE, RAW };

enum {
    FREE,
    FREE_GREY, /* free by the thresholds, but of the grey that a map saver means as unknown */
    OCCUPIED,
    UNKNOWN,
    PIXEL_SORTS
};

enum { SAVERS_GREY = 3 * 205 };

typedef struct thresholds {
    size_t mode;
    bool negates;
    double free;
    double occupied;
} thresholds;

/* Versions of ROS differ on a pixel that is exactly on a threshold, so it is not free. */
static uint8_t sort_shade(const thresholds *rule, int shade)
{
    double occupancy = (rule->negates ? shade : MFF_WHITE - shade) / (double)MFF_WHITE;
    if (rule->mode == RAW) {
        occupancy = shade / 300.0;
    }
    if (shade == MFF_SEE_THROUGH || occupancy > 1) {
        return UNKNOWN;
    }
    if (occupancy >= rule->occupied) {
        return OCCUPIED;
    }
    if (occupancy < rule->free || occupancy == 0) {
        return shade == SAVERS_GREY ? FREE_GREY : FREE;
    }
    return UNKNOWN;
}

static double read_share(mff_reader *in, const tree_node *node)
{
    double share = mff_number(in, node, 0);
    if (share < 0 || share > 1) {
        mff_refuse(in, node, "expected a threshold from 0 to 1, not %g", share);
    }
    return share;
}

static void read_thresholds(mff_reader *in, const tree_node *root, mff_image *image)
{
    static const char *const modes[] = {"trinary", "scale", "raw", NULL};
    thresholds rule = {.mode = mff_choice(in, mff_get(in, root, "mode"), modes, TRINARY)};
    rule.negates = mff_truth(in, mff_need(in, root, "negate"), false);
    rule.free = read_share(in, mff_need(in, root, "free_thresh"));
    rule.occupied = read_share(in, mff_need(in, root, "occupied_thresh"));
    if (rule.mode != TRINARY) {
        mff_warn(in, modes[rule.mode],
                 "pixels between the thresholds are blocked, despite the mode");
    }
    if (rule.mode == RAW && rule.negates) {
        mff_warn(in, NULL,
                 "'negate' is ignored in the mode 'raw', as nav2 does but ROS 1 does not");
    }
    for (int shade = 0; shade < MFF_SHADES; shade++) {
        image->sorts[shade] = sort_shade(&rule, shade);
    }
}

static void read_frame(mff_reader *in, const tree_node *root, mff_floor *pixels)
{
    const tree_node *resolution = mff_need(in, root, "resolution");
    const tree_node *origin = mff_need(in, root, "origin");
    const tree_node *yaw = mff_item(in, origin, 2);
    pixels->resolution = mff_number(in, resolution, 1);
    pixels->origin.x = mff_number(in, mff_item(in, origin, 0), 0);
    pixels->origin.y = mff_number(in, mff_item(in, origin, 1), 0);
    if (yaw && strstr(mff_tree_text(in->tree, yaw), "nan")) {
        mff_warn(in, NULL, "the origin's yaw is not a number, and is taken for 0");
    } else {
        pixels->yaw = mff_number(in, yaw, 0);
    }
    if (pixels->resolution < 1e-4 || pixels->resolution > 1e3) {
        mff_refuse(in, resolution, "expected from 0.0001 to 1000 metres a pixel, not %g",
                   pixels->resolution);
    }
    if (fmax(fabs(pixels->origin.x), fabs(pixels->origin.y)) > MFF_MAX_COORDINATE / 2) {
        mff_fail_at(in, origin, MAPF_ERROR_TOO_LARGE, "the origin is too far from 0");
    }
}

/* Counts the pixels by their sorts, and leaves just whether each is blocked. */
static void tally_pixels(mff_reader *in, mff_image *image)
{
    size_t counts[PIXEL_SORTS] = {0};
    for (size_t i = 0; i < (size_t)image->width * image->height; i++) {
        counts[image->pixels[i]]++;
        image->pixels[i] = image->pixels[i] >= OCCUPIED;
    }
    in->problem->tally = (mff_tally){.image = {image->width, image->height},
                                     .free_pixels = counts[FREE] + counts[FREE_GREY],
                                     .occupied_pixels = counts[OCCUPIED],
                                     .unknown_pixels = counts[UNKNOWN]};
    if (counts[FREE_GREY] > 0) {
        mff_warn(in, NULL,
                 "'free_thresh' makes %zu pixels free whose grey (205) a map saver means as "
                 "unknown; 0.196 would block them",
                 counts[FREE_GREY]);
    }
}

void mff_read_ros_map(mff_reader *in)
{
    const tree_node *root = in->tree->nodes;
    const tree_node *name = mff_need(in, root, "image");
    mff_image image = {.pixels = NULL};
    mff_floor pixels = {.yaw = 0};
    in->problem->unit_metres = 1;
    read_frame(in, root, &pixels);
    read_thresholds(in, root, &image);
    char *path = mff_named_file(in, name, "an image");
    in->problem->map_path = in->problem->found_map_path = path;
    if (mff_ok(in) && mff_image_read(&image, path, &in->cause) != MAPF_OK) {
        mff_blame(in, name, mff_locate_failure(&in->cause, path, 0));
    }
    if (mff_ok(in)) {
        tally_pixels(in, &image);
        pixels.blocked = image.pixels;
        pixels.width = image.width;
        pixels.height = image.height;
        mff_resample(in, &pixels);
    }
    free(image.pixels);
    mff_blame(in, NULL,
              mff_problem_create_instance(in->problem, in->options->layout.rules, &in->cause));
}
