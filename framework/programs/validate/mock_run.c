#include "programs/validate/mock_run.h"

#include "host/diagnostics/diagnose.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { CHAINS = GAMC_MOCK_RUN_CHAINS, COLUMNS = GAMC_MOCK_RUN_COLUMNS, STATISTICS = 2 };

static double value_at(const gamc_mock_run *it, uint32_t chain, uint32_t column, uint64_t draw) {
    static const double odd[] = {NAN, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, DBL_TRUE_MIN, -0.0};
    /* The awkward values are a column of extremes, one whose squares overflow, and a constant. */
    if (it->awkward && column == STATISTICS) {
        return odd[draw % (sizeof odd / sizeof *odd)];
    }
    if (it->awkward && column > STATISTICS) {
        return column == STATISTICS + 1 ? 1e300 * (double)(draw % 5) : 7.0;
    }
    const double phase = (double)(draw * draw + it->seed) + 0.37 * (column + COLUMNS * chain);
    return 0.5 + 0.5 * sin(phase * (1.0 + column));
}

static gamc_status read_column(void *it, uint32_t chain, uint32_t column, uint64_t first,
                               uint64_t count, double *values, gamc_error *error) {
    (void)error;
    const uint64_t draws = ((const gamc_mock_run *)it)->run.draws;
    GAMC_EXPECT(chain < CHAINS && column < COLUMNS && first <= draws && count <= draws - first,
                "it reads beyond the draws: %d from draw %d, in column %u of chain %u", (int)count,
                (int)first, column, chain);
    for (uint64_t k = 0; k < count; k++) {
        values[k] = value_at(it, chain, column, first + k);
    }
    return GAMC_OK;
}

static const void *no_extension(void *context, const char *name) {
    (void)context, (void)name;
    return NULL;
}

/* A copy whose outputs lie in the working directory, and whose inputs are found from anywhere. */
static gamc_value relocate(gamc_mock_run *it, gamc_value value, const char *home, int *outputs) {
    if (value.type == GAMC_TYPE_OUTPUT_PATH) {
        const char *slash = strrchr(value.text, '/');
        value.text =
            gamc_print_text(&it->arena, "%d-%s", ++*outputs, slash ? slash + 1 : value.text);
    } else if (value.type == GAMC_TYPE_INPUT_PATH && value.text[0] != '/') {
        value.text = gamc_print_text(&it->arena, "%s/%s", home, value.text);
    }
    gamc_value *items = gamc_check_allocate(&it->arena, value.count, sizeof *items);
    for (uint64_t i = 0; i < value.count; i++) {
        items[i] = relocate(it, value.items[i], home, outputs);
    }
    value.items = items;
    return value;
}

gamc_mock_run *gamc_mock_run_open(gamc_subject *subject, uint64_t seed, uint64_t draws,
                                  bool awkward) {
    static const gamc_quantity columns[2][COLUMNS] = {
        {{"lp__", NULL}, {"accept_stat__", NULL}, {"mu", "m/s"}, {"x.1", NULL}, {"x.2", NULL}},
        {{"lp__", NULL},
         {"accept_stat__", NULL},
         {"a \"b\", <c> %s", "&"},
         {"σ/2", "µm"},
         {"x.2.7", NULL}}};
    gamc_mock_run *it = gamc_new(sizeof *it);
    GAMC_EXPECT(it, "out of memory");
    char *folder = (char *)gamc_print_text(&it->arena, "%s/XXXXXX", subject->request->scratch);
    GAMC_EXPECT(folder[0] && mkdtemp(folder) && chdir(folder) == 0, "cannot make %s", folder);
    it->folder = folder;
    it->seed = seed;
    it->awkward = awkward;
    it->run = (gamc_run){.host_version = GAMC_VERSION,
                         .model_name = "mock",
                         .sampler_name = "mock",
                         .pipeline = "model: mock\n",
                         .seed = seed,
                         .warmup = 100,
                         .draws = draws,
                         .thin = 1,
                         .chain_count = CHAINS,
                         .first_chain = 1,
                         .column_count = COLUMNS,
                         .statistic_count = STATISTICS,
                         .columns = columns[awkward]};
    it->chain_result = (gamc_chain_result){.warmup = it->run.warmup,
                                           .draws = draws,
                                           .warmup_seconds = awkward ? 0.0 : 0.25,
                                           .sampling_seconds = awkward ? 0.0 : 0.5,
                                           .acceptance = awkward ? NAN : 0.5,
                                           .density_evaluations = draws};
    int outputs = 0;
    gamc_value *writer = gamc_check_allocate(&it->arena, 1, sizeof *writer);
    *writer = relocate(it, *subject->options, subject->request->home, &outputs);
    const gamc_value list = {.type = GAMC_TYPE_LIST, .count = 1, .items = writer};
    gamc_announce("create", NULL, 0);
    gamc_expect_created(
        gamc_outputs_open(&it->outputs, &subject->journal.host, &list, &it->run, &subject->error),
        &subject->error);
    return it;
}

typedef struct part {
    const gamc_mock_run *mock_run;
    uint32_t chain;
    double *rows;
} part;

enum { ROWS = 7 };

static void *write_chain(void *context) {
    const part *own = context;
    const gamc_mock_run *it = own->mock_run;
    gamc_error error = {0};
    gamc_announce("begin_chain", NULL, 0);
    gamc_expect_ok(gamc_outputs_begin_chain(&it->outputs, own->chain, it->run.warmup, &error),
                   &error);
    gamc_announce("write", NULL, 0);
    for (uint64_t first = 0; first < it->run.draws; first += ROWS) {
        const uint64_t count = it->run.draws - first < ROWS ? it->run.draws - first : ROWS;
        for (uint32_t k = 0; k < count * COLUMNS; k++) {
            own->rows[k] = value_at(it, own->chain, k % COLUMNS, first + k / COLUMNS);
        }
        gamc_expect_ok(gamc_outputs_write(&it->outputs, own->chain, count, own->rows, &error),
                       &error);
        for (uint32_t k = 0; k < count * COLUMNS; k++) {
            const double given = value_at(it, own->chain, k % COLUMNS, first + k / COLUMNS);
            GAMC_EXPECT(
                gamc_same_number(own->rows[k], given),
                "`write` changes a draw of %s from %.17g to %.17g, and other writers read it too",
                it->run.columns[k % COLUMNS].name, given, own->rows[k]);
        }
    }
    gamc_expect_margins(own->rows, (size_t)ROWS * COLUMNS, "draws");
    gamc_announce("end_chain", NULL, 0);
    gamc_expect_ok(gamc_outputs_end_chain(&it->outputs, own->chain, &it->chain_result, &error),
                   &error);
    return NULL;
}

void gamc_mock_run_write(gamc_mock_run *it, bool at_once) {
    gamc_error error = {0};
    gamc_announce("files", NULL, 0);
    gamc_expect_ok(gamc_output_files_check(&it->outputs.output_files, NULL, NULL, &error), &error);
    gamc_expect_ok(gamc_output_files_clear(&it->outputs.output_files, false, &error), &error);
    gamc_unlock_all(
        &it->outputs.output_files.locks); /* the lock's file would pass for the writer's */
    part parts[CHAINS];
    for (uint32_t chain = 0; chain < CHAINS; chain++) {
        parts[chain] = (part){it, chain, gamc_guarded(&it->arena, (size_t)ROWS * COLUMNS)};
    }
    if (at_once) {
        gamc_run_together(write_chain, &parts[0], &parts[1]);
    } else {
        write_chain(&parts[0]);
        write_chain(&parts[1]);
    }
    gamc_summary summaries[COLUMNS - STATISTICS];
    const gamc_results results = {
        .run = &it->run,
        .converged = !it->awkward,
        .warning_count = it->awkward,
        .summaries = summaries,
        .chains = (const gamc_chain_result[CHAINS]){it->chain_result, it->chain_result},
        .warnings = (const char *const[]){"a \"warning\" <of>\ntwo lines"},
        .context = it,
        .read_column = read_column,
        .extension = no_extension};
    gamc_announce("finish", NULL, 0);
    gamc_expect_ok(gamc_summarise(&results, 1, summaries, NULL, &error), &error);
    gamc_expect_ok(gamc_outputs_finish(&it->outputs, &results, &error), &error);
}

void gamc_mock_run_close(gamc_mock_run *it) {
    gamc_announce("destroy", NULL, 0);
    gamc_outputs_close(&it->outputs);
    gamc_delete(it);
}
