/* The statistics CSV of EECBS, column for column. */
#include "failure.h"
#include "files/output_file.h"
#include "formats/input_file.h"
#include "report/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A column's source is a mapf_stat, or one of these. */
enum { NOT_MEASURED = -1, RUNTIME = -2, COST = -3, LOWER_BOUND = -4, NEVER_HAPPENS = -5 };

static const struct {
    const char *name;
    int source;
} columns[] = {
    {"runtime", RUNTIME},
    {"#high-level expanded", MAPF_STAT_CT_EXPANDED},
    {"#high-level generated", MAPF_STAT_CT_GENERATED},
    {"#low-level expanded", MAPF_STAT_LOW_LEVEL_EXPANDED},
    {"#low-level generated", MAPF_STAT_LOW_LEVEL_GENERATED},
    {"solution cost", COST},
    {"min f value", LOWER_BOUND},
    {"root g value", MAPF_STAT_ROOT_LOWER_BOUND},
    {" root f value", MAPF_STAT_ROOT_HEURISTIC_BOUND}, /* Scripts expect the space. */
    {"#adopt bypasses", MAPF_STAT_BYPASSES},
    {"cardinal conflicts", MAPF_STAT_CARDINAL_SPLITS},
    {"standard conflicts", MAPF_STAT_PLAIN_SPLITS},
    {"rectangle conflicts", MAPF_STAT_RECTANGLE_SPLITS},
    {"corridor conflicts", MAPF_STAT_CORRIDOR_SPLITS},
    {"target conflicts", MAPF_STAT_TARGET_SPLITS},
    {"mutex conflicts", NEVER_HAPPENS},
    {"chosen from cleanup", MAPF_STAT_PICKED_FROM_CLEANUP},
    {"chosen from open", MAPF_STAT_PICKED_FROM_OPEN},
    {"chosen from focal", MAPF_STAT_PICKED_FROM_FOCAL},
    {"#solve MVCs", NOT_MEASURED},
    {"#merge MDDs", NOT_MEASURED},
    {"#solve 2 agents", MAPF_STAT_WDG_PAIRS_SOLVED},
    {"#memoization", MAPF_STAT_WDG_PAIRS_RECALLED},
    {"cost error", NOT_MEASURED},
    {"distance error", NOT_MEASURED},
    {"runtime of building heuristic graph", NOT_MEASURED},
    {"runtime of solving MVC", NOT_MEASURED},
    {"runtime of detecting conflicts", NOT_MEASURED},
    {"runtime of rectangle conflicts", NOT_MEASURED},
    {"runtime of corridor conflicts", NOT_MEASURED},
    {"runtime of mutex conflicts", NEVER_HAPPENS},
    {"runtime of building MDDs", NOT_MEASURED},
    {"runtime of building constraint tables", NOT_MEASURED},
    {"runtime of building CATs", NOT_MEASURED},
    {"runtime of path finding", NOT_MEASURED},
    {"runtime of generating child nodes", NOT_MEASURED},
    {"preprocessing runtime", MAPF_STAT_SETUP_S},
};

/* Scripts take any cost in this column to be within w, so a plan that is not counts as none. */
static double cost_of(const mapf_result *result)
{
    mapf_outcome outcome = mapf_result_outcome(result);
    if (outcome == MAPF_OUTCOME_SOLVED) {
        return (double)mapf_plan_cost(mapf_result_plan(result));
    }
    return outcome == MAPF_OUTCOME_UNSOLVABLE ? -2 : -1;
}

static double value_of(int source, const mapf_result *result)
{
    switch (source) {
    case NOT_MEASURED:
        return NAN;
    case RUNTIME:
        return mapf_result_runtime(result);
    case COST:
        return cost_of(result);
    case LOWER_BOUND:
        return (double)mapf_result_lower_bound(result);
    case NEVER_HAPPENS:
        return 0;
    default:
        return mapf_result_stat(result, (mapf_stat)source);
    }
}

/* An apostrophe keeps a spreadsheet from running a cell that begins like a formula. */
static void put_text(FILE *out, const char *text)
{
    const char *quote = strpbrk(text, ",;\"\t\r\n") ? "\"" : "";
    (void)fprintf(out, "%s%s", quote, strspn(text, "=+-@ \t\r\n") > 0 ? "'" : "");
    for (; *text; text++) {
        (void)fprintf(out, "%s%c", *text == '"' ? "\"" : "", *text);
    }
    (void)fputs(quote, out);
}

static const char *choice_of(const arguments *given, mapf_option option)
{
    return mapf_option_describe(option)->choices[(size_t)given->number[FLAG_FIRST_OPTION + option]];
}

/* Writes the header, a NUL and the row. */
static void put_lines(FILE *out, const arguments *given, const mff_problem *loaded,
                      const mapf_result *result)
{
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        (void)fprintf(out, "%s,", columns[i].name);
    }
    (void)fprintf(out, "solver name,instance name\n%c", '\0');
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        double value = value_of(columns[i].source, result);
        (void)fprintf(out, "%.*f,", value == floor(value) ? 0 : 6, value);
    }
    (void)fprintf(out, "libmapf %s %s,", choice_of(given, MAPF_OPTION_ALGORITHM),
                  choice_of(given, MAPF_OPTION_FLEX));
    put_text(out, loaded->path);
    (void)putc('\n', out);
}

/* Only a regular file is read, since a pipe would lose what was read, or block. */
static bool holds_something_else(const char *path)
{
    FILE *file = is_direct(path) ? NULL : fopen(path, "rb");
    if (!file) {
        return false;
    }
    char start[16] = ""; /* with room for a byte-order mark and quotes */
    size_t length = fread(start, 1, sizeof start - 1, file);
    (void)fclose(file);
    return length > 0 && !strstr(start, columns[0].name);
}

mapf_status report_eecbs_check(const char *path, mapf_error *error)
{
    if (mff_has_extension(path, ".yaml") || mff_has_extension(path, ".yml")) {
        return mff_fail(
            error, MAPF_ERROR_ARGUMENT,
            "-o writes statistics as CSV; for a schedule, use --paths %s --paths-format yaml",
            path);
    }
    if (holds_something_else(path)) {
        return mff_fail(
            error, MAPF_ERROR_ARGUMENT,
            "-o adds a row of statistics, and %s is no such CSV; for the plan, use --paths", path);
    }
    return MAPF_OK;
}

mapf_status report_eecbs_row(const arguments *given, const mff_problem *loaded,
                             const mapf_result *result, mapf_error *error)
{
    char *lines = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&lines, &size);
    if (!out) {
        return mff_fail_no_memory(error);
    }
    put_lines(out, given, loaded, result);
    bool complete = !ferror(out);
    mapf_status status =
        fclose(out) == 0 && complete && lines
            ? append_row(given->text[FLAG_STATISTICS], lines, strchr(lines, '\0') + 1, error)
            : mff_fail_no_memory(error);
    free(lines);
    return status;
}
