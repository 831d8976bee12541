#include "flags/arguments.h"

#include "failure.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { FIRST_LONG_CODE = 256 }; /* getopt_long() reports a long flag as this plus its id */

typedef struct syntax {
    struct option names[2 * FLAG_CAPACITY + 1];
    size_t name_count;
    char letters[2 * FLAG_CAPACITY + 3];
    size_t id_of_letter[FIRST_LONG_CODE];
} syntax;

static void add_flag(syntax *known, size_t id, const flag *described)
{
    struct option entry = {described->about.name,
                           flag_is_switch(described) ? optional_argument : required_argument, NULL,
                           FIRST_LONG_CODE + (int)id};
    known->names[known->name_count++] = entry;
    if (described->alias) {
        entry.name = described->alias;
        known->names[known->name_count++] = entry;
    }
    if (described->letter) {
        char *end = strchr(known->letters, '\0');
        end[0] = described->letter;
        end[1] = flag_is_switch(described) ? '\0' : ':';
        known->id_of_letter[(unsigned char)described->letter] = id;
    }
}

/* Returns 0 or 1, or NaN for any other word. */
static double truth_of(const char *word)
{
    static const char *const words[] = {"false", "true", "0", "1", "off", "on", "no", "yes"};
    for (size_t i = 0; word && i < COUNT_OF(words); i++) {
        if (strcasecmp(word, words[i]) == 0) {
            return (double)(i % 2);
        }
    }
    return NAN;
}

static mapf_status parse_choice(const flag *described, const char *text, double *number,
                                mapf_error *error)
{
    for (size_t i = 0; described->about.choices[i]; i++) {
        if (strcasecmp(text, described->about.choices[i]) == 0) {
            *number = (double)i;
            return MAPF_OK;
        }
    }
    return mff_fail(error, MAPF_ERROR_ARGUMENT, "--%s takes %s, not '%s'", described->about.name,
                    flag_list_choices(described).text, text);
}

static mapf_status parse_number(const flag *described, const char *text, double *number,
                                mapf_error *error)
{
    const mapf_option_info *about = &described->about;
    bool whole = about->type == MAPF_TYPE_WHOLE;
    char *end = NULL;
    *number = strtod(text, &end);
    if (end != text && !*end && *number >= about->minimum && *number <= about->maximum &&
        (!whole || *number == floor(*number))) {
        return MAPF_OK;
    }
    char letter[] = {described->letter, '\0'};
    char range[64];
    (void)snprintf(range, sizeof range,
                   isinf(about->maximum) ? "of at least %.16g" : "from %.16g to %.16g",
                   about->minimum, about->maximum);
    return mff_fail(error, MAPF_ERROR_ARGUMENT, "-%s%s takes a %snumber %s, not '%s'",
                    *letter ? letter : "-", *letter ? "" : about->name, whole ? "whole " : "",
                    range, text);
}

static mapf_status parse_value(const flag *described, const char *text, double *number,
                               mapf_error *error)
{
    if (flag_is_text(described)) {
        return *text ? MAPF_OK
                     : mff_fail(error, MAPF_ERROR_ARGUMENT, "--%s is given an empty value",
                                described->about.name);
    }
    if (flag_is_switch(described)) {
        *number = truth_of(text);
        return isnan(*number)
                   ? mff_fail(error, MAPF_ERROR_ARGUMENT, "--%s takes true or false, not '%s'",
                              described->about.name, text)
                   : MAPF_OK;
    }
    return described->about.type == MAPF_TYPE_CHOICE ? parse_choice(described, text, number, error)
                                                     : parse_number(described, text, number, error);
}

/* A switch may stand alone, or be followed by its value as in EECBS's "--bypass false". */
static const char *take_value(char **argv)
{
    if (optarg) {
        return optarg;
    }
    return isnan(truth_of(argv[optind])) ? "true" : argv[optind++];
}

/* getopt_long() takes any unique prefix, but a new flag would break the scripts that use one. */
static bool is_unknown_name(const syntax *known, const char *word)
{
    if (strncmp(word, "--", 2) != 0) {
        return false;
    }
    size_t length = strcspn(word + 2, "=");
    for (size_t i = 0; i < known->name_count; i++) {
        const char *name = known->names[i].name;
        if (strlen(name) == length && strncmp(word + 2, name, length) == 0) {
            return false;
        }
    }
    return true;
}

static mapf_status take_flags(arguments *parsed, const syntax *known, int argc, char **argv,
                              mapf_error *error)
{
    mapf_status status = MAPF_OK;
    while (status == MAPF_OK && optind < argc) {
        const char *word = argv[optind];
        int code = getopt_long(argc, argv, known->letters, known->names, NULL);
        if (code == -1) {
            return mff_fail(error, MAPF_ERROR_ARGUMENT, "'%s' belongs to no flag", word);
        }
        if (code == '?' || code == ':' || is_unknown_name(known, word)) {
            return mff_fail(error, MAPF_ERROR_ARGUMENT, "'%s' %s", word,
                            code == ':' ? "needs a value" : "is not a flag of this command");
        }
        size_t id =
            code < FIRST_LONG_CODE ? known->id_of_letter[code] : (size_t)code - FIRST_LONG_CODE;
        flag described;
        flag_describe(id, &described);
        parsed->text[id] = take_value(argv);
        status = parse_value(&described, parsed->text[id], &parsed->number[id], error);
    }
    return status;
}

mapf_status arguments_parse(arguments *parsed, command_bit command, int argc, char **argv,
                            mapf_error *error)
{
    syntax known = {.letters = "+:"}; /* keep the order, and leave the messages to us */
    *parsed = (arguments){.text = {NULL}};
    flag described;
    for (size_t id = 0; flag_describe(id, &described); id++) {
        parsed->number[id] = described.about.default_value;
        if (described.commands & command) {
            add_flag(&known, id, &described);
        }
    }
    return take_flags(parsed, &known, argc, argv, error);
}
