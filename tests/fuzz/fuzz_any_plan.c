/* lib/formats' readers of plans, YAML and JSON above all, on a grid and on a roadmap. */
#include "fuzz.h"

#include "formats/plan_file.h"
#include "formats/problem_file.h"

#include <stdlib.h>
#include <string.h>

static void read_plan_for(char *problem_text, char *plan_text)
{
    mff_input_file problem_file = {"problem", problem_text, strlen(problem_text)};
    mff_input_file plan_file = {"input", plan_text, strlen(plan_text)};
    mff_problem loaded = {.path = problem_file.path};
    mapf_plan *plan = NULL;
    mapf_error error;
    require(mff_problem_parse(&loaded, &problem_file, &MFF_DEFAULT_OPTIONS, &error) == MAPF_OK,
            "the problem can be read");
    require_clean_status(mff_plan_parse(&loaded, &plan_file, &plan, &error), &error);
    mapf_plan_free(plan);
    mff_problem_free(&loaded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char grid[] = "{map: {dimensions: [4, 2], obstacles: [[0, 1]]},"
                  " agents: [{start: [0, 0], goal: [3, 0]}, {start: [1, 1], goal: [0, 0]}]}";
    char roadmap[] = "{roadmap: {undirected: y, allow_wait_actions: y, edges: [[a, b], [b, c]]},"
                     " agents: [{name: picker, start: a, goal: b},"
                     " {name: packer, start: c, goal: c}]}";
    char *text = string_of(data, size);
    read_plan_for(grid, text);
    read_plan_for(roadmap, text);
    free(text);
    return 0;
}
