#include "flags/flags.h"

#include "failure.h"
#include "formats/problem.h"

#include <mapf/fleet.h>
#include <mapf/graph.h>
#include <mapf/plan.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#define PROBLEM (SOLVE | VALIDATE | RENDER | CONVERT | INSPECT | SIMULATE)
#define LAYOUT (PROBLEM | GENERATE_SCENARIO)
#define GENERATE (GENERATE_WAREHOUSE | GENERATE_SCENARIO)

/* A default of NAN means that the flag's absence has a meaning of its own. */
#define ABOUT(name, help, ...)                                                                     \
    {                                                                                              \
        sizeof(mapf_option_info), name, help, __VA_ARGS__                                          \
    }
#define TEXT(name, help)                                                                           \
    {                                                                                              \
        0, name, help, MAPF_TYPE_REAL, 0, 0, NAN, NULL                                             \
    }
#define SWITCH(name, help) ABOUT(name, help, MAPF_TYPE_SWITCH, 0, 1, NAN, NULL)
#define WHOLE(name, least, most, usual, help)                                                      \
    ABOUT(name, help, MAPF_TYPE_WHOLE, least, most, usual, NULL)
#define MEASURE(name, help)                                                                        \
    ABOUT(name, help, MAPF_TYPE_REAL, MFF_LEAST_MEASURE, MFF_GREATEST_MEASURE, NAN, NULL)
#define CHOICE(name, names, usual, help) ABOUT(name, help, MAPF_TYPE_CHOICE, 0, 0, usual, names)

static const char *const at_goal[] = {"stay", "vanish", NULL};
static const char *const plan_formats[] = {"eecbs", "lacam", "tracker", "yaml", "json", NULL};
static const char *const run_formats[] = {"lacam", "json", "league", NULL};
static const char *const heuristics[] = {"Zero", "CG", "DG", "WDG", NULL};

/* clang-format off */
static const flag own_flags[FLAG_FIRST_OPTION] = {
    [FLAG_MAP] = {LAYOUT, 'm', "MAP",
        TEXT("map", "The MovingAI map."), NULL},
    [FLAG_SCENARIO] = {PROBLEM, 'a', "SCEN",
        TEXT("agents", "The MovingAI scenario. Without -m, the map that it names is looked for "
             "beside it."), NULL},
    [FLAG_COUNT] = {PROBLEM, 'k', "N",
        WHOLE("count", 0, MAPF_MAX_AGENTS, NAN, "Take only the first N agents. To be solved, a "
              "layout with none gets N random ones."), "agentNum"},
    [FLAG_INPUT] = {LAYOUT, 'i', "FILE",
        TEXT("input", "A problem or a layout in any known format, in place of MovingAI files."), NULL},
    [FLAG_NO_FOLLOWING] = {LAYOUT, 0, NULL,
        SWITCH("no-following", "No robot enters a cell that another held one step before."), NULL},
    [FLAG_AT_GOAL] = {LAYOUT & ~SIMULATE, 0, NULL,
        CHOICE("at-goal", at_goal, 0, "What a robot does once it has arrived."), NULL},
    [FLAG_TURN_STEPS] = {LAYOUT, 0, "K",
        WHOLE("turn-steps", 0, MAPF_MAX_STEPS, NAN, "Every robot takes K steps to turn by a right "
              "angle. Those of a scenario start facing +x."), NULL},
    [FLAG_NO_TURNS] = {LAYOUT, 0, NULL,
        SWITCH("no-turns", "Turning takes no time, whatever the file says."), NULL},
    [FLAG_RADIUS] = {LAYOUT, 0, "METRES",
        ABOUT("radius", "Every robot is a disc of this radius, and keeps that far from an "
              "occupancy map's walls.", MAPF_TYPE_REAL, 0, MFF_GREATEST_MEASURE, NAN, NULL), NULL},
    [FLAG_STEP_SECONDS] = {LAYOUT, 0, "S",
        MEASURE("step-seconds", "The time of a step. A layout has 1 unless told, and an occupancy "
                "map the time to cross a cell."), NULL},
    [FLAG_PART] = {LAYOUT, 0, "NAME",
        TEXT("part", "Read only this LIF vehicle type or Open-RMF graph index."), NULL},
    [FLAG_SPEED] = {LAYOUT, 0, "M/S",
        MEASURE("speed", "The robots' top speed. Unless told, it is the layout's highest speed "
                "limit, and at least 1."), NULL},
    [FLAG_LIFT_SECONDS] = {LAYOUT, 0, "S",
        MEASURE("lift-seconds", "The time of a lift's ride to the next level, 10 unless told."),
        NULL},
    [FLAG_CELL] = {LAYOUT, 0, "METRES",
        MEASURE("cell", "The side of an occupancy map's cells. Unless told, it is the robots' "
                "width, or else 0.5."), NULL},
    [FLAG_SPLIT] = {LAYOUT, 0, "METRES",
        MEASURE("split", "Split longer edges into equal pieces, so that robots can queue on "
                "them."), NULL},
    [FLAG_ROBOTS] = {SIMULATE, 0, "N",
        WHOLE("robots", 1, MAPF_FLEET_MAX_ROBOTS, NAN, "Run N random robots on random errands, in "
              "place of the file's own. A layout gets one for every 12 vertices, up to 100, "
              "unless told."), NULL},
    [FLAG_STEPS] = {SIMULATE, 0, "N",
        WHOLE("steps", 0, MAPF_MAX_TIME, 1000, "How many steps to run."), NULL},
    [FLAG_TICK_MS] = {SIMULATE, 0, "MS",
        ABOUT("tick-ms", "The time to plan in each step. With --work-limit there is no such "
              "limit unless told.", MAPF_TYPE_REAL, 0, 1e9, 20, NULL), NULL},
    [FLAG_DELAY] = {SIMULATE, 0, "P",
        ABOUT("delay", "The chance that a move fails to advance in a step.", MAPF_TYPE_REAL, 0, 1,
              0, NULL), NULL},
    [FLAG_FLEET_MEMORY] = {.commands = SIMULATE, .value = "MIB"},
    [FLAG_FLEET_WORK] = {.commands = SIMULATE, .value = "N"},
    [FLAG_FLEET_SEED] = {.commands = SIMULATE, .value = "N"},
    [FLAG_FLEET_THREADS] = {.commands = SIMULATE, .value = "N"},
    [FLAG_RUN_OUT] = {SIMULATE, 0, "FILE",
        TEXT("paths", "Write what happened; - is standard output."), NULL},
    [FLAG_RUN_FORMAT] = {SIMULATE, 0, NULL,
        CHOICE("paths-format", run_formats, NAN,
               "The run's format: lacam on a grid and else json, unless told."), NULL},
    [FLAG_PATHS_OUT] = {SOLVE, 0, "FILE",
        TEXT("paths", "Write the plan, if there is one; - is standard output."), "outputPaths"},
    [FLAG_PATHS_IN] = {VALIDATE | RENDER, 0, "FILE",
        TEXT("paths", "The plan or the run, in any format; - is standard input."), NULL},
    [FLAG_PATHS_FORMAT] = {SOLVE, 0, NULL,
        CHOICE("paths-format", plan_formats, NAN,
               "The plan's format: json for a problem file or a layout, yaml for "
               "libMultiRobotPlanning's roadmaps, and else eecbs, unless told."), NULL},
    [FLAG_FLIP_UP_DOWN] = {SOLVE, 0, NULL,
        SWITCH("flip-up-down", "In the tracker format, write u for y - 1, not y + 1."), NULL},
    [FLAG_TRACE] = {SOLVE, 0, "FILE",
        TEXT("trace", "Write each event in the constraint tree as CSV."), NULL},
    [FLAG_STATISTICS] = {SOLVE, 'o', "FILE",
        TEXT("output", "Add a row to a statistics CSV with EECBS's columns."), NULL},
    [FLAG_JSON] = {SOLVE | SIMULATE | VALIDATE | INSPECT, 0, NULL,
        SWITCH("json", "Print the result as one JSON object."), NULL},
    [FLAG_SCREEN] = {SOLVE, 's', "LEVEL",
        WHOLE("screen", 0, 2, 1, "Print nothing (0), a summary (1), or statistics too (2)."), NULL},
    [FLAG_PICTURE] = {RENDER, 'o', "FILE",
        TEXT("output", "The page (.html) or the picture (.svg) to write."), NULL},
    [FLAG_TITLE] = {RENDER, 0, "TEXT",
        TEXT("title", "Its title, in place of the problem's file name."), NULL},
    [FLAG_ROWS] = {GENERATE_WAREHOUSE, 0, "N",
        WHOLE("rows", 1, MAPF_MAX_GRID_SIDE, 12, "Rows of shelves, each two cells deep."), NULL},
    [FLAG_COLUMNS] = {GENERATE_WAREHOUSE, 0, "N",
        WHOLE("columns", 1, MAPF_MAX_GRID_SIDE, 6, "Shelves in a row."), NULL},
    [FLAG_SHELF_LENGTH] = {GENERATE_WAREHOUSE, 0, "CELLS",
        WHOLE("shelf-length", 1, MAPF_MAX_GRID_SIDE, 10, "The length of a shelf."), NULL},
    [FLAG_AISLE] = {GENERATE_WAREHOUSE, 0, "CELLS",
        WHOLE("aisle", 1, MAPF_MAX_GRID_SIDE, 2, "The width of an aisle."), NULL},
    [FLAG_MARGIN] = {GENERATE_WAREHOUSE, 0, "CELLS",
        WHOLE("margin", 0, MAPF_MAX_GRID_SIDE, 6, "More open floor, left and right."), NULL},
    [FLAG_GAPS] = {GENERATE_WAREHOUSE, 0, "PERCENT",
        WHOLE("gaps", 0, 100, 25, "The share of shelves with a passage through them, at a "
              "random place."), NULL},
    [FLAG_NEW_COUNT] = {GENERATE_SCENARIO, 'k', "N",
        WHOLE("count", 0, MAPF_MAX_AGENTS, NAN, "How many agents to place."), NULL},
    [FLAG_NEW_SEED] = {GENERATE, 0, "N",
        WHOLE("seed", 0, UINT32_MAX, 0, "The seed of the random choices."), NULL},
    [FLAG_NEW_FILE] = {GENERATE | CONVERT, 'o', "FILE",
        TEXT("output", "The file to write, in place of standard output."), NULL},
    [FLAG_HEURISTICS] = {SOLVE, 0, NULL,
        CHOICE("heuristics", heuristics, NAN,
               "As in EECBS: Zero is --wdg=false, and the others are --wdg=true."), NULL},
    [FLAG_HIGH_LEVEL_SOLVER] = {SOLVE, 0, "X", TEXT("highLevelSolver", NULL), NULL},
    [FLAG_LOW_LEVEL_SOLVER] = {SOLVE, 0, "X", TEXT("lowLevelSolver", NULL), NULL},
    [FLAG_INADMISSIBLE_H] = {SOLVE, 0, "X", TEXT("inadmissibleH", NULL), NULL},
    [FLAG_DISJOINT_SPLITTING] = {SOLVE, 0, "X", TEXT("disjointSplitting", NULL), NULL},
    [FLAG_SIPP] = {SOLVE, 0, "X", TEXT("sipp", NULL), NULL},
    [FLAG_RESTART] = {SOLVE, 0, "X", TEXT("restart", NULL), NULL},
    [FLAG_STATS] = {SOLVE, 0, "X", TEXT("stats", NULL), NULL},
    [FLAG_HELP] = {PROBLEM | GENERATE, 'h', NULL, SWITCH("help", "Print this help."), NULL},
};
/* clang-format on */

/* What the command adds to the library's descriptions. */
static const flag option_spellings[] = {
    [MAPF_OPTION_W] = {.letter = 'w', .value = "FACTOR", .alias = "suboptimality"},
    [MAPF_OPTION_TIME_LIMIT] = {.letter = 't', .value = "SECONDS", .alias = "cutoffTime"},
    [MAPF_OPTION_MEMORY_LIMIT] = {.value = "MIB"},
    [MAPF_OPTION_PRIORITIZE_CONFLICTS] = {.alias = "prioritizingConflicts"},
    [MAPF_OPTION_TARGET_REASONING] = {.alias = "targetReasoning"},
    [MAPF_OPTION_CORRIDOR_REASONING] = {.alias = "corridorReasoning"},
    [MAPF_OPTION_RECTANGLE_REASONING] = {.alias = "rectangleReasoning"},
    [MAPF_OPTION_PROGRESS_INTERVAL] = {.value = "SECONDS"},
    [MAPF_OPTION_SEARCH_MEMORY] = {.value = "MIB"},
};

bool flag_describe(size_t id, flag *described)
{
    if (id < FLAG_FIRST_OPTION) {
        *described = own_flags[id];
        if (id >= FLAG_FLEET_MEMORY && id <= FLAG_FLEET_THREADS) {
            described->about =
                *mapf_fleet_option_describe((mapf_fleet_option)(id - FLAG_FLEET_MEMORY));
        }
        return true;
    }
    size_t option = id - FLAG_FIRST_OPTION;
    const mapf_option_info *about = mapf_option_describe((mapf_option)option);
    if (!about || id >= FLAG_CAPACITY) {
        return false;
    }
    *described = option < COUNT_OF(option_spellings) ? option_spellings[option] : (flag){0};
    described->commands = SOLVE;
    described->about = *about;
    if (!described->value && (about->type == MAPF_TYPE_REAL || about->type == MAPF_TYPE_WHOLE)) {
        described->value = "N";
    }
    return true;
}

choice_list flag_list_choices(const flag *described)
{
    choice_list list = {""};
    for (const char *const *choice = described->about.choices; choice && *choice; choice++) {
        size_t used = strlen(list.text);
        (void)snprintf(list.text + used, sizeof list.text - used, "%s%s", used ? "|" : "", *choice);
    }
    return list;
}
