/* Blanks that look right and are not, which a parser's own message does not name. */
#ifndef MFF_BLANKS_H
#define MFF_BLANKS_H

#include "formats/input_file.h"

/* Whether the line of this number, from 1, has a tab before its content. */
bool mff_is_indented_with_tab(const mff_input_file *file, size_t line);

/*
 * If `status` says that the file is malformed, adds the first invisible character outside its
 * comments to the message. The parser may have stumbled lines later. Returns `status`.
 */
mapf_status mff_blame_invisible(const mff_input_file *file, mapf_status status, mapf_error *error);

#endif
