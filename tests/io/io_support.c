#include "io_support.h"

#include <string.h>

io_fixture io;

static const struct {
    const char *before; /* in Latin-1, as the text is */
    const char *line_end;
    const char *last_line_end;
    size_t unit;
    bool big_endian;
    bool marked;
} ways[WAYS_TO_SAVE] = {
    {"", "\n", "\n", 1, false, false},
    {"", "\r\n", "\r\n", 1, false, false},
    {"", "\r", "\r", 1, false, false},
    {"", "\n", "", 1, false, false},
    {"\n \n", " \t\n", "\n\n\n", 1, false, false},
    {"\xEF\xBB\xBF", "\r\n", "", 1, false, false},
    {"", "\r\n", "\r\n", 2, false, true},
    {"", "\n", "\n", 2, true, true},
    {"", "\n", "\n", 2, false, false},
    {"", "\n", "\n", 2, true, false},
    {"", "\n", "\n", 4, false, true},
    {"", "\n", "\n", 4, true, true},
};

static void put_unit(saved_text *saved, int way, uint32_t value)
{
    for (size_t i = 0; i < ways[way].unit; i++) {
        size_t byte = ways[way].big_endian ? ways[way].unit - 1 - i : i;
        saved->bytes[saved->size++] = (char)(value >> (8 * byte));
    }
}

static void put_string(saved_text *saved, int way, const char *string)
{
    for (; *string; string++) {
        put_unit(saved, way, (unsigned char)*string);
    }
}

saved_text save_text(const char *text, int way)
{
    saved_text saved = {.size = 0};
    ck_assert_uint_lt(strlen(text), sizeof saved.bytes / 8);
    if (ways[way].marked) {
        put_unit(&saved, way, 0xFEFF);
    }
    put_string(&saved, way, ways[way].before);
    for (; *text; text++) {
        if (*text == '\n') {
            put_string(&saved, way, text[1] ? ways[way].line_end : ways[way].last_line_end);
        } else {
            put_unit(&saved, way, (unsigned char)*text);
        }
    }
    return saved;
}

static void set_up(void)
{
    test_allocator_init(&io.memory);
    io.graph = grid_from_picture("....\n@.@@", &io.memory.host);
    ASSERT_OK(mapf_instance_create(io.graph, &io.instance, NULL));
}

static void tear_down(void)
{
    mapf_instance_free(io.instance);
    mapf_graph_free(io.graph);
    ck_assert_uint_eq(io.memory.bytes, 0);
}

void use_io_fixture(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

void assert_survives_each_refusal(mapf_status (*attempt)(void))
{
    for (size_t nth = 1;; nth++) {
        io.memory.refuse_at = io.memory.calls + nth;
        mapf_status status = attempt();
        if (io.memory.refusals < nth) {
            ASSERT_OK(status);
            ck_assert_uint_gt(nth, 1);
            return;
        }
        ASSERT_FAILS(status, MAPF_ERROR_NO_MEMORY, io.error, "memory");
    }
}
