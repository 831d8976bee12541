#include "fleet/field.h"

#include "base/memory.h"

static void store_page(uint16_t *restrict values, const uint32_t *restrict distances,
                       uint32_t shift, uint32_t rim)
{
    for (uint32_t i = 0; i < MF_PAGE_SIZE; i++) {
        uint32_t value = (distances[i] + (1U << shift) - 1) >> shift; /* 0 on the goal alone */
        values[i] = (uint16_t)(distances[i] == MF_UNREACHED ? rim : MF_MIN(value, rim));
    }
}

static void choose_scale(mf_field *field, const mf_flood *flood)
{
    field->shift = 0;
    while (flood->radius >> field->shift >= MF_NO_WAY - 1) {
        field->shift++;
    }
    field->rim = mf_flood_is_complete(flood) ? MF_NO_WAY : flood->radius >> field->shift;
}

void mf_field_refill(mf_field *field, const mf_flood *flood)
{
    choose_scale(field, flood);
    for (uint32_t page = 0; page < mf_page_count(flood->poses); page++) {
        uint32_t first = page * MF_PAGE_SIZE;
        field->pages[page] = first;
        store_page(field->values + first, flood->distances + first, field->shift, field->rim);
    }
}

/* The pages that the flood did not touch share the first. */
static void fill_partly(mf_field *field, const mf_flood *flood)
{
    choose_scale(field, flood);
    for (uint32_t i = 0; i < MF_PAGE_SIZE; i++) {
        field->values[i] = (uint16_t)field->rim;
    }
    uint32_t next = MF_PAGE_SIZE;
    for (size_t page = 0; page < mf_page_count(flood->poses); page++) {
        field->pages[page] = flood->touched[page] ? next : 0;
        if (flood->touched[page]) {
            store_page(field->values + next, flood->distances + page * MF_PAGE_SIZE, field->shift,
                       field->rim);
            next += MF_PAGE_SIZE;
        }
    }
}

mf_field *mf_field_create(const mapf_allocator *allocator, const mf_flood *flood)
{
    size_t page_count = mf_page_count(flood->poses);
    size_t touched = 1;
    for (size_t page = 0; page < page_count; page++) {
        touched += flood->touched[page];
    }
    size_t stored = mf_flood_is_complete(flood) ? page_count : touched;
    size_t bytes =
        sizeof(mf_field) + page_count * sizeof(uint32_t) + stored * MF_PAGE_SIZE * sizeof(uint16_t);
    mf_field *field = mf_allocate(allocator, bytes, 1);
    if (!field) {
        return NULL;
    }
    *field = (mf_field){.bytes = bytes, .pages = (uint32_t *)(field + 1)};
    field->values = (uint16_t *)(field->pages + page_count);
    if (mf_flood_is_complete(flood)) {
        mf_field_refill(field, flood);
    } else {
        fill_partly(field, flood);
    }
    return field;
}

void mf_field_init_flat(mf_field *field, mf_scope *scope, const mf_poses *poses)
{
    *field = (mf_field){.rim = MF_NO_WAY};
    field->pages = MF_NEW(scope, uint32_t, mf_page_count(poses));
    field->values = MF_NEW(scope, uint16_t, MF_PAGE_SIZE);
}
