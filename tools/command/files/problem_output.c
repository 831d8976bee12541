#include "files/problem_output.h"

#include "failure.h"
#include "files/output_file.h"
#include "formats/native/native.h"

mapf_status problem_save(const mff_problem *loaded, const arguments *given, mapf_error *error)
{
    const char *path = given->text[FLAG_NEW_FILE] ? given->text[FLAG_NEW_FILE] : "-";
    const char *inputs[] = {loaded->path, loaded->map_path, loaded->league.starts.path,
                            loaded->league.tasks.path};
    output_file file = {.stream = NULL};
    mapf_status status = check_outputs(&path, 1, inputs, COUNT_OF(inputs), error);
    if (status == MAPF_OK && loaded->league.dealing != MFF_NO_TASKS) {
        tell("warning: a problem file cannot hold the League's team and tasks, which are left out");
    }
    if (status == MAPF_OK) {
        status = output_file_open(&file, path, error);
    }
    if (status == MAPF_OK) {
        status = mff_write_native(file.stream, loaded, error);
    }
    return output_file_close(&file, status, error);
}
