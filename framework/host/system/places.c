#include "host/system/places.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <unistd.h>

/* Empty where this code is part of a program. */
static char own_file[PATH_MAX];

/* The loader may know the library by a relative path, and the caller may change its directory. */
__attribute__((constructor)) static void find_own_file(void) {
    Dl_info place;
    const struct link_map *map = NULL;
    if (dladdr1(own_file, &place, (void **)&map, RTLD_DL_LINKMAP) && map->l_name[0] &&
        !realpath(map->l_name, own_file)) {
        own_file[0] = '\0';
    }
}

/* A path that opens the running program, also in a chroot that has no /proc. */
static const char *program_file(void) {
    static const char running[] = "/proc/self/exe";
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): getauxval gives its addresses as integers */
    const char *started = (const char *)getauxval(AT_EXECFN);
    return access(running, F_OK) == 0 || !started ? running : started;
}

static const char *folder_of(gamc_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return gamc_print_text(arena, "%.*s", slash ? (int)(slash - path) : 0, path);
}

const char *gamc_install_prefix(gamc_arena *arena) {
    char program[PATH_MAX];
    const char *file = own_file[0] ? own_file : realpath(program_file(), program);
    return file ? folder_of(arena, folder_of(arena, file)) : "";
}

const char *gamc_library_folder(gamc_arena *arena) {
    return own_file[0] ? folder_of(arena, own_file)
                       : gamc_print_text(arena, "%s/lib", gamc_install_prefix(arena));
}

const char *gamc_library_file(gamc_arena *arena) {
    return own_file[0] ? own_file
                       : gamc_print_text(arena, "%s/" GAMC_SONAME, gamc_library_folder(arena));
}
