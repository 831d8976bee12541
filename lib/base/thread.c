#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "base/thread.h"

#include "base/memory.h"

#include <stdbool.h>

#if defined(MF_NO_THREADS)
typedef int native_thread;
#elif defined(_WIN32)
#include <process.h>
#include <windows.h>
typedef HANDLE native_thread;
#else
#include <pthread.h>
#include <sched.h>
#include <signal.h>
typedef pthread_t native_thread;
#endif

/* A lock is usually free again sooner than a system call returns. */
enum { SPINS_BEFORE_PAUSE = 4096 };

struct mf_thread {
    mapf_allocator allocator;
    void (*run)(void *);
    void *argument;
    atomic_uint placed; /* its creator is done with it */
    native_thread native;
};

#if defined(MF_NO_THREADS)

static bool start_native(mf_thread *thread)
{
    (void)thread;
    return false;
}

static void join_native(mf_thread *thread)
{
    (void)thread;
}

void mf_thread_pause(void)
{
}

#elif defined(_WIN32)

static unsigned __stdcall enter(void *argument)
{
    const mf_thread *thread = argument;
    thread->run(thread->argument);
    return 0;
}

static bool start_native(mf_thread *thread)
{
    thread->native = (HANDLE)_beginthreadex(NULL, 0, enter, thread, 0, NULL);
    return thread->native != NULL;
}

static void join_native(mf_thread *thread)
{
    WaitForSingleObject(thread->native, INFINITE);
    CloseHandle(thread->native);
}

void mf_thread_pause(void)
{
    SwitchToThread();
}

#else

static void *enter(void *argument)
{
    const mf_thread *thread = argument;
    thread->run(thread->argument);
    while (!atomic_load(&thread->placed)) {
        mf_thread_pause(); /* Setting the affinity of a thread that has ended sets the caller's. */
    }
    return NULL;
}

/*
 * Linux may leave a new thread waiting behind its busy creator for milliseconds, which is much of a
 * solve. Barring it from that processor for an instant moves it. It keeps the affinity it
 * inherited.
 */
static void move_off_this_processor(pthread_t thread)
{
#if defined(__linux__) && defined(__GLIBC__)
    cpu_set_t allowed;
    int here = sched_getcpu();
    if (here >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cpu_set_t others = allowed;
        CPU_CLR((size_t)here, &others);
        if (pthread_setaffinity_np(thread, sizeof others, &others) == 0) {
            pthread_setaffinity_np(thread, sizeof allowed, &allowed);
        }
    }
#else
    (void)thread;
#endif
}

/* A thread inherits its creator's mask, so it is born with every signal blocked. */
static bool start_native(mf_thread *thread)
{
    sigset_t all;
    sigset_t hosts;
    sigfillset(&all);
    atomic_init(&thread->placed, 0);
    if (pthread_sigmask(SIG_SETMASK, &all, &hosts) != 0) {
        return false;
    }
    bool started = pthread_create(&thread->native, NULL, enter, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &hosts, NULL);
    if (started) {
        move_off_this_processor(thread->native);
    }
    atomic_store(&thread->placed, 1);
    return started;
}

static void join_native(mf_thread *thread)
{
    pthread_join(thread->native, NULL);
}

void mf_thread_pause(void)
{
    sched_yield();
}

#endif

mf_thread *mf_thread_start(const mapf_allocator *allocator, void (*run)(void *), void *argument)
{
    mf_thread *thread = mf_allocate(allocator, 1, sizeof *thread);
    if (!thread) {
        return NULL;
    }
    *thread = (mf_thread){.allocator = *allocator, .run = run, .argument = argument};
    if (!start_native(thread)) {
        mf_release(allocator, thread);
        return NULL;
    }
    return thread;
}

void mf_thread_join(mf_thread *thread)
{
    if (thread) {
        join_native(thread);
        mapf_allocator allocator = thread->allocator;
        mf_release(&allocator, thread);
    }
}

void mf_lock_acquire(mf_lock *lock)
{
    for (unsigned tries = 1; atomic_load_explicit(&lock->held, memory_order_relaxed) ||
                             atomic_exchange_explicit(&lock->held, 1, memory_order_acquire);
         tries++) {
        if (tries % SPINS_BEFORE_PAUSE == 0) {
            mf_thread_pause();
        }
    }
}

void mf_lock_release(mf_lock *lock)
{
    atomic_store_explicit(&lock->held, 0, memory_order_release);
}
