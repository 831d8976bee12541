#include "report/watch.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

static const double redraw_interval_s = 0.08;

/* A signal handler can reach nothing but a global. The cancel lasts as long as the program. */
static mapf_cancel *volatile cancel_on_signal; /* NOLINT(*-avoid-non-const-global-variables) */
static volatile sig_atomic_t interrupted;      /* NOLINT(*-avoid-non-const-global-variables) */

static void on_signal(int number)
{
    (void)number;
    interrupted = 1;
    mapf_cancel_raise(cancel_on_signal);
}

void catch_signals(void)
{
    /* Without SA_RESTART, Ctrl-C also ends a wait on a pipe that nobody reads. */
    struct sigaction action = {.sa_flags = 0};
    action.sa_handler = on_signal;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool was_interrupted(void)
{
    return interrupted;
}

mapf_status watch_signals(mapf_config *config, mapf_error *error)
{
    mapf_cancel *cancel = NULL;
    mapf_status status = mapf_cancel_create(NULL, &cancel, error);
    if (status != MAPF_OK) {
        return status;
    }
    cancel_on_signal = cancel;
    catch_signals();
    return mapf_config_set_cancel(config, cancel, error);
}

double gap_percent(int64_t cost, int64_t lower_bound)
{
    return cost == lower_bound ? 0 : 100.0 * (double)(cost - lower_bound) / (double)lower_bound;
}

bool can_show_progress(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool progress_line_renew(progress_line *line, double now_s)
{
    if (now_s - line->shown_at_s < redraw_interval_s) {
        return false;
    }
    *line = (progress_line){now_s, true};
    (void)fputs(ERASE_LINE, stderr);
    return true;
}

static void draw_progress(void *line, const mapf_progress *now)
{
    if (!progress_line_renew(line, now->elapsed_s)) {
        return;
    }
    if (now->cost < 0) {
        (void)fprintf(stderr, "%.1f s  cost -  bound %" PRId64 "  gap -", now->elapsed_s,
                      now->lower_bound);
    } else {
        (void)fprintf(stderr, "%.1f s  cost %" PRId64 "  bound %" PRId64 "  gap %.2f%%",
                      now->elapsed_s, now->cost, now->lower_bound,
                      gap_percent(now->cost, now->lower_bound));
    }
}

mapf_status watch_progress(mapf_config *config, progress_line *line, mapf_error *error)
{
    return can_show_progress()
               ? mapf_config_set_progress_callback(config, draw_progress, line, error)
               : MAPF_OK;
}

void progress_line_erase(progress_line *line)
{
    if (line->shown) {
        (void)fputs(ERASE_LINE, stderr);
        line->shown = false;
    }
}

static void write_event(void *out, const mapf_trace_event *event)
{
    (void)fprintf(out,
                  "%s,%.6f,%" PRId64 ",%" PRId64 ",%" PRId64 ",%d,%" PRId64 ",%" PRId64 ",%" PRId64
                  ",%" PRId64 ",%.9g,%.9g,%.9g\n",
                  event->kind == MAPF_TRACE_EXPANDED ? "expanded" : "generated", event->elapsed_s,
                  event->node, event->parent, event->depth, event->rule, event->cost,
                  event->node_lower_bound, event->lower_bound, event->conflicts, event->max_flex,
                  event->flex, event->flex_used);
}

mapf_status watch_trace(mapf_config *config, FILE *out, mapf_error *error)
{
    (void)fputs("event,time_s,node,parent,depth,rule,cost,node_lower_bound,lower_bound,conflicts,"
                "max_flex,flex,flex_used\n",
                out);
    return mapf_config_set_trace_callback(config, write_event, out, error);
}
