/* One HTML file that shows a run. This file chooses what is plotted; the others write a section
 * each. */
#include "report.h"

#include <gamc/common/words.h>
#include <gamc/writer.h>

#include <math.h>
#include <stdlib.h>

typedef struct report_writer {
    gamc_arena arena;
    const char *path;
    const gamc_value *wanted; /* names of quantities to plot, or NULL */
    report page;
} report_writer;

gamc_status read_column(const report *page, uint32_t column, gamc_error *error) {
    enum { PIECE = 4096 };
    const gamc_results *results = page->results;
    const size_t most = 1 + (PIECE - 1) / page->stride;
    double piece[PIECE];
    for (uint32_t chain = 0; chain < page->run->chain_count; chain++) {
        for (size_t first = 0; first < page->draws; first += most) {
            const size_t count = page->draws - first < most ? page->draws - first : most;
            GAMC_TRY(results->read_column(results->context, chain, column, first * page->stride,
                                          (count - 1) * page->stride + 1, piece, error));
            for (size_t i = 0; i < count; i++) {
                page->column[chain * page->draws + first + i] = piece[i * page->stride];
            }
        }
    }
    return GAMC_OK;
}

uint32_t find_statistic(const gamc_run *run, const char *name) {
    for (uint32_t i = 0; i < run->statistic_count; i++) {
        if (strcmp(run->columns[i].name, name) == 0) {
            return i;
        }
    }
    return UINT32_MAX;
}

size_t thin_values(size_t count, const double *values, size_t most, double *kept) {
    const size_t size = count < most ? count : most;
    for (size_t i = 0; i < size; i++) {
        kept[i] = values[i * count / size];
    }
    return size;
}

static int rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void sort_values(size_t count, double *values) {
    qsort(values, count, sizeof *values, rising);
}

/* "P" stands for P.1, P.2 and so on. */
static bool is_named_by(const char *name, const char *wanted) {
    const size_t length = strlen(wanted);
    return strncmp(name, wanted, length) == 0 && (name[length] == '\0' || name[length] == '.');
}

static gamc_status check_wanted(const gamc_value *wanted, const gamc_run *run, gamc_error *error) {
    gamc_suggestion suggestion = {.word = wanted->text};
    for (uint32_t i = 0; i < gamc_quantity_count(run); i++) {
        if (is_named_by(gamc_quantities(run)[i].name, wanted->text)) {
            return GAMC_OK;
        }
        gamc_suggest(&suggestion, gamc_quantities(run)[i].name);
    }
    return GAMC_REFUSE(error, wanted->where, "there is no parameter '%s' to plot. %s '%s'%s",
                       wanted->text, suggestion.best ? "Did you mean" : "The first is",
                       suggestion.best ? suggestion.best : gamc_quantities(run)->name,
                       suggestion.best ? "?" : ".");
}

/* Picks the `most` highest scores that are not NaN, in their own order. It spoils the scores. */
static size_t pick_highest(uint32_t count, double *scores, size_t most, uint32_t *picked) {
    size_t size = 0;
    for (; size < most; size++) {
        uint32_t best = count;
        for (uint32_t i = 0; i < count; i++) {
            best = !isnan(scores[i]) && (best == count || scores[i] > scores[best]) ? i : best;
        }
        if (best == count) {
            break;
        }
        scores[best] = NAN;
        size_t place = size;
        for (; place > 0 && picked[place - 1] > best; place--) {
            picked[place] = picked[place - 1];
        }
        picked[place] = best;
    }
    return size;
}

/* Those in doubt come first, the worst of them foremost, and then the rest in the model's order. */
static void choose_quantities(report *page, const gamc_value *wanted, double *scores) {
    const uint32_t count = gamc_quantity_count(page->run);
    for (uint32_t i = 0; i < count; i++) {
        const gamc_summary *summary = &page->results->summaries[i];
        bool is_wanted = !wanted;
        for (uint64_t j = 0; wanted && j < wanted->count; j++) {
            is_wanted |= is_named_by(gamc_quantities(page->run)[i].name, wanted->items[j].text);
        }
        scores[i] = gamc_is_doubtful(summary) ? fmax(summary->rhat, 1.0) : 0.0;
        if (!is_wanted || !(summary->sd > 0.0)) {
            scores[i] = NAN;
        }
    }
    page->plotted_count = pick_highest(count, scores, MOST_PLOTTED, page->plotted);
}

/* Of many chains, those whose mean log density is furthest from the rest: a stray one must show. */
static gamc_status choose_chains(report *page, double *scores, gamc_error *error) {
    const uint32_t count = page->run->chain_count;
    const size_t draws = page->draws;
    GAMC_TRY(read_column(page, 0, error));
    double mean = 0.0;
    for (uint32_t i = 0; i < count; i++) {
        scores[i] = 0.0;
        for (size_t j = 0; j < draws; j++) {
            scores[i] += page->column[i * draws + j];
        }
        mean += scores[i] / count;
    }
    for (uint32_t i = 0; i < count; i++) {
        scores[i] = fmax(fabs(scores[i] - mean), 0.0);
    }
    page->chain_count = pick_highest(count, scores, MOST_CHAINS, page->chains);
    for (size_t i = 0; i < page->chain_count; i++) {
        page->chain_labels[i] =
            gamc_print_text(page->arena, "chain %u", page->run->first_chain + page->chains[i]);
    }
    return GAMC_OK;
}

static gamc_status print_page(FILE *file, const void *context, gamc_error *error) {
    report page = *(const report *)context;
    page.file = file;
    write_head(&page);
    write_verdict(&page);
    GAMC_TRY(write_fit(&page, error));
    write_table(&page);
    GAMC_TRY(write_chains(&page, error));
    GAMC_TRY(write_corner(&page, error));
    GAMC_TRY(write_sampler(&page, error));
    write_provenance(&page);
    write_foot(&page);
    return gamc_arena_check(page.arena, error);
}

static gamc_status finish(void *instance, const gamc_results *results, gamc_error *error) {
    report_writer *writer = instance;
    report *page = &writer->page;
    const gamc_run *run = page->run;
    const gamc_inputs *recorded = results->extension(results->context, GAMC_RESULTS_INPUTS);
    page->inputs = recorded ? *recorded : page->inputs;
    page->results = results;
    page->totals = gamc_totals_of(results);
    page->stride = 1 + run->chain_count * page->totals.draws / (MOST_DRAWS + 1);
    page->draws = (page->totals.draws + page->stride - 1) / page->stride;
    page->column = gamc_doubles(page->arena, run->chain_count * page->draws);
    double *scores = gamc_doubles(page->arena, (size_t)run->column_count + run->chain_count);
    GAMC_TRY(gamc_arena_check(page->arena, error));
    choose_quantities(page, writer->wanted, scores);
    GAMC_TRY(choose_chains(page, scores, error));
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
    for (uint64_t i = 0; writer->wanted && i < writer->wanted->count; i++) {
        GAMC_TRY(check_wanted(&writer->wanted->items[i], run, error));
    }
    writer->page = (report){.arena = &writer->arena,
                            .host = host,
                            .run = run,
                            .inputs = gamc_checksum_inputs(&writer->arena, run->plan)};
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
     .help = "the parameters to plot, such as [P, K.1]; by default any in doubt, then the first"},
    {0}};

static const gamc_writer_api api = {
    .create = create, .destroy = gamc_delete, .files = files, .finish = finish};

GAMC_PLUGIN = {.abi_version = GAMC_ABI_VERSION,
               .kind = GAMC_KIND_WRITER,
               .name = "report",
               .summary = "One HTML file with the verdict, the table and the plots",
               .options = options,
               .api = &api};
