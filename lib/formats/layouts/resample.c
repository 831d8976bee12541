#include "formats/layouts/resample.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CELLS = 1 << 24, MAX_CLEAR_CELLS = 1 << 21 };

#define USUAL_CELL 0.5 /* metres: room for a small robot */
#define SLACK 1e-6     /* of a pixel or a step, so that a double's error does not tip one over */

/* Lengths are in pixels, from the lower left corner. */
typedef struct sampler {
    mff_reader *in;
    const mff_floor *pixels;
    double cell;
    double radius;
    uint32_t columns;
    mapf_vertex *below; /* by column: the vertex of the latest cell, or MAPF_NO_VERTEX */
    MFF_ARRAY(mapf_point) points;
    MFF_ARRAY(mapf_edge) edges;
} sampler;

static bool is_span_clear(const mff_floor *pixels, uint32_t row, double left, double right)
{
    double first = floor(left + SLACK);
    double end = ceil(right - SLACK);
    if (first < 0 || end > pixels->width) {
        return false;
    }
    const uint8_t *line = pixels->blocked + (size_t)(pixels->height - 1 - row) * pixels->width;
    return end <= first || !memchr(line + (size_t)first, 1, (size_t)(end - first));
}

/* Whether all is free within `radius` of a rectangle. What lies off the image is not. */
static bool is_clear(const mff_floor *pixels, mapf_point low, mapf_point high, double radius)
{
    double first = floor(low.y - radius + SLACK);
    double end = ceil(high.y + radius - SLACK);
    if (first < 0 || end > pixels->height) {
        return false;
    }
    for (uint32_t row = (uint32_t)first; row < end; row++) {
        double gap = fmax(fmax(low.y - (row + 1), row - high.y), 0);
        double reach = sqrt(fmax(radius * radius - gap * gap, 0));
        if (!is_span_clear(pixels, row, low.x - reach, high.x + reach)) {
            return false;
        }
    }
    return true;
}

/* With no radius to go by, a robot is taken to fill its cell. */
static bool may_stand(const sampler *grid, mapf_point centre)
{
    double half = grid->radius > 0 ? 0 : grid->cell / 2;
    return is_clear(grid->pixels, (mapf_point){centre.x - half, centre.y - half},
                    (mapf_point){centre.x + half, centre.y + half}, grid->radius);
}

static void join(sampler *grid, mapf_edge edge, mapf_point from, mapf_point to)
{
    if (edge.from != MAPF_NO_VERTEX &&
        (grid->radius == 0 || is_clear(grid->pixels, from, to, grid->radius))) {
        mff_allocated(grid->in, MFF_PUSH(grid->edges, edge) &&
                                    MFF_PUSH(grid->edges, (mapf_edge){edge.to, edge.from}));
    }
}

/* It is rounded to a nanometre, so that a problem file shows the decimals that were meant. */
static mapf_point in_map_frame(const mff_floor *pixels, mapf_point point)
{
    double along = cos(pixels->yaw) * pixels->resolution;
    double across = sin(pixels->yaw) * pixels->resolution;
    double x = pixels->origin.x + point.x * along - point.y * across;
    double y = pixels->origin.y + point.x * across + point.y * along;
    return (mapf_point){round(x * 1e9) / 1e9, round(y * 1e9) / 1e9};
}

static void sample_cell(sampler *grid, uint32_t column, uint32_t row)
{
    mff_reader *in = grid->in;
    mapf_point centre = {(column + 0.5) * grid->cell, (row + 0.5) * grid->cell};
    if (!may_stand(grid, centre)) {
        grid->below[column] = MAPF_NO_VERTEX;
        return;
    }
    if (grid->points.count == MAX_CLEAR_CELLS) {
        mff_fail_at(in, NULL, MAPF_ERROR_TOO_LARGE,
                    "more cells are clear than the limit of %d; make them larger", MAX_CLEAR_CELLS);
    }
    char name[32];
    (void)snprintf(name, sizeof name, "x%uy%u", column, row);
    mapf_vertex vertex = (mapf_vertex)mff_name(in, name, &in->problem->vertices);
    mff_allocated(in, MFF_PUSH(grid->points, in_map_frame(grid->pixels, centre)));
    join(grid, (mapf_edge){row > 0 ? grid->below[column] : MAPF_NO_VERTEX, vertex},
         (mapf_point){centre.x, centre.y - grid->cell}, centre);
    join(grid, (mapf_edge){column > 0 ? grid->below[column - 1] : MAPF_NO_VERTEX, vertex},
         (mapf_point){centre.x - grid->cell, centre.y}, centre);
    grid->below[column] = vertex;
}

static void sample(sampler *grid)
{
    mff_reader *in = grid->in;
    double columns = floor(grid->pixels->width / grid->cell + SLACK);
    double rows = floor(grid->pixels->height / grid->cell + SLACK);
    if (fmax(columns, 1) * fmax(rows, 1) > MAX_CELLS) {
        mff_fail_at(in, NULL, MAPF_ERROR_TOO_LARGE,
                    "%.0f by %.0f cells are beyond the limit of %d; make them larger", columns,
                    rows, MAX_CELLS);
        return;
    }
    grid->columns = (uint32_t)columns;
    grid->below = calloc(grid->columns + 1, sizeof *grid->below);
    mff_allocated(in, grid->below != NULL);
    for (uint32_t row = 0; grid->below && row < rows; row++) {
        for (uint32_t column = 0; column < grid->columns && mff_ok(in); column++) {
            sample_cell(grid, column, row);
        }
    }
    free(grid->below);
    if (grid->points.count == 0) {
        mff_refuse(in, NULL, "no cell of %g m is clear; try smaller cells or a smaller radius",
                   grid->cell * grid->pixels->resolution);
    }
}

static void slow_down(const sampler *grid, uint32_t steps_each)
{
    mff_reader *in = grid->in;
    uint32_t *steps = calloc(grid->edges.count + 1, sizeof *steps);
    if (mff_allocated(in, steps != NULL)) {
        for (size_t i = 0; i < grid->edges.count; i++) {
            steps[i] = steps_each;
        }
        mapf_graph *quick = in->problem->graph;
        mff_blame(in, NULL,
                  mapf_graph_create_with_steps(quick, grid->edges.items, steps, grid->edges.count,
                                               &in->problem->graph, &in->cause));
        mapf_graph_free(quick);
    }
    free(steps);
}

static void make_graph(const sampler *grid)
{
    mff_reader *in = grid->in;
    const mapf_layout_options *options = &in->options->layout;
    double metres = grid->cell * grid->pixels->resolution;
    double seconds = metres / (options->speed > 0 ? options->speed : 1);
    in->problem->step_seconds = options->step_seconds > 0 ? options->step_seconds : seconds;
    in->problem->tally.lanes = grid->edges.count;
    double steps = ceil(seconds / in->problem->step_seconds - SLACK);
    if (steps > MAPF_MAX_STEPS) {
        mff_fail_at(in, NULL, MAPF_ERROR_TOO_LARGE,
                    "a cell takes more steps than the limit of %u; make the steps longer",
                    MAPF_MAX_STEPS);
    }
    mff_blame(in, NULL,
              mapf_graph_create(grid->points.count, grid->points.items, grid->edges.items,
                                grid->edges.count, NULL, &in->problem->graph, &in->cause));
    if (steps > 1 && mff_ok(in)) {
        slow_down(grid, (uint32_t)steps);
    }
}

void mff_resample(mff_reader *in, const mff_floor *pixels)
{
    const mapf_layout_options *options = &in->options->layout;
    double usual = options->radius > 0 ? 2 * options->radius : USUAL_CELL;
    sampler grid = {.in = in, .pixels = pixels};
    grid.cell = options->cell > 0 ? options->cell / pixels->resolution
                                  : fmax(ceil(usual / pixels->resolution - SLACK), 1);
    grid.radius = options->radius > 0 ? fmax(options->radius / pixels->resolution, 4 * SLACK) : 0;
    sample(&grid);
    if (mff_ok(in)) {
        make_graph(&grid);
    }
    free(grid.points.items);
    free(grid.edges.items);
}
