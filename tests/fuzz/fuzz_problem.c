/* lib/formats' readers of problems and layouts. What they accept must survive a problem file. */
#include "fuzz.h"

#include "formats/native/native.h"
#include "formats/problem_file.h"

#include <stdlib.h>
#include <string.h>

static void require_round_trip(const mff_problem *loaded)
{
    mff_input_file file = {.path = "written"};
    mff_problem again = {.path = file.path};
    mapf_error error = {MAPF_OK, ""};
    FILE *out = open_memstream(&file.text, &file.size);
    require(out && mff_write_native(out, loaded, &error) == MAPF_OK && fclose(out) == 0,
            "a problem can be written");
    require(mff_problem_parse(&again, &file, &MFF_DEFAULT_OPTIONS, &error) == MAPF_OK,
            error.message);
    require(mapf_graph_vertex_count(again.graph) == mapf_graph_vertex_count(loaded->graph) &&
                again.types.count == loaded->types.count && again.warnings.count == 0,
            "a problem reads back as it was written");
    mff_problem_free(&again);
    free(file.text);
}

static void read_with(const mff_input_file *file, mapf_layout_options asked)
{
    mff_options options = MFF_DEFAULT_OPTIONS;
    mff_problem loaded = {.path = file->path};
    mapf_error error;
    options.layout = asked;
    options.opens_no_files = true;
    mapf_status status = mff_problem_parse(&loaded, file, &options, &error);
    require_clean_status(status, &error);
    if (status == MAPF_OK) {
        require(loaded.agents.count == 0 ||
                    loaded.agents.count == mapf_instance_agent_count(loaded.instance),
                "every agent has a name, or none has");
    }
    if (status == MAPF_OK && mapf_graph_vertex_count(loaded.graph) < 1000) {
        require_round_trip(&loaded);
    }
    mff_problem_free(&loaded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = string_of(data, size);
    mff_input_file file = {"input", text, strlen(text)};
    read_with(&file, (mapf_layout_options){.size = 0});
    /* Fuzzed coordinates are large, and splitting finely would only find the limit slowly. */
    read_with(&file, (mapf_layout_options){.turn_steps = 1, .radius = 0.2, .split = 1000});
    read_with(&file, (mapf_layout_options){.part = size % 2 ? "cart" : "0"});
    free(text);
    return 0;
}
