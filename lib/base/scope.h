/*
 * A scope is one thread's share of a solve: it owns that thread's memory and counts its work.
 *
 * When a limit is reached or memory is refused, the scope abandons the running search with
 * longjmp() and later frees all that it allocated. So search code has no error paths and cannot
 * leak. In return, any call that allocates or spends may never come back: hold no lock and no other
 * resource across one, and keep what must outlive a stop consistent at each of them.
 */
#ifndef MF_SCOPE_H
#define MF_SCOPE_H

#include <mapf/result.h>

#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* The limits that all threads of a solve share. */
typedef struct mf_budget {
    mapf_allocator allocator;
    double deadline; /* on mf_clock_seconds() */
    uint64_t max_work;
    size_t max_bytes;
    const atomic_uint *cancel; /* non-zero once raised; may be NULL */
    atomic_uint_least64_t work;
    atomic_size_t bytes;
    atomic_size_t peak_bytes;
    atomic_int limit;    /* the first mapf_limit reached */
    atomic_uint stopped; /* non-zero once every thread is to stop, for whatever reason */
} mf_budget;

typedef struct mf_block mf_block;

typedef struct mf_scope {
    mf_budget *budget;
    mf_block *blocks;
    uint64_t work;        /* spent in this scope */
    uint64_t polled_work; /* `work` at the last poll */
    void (*on_poll)(void *user, double now);
    void *poll_user;
    jmp_buf *exit;
} mf_scope;

/* Work between two looks at the clock. A unit is about one single-agent expansion: 10 to 100 ns. */
enum { MF_POLL_WORK = 2048 };

void mf_scope_init(mf_scope *scope, mf_budget *budget);

/* Runs `body`, and returns false if it was abandoned. Calls may nest. */
bool mf_scope_run(mf_scope *scope, void (*body)(void *), void *argument);

/* Frees all that the scope still holds. */
void mf_scope_close(mf_scope *scope);

/* Closes the scope, but puts its blocks on the list `leftovers` instead of freeing them. */
void mf_scope_bequeath(mf_scope *scope, mf_block **leftovers);

void mf_leftovers_free(mf_block *leftovers, const mapf_allocator *allocator);

/* Stops the whole solve, and abandons this thread's search. */
_Noreturn void mf_scope_stop(mf_scope *scope, mapf_limit limit);

/* Abandons the search if the solve is to stop. */
void mf_scope_poll(mf_scope *scope);

static inline void mf_spend(mf_scope *scope, uint64_t work)
{
    scope->work += work;
    if (scope->work - scope->polled_work >= MF_POLL_WORK) {
        mf_scope_poll(scope);
    }
}

/* These never return NULL. */
void *mf_scope_alloc(mf_scope *scope, size_t count, size_t size);
void *mf_scope_zeroed(mf_scope *scope, size_t count, size_t size);

/* Returns `items` with room for `needed` of them, moved and with `capacity` raised. */
void *mf_scope_grow(mf_scope *scope, void *items, size_t *capacity, size_t needed, size_t size);

/* Frees a block early. NULL is fine. */
void mf_scope_free(mf_scope *scope, void *items);

/* Counts memory that the solve holds outside any scope. False if it would pass the limit. */
bool mf_budget_charge(mf_budget *budget, size_t bytes);
void mf_budget_refund(mf_budget *budget, size_t bytes);

/* mf_budget_charge(), but it stops the solve at the limit. */
void mf_scope_charge(mf_scope *scope, size_t bytes);

static inline bool mf_budget_is_cancelled(const mf_budget *budget)
{
    return budget->cancel && atomic_load(budget->cancel);
}

#define MF_NEW(scope, type, count) ((type *)mf_scope_zeroed(scope, count, sizeof(type)))
#define MF_NEW_UNSET(scope, type, count) ((type *)mf_scope_alloc(scope, count, sizeof(type)))

#endif
