/*
 * Runs a program, and prints how it ended, its wall time and its peak memory.
 *
 * A child's peak starts at the size of the process that forked it. Python is larger than many of
 * the solves to be measured, so the fork is made from here.
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, EXIT_NOT_RUN = 127, EXIT_SIGNAL = 128, MAX_DEADLINE_S = 100000000 };

static double now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Blocks the signals that end the wait, and returns them. */
static sigset_t hold_signals(sigset_t *before)
{
    static const int numbers[] = {SIGCHLD, SIGALRM, SIGINT, SIGTERM, SIGHUP};
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        sigaddset(&held, numbers[i]);
    }
    struct sigaction only_on_exit = {.sa_flags = SA_NOCLDSTOP};
    only_on_exit.sa_handler = SIG_DFL;
    sigaction(SIGCHLD, &only_on_exit, NULL);
    sigprocmask(SIG_BLOCK, &held, before);
    return held;
}

/* The child leads a group of its own, so that Ctrl-C cannot make it report a cut-short search. */
static pid_t start(char **command, const char *output, const sigset_t *mask)
{
    pid_t child = fork();
    if (child == 0) {
        setpgid(0, 0);
        sigprocmask(SIG_SETMASK, mask, NULL);
        if (freopen(output, "w", stdout)) {
            execvp(command[0], command);
        }
        perror(command[0]);
        _exit(EXIT_NOT_RUN);
    }
    if (child > 0) {
        setpgid(child, child);
    }
    return child;
}

static void report(int cause, int status, double wall_s)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    int code = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    printf("%s %d %.6f %ld\n", cause == SIGALRM ? "overdue" : "ended", code, wall_s,
           usage.ru_maxrss);
}

int main(int argc, char **argv)
{
    long deadline_s = argc > 3 ? strtol(argv[1], NULL, 10) : 0;
    if (deadline_s < 1 || deadline_s > MAX_DEADLINE_S) {
        (void)fputs("usage: measure SECONDS OUTPUT PROGRAM [ARGUMENT...]\n", stderr);
        return EXIT_USAGE;
    }
    sigset_t before;
    sigset_t held = hold_signals(&before);
    double started_s = now_s();
    pid_t child = start(argv + 3, argv[2], &before);
    if (child < 0) {
        perror("fork");
        return EXIT_FAILURE;
    }
    alarm((unsigned)deadline_s);
    int cause = 0;
    sigwait(&held, &cause);
    double wall_s = now_s() - started_s;
    kill(-child, SIGKILL); /* Until it is reaped, its id cannot be another's. */
    int status = 0;
    waitpid(child, &status, 0);
    if (cause != SIGCHLD && cause != SIGALRM) {
        return EXIT_SIGNAL + cause;
    }
    report(cause, status, wall_s);
    return EXIT_SUCCESS;
}
