/* A saved state that can change between releases. See gamc/ext/archive_fields.h.
 *
 *     if (gamc_archive_version(archive, 2) != 2) {
 *         return GAMC_REJECTED;                      // an older state is of no use
 *     }
 *     gamc_archive_numbers(archive, "scales", n, kernel->scales);
 *     gamc_archive_optional(archive);                // added since: keeps its value from `create`
 *     gamc_archive_count(archive, "restarts", &kernel->restarts);
 */
#ifndef GAMC_SDK_ARCHIVE_H
#define GAMC_SDK_ARCHIVE_H

#include <gamc/ext/archive.h>
#include <gamc/ext/archive_fields.h>

#include <stdio.h>

/* The fields up to gamc_archive_leave have names of their own. */
static inline void gamc_archive_enter(const gamc_archive *archive, const char *group) {
    char name[128];
    snprintf(name, sizeof name, GAMC_ARCHIVE_ENTER "%s", group);
    archive->integers(archive->context, name, 0, NULL);
}

static inline void gamc_archive_leave(const gamc_archive *archive) {
    archive->integers(archive->context, GAMC_ARCHIVE_LEAVE, 0, NULL);
}

/* The next field or group may be missing from an older state. */
static inline void gamc_archive_optional(const gamc_archive *archive) {
    archive->integers(archive->context, GAMC_ARCHIVE_OPTIONAL, 0, NULL);
}

/* Saves `present`, and returns it. In restoring it returns the version that was saved, or 0 for a
 * state from before it had one. Raise it when a field keeps its name and changes its meaning. */
static inline uint64_t gamc_archive_version(const gamc_archive *archive, uint64_t present) {
    uint64_t version = archive->restoring ? 0 : present;
    gamc_archive_optional(archive);
    archive->integers(archive->context, "state_version", 1, &version);
    return version;
}

#endif
