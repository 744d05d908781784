#include "host/system/disk.h"

#include <gamc/sdk/output.h>

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

gamc_status gamc_cannot_read(const char *path, gamc_error *error) {
    char reason[128];
    return GAMC_FAIL(error, "cannot read %s: %s", path, strerror_r(errno, reason, sizeof reason));
}

gamc_status gamc_read_at(int file, const char *path, size_t offset, size_t size, void *bytes,
                         gamc_error *error) {
    for (size_t done = 0; done < size;) {
        const ssize_t part = pread(file, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (part == 0) {
            return GAMC_DAMAGED;
        }
        if (part < 0 && errno != EINTR) {
            return gamc_cannot_read(path, error);
        }
        done += part > 0 ? (size_t)part : 0;
    }
    return GAMC_OK;
}

gamc_status gamc_write_at(int file, const char *path, size_t offset, size_t size, const void *bytes,
                          gamc_error *error) {
    for (size_t done = 0; done < size;) {
        errno = 0;
        const ssize_t part =
            pwrite(file, (const char *)bytes + done, size - done, (off_t)(offset + done));
        if (part <= 0 && errno != EINTR) {
            return gamc_cannot_write(path, error);
        }
        done += part > 0 ? (size_t)part : 0;
    }
    return GAMC_OK;
}

gamc_status gamc_close_written(int file, const char *path, bool sync, gamc_status status,
                               gamc_error *error) {
    /* EINVAL is from a file system that has nothing to sync. */
    if (status == GAMC_OK && sync && fdatasync(file) != 0 && errno != EINVAL) {
        status = gamc_cannot_write(path, error);
    }
    /* A network's file system may tell of a full disk only now. */
    return close(file) != 0 && status == GAMC_OK ? gamc_cannot_write(path, error) : status;
}

double gamc_free_disk_bytes(const char *folder) {
    struct statvfs about;
    return statvfs(folder, &about) == 0 && about.f_blocks > 0
               ? (double)about.f_bavail * (double)about.f_frsize
               : (double)INFINITY;
}
