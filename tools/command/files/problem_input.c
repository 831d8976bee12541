#include "files/problem_input.h"

#include "failure.h"
#include "formats/problem_file.h"
#include "generate/agents.h"

#include <mapf/io.h>

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char map_extension[] = ".map";

static bool is_file(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && !S_ISDIR(facts.st_mode);
}

/* Joins the folder of `path` and `name`. If no such file is there, `name` may lack its extension.
 */
static char *path_beside(const char *path, const char *name)
{
    int folder = (int)(mff_file_name_of(path) - path);
    size_t size = (size_t)folder + strlen(name) + sizeof map_extension;
    char *joined = malloc(size);
    if (joined) {
        (void)snprintf(joined, size, "%.*s%s", folder, path, name);
    }
    if (joined && !is_file(joined)) {
        (void)snprintf(joined, size, "%.*s%s%s", folder, path, name, map_extension);
    }
    return joined;
}

/* The scenario may give folders too, even those of another system. They are left out. */
static mapf_status find_map(mff_problem *loaded, mapf_error *error)
{
    char name[PATH_MAX];
    mapf_status status = mapf_scenario_read_map_name(loaded->path, NULL, name, sizeof name, error);
    if (status != MAPF_OK) {
        return status;
    }
    if (!*name) {
        mff_fail(error, MAPF_ERROR_ARGUMENT,
                 "names no map; give one with -m, or a whole problem with -i");
        return mff_locate_failure(error, loaded->path, 0);
    }
    const char *backslash = strrchr(name, '\\');
    const char *bare_name = mff_file_name_of(backslash ? backslash + 1 : name);
    loaded->map_path = loaded->found_map_path = path_beside(loaded->path, bare_name);
    if (!loaded->map_path) {
        return mff_fail_no_memory(error);
    }
    if (!*bare_name || !is_file(loaded->map_path)) {
        mff_fail(error, MAPF_ERROR_FILE, "its map '%.100s' does not lie beside it; give it with -m",
                 bare_name);
        return mff_locate_failure(error, loaded->path, 0);
    }
    return MAPF_OK;
}

static mapf_status load_scenario(mff_problem *loaded, const mff_options *options, mapf_error *error)
{
    mapf_status status = loaded->map_path ? MAPF_OK : find_map(loaded, error);
    if (status == MAPF_OK) {
        status = mapf_graph_read_map(loaded->map_path, NULL, &loaded->graph, error);
    }
    if (status == MAPF_OK) {
        status = mff_problem_create_instance(loaded, options->layout.rules, error);
    }
    if (status == MAPF_OK) {
        status = mapf_instance_read_scenario(loaded->instance, loaded->path, options->count, error);
    }
    loaded->step_seconds = options->layout.step_seconds;
    if (status == MAPF_OK && mff_problem_equip(loaded, options, false, error) != MAPF_OK) {
        return mff_locate_failure(error, loaded->path, 0);
    }
    return status;
}

static double number_or_zero(const arguments *given, flag_id id)
{
    return given->text[id] ? given->number[id] : 0;
}

/* A flag that is given has the last word over the file, even if it turns a rule off. */
static void take_rule(mff_options *options, const arguments *given, flag_id id, mapf_rule rule)
{
    if (given->text[id]) {
        *(is_on(given, id) ? &options->layout.rules : &options->lifted_rules) |= (unsigned)rule;
    }
}

static mff_options options_from(const arguments *given)
{
    mff_options options = {
        .layout.part = given->text[FLAG_PART],
        .layout.speed = number_or_zero(given, FLAG_SPEED),
        .layout.lift_seconds = number_or_zero(given, FLAG_LIFT_SECONDS),
        .layout.cell = number_or_zero(given, FLAG_CELL),
        .layout.split = number_or_zero(given, FLAG_SPLIT),
        .layout.step_seconds = number_or_zero(given, FLAG_STEP_SECONDS),
        .layout.radius = number_or_zero(given, FLAG_RADIUS),
        .layout.turn_steps = (uint32_t)number_or_zero(given, FLAG_TURN_STEPS),
        .turns_for_free = is_on(given, FLAG_NO_TURNS) ||
                          (given->text[FLAG_TURN_STEPS] && !is_on(given, FLAG_TURN_STEPS)),
        .count = given->text[FLAG_COUNT] ? (size_t)given->number[FLAG_COUNT] : MAPF_ALL_AGENTS,
    };
    take_rule(&options, given, FLAG_NO_FOLLOWING, MAPF_RULE_NO_FOLLOWING);
    take_rule(&options, given, FLAG_AT_GOAL, MAPF_RULE_VANISH_AT_GOAL);
    return options;
}

static void tell_warnings(const mff_problem *loaded)
{
    for (size_t i = 0; i < loaded->warnings.count; i++) {
        tell("warning: %s: %s", loaded->path, loaded->warnings.items[i].line);
    }
}

mapf_status load_layout(mff_problem *loaded, const arguments *given, mapf_error *error)
{
    const char *whole = given->text[FLAG_INPUT];
    const char *scenario = given->text[FLAG_SCENARIO];
    *loaded = (mff_problem){.path = whole ? whole : scenario, .map_path = given->text[FLAG_MAP]};
    if (!loaded->path) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "give a scenario with -a, or a problem with -i");
    }
    for (int id = FLAG_PART; !whole && id <= FLAG_SPLIT; id++) {
        flag described;
        if (given->text[id] && flag_describe((size_t)id, &described)) {
            return mff_fail(error, MAPF_ERROR_ARGUMENT, "--%s is for a layout, given with -i",
                            described.about.name);
        }
    }
    if (whole && (scenario || loaded->map_path)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "-i gives a whole problem, so it cannot go with -m or -a");
    }
    if (is_on(given, FLAG_NO_TURNS) && is_on(given, FLAG_TURN_STEPS)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "--no-turns cannot go with --turn-steps");
    }
    mff_options options = options_from(given);
    mapf_status status = whole ? mff_problem_read(loaded, whole, &options, error)
                               : load_scenario(loaded, &options, error);
    if (status == MAPF_OK) {
        tell_warnings(loaded);
    }
    return status != MAPF_OK && strstr(error->message, " share goal ")
               ? mff_extend_failure(error, "; with --at-goal vanish, goals may be shared")
               : status;
}

mapf_status load_floor(mff_problem *loaded, const arguments *given, mapf_error *error)
{
    arguments adapted = *given;
    if (!given->text[FLAG_INPUT] && !given->text[FLAG_SCENARIO]) {
        adapted.text[FLAG_INPUT] = given->text[FLAG_MAP];
        adapted.text[FLAG_MAP] = NULL;
    }
    if (given->text[FLAG_ROBOTS]) {
        adapted.text[FLAG_COUNT] = "0";
        adapted.number[FLAG_COUNT] = 0;
    }
    return load_layout(loaded, &adapted, error);
}

mapf_status complete_problem(mff_problem *loaded, const arguments *given, mapf_error *error)
{
    if (!loaded->format || mapf_instance_agent_count(loaded->instance) > 0) {
        return MAPF_OK;
    }
    if (given->text[FLAG_COUNT]) {
        return add_random_agents(loaded, (size_t)given->number[FLAG_COUNT], 0, error);
    }
    if (strcmp(loaded->format, "movingai") == 0) {
        mff_fail(error, MAPF_ERROR_ARGUMENT,
                 "this looks like a map; give it with -m and a scenario with -a, or add -k for "
                 "random agents");
        return mff_locate_failure(error, loaded->path, 0);
    }
    tell("note: %s has %s; -k adds random ones", loaded->path,
         loaded->league.dealing == MFF_NO_TASKS
             ? "no agents"
             : "endless tasks, for 'mapf simulate', and no agents with one goal");
    return MAPF_OK;
}

mapf_status load_problem(mff_problem *loaded, const arguments *given, mapf_error *error)
{
    mapf_status status = load_layout(loaded, given, error);
    return status == MAPF_OK ? complete_problem(loaded, given, error) : status;
}
