/* One HTML file that shows a run. Each section has a file of its own. */
#include "report.h"

#include <gamc/writer.h>

typedef struct report_writer {
    gamc_arena arena;
    const char *path;
    const gamc_value *wanted; /* names of quantities to plot, or NULL */
    report page;
} report_writer;

static gamc_status print_page(FILE *file, const void *context, gamc_error *error) {
    report page = *(const report *)context;
    page.file = file;
    write_head(&page);
    write_verdict(&page);
    write_result_tables(&page);
    GAMC_TRY(write_modes(&page, error));
    GAMC_TRY(write_fit(&page, error));
    write_table(&page);
    write_conventions(&page);
    write_priors(&page);
    GAMC_TRY(write_chains(&page, error));
    GAMC_TRY(write_corner(&page, error));
    GAMC_TRY(write_sampler(&page, error));
    write_checks(&page);
    write_provenance(&page);
    write_foot(&page);
    return gamc_arena_check(page.arena, error);
}

static gamc_status finish(void *instance, const gamc_results *results, gamc_error *error) {
    report_writer *writer = instance;
    report *page = &writer->page;
    const gamc_inputs *recorded = results->extension(results->context, GAMC_RESULTS_INPUTS);
    page->inputs = recorded ? *recorded : page->inputs;
    page->results = results;
    page->totals = gamc_totals_of(results);
    GAMC_TRY(gamc_open_view(page->arena, results, &page->view, error));
    GAMC_TRY(choose_plotted(page, writer->wanted, error));
    return gamc_write_whole(writer->path, print_page, page, error);
}

/* "radial-velocity: star.csv" */
static const char *default_title(const report *page) {
    const gamc_value *model = gamc_find(page->run->plan, "model");
    const gamc_value *data = gamc_find(model, "data");
    const uint64_t others = data && data->count > 0 ? data->count - 1 : 0;
    data = data && data->count > 0 ? data->items : data;
    if (!data || data->type != GAMC_TYPE_INPUT_PATH) {
        return page->run->model_name;
    }
    const char *slash = strrchr(data->text, '/');
    return gamc_print_text(page->arena, "%s: %s%s", page->run->model_name,
                           slash ? slash + 1 : data->text, others > 0 ? ", …" : "");
}

static gamc_status create(const gamc_host *host, const gamc_value *options, const gamc_run *run,
                          void **instance, gamc_error *error) {
    report_writer *writer = *instance = gamc_new(sizeof *writer);
    if (!writer) {
        return gamc_out_of_memory(error);
    }
    writer->path = gamc_text(options, "path");
    writer->wanted = gamc_find(options, "parameters");
    GAMC_TRY(gamc_check_wanted(writer->wanted, run, error));
    GAMC_TRY(gamc_check_requested(gamc_find(options, "with"), run, error));
    writer->page = (report){.arena = &writer->arena,
                            .host = host,
                            .run = run,
                            .requested = gamc_find(options, "with"),
                            .inputs = gamc_inputs_of(&writer->arena, host, run)};
    const gamc_value *title = gamc_find(options, "title");
    writer->page.title = title ? title->text : default_title(&writer->page);
    return gamc_arena_check(&writer->arena, error);
}

static gamc_status files(void *instance, const gamc_file_list *list, gamc_error *error) {
    (void)error;
    list->add(list->context, ((const report_writer *)instance)->path);
    return GAMC_OK;
}

static const gamc_option options[] = {
    {.name = "path",
     .type = GAMC_TYPE_OUTPUT_PATH,
     .default_value = "report.html",
     .help = "the file to write"},
    {.name = "title",
     .type = GAMC_TYPE_TEXT,
     .help = "the page's heading; by default it names the model and its data"},
    {.name = "parameters",
     .type = GAMC_TYPE_TEXT,
     .flags = GAMC_OPTION_LIST,
     .help = "the parameters to plot, such as [P, K.1]; by default any unconverged ones, then the "
             "first ones"},
    GAMC_REQUEST_OPTION,
    {0}};

static const gamc_writer_api api = {
    .create = create, .destroy = gamc_delete, .files = files, .finish = finish};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_WRITER,
               .name = "report",
               .summary = "One HTML file with the verdict, the table and the plots",
               .options = options,
               .api = &api};
