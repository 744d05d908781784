/* Each folder has one empty lock file, in which each name stands for a byte. So the tasks of a job
 * array can share a folder, and any number of files take one descriptor.
 *
 * Every user of the file shares byte 0, and whoever gets that to itself removes the file. */
#include "host/system/lock.h"

#include <gamc/sdk/output.h>

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

enum { NUMBER_BITS = 20, HASH_BITS = 42 };

typedef struct gamc_folder_lock {
    const char *path;
    int file;
} gamc_folder_lock;

static int lock_byte(int file, int command, short type, off_t byte) {
    return fcntl(
        file, command,
        &(struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1});
}

/* Names that differ in a number get neighbouring bytes, which the system merges into one lock. It
 * would search thousands of them one by one. */
static off_t byte_of(const char *name) {
    const size_t stem = strcspn(name, "123456789");
    char *rest = NULL;
    const unsigned long long number = strtoull(name + stem, &rest, 10);
    const uint64_t hash = XXH3_64bits_withSeed(
        rest, strlen(rest), XXH3_64bits_withSeed(name, stem, number >> NUMBER_BITS));
    return (off_t)(1 + (hash >> (64 - HASH_BITS) << NUMBER_BITS) + number % (1U << NUMBER_BITS));
}

static bool is_named(int file, const char *path) {
    struct stat held;
    struct stat named;
    return fstat(file, &held) == 0 && stat(path, &named) == 0 && held.st_ino == named.st_ino;
}

/* In a folder such as /tmp it may be another user's, so anyone may open it. It stays empty. */
static int open_or_create(const char *path) {
    const int flags = O_RDWR | O_CLOEXEC | O_NOFOLLOW;
    for (;;) {
        int file = open(path, flags);
        if (file >= 0 || errno != ENOENT) {
            return file;
        }
        file = open(path, flags | O_CREAT | O_EXCL, DEFFILEMODE);
        if (file >= 0) {
            fchmod(file, DEFFILEMODE);
        }
        if (file >= 0 || errno != EEXIST) {
            return file;
        }
    }
}

static int open_lock_file(const char *path) {
    for (;;) {
        const int file = open_or_create(path);
        if (file < 0 || lock_byte(file, F_OFD_SETLKW, F_RDLCK, 0) != 0 || is_named(file, path)) {
            return file;
        }
        close(file); /* its last user has just removed it */
    }
}

/* -1 and errno on failure. */
static int lock_file_at(gamc_locks *locks, const char *path) {
    for (size_t i = locks->count; i-- > 0;) {
        if (strcmp(locks->folders[i].path, path) == 0) {
            return locks->folders[i].file;
        }
    }
    gamc_folder_lock *folders =
        gamc_grow(&locks->arena, locks->folders, locks->count, sizeof *folders);
    const int file = folders ? open_lock_file(path) : -1;
    if (file >= 0) {
        folders[locks->count++] = (gamc_folder_lock){path, file};
        locks->folders = folders;
    }
    return file;
}

gamc_status gamc_lock(gamc_locks *locks, const char *full_path, const char *path,
                      gamc_error *error) {
    const char *slash = strrchr(full_path, '/');
    const char *name = slash ? slash + 1 : full_path;
    const int file = lock_file_at(locks, gamc_print_text(&locks->arena, "%.*s.gamc-lock",
                                                         (int)(name - full_path), full_path));
    GAMC_TRY(gamc_arena_check(&locks->arena, error));
    if (file < 0) {
        return errno == ENOENT ? GAMC_OK : gamc_cannot_write(path, error);
    }
    /* Any other failure is of a file system without locks, where the run goes on without. */
    if (lock_byte(file, F_OFD_SETLK, F_WRLCK, byte_of(name)) != 0 &&
        (errno == EAGAIN || errno == EACCES)) {
        return GAMC_FAIL(error,
                         "%s is in use: another run is writing there. Wait for it to end, or "
                         "choose another path.",
                         path);
    }
    return GAMC_OK;
}

void gamc_unlock_all(gamc_locks *locks) {
    for (size_t i = 0; i < locks->count; i++) {
        const gamc_folder_lock *lock = &locks->folders[i];
        /* Of two that leave at once, one must find the other gone. */
        const bool has_locks = lock_byte(lock->file, F_OFD_SETLK, F_UNLCK, 0) == 0;
        if (!has_locks || (lock_byte(lock->file, F_OFD_SETLK, F_WRLCK, 0) == 0 &&
                           is_named(lock->file, lock->path))) {
            unlink(lock->path);
        }
        close(lock->file);
    }
    gamc_arena_free(&locks->arena);
    *locks = (gamc_locks){0};
}
