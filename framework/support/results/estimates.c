#include "support/results/estimates.h"

#include "support/results/display.h"
#include "support/results/lookup.h"

#include <math.h>

gamc_estimate *gamc_estimates_of(gamc_arena *arena, const gamc_results *results) {
    const uint32_t count = gamc_quantity_count(results->run);
    const gamc_quantiles *central = gamc_results_extension_of(results, GAMC_RESULTS_QUANTILES);
    const gamc_description *about =
        gamc_describe_quantities(arena, results->run, gamc_descriptions_of(results));
    gamc_estimate *estimates = about ? gamc_allocate(arena, count, sizeof *estimates) : NULL;
    for (uint32_t i = 0; estimates && i < count; i++) {
        estimates[i] =
            (gamc_estimate){about[i], gamc_display_of(results->run, i).label, results->summaries[i],
                            central ? central[i] : (gamc_quantiles){NAN, NAN}};
    }
    return estimates;
}

gamc_estimate gamc_scale_estimate(const gamc_estimate *estimate, double factor) {
    gamc_estimate scaled = *estimate;
    double *const figures[] = {&scaled.summary.mean, &scaled.summary.sd,  &scaled.summary.q05,
                               &scaled.summary.q50,  &scaled.summary.q95, &scaled.summary.mcse_mean,
                               &scaled.central.q16,  &scaled.central.q84};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        *figures[i] *= factor;
    }
    return scaled;
}

gamc_estimate gamc_in_suitable_unit(const gamc_estimate *estimate) {
    const double small_value = 0.1;
    if (!estimate->about.small_unit || !(fabs(estimate->summary.q50) < small_value)) {
        return *estimate;
    }
    gamc_estimate shown = gamc_scale_estimate(estimate, estimate->about.small_units);
    shown.about.unit = shown.about.small_unit;
    shown.about.unit_symbol = shown.about.small_unit_symbol;
    shown.about.small_unit = NULL;
    return shown;
}

/* The 5% and 16% quantiles of a normal lie 1.645 and 1 sd below its mean. So their ratio is under
 * 0.6 where the lower tail, carried on as a normal's, reaches zero within 2.6 sd. That takes in the
 * Rayleigh distribution of an eccentricity or an amplitude that is truly zero, whose ratio is 0.55,
 * and leaves out a value that is only skewed upward. */
double gamc_upper_limit(const gamc_estimate *estimate) {
    const double largest_ratio = 0.6;
    const bool reaches_zero = estimate->summary.q05 < largest_ratio * estimate->central.q16;
    return estimate->about.flags & GAMC_DESCRIPTION_MAY_BE_ZERO && reaches_zero
               ? estimate->summary.q95
               : NAN;
}

gamc_statement gamc_state_estimate(const gamc_estimate *estimate) {
    const double limit = gamc_upper_limit(estimate);
    if (limit > 0.0) {
        /* Two digits, and rounded up so that it stays a limit. */
        const int decimals = 1 - (int)floor(log10(limit));
        const double scale = pow(10.0, decimals);
        return (gamc_statement){true, .value = gamc_fixed(ceil(limit * scale) / scale, decimals)};
    }
    const double median = estimate->summary.q50;
    const double above = estimate->central.q84 - median;
    const double below = median - estimate->central.q16;
    const double nearer = fmin(above, below) > 0.0 ? fmin(above, below) : fmax(above, below);
    if (!(nearer > 0.0) || !isfinite(above + below)) {
        return (gamc_statement){.value = gamc_cell_text(&estimate->summary, GAMC_CELL_Q50)};
    }
    /* gamc_decimals_for leaves 15 to 150 units of the last place, and papers take 10 to 100. */
    const int decimals = gamc_decimals_for(1.5 * nearer);
    return (gamc_statement){false, gamc_fixed(median, decimals), gamc_fixed(above, decimals),
                            gamc_fixed(below, decimals)};
}

/* On one line, limits that are much alike read better as one. */
static const char *statement_of(gamc_arena *arena, gamc_estimate estimate) {
    const double largest_imbalance = 1.3;
    const double median = estimate.summary.q50;
    const double above = estimate.central.q84 - median;
    const double below = median - estimate.central.q16;
    const bool is_even = above < largest_imbalance * below && below < largest_imbalance * above;
    if (is_even && isnan(gamc_upper_limit(&estimate))) {
        estimate.about.flags &= ~(uint32_t)GAMC_DESCRIPTION_MAY_BE_ZERO;
        estimate.central =
            (gamc_quantiles){median - 0.5 * (above + below), median + 0.5 * (above + below)};
    }
    const gamc_statement stated = gamc_state_estimate(&estimate);
    const bool is_negative = stated.value.text[0] == '-';
    const char *value =
        gamc_print_text(arena, "%s%s", is_negative ? "−" : "", stated.value.text + is_negative);
    if (!*stated.above.text) {
        return gamc_print_text(arena, "%s %s", stated.is_upper_limit ? "<" : "=", value);
    }
    return is_even ? gamc_print_text(arena, "= %s ± %s", value, stated.above.text)
                   : gamc_print_text(arena, "= %s +%s/−%s", value, stated.above.text,
                                     stated.below.text);
}

const char *gamc_estimate_text(gamc_arena *arena, const gamc_estimate *estimate) {
    const gamc_description *about = &estimate->about;
    const bool is_plain = about->symbol && !strpbrk(about->symbol, "_^");
    const char *statement = about->flags & GAMC_DESCRIPTION_FIXED
                                ? gamc_print_text(arena, "≡ %s", gamc_described_value(about).text)
                                : statement_of(arena, *estimate);
    return gamc_print_text(arena, "%s %s%s%s", is_plain ? about->symbol : about->name, statement,
                           about->unit ? " " : "", about->unit ? about->unit : "");
}

int gamc_cell_in_column(int column) {
    if (column == GAMC_LIMITS_COLUMN) {
        return GAMC_CELL_COUNT;
    }
    return column - (column > GAMC_LIMITS_COLUMN);
}

const char *gamc_column_heading(int column) {
    return column == GAMC_LIMITS_COLUMN ? "68% limits"
                                        : gamc_cell_heading(gamc_cell_in_column(column));
}

const char *gamc_column_text(gamc_arena *arena, const gamc_estimate *estimate, int column) {
    if (column != GAMC_LIMITS_COLUMN) {
        return gamc_copy_text(arena,
                              gamc_cell_text(&estimate->summary, gamc_cell_in_column(column)).text);
    }
    const gamc_statement stated = gamc_state_estimate(estimate);
    if (stated.is_upper_limit) {
        return gamc_print_text(arena, "<%s", stated.value.text);
    }
    if (!*stated.above.text) {
        return isnan(estimate->central.q16) ? "undefined" : "0";
    }
    return gamc_print_text(arena, "+%s/-%s", stated.above.text, stated.below.text);
}
