/* Refuses each allocation of libmapf-formats, libmapf and jansson in turn, for every reader. */
#include "support/support.h"

#include <jansson.h>
#include <mapf/formats.h>

#include <errno.h>
#include <stdlib.h>

static const char *const samples[] = {
    CORPUS "dynamic.yaml",      CORPUS "lif.json",     CORPUS "native.json",
    CORPUS "native_grid.json",  CORPUS "nav2.geojson", CORPUS "opentcs.xml",
    CORPUS "rmf_building.yaml", CORPUS "rmf_nav.yaml", CORPUS "ros.yaml"};

static size_t countdown; /* the allocation that brings it to 0 is refused */

static bool is_refused(void)
{
    bool refused = countdown > 0 && --countdown == 0;
    errno = refused ? ENOMEM : errno;
    return refused;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names. */
void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t bytes);
void *__wrap_malloc(size_t bytes);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t bytes);

void *__wrap_malloc(size_t bytes)
{
    return is_refused() ? NULL : __real_malloc(bytes);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return is_refused() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t bytes)
{
    return is_refused() ? NULL : __real_realloc(block, bytes);
}
/* NOLINTEND(bugprone-reserved-identifier) */

START_TEST(refused_memory_is_an_error)
{
    const mapf_layout_options options = {
        .size = sizeof options, .step_seconds = 0.5, .speed = 0.5, .radius = 0.1, .split = 1};
    json_set_alloc_funcs(malloc, free);
    size_t refusals = 0;
    for (bool was_refused = true; was_refused; refusals++) {
        mapf_layout *layout = NULL;
        mapf_error error = {MAPF_OK, ""};
        countdown = refusals + 1;
        mapf_status status = mapf_layout_read(samples[_i], &options, &layout, &error);
        was_refused = countdown == 0;
        countdown = 0;
        ck_assert_msg(status == (layout ? MAPF_OK : MAPF_ERROR_NO_MEMORY) &&
                          (layout || was_refused),
                      "allocation %zu: %s", refusals, error.message);
        mapf_layout_free(layout);
    }
    ck_assert_uint_gt(refusals, 20);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, refused_memory_is_an_error, 0, COUNT_OF(samples));
}
