/* The draws and their batch means have one mean, and so one Monte Carlo error:
 *
 *     V(draws) / ESS(draws) = V(batch means) / ESS(batch means)
 *
 * The right side is estimated as for any chain, so the batches need not be independent. */
#include "batches.h"

#include "effective.h"

#include <math.h>
#include <string.h>

/* An ESS from so many batches in all has a standard error of about 1%. */
enum { BATCHES = 1 << 18, LEAST_IN_A_HALF = 64 };

gamc_batching gamc_make_batching(gamc_arena *arena, size_t chains, size_t draws) {
    gamc_batching plan = {.halves = 2 * chains, .length = draws / 2};
    const size_t most =
        BATCHES / plan.halves > LEAST_IN_A_HALF ? BATCHES / plan.halves : LEAST_IN_A_HALF;
    plan.size = (plan.length + most - 1) / most;
    plan.count = plan.length / plan.size;
    plan.split = gamc_make_autocovariance(arena, plan.halves, plan.count);
    plan.single = gamc_make_autocovariance(arena, 1, 2 * plan.count);
    return plan;
}

gamc_batches gamc_make_batches(gamc_arena *arena, const gamc_batching *plan) {
    return (gamc_batches){gamc_doubles(arena, plan->halves * plan->count),
                          gamc_doubles(arena, plan->halves), gamc_doubles(arena, plan->halves)};
}

void gamc_clear_batches(const gamc_batching *plan, const gamc_batches *series) {
    memset(series->sums, 0, plan->halves * plan->count * sizeof(double));
    memset(series->totals, 0, plan->halves * sizeof(double));
    memset(series->squares, 0, plan->halves * sizeof(double));
}

void gamc_add_to_batches(const gamc_batching *plan, const gamc_batches *series, size_t half,
                         size_t first, size_t count, const double *values) {
    double total = 0.0;
    double squares = 0.0;
    size_t batch = first / plan->size;
    for (size_t i = 0; i < count; batch++) {
        const size_t batch_end = (batch + 1) * plan->size - first;
        double sum = 0.0;
        for (const size_t end = batch_end < count ? batch_end : count; i < end; i++) {
            sum += values[i];
            squares += values[i] * values[i];
        }
        total += sum;
        if (batch < plan->count) {
            series->sums[half * plan->count + batch] += sum;
        }
    }
    series->totals[half] += total;
    series->squares[half] += squares;
}

/* What gamc_set_chains would find of `count` sequences, each of `joined` halves. */
static gamc_autocovariance moments_of(const gamc_batching *plan, const gamc_batches *series,
                                      size_t first, size_t count, size_t joined) {
    gamc_autocovariance found = {.chain_count = count, .length = joined * plan->length};
    const double n = (double)found.length;
    double centre = 0.0;
    for (size_t i = 0; i < count; i++) {
        double total = 0.0;
        double squares = 0.0;
        for (size_t half = (first + i) * joined; half < (first + i + 1) * joined; half++) {
            total += series->totals[half];
            squares += series->squares[half];
        }
        /* What is left of a constant series is rounding. */
        const double rounding = 1e-10;
        const double spread = squares - total * total / n;
        found.within += (spread > rounding * squares ? spread : 0.0) / (n - 1.0) / (double)count;
        const double deviation = total / n - centre;
        centre += deviation / (double)(i + 1);
        found.between += deviation * (total / n - centre) / fmax((double)count - 1.0, 1.0);
    }
    return found;
}

double gamc_batches_rhat(const gamc_batching *plan, const gamc_batches *series) {
    const gamc_autocovariance draws = moments_of(plan, series, 0, plan->halves, 1);
    return gamc_rhat(&draws);
}

static double ess_of_draws(const gamc_batching *plan, const gamc_autocovariance *draws,
                           const gamc_autocovariance *sums, double ess_of_sums) {
    const double total = (double)(draws->chain_count * draws->length);
    const double variance = gamc_pooled_variance(draws);
    const double ess = ess_of_sums * variance / gamc_pooled_variance(sums) * (double)plan->size *
                       (double)plan->length / (double)plan->count;
    /* The ceiling is that of effective.c. Batches that are all alike reach it. */
    return variance > 0.0 ? fmin(ess, total * log10(total)) : NAN;
}

double gamc_batches_ess(gamc_batching *plan, const gamc_batches *series) {
    const gamc_autocovariance draws = moments_of(plan, series, 0, plan->halves, 1);
    gamc_set_chains(&plan->split, series->sums);
    return ess_of_draws(plan, &draws, &plan->split, gamc_pooled_ess(&plan->split));
}

double gamc_batches_geyer_ess(gamc_batching *plan, const gamc_batches *series) {
    const size_t chains = plan->halves / 2;
    double sum = 0.0;
    for (size_t i = 0; i < chains; i++) {
        const gamc_autocovariance draws = moments_of(plan, series, i, 1, 2);
        gamc_set_chains(&plan->single, series->sums + 2 * i * plan->count);
        sum += ess_of_draws(plan, &draws, &plan->single, gamc_geyer_ess(&plan->single));
    }
    return sum / (double)chains;
}
