#include <gamc/sdk/output.h>

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

gamc_status gamc_cannot_write(const char *path, gamc_error *error) {
    char reason[128];
    return GAMC_FAIL(error, "cannot write %s: %s", path,
                     strerror_r(errno ? errno : EIO, reason, sizeof reason));
}

gamc_status gamc_close_output(FILE *file, const char *path, gamc_error *error) {
    const bool lost = ferror(file);
    return fclose(file) != 0 || lost ? gamc_cannot_write(path, error) : GAMC_OK;
}

bool gamc_is_stream(const char *path) {
    /* These lead to an ordinary file where the shell has redirected them. */
    static const char *const descriptors[] = {"/dev/std", "/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof descriptors / sizeof *descriptors; i++) {
        if (strncmp(path, descriptors[i], strlen(descriptors[i])) == 0) {
            return true;
        }
    }
    struct stat about;
    return stat(path, &about) == 0 && !S_ISREG(about.st_mode) && !S_ISDIR(about.st_mode);
}

/* An output that is a link is written where it leads, also if nothing is there yet. */
static const char *follow_links(gamc_arena *arena, const char *path) {
    enum { MOST_LINKS = 40 };
    char target[PATH_MAX];
    ssize_t length = 0;
    for (int i = 0; i < MOST_LINKS && (length = readlink(path, target, sizeof target)) > 0; i++) {
        const char *slash = target[0] == '/' ? NULL : strrchr(path, '/');
        path = gamc_print_text(arena, "%.*s%.*s", slash ? (int)(slash + 1 - path) : 0, path,
                               (int)length, target);
    }
    return path;
}

/* The host's lock keeps other runs away, and the next run replaces what a killed one left. */
const char *gamc_draft_path(gamc_arena *arena, const char *path) {
    return gamc_is_stream(path) ? path
                                : gamc_print_text(arena, "%s.gamc.part", follow_links(arena, path));
}

gamc_status gamc_publish(const char *draft, const char *path, gamc_status status,
                         gamc_error *error) {
    if (strcmp(draft, path) == 0) {
        return status;
    }
    gamc_arena arena = {0};
    if (status == GAMC_OK && rename(draft, follow_links(&arena, path)) != 0) {
        status = gamc_cannot_write(path, error);
    }
    gamc_arena_free(&arena);
    if (status != GAMC_OK) {
        unlink(draft);
    }
    return status;
}

gamc_status gamc_write_whole(const char *path, gamc_printer *print, const void *context,
                             gamc_error *error) {
    gamc_arena arena = {0};
    const char *draft = gamc_draft_path(&arena, path);
    FILE *file = fopen(draft, draft == path ? "ae" : "we");
    gamc_status status = file ? print(file, context, error) : gamc_cannot_write(path, error);
    if (file && status == GAMC_OK) {
        status = gamc_close_output(file, path, error);
    } else if (file) {
        (void)fclose(file);
    }
    status = gamc_publish(draft, path, status, error);
    gamc_arena_free(&arena);
    return status;
}
