/* Pictures of a plan: a page that plays it, and a still for papers. */
#ifndef MAPF_COMMAND_RENDER_H
#define MAPF_COMMAND_RENDER_H

#include <mapf/instance.h>
#include <mapf/plan.h>

#include <stdio.h>

/* What to draw. The texts may hold any bytes: they are escaped, and what is not printable UTF-8
 * is shown as U+FFFD. */
typedef struct render_input {
    const mapf_instance *instance;
    const mapf_plan *plan;           /* On the instance's graph, with a path for each agent. */
    const char *title;               /* Or NULL. */
    const char *const *agent_names;  /* One for each agent, or NULL to number them. */
    const char *const *vertex_names; /* One for each vertex, or NULL. */
} render_input;

/*
 * Both return MAPF_ERROR_ARGUMENT, before they write anything, for a graph without coordinates or
 * a plan with another number of agents; and MAPF_ERROR_FILE if writing failed.
 * They draw a plan whether or not it is valid. `error` may be NULL.
 */

/* Writes one self-contained page that plays the plan. */
mapf_status render_html(FILE *out, const render_input *input, mapf_error *error);

/* Writes a still picture of the map, the paths, the starts and the goals. */
mapf_status render_svg(FILE *out, const render_input *input, mapf_error *error);

#endif
