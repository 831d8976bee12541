/* Telling what a layout holds, and what is wrong with it. */
#ifndef MAPF_COMMAND_REPORT_LAYOUT_H
#define MAPF_COMMAND_REPORT_LAYOUT_H

#include "survey/findings.h"

#include <stdio.h>

void report_layout(FILE *out, const mff_problem *layout, const finding_list *findings);

mapf_status report_layout_json(FILE *out, const mff_problem *layout, const finding_list *findings,
                               mapf_error *error);

#endif
