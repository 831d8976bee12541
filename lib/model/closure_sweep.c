#include "model/closure_sweep.h"

#include "base/compiler.h"
#include "base/memory.h"
#include "model/graph.h"

#include <string.h>

enum { DIGIT_BITS = 8, DIGIT_VALUES = 1 << DIGIT_BITS, STEP_BITS = 32, SWEEP_BLOCKS = 5 };

static uint32_t one_later(uint32_t step)
{
    return step == MAPF_FOREVER ? step : step + 1;
}

mf_step_range mf_closure_sweep_window(const mf_closure_sweep *sweep, const mf_closure *closure)
{
    if (closure->to != MAPF_NO_VERTEX) {
        return (mf_step_range){closure->first + 1, one_later(closure->last)};
    }
    if (closure->reserved && (sweep->instance->rules & MAPF_RULE_NO_FOLLOWING)) {
        return (mf_step_range){MF_MAX(closure->first, 1) - 1, one_later(closure->last)};
    }
    return (mf_step_range){closure->first, closure->last};
}

static uint32_t first_step(const mf_closure_sweep *sweep, uint32_t closure)
{
    return mf_closure_sweep_window(sweep, &sweep->closures[closure]).first;
}

/* One pass of a radix sort, which keeps validation linear. */
static void sort_by_digit(mf_closure_sweep *sweep, uint32_t *scratch, unsigned shift)
{
    size_t count = sweep->instance->closure_count;
    uint32_t next[DIGIT_VALUES + 1] = {0};
    memcpy(scratch, sweep->order, count * sizeof *scratch);
    for (size_t i = 0; i < count; i++) {
        next[(first_step(sweep, scratch[i]) >> shift) % DIGIT_VALUES + 1]++;
    }
    for (size_t digit = 0; digit < DIGIT_VALUES; digit++) {
        next[digit + 1] += next[digit];
    }
    for (size_t i = 0; i < count; i++) {
        sweep->order[next[(first_step(sweep, scratch[i]) >> shift) % DIGIT_VALUES]++] = scratch[i];
    }
}

static bool sort_closures(mf_closure_sweep *sweep)
{
    const mapf_allocator *allocator = &sweep->instance->graph->allocator;
    size_t count = sweep->instance->closure_count;
    uint32_t *scratch = mf_allocate(allocator, count, sizeof *scratch);
    if (!scratch) {
        return false;
    }
    uint32_t latest = 0;
    for (uint32_t i = 0; i < count; i++) {
        sweep->order[i] = i;
        latest = MF_MAX(latest, first_step(sweep, i));
    }
    for (unsigned shift = 0; shift < STEP_BITS && latest >> shift != 0; shift += DIGIT_BITS) {
        sort_by_digit(sweep, scratch, shift);
    }
    mf_release(allocator, scratch);
    return true;
}

bool mf_closure_sweep_init(mf_closure_sweep *sweep, const mapf_instance *instance)
{
    *sweep = (mf_closure_sweep){.closures = instance->closures, .instance = instance};
    if (instance->closure_count == 0) {
        return true;
    }
    const mapf_graph *graph = instance->graph;
    sweep->order = mf_allocate(&graph->allocator, instance->closure_count, sizeof(uint32_t));
    sweep->by_vertex = mf_allocate_zeroed(&graph->allocator, graph->vertex_count, sizeof(uint32_t));
    sweep->by_edge = mf_allocate_zeroed(&graph->allocator, graph->edge_count, sizeof(uint32_t));
    sweep->ever = mf_allocate_zeroed(&graph->allocator, graph->vertex_count, sizeof(bool));
    for (size_t i = 0; sweep->ever && i < instance->closure_count; i++) {
        const mf_closure *closure = &instance->closures[i];
        sweep->ever[closure->to == MAPF_NO_VERTEX ? closure->from : closure->to] = true;
    }
    return sweep->order && sweep->by_vertex && sweep->by_edge && sweep->ever &&
           sort_closures(sweep);
}

void mf_closure_sweep_free(mf_closure_sweep *sweep)
{
    const mapf_allocator *allocator = &sweep->instance->graph->allocator;
    mf_release(allocator, sweep->order);
    mf_release(allocator, sweep->by_vertex);
    mf_release(allocator, sweep->by_edge);
    mf_release(allocator, sweep->ever);
}

uint64_t mf_closure_sweep_bytes(const mapf_instance *instance)
{
    if (instance->closure_count == 0) {
        return 0;
    }
    const mapf_graph *graph = instance->graph;
    uint64_t entries =
        2 * (uint64_t)instance->closure_count + graph->vertex_count + graph->edge_count;
    return entries * sizeof(uint32_t) + graph->vertex_count * sizeof(bool) +
           SWEEP_BLOCKS * sizeof(max_align_t);
}

const mf_closure *mf_closure_sweep_advance(mf_closure_sweep *sweep, uint32_t step)
{
    if (sweep->begun == sweep->instance->closure_count ||
        first_step(sweep, sweep->order[sweep->begun]) > step) {
        return NULL;
    }
    uint32_t index = sweep->order[sweep->begun++];
    const mf_closure *closure = &sweep->closures[index];
    const mapf_graph *graph = sweep->instance->graph;
    uint32_t *entry = closure->to == MAPF_NO_VERTEX
                          ? &sweep->by_vertex[closure->from]
                          : &sweep->by_edge[mf_graph_find_edge(graph, closure->from, closure->to)];
    if (!mf_closure_sweep_find(sweep, *entry, mf_closure_sweep_window(sweep, closure).last)) {
        *entry = index + 1;
    }
    return closure;
}
