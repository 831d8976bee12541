/* Building a tree from expat's events. */
#include "formats/tree/builder.h"

#include <expat.h>
#include <string.h>
#include <strings.h>

typedef struct xml_loader {
    mff_tree_builder build;
    XML_Parser parser;
    mapf_status status;
} xml_loader;

static void stop_on_failure(xml_loader *load, mapf_status status)
{
    load->status = status;
    if (status != MAPF_OK) {
        XML_StopParser(load->parser, XML_FALSE);
    }
}

static void open_element(void *user, const XML_Char *tag, const XML_Char **attributes)
{
    xml_loader *load = user;
    mff_tree_builder *build = &load->build;
    build->line = (uint32_t)XML_GetCurrentLineNumber(load->parser);
    mapf_status status = mff_tree_add_scalar(build, tag, false);
    status = status == MAPF_OK ? mff_tree_open(build, NODE_MAPPING) : status;
    for (; *attributes && status == MAPF_OK; attributes++) {
        status = mff_tree_add_scalar(build, *attributes, false);
    }
    stop_on_failure(load, status);
}

static void close_element(void *user, const XML_Char *tag)
{
    xml_loader *load = user;
    (void)tag;
    if (load->status == MAPF_OK) {
        mff_tree_close(&load->build);
    }
}

/* Declarations are how a small file stands for a huge one, or for other files. */
static void open_doctype(void *user, const XML_Char *name, const XML_Char *system,
                         const XML_Char *public_id, int has_declarations)
{
    xml_loader *load = user;
    (void)name;
    (void)public_id;
    load->build.line = (uint32_t)XML_GetCurrentLineNumber(load->parser);
    if (has_declarations || system) {
        stop_on_failure(load, mff_tree_fail_here(&load->build, MAPF_ERROR_FORMAT,
                                                 "a DOCTYPE that declares or fetches entities is "
                                                 "not allowed"));
    }
}

static mapf_status fail_to_parse(xml_loader *load)
{
    enum XML_Error code = XML_GetErrorCode(load->parser);
    if (code == XML_ERROR_NO_MEMORY) {
        return mff_fail_no_memory(load->build.tree->error);
    }
    load->build.line = (uint32_t)XML_GetCurrentLineNumber(load->parser);
    return mff_tree_fail_here(&load->build, MAPF_ERROR_FORMAT, "not valid XML: %s%s",
                              code == XML_ERROR_NO_ELEMENTS ? "the file ends too soon"
                                                            : XML_ErrorString(code),
                              code == XML_ERROR_UNKNOWN_ENCODING ? "; save the file as UTF-8" : "");
}

/* A text of wide units is UTF-8 by now, whatever its declaration says. */
static bool declares_wide_encoding(const char *text)
{
    for (size_t i = 0; text[i] && text[i] != '>'; i++) {
        if (strncasecmp(text + i, "UTF-16", 6) == 0 || strncasecmp(text + i, "UTF-32", 6) == 0) {
            return true;
        }
    }
    return false;
}

mapf_status mff_tree_parse_xml(mff_tree *tree, const mff_input_file *file, mapf_error *error)
{
    xml_loader load = {.build = mff_tree_begin(tree, file, error)};
    tree->syntax = TREE_XML;
    load.parser = XML_ParserCreate(declares_wide_encoding(file->text) ? "UTF-8" : NULL);
    if (!load.parser) {
        return mff_fail_no_memory(error);
    }
    XML_SetUserData(load.parser, &load);
    XML_SetElementHandler(load.parser, open_element, close_element);
    XML_SetStartDoctypeDeclHandler(load.parser, open_doctype);
    load.status = mff_tree_open(&load.build, NODE_MAPPING);
    if (load.status == MAPF_OK &&
        XML_Parse(load.parser, file->text, (int)file->size, XML_TRUE) != XML_STATUS_OK &&
        load.status == MAPF_OK) {
        load.status = fail_to_parse(&load);
    }
    XML_ParserFree(load.parser);
    return load.status;
}
