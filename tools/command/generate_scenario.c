/* mapf generate scenario */
#include "commands.h"
#include "files/output_file.h"
#include "files/problem_input.h"
#include "files/problem_output.h"
#include "formats/input_file.h"
#include "generate/agents.h"
#include "generate/dice.h"
#include "generate/octile.h"
#include "survey/reach.h"

#include <mapf/io.h>

#include <inttypes.h>
#include <string.h>

typedef struct generator {
    mapf_graph *grid;
    octile_search *search;
    mapf_vertex *starts; /* the cells of the region, those already drawn first */
    mapf_vertex *goals;
    size_t region_size;
} generator;

static mapf_status find_largest_region(generator *made, mapf_error *error)
{
    size_t count = mapf_graph_vertex_count(made->grid);
    uint8_t *seen = calloc(count + 1, sizeof *seen);
    made->starts = calloc(count + 1, sizeof *made->starts);
    made->goals = calloc(count + 1, sizeof *made->goals);
    made->search = octile_create(made->grid);
    if (!seen || !made->starts || !made->goals || !made->search) {
        free(seen);
        return mff_fail_no_memory(error);
    }
    for (mapf_vertex first = 0; first < count; first++) {
        size_t size = mark_reachable(made->grid, first, seen, 1, made->goals);
        if (size > made->region_size) {
            made->region_size = size;
            memcpy(made->starts, made->goals, size * sizeof *made->starts);
        }
    }
    memcpy(made->goals, made->starts, made->region_size * sizeof *made->goals);
    free(seen);
    return MAPF_OK;
}

/* One step of a shuffle: takes a cell that none of the `drawn` agents before has. */
static mapf_vertex draw_cell(mapf_vertex *cells, size_t size, size_t drawn, dice *rolled)
{
    size_t pick = drawn + dice_roll(rolled, (uint32_t)(size - drawn));
    mapf_vertex cell = cells[pick];
    cells[pick] = cells[drawn];
    cells[drawn] = cell;
    return cell;
}

/* The name must stay one field, and a spreadsheet must not take it for a formula. */
static void write_map_name(FILE *out, const char *name)
{
    (void)fputs(strspn(name, "=+-@ ") > 0 ? "./" : "", out);
    for (; *name; name++) {
        (void)putc((unsigned char)*name < ' ' || *name == '"' ? '_' : *name, out);
    }
}

static void write_scenario(FILE *out, generator *made, const arguments *given)
{
    dice rolled = dice_seeded((uint32_t)given->number[FLAG_NEW_SEED]);
    (void)fputs("version 1\n", out);
    for (size_t i = 0; i < (size_t)given->number[FLAG_NEW_COUNT] && !ferror(out); i++) {
        mapf_vertex start = draw_cell(made->starts, made->region_size, i, &rolled);
        mapf_vertex goal = draw_cell(made->goals, made->region_size, i, &rolled);
        mapf_point from = mapf_graph_position(made->grid, start);
        mapf_point to = mapf_graph_position(made->grid, goal);
        double length = octile_length(made->search, start, goal);
        (void)fprintf(out, "%ld\t", (long)(length / 4));
        write_map_name(out, mff_file_name_of(given->text[FLAG_MAP]));
        (void)fprintf(out, "\t%" PRIu32 "\t%" PRIu32 "\t%.0f\t%.0f\t%.0f\t%.0f\t%.8f\n",
                      mapf_graph_width(made->grid), mapf_graph_height(made->grid), from.x, from.y,
                      to.x, to.y, length);
    }
}

static mapf_status prepare(generator *made, const arguments *given, mapf_error *error)
{
    const char *map_path = given->text[FLAG_MAP];
    if (!map_path || !given->text[FLAG_NEW_COUNT]) {
        mff_fail(error, MAPF_ERROR_ARGUMENT,
                 "give a map with -m and a number of agents with -k, or a layout with -i");
        return MAPF_ERROR_ARGUMENT;
    }
    mapf_status status = mapf_graph_read_map(map_path, NULL, &made->grid, error);
    if (status == MAPF_OK) {
        status = find_largest_region(made, error);
    }
    if (status == MAPF_OK && (size_t)given->number[FLAG_NEW_COUNT] > made->region_size) {
        mff_fail(error, MAPF_ERROR_ARGUMENT,
                 "%s agents were asked for, but its largest connected area has only %zu cells",
                 given->text[FLAG_NEW_COUNT], made->region_size);
        return mff_locate_failure(error, map_path, 0);
    }
    return status;
}

/* A MovingAI scenario is for a plain grid, so any other layout gets a problem file. */
static exit_status generate_problem(const arguments *given)
{
    if (!given->text[FLAG_NEW_COUNT]) {
        tell("give a number of agents with -k");
        return EXIT_BAD_INPUT;
    }
    arguments without_agents = *given;
    without_agents.text[FLAG_COUNT] = "0";
    without_agents.number[FLAG_COUNT] = 0;
    mff_problem loaded;
    mapf_error error;
    mapf_status status = load_layout(&loaded, &without_agents, &error);
    if (status == MAPF_OK) {
        status = add_random_agents(&loaded, (size_t)given->number[FLAG_NEW_COUNT],
                                   (uint32_t)given->number[FLAG_NEW_SEED], &error);
    }
    if (status == MAPF_OK) {
        status = problem_save(&loaded, given, &error);
    }
    mff_problem_free(&loaded);
    return conclude(status, &error);
}

static bool describes_robots(const arguments *given)
{
    bool any = false;
    for (int id = FLAG_NO_FOLLOWING; id <= FLAG_SPLIT; id++) {
        any |= given->text[id] != NULL;
    }
    return any;
}

exit_status run_generate_scenario(const arguments *given)
{
    if (given->text[FLAG_INPUT]) {
        return generate_problem(given);
    }
    if (describes_robots(given)) {
        tell("a MovingAI scenario holds no rules or robots; give the map with -i for a problem "
             "file");
        return EXIT_BAD_INPUT;
    }
    const char *path = given->text[FLAG_NEW_FILE] ? given->text[FLAG_NEW_FILE] : "-";
    generator made = {.grid = NULL};
    output_file file = {.stream = NULL};
    mapf_error error;
    mapf_status status = check_outputs(&path, 1, &given->text[FLAG_MAP], 1, &error);
    if (status == MAPF_OK) {
        status = prepare(&made, given, &error);
    }
    if (status == MAPF_OK) {
        status = output_file_open(&file, path, &error);
    }
    if (status == MAPF_OK) {
        write_scenario(file.stream, &made, given);
    }
    free(made.starts);
    free(made.goals);
    octile_free(made.search);
    mapf_graph_free(made.grid);
    return conclude(output_file_close(&file, status, &error), &error);
}
