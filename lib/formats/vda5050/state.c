#include "formats/vda5050/state.h"

#include "formats/failure.h"
#include "formats/json.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The first fault sticks, and later reads give harmless values. */
typedef struct reader {
    const char *bad_key;
    const char *expected;
} reader;

static void expect(reader *in, bool holds, const char *key, const char *expected)
{
    if (!holds && !in->bad_key) {
        *in = (reader){key, expected};
    }
}

static const char *optional_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static const char *text_at(reader *in, const json_t *object, const char *key)
{
    expect(in, json_is_string(json_object_get(object, key)), key, "a string");
    return optional_text(object, key);
}

static bool says(reader *in, const json_t *object, const char *key, const char *text)
{
    return strcmp(text_at(in, object, key), text) == 0;
}

static double optional_number(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

static uint32_t count_at(reader *in, const json_t *object, const char *key)
{
    uint32_t count = 0;
    expect(in, mff_json_count(json_object_get(object, key), &count), key,
           "a whole number from 0 to 4294967295");
    return count;
}

static const json_t *list_at(reader *in, const json_t *object, const char *key)
{
    const json_t *list = json_object_get(object, key);
    expect(in, json_is_array(list), key, "a list");
    return list;
}

static void read_nodes(reader *in, mff_state *state, const mff_dialect *dialect, const json_t *root)
{
    const char *last = text_at(in, root, "lastNodeId");
    state->has_last_node = *last != '\0';
    state->last_vertex = mff_vertex_of_node(dialect, last);
    state->last_sequence = *last ? count_at(in, root, "lastNodeSequenceId") : 0;

    const json_t *nodes = list_at(in, root, "nodeStates");
    state->has_nodes_left = json_array_size(nodes) > 0;
    state->next_sequence = UINT32_MAX;
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        uint32_t sequence = count_at(in, json_array_get(nodes, i), "sequenceId");
        state->next_sequence = sequence < state->next_sequence ? sequence : state->next_sequence;
    }
}

static mff_outcome read_outcome(reader *in, const json_t *root, const char *action_id)
{
    const json_t *actions = list_at(in, root, "actionStates");
    for (size_t i = 0; i < json_array_size(actions); i++) {
        const json_t *action = json_array_get(actions, i);
        if (says(in, action, "actionId", action_id)) {
            mff_outcome other =
                says(in, action, "actionStatus", "FAILED") ? MFF_FAILED : MFF_UNDER_WAY;
            return says(in, action, "actionStatus", "FINISHED") ? MFF_FINISHED : other;
        }
    }
    return MFF_UNDER_WAY;
}

enum { NO_ERROR, WARNING, URGENT, GRAVE };

/* A level that neither version knows is taken for the worst. */
static int gravity_of(reader *in, const json_t *fault)
{
    if (says(in, fault, "errorLevel", "WARNING")) {
        return WARNING;
    }
    return says(in, fault, "errorLevel", "URGENT") ? URGENT : GRAVE;
}

/* Hosts log this, so a robot must not be able to write to their terminal. */
static void describe_error(mff_state *state, const json_t *fault)
{
    const char *description = optional_text(fault, "errorDescription");
    (void)snprintf(state->error, sizeof state->error, "%s%s%s", optional_text(fault, "errorType"),
                   *description ? ": " : "", description);
    size_t end = strlen(state->error);
    if (end == sizeof state->error - 1) { /* The last character may be cut short, so it goes. */
        while ((state->error[--end] & 0xC0) == 0x80) {
        }
        state->error[end] = '\0';
    }
    for (char *at = state->error; *at; at++) {
        memset(at, '?', mff_control_bytes(at));
    }
}

static void read_health(reader *in, mff_state *state, const json_t *root, bool is_version_2)
{
    const json_t *errors = list_at(in, root, "errors");
    int gravest = NO_ERROR;
    for (size_t i = 0; i < json_array_size(errors); i++) {
        int gravity = gravity_of(in, json_array_get(errors, i));
        if (gravity > gravest) {
            gravest = gravity;
            describe_error(state, json_array_get(errors, i));
        }
    }
    bool is_stopped = !says(in, json_object_get(root, "safetyState"),
                            is_version_2 ? "eStop" : "activeEmergencyStop", "NONE");
    state->is_halted =
        gravest == GRAVE || is_stopped || json_is_true(json_object_get(root, "paused"));
    state->is_automatic = says(in, root, "operatingMode", "AUTOMATIC") ||
                          says(in, root, "operatingMode", "SEMIAUTOMATIC");
}

static void read_pose(mff_state *state, const json_t *root, double unit, bool is_version_2)
{
    const json_t *pose =
        json_object_get(root, is_version_2 ? "agvPosition" : "mobileRobotPosition");
    if (!json_is_true(json_object_get(pose, is_version_2 ? "positionInitialized" : "localized"))) {
        pose = NULL;
    }
    mapf_point point = {NAN, NAN};
    if (unit > 0) {
        point = (mapf_point){optional_number(pose, "x") / unit, optional_number(pose, "y") / unit};
    }
    state->position = isfinite(point.x) && isfinite(point.y) ? point : (mapf_point){NAN, NAN};
    double degrees = optional_number(pose, "theta") / MFF_RADIANS_PER_DEGREE;
    state->heading = fmod(fmod(degrees, 360) + 360, 360);
}

static mapf_status read_fields(mff_state *state, const mff_dialect *dialect, const json_t *root,
                               const char *order_id, const char *action_id, mapf_error *error)
{
    reader in = {0};
    bool is_version_2 = dialect->options.version == MAPF_VDA5050_2_1;
    const char *maker = json_string_value(dialect->manufacturer);
    const char *serial = json_string_value(dialect->serial_number);
    expect(&in, says(&in, root, "manufacturer", maker), "manufacturer", maker);
    expect(&in, says(&in, root, "serialNumber", serial), "serialNumber", serial);
    expect(&in, strncmp(text_at(&in, root, "version"), is_version_2 ? "2." : "3.", 2) == 0,
           "version", is_version_2 ? "2.x" : "3.x");

    state->is_on_order = says(&in, root, "orderId", order_id) && *order_id;
    state->update = state->is_on_order ? count_at(&in, root, "orderUpdateId") : 0;
    read_nodes(&in, state, dialect, root);
    state->action = read_outcome(&in, root, action_id);
    read_health(&in, state, root, is_version_2);
    read_pose(state, root, mapf_layout_unit_metres(dialect->layout), is_version_2);
    return in.bad_key
               ? mff_fail(error, MAPF_ERROR_FORMAT, "state: %s must be %s", in.bad_key, in.expected)
               : MAPF_OK;
}

mapf_status mff_state_read(mff_state *state, const mff_dialect *dialect, const void *bytes,
                           size_t size, const char *order_id, const char *action_id,
                           mapf_error *error)
{
    if (size > MAPF_VDA5050_MAX_STATE_BYTES) {
        return mff_fail(error, MAPF_ERROR_TOO_LARGE, "state: is longer than %u bytes",
                        MAPF_VDA5050_MAX_STATE_BYTES);
    }
    mff_input_file file;
    json_t *root = NULL;
    *state = (mff_state){0};
    mapf_status status = mff_input_file_copy(&file, bytes, size, "state", error);
    status = status == MAPF_OK ? mff_json_parse(&file, &root, error) : status;
    if (status == MAPF_OK) {
        status = read_fields(state, dialect, root, order_id, action_id, error);
    }
    json_decref(root);
    mff_input_file_free(&file);
    return status;
}
