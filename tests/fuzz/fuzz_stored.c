/* Stored draws, to the tables of `summary` and the page of `report`. A form feed starts the file
 * of a second chain. */
#include "fuzz.h"
#include "host/api/stored/stored.h"
#include "host/diagnostics/print.h"
#include "host/run/outputs.h"
#include "support/results/summary.h"

#include <jansson.h>
#include <stdlib.h>

/* The report takes far longer than all the rest, so only some sizes of input get one. */
enum { REPORT_EVERY = 8 };

static gamc_plan with_report;

void fuzz_prepare(void) {
    fuzz_plan("model: funnel\noutput: report", &with_report);
}

static void print_tables(const gamc_results *results) {
    static const char *const formats[] = {"json", "csv", "latex"};
    char *text = NULL;
    size_t size = 0;
    gamc_error error;
    FILE *file = open_memstream(&text, &size);
    PROMISE(file, "");
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        PROMISE(gamc_summary_printer(formats[i])(file, results, &error) == GAMC_OK, error.message);
    }
    gamc_print_results(file, results);
    PROMISE(fclose(file) == 0, "");
    json_t *json = json_loads(text, JSON_DISABLE_EOF_CHECK, NULL);
    PROMISE(json, text);
    json_decref(json);
    free(text);
}

static void write_report(gamc_stored *stored) {
    gamc_outputs outputs = {0};
    gamc_error error;
    stored->run.plan = &with_report.root;
    PROMISE(gamc_outputs_open(&outputs, &stored->journal->host, with_report.outputs, &stored->run,
                              &error) == GAMC_OK,
            error.message);
    PROMISE(gamc_outputs_finish(&outputs, &stored->results, &error) == GAMC_OK, error.message);
    gamc_outputs_close(&outputs);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char *const paths[] = {"chain-1.csv", "chain-2.csv"};
    const uint8_t *feed = memchr(bytes, '\f', size);
    const size_t first_size = feed ? (size_t)(feed - bytes) : size;
    fuzz_write(paths[0], bytes, first_size);
    if (feed) {
        fuzz_write(paths[1], feed + 1, size - first_size - 1);
    }
    gamc_stored stored = {0};
    gamc_journal journal;
    gamc_error error;
    gamc_journal_open(&journal);
    if (fuzz_accepted(gamc_stored_open(&stored, feed ? 2 : 1, paths, true, &journal, &error),
                      &error)) {
        print_tables(&stored.results);
        if (size % REPORT_EVERY == 0) {
            write_report(&stored);
        }
    }
    gamc_stored_close(&stored);
    gamc_journal_close(&journal);
    return 0;
}
