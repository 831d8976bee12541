/* Running out of memory in the JSON reader is not the file's fault. */
#include "formats/json.h"
#include "support/support.h"

#include <errno.h>
#include <stdlib.h>

static size_t allocations_left;

static void *allocate(size_t bytes)
{
    if (allocations_left == 0) {
        errno = ENOMEM;
        return NULL;
    }
    allocations_left--;
    return malloc(bytes);
}

START_TEST(refused_memory_is_called_so)
{
    char text[] = "{\"agents\": [{\"name\": \"picker\", \"path\": [[0, 1.5], null]}], \"soc\": 6}";
    const mff_input_file file = {"p", text, sizeof text - 1};
    json_set_alloc_funcs(allocate, free);
    json_t *root = NULL;
    size_t allowed = 0;
    for (; !root; allowed++) {
        mapf_error error;
        allocations_left = allowed;
        mapf_status status = mff_json_parse(&file, &root, &error);
        ck_assert_int_eq(status, root ? MAPF_OK : MAPF_ERROR_NO_MEMORY);
    }
    ck_assert_uint_gt(allowed, 10);
    json_decref(root);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, refused_memory_is_called_so);
}
