#include "fleet/meter.h"

#include "base/memory.h"

enum { RESERVED_PARTS = 16 /* fields leave one of these free, so that they are seldom given up */ };

static void *allocate_within(mapf_fleet *fleet, size_t bytes, size_t limit)
{
    mf_meter *meter = &fleet->meter;
    const mapf_allocator *host = &fleet->graph->allocator;
    size_t held = atomic_load(&meter->bytes);
    bool fits = false;
    while ((fits = held <= limit && bytes <= limit - held) &&
           !atomic_compare_exchange_weak(&meter->bytes, &held, held + bytes)) {
    }
    void *block = fits ? host->allocate(host->user, bytes) : NULL;
    if (!block) {
        atomic_fetch_sub(&meter->bytes, fits ? bytes : 0);
        atomic_fetch_add(&meter->refusals, 1);
        return NULL;
    }
    size_t peak = atomic_load(&meter->peak_bytes);
    while (peak < held + bytes &&
           !atomic_compare_exchange_weak(&meter->peak_bytes, &peak, held + bytes)) {
    }
    return block;
}

/* Gives up fields until no more than `most` is held, unless even all would not be enough. */
static bool shed_down_to(mapf_fleet *fleet, size_t most)
{
    size_t held = atomic_load(&fleet->meter.bytes);
    if (held <= most) {
        return true;
    }
    size_t in_fields = 0;
    for (const mf_field *field = fleet->atlas.fields; field; field = field->next) {
        in_fields += field->bytes;
    }
    if (held - in_fields > most) {
        return false;
    }
    mf_atlas_shed(&fleet->atlas, held - most);
    return true;
}

static void *allocate_vital(void *user, size_t bytes)
{
    mapf_fleet *fleet = user;
    shed_down_to(fleet, fleet->meter.limit - MF_MIN(bytes, fleet->meter.limit));
    return allocate_within(fleet, bytes, fleet->meter.limit);
}

static void *allocate_spare(void *user, size_t bytes)
{
    mapf_fleet *fleet = user;
    return allocate_within(fleet, bytes, fleet->meter.limit - fleet->meter.limit / RESERVED_PARTS);
}

static void release(void *user, void *block, size_t bytes)
{
    mapf_fleet *fleet = user;
    const mapf_allocator *host = &fleet->graph->allocator;
    host->release(host->user, block, bytes);
    atomic_fetch_sub(&fleet->meter.bytes, bytes);
}

void mf_meter_init(mapf_fleet *fleet)
{
    mf_meter *meter = &fleet->meter;
    meter->vital = (mapf_allocator){sizeof(mapf_allocator), fleet, allocate_vital, release};
    meter->spare = (mapf_allocator){sizeof(mapf_allocator), fleet, allocate_spare, release};
    meter->limit = SIZE_MAX;
    atomic_init(&meter->bytes, sizeof *fleet);
    atomic_init(&meter->peak_bytes, sizeof *fleet);
    atomic_init(&meter->refusals, 0);
}

bool mf_meter_set_limit(mapf_fleet *fleet, size_t limit)
{
    if (!shed_down_to(fleet, limit)) {
        return false;
    }
    if (limit != fleet->meter.limit) { /* Their spacing went by the old one. */
        mf_release(&fleet->meter.vital, fleet->atlas.hubs);
        fleet->atlas.hubs = NULL;
    }
    fleet->meter.limit = limit;
    return true;
}
