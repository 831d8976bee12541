#include "base/scope.h"

#include "base/clock.h"
#include "base/compiler.h"

#include <string.h>

struct mf_block {
    _Alignas(max_align_t) mf_block *previous;
    mf_block *next;
    size_t bytes;
};

/* Large blocks are touched a slice at a time, so that page faults cannot hide a deadline. */
enum { SLICE_BYTES = 1 << 18 };

/*
 * On 64-bit Windows, longjmp() unwinds through SEH to the frame that setjmp() noted. That needs
 * sound unwind data in every frame, and MinGW's note of the frame can be wrong. A search has
 * nothing to unwind, and with no frame noted the jump only restores registers, as elsewhere.
 */
#if defined(__MINGW32__) && defined(__x86_64__)
#define SET_EXIT(buffer) _setjmp(buffer, NULL)
#else
#define SET_EXIT(buffer) setjmp(buffer)
#endif

bool mf_budget_charge(mf_budget *budget, size_t bytes)
{
    size_t held = atomic_load(&budget->bytes);
    do {
        if (bytes > budget->max_bytes - held) {
            return false;
        }
    } while (!atomic_compare_exchange_weak(&budget->bytes, &held, held + bytes));

    size_t peak = atomic_load(&budget->peak_bytes);
    while (peak < held + bytes &&
           !atomic_compare_exchange_weak(&budget->peak_bytes, &peak, held + bytes)) {
    }
    return true;
}

void mf_budget_refund(mf_budget *budget, size_t bytes)
{
    atomic_fetch_sub(&budget->bytes, bytes);
}

void mf_scope_init(mf_scope *scope, mf_budget *budget)
{
    *scope = (mf_scope){.budget = budget};
}

bool mf_scope_run(mf_scope *scope, void (*body)(void *), void *argument)
{
    jmp_buf here;
    jmp_buf *outer = scope->exit;
    scope->exit = &here;
    if (SET_EXIT(here) != 0) {
        scope->exit = outer;
        return false;
    }
    body(argument);
    scope->exit = outer;
    return true;
}

/* Adds the work since the last poll to the budget's, and returns the total. */
static uint64_t report_work(mf_scope *scope)
{
    uint64_t fresh = scope->work - scope->polled_work;
    scope->polled_work = scope->work;
    return atomic_fetch_add(&scope->budget->work, fresh) + fresh;
}

void mf_scope_close(mf_scope *scope)
{
    report_work(scope);
    while (scope->blocks) {
        mf_scope_free(scope, scope->blocks + 1);
    }
}

void mf_scope_bequeath(mf_scope *scope, mf_block **leftovers)
{
    report_work(scope);
    while (scope->blocks) {
        mf_block *block = scope->blocks;
        scope->blocks = block->next;
        block->next = *leftovers;
        *leftovers = block;
    }
}

void mf_leftovers_free(mf_block *leftovers, const mapf_allocator *allocator)
{
    while (leftovers) {
        mf_block *block = leftovers;
        leftovers = block->next;
        allocator->release(allocator->user, block, block->bytes);
    }
}

void mf_scope_stop(mf_scope *scope, mapf_limit limit)
{
    if (!atomic_exchange(&scope->budget->stopped, 1)) {
        atomic_store(&scope->budget->limit, (int)limit);
    }
    longjmp(*scope->exit, 1);
}

void mf_scope_poll(mf_scope *scope)
{
    const mf_budget *budget = scope->budget;
    uint64_t work = report_work(scope);
    double now = mf_clock_seconds();
    if (scope->on_poll) {
        scope->on_poll(scope->poll_user, now);
    }
    if (atomic_load(&budget->stopped)) {
        mf_scope_stop(scope, MAPF_LIMIT_NONE);
    }
    if (mf_budget_is_cancelled(budget)) {
        mf_scope_stop(scope, MAPF_LIMIT_CANCEL);
    }
    if (work >= budget->max_work) {
        mf_scope_stop(scope, MAPF_LIMIT_WORK);
    }
    if (now >= budget->deadline) {
        mf_scope_stop(scope, MAPF_LIMIT_TIME);
    }
}

void mf_scope_charge(mf_scope *scope, size_t bytes)
{
    if (!mf_budget_charge(scope->budget, bytes)) {
        mf_scope_stop(scope, MAPF_LIMIT_MEMORY);
    }
}

void *mf_scope_alloc(mf_scope *scope, size_t count, size_t size)
{
    mf_budget *budget = scope->budget;
    if (size != 0 && count > (SIZE_MAX - sizeof(mf_block)) / size) {
        mf_scope_stop(scope, MAPF_LIMIT_MEMORY);
    }
    size_t bytes = sizeof(mf_block) + count * size;
    mf_scope_charge(scope, bytes);
    mf_block *block = budget->allocator.allocate(budget->allocator.user, bytes);
    if (!block) {
        mf_budget_refund(budget, bytes);
        mf_scope_stop(scope, MAPF_LIMIT_MEMORY);
    }
    *block = (mf_block){.next = scope->blocks, .bytes = bytes};
    if (block->next) {
        block->next->previous = block;
    }
    scope->blocks = block;
    return block + 1;
}

/*
 * Copies `source`, or zeroes if it is NULL. Sizes differ between machines and counted work must
 * not, so this watches the clock without spending.
 */
static void fill(mf_scope *scope, char *target, const char *source, size_t bytes)
{
    const mf_budget *budget = scope->budget;
    for (size_t done = 0; done < bytes; done += SLICE_BYTES) {
        if (done > 0 && mf_budget_is_cancelled(budget)) {
            mf_scope_stop(scope, MAPF_LIMIT_CANCEL);
        }
        if (done > 0 && mf_clock_seconds() >= budget->deadline) {
            mf_scope_stop(scope, MAPF_LIMIT_TIME);
        }
        size_t slice = MF_MIN(bytes - done, (size_t)SLICE_BYTES);
        if (source) {
            memcpy(target + done, source + done, slice);
        } else {
            memset(target + done, 0, slice);
        }
    }
}

void *mf_scope_zeroed(mf_scope *scope, size_t count, size_t size)
{
    void *items = mf_scope_alloc(scope, count, size);
    fill(scope, items, NULL, count * size);
    return items;
}

void *mf_scope_grow(mf_scope *scope, void *items, size_t *capacity, size_t needed, size_t size)
{
    size_t grown = MF_MAX(needed, MF_MAX(*capacity * 2, (size_t)8));
    void *moved = mf_scope_alloc(scope, grown, size);
    fill(scope, moved, items, *capacity * size);
    mf_scope_free(scope, items);
    *capacity = grown;
    return moved;
}

void mf_scope_free(mf_scope *scope, void *items)
{
    if (!items) {
        return;
    }
    mf_block *block = (mf_block *)items - 1;
    *(block->previous ? &block->previous->next : &scope->blocks) = block->next;
    if (block->next) {
        block->next->previous = block->previous;
    }
    mf_budget *budget = scope->budget;
    mf_budget_refund(budget, block->bytes);
    budget->allocator.release(budget->allocator.user, block, block->bytes);
}
