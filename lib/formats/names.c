#include "formats/names.h"

#include "formats/failure.h"

#include <stdlib.h>

bool mff_names_find(const mff_name_list *list, const char *name, size_t *number)
{
    const json_t *found = json_object_get(list->numbers, name);
    *number = (size_t)json_integer_value(found);
    return found != NULL;
}

/* The arrays double whenever the count reaches a power of two. */
static bool make_room(mff_name_list *list)
{
    if (list->count & (list->count - 1)) {
        return true;
    }
    const char **grown = realloc(list->names, (2 * list->count + 1) * sizeof *grown);
    list->names = grown ? grown : list->names;
    bool *flags = realloc(list->is_plain, (2 * list->count + 1) * sizeof *flags);
    list->is_plain = flags ? flags : list->is_plain;
    list->numbers = list->numbers ? list->numbers : json_object();
    return grown && flags;
}

mapf_status mff_names_add(mff_name_list *list, const char *name, bool is_plain, size_t *number,
                          mapf_error *error)
{
    if (mff_names_find(list, name, number)) {
        return MAPF_OK;
    }
    *number = list->count;
    if (!make_room(list) ||
        json_object_set_new_nocheck(list->numbers, name, json_integer((json_int_t)*number)) != 0) {
        return mff_fail_no_memory(error);
    }
    list->is_plain[list->count] = is_plain;
    list->names[list->count++] = json_object_iter_key(json_object_iter_at(list->numbers, name));
    return MAPF_OK;
}

void mff_names_free(mff_name_list *list)
{
    free(list->names);
    free(list->is_plain);
    json_decref(list->numbers);
    *list = (mff_name_list){.count = 0};
}
