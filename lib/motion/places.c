#include "motion/places.h"

#include "base/compiler.h"
#include "motion/discs.h"

enum { ITEMS_PER_WORK = 32 };

/* Turns the counts in `first[1]` on into starts. Each fill then moves `first[i + 1]` into place. */
static uint32_t count_to_starts(mf_scope *scope, uint32_t *first, uint32_t count)
{
    uint32_t total = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t own = first[i + 1];
        first[i + 1] = total;
        total += own;
        mf_spend(scope, i % ITEMS_PER_WORK == 0);
    }
    return total;
}

static uint32_t zones_at(const mapf_graph *graph, mapf_vertex vertex)
{
    return graph->zone_count ? mf_adjacency_degree(&graph->zones_at, vertex) : 0;
}

static void list_places(mf_scope *scope, const mapf_graph *graph, mf_body *body,
                        const mf_disc_holds *discs)
{
    uint32_t *first = MF_NEW(scope, uint32_t, (size_t)graph->vertex_count + 1);
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        first[vertex + 1] = 1 + zones_at(graph, vertex);
    }
    for (size_t i = 0; i < discs->count; i++) {
        first[discs->items[i].where + 1]++;
    }
    mf_place *places =
        MF_NEW_UNSET(scope, mf_place, count_to_starts(scope, first, graph->vertex_count));
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        places[first[vertex + 1]++] = vertex;
        for (uint32_t i = 0; i < zones_at(graph, vertex); i++) {
            uint32_t zone = mf_adjacency_begin(&graph->zones_at, vertex)[i];
            places[first[vertex + 1]++] = graph->vertex_count + zone;
        }
        mf_spend(scope, vertex % ITEMS_PER_WORK == 0);
    }
    for (size_t i = 0; i < discs->count; i++) {
        places[first[discs->items[i].where + 1]++] = discs->items[i].hold.place;
        mf_spend(scope, i % ITEMS_PER_WORK == 0);
    }
    body->first_place = first;
    body->places = places;
}

static void list_holds(mf_scope *scope, const mapf_graph *graph, mf_body *body,
                       const mf_disc_holds *discs)
{
    uint32_t *first = MF_NEW(scope, uint32_t, (size_t)graph->edge_count + 1);
    for (size_t i = 0; i < discs->count; i++) {
        first[discs->items[i].where + 1]++;
    }
    body->holds = MF_NEW_UNSET(scope, mf_hold, count_to_starts(scope, first, graph->edge_count));
    for (size_t i = 0; i < discs->count; i++) {
        body->holds[first[discs->items[i].where + 1]++] = discs->items[i].hold;
        mf_spend(scope, i % ITEMS_PER_WORK == 0);
    }
    body->first_hold = first;
}

uint32_t mf_places_build(mf_scope *scope, const mapf_graph *graph, mf_body *bodies,
                         uint32_t body_count, bool following)
{
    mf_discs discs = {.scope = scope,
                      .graph = graph,
                      .bodies = bodies,
                      .body_count = body_count,
                      .following = following,
                      .standing = MF_NEW(scope, mf_disc_holds, body_count),
                      .driving = MF_NEW(scope, mf_disc_holds, body_count),
                      .place_count = graph->vertex_count + graph->zone_count};
    bool fits = mf_discs_keep_apart(&discs);
    for (uint32_t i = 0; i < body_count; i++) {
        if (fits) {
            list_places(scope, graph, &bodies[i], &discs.standing[i]);
        }
        if (fits && discs.driving[i].count > 0) {
            list_holds(scope, graph, &bodies[i], &discs.driving[i]);
        }
        mf_scope_free(scope, discs.standing[i].items);
        mf_scope_free(scope, discs.driving[i].items);
    }
    mf_scope_free(scope, discs.standing);
    mf_scope_free(scope, discs.driving);
    return fits ? discs.place_count : 0;
}
