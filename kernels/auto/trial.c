#include "trial.h"
#include "support/statistics/geyer.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

/* Reverse-mode differentiation costs three to five densities, and one written by hand less. */
static const double native_gradient_cost = 3.0;

static double gradient_cost(const gamc_target *target) {
    return target->native & GAMC_GRADIENT ? native_gradient_cost : 2.0 * target->dimension + 1.0;
}

static const gamc_target *charge(void *context, double densities, double gradients) {
    trial *record = context;
    record->evaluations += densities + gradients * gradient_cost(record->real);
    return record->real;
}

static gamc_status require(void *context, uint32_t derivatives, const char *name,
                           gamc_error *error) {
    const gamc_target *real = charge(context, 0.0, 0.0);
    return real->require(real->context, derivatives, name, error);
}

static gamc_status get_density(void *context, const double *x, double *value, gamc_error *error) {
    const gamc_target *real = charge(context, 1.0, 0.0);
    return real->log_density(real->context, x, value, error);
}

static gamc_status get_densities(void *context, uint32_t count, const double *points,
                                 double *values, gamc_error *error) {
    const gamc_target *real = charge(context, count, 0.0);
    return real->log_densities(real->context, count, points, values, error);
}

static gamc_status get_gradient(void *context, const double *x, double *value, double *gradient,
                                gamc_error *error) {
    const gamc_target *real = charge(context, 0.0, 1.0);
    return real->gradient(real->context, x, value, gradient, error);
}

static gamc_status get_metric(void *context, const double *x, double *value, double *gradient,
                              double *metric, gamc_error *error) {
    const gamc_target *real = charge(context, 0.0, (double)((trial *)context)->n);
    return real->metric(real->context, x, value, gradient, metric, error);
}

static gamc_status get_metric_derivatives(void *context, const double *x, double *derivatives,
                                          gamc_error *error) {
    const double n = (double)((trial *)context)->n;
    const gamc_target *real = charge(context, 0.0, n * n);
    return real->metric_derivatives(real->context, x, derivatives, error);
}

/* The target's extensions take the real context, which a child does not have. */
static const void *no_extension(void *context, const char *name) {
    (void)context, (void)name;
    return NULL;
}

void trial_open(trial *record, gamc_arena *arena, const gamc_target *real, size_t capacity) {
    *record = (trial){
        .target = {record, real->dimension, real->native, require, get_density, get_densities,
                   get_gradient, get_metric, get_metric_derivatives, no_extension},
        .real = real,
        .n = real->dimension,
        .capacity = capacity,
        .positions = gamc_doubles(arena, capacity * real->dimension),
        .log_densities = gamc_doubles(arena, capacity),
        .costs = gamc_doubles(arena, capacity),
        .diverged = gamc_doubles(arena, capacity),
    };
}

void trial_add(trial *record, const double *x, double log_density, bool diverged) {
    const size_t at = record->steps++ % record->capacity;
    for (size_t i = 0; i < record->n; i++) {
        record->positions[i * record->capacity + at] = x[i];
    }
    record->log_densities[at] = log_density;
    record->costs[at] = record->evaluations - record->charged;
    record->diverged[at] = diverged;
    record->charged = record->evaluations;
}

size_t trial_length(const trial *record) {
    return record->steps < record->capacity ? record->steps : record->capacity;
}

static size_t place_of(const trial *record, size_t k) {
    return (record->steps - trial_length(record) + k) % record->capacity;
}

double trial_point(const trial *record, size_t k, double *x) {
    const size_t at = place_of(record, k);
    for (size_t i = 0; i < record->n; i++) {
        x[i] = record->positions[i * record->capacity + at];
    }
    return record->log_densities[at];
}

static double mean_of(size_t count, const double *values) {
    double sum = 0.0;
    for (size_t k = 0; k < count; k++) {
        sum += values[k];
    }
    return sum / (double)count;
}

/* The integrated autocorrelation time, summed in pairs of lags while they stay positive and fall
 * (Geyer 1992). It centres the series. One that never moved has a time as long as itself. */
static double memory_of(size_t count, double *series) {
    const double first = series[0];
    for (size_t k = 0; k < count; k++) {
        series[k] -= first;
    }
    const double mean = mean_of(count, series);
    for (size_t k = 0; k < count; k++) {
        series[k] -= mean;
    }
    const double variance = gamc_dot(count, series, series);
    if (!(variance > 0.0)) {
        return (double)count;
    }
    const gamc_geyer_sum pairs =
        gamc_sum_lag_pairs_of(count, series, count / 2, GAMC_INITIAL_MONOTONE);
    return -1.0 + 2.0 * pairs.sum / variance;
}

/* Each coordinate is judged by its value, for the bulk, and by its distance from the mean, for the
 * tails. */
verdict trial_verdict(const trial *record, double *scratch) {
    const size_t count = trial_length(record);
    if (count == 0) {
        return (verdict){INFINITY, INFINITY, INFINITY, 0.0};
    }
    verdict found = {mean_of(count, record->costs), 1.0, 1.0, mean_of(count, record->diverged)};
    const size_t oldest = place_of(record, 0);
    for (size_t i = 0; i < record->n; i++) {
        const double *row = record->positions + i * record->capacity;
        gamc_copy(count - oldest, row + oldest, scratch);
        gamc_copy(oldest, row, scratch + count - oldest);
        found.steps_a_draw = fmax(found.steps_a_draw, memory_of(count, scratch));
        const double kept =
            gamc_dot(count - 1, scratch, scratch + 1) / gamc_dot(count, scratch, scratch);
        found.usual_steps_a_draw = fmax(found.usual_steps_a_draw, (1.0 + kept) / (1.0 - kept));
        for (size_t k = 0; k < count; k++) {
            scratch[k] = fabs(scratch[k]);
        }
        found.steps_a_draw = fmax(found.steps_a_draw, memory_of(count, scratch));
    }
    return found;
}

void trial_archive(trial *record, const gamc_archive *archive) {
    gamc_archive_numbers(archive, "evaluations", 1, &record->evaluations);
    gamc_archive_numbers(archive, "charged", 1, &record->charged);
    gamc_archive_count(archive, "trial_steps", &record->steps);
    gamc_archive_numbers(archive, "trial_positions", record->capacity * record->n,
                         record->positions);
    gamc_archive_numbers(archive, "trial_log_densities", record->capacity, record->log_densities);
    gamc_archive_numbers(archive, "trial_costs", record->capacity, record->costs);
    gamc_archive_numbers(archive, "trial_divergences", record->capacity, record->diverged);
}
