/* MovingAI maps. */
#include "base/error.h"
#include "base/memory.h"
#include "io/text.h"

#include <inttypes.h>
#include <limits.h>

typedef struct map_size {
    uint32_t width;
    uint32_t height;
} map_size;

enum { FREE = 2, BLOCKED = 3 }; /* The high bit says "known", the low one "blocked". */

static const uint8_t terrain[UCHAR_MAX + 1] = {
    ['.'] = FREE,    ['G'] = FREE,    ['S'] = FREE,    ['E'] = FREE,
    ['@'] = BLOCKED, ['O'] = BLOCKED, ['T'] = BLOCKED, ['W'] = BLOCKED,
};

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
    if (number > MAPF_MAX_GRID_SIDE) {
        return mf_text_fail(text, MAPF_ERROR_TOO_LARGE, "the %s %s is beyond the limit of %u", word,
                            mf_span_excerpt(value).text, MAPF_MAX_GRID_SIDE);
    }
    *side = (uint32_t)number;
    return MAPF_OK;
}

static mapf_status read_header_line(const mf_text *text, mf_span line, map_size *size)
{
    if (mf_span_take(&line, "height")) {
        return read_side(text, "height", line, &size->height);
    }
    if (mf_span_take(&line, "width")) {
        return read_side(text, "width", line, &size->width);
    }
    if (mf_span_take(&line, "type")) {
        return MAPF_OK; /* It says "octile", but MAPF has four neighbours all the same. */
    }
    mf_span rest = line;
    return mf_text_fail(text, MAPF_ERROR_FORMAT,
                        "expected a map's 'type', 'height', 'width' or 'map', but found '%s'%s",
                        mf_span_excerpt(line).text,
                        mf_span_take(&rest, "version") ? "; this looks like a scenario" : "");
}

static mapf_status check_size(const mf_text *text, map_size size)
{
    if (size.width == 0 || size.height == 0) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT, "the header gives no %s",
                            size.height == 0 ? "height" : "width");
    }
    if ((uint64_t)size.width * size.height > MAPF_MAX_VERTICES) {
        return mf_text_fail(text, MAPF_ERROR_TOO_LARGE,
                            "%" PRIu32 " by %" PRIu32 " cells are beyond the limit of %u",
                            size.width, size.height, MAPF_MAX_VERTICES);
    }
    return MAPF_OK;
}

static mapf_status read_header(mf_text *text, map_size *size)
{
    mf_span line;
    if (!mf_text_next_line(text, &line)) {
        return mf_text_fail_empty(text);
    }
    do {
        line = mf_span_trim_cells(line);
        if (mf_span_is(line, "map")) {
            return check_size(text, *size);
        }
        mapf_status status = read_header_line(text, line, size);
        if (status != MAPF_OK) {
            return status;
        }
    } while (mf_text_next_line(text, &line));
    return mf_text_fail(text, MAPF_ERROR_FORMAT, "the file ends before the line 'map'");
}

static mapf_status read_row(const mf_text *text, mf_span row, map_size size, uint8_t *blocked)
{
    size_t length = mf_span_length(row);
    for (size_t x = 0; x < MF_MIN(length, size.width); x++) {
        uint8_t cell = terrain[(unsigned char)row.begin[x]];
        if (!cell) {
            return mf_text_fail(text, MAPF_ERROR_FORMAT,
                                "the cell '%s' at x=%zu is neither free (. G S E) nor blocked "
                                "(@ O T W)",
                                mf_span_excerpt((mf_span){row.begin + x, row.begin + x + 1}).text,
                                x);
        }
        blocked[x] = cell & 1U;
    }
    if (length != size.width) {
        return mf_text_fail(
            text, MAPF_ERROR_FORMAT, "the row has %zu cells, but the width is %" PRIu32 "%s",
            length, size.width, length == size.height ? "; height and width look swapped" : "");
    }
    return MAPF_OK;
}

static mapf_status read_rows(mf_text *text, map_size size, uint8_t *blocked)
{
    mf_span row;
    for (size_t y = 0; y < size.height; y++) {
        if (!mf_text_next_line(text, &row)) {
            return mf_text_fail(text, MAPF_ERROR_FORMAT,
                                "the file ends after %zu of its %" PRIu32 " rows", y, size.height);
        }
        mapf_status status =
            read_row(text, mf_span_trim_cells(row), size, blocked + y * size.width);
        if (status != MAPF_OK) {
            return status;
        }
    }
    if (mf_text_next_line(text, &row)) {
        return mf_text_fail(text, MAPF_ERROR_FORMAT,
                            "there are more rows than the height of %" PRIu32, size.height);
    }
    return MAPF_OK;
}

static mapf_status read_grid(mf_text *text, mapf_graph **graph)
{
    map_size size = {0, 0};
    mapf_status status = read_header(text, &size);
    if (status != MAPF_OK) {
        return status;
    }
    /* Each cell takes a byte of the text, so a header that lies costs no more than the file. */
    size_t cells = MF_MIN((size_t)size.width * size.height, mf_span_length(text->rest));
    uint8_t *blocked = mf_allocate(&text->allocator, cells, 1);
    if (!blocked) {
        return mf_fail_no_memory(text->error);
    }
    status = read_rows(text, size, blocked);
    if (status == MAPF_OK) {
        status = mapf_graph_create_grid(size.width, size.height, blocked, &text->allocator, graph,
                                        text->error);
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
