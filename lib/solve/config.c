/* A config's lifetime, and what it holds besides options. */
#include "model/config.h"
#include "base/error.h"
#include "base/memory.h"
#include "distance/cache.h"

mapf_status mapf_config_create(const mapf_allocator *allocator, mapf_config **config,
                               mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    *config = NULL;
    mapf_config defaults;
    mf_config_init(&defaults);
    mapf_status status = mf_allocator_init(&defaults.allocator, allocator, error);
    if (status != MAPF_OK) {
        return status;
    }
    *config = mf_allocate(&defaults.allocator, 1, sizeof defaults);
    if (!*config) {
        return mf_fail_no_memory(error);
    }
    **config = defaults;
    return MAPF_OK;
}

void mapf_config_free(mapf_config *config)
{
    if (config) {
        mapf_allocator allocator = config->allocator;
        mapf_cancel_free(config->cancel);
        mapf_cache_free(config->cache);
        mf_release(&allocator, config);
    }
}

mapf_status mapf_config_set_flex_policy(mapf_config *config, const mapf_flex_policy *policy,
                                        mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    if (policy && (policy->size < sizeof *policy || !policy->distribute)) {
        return mf_fail(error, MAPF_ERROR_ARGUMENT,
                       "a flex policy needs its size and a distribute function");
    }
    config->flex_policy = policy ? *policy : (mapf_flex_policy){0};
    return MAPF_OK;
}

mapf_status mapf_config_set_cancel(mapf_config *config, mapf_cancel *cancel, mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    if (cancel) {
        atomic_fetch_add(&cancel->references, 1);
    }
    mapf_cancel_free(config->cancel);
    config->cancel = cancel;
    return MAPF_OK;
}

mapf_status mapf_config_set_cache(mapf_config *config, mapf_cache *cache, mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    mapf_cache *retained = cache ? mf_cache_retain(cache) : NULL;
    mapf_cache_free(config->cache);
    config->cache = retained;
    return MAPF_OK;
}

mapf_status mapf_config_set_progress_callback(mapf_config *config, mapf_progress_fn callback,
                                              void *user, mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    config->on_progress = callback;
    config->progress_user = user;
    return MAPF_OK;
}

mapf_status mapf_config_set_plan_callback(mapf_config *config, mapf_plan_fn callback, void *user,
                                          mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    config->on_plan = callback;
    config->plan_user = user;
    return MAPF_OK;
}

mapf_status mapf_config_set_trace_callback(mapf_config *config, mapf_trace_fn callback, void *user,
                                           mapf_error *error)
{
    if (!config) {
        return mf_fail_null(error, "config");
    }
    config->on_trace = callback;
    config->trace_user = user;
    return MAPF_OK;
}
