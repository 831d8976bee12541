#include "files/output_file.h"

#include "failure.h"
#include "formats/input_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

/* A path that is refused at the outset is bad usage; a failed write is the program's failure. */
#define REFUSED MAPF_ERROR_ARGUMENT
#define WRITE_FAILED MAPF_ERROR_INTERNAL

static mapf_status fail_to_write(mapf_error *error, mapf_status status, const char *path, int code)
{
    mff_fail(error, status, "cannot be written: %s", strerror(code));
    return mff_locate_failure(error, path, 0);
}

static bool are_same(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool leads_to(const char *path, int descriptor)
{
    struct stat named;
    struct stat opened;
    return stat(path, &named) == 0 && fstat(descriptor, &opened) == 0 && are_same(&named, &opened);
}

bool is_standard_output(const char *path)
{
    return path && (strcmp(path, "-") == 0 ||
                    (strcmp(path, "/dev/null") != 0 && leads_to(path, STDOUT_FILENO)));
}

bool is_direct(const char *path)
{
    struct stat facts;
    return is_standard_output(path) || leads_to(path, STDERR_FILENO) ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/", strlen("/proc/")) == 0 ||
           (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode));
}

/* Writes `name`, as seen from the folder of `path`, to `result`, which may be `path`. */
static bool place_beside(char *result, const char *path, const char *name)
{
    size_t folder = *name == '/' ? 0 : (size_t)(mff_file_name_of(path) - path);
    size_t length = strlen(name);
    if (folder + length >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memmove(result, path, folder);
    memcpy(result + folder, name, length + 1);
    return true;
}

/* Unlike realpath(), this also follows a link to a file that is yet to be made. */
static bool follow_links(char *target, const char *path)
{
    bool fits = place_beside(target, "", path);
    for (int i = 0; fits && i < MOST_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) {
            return errno == EINVAL || errno == ENOENT;
        }
        link[length] = '\0';
        fits = place_beside(target, target, link);
    }
    errno = fits ? ELOOP : errno;
    return false;
}

/* Sets errno where it returns false. */
static bool can_write(const char *path)
{
    struct stat facts;
    if (is_standard_output(path)) {
        return true;
    }
    if (stat(path, &facts) == 0 && S_ISDIR(facts.st_mode)) {
        errno = EISDIR;
        return false;
    }
    if (is_direct(path)) {
        return access(path, W_OK) == 0;
    }
    char target[PATH_MAX];
    return follow_links(target, path) && (access(target, W_OK) == 0 || errno == ENOENT) &&
           place_beside(target, target, ".") && access(target, W_OK | X_OK) == 0;
}

/* Finds the folder and the name that a path leads to, whether or not the file exists. */
static bool identify(const char *path, char *target, struct stat *folder_facts)
{
    char folder[PATH_MAX];
    return path && !is_direct(path) && follow_links(target, path) &&
           place_beside(folder, target, ".") && stat(folder, folder_facts) == 0;
}

static bool is_among(const char *path, const char *const *others, size_t count)
{
    char targets[2][PATH_MAX];
    struct stat folders[2];
    bool is_file = identify(path, targets[0], &folders[0]);
    for (size_t i = 0; is_file && i < count; i++) {
        if (identify(others[i], targets[1], &folders[1]) && are_same(&folders[0], &folders[1]) &&
            strcmp(mff_file_name_of(targets[0]), mff_file_name_of(targets[1])) == 0) {
            return true;
        }
    }
    return false;
}

mapf_status check_outputs(const char *const *outputs, size_t output_count,
                          const char *const *inputs, size_t input_count, mapf_error *error)
{
    for (size_t i = 0; i < output_count; i++) {
        const char *path = outputs[i];
        if (path && !can_write(path)) {
            return fail_to_write(error, REFUSED, path, errno);
        }
        if (path && (is_among(path, inputs, input_count) || is_among(path, outputs, i))) {
            mff_fail(error, REFUSED, "is named twice, and would be overwritten");
            return mff_locate_failure(error, path, 0);
        }
    }
    return MAPF_OK;
}

static int open_to_append(const char *path)
{
    if (is_standard_output(path)) {
        return dup(STDOUT_FILENO);
    }
    return leads_to(path, STDERR_FILENO) ? dup(STDERR_FILENO)
                                         : open(path, O_WRONLY | O_APPEND | O_CREAT, NEW_FILE_MODE);
}

/* A file that is replaced keeps its permissions. */
static mode_t mode_for(const char *target)
{
    struct stat facts;
    mode_t mask = umask(0);
    umask(mask);
    return stat(target, &facts) == 0 ? facts.st_mode & PERMISSION_BITS : NEW_FILE_MODE & ~mask;
}

static int open_temporary(output_file *file)
{
    if (!follow_links(file->target, file->path) ||
        !place_beside(file->temporary, file->target, ".mapf-XXXXXX")) {
        return -1;
    }
    int descriptor = mkstemp(file->temporary);
    if (descriptor >= 0) {
        (void)fchmod(descriptor, mode_for(file->target)); /* Some file systems have no modes. */
    }
    return descriptor;
}

mapf_status output_file_open(output_file *file, const char *path, mapf_error *error)
{
    file->stream = NULL;
    file->path = path;
    file->temporary[0] = '\0';
    int descriptor = is_direct(path) ? open_to_append(path) : open_temporary(file);
    if (descriptor < 0) {
        return fail_to_write(error, WRITE_FAILED, path, errno);
    }
    file->stream = fdopen(descriptor, "w");
    if (!file->stream) {
        close(descriptor);
        (void)unlink(file->temporary);
        return mff_fail_no_memory(error);
    }
    return MAPF_OK;
}

/* Without this, a power cut may keep the rename and lose the text. Not every file system can. */
static bool reach_disk(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

/* The new file is whole by now, so a folder that cannot be opened or synced is no failure. */
static bool replace_target(const output_file *file)
{
    char folder[PATH_MAX];
    if (rename(file->temporary, file->target) != 0) {
        return false;
    }
    int descriptor = place_beside(folder, file->target, ".") ? open(folder, O_RDONLY) : -1;
    if (descriptor >= 0) {
        (void)reach_disk(descriptor);
        close(descriptor);
    }
    return true;
}

mapf_status output_file_close(output_file *file, mapf_status status, mapf_error *error)
{
    if (!file->stream) {
        return status;
    }
    bool will_replace = *file->temporary && status == MAPF_OK;
    bool written = fflush(file->stream) == 0 && !ferror(file->stream) &&
                   (!will_replace || reach_disk(fileno(file->stream)));
    int cause = errno;
    bool closed = fclose(file->stream) == 0;
    file->stream = NULL;
    if (!written || !closed) {
        status = fail_to_write(error, WRITE_FAILED, file->path, written ? errno : cause);
    }
    if (*file->temporary && status == MAPF_OK && !replace_target(file)) {
        status = fail_to_write(error, WRITE_FAILED, file->path, errno);
    }
    if (*file->temporary && status != MAPF_OK) {
        (void)unlink(file->temporary);
    }
    return status;
}

mapf_status append_row(const char *path, const char *header, const char *row, mapf_error *error)
{
    int descriptor = open_to_append(path);
    if (descriptor < 0) {
        return fail_to_write(error, WRITE_FAILED, path, errno);
    }
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    (void)fcntl(descriptor, F_SETLKW, &lock); /* A pipe has no lock, and needs none. */
    off_t old_size = lseek(descriptor, 0, SEEK_END);
    mapf_status status = MAPF_OK;
    if (dprintf(descriptor, "%s%s", old_size > 0 ? "" : header, row) < 0) {
        status = fail_to_write(error, WRITE_FAILED, path, errno);
        if (!is_direct(path) && ftruncate(descriptor, old_size) != 0) {
            tell("%s may end in half a row", path);
        }
    }
    if (close(descriptor) != 0 && status == MAPF_OK) {
        status = fail_to_write(error, WRITE_FAILED, path, errno);
    }
    return status;
}
