/* The library's plan formats. A valid plan must also survive being written and read again. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_REWRITTEN = 1000 };

static int keep_bytes(void *stream, const char *bytes, size_t size)
{
    return fwrite(bytes, size, 1, stream) != 1;
}

static void require_same_paths(const mapf_plan *plan, const mapf_plan *other)
{
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan); agent++) {
        for (uint32_t time = 0; time <= LONGEST_REWRITTEN; time++) {
            require(mapf_plan_vertex(plan, agent, time) == mapf_plan_vertex(other, agent, time),
                    "a plan reads back as it was written");
        }
    }
}

static void rewrite(const mapf_instance *instance, const mapf_plan *plan, mapf_plan_format format)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    mapf_plan *again = NULL;
    require(stream && mapf_plan_write(plan, format, NULL, keep_bytes, stream, NULL) == MAPF_OK &&
                fclose(stream) == 0 &&
                mapf_plan_parse(instance, text, size, NULL, &again, NULL) == MAPF_OK,
            "a valid plan can be written and read");
    require_same_paths(plan, again);
    mapf_plan_free(again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mapf_instance *instance = tiny_instance(2);
    mapf_plan *plan = NULL;
    mapf_error error;
    require_clean_status(mapf_plan_parse(instance, data, size, "input", &plan, &error), &error);
    if (plan && mapf_plan_makespan(plan) <= LONGEST_REWRITTEN &&
        mapf_instance_validate_plan(instance, plan, NULL) == MAPF_OK) {
        rewrite(instance, plan, MAPF_PLAN_EECBS);
        rewrite(instance, plan, MAPF_PLAN_LACAM);
        rewrite(instance, plan, MAPF_PLAN_TRACKER);
    }
    mapf_plan_free(plan);
    mapf_instance_free(instance);
    return 0;
}
