/* Distinct names, numbered from 0. A zeroed struct is an empty list. */
#ifndef MFF_NAMES_H
#define MFF_NAMES_H

#include <mapf/base.h>

#include <jansson.h>
#include <stdbool.h>

typedef struct mff_name_list {
    json_t *numbers;    /* by name; jansson's object serves as the hash table, and owns the names */
    const char **names; /* by number */
    bool *is_plain;     /* by number: whether its file gave the name without quotes */
    size_t count;
} mff_name_list;

bool mff_names_find(const mff_name_list *list, const char *name, size_t *number);

/* Finds the number of `name`, which is added if it is new. It must be UTF-8. */
mapf_status mff_names_add(mff_name_list *list, const char *name, bool is_plain, size_t *number,
                          mapf_error *error);

void mff_names_free(mff_name_list *list);

#endif
