#include "host/system/claims.h"

#include <gamc/sdk/output.h>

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

const char *gamc_full_path(gamc_arena *arena, const char *path) {
    char full[PATH_MAX];
    if (realpath(path, full)) {
        return gamc_copy_text(arena, full);
    }
    if (is_root(path) || strlen(path) >= PATH_MAX) {
        return path;
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *parent = gamc_full_path(arena, parent_of(arena, path));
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
        items[claims->count++] = (gamc_claim){path, gamc_full_path(arena, path), where};
        claims->items = items;
    }
}

bool gamc_is_claimed(const gamc_claims *claims, const char *path) {
    for (size_t i = 0; i < claims->count; i++) {
        if (strcmp(claims->items[i].path, path) == 0) {
            return true;
        }
    }
    return false;
}

void gamc_claims_close(gamc_claims *claims) {
    gamc_unlock_all(&claims->locks);
    gamc_arena_free(&claims->arena);
    *claims = (gamc_claims){0};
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
    return gamc_is_stream(claim->path) ? GAMC_OK : check_folder(arena, claim, error);
}

static bool overlap(const char *a, const char *b) {
    while (*a && *a == *b) {
        a++, b++;
    }
    return *a == *b || (!*a && *b == '/') || (!*b && *a == '/');
}

/* A slash sorts first, so that what lies in a folder comes straight after the folder. */
static int by_place(const void *left, const void *right) {
    const char *a = (*(const gamc_claim *const *)left)->full_path;
    const char *b = (*(const gamc_claim *const *)right)->full_path;
    while (*a && *a == *b) {
        a++, b++;
    }
    return (*a == '/' ? 1 : 2 * (unsigned char)*a) - (*b == '/' ? 1 : 2 * (unsigned char)*b);
}

static gamc_status check_clashes(gamc_claims *claims, gamc_error *error) {
    const gamc_claim **sorted = gamc_allocate(&claims->arena, claims->count, sizeof(gamc_claim *));
    GAMC_TRY(gamc_arena_check(&claims->arena, error));
    for (size_t i = 0; i < claims->count; i++) {
        sorted[i] = &claims->items[i];
    }
    qsort(sorted, claims->count, sizeof(gamc_claim *), by_place);
    for (size_t i = 1; i < claims->count; i++) {
        if (overlap(sorted[i - 1]->full_path, sorted[i]->full_path)) {
            const bool in_order = sorted[i - 1] < sorted[i];
            const gamc_claim *later = sorted[i - !in_order];
            return GAMC_REFUSE(error, later->where,
                               "%s clashes with the output at %s. Give each its own path.",
                               later->path, sorted[i - in_order]->where);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_claims_check(gamc_claims *claims, const char *pipeline, const gamc_value *inputs,
                              gamc_error *error) {
    GAMC_TRY(check_clashes(claims, error));
    for (size_t i = 0; i < claims->count; i++) {
        GAMC_TRY(check_claim(&claims->arena, &claims->items[i], pipeline, inputs, error));
    }
    return gamc_arena_check(&claims->arena, error);
}

static bool holds_results(const gamc_claim *claim) {
    return access(claim->path, F_OK) == 0 && !gamc_is_stream(claim->path);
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

gamc_status gamc_claims_lock(gamc_claims *claims, bool make_folders, gamc_error *error) {
    for (size_t i = claims->locked; i < claims->count; i++) {
        const gamc_claim *claim = &claims->items[i];
        if (gamc_is_stream(claim->path)) {
            continue;
        }
        const char *folder = parent_of(&claims->arena, claim->path);
        if (make_folders && !make_folder(&claims->arena, folder)) {
            return GAMC_FAIL(error, "cannot make the folder %s: %s", folder, strerror(errno));
        }
        GAMC_TRY(gamc_lock(&claims->locks, claim->full_path, claim->path, error));
    }
    claims->locked = make_folders ? claims->count : claims->locked;
    return gamc_arena_check(&claims->arena, error);
}

static gamc_status refuse_existing(const gamc_claims *claims, bool force, gamc_error *error) {
    const gamc_claim *existing = force ? NULL : gamc_claims_existing(claims);
    return existing ? GAMC_REFUSE(
                          error, existing->where,
                          "%s exists already. Choose another path, or overwrite it with --force.",
                          existing->path)
                    : GAMC_OK;
}

gamc_status gamc_claims_clear(gamc_claims *claims, bool force, gamc_error *error) {
    /* A refusal makes no folder, and a failure to make or lock one costs no old results. */
    if (claims->locked < claims->count) {
        GAMC_TRY(refuse_existing(claims, force, error));
        GAMC_TRY(gamc_claims_lock(claims, true, error));
    }
    GAMC_TRY(refuse_existing(claims, force, error));
    for (size_t i = 0; force && i < claims->count; i++) {
        const gamc_claim *claim = &claims->items[i];
        if (holds_results(claim) && unlink(claim->full_path) != 0) {
            return GAMC_FAIL(error, "cannot replace %s: %s", claim->path, strerror(errno));
        }
    }
    return GAMC_OK;
}
