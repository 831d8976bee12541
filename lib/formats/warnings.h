/* What a file says and the problem does not honour. A zeroed struct is an empty list. */
#ifndef MFF_WARNINGS_H
#define MFF_WARNINGS_H

#include "formats/array.h"

enum { MFF_MAX_WARNINGS = 100 }; /* the last then stands for all the rest */

typedef struct mff_warning {
    char line[400];   /* the complaint, then its first subject and how many more there are */
    size_t complaint; /* the length of each of those parts of the line */
    size_t subject;
    size_t occurrences;
} mff_warning;

typedef MFF_ARRAY(mff_warning) mff_warnings;

/* Like complaints share a line. `subject` may be NULL. False if memory ran out. */
bool mff_warnings_add(mff_warnings *warnings, const char *complaint, const char *subject);

/* Ends each line with the number of its other subjects. */
void mff_warnings_finish(mff_warnings *warnings);

#endif
