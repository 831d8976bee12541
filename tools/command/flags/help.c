#include "flags/help.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 79 };

/* Prints `text` word by word from `*column` on, and wraps it back to HELP_COLUMN. */
static void print_wrapped(const char *text, int *column)
{
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (*column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            *column = 0;
        }
        int gap = *column < HELP_COLUMN ? HELP_COLUMN - *column : 1;
        *column += printf("%*s%.*s", gap, "", length, text);
        text += length + (text[length] == ' ');
    }
}

static void print_default(const mapf_option_info *about, int *column)
{
    char sentence[64];
    double value = about->default_value;
    if (isnan(value)) {
        return;
    }
    if (about->type == MAPF_TYPE_CHOICE) {
        (void)snprintf(sentence, sizeof sentence, "Default: %s.", about->choices[(size_t)value]);
    } else if (about->type == MAPF_TYPE_SWITCH) {
        (void)snprintf(sentence, sizeof sentence, "Default: %s.", value > 0 ? "true" : "false");
    } else {
        (void)snprintf(sentence, sizeof sentence, "Default: %g.", value);
    }
    print_wrapped(sentence, column);
}

static int print_spellings(const flag *described)
{
    int column = described->letter ? printf("  -%c, ", described->letter) : printf("      ");
    column += printf("--%s", described->about.name);
    if (described->alias) {
        column += printf(", --%s", described->alias);
    }
    if (!flag_is_switch(described)) {
        choice_list choices = flag_list_choices(described);
        column += printf(" %s", described->value ? described->value : choices.text);
    }
    return column;
}

static void print_flag(const flag *described)
{
    const char *help = described->about.help;
    int column = print_spellings(described);
    if (column > HELP_COLUMN - 2) {
        column = LINE_WIDTH;
    }
    print_wrapped(help, &column);
    if (help[strlen(help) - 1] != '.') {
        column += printf(".");
    }
    print_default(&described->about, &column);
    putchar('\n');
}

void print_flags(command_bit command)
{
    flag described;
    puts("\nFlags:");
    for (size_t id = 0; flag_describe(id, &described); id++) {
        if (id == FLAG_FIRST_OPTION && command == SOLVE) {
            puts("\nThe solver's options (a switch is turned off by =false):");
        }
        if ((described.commands & command) && described.about.help) {
            print_flag(&described);
        }
    }
}
