/* A command line, parsed and checked against the table of flags. */
#ifndef MAPF_COMMAND_ARGUMENTS_H
#define MAPF_COMMAND_ARGUMENTS_H

#include "flags/flags.h"

typedef struct arguments {
    const char *text[FLAG_CAPACITY]; /* as typed; NULL if the flag was not given */
    double number[FLAG_CAPACITY];    /* a number, a switch or a choice; its default if not given */
} arguments;

/* Parses what follows the subcommand, which is argv[0]. */
mapf_status arguments_parse(arguments *parsed, command_bit command, int argc, char **argv,
                            mapf_error *error);

static inline bool is_on(const arguments *given, flag_id id)
{
    return given->number[id] > 0;
}

#endif
