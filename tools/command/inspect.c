/* mapf inspect */
#include "commands.h"
#include "files/problem_input.h"
#include "report/report_layout.h"

#include <stdlib.h>

exit_status run_inspect(const arguments *given)
{
    mff_problem layout;
    finding_list findings = {NULL, 0, 0};
    mapf_error error;
    mapf_status status = load_layout(&layout, given, &error);
    if (status == MAPF_OK) {
        status = find_faults(&layout, &findings, &error);
    }
    if (status == MAPF_OK && is_on(given, FLAG_JSON)) {
        status = report_layout_json(stdout, &layout, &findings, &error);
    } else if (status == MAPF_OK) {
        report_layout(stdout, &layout, &findings);
    }
    free(findings.items);
    mff_problem_free(&layout);
    return conclude(status, &error);
}
