/*
 * The syntax of scenarios. MovingAI's has a version line and rows of nine fields. The older kind
 * has a count, perhaps after its map, and rows of four.
 */
#ifndef MF_SCENARIO_ROW_H
#define MF_SCENARIO_ROW_H

#include "io/cell.h"
#include "io/text.h"

typedef struct mf_scenario_header {
    bool is_counted; /* the older kind */
    int64_t count;
    mf_xy map_size; /* of a map before the count, or 0 by 0 */
} mf_scenario_header;

typedef struct mf_scenario_row {
    mf_span map_name; /* empty if it is not stated */
    mf_xy map_size;   /* 0 by 0 if it is not stated */
    mf_xy start;
    mf_xy goal;
    bool is_short; /* It has no length, nor an empty cell for one. */
} mf_scenario_row;

/* Moves past all that comes before the rows, which may be nothing. */
mapf_status mf_scenario_read_header(mf_text *text, mf_scenario_header *header);

/* Takes apart `line`, the current line of `text`, untrimmed. */
mapf_status mf_scenario_parse_row(const mf_text *text, const mf_scenario_header *header,
                                  mf_span line, mf_scenario_row *row);

/* Returns the number of the first line left in `text` that is a row with a length, or 0. */
size_t mf_scenario_find_length(mf_text text);

#endif
