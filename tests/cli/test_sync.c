/* An output reaches the disk before it takes the old file's place. */
#include "files/output_file.h"
#include "support/support.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct {
    int fault;
    bool is_kept;
} disks[] = {{0, true}, {EINVAL, true}, {EIO, false}};

static int fault;
static off_t synced_before_rename;
static bool folder_synced_after;

/* Stands in for the C library's. */
int fsync(int fd) /* NOLINT(readability-inconsistent-declaration-parameter-name) */
{
    struct stat facts;
    ck_assert_int_eq(fstat(fd, &facts), 0);
    bool is_in_place = access("plan", F_OK) == 0;
    if (S_ISDIR(facts.st_mode)) {
        folder_synced_after = is_in_place;
    } else if (!is_in_place) {
        synced_before_rename = facts.st_size;
    }
    errno = fault;
    return fault ? -1 : 0;
}

START_TEST(a_file_is_synced_and_then_renamed)
{
    char folder[] = "/tmp/mapf-test-XXXXXX";
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    output_file file;
    mapf_error error;
    fault = disks[_i].fault;
    ASSERT_OK(output_file_open(&file, "plan", &error));
    (void)fputs("text", file.stream);
    ck_assert_int_eq(output_file_close(&file, MAPF_OK, &error) == MAPF_OK, disks[_i].is_kept);
    ck_assert_int_eq(synced_before_rename, 4);
    ck_assert_int_eq(folder_synced_after, disks[_i].is_kept);
    ck_assert_int_eq(unlink("plan") == 0, disks[_i].is_kept);
    ck_assert_int_eq(rmdir(folder), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_file_is_synced_and_then_renamed, 0, COUNT_OF(disks));
}
