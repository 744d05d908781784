#include "support/releases.h"

#include <glob.h>
#include <stdlib.h>

static const char *present;

int run_for_each_release(int argc, char **argv, const test_case *cases) {
    glob_t folders;
    if (glob(SOURCE_DIR "/tests/compatibility/[0-9]*", GLOB_ONLYDIR, NULL, &folders) != 0) {
        return EXIT_FAILURE;
    }
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < folders.gl_pathc; i++) {
        present = folders.gl_pathv[i];
        printf("Release %s\n", present);
        const int own = run_suite(argc, argv, cases);
        if (status != EXIT_FAILURE && own != EXIT_SUCCESS) {
            status = own;
        }
    }
    globfree(&folders);
    return status;
}

const char *released(const char *path) {
    return TEXT("%s/%s", present, path);
}
