#include "formats/vda5050/dialect.h"

#include "formats/failure.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_LEVEL_BYTES = 255,
    DEFAULT_BASE = 3, /* drives: the one under way, one to brake on, and one for the radio's lag */
    DEFAULT_HORIZON = 8 /* nodes: enough to pick a speed by */
};

#define DEFAULT_RESEND_SECONDS 1.0 /* Robots answer an order at once, so this is ample. */
#define GREATEST_MEASURE 1e6

size_t mff_control_bytes(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] == 0xC2 && bytes[1] < 0xA0) {
        return 2;
    }
    return bytes[0] < ' ' || bytes[0] == 0x7F;
}

/* A slash or a wildcard would reach other robots, and no robot listens to an escaped name. */
static bool is_topic_level(const char *text)
{
    size_t length = text ? strnlen(text, MAX_LEVEL_BYTES + 1) : 0;
    for (size_t i = 0; i < length; i++) {
        if (mff_control_bytes(text + i) > 0 || strchr("/+#$", text[i])) {
            return false;
        }
    }
    return length > 0 && length <= MAX_LEVEL_BYTES;
}

static mapf_status check_topic_levels(const mapf_vda5050_options *options, mapf_error *error)
{
    const char *const levels[][2] = {{"manufacturer", options->manufacturer},
                                     {"serial_number", options->serial_number},
                                     {"interface_name", options->interface_name}};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        if (!is_topic_level(levels[i][1])) {
            return mff_fail(error, MAPF_ERROR_ARGUMENT,
                            "%s is part of a topic, so it must have 1 to %d bytes, no control "
                            "character and none of / + # $",
                            levels[i][0], MAX_LEVEL_BYTES);
        }
    }
    return MAPF_OK;
}

static mapf_status check_numbers(const mapf_vda5050_options *options, mapf_error *error)
{
    if ((unsigned)options->version > MAPF_VDA5050_3_0) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "there is no such version of VDA 5050");
    }
    if (options->base > MAPF_VDA5050_MAX_AHEAD || options->horizon > MAPF_VDA5050_MAX_AHEAD) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "base and horizon must be at most %u",
                        MAPF_VDA5050_MAX_AHEAD);
    }
    if (!(options->deviation >= 0 && options->deviation <= GREATEST_MEASURE &&
          options->resend_seconds > 0 && options->resend_seconds <= GREATEST_MEASURE)) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT,
                        "deviation and resend_seconds must be from 0 to %.0f", GREATEST_MEASURE);
    }
    return MAPF_OK;
}

static mapf_vda5050_options with_defaults(mapf_vda5050_options options)
{
    if (!options.interface_name) {
        options.interface_name = options.version == MAPF_VDA5050_2_1 ? "uagv" : "vda5050";
    }
    options.base = options.base > 0 ? options.base : DEFAULT_BASE;
    options.horizon = options.horizon > 0 ? options.horizon : DEFAULT_HORIZON;
    if (options.resend_seconds == 0) {
        options.resend_seconds = DEFAULT_RESEND_SECONDS;
    }
    return options;
}

static mapf_status copy_text(json_t **copy, const char *text, const char *what, mapf_error *error)
{
    json_error_t fault;
    *copy = json_pack_ex(&fault, 0, "s", text);
    if (!*copy && json_error_code(&fault) == json_error_invalid_utf8) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "%s is not UTF-8", what);
    }
    return *copy ? MAPF_OK : mff_fail_no_memory(error);
}

static mapf_status copy_texts(mff_dialect *dialect, mapf_error *error)
{
    static const char *const subtopics[] = {"order", "state"};
    const mapf_vda5050_options *given = &dialect->options;
    mapf_status status =
        copy_text(&dialect->manufacturer, given->manufacturer, "manufacturer", error);
    if (status == MAPF_OK) {
        status = copy_text(&dialect->serial_number, given->serial_number, "serial_number", error);
    }
    if (status == MAPF_OK && given->map_id) {
        status = copy_text(&dialect->map_id, given->map_id, "map_id", error);
    }
    for (size_t i = 0; i < COUNT_OF(subtopics) && status == MAPF_OK; i++) {
        char topic[4 * MAX_LEVEL_BYTES];
        (void)snprintf(topic, sizeof topic, "%s/v%d/%s/%s/%s", given->interface_name,
                       given->version == MAPF_VDA5050_2_1 ? 2 : 3, given->manufacturer,
                       given->serial_number, subtopics[i]);
        status = copy_text(&dialect->topics[i], topic, "interface_name", error);
    }
    return status;
}

mapf_status mff_dialect_init(mff_dialect *dialect, const mapf_layout *layout,
                             const mapf_vda5050_options *options, mapf_error *error)
{
    *dialect = (mff_dialect){.layout = layout};
    if (options->size < sizeof *options) {
        return mff_fail(error, MAPF_ERROR_ARGUMENT, "the options need their size");
    }
    mapf_vda5050_options *kept = &dialect->options;
    *kept = with_defaults(*options);
    mapf_status status = check_numbers(kept, error);
    status = status == MAPF_OK ? check_topic_levels(kept, error) : status;
    status = status == MAPF_OK ? copy_texts(dialect, error) : status;
    kept->manufacturer = kept->serial_number = kept->interface_name = kept->map_id = NULL;
    return status;
}

void mff_dialect_free(mff_dialect *dialect)
{
    json_decref(dialect->manufacturer);
    json_decref(dialect->serial_number);
    json_decref(dialect->map_id);
    json_decref(dialect->topics[0]);
    json_decref(dialect->topics[1]);
}

const char *mff_node_id(const mff_dialect *dialect, mapf_vertex vertex, mff_cell_name *name)
{
    const char *given = mapf_layout_name(dialect->layout, MAPF_NAME_VERTEX, vertex);
    if (given) {
        return given;
    }
    mapf_point cell = mapf_graph_position(mapf_layout_graph(dialect->layout), vertex);
    (void)snprintf(name->buffer, sizeof name->buffer, "x%uy%u", (unsigned)cell.x, (unsigned)cell.y);
    return name->buffer;
}

static mapf_vertex vertex_of_cell(const mff_dialect *dialect, const char *id)
{
    char *end = NULL;
    unsigned long x = *id ? strtoul(id + 1, &end, 10) : 0;
    unsigned long y = end && *end ? strtoul(end + 1, NULL, 10) : 0;
    mapf_vertex vertex =
        mapf_graph_vertex_at(mapf_layout_graph(dialect->layout), (uint32_t)x, (uint32_t)y);
    mff_cell_name name;
    bool is_its_name =
        vertex != MAPF_NO_VERTEX && strcmp(mff_node_id(dialect, vertex, &name), id) == 0;
    return is_its_name ? vertex : MAPF_NO_VERTEX;
}

mapf_vertex mff_vertex_of_node(const mff_dialect *dialect, const char *id)
{
    size_t vertex = mapf_layout_find(dialect->layout, MAPF_NAME_VERTEX, id);
    return vertex != SIZE_MAX ? (mapf_vertex)vertex : vertex_of_cell(dialect, id);
}
