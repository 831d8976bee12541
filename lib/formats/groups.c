#include "formats/groups.h"

#include <stdlib.h>

static int by_group(const void *one, const void *other)
{
    const mff_member *a = one;
    const mff_member *b = other;
    return a->group != b->group ? MFF_COMPARE(a->group, b->group)
                                : MFF_COMPARE(a->vertex, b->vertex);
}

bool mff_groups_gather(mff_groups *groups)
{
    size_t count = groups->members.count;
    mff_member *members = groups->members.items;
    free(groups->sets);
    free(groups->vertices);
    groups->sets = calloc(groups->names.count + 1, sizeof *groups->sets);
    groups->vertices = calloc(count + 1, sizeof *groups->vertices);
    if (!groups->sets || !groups->vertices) {
        return false;
    }
    if (count > 0) {
        qsort(members, count, sizeof *members, by_group);
    }
    mapf_vertex *next = groups->vertices;
    for (size_t i = 0; i < count; i++) {
        mapf_zone *set = &groups->sets[members[i].group];
        if (i == 0 || by_group(&members[i - 1], &members[i]) != 0) {
            set->vertices = set->vertex_count++ > 0 ? set->vertices : next;
            *next++ = members[i].vertex;
        }
    }
    return true;
}

void mff_groups_free(mff_groups *groups)
{
    mff_names_free(&groups->names);
    free(groups->members.items);
    free(groups->sets);
    free(groups->vertices);
}
