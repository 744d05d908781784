#include "host/plan/loader.h"
#include "host/system/blas.h"
#include "support/text/locale.h"
#include "support/text/words.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>

static const char suffix[] = ".so";

static bool has_suffix(const char *name) {
    const size_t length = strlen(name);
    return length > strlen(suffix) && strcmp(name + length - strlen(suffix), suffix) == 0;
}

bool gamc_is_plugin_path(const char *reference) {
    return strchr(reference, '/') || has_suffix(reference);
}

const char *gamc_program_file(void) {
    static const char running[] = "/proc/self/exe";
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): getauxval gives its addresses as integers */
    const char *started = (const char *)getauxval(AT_EXECFN);
    return access(running, F_OK) == 0 || !started ? running : started;
}

const char *gamc_install_prefix(gamc_arena *arena) {
    char program[PATH_MAX];
    if (!realpath(gamc_program_file(), program)) {
        return "";
    }
    for (int level = 0; level < 2; level++) {
        char *slash = strrchr(program, '/');
        if (slash) {
            *slash = '\0';
        }
    }
    return gamc_copy_text(arena, program);
}

static const char *bundled_folder(gamc_arena *arena) {
    return gamc_print_text(arena, "%s/lib/gamc", gamc_install_prefix(arena));
}

bool gamc_is_bundled(gamc_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    struct stat own;
    struct stat given;
    return slash && stat(bundled_folder(arena), &own) == 0 &&
           stat(gamc_print_text(arena, "%.*s/", (int)(slash - path), path), &given) == 0 &&
           own.st_dev == given.st_dev && own.st_ino == given.st_ino;
}

/* GAMC_PLUGIN_PATH's folders, then lib/gamc beside the program's bin. It ends with NULL. An empty
 * entry is passed over, where the shell would take it for the working directory. */
static const char **search_folders(gamc_arena *arena) {
    const char *given = getenv("GAMC_PLUGIN_PATH");
    const char *rest = given ? given : "";
    const char **folders = gamc_allocate(arena, strlen(rest) + 2, sizeof *folders);
    size_t count = 0;
    while (folders && *rest) {
        const size_t length = strcspn(rest, ":");
        if (length > 0) {
            folders[count++] = gamc_print_text(arena, "%.*s", (int)length, rest);
        }
        rest += length + (rest[length] == ':');
    }
    if (folders) {
        folders[count] = bundled_folder(arena);
    }
    return folders;
}

static gamc_status open_file(gamc_loader *loader, const char *path, const gamc_plugin **plugin,
                             gamc_error *error) {
    if (access(path, R_OK) != 0) {
        return GAMC_REFUSE(error, NULL, "cannot read the plugin %s: %s", path, strerror(errno));
    }
    gamc_loaded *loaded =
        gamc_grow(&loader->arena, loader->loaded, loader->loaded_count, sizeof *loaded);
    if (!loaded) {
        return gamc_out_of_memory(error);
    }
    loader->loaded = loaded;
    /* A plugin, or a library of its own, may call setlocale from here on. */
    gamc_use_plain_locale();
    /* Without a slash, dlopen would search the system's libraries. */
    path = gamc_print_text(&loader->arena, "%s%s", strchr(path, '/') ? "" : "./", path);
    GAMC_TRY(gamc_arena_check(&loader->arena, error));
    /* A plugin's libraries may leave thread destructors behind, so its code stays mapped. */
    void *handle = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!handle) {
        return GAMC_REFUSE(error, NULL, "%s is not a plugin that can be loaded: %s", path,
                           dlerror());
    }
    gamc_blas_notice(handle);
    *plugin = dlsym(handle, GAMC_PLUGIN_SYMBOL);
    loaded[loader->loaded_count++] = (gamc_loaded){path, handle, *plugin};
    if (!*plugin) {
        return GAMC_REFUSE(error, NULL,
                           "%s is not a gamc plugin: it does not export " GAMC_PLUGIN_SYMBOL
                           ". A plugin defines that with GAMC_PLUGIN.",
                           path);
    }
    return gamc_check_descriptor(*plugin, path, error);
}

static const char *find_file(gamc_arena *arena, const char *name) {
    for (const char **folder = search_folders(arena); folder && *folder; folder++) {
        const char *path = gamc_print_text(arena, "%s/%s%s", *folder, name, suffix);
        if (access(path, F_OK) == 0) {
            return path;
        }
    }
    return NULL;
}

static gamc_status refuse_unknown(gamc_loader *loader, const char *name, uint32_t kind,
                                  gamc_error *error) {
    const char **names = NULL;
    size_t count = 0;
    GAMC_TRY(gamc_plugin_names(loader, &names, &count, error));
    gamc_suggestion suggestion = {.word = name};
    const char *known = "";
    for (size_t i = 0; i < count; i++) {
        const char *path = find_file(&loader->arena, names[i]);
        const gamc_plugin *plugin = NULL;
        if (path && open_file(loader, path, &plugin, error) == GAMC_OK &&
            (kind == 0 || plugin->kind == kind)) {
            gamc_suggest(&suggestion, names[i]);
            known = gamc_print_text(&loader->arena, "%s%s%s", known, *known ? ", " : "", names[i]);
        }
    }
    const char *what = gamc_kind_name(kind);
    if (suggestion.best) {
        return GAMC_REFUSE(error, NULL, "unknown %s '%s'; did you mean '%s'?", what, name,
                           suggestion.best);
    }
    return GAMC_REFUSE(error, NULL,
                       "unknown %s '%s'. Those found are: %s. For your own, give the path of its "
                       "shared object, or add its folder to GAMC_PLUGIN_PATH.",
                       what, name, *known ? known : "none");
}

gamc_status gamc_load(gamc_loader *loader, const char *reference, uint32_t kind,
                      const gamc_plugin **plugin, gamc_error *error) {
    const char *path =
        gamc_is_plugin_path(reference) ? reference : find_file(&loader->arena, reference);
    if (!path) {
        return refuse_unknown(loader, reference, kind, error);
    }
    GAMC_TRY(open_file(loader, path, plugin, error));
    if (kind != 0 && (*plugin)->kind != kind) {
        return GAMC_REFUSE(error, NULL, "'%s' is a %s, and a %s is needed here", reference,
                           gamc_kind_name((*plugin)->kind), gamc_kind_name(kind));
    }
    return GAMC_OK;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool is_listed(const char *const *names, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(names[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static void add_names(gamc_arena *arena, DIR *folder, const char ***names, size_t *count) {
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (!has_suffix(entry->d_name)) {
            continue;
        }
        const int length = (int)(strlen(entry->d_name) - strlen(suffix));
        const char *name = gamc_print_text(arena, "%.*s", length, entry->d_name);
        const char **grown = is_listed(*names, *count, name)
                                 ? NULL
                                 : gamc_grow(arena, *names, *count, sizeof *grown);
        if (grown) {
            grown[(*count)++] = name;
            *names = grown;
        }
    }
}

gamc_status gamc_plugin_names(gamc_loader *loader, const char ***names, size_t *count,
                              gamc_error *error) {
    *names = NULL;
    *count = 0;
    for (const char **path = search_folders(&loader->arena); path && *path; path++) {
        DIR *folder = opendir(*path);
        if (folder) {
            add_names(&loader->arena, folder, names, count);
            closedir(folder);
        }
    }
    if (*count > 0) {
        qsort(*names, *count, sizeof **names, compare_names);
    }
    return gamc_arena_check(&loader->arena, error);
}

const char *gamc_plugin_file(const gamc_loader *loader, const gamc_plugin *plugin) {
    for (size_t i = 0; i < loader->loaded_count; i++) {
        if (loader->loaded[i].plugin == plugin) {
            return loader->loaded[i].path;
        }
    }
    return "";
}

void gamc_loader_close(gamc_loader *loader) {
    for (size_t i = 0; i < loader->loaded_count; i++) {
        dlclose(loader->loaded[i].handle);
    }
    gamc_arena_free(&loader->arena);
    *loader = (gamc_loader){0};
}

gamc_status gamc_load_all(gamc_loader *loader, const gamc_host *host, gamc_catalogue *found,
                          gamc_error *error) {
    const char **names = NULL;
    size_t count = 0;
    GAMC_TRY(gamc_plugin_names(loader, &names, &count, error));
    *found = (gamc_catalogue){gamc_allocate(&loader->arena, count, sizeof *found->items), 0};
    GAMC_TRY(gamc_arena_check(&loader->arena, error));
    for (size_t i = 0; i < count; i++) {
        const gamc_plugin *plugin = NULL;
        if (gamc_load(loader, names[i], 0, &plugin, error) == GAMC_OK) {
            found->items[found->count++] = (gamc_listing){names[i], plugin};
        } else {
            gamc_log(host, GAMC_LOG_WARNING, "%s", error->message);
        }
    }
    return GAMC_OK;
}
