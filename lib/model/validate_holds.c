/* Lists who holds each vertex and zone when, and goes through those holds in the order of time. */
#include "base/sort.h"
#include "model/tracks.h"

/* Agents clash with each kind. The others do not clash among themselves. */
typedef enum holder_kind { AGENT, RESERVED, CLOSURE, HOLDER_KINDS } holder_kind;

/* Vertices are numbered first, then zones, then edges, which are held at the step of leaving. */
typedef struct hold {
    uint32_t what;
    uint32_t first;
    uint32_t last;
    uint32_t holder;
} hold;

typedef struct hold_list {
    const mf_tracks *tracks;
    const mapf_graph *graph;
    bool with_edges;
    MF_ARRAY(hold) holds;
} hold_list;

static uint32_t first_edge(const mapf_graph *graph)
{
    return graph->vertex_count + graph->zone_count;
}

static void hold_vertex(hold_list *list, hold held)
{
    const mapf_graph *graph = list->graph;
    mapf_vertex vertex = held.what;
    MF_PUSH(list->tracks->scope, list->holds, held);
    for (uint32_t i = 0; graph->zone_count && i < mf_adjacency_degree(&graph->zones_at, vertex);
         i++) {
        held.what = graph->vertex_count + mf_adjacency_begin(&graph->zones_at, vertex)[i];
        MF_PUSH(list->tracks->scope, list->holds, held);
        mf_spend(list->tracks->scope, 1);
    }
}

/* A vertex is held from the step after leaving the one before, until the step before the next. */
static void list_robot(hold_list *list, uint32_t robot)
{
    mf_track track = list->tracks->robots.items[robot];
    const mf_visit *visits = list->tracks->visits.items + track.first_visit;
    for (size_t i = 0; i < track.visit_count; i++) {
        bool goes_on = i + 1 < track.visit_count;
        uint32_t left = visits[i].departure;
        uint32_t first = i > 0 ? visits[i - 1].departure + 1 : visits[i].arrival;
        uint32_t last = goes_on ? visits[i + 1].arrival - 1 : left;
        hold_vertex(list, (hold){visits[i].vertex, first, last, robot});
        if (goes_on && list->with_edges && robot < list->tracks->instance->agent_count) {
            hold edge = {first_edge(list->graph) + visits[i].edge, left, left, robot};
            MF_PUSH(list->tracks->scope, list->holds, edge);
        }
        mf_spend(list->tracks->scope, 1);
    }
}

static void list_closures(hold_list *list)
{
    const mapf_instance *instance = list->tracks->instance;
    for (size_t i = 0; i < instance->closure_count; i++) {
        mf_closure closure = instance->closures[i];
        hold held = {closure.from, closure.first, closure.last, MF_NO_AGENT};
        if (closure.to != MAPF_NO_VERTEX && !closure.reserved) {
            held.what =
                first_edge(list->graph) + mf_graph_find_edge(list->graph, closure.from, closure.to);
            list->with_edges = true;
        }
        if (!closure.reserved) {
            MF_PUSH(list->tracks->scope, list->holds, held);
        }
        mf_spend(list->tracks->scope, 1);
    }
}

static holder_kind kind_of(const hold_list *list, const hold *held)
{
    if (held->holder == MF_NO_AGENT) {
        return CLOSURE;
    }
    return held->holder < list->tracks->instance->agent_count ? AGENT : RESERVED;
}

/* `later` begins no sooner than `earlier`. */
static bool clash(const hold_list *list, const hold *earlier, const hold *later)
{
    holder_kind kinds[2] = {kind_of(list, earlier), kind_of(list, later)};
    bool spaced = (list->tracks->instance->rules & MAPF_RULE_NO_FOLLOWING) && kinds[0] != CLOSURE &&
                  kinds[1] != CLOSURE;
    return (kinds[0] == AGENT || kinds[1] == AGENT) && earlier->holder != later->holder &&
           later->first <= (uint64_t)earlier->last + spaced;
}

static mf_clash describe(const hold_list *list, const hold *earlier, const hold *later)
{
    const mapf_graph *graph = list->graph;
    mf_clash found = {MF_CLASH_VERTEX,
                      MF_MIN(earlier->holder, later->holder),
                      MF_MAX(earlier->holder, later->holder),
                      later->what,
                      later->first,
                      later->first > earlier->last};
    if (later->what >= first_edge(graph)) {
        found.kind = MF_CLASH_EDGE;
        for (found.where = 0;
             graph->successors.first[found.where + 1] <= later->what - first_edge(graph);) {
            found.where++;
        }
    } else if (later->what >= graph->vertex_count) {
        found.kind = MF_CLASH_ZONE;
        found.where -= graph->vertex_count;
    }
    return found;
}

static uint32_t *by_first_step(const hold_list *list)
{
    mf_scope *scope = list->tracks->scope;
    if (list->holds.count >= UINT32_MAX) {
        mf_scope_stop(scope, MAPF_LIMIT_MEMORY);
    }
    uint32_t *order = MF_NEW_UNSET(scope, uint32_t, list->holds.count);
    uint32_t *firsts = MF_NEW_UNSET(scope, uint32_t, list->holds.count);
    for (uint32_t i = 0; i < list->holds.count; i++) {
        order[i] = i;
        firsts[i] = list->holds.items[i].first;
    }
    mf_sort_by_key(scope, order, list->holds.count, firsts);
    mf_scope_free(scope, firsts);
    return order;
}

/* Until there is a clash, the hold of each kind that lasts longest stands for all of that kind. */
static mf_clash sweep(const hold_list *list)
{
    mf_scope *scope = list->tracks->scope;
    const hold *holds = list->holds.items;
    const uint32_t *order = by_first_step(list);
    size_t count = first_edge(list->graph) + (list->with_edges ? list->graph->edge_count : 0);
    uint32_t *longest = mf_scope_zeroed(scope, count, HOLDER_KINDS * sizeof *longest);
    for (size_t i = 0; i < list->holds.count; i++) {
        const hold *next = &holds[order[i]];
        uint32_t *rivals = longest + (size_t)next->what * HOLDER_KINDS; /* numbered from 1 */
        for (int kind = 0; kind < HOLDER_KINDS; kind++) {
            if (rivals[kind] && clash(list, &holds[rivals[kind] - 1], next)) {
                return describe(list, &holds[rivals[kind] - 1], next);
            }
        }
        uint32_t *own = &rivals[kind_of(list, next)];
        *own = *own && holds[*own - 1].last >= next->last ? *own : order[i] + 1;
        mf_spend(scope, 1);
    }
    return (mf_clash){.kind = MF_NO_CLASH};
}

mf_clash mf_find_shared_hold(const mf_tracks *tracks, bool with_closures)
{
    hold_list list = {.tracks = tracks, .graph = tracks->instance->graph};
    if (with_closures) {
        list_closures(&list);
    }
    for (uint32_t robot = 0; robot < tracks->robots.count; robot++) {
        list_robot(&list, robot);
    }
    return sweep(&list);
}
