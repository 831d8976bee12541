/* Every flag of every subcommand, in one table that serves parsing and --help. */
#ifndef MAPF_COMMAND_FLAGS_H
#define MAPF_COMMAND_FLAGS_H

#include <mapf/config.h>

#include <stdbool.h>

typedef enum command_bit {
    SOLVE = 1,
    VALIDATE = 2,
    RENDER = 4,
    GENERATE_WAREHOUSE = 8,
    GENERATE_SCENARIO = 16,
    CONVERT = 32,
    INSPECT = 64,
    SIMULATE = 128
} command_bit;

/* The command's own flags. The library's options follow them, from FLAG_FIRST_OPTION. */
typedef enum flag_id {
    FLAG_MAP,
    FLAG_SCENARIO,
    FLAG_COUNT,
    FLAG_INPUT,
    FLAG_NO_FOLLOWING, /* From here to FLAG_SPLIT they describe robots and their rules. */
    FLAG_AT_GOAL,
    FLAG_TURN_STEPS,
    FLAG_NO_TURNS,
    FLAG_RADIUS,
    FLAG_STEP_SECONDS,
    FLAG_PART, /* From here to FLAG_SPLIT they are for layouts alone. */
    FLAG_SPEED,
    FLAG_LIFT_SECONDS,
    FLAG_CELL,
    FLAG_SPLIT,
    FLAG_ROBOTS,
    FLAG_STEPS,
    FLAG_TICK_MS,
    FLAG_DELAY,
    FLAG_FLEET_MEMORY, /* From here to FLAG_FLEET_THREADS they are the fleet's options, in order. */
    FLAG_FLEET_WORK,
    FLAG_FLEET_SEED,
    FLAG_FLEET_THREADS,
    FLAG_RUN_OUT,
    FLAG_RUN_FORMAT,
    FLAG_PATHS_OUT,
    FLAG_PATHS_IN,
    FLAG_PATHS_FORMAT,
    FLAG_FLIP_UP_DOWN,
    FLAG_TRACE,
    FLAG_STATISTICS,
    FLAG_JSON,
    FLAG_SCREEN,
    FLAG_PICTURE,
    FLAG_TITLE,
    FLAG_ROWS,
    FLAG_COLUMNS,
    FLAG_SHELF_LENGTH,
    FLAG_AISLE,
    FLAG_MARGIN,
    FLAG_GAPS,
    FLAG_NEW_COUNT,
    FLAG_NEW_SEED,
    FLAG_NEW_FILE,
    FLAG_HEURISTICS,
    FLAG_HIGH_LEVEL_SOLVER,
    FLAG_LOW_LEVEL_SOLVER,
    FLAG_INADMISSIBLE_H,
    FLAG_DISJOINT_SPLITTING,
    FLAG_SIPP,
    FLAG_RESTART,
    FLAG_STATS,
    FLAG_HELP,
    FLAG_FIRST_OPTION,
    FLAG_CAPACITY = FLAG_FIRST_OPTION + 64
} flag_id;

typedef struct flag {
    unsigned commands; /* a set of command_bit */
    char letter;       /* or 0 */
    const char *value; /* what --help calls a text or a number; NULL for a switch or a choice */
    mapf_option_info about; /* without a size for a text; without help if it has no effect */
    const char *alias;      /* another tool's name for it, or NULL */
} flag;

/* Describes the flag `id`. False past the last one. */
bool flag_describe(size_t id, flag *described);

static inline bool flag_is_text(const flag *described)
{
    return described->about.size == 0;
}

static inline bool flag_is_switch(const flag *described)
{
    return described->about.type == MAPF_TYPE_SWITCH;
}

/* Joins names with '|'. */
typedef struct choice_list {
    char text[128];
} choice_list;

choice_list flag_list_choices(const flag *described);

#endif
