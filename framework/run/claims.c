#include "run/claims.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *parent_of(gamc_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : gamc_print_text(arena, "%.*s", (int)(slash - path), path);
}

static bool is_root(const char *path) {
    return strcmp(path, "/") == 0 || strcmp(path, ".") == 0 || !*path;
}

/* realpath, for a path whose last parts need not exist yet. */
static const char *full_path_of(gamc_arena *arena, const char *path) {
    char full[PATH_MAX];
    if (realpath(path, full)) {
        return gamc_copy_text(arena, full);
    }
    if (is_root(path) || strlen(path) >= PATH_MAX) {
        return path;
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *parent = full_path_of(arena, parent_of(arena, path));
    if (strcmp(name, "..") == 0) {
        return parent_of(arena, parent);
    }
    return is_root(name) ? parent : gamc_print_text(arena, "%s/%s", parent, name);
}

void gamc_claim_file(gamc_claims *claims, const char *path, const char *where) {
    gamc_arena *arena = &claims->arena;
    gamc_claim *items = gamc_grow(arena, claims->items, claims->count, sizeof *items);
    if (items) {
        path = gamc_copy_text(arena, path);
        items[claims->count++] = (gamc_claim){path, full_path_of(arena, path), where};
        claims->items = items;
    }
}

static bool same_file(const struct stat *info, const char *path) {
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == info->st_dev && other.st_ino == info->st_ino;
}

static bool is_input(const struct stat *info, const gamc_value *value) {
    if (!value) {
        return false;
    }
    for (uint64_t i = 0; i < value->count; i++) {
        if (is_input(info, &value->items[i])) {
            return true;
        }
    }
    return (value->type == GAMC_TYPE_INPUT_PATH || value->plugin) && same_file(info, value->text);
}

static gamc_status check_folder(gamc_arena *arena, const gamc_claim *claim, gamc_error *error) {
    struct stat info = {0};
    const char *folder = parent_of(arena, claim->path);
    while (stat(folder, &info) != 0 && !is_root(folder)) {
        folder = parent_of(arena, folder);
    }
    const bool is_folder = S_ISDIR(info.st_mode);
    if (is_folder && access(folder, W_OK | X_OK) == 0) {
        return GAMC_OK;
    }
    gamc_set_error(error, claim->where, "cannot write %s: %s: %s", claim->path, folder,
                   strerror(is_folder ? errno : ENOTDIR));
    return GAMC_FAILED;
}

static gamc_status check_claim(gamc_arena *arena, const gamc_claim *claim, const char *pipeline,
                               const gamc_value *inputs, gamc_error *error) {
    struct stat info;
    if (stat(claim->path, &info) != 0) {
        return check_folder(arena, claim, error);
    }
    if (S_ISDIR(info.st_mode)) {
        return GAMC_REFUSE(error, claim->where, "%s is a folder, and a file's name is needed",
                           claim->path);
    }
    if ((pipeline && same_file(&info, pipeline)) || is_input(&info, inputs)) {
        return GAMC_REFUSE(error, claim->where,
                           "%s is an input of this pipeline. Choose another path for the output.",
                           claim->path);
    }
    return S_ISREG(info.st_mode) ? check_folder(arena, claim, error) : GAMC_OK;
}

static bool overlap(const char *a, const char *b) {
    while (*a && *a == *b) {
        a++, b++;
    }
    return *a == *b || (!*a && *b == '/') || (!*b && *a == '/');
}

gamc_status gamc_claims_check(gamc_claims *claims, const char *pipeline, const gamc_value *inputs,
                              gamc_error *error) {
    for (size_t i = 0; i < claims->count; i++) {
        const gamc_claim *claim = &claims->items[i];
        for (size_t j = 0; j < i; j++) {
            if (overlap(claim->full_path, claims->items[j].full_path)) {
                return GAMC_REFUSE(error, claim->where,
                                   "%s clashes with the output at %s. Give each its own path.",
                                   claim->path, claims->items[j].where);
            }
        }
        GAMC_TRY(check_claim(&claims->arena, claim, pipeline, inputs, error));
    }
    return gamc_arena_check(&claims->arena, error);
}

/* A device or a pipe, such as /dev/stdout, holds no results and is never removed. */
static bool holds_results(const gamc_claim *claim) {
    struct stat info;
    return stat(claim->path, &info) == 0 && S_ISREG(info.st_mode) &&
           strncmp(claim->path, "/dev/std", strlen("/dev/std")) != 0;
}

const gamc_claim *gamc_claims_existing(const gamc_claims *claims) {
    for (size_t i = 0; i < claims->count; i++) {
        if (holds_results(&claims->items[i])) {
            return &claims->items[i];
        }
    }
    return NULL;
}

static bool make_folder(gamc_arena *arena, const char *path) {
    return is_root(path) || access(path, F_OK) == 0 ||
           (make_folder(arena, parent_of(arena, path)) &&
            (mkdir(path, ACCESSPERMS) == 0 || errno == EEXIST));
}

gamc_status gamc_claims_clear(gamc_claims *claims, bool force, gamc_error *error) {
    const gamc_claim *existing = gamc_claims_existing(claims);
    if (existing && !force) {
        return GAMC_REFUSE(error, existing->where,
                           "%s exists already. Choose another path, or overwrite it with --force.",
                           existing->path);
    }
    /* Folders first, so that a failure here costs no old results. */
    for (size_t i = 0; i < claims->count; i++) {
        const char *folder = parent_of(&claims->arena, claims->items[i].path);
        if (!make_folder(&claims->arena, folder)) {
            return GAMC_FAIL(error, "cannot make the folder %s: %s", folder, strerror(errno));
        }
    }
    for (size_t i = 0; i < claims->count; i++) {
        const gamc_claim *claim = &claims->items[i];
        if (holds_results(claim) && unlink(claim->full_path) != 0) {
            return GAMC_FAIL(error, "cannot replace %s: %s", claim->path, strerror(errno));
        }
    }
    return gamc_arena_check(&claims->arena, error);
}
