/* The platform's threads. In a build without them, no thread ever starts. */
#ifndef MF_THREAD_H
#define MF_THREAD_H

#include <mapf/base.h>

#include <stdatomic.h>

typedef struct mf_thread mf_thread;

/* Returns NULL if the thread cannot be started. It receives none of the host's signals. */
mf_thread *mf_thread_start(const mapf_allocator *allocator, void (*run)(void *), void *argument);

/* Waits for the thread's end, and frees it. NULL is fine. */
void mf_thread_join(mf_thread *thread);

/* Gives up the processor for a moment, while waiting for another thread. */
void mf_thread_pause(void);

/* A lock for short stretches. Zeroed memory is an open lock, and it needs no clean-up. */
typedef struct mf_lock {
    atomic_uint held;
} mf_lock;

void mf_lock_acquire(mf_lock *lock);
void mf_lock_release(mf_lock *lock);

#endif
