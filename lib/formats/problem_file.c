#include "formats/problem_file.h"

#include "formats/libmrp/libmrp.h"

mapf_status mff_problem_parse(mff_problem *loaded, const mff_input_file *file, unsigned rules,
                              size_t count, mapf_error *error)
{
    return mff_read_yaml_problem(loaded, file, rules, count, error);
}

mapf_status mff_problem_read(mff_problem *loaded, const char *path, unsigned rules, size_t count,
                             mapf_error *error)
{
    mff_input_file file;
    loaded->path = path;
    mapf_status status = mff_input_file_read(&file, path, error);
    if (status == MAPF_OK) {
        status = mff_problem_parse(loaded, &file, rules, count, error);
    }
    mff_input_file_free(&file);
    return status;
}
