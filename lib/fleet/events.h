/* The ring of events that the host has yet to read. */
#ifndef MF_EVENTS_H
#define MF_EVENTS_H

#include "fleet/state.h"

/* Makes room for the events of `errand_count` stops. False if memory is refused. */
bool mf_events_reserve(mf_events *events, const mapf_allocator *allocator, size_t errand_count);

void mf_events_add(mf_events *events, mapf_fleet_event event);

#endif
