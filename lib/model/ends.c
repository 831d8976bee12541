#include "model/ends.h"

#include "base/error.h"
#include "base/memory.h"
#include "model/validate_motion.h"

enum { VERTICES_PER_BYTE = 4 };

uint8_t *mf_ends_create(const mapf_graph *graph)
{
    return mf_allocate_zeroed(&graph->allocator, graph->vertex_count / VERTICES_PER_BYTE + 1, 1);
}

bool mf_ends_claim(uint8_t *taken, const mapf_instance *instance, mapf_vertex vertex, mf_end end)
{
    uint8_t *byte = &taken[vertex / VERTICES_PER_BYTE];
    uint8_t bit = (uint8_t)(1U << (vertex % VERTICES_PER_BYTE * 2 + end));
    bool was_free = !(*byte & bit);
    *byte |= bit;
    return was_free || (end == MF_GOAL && (instance->rules & MAPF_RULE_VANISH_AT_GOAL));
}

static mapf_vertex end_of(const mapf_instance *instance, size_t agent, mf_end end)
{
    return end == MF_START ? instance->agents[agent].start : instance->agents[agent].goal;
}

mapf_status mf_ends_fail_shared(const mapf_instance *instance, size_t agent, mapf_vertex vertex,
                                mf_end end, mapf_error *error)
{
    size_t other = 0;
    while (end_of(instance, other, end) != vertex) {
        other++;
    }
    mf_vertex_name name = mf_graph_name_vertex(instance->graph, vertex);
    return mf_fail(error, MAPF_ERROR_ARGUMENT, "agents %zu and %zu share %s %s", other, agent,
                   mf_end_name(end), name.text);
}

static mapf_status check_ends(const mapf_instance *instance, uint8_t *taken, mapf_error *error)
{
    for (size_t agent = 0; agent < instance->agent_count; agent++) {
        for (mf_end end = MF_START; end <= MF_GOAL; end++) {
            mapf_vertex vertex = end_of(instance, agent, end);
            if (!mf_ends_claim(taken, instance, vertex, end)) {
                return mf_ends_fail_shared(instance, agent, vertex, end, error);
            }
        }
    }
    return MAPF_OK;
}

mapf_status mf_ends_check(const mapf_instance *instance, mf_workspace *space, mapf_error *error)
{
    uint8_t *taken = mf_ends_create(instance->graph);
    mapf_status status = taken ? check_ends(instance, taken, error) : mf_fail_no_memory(error);
    mf_release(&instance->graph->allocator, taken);
    if (status == MAPF_OK && (mf_instance_features(instance) & (MF_ZONES | MF_DISCS))) {
        status = mf_check_room_at_ends(space, instance, false, error);
        if (status == MAPF_OK && !(instance->rules & MAPF_RULE_VANISH_AT_GOAL)) {
            status = mf_check_room_at_ends(space, instance, true, error);
        }
    }
    mf_scope_close(&space->scope);
    return status;
}

mapf_status mapf_instance_check(const mapf_instance *instance, mapf_error *error)
{
    if (!instance) {
        return mf_fail_null(error, "instance");
    }
    mf_workspace space;
    mf_workspace_init(&space, &instance->graph->allocator);
    return mf_ends_check(instance, &space, error);
}
