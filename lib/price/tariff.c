#include "price/tariff.h"

#include <string.h>

enum { TOLLS_PER_WORK = 512, PLACES_PER_WORK = 16 };

void mf_tariff_init(mf_tariff *tariff, const mf_cliques *cliques, bool is_by_segment)
{
    const mapf_graph *graph = cliques->problem->graph;
    uint32_t place_count = mf_place_count(cliques->problem);
    *tariff = (mf_tariff){.cliques = cliques, .widest_stride = 1};
    if (is_by_segment) {
        tariff->segments = MF_NEW_UNSET(cliques->scope, mf_segments, 1);
        mf_segments_init(tariff->segments, cliques->scope, cliques->problem);
        return;
    }
    tariff->spans = MF_NEW(cliques->scope, mf_toll_span, place_count);
    for (mf_place place = 0; place < place_count; place++) {
        uint32_t stride = place < graph->vertex_count
                              ? MF_TOLL_EDGES + mf_adjacency_degree(&graph->successors, place)
                              : 1;
        tariff->spans[place].stride = stride;
        tariff->widest_stride = MF_MAX(tariff->widest_stride, stride);
        mf_spend(cliques->scope, place % PLACES_PER_WORK == 0);
    }
}

typedef struct toll {
    mf_place place;
    uint32_t time;
    uint32_t index;
    uint32_t price;
} toll;

static void widen_span(mf_tariff *tariff, toll due)
{
    mf_toll_span *span = &tariff->spans[due.place];
    if (span->length == 0) {
        MF_PUSH(tariff->cliques->scope, tariff->priced_places, due.place);
        span->first = due.time;
    }
    uint32_t end = MF_MAX(span->first + span->length, due.time + 1);
    span->first = MF_MIN(span->first, due.time);
    span->length = end - span->first;
}

static void raise_toll(mf_tariff *tariff, toll due)
{
    uint32_t offset = mf_toll_offset(&tariff->spans[due.place], due.time);
    uint16_t *amount = &tariff->tolls.items[offset + due.index];
    *amount = (uint16_t)MF_MIN(*amount + due.price, UINT16_MAX);
}

/* A segment's tolls are by the cell and the step at which a wait or a move ends. */
static void raise_arrival_toll(mf_tariff *tariff, toll due)
{
    const mapf_graph *graph = tariff->cliques->problem->graph;
    mf_cell cell = graph->lattice.cells[due.place];
    if (due.index == MF_TOLL_HOLD) {
        mf_segments_charge(tariff->segments, cell, due.time, 0, MF_ARRIVALS, due.price);
        return;
    }
    int way = MF_BY_WAITING;
    if (due.index != MF_TOLL_WAIT) {
        const mapf_vertex *next = mf_adjacency_begin(&graph->successors, due.place);
        mf_cell to = graph->lattice.cells[next[due.index - MF_TOLL_EDGES]];
        way = mf_arrival_of(cell, to);
        cell = to;
    }
    mf_segments_charge(tariff->segments, cell, due.time + 1, way, way + 1, due.price);
}

typedef void toll_action(mf_tariff *tariff, toll due);

/* Under no-following, who leaves a vertex is in its next clique. Poses see to that themselves. */
MF_INLINE void for_place_tolls(mf_tariff *tariff, mf_clique clique, uint32_t price, toll_action act)
{
    const mf_problem *problem = tariff->cliques->problem;
    act(tariff, (toll){clique.at, clique.time, MF_TOLL_HOLD, price});
    if (problem->margin && !problem->motion) {
        for (uint32_t i = 0; i < mf_adjacency_degree(&problem->graph->successors, clique.at); i++) {
            act(tariff, (toll){clique.at, clique.time - 1, MF_TOLL_EDGES + i, price});
        }
    }
}

MF_INLINE void for_edge_tolls(mf_tariff *tariff, mf_clique clique, uint32_t price, toll_action act)
{
    const mf_adjacency *edges = &tariff->cliques->problem->graph->successors;
    uint32_t reverse = tariff->cliques->reverse[clique.at];
    mapf_vertex tail = edges->vertices[reverse];
    mapf_vertex head = edges->vertices[clique.at];
    uint32_t time = clique.time - 1;
    act(tariff, (toll){tail, time, MF_TOLL_WAIT, price});
    act(tariff, (toll){tail, time, MF_TOLL_EDGES + clique.at - edges->first[tail], price});
    act(tariff, (toll){head, time, MF_TOLL_EDGES + reverse - edges->first[head], price});
}

MF_INLINE void for_all_tolls(mf_tariff *tariff, const mf_rows *rows, toll_action act)
{
    for (size_t row = 0; row < rows->count; row++) {
        uint32_t price = tariff->prices.items[row];
        if (price == 0) {
            continue;
        }
        mf_clique clique = mf_clique_at(tariff->cliques, rows->items[row].clique);
        if (clique.kind == MF_CLIQUE_PLACE) {
            for_place_tolls(tariff, clique, price, act);
        } else if (clique.kind == MF_CLIQUE_EDGE) {
            for_edge_tolls(tariff, clique, price, act);
        }
        mf_spend(tariff->cliques->scope, row % 2);
    }
}

static void take_prices(mf_tariff *tariff, const mf_rows *rows)
{
    MF_RESERVE(tariff->cliques->scope, tariff->prices, rows->count);
    tariff->total = 0;
    for (size_t row = 0; row < rows->count; row++) {
        uint32_t fine = (uint32_t)MF_MAX(rows->items[row].base, 0);
        tariff->prices.items[row] = (fine + (1U << MF_FINE_BITS) / 2) >> MF_FINE_BITS;
        tariff->total += tariff->prices.items[row];
    }
}

/* Returns how many tolls the spans take. The offsets hold only if that fits in 32 bits. */
static uint64_t lay_out_spans(mf_tariff *tariff)
{
    uint64_t count = tariff->widest_stride;
    for (size_t i = 0; i < tariff->priced_places.count; i++) {
        mf_toll_span *span = &tariff->spans[tariff->priced_places.items[i]];
        span->offset = (uint32_t)count;
        count += (uint64_t)span->length * span->stride;
    }
    return count;
}

static bool set_spans(mf_tariff *tariff, const mf_rows *rows, uint64_t room)
{
    mf_scope *scope = tariff->cliques->scope;
    while (tariff->priced_places.count > 0) {
        tariff->spans[tariff->priced_places.items[--tariff->priced_places.count]].length = 0;
    }
    for_all_tolls(tariff, rows, widen_span);
    uint64_t count = lay_out_spans(tariff);
    if (count > MF_MIN(room / sizeof(uint16_t), INT32_MAX)) {
        return false;
    }
    MF_RESERVE(scope, tariff->tolls, (size_t)count);
    memset(tariff->tolls.items, 0, (size_t)count * sizeof(uint16_t));
    mf_spend(scope, count / TOLLS_PER_WORK);
    for_all_tolls(tariff, rows, raise_toll);
    return true;
}

bool mf_tariff_set(mf_tariff *tariff, const mf_rows *rows, uint64_t room)
{
    take_prices(tariff, rows);
    if (!tariff->segments) {
        return set_spans(tariff, rows, room);
    }
    mf_segments_clear(tariff->segments, room);
    for_all_tolls(tariff, rows, raise_arrival_toll);
    return !tariff->segments->is_full;
}

uint64_t mf_tariff_bytes(const mf_tariff *tariff)
{
    uint64_t layout = tariff->segments ? mf_segments_bytes(tariff->segments)
                                       : (uint64_t)mf_place_count(tariff->cliques->problem) *
                                             sizeof(mf_toll_span);
    return layout + MF_ARRAY_BYTES(tariff->priced_places) + MF_ARRAY_BYTES(tariff->tolls) +
           MF_ARRAY_BYTES(tariff->prices);
}
