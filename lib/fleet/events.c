#include "fleet/events.h"

#include "base/memory.h"

enum { UNREAD_EVENTS = 4096 };

bool mf_events_reserve(mf_events *events, const mapf_allocator *allocator, size_t errand_count)
{
    if (errand_count + UNREAD_EVENTS <= events->capacity) {
        return true;
    }
    size_t capacity = 2 * errand_count + UNREAD_EVENTS + 256;
    mapf_fleet_event *ring = mf_allocate(allocator, capacity, sizeof *ring);
    if (!ring) {
        return false;
    }
    for (size_t i = 0; i < events->count; i++) {
        ring[i] = events->ring[(events->first + i) % events->capacity];
    }
    mf_release(allocator, events->ring);
    events->ring = ring;
    events->capacity = capacity;
    events->first = 0;
    return true;
}

static mapf_fleet_event take_oldest(mf_events *events)
{
    mapf_fleet_event oldest = events->ring[events->first];
    events->first = (events->first + 1) % events->capacity;
    events->count--;
    return oldest;
}

void mf_events_add(mf_events *events, mapf_fleet_event event)
{
    if (events->count == events->capacity) {
        take_oldest(events);
        events->dropped++;
    }
    events->ring[(events->first + events->count++) % events->capacity] = event;
}

const mapf_fleet_event *mapf_fleet_next_event(mapf_fleet *fleet)
{
    if (!fleet || fleet->events.count == 0) {
        return NULL;
    }
    fleet->events.shown = take_oldest(&fleet->events);
    return &fleet->events.shown;
}
