/* Writing a JSON document of long lists, an item a line, so that it takes little memory. */
#ifndef MFF_NATIVE_JSON_OUT_H
#define MFF_NATIVE_JSON_OUT_H

#include "formats/problem.h"

#include <stdio.h>

/* Begin with {.out = stream}. A failure sticks, and is asked for at the end. */
typedef struct mff_json_out {
    FILE *out;
    bool has_members;
    const char *list; /* the key of the list at hand, until it has an item */
    bool list_is_open;
    bool failed;
} mff_json_out;

/* Those that are given a value take it over. NULL, for want of memory, is a failure. */

void mff_put_member(mff_json_out *json, const char *key, json_t *value);

/* Begins a member that is a list. One that is `required` is written even if it has no items. */
void mff_begin_list(mff_json_out *json, const char *key, bool required);
void mff_put_item(mff_json_out *json, json_t *value);

/*
 * An item in pieces, each after its punctuation, is several times as quick as one that jansson
 * builds first. It is for the lists that may have millions.
 */
void mff_begin_item(mff_json_out *json);
void mff_put_text(mff_json_out *json, const char *before, const char *text);
void mff_put_number(mff_json_out *json, const char *before, double number);

/* Sets a member of an item that is being made. */
void mff_set(mff_json_out *json, json_t *object, const char *key, json_t *value);
void mff_append(mff_json_out *json, json_t *list, json_t *value);

/* If it was the stream that failed, closing the file says so. */
mapf_status mff_end_json(mff_json_out *json, mapf_error *error);

/* A whole number is written without a fraction. */
json_t *mff_json_number(double number);

/* A vertex's name, or on a grid [x, y]. */
json_t *mff_json_vertex(const mff_problem *loaded, mapf_vertex vertex);

json_t *mff_json_vertices(mff_json_out *json, const mff_problem *loaded,
                          const mapf_vertex *vertices, size_t count);

#endif
