/* A round draws from the tempered copies, evaluates, and refits. Before the refit its points are
 * new to the copy, so they show how the chains would have done with it (assess.c). */
#include "learner.h"

#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    FEWEST_POINTS_A_REGION = 48,
    POINTS_AT_ONCE = 32,
    FEWEST_ROUNDS = 3,
    /* Beyond the budget, after a refit that made the copy much worse. */
    MOST_EXTRA_ROUNDS = 3
};

/* The floors are 0.1 and 0.04, and the doubtful caps 1 and 0.5. */
static const filter_limits learning_limits = {
    .log_floor = -2.3, .log_doubtful_cap = 0.0, .span = 2.0};
static const filter_limits sampling_limits = {
    .log_floor = -3.2, .log_doubtful_cap = -0.7, .span = 1.0};
/* While the copies are poor, a higher cap than 50 would spend whole rounds on false peaks. */
static const double early_log_cap = 3.9;
static const double early_efficiency = 0.4;
/* Learning goes on while thin tails hold this share of the mass. */
static const double negligible_thin_share = 1e-3;
/* Each round adds this share to the points drawn so far. */
static const double growth = 0.3;
/* The effective draws that a run is taken to want. */
static const double usual_ess = 2500.0;
/* Learning stops once it has cost this many times what a perfect copy would still save. */
static const double patience = 1.5;
static const double negligible_waste = 0.13;
/* The round before the last must have had at most this thin share, and its waste counts by this. */
static const double former_thin_share = 0.03;
static const double former_share = 0.25;
/* The points that learning may draw: so many, and so many more for each quadratic term. */
static const double least_budget = 2000.0;
static const double budget_a_term = 12.0;
/* A refit has gone wrong if it leaves less than this share of the efficiency. */
static const double worsened_share = 0.5;
/* Learning is nearly done once it has cost this share of what a perfect copy would still save. */
static const double nearly_done_share = 0.3;

typedef struct draw_job {
    const learner *learning;
    filter_setting setting;
    size_t count;
} draw_job;

filter_setting sampling_setting(const learner *self) {
    filter_setting setting = {.limits = sampling_limits, .power = 1.0};
    setting.limits.log_cap = affordable_log_cap(self);
    for (size_t k = 0; k < MOST_COPIES; k++) {
        setting.levels[k] = self->log_evidence;
    }
    return setting;
}

/* Each region has a share of the points that goes as the fourth root of its mass. */
static filter_setting learning_setting(const learner *self) {
    filter_setting setting = {.limits = learning_limits, .power = self->power};
    setting.limits.log_cap = affordable_log_cap(self);
    if (self->last_assessment.efficiency < early_efficiency) {
        setting.limits.log_cap = fmin(setting.limits.log_cap, early_log_cap);
    }
    double log_shares[MOST_COPIES];
    double total = 0.0;
    for (size_t k = 0; k < self->region_count; k++) {
        const copy_region *part = &self->regions[k];
        log_shares[k] = part->is_fitted ? 0.25 * (part->log_mass - self->log_evidence) : 0.0;
        total += exp(log_shares[k]);
    }
    for (size_t k = 0; k < self->region_count; k++) {
        setting.levels[k] = self->regions[k].tempered_log_mass - log_shares[k] + log(total);
    }
    return setting;
}

/* Its result is log h at each point, and then the points. */
static gamc_status draw_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                             double *result, gamc_error *error) {
    (void)index;
    const draw_job *wanted = job;
    gamc_arena arena = {0};
    candidates block = candidates_create(&arena, tools->target);
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        status =
            filter_draw(&block, &wanted->learning->joint, &wanted->setting, tools->random,
                        wanted->count, result + wanted->count, result, &(factor_sums){0}, error);
    }
    gamc_arena_free(&arena);
    return status;
}

static gamc_status evaluate_draws(learner *self, size_t count, gamc_error *error) {
    const draw_job job = {self, learning_setting(self), count};
    bool *is_detailed = gamc_allocate(self->arena, count, sizeof *is_detailed);
    double *drawn = NULL;
    GAMC_TRY(run_tasks(self->host, self->arena, draw_task, &job, 1, count * (1 + self->n), &drawn,
                       error));
    for (size_t k = 0; k < count; k++) {
        is_detailed[k] = true;
    }
    self->last_round = (drawn_round){self->evaluation_count, count, drawn, drawn + count};
    return evaluate_points(self, count, drawn + count, is_detailed, true, error);
}

/* The points that a region needs for its first fit. */
static double first_fit_size(const learner *self) {
    const double points_a_term = 1.6;
    const double points_a_linear_term = 4.0;
    const double most_rows_a_gradient = 5.0; /* half of the slopes that a point adds, and itself */

    const double n = (double)self->n;
    if (self->residuals) {
        return points_a_linear_term * n;
    }
    const double rows = points_a_term * (double)quadratic_terms(self->n);
    return self->uses_gradient ? rows / fmin(0.5 * n + 1.0, most_rows_a_gradient) : rows;
}

static size_t round_size(const learner *self, size_t drawn) {
    double wanted = 0.0;
    for (size_t k = 0; k < self->region_count; k++) {
        const double needed = self->regions[k].is_fitted ? 0.0 : first_fit_size(self);
        wanted += fmax(needed, FEWEST_POINTS_A_REGION);
    }
    if (!self->residuals) {
        /* A fit's cost grows with its terms, and is spread over enough evaluations. */
        const double fewest_a_term = 0.25;
        wanted = fmax(wanted, fewest_a_term * (double)quadratic_terms(self->n));
    }
    wanted = fmax(fmax(wanted, growth * (double)drawn), (double)self->request->batch);
    return POINTS_AT_ONCE * (size_t)ceil(wanted / POINTS_AT_ONCE);
}

static bool are_all_fitted(const learner *self) {
    bool are_fitted = true;
    for (size_t k = 0; k < self->region_count; k++) {
        are_fitted &= self->regions[k].is_fitted;
    }
    return are_fitted;
}

/* Evaluations for each effective draw, less 1. */
static double waste_of(const assessment *found) {
    return fmax(1.0 / found->efficiency - 1.0, 0.0);
}

static gamc_status run_assessed_round(learner *self, size_t count, gamc_error *error) {
    const filter_setting setting = sampling_setting(self);
    GAMC_TRY(evaluate_draws(self, count, error));
    return assess_proposal(self, &setting, &self->last_assessment, error);
}

/* Whether no tail looks thin, and a better copy would spare less than it costs. `former` is of the
 * round before the last, as one small round may by chance have met none of the copy's faults. */
static bool has_learnt_enough(const learner *self, const assessment *former, size_t drawn) {
    const assessment *last = &self->last_assessment;
    const double waste = fmax(waste_of(last), former_share * waste_of(former));
    const bool covers_tails = self->open_mass < negligible_thin_share &&
                              last->thin_share < negligible_thin_share &&
                              former->thin_share < former_thin_share;
    const bool is_efficient =
        waste < negligible_waste || (double)drawn > patience * usual_ess * waste;
    return are_all_fitted(self) && covers_tails && is_efficient;
}

/* Any refit may add a false peak, so the chains get a copy that a round has assessed. */
gamc_status learn_in_rounds(learner *self, gamc_error *error) {
    const double budget =
        least_budget + budget_a_term * (double)(quadratic_terms(self->n) * self->region_count);
    assessment former = {0};
    size_t drawn = 0;
    size_t count = round_size(self, drawn);
    for (int round = 1, extra_rounds = 0;; round++) {
        GAMC_TRY(run_assessed_round(self, count, error));
        drawn += count;

        const assessment *last = &self->last_assessment;
        const bool is_over_budget = (double)drawn > budget;
        const bool has_worsened =
            last->efficiency < worsened_share * fmax(self->efficiency, former.efficiency);
        if (is_over_budget && has_worsened && extra_rounds < MOST_EXTRA_ROUNDS) {
            extra_rounds++;
        } else {
            self->efficiency = last->efficiency;
            if (is_over_budget ||
                (round >= FEWEST_ROUNDS && has_learnt_enough(self, &former, drawn))) {
                break;
            }
        }

        former = *last;
        GAMC_TRY(refit_copy_regions(self, error));
        /* A copy that may already be good enough needs no large round to show it. */
        const bool is_nearly_done = (double)drawn > nearly_done_share * usual_ess * waste_of(last);
        count = round_size(self, is_nearly_done ? drawn / 2 : drawn);
    }
    return are_all_fitted(self) ? GAMC_OK : GAMC_REJECTED;
}
