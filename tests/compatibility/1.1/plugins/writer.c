/* Writes a little of each struct that a writer is given, as a line of JSON. */
#include <gamc/writer.h>

#include <math.h>
#include <stdlib.h>

typedef struct counter {
    const char *path;
    uint64_t draws[]; /* that each chain has written */
} counter;

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **writer, gamc_error *error) {
    (void)host;
    counter *self = *writer = calloc(1, sizeof *self + run->chain_count * sizeof(uint64_t));
    if (!self) {
        return GAMC_FAIL(error, "out of memory");
    }
    self->path = gamc_text(options, "path");
    return GAMC_OK;
}

static gamc_status files(void *writer, const gamc_file_list *list, gamc_error *error) {
    (void)error;
    list->add(list->context, ((const counter *)writer)->path);
    return GAMC_OK;
}

static gamc_status count_draws(void *writer, uint32_t chain, uint64_t count, const double *draws,
                               gamc_error *error) {
    (void)draws, (void)error;
    ((counter *)writer)->draws[chain] += count;
    return GAMC_OK;
}

static gamc_status finish(void *writer, const gamc_results *results, gamc_error *error) {
    const counter *self = writer;
    const gamc_run *run = results->run;
    double first = NAN;
    GAMC_TRY(results->read_column(results->context, 0, run->statistic_count, 0, 1, &first, error));
    FILE *file = fopen(self->path, "w");
    if (!file) {
        return GAMC_FAIL(error, "cannot write %s", self->path);
    }
    fprintf(file,
            "{\"seed\": %llu, \"written\": %llu, \"warmup\": %llu, \"converged\": %u, "
            "\"mean\": %.17g, \"rhat\": %.17g, \"first\": %.17g}\n",
            (unsigned long long)run->seed, (unsigned long long)self->draws[0],
            (unsigned long long)results->chains[0].warmup, results->converged,
            results->summaries[0].mean, results->summaries[0].rhat, first);
    return fclose(file) == 0 ? GAMC_OK : GAMC_FAIL(error, "cannot write %s", self->path);
}

static const gamc_option options[] = {
    {"path", GAMC_TYPE_OUTPUT_PATH, GAMC_OPTION_REQUIRED, .help = "the file to write"}, {0}};

static const gamc_writer_api api = {
    .create = create, .destroy = free, .files = files, .write = count_draws, .finish = finish};

GAMC_PLUGIN = {GAMC_ABI_VERSION, GAMC_KIND_WRITER, "writer", "A few figures", options, &api};
