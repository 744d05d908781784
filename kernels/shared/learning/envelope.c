/* A region's mixture is fitted to its copy by rounds of importance sampling, which cost no true
 * evaluation. The weights are capped where the copy is in doubt, so the mixture stays near the
 * data. Each region is one task. */
#include "learner.h"

#include "shared/mixture/fit.h"

#include <gamc/sdk/dense.h>

#include <math.h>
#include <stdlib.h>

enum {
    MOST_FITS = 8,
    MOST_ROOTS = 12,
    LEVEL_STEPS = 60,
    FEWEST_BLOCKS = 24,
    BLOCKS_A_DIMENSION = 2
};

/* A task's result: these, the overlaps, and the packed components. */
enum { AT_LOG_MASS, AT_TEMPERED, AT_LOW, AT_COUNT, AT_OVERLAPS };
enum { AT_COMPONENTS = AT_OVERLAPS + MOST_COPIES };

/* The logarithms of about 0, 60 and 0.1. A mass is measured with a cap of 300. */
static const filter_limits fitting_limits = {-700.0, 4.1, -2.3, 1.0};
static const filter_limits measuring_limits = {-700.0, 5.7, -2.3, 1.0};
/* A mixture whose draws are worth this share of their count needs no second fit. */
static const double good_share = 0.3;
/* Lighter points than this, relative to the typical, pool their weights. */
static const double least_kept_weight = 0.5;
/* The copy's `low` lies this many sds below the mean of its tempered draws. */
static const double low_sds = 1.5;
/* A relative weight that adds nothing to any sum. */
static const double negligible_weight = 1e-9;
/* Fits end once one gains less than this factor, unless the share is still below the second. */
static const double least_progress = 1.2;
static const double poor_share = 0.03;
/* The effective draws that a fit needs: so many, and so many more for each dimension. */
static const double fewest_draws = 30.0;
static const double draws_a_dimension = 6.0;

typedef struct envelope_job {
    const learner *learning;
    double power;
} envelope_job;

typedef struct envelope_fit {
    gamc_arena arena;
    const learner *learning;
    size_t index, n, count;
    const gamc_random *random;
    candidates block;
    mixture q;
    sample kept;
    fitter fit;
    /* For each candidate. `shares` has each region's share of the joint mixture. */
    double *points, *log_q, *log_copies, *doubts, *shares, *log_ratios, *weights;
} envelope_fit;

static gamc_status draw_candidates(envelope_fit *self, gamc_error *error) {
    const learner *learning = self->learning;
    candidates *block = &self->block;
    for (size_t first = 0; first < self->count; first += COPY_BLOCK) {
        double *points = self->points + first * self->n;
        mixture_draw_set(&self->q, self->random, &block->set, block->mixture_scratch, points);
        gamc_copy(COPY_BLOCK, block->set.log_q, self->log_q + first);
        GAMC_TRY(copy_predict(&learning->regions[self->index].learnt, &block->scratch,
                              block->set.points, self->log_copies + first, self->doubts + first,
                              error));
        if (learning->region_count == 1) {
            continue;
        }
        candidates_place(block, &learning->joint.q, COPY_BLOCK, points);
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            double *shares = self->shares + (first + at) * MOST_COPIES;
            for (size_t k = 0; k < learning->region_count; k++) {
                shares[k] = candidate_share(block, &learning->joint, k, at);
            }
            self->log_copies[first + at] += log(shares[self->index]);
        }
    }
    return GAMC_OK;
}

/* Fills the weights for this power of the copy, and gives the logarithm of its integral. The caps
 * are relative to that integral, so it is found by fixed-point iteration, starting from the highest
 * ratio that is not in doubt. */
static double weigh_candidates(envelope_fit *self, const filter_limits *limits, double power) {
    double level = -INFINITY;
    for (size_t k = 0; k < self->count; k++) {
        self->log_ratios[k] = power * self->log_copies[k] - self->log_q[k];
        if (self->doubts[k] < 1.0 && self->log_ratios[k] > level) {
            level = self->log_ratios[k];
        }
    }
    const double tolerance = 0.02;
    double change = INFINITY;
    for (int step = 0; step < LEVEL_STEPS && fabs(change) > tolerance; step++) {
        double sum = 0.0;
        for (size_t k = 0; k < self->count; k++) {
            self->weights[k] =
                exp(limited_ratio(limits, self->log_ratios[k] - level, self->doubts[k]));
            sum += self->weights[k];
        }
        change = log(sum / (double)self->count);
        level += change;
    }
    return level;
}

static void describe_candidates(const envelope_fit *self, double *result) {
    const double total = sum_of_weights(self->count, self->weights);
    double trusted = 0.0;
    double mean = 0.0;
    double squares = 0.0;
    gamc_scale(MOST_COPIES, 0.0, result + AT_OVERLAPS);
    for (size_t k = 0; k < self->count; k++) {
        const double weight = self->weights[k] / total;
        gamc_add_scaled(MOST_COPIES, weight, self->shares + k * MOST_COPIES, result + AT_OVERLAPS);
        if (self->doubts[k] < 1.0 && weight > negligible_weight) {
            const double deviation = self->log_copies[k] - mean;
            trusted += weight;
            mean += deviation * weight / trusted;
            squares += weight * deviation * (self->log_copies[k] - mean);
        }
    }
    result[AT_LOW] = mean - low_sds * sqrt(squares / trusted);
}

/* Too few heavy points would pull the fit onto themselves, so their weights are flattened, and it
 * moves only part of the way. */
static void fit_to_candidates(envelope_fit *self) {
    const double enough = fewest_draws + draws_a_dimension * (double)self->n;
    for (int roots = 0; roots < MOST_ROOTS && kish_size(self->count, self->weights) < enough;
         roots++) {
        for (size_t k = 0; k < self->count; k++) {
            self->weights[k] = sqrt(self->weights[k]);
        }
    }
    sample *kept = &self->kept;
    sample_clear(kept);
    kept->fresh_worth = kish_size(self->count, self->weights);
    kept->least_fresh =
        least_kept_weight * sum_of_weights(self->count, self->weights) / kept->fresh_worth;
    for (size_t k = 0; k < self->count; k++) {
        if (self->weights[k] > negligible_weight * kept->least_fresh) {
            sample_add(kept, self->points + k * self->n, self->log_q[k] + log(self->weights[k]),
                       self->weights[k]);
        }
    }
    kept->arrived = true;
    sample_close_window(kept);
    component_copy(self->n, &self->fit.whole.parts[0], &self->fit.reference);
    fit_to_sample(&self->fit, kept, &self->q);
}

static gamc_status open_fit(envelope_fit *self, const gamc_target *target, gamc_error *error) {
    gamc_arena *arena = &self->arena;
    const mixture *envelope = &self->learning->regions[self->index].envelope;
    const size_t n = self->n;
    self->count = COPY_BLOCK * (FEWEST_BLOCKS + BLOCKS_A_DIMENSION * n);
    self->block = candidates_create(arena, target);
    self->q = mixture_create(arena, n, envelope->capacity);
    self->kept = sample_create(arena, n, envelope->capacity + 1);
    self->fit = fitter_create(arena, &self->q, &self->kept);
    self->points = gamc_doubles(arena, self->count * n);
    self->log_q = gamc_doubles(arena, self->count);
    self->log_copies = gamc_doubles(arena, self->count);
    self->doubts = gamc_doubles(arena, self->count);
    self->shares = gamc_doubles(arena, self->count * MOST_COPIES);
    self->log_ratios = gamc_doubles(arena, self->count);
    self->weights = gamc_doubles(arena, self->count);
    GAMC_TRY(gamc_arena_check(arena, error));

    mixture_copy_with_guard(envelope, &self->q);
    component_copy(n, whole_of(&self->learning->regions[self->index]), &self->fit.whole.parts[0]);
    self->fit.whole.parts[0].weight = 1.0;
    return GAMC_OK;
}

static gamc_status run_fits(envelope_fit *self, double power, double *result, gamc_error *error) {
    const size_t n = self->n;
    const bool may_move = self->learning->regions[self->index].is_fitted;
    double former_share = 0.0;
    for (int fits = 0; fits < MOST_FITS; fits++) {
        GAMC_TRY(draw_candidates(self, error));
        result[AT_LOG_MASS] = weigh_candidates(self, &measuring_limits, 1.0);
        result[AT_TEMPERED] = weigh_candidates(self, &fitting_limits, power);
        if (!isfinite(result[AT_LOG_MASS] + result[AT_TEMPERED])) {
            break;
        }
        describe_candidates(self, result);
        const double share = kish_size(self->count, self->weights) / (double)self->count;
        if (!may_move) {
            break;
        }
        fit_to_candidates(self);
        const bool has_stalled = share > poor_share && share < least_progress * former_share;
        if (share > good_share || has_stalled) {
            break;
        }
        former_share = share;
    }
    result[AT_COUNT] = (double)self->q.count;
    for (size_t k = 0; k <= self->q.count; k++) {
        pack_component(n, &self->q.parts[k], result + AT_COMPONENTS + k * packed_size(n));
    }
    return GAMC_OK;
}

static gamc_status envelope_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                                 double *result, gamc_error *error) {
    const envelope_job *given = job;
    envelope_fit *self = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->learning = given->learning;
    self->index = index;
    self->n = given->learning->n;
    self->random = tools->random;
    gamc_status status = open_fit(self, tools->target, error);
    if (status == GAMC_OK) {
        status = run_fits(self, given->power, result, error);
    }
    gamc_delete(self);
    return status;
}

/* A copy that is in doubt everywhere leaves the region as it was. */
static void take_result(size_t n, const double *result, size_t size, copy_region *part) {
    if (!gamc_all_finite(size, result)) {
        return;
    }
    part->log_mass = result[AT_LOG_MASS];
    part->tempered_log_mass = result[AT_TEMPERED];
    part->low = result[AT_LOW];
    part->envelope.count =
        (uint64_t)fmin(fmax(result[AT_COUNT], 1.0), (double)part->envelope.capacity);
    for (size_t k = 0; k <= part->envelope.count; k++) {
        unpack_component(n, result + AT_COMPONENTS + k * packed_size(n), &part->envelope.parts[k]);
    }
}

gamc_status fit_envelopes(learner *self, double power, double *overlaps, gamc_error *error) {
    const size_t size =
        AT_COMPONENTS + (self->regions[0].envelope.capacity + 1) * packed_size(self->n);
    gamc_arena arena = {0};
    double *results = NULL;
    const gamc_status status =
        run_tasks(self->host, &arena, envelope_task, &(envelope_job){self, power},
                  self->region_count, size, &results, error);
    for (size_t k = 0; status == GAMC_OK && k < self->region_count; k++) {
        take_result(self->n, results + k * size, size, &self->regions[k]);
        gamc_copy(MOST_COPIES, results + k * size + AT_OVERLAPS, overlaps + k * MOST_COPIES);
    }
    /* They were made for the former envelopes, which may have left more room. */
    self->patch_count = 0;
    gamc_arena_free(&arena);
    return status;
}
