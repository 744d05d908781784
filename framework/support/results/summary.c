#include "support/results/summary.h"

#include <math.h>

bool gamc_is_constant(const gamc_summary *summary) {
    return summary->sd == 0.0;
}

bool gamc_is_doubtful(const gamc_summary *summary) {
    return !gamc_is_constant(summary) &&
           !(summary->rhat < GAMC_RHAT_LIMIT && summary->ess_bulk >= GAMC_LEAST_ESS &&
             summary->ess_tail >= GAMC_LEAST_ESS);
}

const char *gamc_cell_heading(int cell) {
    static const char *const headings[GAMC_CELL_COUNT] = {"mean", "sd",       "5%",       "median",
                                                          "95%",  "bulk ESS", "tail ESS", "R-hat"};
    return headings[cell];
}

/* The uncertainty that a cell is rounded to: the sd, or for a quantile its distance from the others
 * if that is less. The sd is far wider with heavy tails, or where two quantiles lie in a narrow
 * mode and the third far off. */
static double resolution_of(const gamc_summary *summary, int cell) {
    const double spans[] = {(summary->q95 - summary->q05) / 2.0,
                            cell == GAMC_CELL_Q95 ? 0.0 : summary->q50 - summary->q05,
                            cell == GAMC_CELL_Q05 ? 0.0 : summary->q95 - summary->q50};
    double least = summary->sd;
    for (size_t i = 0; cell > GAMC_CELL_SD && i < sizeof spans / sizeof *spans; i++) {
        least = spans[i] > 0.0 ? fmin(least, spans[i]) : least;
    }
    return least;
}

/* Where the interval keeps to one side of zero, as a period's does, a figure's size is a result in
 * itself. It then keeps two digits, however wide the rest is. */
static int decimals_of(const gamc_summary *summary, int cell, double figure) {
    const int decimals = gamc_decimals_for(resolution_of(summary, cell));
    const bool has_one_sign = summary->q05 >= 0.0 || summary->q95 <= 0.0;
    if (!has_one_sign || figure == 0.0 || !isfinite(figure)) {
        return decimals;
    }
    const int for_two_digits = 1 - (int)floor(log10(fabs(figure)));
    return decimals > for_two_digits ? decimals : for_two_digits;
}

gamc_numeral gamc_cell_text(const gamc_summary *summary, int cell) {
    const double figures[GAMC_CELL_COUNT] = {summary->mean,     summary->sd,  summary->q05,
                                             summary->q50,      summary->q95, summary->ess_bulk,
                                             summary->ess_tail, summary->rhat};
    const double figure = figures[cell];
    if (isnan(figure)) {
        return (gamc_numeral){"undefined"};
    }
    /* Diagnostics are rounded down, so that none seems to be on the wrong side of its limit. */
    if (cell == GAMC_CELL_RHAT) {
        return figure < 10.0 ? gamc_fixed(floor(figure * 1000.0) / 1000.0, 3)
                             : gamc_significant(figure, 3);
    }
    if (cell > GAMC_CELL_Q95) {
        return gamc_fixed(floor(figure), 0);
    }
    return summary->sd > 0.0 ? gamc_fixed(figure, decimals_of(summary, cell, figure))
                             : gamc_significant(figure, 12);
}

const char *gamc_fact_text(const gamc_fact *fact, char text[3 * GAMC_NUMBER_TEXT_SIZE]) {
    const size_t size = (size_t)3 * GAMC_NUMBER_TEXT_SIZE;
    /* A count keeps all its digits. From 2^52 on, every double is whole, count or not. */
    const bool is_count = fact->value == floor(fact->value) && fabs(fact->value) < 0x1p52;
    if (fact->text) {
        return fact->text;
    }
    if (fact->error > 0.0) {
        const int decimals = gamc_decimals_for(fact->error);
        snprintf(text, size, "%s ± %s", gamc_fixed(fact->value, decimals).text,
                 gamc_fixed(fact->error, decimals).text);
    } else if (is_count) {
        gamc_format_number(fact->value, text);
    } else {
        snprintf(text, size, "%s", gamc_significant(fact->value, 4).text);
    }
    return text;
}

gamc_totals gamc_totals_of(const gamc_results *results) {
    const gamc_run *run = results->run;
    gamc_totals totals = {.draws = results->chains[0].draws, .worst_rhat = NAN, .least_ess = NAN};
    for (uint32_t i = 0; i < run->chain_count; i++) {
        const gamc_chain_result *chain = &results->chains[i];
        totals.draws = chain->draws < totals.draws ? chain->draws : totals.draws;
        totals.warmup = chain->warmup > totals.warmup ? chain->warmup : totals.warmup;
        totals.acceptance += chain->acceptance / run->chain_count;
        totals.warmup_seconds += chain->warmup_seconds;
        totals.sampling_seconds += chain->sampling_seconds;
    }
    for (uint32_t i = 0; results->summaries && i < gamc_quantity_count(run); i++) {
        const gamc_summary *summary = &results->summaries[i];
        totals.varying += !gamc_is_constant(summary);
        totals.doubtful += gamc_is_doubtful(summary);
        totals.worst_rhat = fmax(totals.worst_rhat, summary->rhat);
        totals.least_ess = fmin(totals.least_ess, fmin(summary->ess_bulk, summary->ess_tail));
    }
    return totals;
}
