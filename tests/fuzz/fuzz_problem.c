/* The command's reader of problems in YAML. */
#include "fuzz.h"

#include "problem.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = string_of(data, size);
    input_file file = {"input", text, strlen(text)};
    problem loaded = {.path = file.path};
    mapf_error error;
    mapf_status status = problem_parse_yaml(&loaded, &file, 0, MAPF_ALL_AGENTS, &error);
    require_clean_status(status, &error);
    require(status != MAPF_OK || loaded.agents.count == mapf_instance_agent_count(loaded.instance),
            "every agent has a name");
    problem_free(&loaded);
    free(text);
    return 0;
}
