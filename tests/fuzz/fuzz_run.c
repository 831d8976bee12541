/* The command's readers of runs, and its checks of them, on a League problem of either year. */
#include "fuzz.h"

#include "formats/problem_file.h"
#include "run/input.h"

#include <stdlib.h>
#include <string.h>

static void read_run_for(mff_dealing dealing, char *run_text)
{
    char problem_text[] = "type octile\nheight 2\nwidth 4\nmap\n....\n@...\n";
    mapf_vertex vertices[] = {0, 4, 1, 5, 6};
    size_t ends[] = {1, 2, 3, 5};
    mff_input_file problem_file = {"problem", problem_text, strlen(problem_text)};
    mff_input_file run_file = {"input", run_text, strlen(run_text)};
    mff_problem loaded = {.path = problem_file.path};
    mff_options options = MFF_DEFAULT_OPTIONS;
    options.layout.turn_steps = dealing == MFF_POOL;
    mapf_error error;
    require(mff_problem_parse(&loaded, &problem_file, &options, &error) == MAPF_OK,
            "the problem can be read");
    loaded.league = (mff_league){.dealing = dealing, .team_size = 2, .reveal = 2};
    loaded.league.starts.vertices.items = loaded.league.tasks.vertices.items = vertices;
    loaded.league.tasks.ends.items = ends;
    loaded.league.tasks.ends.count = dealing == MFF_POOL ? 4 : 3;
    fleet_run run = {0};
    mapf_status status = run_parse(&run, &loaded, &run_file, &error);
    require_clean_status(status, &error);
    require(status != MAPF_OK || check_run(&run, &loaded, &error) != MAPF_ERROR_INTERNAL,
            "a run is valid or not");
    run_free(&run);
    loaded.league = (mff_league){0};
    mff_problem_free(&loaded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = string_of(data, size);
    read_run_for(MFF_GREEDY, text);
    read_run_for(MFF_POOL, text);
    free(text);
    return 0;
}
