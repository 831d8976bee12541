#include "plan_file.h"

#include "failure.h"
#include "output_file.h"

#include <mapf/io.h>

#include <inttypes.h>
#include <string.h>

/* The choices of --paths-format begin with the values of mapf_plan_format. */
enum { FORMAT_YAML = MAPF_PLAN_TRACKER + 1, FORMAT_JSON };

mapf_status check_stated_cost(const mapf_plan *plan, double stated, mapf_error *error)
{
    int64_t cost = mapf_plan_cost(plan);
    return stated == (double)cost
               ? MAPF_OK
               : fail(error, MAPF_ERROR_INVALID_PLAN,
                      "the stated cost is %.16g, but the paths cost %" PRId64, stated, cost);
}

/* Whether `key` occurs as a key of YAML: first on its line or in a flow mapping, then a colon. */
static bool has_key(const char *text, const char *key)
{
    for (const char *at = strstr(text, key); at; at = strstr(at + 1, key)) {
        const char *after = at + strlen(key);
        if ((at == text || strchr("\r\n\t \"'{,", at[-1])) && after[strspn(after, "\"' ")] == ':') {
            return true;
        }
    }
    return false;
}

mapf_status plan_parse(const problem *loaded, const input_file *file, mapf_plan **plan,
                       mapf_error *error)
{
    const char *text = file->text;
    bool braced = text[strspn(text, " \t\r\n")] == '{';
    bool is_yaml = !(braced && strstr(text, "\"mapf-plan\"")) &&
                   (has_key(text, "schedule") || has_key(text, "statistics"));
    if (!is_yaml && !braced && !problem_is_grid(loaded)) {
        fail(error, MAPF_ERROR_FORMAT, "a plan on a roadmap must be a schedule in YAML, or JSON");
        return locate_failure(error, file->path, 0);
    }
    if (!is_yaml && !braced) {
        return mapf_plan_parse(loaded->instance, text, file->size, file->path, plan, error);
    }
    mapf_status status = mapf_plan_create(loaded->graph, plan, error);
    return status == MAPF_OK
               ? (is_yaml ? read_yaml_plan : read_json_plan)(loaded, file, *plan, error)
               : status;
}

mapf_status plan_load(const problem *loaded, const arguments *given, mapf_plan **plan,
                      mapf_error *error)
{
    if (!given->text[FLAG_PATHS_IN]) {
        return fail(error, MAPF_ERROR_ARGUMENT, "give the plan with --paths");
    }
    input_file file;
    mapf_status status = input_file_read(&file, given->text[FLAG_PATHS_IN], error);
    if (status == MAPF_OK) {
        status = plan_parse(loaded, &file, plan, error);
    }
    input_file_free(&file);
    size_t paths = mapf_plan_agent_count(*plan);
    size_t agents = mapf_instance_agent_count(loaded->instance);
    if (status == MAPF_OK && paths != agents) {
        fail(error, MAPF_ERROR_INVALID_PLAN, "the plan has %zu paths, but there are %zu agents%s",
             paths, agents, given->text[FLAG_COUNT] || paths > agents ? "" : "; is -k missing?");
        return locate_failure(error, file.path, 0);
    }
    return status;
}

static int format_for(const problem *loaded, const arguments *given)
{
    if (given->text[FLAG_PATHS_FORMAT]) {
        return (int)given->number[FLAG_PATHS_FORMAT];
    }
    return problem_is_grid(loaded) ? MAPF_PLAN_EECBS : FORMAT_YAML;
}

mapf_status plan_check_format(const problem *loaded, const arguments *given, mapf_error *error)
{
    if (!problem_is_grid(loaded) && format_for(loaded, given) < FORMAT_YAML) {
        return fail(error, MAPF_ERROR_ARGUMENT,
                    "the %s format is for grids; a roadmap needs yaml or json",
                    given->text[FLAG_PATHS_FORMAT]);
    }
    return MAPF_OK;
}

static int write_to_stream(void *stream, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, stream) != size;
}

static mapf_status write_plan(FILE *out, const problem *loaded, const arguments *given,
                              const mapf_result *result, mapf_error *error)
{
    int format = format_for(loaded, given);
    if (format >= FORMAT_YAML) {
        return (format == FORMAT_YAML ? write_yaml_plan : write_json_plan)(out, loaded, result,
                                                                           error);
    }
    mapf_plan_notes notes = {
        .size = sizeof notes,
        .map_path = loaded->map_path,
        .scenario_path = loaded->path,
        .lower_bound = mapf_result_lower_bound(result),
        .runtime_s = mapf_result_runtime(result),
        .seed = (uint32_t)given->number[FLAG_FIRST_OPTION + MAPF_OPTION_SEED],
        .flip_up_down = is_on(given, FLAG_FLIP_UP_DOWN),
    };
    return mapf_plan_write(mapf_result_plan(result), (mapf_plan_format)format, &notes,
                           write_to_stream, out, error);
}

mapf_status plan_save(const problem *loaded, const arguments *given, const mapf_result *result,
                      mapf_error *error)
{
    output_file file;
    mapf_status status = output_file_open(&file, given->text[FLAG_PATHS_OUT], error);
    if (status == MAPF_OK) {
        status = write_plan(file.stream, loaded, given, result, error);
    }
    return output_file_close(&file, status, error);
}
