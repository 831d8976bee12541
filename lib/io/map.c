/* Maps: MovingAI's, and the older kind whose header is just "rows,cols" or "rows cols". */
#include "base/error.h"
#include "base/memory.h"
#include "io/text.h"

#include <inttypes.h>
#include <limits.h>

typedef struct map_header {
    uint32_t width;
    uint32_t height;
    bool is_bare; /* The older kind may have blanks between its cells, and agents after them. */
} map_header;

enum { FREE = 2, BLOCKED = 3 }; /* The high bit says "known", the low one "blocked". */

static const uint8_t terrain[UCHAR_MAX + 1] = {
    ['.'] = FREE,    ['G'] = FREE,    ['S'] = FREE,    ['E'] = FREE,
    ['@'] = BLOCKED, ['O'] = BLOCKED, ['T'] = BLOCKED, ['W'] = BLOCKED,
};

static mapf_status set_side(const mf_text *text, const char *word, int64_t number, uint32_t *side)
{
    if (number < 1) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "the %s %" PRId64 " is not above 0", word,
                            number);
    }
    if (number > MAPF_MAX_GRID_SIDE) {
        return mf_text_fail(text, MAPF_ERROR_TOO_LARGE,
                            "the %s %" PRId64 " is beyond the limit of %u", word, number,
                            MAPF_MAX_GRID_SIDE);
    }
    *side = (uint32_t)number;
    return MAPF_OK;
}

static mapf_status read_side(const mf_text *text, const char *word, mf_span value, uint32_t *side)
{
    int64_t number = 0;
    (void)(mf_span_take(&value, ":") || mf_span_take(&value, "="));
    value = mf_span_trim_cells(value);
    if (*side != 0) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "the %s is given twice", word);
    }
    if (!mf_span_to_integer(value, &number) || number < 1) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "the %s '%s' is not a whole number above 0",
                            word, mf_span_excerpt(value).text);
    }
    return set_side(text, word, number, side);
}

static mapf_status read_header_line(const mf_text *text, mf_span line, map_header *header)
{
    if (mf_span_take(&line, "height")) {
        return read_side(text, "height", line, &header->height);
    }
    if (mf_span_take(&line, "width")) {
        return read_side(text, "width", line, &header->width);
    }
    if (mf_span_take(&line, "type")) {
        return MAPF_OK; /* It says "octile", but MAPF has four neighbours all the same. */
    }
    mf_span rest = line;
    int64_t sides[3];
    if (mf_span_take(&rest, "voxel") || mf_span_take(&rest, "depth") ||
        mf_span_to_integers(line, sides, 3)) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT,
                            "the map is 3-D, but only 2-D maps are supported");
    }
    return mf_text_fail(text, MAPF_ERROR_FORMAT,
                        "expected a map's 'type', 'height', 'width' or 'map', but found '%s'%s",
                        mf_span_excerpt(line).text,
                        mf_span_take(&rest, "version") ? "; this looks like a scenario" : "");
}

static mapf_status check_size(const mf_text *text, map_header header)
{
    if (header.width == 0 || header.height == 0) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "the header gives no %s",
                            header.height == 0 ? "height" : "width");
    }
    if ((uint64_t)header.width * header.height > MAPF_MAX_VERTICES) {
        return mf_text_fail(text, MAPF_ERROR_TOO_LARGE,
                            "%" PRIu32 " by %" PRIu32 " cells are beyond the limit of %u",
                            header.width, header.height, MAPF_MAX_VERTICES);
    }
    return MAPF_OK;
}

/* Not every map has the line "map". No word of a header begins with two cells. */
static bool is_row(mf_span line)
{
    return terrain[(unsigned char)line.begin[0]] &&
           terrain[(unsigned char)line.begin[mf_span_length(line) > 1]];
}

static mapf_status read_named_header(mf_text *text, map_header *header)
{
    mf_span line;
    for (mf_text before = *text; mf_text_next_line(text, &line); before = *text) {
        line = mf_span_trim_cells(line);
        if (mf_span_is(line, "map")) {
            return MAPF_OK;
        }
        if (is_row(line)) {
            *text = before;
            return MAPF_OK;
        }
        mapf_status status = read_header_line(text, line, header);
        if (status != MAPF_OK) {
            return status;
        }
    }
    return mf_text_fail(text, MAPF_ERROR_FORMAT, "the file ends within its header");
}

static mapf_status read_header(mf_text *text, map_header *header)
{
    mf_text ahead = *text;
    mf_span line;
    int64_t sides[2];
    if (!mf_text_next_line(&ahead, &line)) {
        return mf_text_fail_empty(text);
    }
    header->is_bare = mf_span_to_integers(line, sides, 2);
    if (!header->is_bare) {
        return read_named_header(text, header);
    }
    *text = ahead;
    mapf_status status = set_side(text, "height", sides[0], &header->height);
    return status == MAPF_OK ? set_side(text, "width", sides[1], &header->width) : status;
}

static mapf_status fail_on_cell(const mf_text *text, const char *cell, size_t x)
{
    return mf_text_fail(text, MAPF_ERROR_FORMAT,
                        "the cell '%s' at x=%zu is neither free (. G S E) nor blocked (@ O T W)",
                        mf_span_excerpt((mf_span){cell, cell + 1}).text, x);
}

static mapf_status read_row(const mf_text *text, mf_span row, map_header header, uint8_t *blocked)
{
    size_t length = 0;
    for (const char *c = row.begin; c < row.end; c++) {
        uint8_t cell = terrain[(unsigned char)*c];
        if (cell && length < header.width) {
            blocked[length] = cell & 1U;
        } else if (header.is_bare && (*c == ' ' || *c == '\t')) {
            continue;
        } else if (length < header.width) {
            return fail_on_cell(text, c, length);
        }
        length++;
    }
    if (length != header.width) {
        return mf_text_fail(
            text, MAPF_ERROR_FORMAT, "the row has %zu cells, but the width is %" PRIu32 "%s",
            length, header.width, length == header.height ? "; height and width look swapped" : "");
    }
    return MAPF_OK;
}

static mapf_status read_rows(mf_text *text, map_header header, uint8_t *blocked)
{
    mf_span row;
    for (size_t y = 0; y < header.height; y++) {
        if (!mf_text_next_line(text, &row)) {
            return mf_text_fail(text, MAPF_ERROR_FORMAT,
                                "the file ends after %zu of its %" PRIu32 " rows", y,
                                header.height);
        }
        mapf_status status =
            read_row(text, mf_span_trim_cells(row), header, blocked + y * header.width);
        if (status != MAPF_OK) {
            return status;
        }
    }
    int64_t agents = 0;
    if (mf_text_next_line(text, &row) &&
        !(header.is_bare && mf_span_to_integers(row, &agents, 1))) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT,
                            "there are more rows than the height of %" PRIu32, header.height);
    }
    return MAPF_OK;
}

static mapf_status read_grid(mf_text *text, mapf_graph **graph)
{
    map_header header = {0, 0, false};
    mapf_status status = read_header(text, &header);
    if (status == MAPF_OK) {
        status = check_size(text, header);
    }
    if (status != MAPF_OK) {
        return status;
    }
    /* Each cell takes a byte of the text, so a header that lies costs no more than the file. */
    size_t cells = MF_MIN((size_t)header.width * header.height, mf_span_length(text->rest));
    uint8_t *blocked = mf_allocate(&text->allocator, cells, 1);
    if (!blocked) {
        return mf_fail_no_memory(text->error);
    }
    status = read_rows(text, header, blocked);
    if (status == MAPF_OK) {
        status = mapf_graph_create_grid(header.width, header.height, blocked, &text->allocator,
                                        graph, text->error);
    }
    mf_release(&text->allocator, blocked);
    return status;
}

static mapf_status load_map(mf_source source, const mapf_allocator *allocator, mapf_graph **graph,
                            mapf_error *error)
{
    if (!graph) {
        return mf_fail_null(error, "graph");
    }
    *graph = NULL;
    mf_text text;
    mapf_status status = mf_text_open(&text, source, allocator, error);
    if (status == MAPF_OK) {
        status = read_grid(&text, graph);
    }
    mf_text_close(&text);
    return status;
}

mapf_status mapf_graph_read_map(const char *path, const mapf_allocator *allocator,
                                mapf_graph **graph, mapf_error *error)
{
    return load_map((mf_source){.name = path}, allocator, graph, error);
}

mapf_status mapf_graph_parse_map(const void *bytes, size_t size, const char *name,
                                 const mapf_allocator *allocator, mapf_graph **graph,
                                 mapf_error *error)
{
    return load_map((mf_source){name, true, bytes, size}, allocator, graph, error);
}
