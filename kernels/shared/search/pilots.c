/* Pilot chains, for a posterior that the fit does not reach from its peaks, such as a funnel. Their
 * draws owe nothing to the fit, so they also show where it is thin. */
#include "searcher.h"

#include "support/statistics/geyer.h"

#include <gamc/ext/handover.h>
#include <gamc/sdk/child.h>
#include <gamc/sdk/dense.h>

#include <math.h>

enum {
    /* These start afresh, as a peak may lie far from the bulk. The others start in a region. */
    FRESH_PILOTS = 2,
    LEAST_PILOTS = 4,
    MOST_PILOTS = 8,
    DRAWS = 256,
    WARMUP_WHERE_UNSTATED = 10000
};

/* A task's result, whose cost stays 0 if the pilot ran out of its budget: these, then for each draw
 * its log density and its point. */
enum { COST_A_STEP, DIVERGENCES, FIRST_DRAW };

/* Below this acceptance the fit knows nothing worth keeping. */
static const double hopeless_acceptance = 0.1;

static const double stuck_divergences = 0.5;
/* A draw joins the sample of each region that has this share of it. */
static const double least_share = 0.01;

typedef struct pilot_job {
    searcher *search;
    const gamc_value *kernel;
    size_t steps_a_draw;
    double budget; /* in densities, for warm-up and again for the draws */
} pilot_job;

typedef struct pilot {
    gamc_arena arena;
    gamc_child child;
    gamc_state state;
} pilot;

static gamc_status start_in_region(pilot *self, const region *part, const gamc_task_tools *tools,
                                   gamc_error *error) {
    const size_t n = tools->target->dimension;
    const component *shape =
        part->acceptance < hopeless_acceptance ? &part->top.shape : &part->fit.whole.parts[0];
    double *matrix = gamc_doubles(&self->arena, n * n);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    double log_density = 0.0;
    gamc_status status =
        tools->target->log_density(tools->target->context, shape->centre, &log_density, error);
    if (status == GAMC_OK) {
        gamc_copy(n, shape->centre, self->state.position);
        self->state.log_density = log_density;
        gamc_factor_product(n, shape->factor, matrix);
        const gamc_kernel_take_covariance *taker =
            gamc_child_extension(&self->child, GAMC_KERNEL_TAKE_COVARIANCE);
        status = taker ? taker->take_covariance(self->child.kernel, matrix, (double)DRAWS,
                                                GAMC_HANDOVER_SEED, error)
                       : GAMC_OK;
    }
    return status == GAMC_REJECTED ? GAMC_OK : status;
}

static gamc_status warm_up_and_draw(pilot *self, const pilot_job *job, const gamc_task_tools *tools,
                                    double *result, gamc_error *error) {
    const size_t n = job->search->n;
    gamc_state *state = &self->state;
    state->warmup = self->child.shape.warmup ? self->child.shape.warmup : WARMUP_WHERE_UNSTATED;
    for (; state->iteration < state->warmup && !self->child.warmed_up; state->iteration++) {
        GAMC_TRY(gamc_child_step(&self->child, state, error));
        if (tools->cost(tools->context) > job->budget) {
            return GAMC_OK;
        }
    }
    state->warmup = state->iteration;
    GAMC_TRY(gamc_child_end_warmup(&self->child, error));
    const double cost = tools->cost(tools->context);
    const double steps = (double)(DRAWS * job->steps_a_draw);
    for (size_t k = 0; k < DRAWS; k++) {
        for (size_t step = 0; step < job->steps_a_draw; step++, state->iteration++) {
            GAMC_TRY(gamc_child_step(&self->child, state, error));
            result[DIVERGENCES] += gamc_child_diverged(&self->child) / steps;
        }
        if (tools->cost(tools->context) > 2.0 * job->budget) {
            return GAMC_OK;
        }
        double *draw = result + FIRST_DRAW + k * (n + 1);
        draw[0] = state->log_density;
        gamc_copy(n, state->position, draw + 1);
    }
    result[COST_A_STEP] = (tools->cost(tools->context) - cost) / steps;
    return GAMC_OK;
}

static gamc_status run_pilot(pilot *self, const pilot_job *job, uint32_t index,
                             const gamc_task_tools *tools, double *result, gamc_error *error) {
    const searcher *search = job->search;
    self->state.position = gamc_doubles(&self->arena, search->n);
    GAMC_TRY(gamc_child_create(&self->child, &self->arena, search->request->host, job->kernel,
                               &(gamc_kernel_setup){tools->target, tools->random}, error));
    GAMC_TRY(
        tools->find_start(tools->context, self->state.position, &self->state.log_density, error));
    const bool is_only_fit_hopeless =
        search->region_count == 1 && search->acceptance < hopeless_acceptance;
    if (index >= FRESH_PILOTS && !is_only_fit_hopeless) {
        const region *part = &search->regions[(index - FRESH_PILOTS) % search->region_count];
        GAMC_TRY(start_in_region(self, part, tools, error));
    }
    return warm_up_and_draw(self, job, tools, result, error);
}

static gamc_status pilot_task(const void *job, uint32_t index, const gamc_task_tools *tools,
                              double *result, gamc_error *error) {
    pilot self = {0};
    const gamc_status status = run_pilot(&self, job, index, tools, result, error);
    gamc_child_destroy(&self.child);
    gamc_arena_free(&self.arena);
    return status;
}

/* Centres the series, and gives its sum of squares. */
static double centre(double *series) {
    const double first = series[0];
    double mean = 0.0;
    for (size_t k = 0; k < DRAWS; k++) {
        series[k] -= first;
        mean += series[k] / DRAWS;
    }
    for (size_t k = 0; k < DRAWS; k++) {
        series[k] -= mean;
    }
    return gamc_dot(DRAWS, series, series);
}

/* The integrated autocorrelation time of a centred series. One that never moved has its length. */
static double autocorrelation_time(const double *series, double squares) {
    if (!(squares > 0.0)) {
        return DRAWS;
    }
    const gamc_geyer_sum pairs =
        gamc_sum_lag_pairs_of(DRAWS, series, DRAWS / 2, GAMC_INITIAL_MONOTONE);
    return -1.0 + 2.0 * pairs.sum / squares;
}

typedef struct pilot_summary {
    /* Of the slowest coordinate, by its value or its distance from the mean. */
    double correlation_time;
    double log_mass; /* of the place where it was, roughly: its height plus its log volume */
} pilot_summary;

static pilot_summary summarise(size_t n, const double *draws) {
    pilot_summary found = {.correlation_time = 1.0};
    double series[DRAWS];
    for (size_t k = 0; k < DRAWS; k++) {
        found.log_mass += draws[k * (n + 1)] / DRAWS;
    }
    for (size_t i = 1; i <= n; i++) {
        for (size_t k = 0; k < DRAWS; k++) {
            series[k] = draws[k * (n + 1) + i];
        }
        const double squares = centre(series);
        found.log_mass += 0.5 * log(squares / DRAWS);
        found.correlation_time =
            fmax(found.correlation_time, autocorrelation_time(series, squares));
        for (size_t k = 0; k < DRAWS; k++) {
            series[k] = fabs(series[k]);
        }
        found.correlation_time =
            fmax(found.correlation_time, autocorrelation_time(series, centre(series)));
    }
    return found;
}

/* Where the fit was hopeless its regions mean nothing, and one begins again from the draws. */
static void begin_again(searcher *self) {
    self->region_count = 1;
    region *part = &self->regions[0];
    part->weight = 1.0;
    part->is_provisional = true;
}

static void feed_regions(searcher *self, const double *draws, double worth) {
    const size_t n = self->n;
    for (size_t k = 0; k < DRAWS; k++) {
        const double *draw = draws + k * (n + 1);
        double shares[MOST_MODES] = {1.0};
        if (self->region_count > 1) {
            share_among_regions(self, draw + 1, shares);
        }
        for (size_t index = 0; index < self->region_count; index++) {
            sample *points = &self->regions[index].points;
            if (shares[index] > least_share) {
                sample_add(points, draw + 1, draw[0] + log(shares[index]), shares[index]);
                points->fresh_worth += shares[index] * worth / DRAWS;
            }
        }
    }
}

static void refit_regions(searcher *self) {
    for (size_t k = 0; k < self->region_count; k++) {
        region *part = &self->regions[k];
        if (part->points.count == part->points.first_fresh) {
            continue;
        }
        part->points.arrived = true;
        sample_close_window(&part->points);
        if (part->is_provisional) {
            gamc_set_diagonal(self->n, 1.0, part->fit.reference.factor);
            refer_to_spread(&part->fit, &part->points);
            fit_to_reference(&part->fit, part->fit.reference.centre, &part->q);
        }
        part->is_provisional = false;
        fit_to_sample(&part->fit, &part->points, &part->q);
    }
}

/* A pilot that stuck in a poor mode or a funnel's neck is left out. */
static void learn_from_pilots(const pilot_job *job, size_t count, size_t size,
                              const double *results, efficiency *measured) {
    searcher *self = job->search;
    pilot_summary summaries[MOST_PILOTS] = {{0}};
    size_t best = 0;
    for (size_t k = 0; k < count; k++) {
        summaries[k] = summarise(self->n, results + k * size + FIRST_DRAW);
        if (results[k * size + COST_A_STEP] == 0.0 ||
            results[k * size + DIVERGENCES] > stuck_divergences) {
            summaries[k].log_mass = -INFINITY;
        }
        best = summaries[k].log_mass > summaries[best].log_mass ? k : best;
    }
    if (isinf(summaries[best].log_mass)) {
        return;
    }
    if (self->acceptance < hopeless_acceptance) {
        begin_again(self);
    }
    for (size_t k = 0; k < self->region_count; k++) {
        if (self->regions[k].is_provisional) {
            sample_clear(&self->regions[k].points);
        }
    }
    join_regions(self, 0.0);
    const double margin = 10.0 + 2.0 * (double)self->n;
    double kept = 0.0;
    *measured = (efficiency){0};
    for (size_t k = 0; k < count; k++) {
        const double *result = results + k * size;
        if (summaries[k].log_mass > summaries[best].log_mass - margin) {
            feed_regions(self, result + FIRST_DRAW, DRAWS / sqrt(summaries[k].correlation_time));
            kept += 1.0;
            measured->cost_a_step += (result[COST_A_STEP] - measured->cost_a_step) / kept;
            measured->divergences += (result[DIVERGENCES] - measured->divergences) / kept;
            measured->steps_a_draw += (summaries[k].correlation_time * (double)job->steps_a_draw -
                                       measured->steps_a_draw) /
                                      kept;
        }
    }
    refit_regions(self);
}

gamc_status run_pilots(searcher *self, const gamc_value *kernel, size_t steps_a_draw, double budget,
                       efficiency *measured, gamc_error *error) {
    self->patch_count = 0;
    const pilot_job job = {self, kernel, steps_a_draw, budget};
    const size_t wanted = FRESH_PILOTS + self->region_count;
    const size_t count = (size_t)fmin(fmax((double)wanted, LEAST_PILOTS), MOST_PILOTS);
    const size_t size = FIRST_DRAW + DRAWS * (self->n + 1);
    gamc_arena arena = {0};
    double *results = NULL;
    const gamc_status status =
        run_tasks(self->host, &arena, pilot_task, &job, count, size, &results, error);
    if (status == GAMC_OK) {
        learn_from_pilots(&job, count, size, results, measured);
    }
    gamc_arena_free(&arena);
    return status;
}
