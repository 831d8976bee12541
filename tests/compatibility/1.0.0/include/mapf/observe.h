/**
 * @file
 * Watching a solve. Callbacks run on the thread that called mapf_solve(), on its time.
 */
#ifndef MAPF_OBSERVE_H
#define MAPF_OBSERVE_H

#include <mapf/base.h>
#include <mapf/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How far a solve has come. */
typedef struct mapf_progress {
    size_t size;         /**< The size of this struct, which may grow at its end. */
    double elapsed_s;    /**< Seconds since mapf_solve() was called. */
    int64_t cost;        /**< The best plan's sum of costs, or -1 while there is none. */
    int64_t lower_bound; /**< The best proved bound. */
} mapf_progress;

/**
 * Told of each better cost and bound, and otherwise once in every #MAPF_OPTION_PROGRESS_INTERVAL.
 * To stop the solve, raise its ::mapf_cancel.
 */
typedef void (*mapf_progress_fn)(void *user, const mapf_progress *progress);

/**
 * Lent each better plan, validated, for the length of the call. Small gains in quick succession
 * arrive as one. The last plan lent is the result's.
 */
typedef void (*mapf_plan_fn)(void *user, const mapf_plan *plan, const mapf_progress *progress);

/** What happened to a node of the constraint tree. */
typedef enum mapf_trace_kind {
    MAPF_TRACE_GENERATED = 0, /**< Its paths were found. */
    MAPF_TRACE_EXPANDED = 1   /**< It was picked, to be split or returned as the solution. */
} mapf_trace_kind;

/** One event in the constraint tree. */
typedef struct mapf_trace_event {
    size_t size;              /**< The size of this struct, which may grow at its end. */
    mapf_trace_kind kind;     /**< What happened. */
    int rule;                 /**< The rule that picked an expanded node, 1 to 3; else 0. */
    double elapsed_s;         /**< Seconds since mapf_solve() was called. */
    int64_t node;             /**< The node's number; the root is 0. */
    int64_t parent;           /**< Its parent's number; -1 for the root. */
    int64_t depth;            /**< The nodes from the root to it, both included. */
    int64_t cost;             /**< Its sum of costs. */
    int64_t node_lower_bound; /**< The bound on the plans below it. */
    int64_t lower_bound;      /**< LB, the bound on the whole instance, at this moment. */
    int64_t conflicts;        /**< The conflicts among its paths. */
    double max_flex;          /**< The most flex that its last search could have had. */
    double flex;              /**< The flex that its last search was given. */
    double flex_used;         /**< How far its path went beyond w times its bound; at least 0. */
} mapf_trace_event;

/**
 * Told of each node that the constraint tree generates or expands. Under #MAPF_ALGORITHM_AUTO that
 * is the tree at the host's w, not the one that only raises the bound. It may never be needed.
 */
typedef void (*mapf_trace_fn)(void *user, const mapf_trace_event *event);

#ifdef __cplusplus
}
#endif

#endif
