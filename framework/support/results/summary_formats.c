/* The summary as JSON and CSV, with every digit. */
#include "support/results/estimates.h"
#include "support/results/formats.h"
#include "support/results/json.h"
#include "support/results/search_results.h"
#include "support/results/tables.h"
#include "support/results/verdict.h"

#include <gamc/sdk/escape.h>
#include <gamc/sdk/output.h>

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#define FIELD(name, member)                                                                        \
    { (name), offsetof(gamc_estimate, member) }

/* A new one goes last, for those who read the CSV by position. */
static const struct {
    const char *name;
    size_t offset;
} fields[] = {FIELD("mean", summary.mean),
              FIELD("sd", summary.sd),
              FIELD("q05", summary.q05),
              FIELD("q50", summary.q50),
              FIELD("q95", summary.q95),
              FIELD("mcse_mean", summary.mcse_mean),
              FIELD("ess_bulk", summary.ess_bulk),
              FIELD("ess_tail", summary.ess_tail),
              FIELD("ess_geyer", summary.ess_geyer),
              FIELD("rhat", summary.rhat),
              FIELD("q16", central.q16),
              FIELD("q84", central.q84)};

enum { FIELD_COUNT = sizeof fields / sizeof *fields };

static double field_of(const gamc_estimate *estimate, size_t field) {
    double value = 0.0;
    memcpy(&value, (const char *)estimate + fields[field].offset, sizeof value);
    return value;
}

/* Jansson passes a failure to allocate up as NULL, and so do the functions below. */

static json_t *count(uint64_t value) {
    return value <= INT64_MAX ? json_integer((json_int_t)value) : json_null();
}

static json_t *text(gamc_arena *arena, const char *value) {
    json_t *string = value ? json_string(value) : json_null();
    return string ? string : json_string(gamc_plain_text(arena, value));
}

static json_t *texts(gamc_arena *arena, size_t size, const char *const *items) {
    json_t *list = json_array();
    for (size_t i = 0; i < size; i++) {
        list = gamc_json_append(list, text(arena, items[i]));
    }
    return list;
}

static json_t *facts(gamc_arena *arena, size_t size, const gamc_fact *items) {
    json_t *object = json_object();
    for (size_t i = 0; i < size; i++) {
        const gamc_fact *fact = &items[i];
        if (gamc_is_table_fact(fact)) {
            continue;
        }
        json_t *value = fact->text ? text(arena, fact->text) : gamc_json_number(fact->value);
        if (!fact->text && !isnan(fact->error)) {
            value = json_pack("{so so}", "value", value, "error", gamc_json_number(fact->error));
        }
        object = gamc_json_set(object, gamc_plain_text(arena, fact->name), value);
    }
    return object;
}

static json_t *named(gamc_arena *arena, const gamc_description *about) {
    return json_pack("{so so}", "name", text(arena, about->name), "unit", text(arena, about->unit));
}

static json_t *parameters(gamc_arena *arena, const gamc_results *results) {
    const gamc_estimate *estimates = gamc_estimates_of(arena, results);
    json_t *list = json_array();
    for (uint32_t i = 0; estimates && i < gamc_quantity_count(results->run); i++) {
        json_t *item = named(arena, &estimates[i].about);
        for (size_t field = 0; field < FIELD_COUNT; field++) {
            item = gamc_json_set(item, fields[field].name,
                                 gamc_json_number(field_of(&estimates[i], field)));
        }
        item =
            gamc_json_set(item, "upper_limit", gamc_json_number(gamc_upper_limit(&estimates[i])));
        list = gamc_json_append(list, item);
    }
    return list;
}

static json_t *priors(gamc_arena *arena, gamc_descriptions all) {
    json_t *list = json_array();
    for (const gamc_description *about = all.items; about < all.items + all.count; about++) {
        if (!gamc_has_prior(about)) {
            continue;
        }
        const gamc_described_prior fixed = {"fixed", about->value, about->value, 1, {about->value}};
        json_t *item = gamc_json_add_prior(arena, named(arena, about),
                                           about->prior.family ? &about->prior : &fixed);
        item = gamc_json_set(item, "default",
                             json_boolean(about->flags & GAMC_DESCRIPTION_DEFAULT_PRIOR));
        list = gamc_json_append(
            list, gamc_json_set(item, "text", text(arena, gamc_prior_text(arena, about))));
    }
    return list;
}

static json_t *measured(gamc_arena *arena, gamc_descriptions all) {
    json_t *list = json_array();
    for (const gamc_description *about = all.items; about < all.items + all.count; about++) {
        if (about->flags & GAMC_DESCRIPTION_MEASURED) {
            list = gamc_json_append(
                list, gamc_json_set(named(arena, about), "value", gamc_json_number(about->value)));
        }
    }
    return list;
}

static json_t *checks(gamc_arena *arena, const gamc_results *results) {
    const gamc_checks made = gamc_checks_of(results);
    json_t *list = json_array();
    for (const gamc_check *check = made.items; check < made.items + made.count; check++) {
        list = gamc_json_append(list, json_pack("{so sb ss so}", "name", text(arena, check->name),
                                                "passed", check->outcome == GAMC_CHECK_PASSED,
                                                "outcome", gamc_outcome_word(check->outcome),
                                                "message", text(arena, check->message)));
    }
    return list;
}

static json_t *evaluations(const gamc_results *results) {
    const gamc_effort effort = gamc_effort_of(results);
    return json_pack("{so so so}", "density", count(effort.densities), "gradient",
                     count(effort.gradients), "metric", count(effort.metrics));
}

static json_t *modes(gamc_arena *arena, const gamc_results *results) {
    json_t *list = json_array();
    for (uint32_t k = 0; k < gamc_mode_count(results); k++) {
        const gamc_weighed_mode mode = gamc_mode_at(results, k);
        list = gamc_json_append(
            list, json_pack("{so so so}", "weight", gamc_json_number(mode.weight), "error",
                            gamc_json_number(mode.error), "peak", text(arena, mode.peak)));
    }
    return list;
}

static json_t *cell(gamc_arena *arena, const gamc_result_table *table, uint32_t row,
                    uint32_t column) {
    const gamc_fact own = gamc_result_cell(table, row, column);
    if (own.text) {
        return text(arena, own.text);
    }
    if (gamc_is_flag_column(table->columns[column])) {
        return json_boolean(own.value == 1.0);
    }
    const bool is_count =
        column == 0 && own.value == rint(own.value) && fabs(own.value) <= INT32_MAX;
    return is_count ? json_integer((json_int_t)own.value) : gamc_json_number(own.value);
}

/* Each is a list of rows under its own name, unless that is taken. */
static json_t *add_tables(gamc_arena *arena, json_t *root, const gamc_results *results) {
    gamc_result_table table;
    for (uint32_t i = 0; gamc_result_table_at(results, i, &table); i++) {
        const char *name = gamc_plain_text(arena, table.name);
        if (json_object_get(root, name)) {
            continue;
        }
        json_t *rows = json_array();
        for (uint32_t row = 0; row < table.row_count; row++) {
            json_t *item = json_object();
            for (uint32_t column = 0; column < table.column_count; column++) {
                item = gamc_json_set(item, gamc_plain_text(arena, table.columns[column]),
                                     cell(arena, &table, row, column));
            }
            rows = gamc_json_append(rows, item);
        }
        root = gamc_json_set(root, name, rows);
    }
    return root;
}

static json_t *chains(gamc_arena *arena, const gamc_results *results) {
    json_t *list = json_array();
    for (uint32_t i = 0; i < results->run->chain_count; i++) {
        const gamc_chain_result *chain = &results->chains[i];
        json_t *calls = gamc_json_set(json_object(), "density", count(chain->density_evaluations));
        calls = gamc_json_set(calls, "gradient", count(chain->gradient_evaluations));
        calls = gamc_json_set(calls, "metric", count(chain->metric_evaluations));
        calls =
            gamc_json_set(calls, "metric_derivative", count(chain->metric_derivative_evaluations));
        json_t *item = gamc_json_set(json_object(), "warmup", count(chain->warmup));
        item = gamc_json_set(item, "draws", count(chain->draws));
        item = gamc_json_set(item, "warmup_seconds", gamc_json_number(chain->warmup_seconds));
        item = gamc_json_set(item, "sampling_seconds", gamc_json_number(chain->sampling_seconds));
        item = gamc_json_set(item, "acceptance", gamc_json_number(chain->acceptance));
        item = gamc_json_set(item, "evaluations", calls);
        item = gamc_json_set(item, "rejected_evaluations", count(chain->rejected_evaluations));
        list = gamc_json_append(
            list, gamc_json_set(item, "facts", facts(arena, chain->fact_count, chain->facts)));
    }
    return list;
}

gamc_status gamc_print_summary_json(FILE *file, const void *results, gamc_error *error) {
    const gamc_results *all = results;
    const gamc_run *run = all->run;
    gamc_arena arena = {0};
    json_t *root = gamc_json_set(json_object(), "format", count(GAMC_SUMMARY_FORMAT));
    root = gamc_json_set(root, "version", text(&arena, run->host_version));
    root = gamc_json_set(root, "model", text(&arena, run->model_name));
    root = gamc_json_set(root, "sampler", text(&arena, run->sampler_name));
    root = gamc_json_set(root, "seed", count(run->seed));
    root = gamc_json_set(root, "thin", count(run->thin));
    root = gamc_json_set(root, "converged", json_boolean(all->converged));
    root = gamc_json_set(root, "setup_seconds", gamc_json_number(all->setup_seconds));
    root =
        gamc_json_set(root, "search_seconds", gamc_json_number(gamc_effort_of(all).search_seconds));
    root = gamc_json_set(root, "evaluations", evaluations(all));
    root = gamc_json_set(root, "modes", modes(&arena, all));
    root = gamc_json_set(root, "checks", checks(&arena, all));
    root = gamc_json_set(root, "warnings", texts(&arena, all->warning_count, all->warnings));
    root = gamc_json_set(root, "notes", texts(&arena, all->note_count, all->notes));
    root = gamc_json_set(root, "estimates", facts(&arena, all->estimate_count, all->estimates));
    root = gamc_json_set(root, "parameters", parameters(&arena, all));
    const gamc_descriptions described = gamc_descriptions_of(all);
    root = gamc_json_set(root, "priors", priors(&arena, described));
    root = gamc_json_set(root, "measured", measured(&arena, described));
    root = gamc_json_set(root, "conventions",
                         texts(&arena, described.convention_count, described.conventions));
    root = gamc_json_set(root, "chains", chains(&arena, all));
    root = gamc_json_set(root, "pipeline", text(&arena, run->pipeline));
    return gamc_json_print(file, add_tables(&arena, root, all), &arena, error);
}

static void print_csv_number(FILE *file, double value) {
    fprintf(file, ",%s", isfinite(value) ? gamc_exact(value).text : "");
}

gamc_status gamc_print_summary_csv(FILE *file, const void *results, gamc_error *error) {
    const gamc_results *all = results;
    gamc_arena arena = {0};
    const gamc_estimate *estimates = gamc_estimates_of(&arena, all);
    fputs("name,unit", file);
    for (size_t field = 0; field < FIELD_COUNT; field++) {
        fprintf(file, ",%s", fields[field].name);
    }
    fputs(",upper_limit,prior\n", file);
    for (uint32_t i = 0; estimates && i < gamc_quantity_count(all->run); i++) {
        const gamc_description *about = &estimates[i].about;
        gamc_write_csv_text(file, about->name);
        fputc(',', file);
        gamc_write_csv_text(file, about->unit ? about->unit : "");
        for (size_t field = 0; field < FIELD_COUNT; field++) {
            print_csv_number(file, field_of(&estimates[i], field));
        }
        print_csv_number(file, gamc_upper_limit(&estimates[i]));
        fputc(',', file);
        gamc_write_csv_text(file, gamc_has_prior(about) ? gamc_prior_text(&arena, about) : "");
        fputc('\n', file);
    }
    const gamc_status status = gamc_arena_check(&arena, error);
    gamc_arena_free(&arena);
    return status;
}

const char *const gamc_summary_formats[] = {"json",         "csv",           "latex", "aastex",
                                            "latex-priors", "aastex-priors", NULL};

gamc_printer *gamc_summary_printer(const char *format_or_path) {
    static gamc_printer *const printers[] = {gamc_print_summary_json,  gamc_print_summary_csv,
                                             gamc_print_summary_latex, gamc_print_summary_aastex,
                                             gamc_print_priors_latex,  gamc_print_priors_aastex};
    const char *dot = strrchr(format_or_path, '.');
    const char *format = dot ? dot + 1 : format_or_path;
    for (size_t i = 0; gamc_summary_formats[i]; i++) {
        if (strcasecmp(format, gamc_summary_formats[i]) == 0) {
            return printers[i];
        }
    }
    return strcasecmp(format, "tex") == 0 ? gamc_print_summary_latex : NULL;
}
