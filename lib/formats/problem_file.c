#include "formats/problem_file.h"

#include "formats/blanks.h"
#include "formats/layouts/layouts.h"
#include "formats/libmrp/libmrp.h"
#include "formats/native/native.h"

#include <mapf/io.h>

#include <ctype.h>
#include <string.h>

/* The options that only some formats have a use for. */
enum { PART = 1, SPEED = 2, SPLIT = 4, CELL = 8, LIFTS = 16 };

typedef struct format {
    const char *name;
    const char *key;        /* that the root has; the first format to match is taken */
    const char *second_key; /* or NULL */
    void (*read)(mff_reader *in);
    unsigned options;
} format;

static void read_libmrp(mff_reader *in)
{
    in->status =
        mff_read_yaml_problem(in->problem, in->tree, in->options->layout.rules, in->options->count);
}

static void refuse_lif_2(mff_reader *in)
{
    mff_refuse(in, NULL, "has 'origins', as LIF 2 does; only LIF 1 is read, so export it as that");
}

static void refuse_unknown(mff_reader *in)
{
    mff_refuse(in, NULL,
               "is in no known format: a problem has the key 'format' or 'agents', a LIF file "
               "'layouts', an Open-RMF file 'levels', a nav2 graph 'features', a ROS map "
               "'image', a League problem 'mapFile', and an openTCS plant the element 'model'");
}

static const format formats[] = {
    {"mapf-problem", "format", NULL, mff_read_native, 0},
    {"mapf-problem", "vertices", "edges", mff_read_native, 0},
    {"lif", "layouts", NULL, mff_read_lif, PART | SPEED | SPLIT},
    {"lif", "metaInformation", "origins", refuse_lif_2, 0},
    {"lorr", "mapFile", NULL, mff_read_league, 0},
    {"lorr", "taskFile", NULL, mff_read_league, 0},
    {"nav2_route", "features", NULL, mff_read_nav2_route, SPEED | SPLIT},
    {"opentcs", "model", NULL, mff_read_opentcs, SPEED | SPLIT},
    {"rmf", "levels", NULL, mff_read_rmf, PART | SPEED | SPLIT | LIFTS},
    {"ros", "image", NULL, mff_read_ros_map, SPEED | CELL},
    {"libmrp", "agents", NULL, read_libmrp, 0},
    {"libmrp", "map", NULL, read_libmrp, 0},
    {"libmrp", "roadmap", NULL, read_libmrp, 0},
    {NULL, NULL, NULL, refuse_unknown, 0},
};

static const format *format_of(const mff_tree *tree)
{
    const format *found = formats;
    while (found->key &&
           !(mff_tree_find(tree, tree->nodes, found->key) &&
             (!found->second_key || mff_tree_find(tree, tree->nodes, found->second_key)))) {
        found++;
    }
    return found;
}

static void check_options(mff_reader *in, unsigned used)
{
    const mapf_layout_options *given = &in->options->layout;
    const struct {
        unsigned option;
        double value;
        const char *name;
    } all[] = {{SPEED, given->speed, "a speed"},
               {SPLIT, given->split, "splitting"},
               {CELL, given->cell, "a cell size"},
               {LIFTS, given->lift_seconds, "a lift's time"}};
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].value > 0 && !(used & all[i].option)) {
            mff_warn(in, NULL, "%s has no effect on a file of this format", all[i].name);
        }
    }
    if (given->part && !(used & PART)) {
        mff_fail_at(in, NULL, MAPF_ERROR_ARGUMENT,
                    "there is no part '%.40s'; only LIF and Open-RMF editor files have parts",
                    given->part);
    }
}

static void finish(mff_reader *in, bool has_headings)
{
    mff_problem *problem = in->problem;
    double seconds = in->options->layout.step_seconds;
    if (seconds > 0 && problem->step_seconds > 0 && seconds != problem->step_seconds) {
        mff_fail_at(in, NULL, MAPF_ERROR_ARGUMENT,
                    "its steps take %g s; for others, convert the layout again",
                    problem->step_seconds);
    }
    problem->step_seconds = seconds > 0 ? seconds : problem->step_seconds;
    if (mff_allocated(in, mff_groups_gather(&problem->stations)) &&
        mff_problem_equip(problem, in->options, has_headings, in->tree->error) != MAPF_OK) {
        in->status = mff_locate_failure(in->tree->error, in->tree->path, 0);
    }
}

/* JSON is nearly YAML too, but libMultiRobotPlanning's problems are YAML's to read. */
static bool is_json(const char *text)
{
    static const char *const telling[] = {"\"format\"", "\"layouts\"", "\"features\"",
                                          "\"mapFile\""};
    bool has_key = false;
    /* One that begins with a comment or a Markdown fence is best told that it is not valid JSON. */
    if (strspn(text + strspn(text, " \t\r\n"), "{/`") > 0) {
        for (size_t i = 0; i < COUNT_OF(telling) && !has_key; i++) {
            has_key = strstr(text, telling[i]) != NULL;
        }
    }
    return has_key;
}

static void read_document(mff_reader *in, mff_tree *tree, const mff_input_file *file)
{
    if (mff_first_mark(file) == '<') {
        in->status = mff_tree_parse_xml(tree, file, tree->error);
    } else if (is_json(file->text)) {
        in->status = mff_tree_parse_json(tree, file, tree->error);
    } else {
        in->status = mff_tree_parse_yaml(tree, file, tree->error);
    }
    if (mff_ok(in)) {
        const format *found = format_of(tree);
        in->problem->format = found->name;
        found->read(in);
        check_options(in, found->options);
        finish(in, found->read == mff_read_native);
    }
    mff_blame_invisible(file, in->status, tree->error);
}

/* It begins with the sides of its map, and no problem in YAML begins with a number. */
static bool is_course_instance(const char *text)
{
    return isdigit((unsigned char)text[strspn(text, " \t\r\n,;\"")]);
}

/* YAML would have a colon. */
static bool begins_with_word(const char *text, const char *word)
{
    return strncmp(text, word, strlen(word)) == 0 && text[strcspn(text, ":\r\n")] != ':';
}

static bool is_movingai_map(const char *text)
{
    return begins_with_word(text, "type ") || begins_with_word(text, "height ") ||
           begins_with_word(text, "width ") || begins_with_word(text, "voxel ");
}

static void read_plain_text(mff_reader *in, const mff_input_file *file, bool has_agents)
{
    mff_problem *problem = in->problem;
    mapf_error *error = in->tree->error;
    problem->format = has_agents ? "course" : "movingai";
    in->status =
        mapf_graph_parse_map(file->text, file->size, file->path, NULL, &problem->graph, error);
    mff_blame(in, NULL,
              mff_problem_create_instance(problem, in->options->layout.rules, &in->cause));
    if (has_agents && mff_ok(in)) {
        in->status = mapf_instance_parse_scenario(problem->instance, file->text, file->size,
                                                  file->path, in->options->count, error);
    }
    check_options(in, 0);
    finish(in, false);
}

mapf_status mff_problem_parse(mff_problem *loaded, const mff_input_file *file,
                              const mff_options *options, mapf_error *error)
{
    mff_tree tree = {.path = file->path, .error = error};
    mff_reader in = {.problem = loaded, .options = options, .tree = &tree};
    /* A scenario goes to the reader of maps too, which says what it is. */
    if (is_movingai_map(file->text) || begins_with_word(file->text, "version ")) {
        read_plain_text(&in, file, false);
    } else if (is_course_instance(file->text)) {
        read_plain_text(&in, file, true);
    } else {
        read_document(&in, &tree, file);
    }
    mff_tree_free(&tree);
    mff_warnings_finish(&loaded->warnings);
    return in.status;
}

mapf_status mff_problem_read(mff_problem *loaded, const char *path, const mff_options *options,
                             mapf_error *error)
{
    mff_input_file file;
    loaded->path = path;
    mapf_status status = mff_input_file_read(&file, path, NULL, error);
    if (status == MAPF_OK) {
        status = mff_problem_parse(loaded, &file, options, error);
    }
    mff_input_file_free(&file);
    return status;
}
