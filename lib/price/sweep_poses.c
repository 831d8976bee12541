/* The sweep's steps for real robots. They pay no fees for goals, since they cannot be "away". */
#include "price/layers.h"

/* What a step may add to `paid`, so that it cannot overflow however many places a pose has. */
enum { MAX_STEP_PRICE = 1 << 28 };

static void add_places(mf_sweep *sweep, uint32_t pose)
{
    mf_pose_facts facts = sweep->poses->facts.items[pose];
    mf_numbers *places = &sweep->places;
    MF_RESERVE(sweep->scope, *places, places->count + facts.place_count);
    for (uint32_t i = 0; i < facts.place_count; i++) {
        mf_place place = sweep->poses->places.items[facts.first_place + i];
        if (!mf_places_include((mf_place_span){places->items, places->items + places->count},
                               place)) {
            places->items[places->count++] = place;
        }
    }
    mf_spend(sweep->scope, (uint64_t)facts.place_count * places->count / 64);
}

/* The places whose cliques a step between two poses is in, each once. */
static const mf_numbers *places_of_step(mf_sweep *sweep, uint32_t from, uint32_t to)
{
    sweep->places.count = 0;
    add_places(sweep, to);
    if (sweep->problem->margin) {
        add_places(sweep, from);
    }
    return &sweep->places;
}

static mapf_edge ends_of_step(const mf_sweep *sweep, uint32_t from, uint32_t to)
{
    const mf_pose_facts *facts = sweep->poses->facts.items;
    return (mapf_edge){facts[from].vertex, facts[to].vertex};
}

static uint32_t price_of_step(mf_sweep *sweep, uint32_t from, uint32_t to, uint32_t time)
{
    const mapf_graph *graph = sweep->problem->graph;
    mapf_edge ends = ends_of_step(sweep, from, to);
    uint32_t toll = ends.from == ends.to
                        ? MF_TOLL_WAIT
                        : MF_TOLL_EDGES + mf_graph_find_edge(graph, ends.from, ends.to) -
                              graph->successors.first[ends.from];
    uint64_t price = mf_tolls_at(sweep->tariff, ends.from, time - 1)[toll];
    const mf_numbers *places = places_of_step(sweep, from, to);
    for (size_t i = 0; i < places->count; i++) {
        price += mf_tolls_at(sweep->tariff, places->items[i], time)[MF_TOLL_HOLD];
    }
    return (uint32_t)MF_MIN(price, MAX_STEP_PRICE);
}

static void offer(mf_sweep *sweep, uint32_t pose, uint32_t paid, size_t parent)
{
    while (sweep->offers.count <= pose) {
        MF_PUSH(sweep->scope, sweep->offers, MF_NO_OFFER);
    }
    uint64_t *best = &sweep->offers.items[pose];
    if (*best == MF_NO_OFFER) {
        MF_PUSH(sweep->scope, sweep->offered, pose);
    }
    *best = MF_MIN(*best, (uint64_t)paid << 32 | parent);
}

static void offer_steps(mf_sweep *sweep, size_t index, uint32_t time)
{
    mf_sweep_state state = sweep->states.items[index];
    const mf_numbers *next = mf_pose_successors(sweep->poses, state.node, sweep->closures, time);
    for (size_t i = 0; i < next->count; i++) {
        uint32_t pose = next->items[i];
        uint32_t distance = sweep->poses->facts.items[pose].distance;
        if (mf_is_promising(sweep, state.paid, time, distance)) {
            offer(sweep, pose, state.paid + price_of_step(sweep, state.node, pose, time), index);
        }
    }
    mf_spend(sweep->scope, 1);
}

static void admit(mf_sweep *sweep, uint32_t pose, uint32_t time)
{
    uint64_t best = sweep->offers.items[pose];
    sweep->offers.items[pose] = MF_NO_OFFER;
    mf_pose_facts facts = sweep->poses->facts.items[pose];
    mf_sweep_state state = {pose, (uint32_t)best, .paid = (uint32_t)(best >> 32)};
    if (mf_is_promising(sweep, state.paid, time, facts.distance)) {
        MF_PUSH(sweep->scope, sweep->states, state);
        if (facts.may_finish) {
            mf_offer_end(sweep, sweep->states.count - 1, time);
        }
    }
}

void mf_pose_layer(mf_sweep *sweep, size_t first, uint32_t time)
{
    sweep->offered.count = 0;
    if (time == 0) {
        offer(sweep, mf_pose_at_start(sweep->poses, sweep->agent), 0, 0);
    }
    for (size_t index = first; index < sweep->states.count; index++) {
        offer_steps(sweep, index, time);
    }
    for (size_t i = 0; i < sweep->offered.count; i++) {
        admit(sweep, sweep->offered.items[i], time);
    }
}

void mf_trace_pose(mf_sweep *sweep, mf_sweep_state state, uint32_t time)
{
    if (time == 0) {
        return;
    }
    uint32_t from = sweep->states.items[state.parent].node;
    const mf_numbers *places = places_of_step(sweep, from, state.node);
    for (size_t i = 0; i < places->count; i++) {
        mf_claim_place(sweep, places->items[i], time);
    }
    mf_claim_step(sweep, ends_of_step(sweep, from, state.node), time);
}
