/* The syntax of a MovingAI scenario: its version line and its rows of nine fields. */
#ifndef MF_SCENARIO_ROW_H
#define MF_SCENARIO_ROW_H

#include "io/cell.h"
#include "io/text.h"

typedef struct mf_scenario_row {
    mf_span map_name;
    mf_xy map_size;
    mf_xy start;
    mf_xy goal;
} mf_scenario_row;

/* Moves past the version line, which the oldest scenarios lack. */
mapf_status mf_scenario_skip_header(mf_text *text);

/* Takes apart `line`, the current line of `text`. */
mapf_status mf_scenario_parse_row(const mf_text *text, mf_span line, mf_scenario_row *row);

#endif
