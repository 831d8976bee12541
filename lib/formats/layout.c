/* The public functions on layouts. */
#include "formats/failure.h"
#include "formats/problem_file.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

struct mapf_layout {
    mff_problem problem;
    mapf_station *stations;
};

/* A file, or else bytes in memory. */
typedef struct source {
    const char *name;
    bool is_file;
    const void *bytes;
    size_t size;
} source;

static mapf_status take_options(mff_options *taken, const mapf_layout_options *given,
                                mapf_error *error)
{
    if (given->size < sizeof *given) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "the options need their size");
    }
    const struct {
        const char *name;
        double value;
    } measures[] = {{"step_seconds", given->step_seconds},
                    {"speed", given->speed},
                    {"lift_seconds", given->lift_seconds},
                    {"cell", given->cell},
                    {"radius", given->radius},
                    {"split", given->split}};
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        double value = measures[i].value;
        if (value != 0 && !(value >= MFF_LEAST_MEASURE && value <= MFF_GREATEST_MEASURE)) {
            return mff_fail(error, MAPF_ERROR_ARGUMENT, "%s must be 0, or from %g to %g",
                            measures[i].name, MFF_LEAST_MEASURE, MFF_GREATEST_MEASURE);
        }
    }
    if (given->turn_steps > MAPF_MAX_STEPS) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "turn_steps must be at most %u",
                        MAPF_MAX_STEPS);
    }
    if (given->rules & ~(unsigned)(MAPF_RULE_NO_FOLLOWING | MAPF_RULE_VANISH_AT_GOAL)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "the options have an unknown rule");
    }
    taken->layout = *given;
    return MAPF_OK;
}

static mapf_status load(mff_problem *problem, source from, const mapf_layout_options *given,
                        mapf_error *error)
{
    mff_options options = MFF_DEFAULT_OPTIONS;
    options.opens_no_files = !from.name;
    mapf_status status = given ? take_options(&options, given, error) : MAPF_OK;
    if (status != MAPF_OK) {
        return status;
    }
    if (from.is_file) {
        /* A host's standard input is its own. */
        const char *path = strcmp(from.name, "-") == 0 ? "./-" : from.name;
        return mff_problem_read(problem, path, &options, error);
    }
    mff_input_file file;
    status =
        mff_input_file_copy(&file, from.bytes, from.size, from.name ? from.name : "input", error);
    status = status == MAPF_OK ? mff_problem_parse(problem, &file, &options, error) : status;
    mff_input_file_free(&file);
    return status;
}

/* Files have a decimal point, whatever the host's locale has. Only this thread's is changed. */
static mapf_status load_in_c_locale(mapf_layout *layout, source from,
                                    const mapf_layout_options *given, mapf_error *error)
{
    locale_t plain = layout ? newlocale(LC_ALL_MASK, "C", NULL) : NULL;
    if (!plain) {
        return mff_fail_no_memory(error);
    }
    locale_t hosts = uselocale(plain);
    mapf_status status = load(&layout->problem, from, given, error);
    uselocale(hosts);
    freelocale(plain);
    layout->problem.path = NULL; /* The host only lent it. */
    return status;
}

static mapf_status list_stations(mapf_layout *layout, mapf_error *error)
{
    size_t count = layout->problem.station_kinds.count;
    layout->stations = calloc(count + 1, sizeof *layout->stations);
    if (!layout->stations) {
        return mff_fail_no_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        layout->stations[i] = mff_problem_station(&layout->problem, i);
    }
    return MAPF_OK;
}

static mapf_status open_layout(source from, const mapf_layout_options *options,
                               mapf_layout **layout, mapf_error *error)
{
    mapf_error cause;
    mapf_layout *made = NULL;
    mapf_status status = MAPF_ERROR_ARGUMENT;
    if (!layout) {
        mff_fail(&cause, status, "layout is NULL");
    } else if (from.is_file ? !from.name : !from.bytes && from.size > 0) {
        mff_fail(&cause, status, "%s is NULL", from.is_file ? "path" : "bytes");
    } else {
        made = calloc(1, sizeof *made);
        status = load_in_c_locale(made, from, options, &cause);
        status = status == MAPF_OK ? list_stations(made, &cause) : status;
    }
    if (status != MAPF_OK) {
        mapf_layout_free(made);
        made = NULL;
    }
    if (status != MAPF_OK && error) {
        *error = cause;
    }
    if (layout) {
        *layout = made;
    }
    return status;
}

mapf_status mapf_layout_read(const char *path, const mapf_layout_options *options,
                             mapf_layout **layout, mapf_error *error)
{
    return open_layout((source){.name = path, .is_file = true}, options, layout, error);
}

mapf_status mapf_layout_parse(const void *bytes, size_t size, const char *name,
                              const mapf_layout_options *options, mapf_layout **layout,
                              mapf_error *error)
{
    return open_layout((source){name, false, bytes, size}, options, layout, error);
}

void mapf_layout_free(mapf_layout *layout)
{
    if (layout) {
        mff_problem_free(&layout->problem);
        free(layout->stations);
        free(layout);
    }
}

static const mff_problem *problem_of(const mapf_layout *layout)
{
    static const mff_problem empty;
    return layout ? &layout->problem : &empty;
}

const mapf_graph *mapf_layout_graph(const mapf_layout *layout)
{
    return problem_of(layout)->graph;
}

const mapf_instance *mapf_layout_instance(const mapf_layout *layout)
{
    return problem_of(layout)->instance;
}

const mapf_robot_type *mapf_layout_type(const mapf_layout *layout, size_t index)
{
    return mff_problem_type(problem_of(layout), index);
}

const mapf_station *mapf_layout_station(const mapf_layout *layout, size_t index)
{
    return layout && index < layout->problem.station_kinds.count ? &layout->stations[index] : NULL;
}

static const mff_name_list *names_of(const mapf_layout *layout, mapf_name_kind kind)
{
    const mff_problem *problem = problem_of(layout);
    const mff_name_list *const lists[] = {
        [MAPF_NAME_VERTEX] = &problem->vertices,        [MAPF_NAME_LEVEL] = &problem->levels,
        [MAPF_NAME_ZONE] = &problem->zones.names,       [MAPF_NAME_TYPE] = &problem->type_names,
        [MAPF_NAME_STATION] = &problem->stations.names, [MAPF_NAME_AGENT] = &problem->agents,
    };
    return (unsigned)kind <= MAPF_NAME_AGENT ? lists[kind] : &problem_of(NULL)->agents;
}

const char *mapf_layout_name(const mapf_layout *layout, mapf_name_kind kind, size_t index)
{
    const mff_name_list *list = names_of(layout, kind);
    return index < list->count ? list->names[index] : NULL;
}

size_t mapf_layout_find(const mapf_layout *layout, mapf_name_kind kind, const char *name)
{
    size_t number = 0;
    return name && mff_names_find(names_of(layout, kind), name, &number) ? number : SIZE_MAX;
}

const char *mapf_layout_edge_name(const mapf_layout *layout, mapf_vertex from, mapf_vertex to)
{
    return mff_problem_edge_name(problem_of(layout), (mapf_edge){from, to});
}

double mapf_layout_step_seconds(const mapf_layout *layout)
{
    return problem_of(layout)->step_seconds;
}

double mapf_layout_unit_metres(const mapf_layout *layout)
{
    return problem_of(layout)->unit_metres;
}

const char *mapf_layout_warning(const mapf_layout *layout, size_t index)
{
    const mff_warnings *warnings = &problem_of(layout)->warnings;
    return index < warnings->count ? warnings->items[index].line : NULL;
}
