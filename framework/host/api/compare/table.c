/* The comparison as text and as JSON. A sampler's efficiency is its least ESS over its CPU time,
 * and its speed-up is that over the first sampler's. */
#include "host/api/compare/comparison.h"
#include "support/results/formats.h"
#include "support/results/json.h"
#include "support/results/summary.h"
#include "support/text/characters.h"

#include <gamc/sdk/escape.h>

#include <math.h>

static double efficiency(const gamc_entry *entry) {
    return entry->ess[GAMC_ESS_LEAST] / entry->seconds;
}

static double evaluations_a_draw(const gamc_entry *entry) {
    return entry->evaluations / entry->ess[GAMC_ESS_LEAST];
}

static double speedup(const gamc_comparison *comparison, const gamc_entry *entry) {
    return efficiency(entry) / efficiency(&comparison->entries[0]);
}

enum {
    ACCEPTANCE,
    FIRST_ESS,
    SECONDS = FIRST_ESS + GAMC_ESS_FIGURES,
    RATE,
    SPEEDUP,
    RHAT,
    EVALUATIONS,
    COLUMNS
};

static const char *const headings[COLUMNS] = {"accept",   "least ESS", "mean",  "median",
                                              "greatest", "CPU s",     "ESS/s", "speed-up",
                                              "R-hat",    "evals/ESS"};

/* Three digits, and all of those before the point. */
static int decimals_of(double value) {
    return value > 0.0 && value < 100.0 ? 2 - (int)floor(log10(value)) : 0;
}

static gamc_numeral cell(const gamc_comparison *comparison, const gamc_entry *entry, int column) {
    const double values[COLUMNS] = {
        entry->acceptance,           entry->ess[GAMC_ESS_LEAST],    entry->ess[GAMC_ESS_MEAN],
        entry->ess[GAMC_ESS_MEDIAN], entry->ess[GAMC_ESS_GREATEST], entry->seconds,
        efficiency(entry),           speedup(comparison, entry),    entry->rhat,
        evaluations_a_draw(entry)};
    const double value = values[column];
    if (isnan(value)) {
        return (gamc_numeral){"undefined"};
    }
    if (column == ACCEPTANCE || column == RHAT) {
        return gamc_fixed(value, column == RHAT ? 3 : 2);
    }
    return gamc_fixed(value, column < SECONDS ? 0 : decimals_of(value));
}

static bool equally_long(const gamc_comparison *comparison) {
    const gamc_entry *first = &comparison->entries[0];
    bool equal = true;
    for (size_t i = 1; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        equal = equal && entry->warmup == first->warmup && entry->draws == first->draws;
    }
    return equal;
}

static void print_length(FILE *file, const gamc_entry *entry) {
    fprintf(file, "%llu warm-up steps and %llu draws", (unsigned long long)entry->warmup,
            (unsigned long long)entry->draws);
}

static void print_rows(FILE *file, const gamc_comparison *comparison) {
    int label_width = (int)strlen("sampler");
    int widths[COLUMNS];
    for (int column = 0; column < COLUMNS; column++) {
        widths[column] = (int)strlen(headings[column]);
    }
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        const int length = (int)gamc_text_length(entry->label);
        label_width = length > label_width ? length : label_width;
        for (int column = 0; column < COLUMNS; column++) {
            const gamc_numeral numeral = cell(comparison, entry, column);
            const int width = (int)strlen(numeral.text);
            widths[column] = width > widths[column] ? width : widths[column];
        }
    }
    fprintf(file, "%-*s", label_width, "sampler");
    for (int column = 0; column < COLUMNS; column++) {
        fprintf(file, "  %*s", widths[column], headings[column]);
    }
    fputc('\n', file);
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        fprintf(file, "%s%*s", entry->label, label_width - (int)gamc_text_length(entry->label), "");
        for (int column = 0; column < COLUMNS; column++) {
            fprintf(file, "  %*s", widths[column], cell(comparison, entry, column).text);
        }
        fprintf(file, "%s%s\n", entry->converged ? "" : "  not converged",
                entry->warned ? "  see warning" : "");
    }
}

gamc_status gamc_print_comparison(FILE *file, const void *context, gamc_error *error) {
    (void)error;
    const gamc_comparison *comparison = context;
    const gamc_plan *plan = comparison->plan;
    const bool equal = equally_long(comparison);
    gamc_write_plain_text(file, plan->model->plugin->name);
    fprintf(file, ", seed %llu: %u chain%s", (unsigned long long)plan->run.seed, plan->run.chains,
            plan->run.chains == 1 ? "" : "s");
    if (equal) {
        fputs(" of ", file);
        print_length(file, &comparison->entries[0]);
    }
    fputs("\n\n", file);
    print_rows(file, comparison);
    fputs("\nESS is Geyer's, for one chain, over the parameters. CPU time is for one chain, with "
          "its\n"
          "warm-up and its share of any search. ESS/s is the least ESS over that time, and\n"
          "speed-up is ESS/s over the first row's. evals/ESS is the calls to the model in that\n"
          "time, with or without derivatives, over the least ESS.\n",
          file);
    bool all_converged = true;
    for (size_t i = 0; i < comparison->count; i++) {
        all_converged = all_converged && comparison->entries[i].converged;
    }
    if (!all_converged) {
        fputs("The ESS of a sampler that has not converged may be far too high.\n", file);
    }
    fputs(equal ? ""
                : "\nThe runs differ in length. Set run.warmup and run.draws to make them alike.\n",
          file);
    for (size_t i = 0; !equal && i < comparison->count; i++) {
        fprintf(file, "  %s: ", comparison->entries[i].label);
        print_length(file, &comparison->entries[i]);
        fputc('\n', file);
    }
    return GAMC_OK;
}

static json_t *entry_json(gamc_arena *arena, const gamc_comparison *comparison,
                          const gamc_entry *entry) {
    json_t *warnings = json_array();
    for (size_t i = 0; i < entry->journal.warnings.count; i++) {
        warnings = gamc_json_append(
            warnings, json_string(gamc_plain_text(arena, entry->journal.warnings.items[i])));
    }
    json_t *parameters = json_array();
    for (size_t i = 0; i < comparison->quantity_count; i++) {
        const gamc_summary *summary = &entry->summaries[i];
        parameters = gamc_json_append(
            parameters,
            json_pack("{ss so so so so so}", "name",
                      gamc_plain_text(arena, comparison->quantities[i].name), "mean",
                      gamc_json_number(summary->mean), "sd", gamc_json_number(summary->sd),
                      "mcse_mean", gamc_json_number(summary->mcse_mean), "ess_geyer",
                      gamc_json_number(summary->ess_geyer), "rhat",
                      gamc_json_number(summary->rhat)));
    }
    const double *ess = entry->ess;
    return json_pack(
        "{ss ss sI sI so so so so so so so so so so so sb so so}", "label", entry->label, "sampler",
        gamc_plain_text(arena, entry->sampler->plugin->name), "warmup", (json_int_t)entry->warmup,
        "draws", (json_int_t)entry->draws, "acceptance", gamc_json_number(entry->acceptance),
        "ess_min", gamc_json_number(ess[GAMC_ESS_LEAST]), "ess_mean",
        gamc_json_number(ess[GAMC_ESS_MEAN]), "ess_median", gamc_json_number(ess[GAMC_ESS_MEDIAN]),
        "ess_max", gamc_json_number(ess[GAMC_ESS_GREATEST]), "seconds",
        gamc_json_number(entry->seconds), "ess_per_second", gamc_json_number(efficiency(entry)),
        "speedup", gamc_json_number(speedup(comparison, entry)), "evaluations",
        gamc_json_number(entry->evaluations), "evaluations_per_effective_draw",
        gamc_json_number(evaluations_a_draw(entry)), "rhat_max", gamc_json_number(entry->rhat),
        "converged", entry->converged, "warnings", warnings, "parameters", parameters);
}

gamc_status gamc_print_comparison_json(FILE *file, const void *context, gamc_error *error) {
    const gamc_comparison *comparison = context;
    const gamc_plan *plan = comparison->plan;
    gamc_arena arena = {0};
    json_t *samplers = json_array();
    for (size_t i = 0; i < comparison->count; i++) {
        samplers =
            gamc_json_append(samplers, entry_json(&arena, comparison, &comparison->entries[i]));
    }
    json_t *root = json_pack(
        "{si ss ss sI sI so}", "format", GAMC_COMPARISON_FORMAT, "version", GAMC_VERSION, "model",
        gamc_plain_text(&arena, plan->model->plugin->name), "seed", (json_int_t)plan->run.seed,
        "chains", (json_int_t)plan->run.chains, "samplers", samplers);
    return gamc_json_print(file, root, &arena, error);
}
