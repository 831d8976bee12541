/* mapf convert */
#include "commands.h"
#include "files/problem_input.h"
#include "files/problem_output.h"

exit_status run_convert(const arguments *given)
{
    mff_problem loaded;
    mapf_error error;
    mapf_status status = load_layout(&loaded, given, &error);
    if (status == MAPF_OK) {
        status = problem_save(&loaded, given, &error);
    }
    mff_problem_free(&loaded);
    return conclude(status, &error);
}
