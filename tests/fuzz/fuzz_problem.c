/* lib/formats' readers of problems. */
#include "fuzz.h"

#include "formats/problem_file.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = string_of(data, size);
    mff_input_file file = {"input", text, strlen(text)};
    mff_problem loaded = {.path = file.path};
    mapf_error error;
    mapf_status status = mff_problem_parse(&loaded, &file, &MFF_DEFAULT_OPTIONS, &error);
    require_clean_status(status, &error);
    require(status != MAPF_OK || loaded.agents.count == 0 ||
                loaded.agents.count == mapf_instance_agent_count(loaded.instance),
            "every agent has a name, or none has");
    mff_problem_free(&loaded);
    free(text);
    return 0;
}
