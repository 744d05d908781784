/* Chooses the limits of the chains' filter (copy/filter.h). Its cap must let the true tails
 * through, and not a peak that is an artefact of the fit. So it follows from the largest ratio of
 * target to q that the learning has met. Where the copy is in doubt the cap falls, over as wide a
 * span of doubt as wastes few proposals. */
#include "learner.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum { SURVEYED_BLOCKS = 192, SPANS = 6 };

/* A large ratio is the sign of larger ones further out, so the cap is margin * ratio^power. */
static const double cap_margin = 4.0;
static const double cap_power = 1.5;
static const double least_cap = 16.0;
/* The candidates for one evaluation may take this many times as long as it does, within bounds. */
static const double candidate_time_ratio = 1.5;
static const double least_candidate_seconds = 2e-6;
static const double most_candidate_seconds = 2e-4;
/* The share of the proposals that may go to where the copy is high, and in doubt. */
static const double doubtful_share = 0.03;

typedef struct survey_job {
    const learner *learning;
    filter_setting setting;
} survey_job;

/* From counts of operations. No clock is read. */
static double seconds_a_candidate(const learner *self) {
    const double seconds_an_operation = 1e-10;
    const double for_overhead = 300.0;
    const double for_a_normal_variate = 100.0;
    const double for_a_term = 8.0;
    const double for_a_residual = 20.0;
    const double for_a_residual_term = 0.5; /* in one matrix product */

    const double n = (double)self->n;
    const double triangular_products = (double)(self->joint.q.count + 2);
    double operations = for_overhead + for_a_normal_variate * n + n * n * triangular_products;
    for (const copy *learnt = self->joint.items; learnt < self->joint.items + self->joint.count;
         learnt++) {
        const double each_residual =
            for_a_residual_term * (double)learnt->residual_terms + for_a_residual;
        operations += for_a_term * (double)learnt->term_count +
                      each_residual * (double)learnt->residual_count;
    }
    return seconds_an_operation * operations;
}

double affordable_log_cap(const learner *self) {
    const double seconds =
        fmin(fmax(candidate_time_ratio * self->request->seconds, least_candidate_seconds),
             most_candidate_seconds);
    return log(fmax(seconds / seconds_a_candidate(self), least_cap));
}

static gamc_status find_largest_ratio(learner *self, double *largest, gamc_error *error) {
    double *points = gamc_doubles(self->arena, COPY_BLOCK * self->n);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    double log_densities[COPY_BLOCK];
    size_t count = 0;
    *largest = 0.0;
    for (size_t k = 0; k < self->evaluation_count; k++) {
        if (self->record[k].is_drawn) {
            gamc_copy(self->n, self->record[k].x, points + count * self->n);
            log_densities[count++] = self->record[k].log_density - self->log_evidence;
        }
        if (count == COPY_BLOCK || (count > 0 && k + 1 == self->evaluation_count)) {
            candidates_place(&self->block, &self->joint.q, count, points);
            for (size_t at = 0; at < count; at++) {
                *largest = fmax(*largest, exp(log_densities[at] - self->block.set.log_q[at]));
            }
            count = 0;
        }
    }
    return GAMC_OK;
}

/* Its result is the sum of F for spans of 1, 2, 4 and so on, and then the chains' starts. */
static gamc_status survey(const survey_job *job, candidates *block, const gamc_random *random,
                          double *result, gamc_error *error) {
    const copy_set *copies = &job->learning->joint;
    filter_setting setting = job->setting;
    for (size_t k = 0; k < SURVEYED_BLOCKS; k++) {
        GAMC_TRY(candidates_draw(block, copies, random, error));
        for (size_t at = 0; at < COPY_BLOCK; at++) {
            double factor = 0.0;
            for (unsigned i = 0; i < SPANS; i++) {
                setting.limits.span = (double)(1U << i);
                if (i == 0 || block->doubts[at] > 1.0) {
                    factor = exp(candidate_factor(block, copies, &setting, at));
                }
                result[i] += factor;
            }
        }
    }
    /* A start must not be one of the far points that the floor lets through. */
    const double log_lowering = 3.0;
    const double lowered = setting.limits.log_floor - log_lowering;
    setting.limits = (filter_limits){lowered, log(least_cap), lowered, 1.0};
    double log_g[SEARCH_STARTS];
    return filter_draw(block, copies, &setting, random, SEARCH_STARTS, result + SPANS, log_g,
                       &(factor_sums){0}, error);
}

static gamc_status survey_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                               double *result, gamc_error *error) {
    (void)index;
    gamc_arena arena = {0};
    candidates block = candidates_create(&arena, tools->target);
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        status = survey(job, &block, tools->random, result, error);
    }
    gamc_arena_free(&arena);
    return status;
}

gamc_status choose_limits(learner *self, filter_setting *setting, double **starts,
                          gamc_error *error) {
    double largest = 0.0;
    GAMC_TRY(find_largest_ratio(self, &largest, error));
    *setting = sampling_setting(self);
    setting->limits.log_cap =
        fmin(setting->limits.log_cap, log(fmax(cap_margin * pow(largest, cap_power), least_cap)));
    double *sums = NULL;
    GAMC_TRY(run_tasks(self->host, self->arena, survey_task, &(survey_job){self, *setting}, 1,
                       SPANS + SEARCH_STARTS * self->n, &sums, error));
    for (unsigned i = 1; i < SPANS && sums[i] < (1.0 + doubtful_share) * sums[0]; i++) {
        setting->limits.span = (double)(1U << i);
    }
    *starts = sums + SPANS;
    return GAMC_OK;
}
