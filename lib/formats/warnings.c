#include "formats/warnings.h"

#include <stdio.h>
#include <string.h>

static mff_warning *find(const mff_warnings *warnings, const char *complaint)
{
    size_t length = strlen(complaint);
    for (size_t i = 0; i < warnings->count; i++) {
        mff_warning *warning = &warnings->items[i];
        if (warning->complaint == length && memcmp(warning->line, complaint, length) == 0) {
            return warning;
        }
    }
    return NULL;
}

static mff_warning *add(mff_warnings *warnings, const char *complaint, const char *subject)
{
    if (!MFF_PUSH(*warnings, (mff_warning){.occurrences = 0})) {
        return NULL;
    }
    mff_warning *added = &warnings->items[warnings->count - 1];
    added->complaint = (size_t)snprintf(added->line, sizeof added->line, "%.280s", complaint);
    if (subject) {
        added->subject = (size_t)snprintf(added->line + added->complaint, 80, ": '%.60s'", subject);
    }
    return added;
}

bool mff_warnings_add(mff_warnings *warnings, const char *complaint, const char *subject)
{
    static const char the_rest[] = "further kinds of warning are left out";
    mff_warning *warning = find(warnings, complaint);
    if (!warning && warnings->count + 1 >= MFF_MAX_WARNINGS) {
        return find(warnings, the_rest) || add(warnings, the_rest, NULL);
    }
    warning = warning ? warning : add(warnings, complaint, subject);
    if (warning) {
        warning->occurrences++;
    }
    return warning != NULL;
}

/* A long name is cut short, perhaps within a character, and a line must stay UTF-8. */
static void mask_cut_characters(char *line)
{
    for (unsigned char *at = (unsigned char *)line; *at;) {
        size_t length = *at < 0xC0 ? 1 : 2 + (size_t)(*at >= 0xE0) + (size_t)(*at >= 0xF0);
        size_t found = 1;
        while (found < length && (at[found] & 0xC0) == 0x80) {
            found++;
        }
        if (found < length) {
            memset(at, '.', found);
        }
        at += found;
    }
}

void mff_warnings_finish(mff_warnings *warnings)
{
    for (size_t i = 0; i < warnings->count; i++) {
        mff_warning *warning = &warnings->items[i];
        size_t used = warning->complaint + warning->subject;
        mask_cut_characters(warning->line);
        if (warning->occurrences > 1 && warning->subject > 0) {
            (void)snprintf(warning->line + used, sizeof warning->line - used, " and %zu more",
                           warning->occurrences - 1);
        }
    }
}
