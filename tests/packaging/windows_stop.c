/* On 64-bit Windows, stops a scope from below a frame that notices being unwound. */
#include "base/scope.h"

#include <stdio.h>
#include <stdlib.h>

enum { CONTINUE_SEARCH = 1 }; /* of EXCEPTION_DISPOSITION */

static volatile int unwound;

__attribute__((used)) static int notice_unwinding(void)
{
    unwound++;
    return CONTINUE_SEARCH;
}

static void stop(void *scope)
{
#if defined(__SEH__)
    __asm__(".seh_handler notice_unwinding, @unwind");
#endif
    mf_scope_stop(scope, MAPF_LIMIT_WORK);
}

/* The same stop, caught by MinGW's own setjmp(), shows that unwinding would be noticed. */
static void stop_by_unwinding(mf_scope *scope)
{
    jmp_buf here;
    scope->exit = &here;
    if (setjmp(here) == 0) {
        void (*volatile not_inlined)(void *) = stop;
        not_inlined(scope);
    }
    scope->exit = NULL;
}

int main(void)
{
    mf_budget budget = {0};
    mf_scope scope;
    mf_scope_init(&scope, &budget);
    bool stopped = !mf_scope_run(&scope, stop, &scope);
    int by_the_scope = unwound;
    stop_by_unwinding(&scope);
    int by_setjmp = unwound - by_the_scope;
    printf("Frames unwound: %d by a scope, %d by setjmp()\n", by_the_scope, by_setjmp);
    return stopped && by_the_scope == 0 && by_setjmp == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
