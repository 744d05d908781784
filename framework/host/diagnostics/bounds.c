/* A posterior that presses against a bound of its prior, which then decides the result. */
#include "judge.h"

#include <math.h>

/* The draws that are counted lie this near to the bound, as a part of the distance from the median
 * to the 5% or 95% quantile on that side. */
static const double margin = 0.22;
/* A normal that is cut 1.6 sd from its centre, and so loses 5% of its mass, has this share there.
 */
static const double pressing_share = 0.045;
/* A 90% interval that comes this near to both ends of the prior's range is the prior's own. */
static const double filling_gap = 0.15;

typedef struct tally {
    double low, high; /* the far edges of the two margins */
    double at_lower, at_upper;
} tally;

static void count_piece(void *context, size_t count, const double *values) {
    tally *near = context;
    for (size_t i = 0; i < count; i++) {
        near->at_lower += values[i] < near->low;
        near->at_upper += values[i] > near->high;
    }
}

/* A prior may be flat in the value or in its logarithm, and the first reaches the upper end while
 * the second reaches the lower. */
static bool fills_the_range(const gamc_summary *summary, const gamc_bounds *bounds) {
    const double range = bounds->upper - bounds->lower;
    if (!isfinite(range)) {
        return false;
    }
    double gap_above = (bounds->upper - summary->q95) / range;
    if (bounds->lower > 0.0) {
        gap_above = log(bounds->upper / summary->q95) / log(bounds->upper / bounds->lower);
    }
    return (summary->q05 - bounds->lower) / range < filling_gap && gap_above < filling_gap;
}

static void warn(gamc_judgement *self, uint32_t quantity, const gamc_bounds *bounds, bool upper) {
    const gamc_quantity *about = &gamc_quantities(self->results->run)[quantity];
    const char *where =
        bounds->key ? gamc_print_text(&self->arena, "with %s", bounds->key) : "in the model";
    gamc_report_check(self->host, "prior_bounds", GAMC_CHECK_WARNING,
                      "%.80s presses against the %s bound of its prior, %s%s%.40s, so that bound "
                      "shapes the result. Unless it is a real limit, widen the prior %s",
                      about->name, upper ? "upper" : "lower",
                      gamc_significant(upper ? bounds->upper : bounds->lower, 9).text,
                      about->unit ? " " : "", about->unit ? about->unit : "", where);
}

static gamc_status check_quantity(gamc_judgement *self, uint32_t quantity,
                                  const gamc_bounds *bounds, gamc_error *error) {
    const gamc_results *results = self->results;
    const gamc_summary *summary = &results->summaries[quantity];
    const double width = summary->q95 - summary->q05;
    tally near = {.low = bounds->lower + margin * (summary->q50 - summary->q05),
                  .high = bounds->upper - margin * (summary->q95 - summary->q50)};
    /* Most posteriors are far from their bounds, and need no pass over the draws. */
    const bool is_far = summary->q05 - width > near.low && summary->q95 + width < near.high;
    if (!(width > 0.0) || is_far || fills_the_range(summary, bounds)) {
        return GAMC_OK;
    }
    for (uint32_t chain = 0; chain < results->run->chain_count; chain++) {
        GAMC_TRY(gamc_read_pieces(results, chain, quantity, 0, self->totals.draws, count_piece,
                                  &near, error));
    }
    const double least = pressing_share * (double)self->totals.draws * results->run->chain_count;
    if (near.at_lower > least) {
        warn(self, quantity, bounds, false);
    }
    if (near.at_upper > least) {
        warn(self, quantity, bounds, true);
    }
    return GAMC_OK;
}

gamc_status gamc_check_bounds(gamc_judgement *self, gamc_error *error) {
    const gamc_run *run = self->results->run;
    const gamc_model_bounds *source = gamc_model_extension_of(run, GAMC_MODEL_BOUNDS);
    if (!source) {
        return GAMC_OK;
    }
    for (uint32_t i = 0; i < gamc_quantity_count(run); i++) {
        gamc_bounds bounds = {-INFINITY, INFINITY, NULL};
        source->bounds(run->model, i, &bounds);
        GAMC_TRY(check_quantity(self, i, &bounds, error));
    }
    /* A warning outranks this. */
    gamc_report_check(self->host, "prior_bounds", GAMC_CHECK_PASSED,
                      "no value presses against a bound of its prior");
    return GAMC_OK;
}
