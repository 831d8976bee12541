#include "fleet/footprint.h"

#include <string.h>

#define NO_KEY UINT32_MAX

static uint32_t *no_keys(mf_scope *scope, uint32_t count)
{
    uint32_t *keys = MF_NEW_UNSET(scope, uint32_t, count);
    memset(keys, 0xFF, count * sizeof *keys);
    return keys;
}

static void number_place(mf_floor *floor, mf_place place)
{
    if (floor->key_of[place] == NO_KEY) {
        floor->key_of[place] = floor->key_count++;
    }
}

static void number_places_round(mf_floor *floor, const mf_body *body, mapf_vertex vertex)
{
    mf_place_span standing = mf_places_at(body, vertex);
    MF_EACH (place, standing) {
        number_place(floor, *place);
    }
    const uint32_t *first = &floor->graph->successors.first[vertex];
    for (uint32_t edge = first[0]; edge < first[1]; edge++) {
        mf_hold_span along = mf_holds_along(body, edge);
        for (const mf_hold *hold = along.begin; hold != along.end; hold++) {
            number_place(floor, hold->place);
        }
    }
}

static void number_edges_from(mf_floor *floor, mapf_vertex vertex, uint32_t *edge_keys)
{
    const uint32_t *first = &floor->graph->successors.first[vertex];
    for (uint32_t edge = first[0]; edge < first[1]; edge++) {
        uint32_t back = floor->opposites[edge];
        bool is_new = back == MF_NO_EDGE || edge_keys[back] == NO_KEY;
        edge_keys[edge] = is_new ? floor->key_count++ : edge_keys[back];
    }
}

uint32_t *mf_number_keys(mf_floor *floor, mf_scope *scope)
{
    floor->key_of = no_keys(scope, floor->motion.place_count);
    uint32_t *edge_keys = floor->following ? no_keys(scope, floor->graph->edge_count) : NULL;
    for (uint32_t spot = 0; spot < floor->graph->vertex_count; spot++) {
        for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
            number_places_round(floor, floor->motion.kinds[kind].body, floor->vertices[spot]);
        }
        if (edge_keys) {
            number_edges_from(floor, floor->vertices[spot], edge_keys);
        }
    }
    return edge_keys;
}

typedef struct lister {
    const mf_floor *floor;
    mf_scope *scope;
    mf_numbers places;
    size_t list_begin;
    uint32_t *listed_at; /* by key: 1 more than its last index in `places` */
} lister;

static uint32_t begin_list(lister *l)
{
    l->list_begin = l->places.count;
    if (l->list_begin > UINT32_MAX / 2) {
        mf_scope_stop(l->scope, MAPF_LIMIT_MEMORY);
    }
    return (uint32_t)l->list_begin;
}

static void list_place(lister *l, mf_place place)
{
    uint32_t key = l->floor->key_of[place];
    if (l->listed_at[key] <= l->list_begin) {
        MF_PUSH(l->scope, l->places, key);
        l->listed_at[key] = (uint32_t)l->places.count;
    }
}

static void list_standing(lister *l, const mf_body *body, mapf_vertex vertex)
{
    mf_place_span standing = mf_places_at(body, vertex);
    MF_EACH (place, standing) {
        list_place(l, *place);
    }
}

static void list_driving(lister *l, const mf_body *body, uint32_t edge)
{
    list_standing(l, body, mf_edge_target(l->floor, edge));
    list_standing(l, body, l->floor->sources[edge]);
    mf_hold_span along = mf_holds_along(body, edge);
    for (const mf_hold *hold = along.begin; hold != along.end; hold++) {
        list_place(l, hold->place);
    }
}

static void list_users(const mf_floor *floor, mf_poses *poses, mf_scope *scope)
{
    uint32_t edge_count = floor->graph->edge_count;
    uint32_t *first = MF_NEW(scope, uint32_t, floor->key_count + (size_t)1);
    for (uint32_t i = poses->first_driving[0]; i < poses->first_driving[edge_count]; i++) {
        first[poses->places[i]]++;
    }
    for (uint32_t key = 0; key < floor->key_count; key++) {
        first[key + 1] += first[key];
    }
    poses->users = MF_NEW_UNSET(scope, uint32_t, first[floor->key_count]);
    for (uint32_t edge = 0; edge < edge_count; edge++) {
        MF_EACH (key, mf_driving_places(poses, edge)) {
            poses->users[--first[*key]] = edge;
        }
    }
    poses->first_user = first;
}

void mf_list_footprints(const mf_floor *floor, mf_poses *poses, mf_scope *scope)
{
    const mapf_graph *graph = floor->graph;
    lister l = {.floor = floor, .scope = scope};
    l.listed_at = MF_NEW(scope, uint32_t, floor->key_count);
    MF_RESERVE(scope, l.places, graph->vertex_count + 2 * (size_t)graph->edge_count + 1);
    poses->first_standing = MF_NEW_UNSET(scope, uint32_t, graph->vertex_count + (size_t)1);
    poses->first_driving = MF_NEW_UNSET(scope, uint32_t, graph->edge_count + (size_t)1);
    for (mapf_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        poses->first_standing[vertex] = begin_list(&l);
        list_standing(&l, poses->kind->body, vertex);
    }
    poses->first_standing[graph->vertex_count] = begin_list(&l);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        poses->first_driving[edge] = begin_list(&l);
        list_driving(&l, poses->kind->body, edge);
    }
    poses->first_driving[graph->edge_count] = begin_list(&l);
    poses->places = l.places.items;
    mf_scope_free(scope, l.listed_at);
    list_users(floor, poses, scope);
}
