/* Watching a solve: Ctrl-C, the progress line and the trace. */
#ifndef MAPF_COMMAND_WATCH_H
#define MAPF_COMMAND_WATCH_H

#include <mapf/config.h>

#include <stdbool.h>
#include <stdio.h>

typedef struct progress_line {
    double shown_at_s;
    bool shown;
} progress_line;

/* From now until the program ends, SIGINT and SIGTERM only make was_interrupted() true. */
void catch_signals(void);
bool was_interrupted(void);

/* Lets those signals cancel the solve. */
mapf_status watch_signals(mapf_config *config, mapf_error *error);

/* Keeps a line on standard error up to date, if that is a terminal. */
mapf_status watch_progress(mapf_config *config, progress_line *line, mapf_error *error);

/* Whether standard error is a terminal on which a line can be redrawn. */
bool can_show_progress(void);

/* Erases the line if it is time for a new one, which the caller then prints. */
bool progress_line_renew(progress_line *line, double now_s);

void progress_line_erase(progress_line *line);

/* Writes a header to `out`, and then a row for each event. */
mapf_status watch_trace(mapf_config *config, FILE *out, mapf_error *error);

/* How far, in percent, a cost lies above its bound. */
double gap_percent(int64_t cost, int64_t lower_bound);

#endif
