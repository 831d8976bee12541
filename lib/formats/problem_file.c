#include "formats/problem_file.h"

#include "formats/blanks.h"
#include "formats/failure.h"
#include "formats/libmrp/libmrp.h"

#include <mapf/io.h>

#include <ctype.h>
#include <string.h>

/* It begins with the sides of its map, and no problem in YAML begins with a number. */
static bool is_course_instance(const char *text)
{
    return isdigit((unsigned char)text[strspn(text, " \t\r\n,;\"")]);
}

/* Half a problem goes to the course reader too, which says what it is. YAML would have a colon. */
static bool is_movingai_file(const char *text)
{
    static const char *const first_words[] = {"type ", "height ", "voxel ", "version "};
    bool begins_so = false;
    for (size_t i = 0; i < COUNT_OF(first_words); i++) {
        begins_so |= strncmp(text, first_words[i], strlen(first_words[i])) == 0;
    }
    return begins_so && text[strcspn(text, ":\r\n")] != ':';
}

static mapf_status read_course_instance(mff_problem *loaded, const mff_input_file *file,
                                        unsigned rules, size_t count, mapf_error *error)
{
    mapf_status status =
        mapf_graph_parse_map(file->text, file->size, file->path, NULL, &loaded->graph, error);
    if (status == MAPF_OK) {
        status = mff_problem_create_instance(loaded, rules, error);
    }
    return status == MAPF_OK ? mapf_instance_parse_scenario(loaded->instance, file->text,
                                                            file->size, file->path, count, error)
                             : status;
}

mapf_status mff_problem_parse(mff_problem *loaded, const mff_input_file *file, unsigned rules,
                              size_t count, mapf_error *error)
{
    if (is_course_instance(file->text) || is_movingai_file(file->text)) {
        return read_course_instance(loaded, file, rules, count, error);
    }
    return mff_blame_invisible(file, mff_read_yaml_problem(loaded, file, rules, count, error),
                               error);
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
