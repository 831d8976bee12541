#include "base/error.h"
#include "base/memory.h"
#include "model/config.h"

mapf_status mapf_cancel_create(const mapf_allocator *allocator, mapf_cancel **cancel,
                               mapf_error *error)
{
    if (!cancel) {
        return mf_fail_null(error, "cancel");
    }
    *cancel = NULL;
    mapf_allocator chosen;
    mapf_status status = mf_allocator_init(&chosen, allocator, error);
    if (status != MAPF_OK) {
        return status;
    }
    *cancel = mf_allocate(&chosen, 1, sizeof **cancel);
    if (!*cancel) {
        return mf_fail_no_memory(error);
    }
    (*cancel)->allocator = chosen;
    atomic_init(&(*cancel)->references, 1);
    atomic_init(&(*cancel)->raised, 0);
    return MAPF_OK;
}

void mapf_cancel_free(mapf_cancel *cancel)
{
    if (cancel && atomic_fetch_sub(&cancel->references, 1) == 1) {
        mapf_allocator allocator = cancel->allocator;
        mf_release(&allocator, cancel);
    }
}

void mapf_cancel_raise(mapf_cancel *cancel)
{
    if (cancel) {
        atomic_store(&cancel->raised, 1);
    }
}

void mapf_cancel_reset(mapf_cancel *cancel)
{
    if (cancel) {
        atomic_store(&cancel->raised, 0);
    }
}
