#include "judge.h"

#include <math.h>

enum { PIECE = 2048 };

/* In half widths of the 90% interval. For a normal this is 6 sd. */
static const double clip = 3.6;

gamc_status gamc_read_pieces(const gamc_results *results, uint32_t chain, uint32_t quantity,
                             uint64_t first, uint64_t end, gamc_piece_reader *take, void *context,
                             gamc_error *error) {
    double values[PIECE];
    for (; first < end; first += PIECE) {
        const size_t count = end - first < PIECE ? end - first : PIECE;
        GAMC_TRY(results->read_column(results->context, chain,
                                      results->run->statistic_count + quantity, first, count,
                                      values, error));
        take(context, count, values);
    }
    return GAMC_OK;
}

typedef struct batch_sums {
    const gamc_summary *summary;
    double unit, length;
    gamc_batch *batch;
} batch_sums;

static void add_piece(void *context, size_t count, const double *values) {
    const batch_sums *sums = context;
    const double low = sums->summary->q05;
    const double median = sums->summary->q50;
    const double high = sums->summary->q95;
    const double scale = 1.0 / sums->unit;
    double value = 0.0;
    double size = 0.0;
    double square = 0.0;
    double fourth = 0.0;
    double below = 0.0;
    double above = 0.0;
    double outside = 0.0;
    double excess = 0.0;
#pragma omp simd reduction(+ : value, size, square, fourth, below, above, outside, excess)
    for (size_t i = 0; i < count; i++) {
        const double distance = (values[i] - median) * scale;
        const double capped = distance < clip ? distance : clip;
        const double clipped = capped > -clip ? capped : -clip;
        value += clipped;
        size += fabs(clipped);
        square += clipped * clipped;
        fourth += (clipped * clipped) * (clipped * clipped);
        below += values[i] < low ? 1.0 : 0.0;
        above += values[i] > high ? 1.0 : 0.0;
        outside += fabs(distance) > clip ? 1.0 : 0.0;
        excess += distance * distance - clipped * clipped;
    }
    gamc_batch *batch = sums->batch;
    batch->value += value / sums->length;
    batch->size += size / sums->length;
    batch->square += square / sums->length;
    batch->fourth += fourth / sums->length;
    batch->below += below / sums->length;
    batch->above += above / sums->length;
    batch->outside += outside / sums->length;
    batch->excess += excess / sums->length;
}

gamc_status gamc_fill_batch_table(const gamc_judgement *self, uint32_t quantity,
                                  gamc_batch_table *table, gamc_error *error) {
    const gamc_summary *summary = &self->results->summaries[quantity];
    table->unit = 0.5 * summary->q95 - 0.5 * summary->q05;
    if (!isnormal(table->unit)) {
        /* A quantity such as a rare event's indicator still has an sd. */
        table->unit = isnormal(summary->sd) ? summary->sd : 0.0;
    }
    const uint64_t draws = self->totals.draws;
    for (size_t k = 0; table->unit > 0.0 && k < table->chains * table->batches_a_chain; k++) {
        const size_t place = k % table->batches_a_chain;
        const uint64_t first = draws * place / table->batches_a_chain;
        const uint64_t end = draws * (place + 1) / table->batches_a_chain;
        table->batches[k] = (gamc_batch){0};
        batch_sums sums = {summary, table->unit, (double)(end - first), &table->batches[k]};
        GAMC_TRY(gamc_read_pieces(self->results, (uint32_t)(k / table->batches_a_chain), quantity,
                                  first, end, add_piece, &sums, error));
    }
    return GAMC_OK;
}

double gamc_score_of_f(double f, double degrees_above, double degrees_below) {
    const double above = 2.0 / (9.0 * degrees_above);
    const double below = 2.0 / (9.0 * degrees_below);
    if (isinf(f)) {
        return f;
    }
    const double root = cbrt(f);
    return ((1.0 - below) * root - (1.0 - above)) / sqrt(below * root * root + above);
}
