/* A field is a table of each pose's weighted distance to one goal: everywhere, or only near it. */
#ifndef MF_FIELD_H
#define MF_FIELD_H

#include "fleet/flood.h"

/* The value of a pose from which the goal cannot be reached. */
enum { MF_NO_WAY = 0xFFFF };

typedef struct mf_field mf_field;

struct mf_field {
    size_t bytes;
    uint32_t shift;  /* a value is the distance shifted down by this */
    uint32_t rim;    /* the value of all that lies beyond the field; MF_NO_WAY if it is complete */
    uint32_t *pages; /* by page: where its values begin */
    uint16_t *values;

    /* The atlas's own. */
    mf_field **slot;
    mf_field *next;
    uint64_t epoch;   /* of the costs */
    uint64_t version; /* of the floor */
    uint64_t used;    /* the last tick at which a robot wanted it */
};

/* Stores a flood that is done, as one block. NULL if memory is refused. */
mf_field *mf_field_create(const mapf_allocator *allocator, const mf_flood *flood);

/* Overwrites a complete field by a complete flood of the same kind. */
void mf_field_refill(mf_field *field, const mf_flood *flood);

/* Makes a field that is 0 everywhere. */
void mf_field_init_flat(mf_field *field, mf_scope *scope, const mf_poses *poses);

static inline size_t mf_complete_field_bytes(const mf_poses *poses)
{
    return sizeof(mf_field) +
           mf_page_count(poses) * (MF_PAGE_SIZE * sizeof(uint16_t) + sizeof(uint32_t));
}

MF_INLINE uint32_t mf_field_value(const mf_field *field, uint32_t pose)
{
    return field->values[field->pages[pose >> MF_PAGE_BITS] + pose % MF_PAGE_SIZE];
}

/* The distance, or MF_UNREACHED. */
static inline uint32_t mf_field_distance(const mf_field *field, uint32_t pose)
{
    uint32_t value = mf_field_value(field, pose);
    return value == MF_NO_WAY ? MF_UNREACHED : value << field->shift;
}

#endif
