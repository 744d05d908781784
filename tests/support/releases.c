#include "support/releases.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char *present;

int run_for_releases_with(const char *file, int argc, char **argv, const test_case *cases) {
    glob_t folders;
    if (glob(SOURCE_DIR "/tests/compatibility/[0-9]*", GLOB_ONLYDIR, NULL, &folders) != 0) {
        return EXIT_FAILURE;
    }
    int status = EXIT_SUCCESS;
    size_t count = 0;
    for (size_t i = 0; i < folders.gl_pathc; i++) {
        present = folders.gl_pathv[i];
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", present, file);
        if (!file_exists(path)) {
            continue;
        }
        count++;
        printf("Release %s\n", present);
        const int own = run_suite(argc, argv, cases);
        if (status != EXIT_FAILURE && own != EXIT_SUCCESS) {
            status = own;
        }
    }
    globfree(&folders);
    return count > 0 ? status : EXIT_FAILURE;
}

int run_for_each_release(int argc, char **argv, const test_case *cases) {
    return run_for_releases_with("abi.xml", argc, argv, cases);
}

bool is_release(const char *version) {
    return strcmp(strrchr(present, '/') + 1, version) == 0;
}

const char *released(const char *path) {
    return TEXT("%s/%s", present, path);
}

void lay_out(const char *stored) {
    REQUIRE_STATUS(RUN("rm", "-rf", "out"), 0);
    REQUIRE_STATUS(RUN("cp", "-r", released("pipelines/."), "."), 0);
    REQUIRE_STATUS(RUN("cp", "-r", released(TEXT("stored/%s", stored)), "out"), 0);
}

const char *lost_line(const char *old, const char *now) {
    REQUIRE(*old);
    const char *lines = TEXT("\n%s", now);
    for (const char *line = old; *line; line += strcspn(line, "\n"), line += *line == '\n') {
        const char *own = TEXT("%.*s", (int)strcspn(line, "\n"), line);
        if (!strstr(lines, TEXT("\n%s\n", own))) {
            return own;
        }
    }
    return "";
}
