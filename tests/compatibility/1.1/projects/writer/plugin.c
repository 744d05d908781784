/* Writes each value's mean and sd. For the draws themselves, see `write` in gamc/writer.h. */
#include <gamc/sdk/arena.h>
#include <gamc/sdk/escape.h>
#include <gamc/sdk/format.h>
#include <gamc/sdk/output.h>
#include <gamc/writer.h>

typedef struct writer {
    gamc_arena arena; /* first, for gamc_new and gamc_delete */
    const char *path;
} writer;

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **instance, gamc_error *error) {
    (void)host, (void)run;
    writer *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->path = gamc_text(options, "path");
    return GAMC_OK;
}

/* The host makes the folders, and guards these files against overwriting. */
static gamc_status files(void *instance, const gamc_file_list *list, gamc_error *error) {
    (void)error;
    const writer *self = instance;
    list->add(list->context, self->path);
    return GAMC_OK;
}

static gamc_status print_table(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const gamc_results *results = context;
    const gamc_run *run = results->run;
    fputs("name\tmean\tsd\n", file);
    for (uint32_t i = 0; i < run->column_count - run->statistic_count; i++) {
        /* A name may come from the user's data, and hold a tab. */
        gamc_write_plain_text(file, run->columns[run->statistic_count + i].name);
        fprintf(file, "\t%s\t%s\n", gamc_exact(results->summaries[i].mean).text,
                gamc_exact(results->summaries[i].sd).text);
    }
    return GAMC_OK;
}

static gamc_status finish(void *instance, const gamc_results *results, gamc_error *error) {
    const writer *self = instance;
    return gamc_write_whole(self->path, print_table, results, error);
}

static const gamc_option options[] = {{.name = "path",
                                       .type = GAMC_TYPE_OUTPUT_PATH,
                                       .flags = GAMC_OPTION_REQUIRED,
                                       .help = "the file to write"},
                                      {0}};

static const gamc_writer_api api = {
    .create = create, .destroy = gamc_delete, .files = files, .finish = finish};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_WRITER,
               .name = "@NAME@",
               .summary = "Means and standard deviations, separated by tabs",
               .options = options,
               .api = &api};
