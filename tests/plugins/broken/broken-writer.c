/* Appends the last column of each draw to one file. */
#include "broken.h"

#include <gamc/writer.h>

#include <math.h>
#include <unistd.h>

typedef struct writer {
    broken base;
    const char *path;
    uint32_t columns;
    int serial;
} writer;

static int instances;

static gamc_status append(const writer *self, uint64_t count, const double *draws,
                          gamc_error *error) {
    FILE *file = fopen(self->path, "a");
    for (uint64_t k = 1; file && k <= count; k++) {
        fprintf(file, "%d %g\n", self->serial, draws[k * self->columns - 1]);
    }
    return file && fclose(file) == 0 ? GAMC_OK : GAMC_FAIL(error, "cannot write %s", self->path);
}

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **instance, gamc_error *error) {
    (void)host;
    GAMC_TRY(create_broken(sizeof(writer), options, instance, error));
    writer *self = *instance;
    self->path = gamc_text(options, "path");
    self->columns = run->column_count;
    self->serial = has(self, "counter") ? instances++ : 0;
    return has(self, "eager") ? append(self, 0, NULL, error) : GAMC_OK;
}

static gamc_status files(void *instance, const gamc_file_list *list, gamc_error *error) {
    (void)error;
    const writer *self = instance;
    if (!has(self, "unnamed")) {
        list->add(list->context, self->path);
    }
    return GAMC_OK;
}

static gamc_status write_draws(void *self, uint32_t chain, uint64_t count, const double *draws,
                               gamc_error *error) {
    (void)chain;
    if (has(self, "changed-draws")) {
        ((double *)draws)[2] = 0.0;
    }
    if (has(self, "no-nan") && isnan(draws[2])) {
        return GAMC_FAIL(error, "cannot format NaN");
    }
    return append(self, has(self, "thread") && gettid() != getpid() ? count - 1 : count, draws,
                  error);
}

static const gamc_option options[] = {
    FAULT_OPTION, {"path", GAMC_TYPE_OUTPUT_PATH, GAMC_OPTION_REQUIRED, .help = "the file"}, {0}};
static const gamc_writer_api api = {
    .create = create, .destroy = destroy_broken, .files = files, .write = write_draws};

GAMC_PLUGIN = {GAMC_ABI_VERSION,          GAMC_KIND_WRITER, "broken-writer",
               "Has the fault asked for", options,          &api};
