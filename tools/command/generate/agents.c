#include "generate/agents.h"

#include "failure.h"
#include "generate/dice.h"
#include "survey/findings.h"
#include "survey/nearby.h"
#include "survey/reach.h"

#include <stdlib.h>

enum { START, GOAL, ENDS };

/* One type's way through the shuffled vertices. */
typedef struct drawing {
    uint8_t *reaches;
    size_t next[ENDS];
} drawing;

typedef struct placer {
    mff_problem *loaded;
    size_t vertex_count;
    mapf_vertex *shuffled[ENDS];
    bool *is_taken[ENDS]; /* by vertex */
    drawing *drawings;    /* by type */
    size_t type_count;
    double clearance;
    nearby_index *index; /* NULL for robots that are points */
} placer;

static void shuffle(mapf_vertex *vertices, size_t count, dice *rolled)
{
    for (mapf_vertex vertex = 0; vertex < count; vertex++) {
        uint32_t pick = dice_roll(rolled, vertex + 1);
        vertices[vertex] = vertices[pick];
        vertices[pick] = vertex;
    }
}

/* A robot that ends its trip in a corridor may block it for good, while stations lie aside. */
static void put_stations_first(placer *place)
{
    const mff_groups *stations = &place->loaded->stations;
    mapf_vertex *goals = place->shuffled[GOAL];
    bool *is_station = place->is_taken[GOAL];
    for (size_t i = 0; i < stations->members.count; i++) {
        is_station[stations->members.items[i].vertex] = true;
    }
    for (size_t i = 0, front = 0; i < place->vertex_count; i++) {
        mapf_vertex vertex = goals[i];
        if (is_station[vertex]) {
            is_station[vertex] = false;
            goals[i] = goals[front];
            goals[front++] = vertex;
        }
    }
}

static void take_nearby(void *is_taken, mapf_edge stretch, mapf_edge found)
{
    (void)stretch;
    ((bool *)is_taken)[found.from] = true;
}

static void take(const placer *place, int end, mapf_vertex vertex)
{
    place->is_taken[end][vertex] = true;
    if (place->index) {
        nearby_search(place->index, (mapf_edge){vertex, vertex}, place->clearance, take_nearby,
                      place->is_taken[end]);
    }
}

static void keep_off_zones_and_closures(const placer *place, int end)
{
    const mff_problem *loaded = place->loaded;
    for (size_t i = 0; i < loaded->zones.members.count; i++) {
        place->is_taken[end][loaded->zones.members.items[i].vertex] = true;
    }
    for (size_t i = 0; i < loaded->closures.count; i++) {
        const mff_closure *closure = &loaded->closures.items[i];
        if (closure->kind != MFF_CLOSED_EDGE) {
            take(place, end, closure->vertices[end == START ? 0 : closure->length - 1]);
        }
    }
}

static bool prepare(placer *place, uint32_t seed)
{
    const mff_problem *loaded = place->loaded;
    dice rolled = dice_seeded(seed);
    place->index = place->clearance > 0 ? nearby_index_vertices(loaded->graph) : NULL;
    place->drawings = calloc(place->type_count, sizeof *place->drawings);
    for (int end = START; end < ENDS; end++) {
        place->shuffled[end] = calloc(place->vertex_count + 1, sizeof(mapf_vertex));
        place->is_taken[end] = calloc(place->vertex_count + 1, sizeof(bool));
        if (!place->shuffled[end] || !place->is_taken[end]) {
            return false;
        }
        shuffle(place->shuffled[end], place->vertex_count, &rolled);
    }
    put_stations_first(place);
    keep_off_zones_and_closures(place, START);
    keep_off_zones_and_closures(place, GOAL);
    return place->drawings && (place->index || place->clearance == 0);
}

static mapf_vertex next_free(const placer *place, drawing *draw, int end)
{
    for (; draw->next[end] < place->vertex_count; draw->next[end]++) {
        mapf_vertex vertex = place->shuffled[end][draw->next[end]];
        if (draw->reaches[vertex] == IN_MAIN_PART && !place->is_taken[end][vertex]) {
            return vertex;
        }
    }
    return MAPF_NO_VERTEX;
}

/* Adds an agent of the type if there is room for one. */
static mapf_status try_type(const placer *place, size_t index, mapf_error *error)
{
    const mapf_robot_type *type = mff_problem_type(place->loaded, index);
    drawing *draw = &place->drawings[index];
    draw->reaches = draw->reaches ? draw->reaches : survey_reach(place->loaded->graph, type);
    if (!draw->reaches) {
        return mff_fail_no_memory(error);
    }
    mapf_vertex start = next_free(place, draw, START);
    mapf_vertex goal = next_free(place, draw, GOAL);
    if (start == MAPF_NO_VERTEX || goal == MAPF_NO_VERTEX) {
        return MAPF_OK;
    }
    take(place, START, start);
    take(place, GOAL, goal);
    double heading = mff_problem_is_grid(place->loaded) ? 0 : MAPF_ANY_HEADING;
    return mff_add_agent(place->loaded->instance, (mapf_edge){start, goal}, type, heading, error);
}

static mapf_status place_agents(const placer *place, size_t count, mapf_error *error)
{
    const mapf_instance *instance = place->loaded->instance;
    mapf_status status = MAPF_OK;
    for (size_t turn = 0, misses = 0; status == MAPF_OK; turn++) {
        size_t placed = mapf_instance_agent_count(instance);
        if (placed == count) {
            break;
        }
        if (misses == place->type_count) {
            mff_fail(error, MAPF_ERROR_ARGUMENT,
                     "%zu agents were asked for, but only %zu found room to start and end in "
                     "the main part; see 'mapf inspect'",
                     count, placed);
            return mff_locate_failure(error, place->loaded->path, 0);
        }
        status = try_type(place, turn % place->type_count, error);
        misses = mapf_instance_agent_count(instance) > placed ? 0 : misses + 1;
    }
    return status;
}

mapf_status add_random_agents(mff_problem *loaded, size_t count, uint32_t seed, mapf_error *error)
{
    placer place = {.loaded = loaded,
                    .vertex_count = mapf_graph_vertex_count(loaded->graph),
                    .type_count = loaded->types.count > 0 ? loaded->types.count : 1,
                    .clearance = widest_robot(loaded)};
    mapf_status status =
        prepare(&place, seed) ? place_agents(&place, count, error) : mff_fail_no_memory(error);
    for (size_t type = 0; place.drawings && type < place.type_count; type++) {
        free(place.drawings[type].reaches);
    }
    for (int end = START; end < ENDS; end++) {
        free(place.shuffled[end]);
        free(place.is_taken[end]);
    }
    free(place.drawings);
    nearby_free(place.index);
    return status;
}
