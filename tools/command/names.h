/* Distinct names, numbered from 0. A zeroed struct is an empty list. */
#ifndef MAPF_COMMAND_NAMES_H
#define MAPF_COMMAND_NAMES_H

#include <mapf/base.h>

#include <jansson.h>
#include <stdbool.h>

typedef struct name_list {
    json_t *numbers; /* by name; jansson's object serves as the hash table */
    char **names;    /* by number */
    size_t count;
} name_list;

bool names_find(const name_list *list, const char *name, size_t *number);

/* Finds the number of `name`, which is added if it is new. */
mapf_status names_add(name_list *list, const char *name, size_t *number, mapf_error *error);

void names_free(name_list *list);

#endif
