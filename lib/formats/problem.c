#include "formats/problem.h"

#include "formats/failure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

mapf_status mff_problem_create_instance(mff_problem *loaded, unsigned rules, mapf_error *error)
{
    mapf_status status = mapf_instance_create(loaded->graph, &loaded->instance, error);
    return status == MAPF_OK ? mapf_instance_set_rules(loaded->instance, rules, error) : status;
}

mapf_status mff_problem_add_type(mff_problem *loaded, const char *name, mapf_robot_spec spec,
                                 const mff_options *options, mapf_error *error)
{
    const mapf_layout_options *wanted = &options->layout;
    spec.size = sizeof spec;
    if (wanted->turn_steps > 0 || options->turns_for_free) {
        spec.turn_steps = wanted->turn_steps;
    }
    if (wanted->radius > 0) {
        spec.radius = wanted->radius / (loaded->unit_metres > 0 ? loaded->unit_metres : 1);
    }
    if (!MFF_RESERVE(loaded->types, 1)) {
        return mff_fail_no_memory(error);
    }
    size_t number = 0;
    mff_type *type = &loaded->types.items[loaded->types.count];
    mapf_status status = mapf_robot_type_create(loaded->graph, &spec, &type->handle, error);
    if (status != MAPF_OK) {
        return status;
    }
    loaded->types.count++;
    return mff_names_add(&loaded->type_names, name, false, &number, error);
}

mapf_status mff_add_agent(mapf_instance *instance, mapf_edge ends, const mapf_robot_type *type,
                          double heading, mapf_error *error)
{
    size_t agent = mapf_instance_agent_count(instance);
    mapf_status status = mapf_instance_add_agent(instance, ends.from, ends.to, error);
    if (status == MAPF_OK && type) {
        status = mapf_instance_set_type(instance, agent, type, error);
    }
    return status == MAPF_OK && mapf_robot_type_spec(type)->turn_steps > 0
               ? mapf_instance_set_headings(instance, agent, heading, MAPF_ANY_HEADING, error)
               : status;
}

static mapf_status add_default_type(mff_problem *loaded, const mff_options *options,
                                    mapf_error *error)
{
    char name[32] = "robot";
    size_t number = 0;
    for (size_t tries = 2; mff_names_find(&loaded->type_names, name, &number); tries++) {
        (void)snprintf(name, sizeof name, "robot%zu", tries);
    }
    return mff_problem_add_type(loaded, name, (mapf_robot_spec){.size = 0}, options, error);
}

static mapf_status type_plain_robots(mff_problem *loaded, const mff_options *options,
                                     double heading, mapf_error *error)
{
    mapf_instance *instance = loaded->instance;
    size_t index = loaded->types.count;
    mapf_status status = index == 0 ? add_default_type(loaded, options, error) : MAPF_OK;
    for (size_t i = 0; status == MAPF_OK && i < mapf_instance_agent_count(instance); i++) {
        if (mapf_instance_type(instance, i)) {
            continue;
        }
        status = index == loaded->types.count ? add_default_type(loaded, options, error) : status;
        if (status == MAPF_OK) {
            status = mapf_instance_set_type(instance, i, mff_problem_type(loaded, index), error);
        }
        if (status == MAPF_OK && !isnan(heading)) {
            status = mapf_instance_set_headings(instance, i, heading, MAPF_ANY_HEADING, error);
        }
    }
    return status;
}

mapf_status mff_problem_equip(mff_problem *loaded, const mff_options *options, bool has_headings,
                              mapf_error *error)
{
    bool faces_x = !has_headings && mff_problem_is_grid(loaded) && options->layout.turn_steps > 0;
    mapf_status status = MAPF_OK;
    if (options->layout.turn_steps > 0 || options->layout.radius > 0) {
        status = type_plain_robots(loaded, options, faces_x ? 0 : MAPF_ANY_HEADING, error);
    }
    status = status == MAPF_OK ? mapf_instance_check(loaded->instance, error) : status;
    if (status != MAPF_OK) {
        mff_problem_name_vertices(loaded, error);
    }
    return status;
}

static mapf_status impose(mapf_instance *instance, const mff_closure *closure, mapf_error *error)
{
    const mapf_vertex *at = closure->vertices;
    switch (closure->kind) {
    case MFF_CLOSED_VERTEX:
        return mapf_instance_close_vertex(instance, at[0], closure->first, closure->last, error);
    case MFF_CLOSED_EDGE:
        return mapf_instance_close_edge(instance, at[0], at[1], closure->first, closure->last,
                                        error);
    default:
        return mapf_instance_reserve_path_as(instance, closure->type, at, closure->length,
                                             closure->first, closure->last, error);
    }
}

mapf_status mff_problem_add_closure(mff_problem *loaded, const mff_closure *closure,
                                    mapf_error *error)
{
    mapf_status status = impose(loaded->instance, closure, error);
    if (status != MAPF_OK) {
        return status;
    }
    mff_closure copy = *closure;
    copy.vertices = malloc(copy.length * sizeof *copy.vertices);
    if (!copy.vertices || !MFF_PUSH(loaded->closures, copy)) {
        free(copy.vertices);
        return mff_fail_no_memory(error);
    }
    memcpy(copy.vertices, closure->vertices, copy.length * sizeof *copy.vertices);
    return MAPF_OK;
}

void mff_problem_free(mff_problem *loaded)
{
    for (size_t i = 0; i < loaded->types.count; i++) {
        mapf_robot_type_free(loaded->types.items[i].handle);
    }
    for (size_t i = 0; i < loaded->closures.count; i++) {
        free(loaded->closures.items[i].vertices);
    }
    mapf_instance_free(loaded->instance);
    mapf_graph_free(loaded->graph);
    mff_names_free(&loaded->agents);
    mff_names_free(&loaded->vertices);
    mff_names_free(&loaded->levels);
    mff_names_free(&loaded->type_names);
    mff_names_free(&loaded->obstacles);
    mff_groups_free(&loaded->zones);
    mff_groups_free(&loaded->stations);
    mff_locations_free(&loaded->league.starts);
    mff_locations_free(&loaded->league.tasks);
    free(loaded->found_map_path);
    free(loaded->station_kinds.items);
    free(loaded->types.items);
    free(loaded->closures.items);
    free(loaded->edge_names.items);
    free(loaded->edge_name_texts.items);
    free(loaded->warnings.items);
}

uint32_t mff_problem_type_number(const mff_problem *loaded, const mapf_robot_type *type)
{
    uint32_t number = 0;
    while (number < loaded->types.count && mff_problem_type(loaded, number) != type) {
        number++;
    }
    return number;
}

const char *mff_problem_type_name(const mff_problem *loaded, const mapf_robot_type *type)
{
    uint32_t number = mff_problem_type_number(loaded, type);
    return number < loaded->type_names.count ? loaded->type_names.names[number] : NULL;
}

mapf_station mff_problem_station(const mff_problem *loaded, size_t index)
{
    mapf_zone set = loaded->stations.sets[index];
    return (mapf_station){sizeof(mapf_station), loaded->station_kinds.items[index], set.vertices,
                          set.vertex_count};
}

static bool has_slow_edge(const mapf_graph *graph)
{
    for (mapf_vertex from = 0; from < mapf_graph_vertex_count(graph); from++) {
        size_t count = 0;
        const mapf_vertex *next = mapf_graph_successors(graph, from, &count);
        for (size_t i = 0; i < count; i++) {
            if (mapf_graph_steps(graph, from, next[i]) > 1) {
                return true;
            }
        }
    }
    return false;
}

mff_motion mff_problem_motion(const mff_problem *loaded)
{
    mff_motion motion = {
        .is_slow = !mff_problem_is_grid(loaded) && has_slow_edge(loaded->graph),
        .confined = loaded->zones.names.count > 0,
    };
    for (size_t agent = 0; agent < mapf_instance_agent_count(loaded->instance); agent++) {
        const mapf_robot_spec *spec =
            mapf_robot_type_spec(mapf_instance_type(loaded->instance, agent));
        size_t stops = 0;
        mapf_instance_stops(loaded->instance, agent, &stops);
        motion.is_slow |= spec->pace > 1;
        motion.turns |= spec->turn_steps > 0;
        motion.stops |= stops > 0;
        motion.confined |=
            spec->radius > 0 || spec->barred_vertex_count > 0 || spec->barred_edge_count > 0;
    }
    return motion;
}
