/*
 * The sweep's steps for the classic problem.
 *
 * A fee for another's goal is due once, however often a path comes there, but a state does not know
 * where its path has been. So the fee is charged on each leaving, and a robot may instead be "away"
 * from such a goal for as long as it likes, paying only the steps. That is no dearer than any real
 * way back to it, so the cheapest path stays a lower bound.
 */
#include "price/layers.h"

enum { MOVES_PER_WORK = 32, NODES_PER_WORK = 8 };

/* The offers for one step, in locals. Nothing in here branches on a cost: that would mispredict. */
typedef struct offer_list {
    uint64_t *by_node;
    uint32_t *nodes;
    uint32_t tie_mask;
    size_t count;
    size_t moves; /* that were tried */
} offer_list;

MF_INLINE void offer(offer_list *list, uint32_t node, uint32_t paid, size_t parent)
{
    uint64_t old = list->by_node[node];
    uint64_t offered = (uint64_t)paid << 32 | (parent ^ list->tie_mask);
    list->by_node[node] = MF_MIN(old, offered);
    list->nodes[list->count] = node;
    list->count += old == MF_NO_OFFER;
}

/* The nodes past the vertices stand for being away from each agent's goal. */
MF_INLINE mapf_vertex vertex_of(const mf_problem *problem, uint32_t node)
{
    uint32_t vertex_count = problem->graph->vertex_count;
    return node < vertex_count ? node : problem->agents[node - vertex_count].goal;
}

MF_INLINE void offer_steps(const mf_sweep *sweep, offer_list *list, size_t index, uint32_t time,
                           bool has_closures)
{
    const mapf_graph *graph = sweep->problem->graph;
    mf_sweep_state state = sweep->states.items[index];
    mapf_vertex vertex = vertex_of(sweep->problem, state.node);
    const uint16_t *tolls = sweep->tariff->tolls.items + state.tolls;
    if (!has_closures || mf_bans_allow(sweep->closures, vertex, vertex, time)) {
        offer(list, vertex, state.paid + tolls[MF_TOLL_WAIT], index);
    }
    if (state.fee > 0) {
        offer(list, graph->vertex_count + sweep->cliques->parker[vertex], state.paid, index);
    }
    if (state.node != vertex) {
        return;
    }
    const mapf_vertex *next = mf_adjacency_begin(&graph->successors, vertex);
    uint32_t degree = mf_adjacency_degree(&graph->successors, vertex);
    list->moves += degree;
    for (uint32_t i = 0; i < degree; i++) {
        if (!has_closures || mf_bans_allow(sweep->closures, vertex, next[i], time)) {
            offer(list, next[i], state.paid + state.fee + tolls[MF_TOLL_EDGES + i], index);
        }
    }
}

/* Writes a state at `index`, and begins to load its tolls. True if it is promising so far. */
MF_INLINE bool propose(const mf_sweep *sweep, size_t index, mf_sweep_state state, uint32_t time)
{
    const mf_tariff *tariff = sweep->tariff;
    mapf_vertex vertex = vertex_of(sweep->problem, state.node);
    bool is_promising = mf_is_promising(sweep, state.paid, time, state.distance);
    uint32_t has_tolls = is_promising & (state.node == vertex);
    state.tolls = mf_toll_offset(&tariff->spans[vertex], time) & (0U - has_tolls);
    MF_PREFETCH(tariff->tolls.items + state.tolls);
    sweep->states.items[index] = state;
    return is_promising;
}

/* Charges the states that were proposed, up to `end`, and keeps those that are still promising. */
static void admit(mf_sweep *sweep, size_t end, uint32_t time)
{
    mf_sweep_state *states = sweep->states.items;
    size_t count = sweep->states.count;
    for (size_t index = count; index < end; index++) {
        mf_sweep_state state = states[index];
        state.paid += sweep->tariff->tolls.items[state.tolls + MF_TOLL_HOLD];
        state.fee = mf_fee_at(sweep, vertex_of(sweep->problem, state.node), time);
        states[count] = state;
        bool is_promising = mf_is_promising(sweep, state.paid + state.fee, time, state.distance);
        if (state.distance == 0 && is_promising) {
            mf_offer_end(sweep, count, time);
        }
        count += is_promising;
    }
    sweep->states.count = count;
}

/* In two passes, since the tolls are seldom near the processor. */
static void admit_offers(mf_sweep *sweep, offer_list list, uint32_t time)
{
    const mf_problem *problem = sweep->problem;
    const mf_distances table = problem->distances[sweep->agent];
    MF_RESERVE(sweep->scope, sweep->states, sweep->states.count + list.count);
    size_t end = sweep->states.count;
    for (size_t i = 0; i < list.count; i++) {
        uint32_t node = list.nodes[i];
        uint64_t best = list.by_node[node];
        list.by_node[node] = MF_NO_OFFER;
        mf_sweep_state state = {node, (uint32_t)best ^ list.tie_mask,
                                .paid = (uint32_t)(best >> 32)};
        const mf_sweep_state *parent = &sweep->states.items[state.parent];
        mapf_vertex vertex = vertex_of(problem, node);
        uint32_t after_move = mf_distance_next(&table, parent->distance, vertex);
        state.distance = vertex_of(problem, parent->node) == vertex ? parent->distance : after_move;
        end += propose(sweep, end, state, time);
    }
    admit(sweep, end, time);
}

void mf_vertex_layer(mf_sweep *sweep, size_t first, uint32_t time)
{
    const mf_problem *problem = sweep->problem;
    if (time == 0) {
        mapf_vertex start = problem->agents[sweep->agent].start;
        MF_RESERVE(sweep->scope, sweep->states, 1);
        mf_sweep_state state = {start, .distance = problem->start_distances[sweep->agent]};
        admit(sweep, propose(sweep, 0, state, 0), 0);
        return;
    }
    offer_list list = {sweep->offers.items, sweep->offered.items, sweep->tie_mask, .count = 0};
    size_t end = sweep->states.count;
    bool has_closures = sweep->closures->stack.count > 1;
    for (size_t index = first; index < end; index++) {
        if (has_closures) {
            offer_steps(sweep, &list, index, time, true);
        } else {
            offer_steps(sweep, &list, index, time, false);
        }
    }
    admit_offers(sweep, list, time);
    mf_spend(sweep->scope, 1 + list.moves / MOVES_PER_WORK + list.count / NODES_PER_WORK);
}

/* A trace goes back in time, so the first visit that it meets is the last. */
static void note_visit(mf_sweep *sweep, uint32_t parker, uint32_t time)
{
    mf_goal_visits *visits = &sweep->trail.visits;
    if (mf_last_visit(visits, parker) < 0) {
        MF_PUSH(sweep->scope, *visits, (mf_goal_visit){parker, time});
    }
    mf_spend(sweep->scope, visits->count / 64);
}

void mf_trace_vertex(mf_sweep *sweep, mf_sweep_state state, uint32_t time)
{
    mapf_vertex vertex = state.node;
    if (vertex >= sweep->problem->graph->vertex_count) {
        return;
    }
    uint32_t parker = sweep->cliques->parker[vertex];
    if (parker != MF_NO_AGENT && parker != sweep->agent &&
        time + sweep->problem->margin >= sweep->problem->least_costs[parker]) {
        note_visit(sweep, parker, time);
    }
    if (time == 0) {
        return;
    }
    mf_claim_place(sweep, vertex, time);
    mapf_vertex from = sweep->states.items[state.parent].node;
    if (from < sweep->problem->graph->vertex_count) {
        mf_claim_step(sweep, (mapf_edge){from, vertex}, time);
        if (sweep->problem->margin && from != vertex) {
            mf_claim_place(sweep, from, time);
        }
    }
}
