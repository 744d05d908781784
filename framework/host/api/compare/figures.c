/* The paper's figures 1 and 2: one quantity, in the first chain of each sampler. */
#include "host/api/compare/comparison.h"
#include "support/plot/plot.h"

#include "host/diagnostics/autocovariance.h"

#include <math.h>

static const double WIDTH = 760.0;
static const double TRACE_HEIGHT = 110.0;
/* The first running means are as wide as the posterior, and would flatten all that follows. */
static const double UNSETTLED_SHARE = 0.02;
static const double MARGIN = 0.05;
static const double FEWEST_LAGS = 20.0;

typedef struct drawing {
    gamc_arena arena;
    const gamc_comparison *comparison;
    const gamc_quantity *quantity;
    gamc_series *series; /* two for each entry */
    gamc_plot *plots;    /* one for each entry */
    gamc_figure figure;
} drawing;

static void widen(gamc_axis *axis, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i])) {
            axis->low = fmin(axis->low, values[i]);
            axis->high = fmax(axis->high, values[i]);
        }
    }
}

static gamc_axis with_margin(gamc_axis axis) {
    const double margin = MARGIN * (axis.high - axis.low);
    axis.low = margin > 0.0 ? axis.low - margin : 0.0;
    axis.high = margin > 0.0 ? axis.high + margin : 0.0;
    return axis;
}

static gamc_series line_of(const gamc_entry *entry, size_t index, size_t count, const double *y) {
    return (gamc_series){.mark = GAMC_LINE,
                         .look = (int)index,
                         .label = entry->label,
                         .count = y ? count : 0,
                         .y = y};
}

/* The best estimate at hand: from all chains of the sampler with the least error, among those that
 * converged and gave no warning. Without one, the marker is at NaN and is left out. */
static gamc_series best_mean(drawing *sheet) {
    const gamc_comparison *comparison = sheet->comparison;
    gamc_series marker = {.mark = GAMC_Y_MARKER, .look = GAMC_LOOK_INK, .level = NAN};
    double least_error = INFINITY;
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        const gamc_summary *summary = &entry->summaries[comparison->shown];
        if (entry->converged && !entry->warned && summary->mcse_mean < least_error) {
            least_error = summary->mcse_mean;
            marker.level = summary->mean;
            marker.label = gamc_print_text(&sheet->arena, "mean of all chains of %s", entry->label);
        }
    }
    return marker;
}

static void lay_out_running_means(drawing *sheet) {
    const gamc_comparison *comparison = sheet->comparison;
    gamc_axis y = {gamc_print_text(&sheet->arena, "running mean of %s", sheet->quantity->name),
                   sheet->quantity->unit, .low = INFINITY, .high = -INFINITY};
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        double *means = gamc_doubles(&sheet->arena, entry->draws);
        if (!means) {
            return;
        }
        double mean = 0.0;
        for (size_t k = 0; k < entry->draws; k++) {
            means[k] = mean += (entry->shown_draws[k] - mean) / (double)(k + 1);
        }
        const size_t first = (size_t)(UNSETTLED_SHARE * (double)entry->draws);
        widen(&y, entry->draws - first, means + first);
        sheet->series[i] = line_of(entry, i, entry->draws, means);
    }
    sheet->series[comparison->count] = best_mean(sheet);
    widen(&y, 1, &sheet->series[comparison->count].level);
    sheet->plots[0] = (gamc_plot){.x = {"draw", .whole = true},
                                  .y = with_margin(y),
                                  .series_count = comparison->count + 1,
                                  .series = sheet->series};
    sheet->figure.title = "Running means";
}

/* Twice the geometric mean of the samplers' autocorrelation times, over which a middling sampler
 * forgets its past. */
static size_t choose_lag_count(const gamc_comparison *comparison) {
    double log_sum = 0.0;
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        const double ess = entry->summaries[comparison->shown].ess_geyer;
        log_sum += ess > 0.0 ? log((double)entry->draws / ess) : 0.0;
    }
    return 1 + (size_t)fmax(FEWEST_LAGS, 2.0 * exp(log_sum / (double)comparison->count));
}

static void lay_out_autocorrelations(drawing *sheet) {
    const gamc_comparison *comparison = sheet->comparison;
    const size_t most_lags = choose_lag_count(comparison);
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        if (entry->draws < 2) {
            continue;
        }
        const size_t lags = most_lags < entry->draws ? most_lags : entry->draws;
        double *correlations = gamc_doubles(&sheet->arena, lags);
        gamc_autocovariance chain = gamc_make_autocovariance(&sheet->arena, 1, entry->draws);
        if (sheet->arena.failed) {
            return;
        }
        gamc_set_chains(&chain, entry->shown_draws);
        for (size_t lag = 0; lag < lags; lag++) {
            correlations[lag] =
                gamc_autocovariance_at(&chain, lag) / gamc_autocovariance_at(&chain, 0);
        }
        sheet->series[i] = line_of(entry, i, lags, correlations);
    }
    sheet->series[comparison->count] = (gamc_series){.mark = GAMC_Y_MARKER, .look = GAMC_LOOK_GREY};
    sheet->plots[0] =
        (gamc_plot){.x = {"lag", .whole = true},
                    .y = {.label = gamc_print_text(&sheet->arena, "autocorrelation of %s",
                                                   sheet->quantity->name)},
                    .series_count = comparison->count + 1,
                    .series = sheet->series};
    sheet->figure.title = "Autocorrelations";
}

/* Drawn over each other, the last trace would hide the rest. So they are stacked, on one scale. */
static void lay_out_traces(drawing *sheet) {
    const gamc_comparison *comparison = sheet->comparison;
    gamc_axis y = {sheet->quantity->name, sheet->quantity->unit, .low = INFINITY,
                   .high = -INFINITY};
    for (size_t i = 0; i < comparison->count; i++) {
        widen(&y, comparison->entries[i].draws, comparison->entries[i].shown_draws);
    }
    const gamc_series mean = best_mean(sheet);
    for (size_t i = 0; i < comparison->count; i++) {
        const gamc_entry *entry = &comparison->entries[i];
        gamc_series *pair = &sheet->series[2 * i];
        pair[0] = line_of(entry, i, entry->draws, entry->shown_draws);
        pair[0].label = NULL;
        pair[0].faint = true;
        pair[1] = mean;
        sheet->plots[i] = (gamc_plot){.title = entry->label,
                                      .x = {"draw", .whole = true},
                                      .y = with_margin(y),
                                      .series_count = 2,
                                      .series = pair};
    }
    sheet->figure.title = "Traces";
    sheet->figure.rows = comparison->count;
    sheet->figure.plot_height = TRACE_HEIGHT;
}

static gamc_status draw(FILE *file, const gamc_comparison *comparison, void (*lay_out)(drawing *),
                        gamc_error *error) {
    drawing sheet = {.comparison = comparison,
                     .quantity = &comparison->quantities[comparison->shown]};
    sheet.series = gamc_allocate(&sheet.arena, 2 * comparison->count, sizeof *sheet.series);
    sheet.plots = gamc_allocate(&sheet.arena, comparison->count, sizeof *sheet.plots);
    sheet.figure = (gamc_figure){.plots = sheet.plots, .width = WIDTH};
    if (!sheet.arena.failed) {
        lay_out(&sheet);
    }
    const gamc_status status = gamc_arena_check(&sheet.arena, error);
    if (status == GAMC_OK) {
        gamc_write_svg(file, &sheet.figure);
    }
    gamc_arena_free(&sheet.arena);
    return status;
}

gamc_status gamc_draw_running_means(FILE *file, const void *context, gamc_error *error) {
    return draw(file, context, lay_out_running_means, error);
}

gamc_status gamc_draw_autocorrelations(FILE *file, const void *context, gamc_error *error) {
    return draw(file, context, lay_out_autocorrelations, error);
}

gamc_status gamc_draw_traces(FILE *file, const void *context, gamc_error *error) {
    return draw(file, context, lay_out_traces, error);
}
