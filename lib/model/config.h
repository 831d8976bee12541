/* The insides of configs and cancel flags. */
#ifndef MF_CONFIG_H
#define MF_CONFIG_H

#include <mapf/config.h>

#include <stdatomic.h>

enum { MF_OPTION_COUNT = MAPF_OPTION_SEARCH_MEMORY + 1 };

struct mapf_cancel {
    atomic_size_t references;
    mapf_allocator allocator;
    atomic_uint raised;
};

struct mapf_config {
    mapf_allocator allocator;
    double options[MF_OPTION_COUNT];
    mapf_flex_policy flex_policy; /* `distribute` is NULL unless the host gave one */
    mapf_cancel *cancel;
    mapf_cache *cache;
    mapf_progress_fn on_progress;
    void *progress_user;
    mapf_plan_fn on_plan;
    void *plan_user;
    mapf_trace_fn on_trace;
    void *trace_user;
};

/* Reports a value that an option does not take as a bad argument. */
mapf_status mf_option_check(const mapf_option_info *info, double value, mapf_error *error);

/* Fills in the defaults. Such a config holds nothing that needs freeing. */
void mf_config_init(mapf_config *config);

#endif
