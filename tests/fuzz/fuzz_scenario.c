#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mapf_instance *instance = tiny_instance(0);
    mapf_error error;
    mapf_status status =
        mapf_instance_parse_scenario(instance, data, size, "input", MAPF_ALL_AGENTS, &error);
    require_clean_status(status, &error);
    require(status == MAPF_OK || mapf_instance_agent_count(instance) == 0,
            "a failure adds no agent");
    require(mapf_instance_check(instance, NULL) == MAPF_OK, "no start or goal is shared");
    mapf_instance_free(instance);
    return 0;
}
