#include "formats/native/json_out.h"

#include "formats/failure.h"

#include <math.h>

/* Fifteen digits give back every decimal that a person wrote, and hide a double's own noise. */
static void dump(mff_json_out *json, json_t *value)
{
    size_t flags = JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);
    char line[512]; /* jansson would call fwrite() for every token. */
    size_t size = value ? json_dumpb(value, line, sizeof line, flags) : 0;
    json->failed |= size == 0 || (size <= sizeof line ? fwrite(line, 1, size, json->out) != size
                                                      : json_dumpf(value, json->out, flags) != 0);
    json_decref(value);
}

static void end_list(mff_json_out *json)
{
    (void)fputs(json->list_is_open ? "\n  ]" : "", json->out);
    json->list_is_open = false;
}

static void put_key(mff_json_out *json, const char *key)
{
    end_list(json);
    (void)fprintf(json->out, "%s\n  \"%s\": ", json->has_members ? "," : "{", key);
    json->has_members = true;
}

void mff_put_member(mff_json_out *json, const char *key, json_t *value)
{
    put_key(json, key);
    dump(json, value);
}

static void open_list(mff_json_out *json)
{
    put_key(json, json->list);
    (void)putc('[', json->out);
    json->list_is_open = true;
}

void mff_begin_list(mff_json_out *json, const char *key, bool required)
{
    end_list(json);
    json->list = key;
    if (required) {
        open_list(json);
    }
}

void mff_begin_item(mff_json_out *json)
{
    if (!json->list_is_open) {
        open_list(json);
    }
    (void)fputs(json->list ? "\n    " : ",\n    ", json->out);
    json->list = NULL;
}

void mff_put_item(mff_json_out *json, json_t *value)
{
    mff_begin_item(json);
    dump(json, value);
}

void mff_put_text(mff_json_out *json, const char *before, const char *text)
{
    const char *end = text;
    while (*end >= ' ' && *end <= '~' && *end != '"' && *end != '\\') {
        end++;
    }
    (void)fputs(before, json->out);
    if (*end) {
        dump(json, json_string(text));
    } else {
        (void)putc('"', json->out);
        (void)fputs(text, json->out);
        (void)putc('"', json->out);
    }
}

void mff_put_number(mff_json_out *json, const char *before, double number)
{
    (void)fputs(before, json->out);
    dump(json, mff_json_number(number));
}

void mff_set(mff_json_out *json, json_t *object, const char *key, json_t *value)
{
    json->failed |= json_object_set_new_nocheck(object, key, value) != 0;
}

void mff_append(mff_json_out *json, json_t *list, json_t *value)
{
    json->failed |= json_array_append_new(list, value) != 0;
}

mapf_status mff_end_json(mff_json_out *json, mapf_error *error)
{
    end_list(json);
    (void)fputs("\n}\n", json->out);
    return json->failed ? mff_fail_no_memory(error) : MAPF_OK;
}

json_t *mff_json_number(double number)
{
    return number == floor(number) && fabs(number) < 1e15 ? json_integer((json_int_t)number)
                                                          : json_real(number);
}

json_t *mff_json_vertex(const mff_problem *loaded, mapf_vertex vertex)
{
    if (!mff_problem_is_grid(loaded)) {
        return json_string(loaded->vertices.names[vertex]);
    }
    mapf_point cell = mapf_graph_position(loaded->graph, vertex);
    return json_pack("[ii]", (int)cell.x, (int)cell.y);
}

json_t *mff_json_vertices(mff_json_out *json, const mff_problem *loaded,
                          const mapf_vertex *vertices, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count && !json->failed; i++) {
        mff_append(json, list, mff_json_vertex(loaded, vertices[i]));
    }
    return list;
}
