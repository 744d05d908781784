/* The modes as text, JSON and CSV. */
#include "host/api/optimize/peaks.h"
#include "host/chain/describe.h"
#include "host/diagnostics/print.h"
#include "support/results/formats.h"
#include "support/results/json.h"
#include "support/text/characters.h"
#include "support/text/rounded.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/format.h>

#include <inttypes.h>

enum { NAME, UNIT, VALUE, ERROR, COLUMNS };
enum { GAP = 2, WEIGHT_DIGITS = 3 };

static void print_row(FILE *file, const char *const *texts, const size_t *widths) {
    for (int i = 0; i < COLUMNS; i++) {
        if (widths[i] > 0) {
            gamc_print_cell(file, GAP, texts[i], widths[i], i >= VALUE);
        }
    }
    fputc('\n', file);
}

static const char *rounded(gamc_arena *arena, double value, double sd) {
    const gamc_numeral numeral = gamc_round_to_sd(value, sd);
    return gamc_copy_text(arena, isnan(value) ? "undefined" : numeral.text);
}

static gamc_status print_values(FILE *file, gamc_arena *arena, const gamc_model_shape *shape,
                                const gamc_peak *peak, gamc_error *error) {
    static const char *const headings[COLUMNS] = {"parameter", "unit", "value", "error"};
    const size_t rows = shape->quantity_count + (size_t)1;
    const char **texts = gamc_allocate(arena, rows * COLUMNS, sizeof *texts);
    GAMC_TRY(gamc_arena_check(arena, error));
    memcpy(texts, headings, sizeof headings);
    bool has_units = false;
    for (size_t i = 0; i < shape->quantity_count; i++) {
        const gamc_quantity *quantity = &shape->quantities[i];
        const char **row = texts + (i + 1) * COLUMNS;
        row[NAME] = quantity->name;
        row[UNIT] = quantity->unit ? quantity->unit : "";
        row[VALUE] = rounded(arena, peak->values[i], peak->sds[i]);
        row[ERROR] = rounded(arena, peak->sds[i], peak->sds[i]);
        has_units |= quantity->unit != NULL;
    }
    size_t widths[COLUMNS] = {0};
    for (size_t i = 0; i < rows * COLUMNS; i++) {
        const size_t length = gamc_text_length(texts[i]);
        widths[i % COLUMNS] = length > widths[i % COLUMNS] ? length : widths[i % COLUMNS];
    }
    widths[UNIT] *= has_units;
    for (size_t i = 0; i < rows; i++) {
        print_row(file, texts + i * COLUMNS, widths);
    }
    return gamc_arena_check(arena, error);
}

gamc_status gamc_print_peaks(FILE *file, const void *context, gamc_error *error) {
    const gamc_peaks *peaks = context;
    for (size_t k = 0; k < peaks->count; k++) {
        const gamc_mode *mode = &peaks->items[k].mode;
        fprintf(file, "Mode %zu of %zu: weight %s, log density %s%s\n", k + 1, peaks->count,
                gamc_significant(mode->weight, WEIGHT_DIGITS).text,
                gamc_fixed(mode->log_density, 2).text, mode->is_maximum ? "" : ", NOT A MAXIMUM");
        gamc_arena arena = {0};
        const gamc_status status =
            print_values(file, &arena, &peaks->job.model.shape, &peaks->items[k], error);
        gamc_arena_free(&arena);
        GAMC_TRY(status);
        fputc('\n', file);
    }
    const gamc_counts *counts = &peaks->job.search.effort.counts;
    fprintf(
        file,
        "Each peak is that of the density in the sampled coordinates, with the Jacobian of any\n"
        "transform, and so is not the maximum of the likelihood. Errors and weights are\n"
        "Laplace's: they take each mode for a normal. Run the pipeline for exact ones.\n"
        "Seed %" PRIu64 ". Evaluations: %" PRIu64 ".\n",
        peaks->job.settings.seed, counts->density + counts->gradient + counts->metric);
    return GAMC_OK;
}

static json_t *peak_json(gamc_arena *arena, const gamc_model_shape *shape, const gamc_peak *peak) {
    json_t *parameters = json_array();
    for (size_t i = 0; i < shape->quantity_count; i++) {
        const gamc_quantity *quantity = &shape->quantities[i];
        parameters = gamc_json_append(
            parameters,
            json_pack("{ss ss? so so}", "name", gamc_plain_text(arena, quantity->name), "unit",
                      quantity->unit ? gamc_plain_text(arena, quantity->unit) : NULL, "value",
                      gamc_json_number(peak->values[i]), "error", gamc_json_number(peak->sds[i])));
    }
    const gamc_mode *mode = &peak->mode;
    return json_pack("{so so so sb so}", "weight", gamc_json_number(mode->weight), "log_density",
                     gamc_json_number(mode->log_density), "log_mass",
                     gamc_json_number(mode->log_mass), "is_maximum", (int)mode->is_maximum,
                     "parameters", parameters);
}

gamc_status gamc_print_peaks_json(FILE *file, const void *context, gamc_error *error) {
    const gamc_peaks *peaks = context;
    const gamc_job *job = &peaks->job;
    gamc_arena arena = {0};
    json_t *modes = json_array();
    for (size_t k = 0; k < peaks->count; k++) {
        modes = gamc_json_append(modes, peak_json(&arena, &job->model.shape, &peaks->items[k]));
    }
    json_t *warnings = json_array();
    for (size_t i = 0; i < job->journal->warnings.count; i++) {
        const char *text = gamc_plain_text(&arena, job->journal->warnings.items[i]);
        warnings = gamc_json_append(warnings, json_string(text));
    }
    const gamc_counts *counts = &job->search.effort.counts;
    json_t *root =
        json_pack("{si ss ss sI sb so s{sI sI sI} so so}", "format", GAMC_PEAKS_FORMAT, "version",
                  GAMC_VERSION, "model", gamc_plain_text(&arena, job->run.model_name), "seed",
                  (json_int_t)job->settings.seed, "complete", peaks->is_complete, "warnings",
                  warnings, "evaluations", "density", (json_int_t)counts->density, "gradient",
                  (json_int_t)counts->gradient, "metric", (json_int_t)counts->metric,
                  "search_seconds", gamc_json_number(job->search.effort.seconds), "modes", modes);
    return gamc_json_print(file, root, &arena, error);
}

static gamc_numeral csv_number(double value) {
    return isfinite(value) ? gamc_exact(value) : (gamc_numeral){""};
}

gamc_status gamc_print_peaks_csv(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const gamc_peaks *peaks = context;
    const gamc_model_shape *shape = &peaks->job.model.shape;
    fputs("mode,weight,log_density,is_maximum,name,unit,value,error\n", file);
    for (size_t k = 0; k < peaks->count; k++) {
        const gamc_peak *peak = &peaks->items[k];
        for (size_t i = 0; i < shape->quantity_count; i++) {
            fprintf(file, "%zu,%s,%s,%s,", k + 1, csv_number(peak->mode.weight).text,
                    csv_number(peak->mode.log_density).text,
                    peak->mode.is_maximum ? "true" : "false");
            gamc_write_csv_text(file, shape->quantities[i].name);
            fputc(',', file);
            gamc_write_csv_text(file, shape->quantities[i].unit ? shape->quantities[i].unit : "");
            fprintf(file, ",%s,%s\n", csv_number(peak->values[i]).text,
                    csv_number(peak->sds[i]).text);
        }
    }
    return GAMC_OK;
}
