/* The figures of summarise.c, from three passes over the stored draws:
 *
 * 1. The range, and a sample that cuts the values into cells.
 * 2. The mean, and the count in each cell, which gives each cell its normal score.
 * 3. The sd, the draws in the cells that hold the quantiles, and batch means of each series. */
#include "streamed.h"
#include "support/results/summary.h"
#include "support/statistics/sort.h"

#include "batches.h"
#include "cells.h"
#include "sums.h"

#include <math.h>

/* A cell holds about one draw in 4,096, so quantiles are exact to some 10^8 draws. Past that they
 * come from an even share of the cell. */
enum { PIECE = 1 << 13, MOST_PICKED = 1 << 17 };

enum { VALUE, SCORE, FOLDED_SCORE, LOW_TAIL, HIGH_TAIL, SERIES_COUNT };

/* Each quantile lies between two order statistics. */
enum { Q05, Q16, Q50, Q84, Q95, QUANTILE_COUNT, PICK_COUNT = 2 * QUANTILE_COUNT };
static const double probabilities[QUANTILE_COUNT] = {0.05, GAMC_ONE_SIGMA_TAIL, 0.5,
                                                     1.0 - GAMC_ONE_SIGMA_TAIL, 0.95};

typedef struct pick {
    size_t cell;
    uint64_t rank, seen, stride; /* within the cell */
    double values[MOST_PICKED];
} pick;

struct gamc_streamer {
    const gamc_results *results;
    size_t draws;
    uint64_t total;
    gamc_batching batching;
    gamc_batches series[SERIES_COUNT];
    gamc_cells cells;
    pick picks[PICK_COUNT];

    double values[PIECE], derived[PIECE];
    uint16_t places[PIECE]; /* the cell of each value */

    uint64_t passed; /* draws before this piece */
    size_t sampled;
    double origin, farthest;
    double inverse_scale, mean, squares; /* in units of the scale, about the origin */
};

/* The middle draw of a chain of odd length is in neither half. */
enum { NO_HALF = -1 };

typedef struct piece {
    ptrdiff_t half;
    size_t first; /* within the half */
    size_t count;
} piece;

gamc_streamer *gamc_make_streamer(gamc_arena *arena, const gamc_results *results, size_t draws) {
    gamc_streamer *self = gamc_allocate(arena, 1, sizeof *self);
    if (self) {
        self->results = results;
        self->draws = draws;
        self->total = (uint64_t)draws * results->run->chain_count;
        self->batching = gamc_make_batching(arena, results->run->chain_count, draws);
        for (int i = 0; i < SERIES_COUNT; i++) {
            self->series[i] = gamc_make_batches(arena, &self->batching);
        }
    }
    return self;
}

static gamc_status pass_over(gamc_streamer *self, uint32_t column,
                             void (*visit)(gamc_streamer *, piece), gamc_error *error) {
    const gamc_results *results = self->results;
    const size_t bounds[] = {0, self->draws / 2, self->draws - self->draws / 2, self->draws};
    self->passed = 0;
    for (uint32_t chain = 0; chain < results->run->chain_count; chain++) {
        for (int part = 0; part < 3; part++) {
            piece next = {.half = part == 1 ? NO_HALF : 2 * (ptrdiff_t)chain + part / 2};
            for (const size_t length = bounds[part + 1] - bounds[part]; next.first < length;
                 next.first += next.count) {
                next.count = length - next.first < PIECE ? length - next.first : PIECE;
                GAMC_TRY(results->read_column(results->context, chain, column,
                                              bounds[part] + next.first, next.count, self->values,
                                              error));
                visit(self, next);
                self->passed += next.count;
            }
        }
    }
    return GAMC_OK;
}

/* One from each of so many equal stretches, at a place that keeps step with no period. */
static uint64_t place_in_sample(const gamc_streamer *self, size_t index) {
    static const double golden = 0.6180339887498949;
    const double place = (double)index + fmod((double)index * golden, 1.0);
    return (uint64_t)(place / GAMC_MOST_CUTS * (double)self->total);
}

static void survey(gamc_streamer *self, piece part) {
    if (self->passed == 0) {
        self->origin = self->values[0];
    }
    self->farthest = fmax(self->farthest, GAMC_VECTOR_SELECT(gamc_farthest, gamc_vector_level())(
                                              part.count, self->values, self->origin));
    for (; self->sampled < GAMC_MOST_CUTS &&
           place_in_sample(self, self->sampled) < self->passed + part.count;
         self->sampled++) {
        self->cells.cuts[self->sampled] =
            self->values[place_in_sample(self, self->sampled) - self->passed];
    }
}

static void find_places(gamc_streamer *self, size_t count) {
    for (size_t i = 0; i < count; i++) {
        self->places[i] = (uint16_t)gamc_cell_of(&self->cells, self->values[i]);
    }
}

static void count_cells(gamc_streamer *self, piece part) {
    find_places(self, part.count);
    double sum = 0.0;
    for (size_t i = 0; i < part.count; i++) {
        self->cells.counts[self->places[i]]++;
        sum += (self->values[i] - self->origin) * self->inverse_scale;
    }
    self->mean += sum / (double)self->total;
}

static double rank_of(const gamc_streamer *self, size_t quantile) {
    return (double)(self->total - 1) * probabilities[quantile];
}

static void plan_picks(gamc_streamer *self) {
    for (size_t i = 0; i < PICK_COUNT; i++) {
        pick *wanted = &self->picks[i];
        wanted->rank = (uint64_t)rank_of(self, i / 2) + i % 2;
        wanted->cell = gamc_cell_at_rank(&self->cells, &wanted->rank);
        wanted->stride = 1 + self->cells.counts[wanted->cell] / MOST_PICKED;
        wanted->seen = 0;
    }
}

static void pick_values(const gamc_streamer *self, pick *wanted, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (self->places[i] == wanted->cell && wanted->seen++ % wanted->stride == 0) {
            wanted->values[(wanted->seen - 1) / wanted->stride] = self->values[i];
        }
    }
}

static double picked_value(pick *wanted) {
    gamc_sort_values((wanted->seen - 1) / wanted->stride + 1, wanted->values);
    return wanted->values[wanted->rank / wanted->stride];
}

static double quantile_of(gamc_streamer *self, size_t quantile) {
    const double lower = picked_value(&self->picks[2 * quantile]);
    const double upper = picked_value(&self->picks[2 * quantile + 1]);
    const double weight = fmod(rank_of(self, quantile), 1.0);
    return fmax(lower, fmin((1.0 - weight) * lower + weight * upper, upper));
}

/* Fills `derived` with one series for the present piece. */
static void derive(gamc_streamer *self, int series, size_t count) {
    if (series == VALUE) {
        for (size_t i = 0; i < count; i++) {
            self->derived[i] = (self->values[i] - self->origin) * self->inverse_scale - self->mean;
        }
    } else if (series == SCORE || series == FOLDED_SCORE) {
        const double *table = series == SCORE ? self->cells.scores : self->cells.folded_scores;
        for (size_t i = 0; i < count; i++) {
            self->derived[i] = table[self->places[i]];
        }
    } else {
        const size_t last_cell = self->picks[series == LOW_TAIL ? 2 * Q05 : 2 * Q95].cell;
        for (size_t i = 0; i < count; i++) {
            self->derived[i] = (double)(self->places[i] <= last_cell);
        }
    }
}

static void gather_series(gamc_streamer *self, piece part) {
    find_places(self, part.count);
    for (size_t i = 0; i < PICK_COUNT; i++) {
        pick_values(self, &self->picks[i], part.count);
    }
    for (int series = 0; series < SERIES_COUNT; series++) {
        derive(self, series, part.count);
        for (size_t i = 0; series == VALUE && i < part.count; i++) {
            self->squares += self->derived[i] * self->derived[i];
        }
        if (part.half != NO_HALF) {
            gamc_add_to_batches(&self->batching, &self->series[series], (size_t)part.half,
                                part.first, part.count, self->derived);
        }
    }
}

/* A quantile at the top of a discrete quantity is known without error. */
static double tail_ess(gamc_streamer *self, int series) {
    const double ess = gamc_batches_ess(&self->batching, &self->series[series]);
    return isnan(ess) ? (double)self->total : ess;
}

static void diagnose(gamc_streamer *self, gamc_summary *summary) {
    gamc_batching *plan = &self->batching;
    summary->ess_geyer = gamc_batches_geyer_ess(plan, &self->series[VALUE]);
    summary->mcse_mean = summary->sd / sqrt(gamc_batches_ess(plan, &self->series[VALUE]));
    summary->ess_tail = fmin(tail_ess(self, LOW_TAIL), tail_ess(self, HIGH_TAIL));
    summary->ess_bulk = gamc_batches_ess(plan, &self->series[SCORE]);
    if (self->results->run->chain_count > 1) {
        summary->rhat = fmax(gamc_batches_rhat(plan, &self->series[SCORE]),
                             gamc_batches_rhat(plan, &self->series[FOLDED_SCORE]));
    }
}

gamc_status gamc_stream_summary(gamc_streamer *self, uint32_t column, gamc_summary *summary,
                                gamc_quantiles *central, gamc_error *error) {
    self->sampled = 0;
    self->farthest = self->mean = self->squares = 0.0;
    GAMC_TRY(pass_over(self, column, survey, error));
    if (isinf(self->farthest)) {
        return GAMC_OK;
    }
    /* Dividing by a power of two is exact, and keeps squares in range. */
    const double scale = ldexp(1.0, ilogb(self->farthest));
    self->inverse_scale = 1.0 / scale;
    gamc_cut_cells(&self->cells, self->sampled);
    GAMC_TRY(pass_over(self, column, count_cells, error));

    gamc_score_cells(&self->cells, self->total);
    plan_picks(self);
    for (int i = 0; i < SERIES_COUNT; i++) {
        gamc_clear_batches(&self->batching, &self->series[i]);
    }
    GAMC_TRY(pass_over(self, column, gather_series, error));
    summary->mean = self->origin + scale * self->mean;
    summary->sd = scale * sqrt(self->squares / (double)(self->total - 1));
    summary->q05 = quantile_of(self, Q05);
    summary->q50 = quantile_of(self, Q50);
    summary->q95 = quantile_of(self, Q95);
    *central = (gamc_quantiles){quantile_of(self, Q16), quantile_of(self, Q84)};
    if (!gamc_is_constant(summary)) {
        diagnose(self, summary);
    }
    return GAMC_OK;
}
