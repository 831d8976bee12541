/* The mapf command: finding the subcommand, --help and --version. */
#include "commands.h"
#include "flags/help.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

typedef struct command {
    const char *verb;
    const char *object; /* or NULL */
    command_bit bit;
    exit_status (*run)(const arguments *given);
    const char *usage;
    const char *examples;
} command;

static const command commands[] = {
    {"solve", NULL, SOLVE, run_solve,
     "Usage: mapf solve [-m MAP] -a SCEN [FLAG]...\n"
     "       mapf solve -i PROBLEM [FLAG]...\n"
     "Finds collision-free paths whose cost is proved to be within w of the optimum.\n"
     "Ctrl-C stops the search and keeps the best plan so far.\n",
     "  mapf solve -m hall.map -a hall.scen -k 200 -w 1.02 --paths plan.txt\n"
     "  mapf solve -a hall.scen -t 5 --keep-improving --json\n"
     "  mapf solve -i problem.yaml -w 1 --paths plan.yaml --paths-format yaml\n"},
    {"simulate", NULL, SIMULATE, run_simulate,
     "Usage: mapf simulate -i PROBLEM [FLAG]...\n"
     "       mapf simulate -i LAYOUT [--robots N] [FLAG]...\n"
     "Runs a fleet whose work never ends: on the tasks of a League of Robot Runners\n"
     "problem, or on random errands. Ctrl-C ends the run early, and keeps it.\n",
     "  mapf simulate -i hall.map --robots 300 --no-following --delay 0.1\n"
     "  mapf simulate -i league.json --steps 500 --paths run.txt --json\n"
     "  mapf simulate -i site.lif.json --work-limit 50000 --paths run.json\n"},
    {"validate", NULL, VALIDATE, run_validate,
     "Usage: mapf validate [-m MAP] -a SCEN [-k N] --paths FILE [FLAG]...\n"
     "       mapf validate -i PROBLEM --paths FILE [FLAG]...\n"
     "Checks a plan from any solver, or a run, and prints its cost or its first fault.\n",
     "  mapf validate -m hall.map -a hall.scen -k 200 --paths plan.txt\n"
     "  mapf validate -i problem.yaml --paths plan.yaml\n"},
    {"render", NULL, RENDER, run_render,
     "Usage: mapf render [-m MAP] -a SCEN [-k N] --paths FILE -o OUT [FLAG]...\n"
     "       mapf render -i PROBLEM [--paths FILE] -o OUT [FLAG]...\n"
     "Draws a plan, a run or a bare layout, as a page that plays it or as a picture.\n",
     "  mapf render -m hall.map -a hall.scen -k 200 --paths plan.txt -o plan.html\n"
     "  mapf render -i problem.yaml --paths plan.yaml -o plan.svg\n"},
    {"convert", NULL, CONVERT, run_convert,
     "Usage: mapf convert -i LAYOUT [-o PROBLEM.json] [FLAG]...\n"
     "       mapf convert [-m MAP] -a SCEN [-o PROBLEM.json] [FLAG]...\n"
     "Writes a layout or a problem as libmapf's own problem file. It reads ROS maps,\n"
     "VDMA LIF, Open-RMF nav graphs and editor files, nav2 route graphs and openTCS.\n",
     "  mapf convert -i site.lif.json --part cart --step-seconds 0.5 -o site.json\n"
     "  mapf convert -i floor.yaml --cell 1 --radius 0.3 -o floor.json\n"},
    {"inspect", NULL, INSPECT, run_inspect,
     "Usage: mapf inspect -i LAYOUT [FLAG]...\n"
     "Tells what a layout holds, and what is wrong with it: parts that cannot be\n"
     "reached or left, stations cut off, edges that cross, and too little room.\n",
     "  mapf inspect -i site.lif.json --radius 0.4\n"},
    {"generate", "warehouse", GENERATE_WAREHOUSE, run_generate_warehouse,
     "Usage: mapf generate warehouse [FLAG]...\n"
     "Makes a MovingAI map of shelves and aisles.\n",
     "  mapf generate warehouse -o hall.map\n"
     "  mapf generate warehouse --rows 40 --columns 20 --aisle 1 --seed 7 -o big.map\n"},
    {"generate", "scenario", GENERATE_SCENARIO, run_generate_scenario,
     "Usage: mapf generate scenario -m MAP -k N [FLAG]...\n"
     "       mapf generate scenario -i LAYOUT -k N [FLAG]...\n"
     "Makes random starts and goals that can reach each other: a MovingAI scenario\n"
     "with -m, and a problem file with -i.\n",
     "  mapf generate scenario -m hall.map -k 500 --seed 7 -o hall.scen\n"
     "  mapf generate scenario -i site.lif.json -k 2 -o errands.json\n"},
};

static const char overview[] =
    "Usage: mapf COMMAND [FLAG]...\n"
    "Multi-agent path finding with a proved bound on the cost.\n"
    "\n"
    "Commands:\n"
    "  solve               Find a plan.\n"
    "  simulate            Run a fleet on errands that never end.\n"
    "  validate            Check a plan or a run.\n"
    "  render              Draw a plan, as a page that plays it or as a picture.\n"
    "  convert             Turn a layout into a problem file.\n"
    "  inspect             Tell what is wrong with a layout.\n"
    "  generate warehouse  Make a map.\n"
    "  generate scenario   Make random agents for a map or a layout.\n"
    "\n"
    "'mapf COMMAND --help' lists a command's flags; 'mapf --version' gives the version.\n"
    "\n"
    "Examples:\n"
    "  mapf generate warehouse -o hall.map\n"
    "  mapf generate scenario -m hall.map -k 200 -o hall.scen\n"
    "  mapf solve -a hall.scen --paths plan.txt\n"
    "  mapf render -a hall.scen --paths plan.txt -o plan.html\n"
    "\n"
    "Exit status: 0 solved, 1 a failure or an invalid plan, 2 bad usage or input,\n"
    "3 stopped by a limit (with or without a plan), 4 unsolvable.\n";

static bool is(const char *word, const char *expected)
{
    return word && strcmp(word, expected) == 0;
}

static bool asks_for_help(const char *word)
{
    return is(word, "--help") || is(word, "-h") || is(word, "help");
}

static void print_help(const command *chosen)
{
    printf("%s", chosen->usage);
    print_flags(chosen->bit);
    printf("\nExamples:\n%s", chosen->examples);
}

/* Prints the help of every command with this verb. False if there is none. */
static bool print_help_on(const char *verb)
{
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (is(verb, commands[i].verb)) {
            printf("%s", found ? "\n" : "");
            print_help(&commands[i]);
            found = true;
        }
    }
    return found;
}

static exit_status run(const command *chosen, int argc, char **argv)
{
    arguments given;
    mapf_error error;
    if (arguments_parse(&given, chosen->bit, argc, argv, &error) != MAPF_OK) {
        tell("%s; see 'mapf %s --help'", error.message, chosen->verb);
        return EXIT_BAD_INPUT;
    }
    if (is_on(&given, FLAG_HELP)) {
        print_help(chosen);
        return EXIT_SOLVED;
    }
    return chosen->run(&given);
}

static exit_status dispatch(int argc, char **argv)
{
    const char *first = argv[1];
    const char *second = argv[2];
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const command *chosen = &commands[i];
        if (is(first, chosen->verb) && (!chosen->object || is(second, chosen->object))) {
            int words = chosen->object ? 2 : 1;
            return run(chosen, argc - words, argv + words);
        }
    }
    if (is(first, "--version")) {
        printf("mapf %s\n", mapf_version());
    } else if (asks_for_help(first)) {
        printf("%s", print_help_on(second) ? "" : overview);
    } else if (!is(first, "generate")) {
        tell("'%s' is not a command; see 'mapf --help'", first);
        return EXIT_BAD_INPUT;
    } else if (!asks_for_help(second) || !print_help_on(first)) {
        tell("say 'generate warehouse' or 'generate scenario'; see 'mapf generate --help'");
        return EXIT_BAD_INPUT;
    }
    return EXIT_SOLVED;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        (void)fputs(overview, stderr);
        return EXIT_BAD_INPUT;
    }
    /* A file that outgrows its limit then fails like a full disk, and is cleared away. */
    (void)signal(SIGXFSZ, SIG_IGN);
    exit_status status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        tell("standard output: cannot be written: %s", strerror(errno));
        return EXIT_FAILED;
    }
    return (int)status;
}
