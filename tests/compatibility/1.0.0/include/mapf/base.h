/**
 * @file
 * What every other header needs: the version, statuses, errors and the host's allocator.
 */
#ifndef MAPF_BASE_H
#define MAPF_BASE_H

#include <stddef.h>
#include <stdint.h>

#define MAPF_VERSION_MAJOR 1 /**< Rises only if compatibility breaks. */
#define MAPF_VERSION_MINOR 0 /**< Rises when the API grows. */
#define MAPF_VERSION_PATCH 0 /**< Rises with fixes. */

/** Marks an exported function. */
#if defined(__GNUC__) && !defined(_WIN32)
#define MAPF_API __attribute__((visibility("default")))
#else
#define MAPF_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** Whether a call worked. What a search found is a ::mapf_outcome instead. */
typedef enum mapf_status {
    MAPF_OK = 0,                 /**< It worked. */
    MAPF_ERROR_ARGUMENT = 1,     /**< An argument is NULL, out of range or inconsistent. */
    MAPF_ERROR_NO_MEMORY = 2,    /**< The allocator refused. */
    MAPF_ERROR_FILE = 3,         /**< A file could not be opened, read or written. */
    MAPF_ERROR_FORMAT = 4,       /**< A file's content is malformed. */
    MAPF_ERROR_TOO_LARGE = 5,    /**< The input is beyond a stated limit. */
    MAPF_ERROR_INVALID_PLAN = 6, /**< A plan breaks a rule of its instance. */
    MAPF_ERROR_CYCLE = 7,        /**< Robots rotate round a cycle, which cannot be executed. */
    MAPF_ERROR_INTERNAL = 8      /**< The library's check of its own answer failed: a bug. */
} mapf_status;

/**
 * Why a call failed. The host owns it, so that reporting needs no memory; its layout is fixed for
 * good. A call writes to it only on failure. Pass NULL to ignore the details.
 */
typedef struct mapf_error {
    mapf_status status; /**< What the call returned. */
    char message[508];  /**< One line that names the cause: file and line, or agent and cell. */
} mapf_error;

/**
 * The host's memory. It is given when a graph or a config is made, and is copied. Whatever is made
 * from a graph (instances, plans, results, a solve's working memory) uses that graph's allocator,
 * which must be thread-safe if several threads use the graph or a solve is given threads.
 */
typedef struct mapf_allocator {
    size_t size; /**< `sizeof(mapf_allocator)`. */
    void *user;  /**< Passed to both functions. */
    /** Returns `bytes` bytes (never 0), aligned as by `malloc()`, or NULL. */
    void *(*allocate)(void *user, size_t bytes);
    /** Takes back a block (never NULL), with the size that it was asked for. */
    void (*release)(void *user, void *block, size_t bytes);
} mapf_allocator;

/** Returns the version of the library in use, such as "1.0.0". */
MAPF_API const char *mapf_version(void);

/** Returns a few words for `status`, such as "out of memory". Never NULL. */
MAPF_API const char *mapf_status_name(mapf_status status);

#ifdef __cplusplus
}
#endif

#endif
