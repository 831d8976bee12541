/* Writing a libMultiRobotPlanning schedule. */
#include "formats/failure.h"
#include "formats/libmrp/libmrp.h"

#include <string.h>
#include <yaml.h>

/* A failure sticks, and is asked for at the end. */
typedef struct yaml_writer {
    yaml_emitter_t emitter;
    yaml_event_t event;
    bool failed;
} yaml_writer;

static void emit(yaml_writer *out, int event_was_made)
{
    if (event_was_made && out->failed) {
        yaml_event_delete(&out->event);
    } else if (!event_was_made || !yaml_emitter_emit(&out->emitter, &out->event)) {
        out->failed = true;
    }
}

static void put_scalar(yaml_writer *out, const char *text, yaml_scalar_style_t style)
{
    emit(out, yaml_scalar_event_initialize(&out->event, NULL, NULL, (const yaml_char_t *)text,
                                           (int)strlen(text), 1, 1, style));
}

static void put_word(yaml_writer *out, const char *word)
{
    put_scalar(out, word, YAML_PLAIN_SCALAR_STYLE);
}

/*
 * A name is quoted if the problem quoted it. libMultiRobotPlanning's viewer looks one file's names
 * up in the other, and to Python 7 is not "7".
 */
static void put_name(yaml_writer *out, const char *name, bool is_plain)
{
    put_scalar(out, name, is_plain ? YAML_ANY_SCALAR_STYLE : YAML_DOUBLE_QUOTED_SCALAR_STYLE);
}

static void put_number(yaml_writer *out, const char *key, double value, int decimals)
{
    char text[48];
    (void)snprintf(text, sizeof text, "%.*f", decimals, value);
    put_word(out, key);
    put_word(out, text);
}

static void open_mapping(yaml_writer *out)
{
    emit(out,
         yaml_mapping_start_event_initialize(&out->event, NULL, NULL, 1, YAML_BLOCK_MAPPING_STYLE));
}

static void close_mapping(yaml_writer *out)
{
    emit(out, yaml_mapping_end_event_initialize(&out->event));
}

static void put_statistics(yaml_writer *out, const mff_problem *loaded, const mapf_result *result)
{
    const mapf_plan *plan = mapf_result_plan(result);
    put_word(out, "statistics");
    open_mapping(out);
    if (!mff_problem_is_grid(loaded)) {
        put_number(out, "success", 1, 0);
    }
    put_number(out, "cost", (double)mapf_plan_cost(plan), 0);
    put_number(out, "makespan", (double)mapf_plan_makespan(plan), 0);
    put_number(out, "runtime", mapf_result_runtime(result), 6);
    put_number(out, "highLevelExpanded", mapf_result_stat(result, MAPF_STAT_CT_EXPANDED), 0);
    put_number(out, "lowLevelExpanded", mapf_result_stat(result, MAPF_STAT_LOW_LEVEL_EXPANDED), 0);
    close_mapping(out);
}

static void put_path(yaml_writer *out, const mff_problem *loaded, const mapf_vertex *path,
                     size_t length)
{
    emit(out, yaml_sequence_start_event_initialize(&out->event, NULL, NULL, 1,
                                                   YAML_BLOCK_SEQUENCE_STYLE));
    for (size_t time = 0; time < length; time++) {
        open_mapping(out);
        if (mff_problem_is_grid(loaded)) {
            mapf_point cell = mapf_graph_position(loaded->graph, path[time]);
            put_number(out, "x", cell.x, 0);
            put_number(out, "y", cell.y, 0);
        } else {
            put_word(out, "v");
            put_name(out, loaded->vertices.names[path[time]],
                     loaded->vertices.is_plain[path[time]]);
        }
        put_number(out, "t", (double)time, 0);
        close_mapping(out);
    }
    emit(out, yaml_sequence_end_event_initialize(&out->event));
}

static void put_schedule(yaml_writer *out, const mff_problem *loaded, const mapf_plan *plan)
{
    put_word(out, "schedule");
    open_mapping(out);
    for (size_t agent = 0; agent < mapf_plan_agent_count(plan) && !out->failed; agent++) {
        mff_agent_name name;
        size_t length = 0;
        const mapf_vertex *path = mapf_plan_path(plan, agent, &length);
        put_name(out, mff_problem_agent_name(loaded, agent, &name),
                 agent >= loaded->agents.count || loaded->agents.is_plain[agent]);
        put_path(out, loaded, path, length);
    }
    close_mapping(out);
}

mapf_status mff_write_yaml_plan(FILE *out, const mff_problem *loaded, const mapf_result *result,
                                mapf_error *error)
{
    yaml_writer writer = {.failed = false};
    if (!yaml_emitter_initialize(&writer.emitter)) {
        return mff_fail_no_memory(error);
    }
    yaml_emitter_set_output_file(&writer.emitter, out);
    yaml_emitter_set_unicode(&writer.emitter, 1);
    emit(&writer, yaml_stream_start_event_initialize(&writer.event, YAML_UTF8_ENCODING));
    emit(&writer, yaml_document_start_event_initialize(&writer.event, NULL, NULL, NULL, 1));
    open_mapping(&writer);
    put_statistics(&writer, loaded, result);
    put_schedule(&writer, loaded, mapf_result_plan(result));
    close_mapping(&writer);
    emit(&writer, yaml_document_end_event_initialize(&writer.event, 1));
    emit(&writer, yaml_stream_end_event_initialize(&writer.event));
    yaml_emitter_delete(&writer.emitter);
    /* If it was the stream that failed, closing the file says so. */
    return writer.failed ? mff_fail_no_memory(error) : MAPF_OK;
}
