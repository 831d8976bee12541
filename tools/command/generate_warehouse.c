/* mapf generate warehouse */
#include "commands.h"
#include "files/output_file.h"
#include "generate/dice.h"

#include <mapf/graph.h>

#include <string.h>

enum { SHELF_DEPTH = 2 };

typedef struct floor_plan {
    size_t rows;
    size_t columns;
    size_t shelf_length;
    size_t aisle;
    size_t margin;
    uint32_t gap_percent;
    size_t width;
    size_t height;
} floor_plan;

static mapf_status lay_out(floor_plan *plan, const arguments *given, mapf_error *error)
{
    const double *number = given->number;
    double aisle = number[FLAG_AISLE];
    double width = 2 * number[FLAG_MARGIN] + aisle +
                   number[FLAG_COLUMNS] * (number[FLAG_SHELF_LENGTH] + aisle);
    double height = aisle + number[FLAG_ROWS] * (SHELF_DEPTH + aisle);
    if (width > MAPF_MAX_GRID_SIDE || height > MAPF_MAX_GRID_SIDE ||
        width * height > MAPF_MAX_VERTICES) {
        return mff_fail(error, MAPF_ERROR_TOO_LARGE,
                        "a map of %.0f by %.0f is beyond the limit of %u a side and %u cells",
                        width, height, MAPF_MAX_GRID_SIDE, MAPF_MAX_VERTICES);
    }
    *plan = (floor_plan){
        .rows = (size_t)number[FLAG_ROWS],
        .columns = (size_t)number[FLAG_COLUMNS],
        .shelf_length = (size_t)number[FLAG_SHELF_LENGTH],
        .aisle = (size_t)aisle,
        .margin = (size_t)number[FLAG_MARGIN],
        .gap_percent = (uint32_t)number[FLAG_GAPS],
        .width = (size_t)width,
        .height = (size_t)height,
    };
    return MAPF_OK;
}

static void place_shelves(const floor_plan *plan, dice *rolled, char *line)
{
    char *shelf = line + plan->margin + plan->aisle;
    for (size_t i = 0; i < plan->columns; i++, shelf += plan->shelf_length + plan->aisle) {
        memset(shelf, '@', plan->shelf_length);
        if (plan->shelf_length > 2 && dice_roll(rolled, 100) < plan->gap_percent) {
            shelf[1 + dice_roll(rolled, (uint32_t)plan->shelf_length - 2)] = '.';
        }
    }
}

static void repeat_line(FILE *out, const char *line, size_t width, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        (void)fprintf(out, "%.*s\n", (int)width, line);
    }
}

static void write_map(FILE *out, const floor_plan *plan, dice rolled)
{
    char line[MAPF_MAX_GRID_SIDE];
    (void)fprintf(out, "type octile\nheight %zu\nwidth %zu\nmap\n", plan->height, plan->width);
    for (size_t row = 0; row <= plan->rows; row++) {
        memset(line, '.', plan->width);
        repeat_line(out, line, plan->width, plan->aisle);
        if (row < plan->rows) {
            place_shelves(plan, &rolled, line);
            repeat_line(out, line, plan->width, SHELF_DEPTH);
        }
    }
}

exit_status run_generate_warehouse(const arguments *given)
{
    const char *path = given->text[FLAG_NEW_FILE] ? given->text[FLAG_NEW_FILE] : "-";
    floor_plan plan = {.rows = 0};
    output_file file = {.stream = NULL};
    mapf_error error;
    mapf_status status = lay_out(&plan, given, &error);
    if (status == MAPF_OK) {
        status = check_outputs(&path, 1, NULL, 0, &error);
    }
    if (status == MAPF_OK) {
        status = output_file_open(&file, path, &error);
    }
    if (status == MAPF_OK) {
        write_map(file.stream, &plan, dice_seeded((uint32_t)given->number[FLAG_NEW_SEED]));
    }
    return conclude(output_file_close(&file, status, &error), &error);
}
