#include "support/support.h"

#include "base/thread.h"

#include <signal.h>

enum { INCREMENTS = 20000 };

static test_allocator memory;

static void note_if_blocked(void *argument)
{
    sigset_t mask;
    pthread_sigmask(SIG_SETMASK, NULL, &mask);
    *(bool *)argument = sigismember(&mask, SIGINT) == 1 && sigismember(&mask, SIGUSR1) == 1;
}

START_TEST(only_the_new_thread_has_signals_blocked)
{
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    bool blocked = false;
    mf_thread_join(mf_thread_start(&memory.host, note_if_blocked, &blocked));
    ck_assert(blocked);
    note_if_blocked(&blocked);
    ck_assert(!blocked);
    ck_assert_uint_eq(memory.bytes, 0);
}
END_TEST

static mf_lock lock;
static int count;

static void count_up(void *argument)
{
    (void)argument;
    for (int i = 0; i < INCREMENTS; i++) {
        mf_lock_acquire(&lock);
        int before = count;
        if (i % 1000 == 0) {
            mf_thread_pause();
        }
        count = before + 1;
        mf_lock_release(&lock);
    }
}

START_TEST(a_lock_admits_one_thread)
{
    count = 0;
    mf_thread *other = mf_thread_start(&memory.host, count_up, NULL);
    count_up(NULL);
    mf_thread_join(other);
    ck_assert_int_eq(count, INCREMENTS + INCREMENTS);
}
END_TEST

void add_tests(TCase *tests)
{
    test_allocator_init(&memory);
    tcase_add_test(tests, only_the_new_thread_has_signals_blocked);
    tcase_add_test(tests, a_lock_admits_one_thread);
}
