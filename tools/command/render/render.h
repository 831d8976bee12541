/* Pictures of a plan or of a fleet's run: a page that plays it, and an SVG for papers. */
#ifndef MAPF_COMMAND_RENDER_H
#define MAPF_COMMAND_RENDER_H

#include "fault.h"
#include "run/run.h"

#include <mapf/plan.h>

#include <stdio.h>

/* What to draw. The texts may hold any bytes: they are escaped, and what is not printable UTF-8
 * is shown as U+FFFD. */
typedef struct render_input {
    const mff_problem *problem;    /* The graph, its stations and the names. */
    const mapf_instance *instance; /* The robots, on that graph. */
    const mapf_plan *plan;         /* With a path for each of them. */
    const fleet_run *run;          /* NULL, or else the two above are from run_as_plan(). */
    bool is_unplanned;             /* Each path is only its robot's start. */
    const char *title;             /* Or NULL. */
    int64_t stated_bound;          /* On the sum of costs, by the plan's file; or 0. */
    const plan_fault *fault;       /* NULL for a valid plan. */
} render_input;

/*
 * Both fail before they write anything for want of memory, or with MAPF_ERROR_ARGUMENT for a graph
 * without coordinates or a plan with another number of agents. They return MAPF_ERROR_FILE if
 * writing failed. They draw a plan whether or not it is valid.
 */

/* Writes one self-contained page that plays it. */
mapf_status render_html(FILE *out, const render_input *input, mapf_error *error);

/* Writes a still picture of a plan's paths, starts and goals, or a moving one of a run. */
mapf_status render_svg(FILE *out, const render_input *input, mapf_error *error);

#endif
