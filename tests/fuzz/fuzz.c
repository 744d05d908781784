#include "fuzz.h"

#include <stdlib.h>

void fuzz_fail(const char *promise, const char *detail) {
    fprintf(stderr, "broken promise: %s\n%s\n", promise, detail);
    abort();
}

bool fuzz_accepted(gamc_status status, const gamc_error *error) {
    if (status != GAMC_OK) {
        PROMISE(status == GAMC_BAD_INPUT && error->where[0] && error->message[0], error->message);
    }
    return status == GAMC_OK;
}

void fuzz_write(const char *path, const void *bytes, size_t size) {
    /* ext4 writes a file out to the disk when it is truncated and filled again. */
    (void)remove(path);
    FILE *file = fopen(path, "wbe");
    PROMISE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, path);
}

void fuzz_plan(const char *text, gamc_plan *plan) {
    gamc_error error;
    const gamc_plan_request request = {.path = "fuzz.yaml", .text = text};
    PROMISE(gamc_plan_read(&request, plan, &error) == GAMC_OK, error.message);
}

/* libFuzzer follows only the code that is loaded before it starts.
 * NOLINTNEXTLINE(readability-non-const-parameter): the signature is libFuzzer's. */
int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    setenv("GAMC_PLUGIN_PATH", BUILD_DIR "/lib/gamc", 1);
    gamc_loader loader = {0};
    gamc_error error;
    const char **names = NULL;
    size_t count = 0;
    PROMISE(gamc_plugin_names(&loader, &names, &count, &error) == GAMC_OK, error.message);
    for (size_t i = 0; i < count; i++) {
        const gamc_plugin *plugin = NULL;
        PROMISE(gamc_load(&loader, names[i], 0, &plugin, &error) == GAMC_OK, error.message);
    }
    gamc_loader_close(&loader);
    fuzz_prepare();
    return 0;
}
