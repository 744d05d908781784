/* One summary for each column, as Vehtari et al. (2021) define it and ArviZ computes it. Each
 * chain is split in two. Then:
 *
 *     bulk ESS   the ESS of the normal scores
 *     tail ESS   the lesser ESS of the indicators x <= q05 and x <= q95
 *     R-hat      the greater R-hat of the normal scores of x and of |x - median|
 *     MCSE       sd / sqrt(the ESS of x) */
#include "cells.h"
#include "diagnose.h"
#include "effective.h"
#include "ranks.h"
#include "streamed.h"
#include "sums.h"
#include "support/results/summary.h"
#include "support/statistics/sort.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum {
    MOST_HELD = 1 << 23,      /* draws, by all the threads together */
    LEAST_DRAWS = 4,          /* two in each half of a chain */
    VALUES_A_THREAD = 1 << 13 /* less work than this does not pay for a thread */
};

typedef struct job {
    const gamc_results *results;
    gamc_summary *summaries;
    gamc_quantiles *central; /* or NULL */
    size_t chains, draws;
    bool split; /* false where the chains are too short for any diagnostic */
    bool streamed;
    size_t ranked_count;
    const float *scores;
    atomic_uint next_quantity;
} job;

typedef struct worker {
    gamc_arena arena;
    job *job;
    double *values;  /* chain after chain */
    double *halves;  /* the same, without the middle draw of a chain of odd length */
    double *middles; /* those draws */
    double *derived;
    gamc_ranks ranks;
    gamc_autocovariance split, single;
    gamc_streamer *streamer; /* where the job is streamed, in place of all those */
    pthread_t thread;
    gamc_status status;
    gamc_error error;
} worker;

static gamc_status allocate_buffers(worker *self) {
    const job *work = self->job;
    gamc_arena *arena = &self->arena;
    if (work->streamed) {
        self->streamer = gamc_make_streamer(arena, work->results, work->draws);
        return gamc_arena_check(arena, &self->error);
    }
    const size_t total = work->chains * work->draws;
    self->values = gamc_doubles(arena, total);
    self->halves = work->ranked_count < total ? gamc_doubles(arena, total) : self->values;
    self->middles = gamc_doubles(arena, work->chains);
    self->derived = gamc_doubles(arena, total);
    self->ranks = gamc_make_ranks(arena, work->ranked_count, work->scores);
    if (work->split) {
        self->split = gamc_make_autocovariance(arena, 2 * work->chains, work->draws / 2);
        self->single = gamc_make_autocovariance(arena, 1, work->draws);
    }
    return gamc_arena_check(arena, &self->error);
}

/* Returns the number of middle draws. */
static size_t split_chains(const worker *self, const double *values, double *halves) {
    const job *work = self->job;
    const size_t half = work->draws / 2;
    if (work->ranked_count == work->chains * work->draws) {
        return 0;
    }
    for (size_t i = 0; i < work->chains; i++) {
        const double *chain = values + i * work->draws;
        self->middles[i] = chain[half];
        memmove(halves + 2 * i * half, chain, half * sizeof *chain);
        memmove(halves + (2 * i + 1) * half, chain + half + 1, half * sizeof *chain);
    }
    gamc_sort_values(work->chains, self->middles);
    return work->chains;
}

/* A power of two near the greatest distance from the first value. Dividing by it is exact, and
 * keeps squares in range. NaN where a value is not finite. */
static double scale_of(size_t count, const double *values) {
    const double farthest =
        GAMC_VECTOR_SELECT(gamc_farthest, gamc_vector_level())(count, values, values[0]);
    return isfinite(farthest) ? ldexp(1.0, ilogb(farthest)) : NAN;
}

/* Leaves the deviations from the mean in `derived`, in units of `scale`. */
static void find_moments(const worker *self, double scale, gamc_summary *summary) {
    const size_t count = self->job->chains * self->job->draws;
    const double origin = self->values[0];
    const double inverse_scale = 1.0 / scale;
    for (size_t i = 0; i < count; i++) {
        self->derived[i] = (self->values[i] - origin) * inverse_scale;
    }
    double squares = 0.0;
    gamc_centre_function *centre = GAMC_VECTOR_SELECT(gamc_centre, gamc_vector_level());
    summary->mean = origin + scale * centre(count, self->derived, self->derived, &squares);
    summary->sd = scale * sqrt(squares / (double)(count - 1));
}

static double mean_geyer_ess(worker *self) {
    double sum = 0.0;
    for (size_t i = 0; i < self->job->chains; i++) {
        gamc_set_chains(&self->single, self->derived + i * self->job->draws);
        sum += gamc_geyer_ess(&self->single);
    }
    return sum / (double)self->job->chains;
}

static double quantile_ess(worker *self, double quantile) {
    const size_t count = self->job->ranked_count;
    for (size_t i = 0; i < count; i++) {
        self->derived[i] = self->halves[i] <= quantile ? 1.0 : 0.0;
    }
    gamc_set_chains(&self->split, self->derived);
    /* A quantile at the top of a discrete quantity is known without error. */
    const double ess = gamc_pooled_ess(&self->split);
    return isnan(ess) ? (double)count : ess;
}

static void diagnose(worker *self, double low, double high, gamc_summary *summary) {
    summary->ess_geyer = mean_geyer_ess(self);
    split_chains(self, self->derived, self->derived);
    gamc_set_chains(&self->split, self->derived);
    summary->mcse_mean = summary->sd / sqrt(gamc_pooled_ess(&self->split));
    summary->ess_tail = fmin(quantile_ess(self, low), quantile_ess(self, high));

    gamc_score(&self->ranks, self->derived);
    gamc_set_chains(&self->split, self->derived);
    summary->ess_bulk = gamc_pooled_ess(&self->split);
    if (self->job->chains > 1) {
        const double bulk_rhat = gamc_rhat(&self->split);
        gamc_score_folded(&self->ranks, self->derived);
        gamc_set_chains(&self->split, self->derived);
        summary->rhat = fmax(bulk_rhat, gamc_rhat(&self->split));
    }
}

static gamc_status summarise_quantity(worker *self, uint32_t quantity) {
    const job *work = self->job;
    const gamc_results *results = work->results;
    gamc_quantiles unwanted;
    gamc_quantiles *central = work->central ? &work->central[quantity] : &unwanted;
    if (work->streamed) {
        GAMC_TRY(gamc_stream_summary(self->streamer, results->run->statistic_count + quantity,
                                     &work->summaries[quantity], central, &self->error));
        return gamc_arena_check(&self->arena, &self->error);
    }
    for (uint32_t i = 0; i < work->chains; i++) {
        GAMC_TRY(results->read_column(results->context, i, results->run->statistic_count + quantity,
                                      0, work->draws, self->values + i * work->draws,
                                      &self->error));
    }
    const double scale = scale_of(work->chains * work->draws, self->values);
    if (isnan(scale)) {
        return GAMC_OK;
    }
    gamc_summary *summary = &work->summaries[quantity];
    find_moments(self, scale, summary);
    const size_t middle_count = split_chains(self, self->values, self->halves);
    gamc_rank(&self->ranks, self->halves, summary->mean, summary->sd);
    const gamc_quantile low = gamc_find_quantile(&self->ranks, self->middles, middle_count, 0.05);
    const gamc_quantile high = gamc_find_quantile(&self->ranks, self->middles, middle_count, 0.95);
    summary->q05 = low.value;
    summary->q50 = gamc_find_quantile(&self->ranks, self->middles, middle_count, 0.5).value;
    summary->q95 = high.value;
    central->q16 =
        gamc_find_quantile(&self->ranks, self->middles, middle_count, GAMC_ONE_SIGMA_TAIL).value;
    central->q84 =
        gamc_find_quantile(&self->ranks, self->middles, middle_count, 1.0 - GAMC_ONE_SIGMA_TAIL)
            .value;
    if (work->split && !gamc_is_constant(summary)) {
        diagnose(self, low.threshold, high.threshold, summary);
    }
    return gamc_arena_check(&self->arena, &self->error);
}

static void *work_through(void *argument) {
    worker *self = argument;
    const uint32_t count = gamc_quantity_count(self->job->results->run);
    self->status = allocate_buffers(self);
    while (self->status == GAMC_OK) {
        const uint32_t quantity = atomic_fetch_add(&self->job->next_quantity, 1);
        if (quantity >= count) {
            break;
        }
        self->status = summarise_quantity(self, quantity);
    }
    gamc_arena_free(&self->arena);
    return NULL;
}

static gamc_status share_out(job *work, size_t threads, gamc_arena *arena, gamc_error *error) {
    work->scores = work->streamed ? NULL : gamc_normal_scores(arena, work->ranked_count);
    worker *workers = gamc_allocate(arena, threads, sizeof *workers);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t i = 0; i < threads; i++) {
        workers[i].job = work;
    }
    /* Where a thread cannot be had, the others do its share. */
    size_t started = 1;
    while (started < threads &&
           pthread_create(&workers[started].thread, NULL, work_through, &workers[started]) == 0) {
        started++;
    }
    work_through(&workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    for (size_t i = 0; i < started; i++) {
        if (workers[i].status != GAMC_OK) {
            *error = workers[i].error;
            return workers[i].status;
        }
    }
    return GAMC_OK;
}

gamc_status gamc_summarise(const gamc_results *results, uint32_t threads, gamc_summary *summaries,
                           gamc_quantiles *central, gamc_error *error) {
    return gamc_summarise_within(results, threads, GAMC_MOST_EXACT_DRAWS, summaries, central,
                                 error);
}

gamc_status gamc_summarise_within(const gamc_results *results, uint32_t threads,
                                  size_t most_exact_draws, gamc_summary *summaries,
                                  gamc_quantiles *central, gamc_error *error) {
    const uint32_t quantities = gamc_quantity_count(results->run);
    for (uint32_t i = 0; i < quantities; i++) {
        summaries[i] = (gamc_summary){NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
        if (central) {
            central[i] = (gamc_quantiles){NAN, NAN};
        }
    }
    gamc_results unsummarised = *results;
    unsummarised.summaries = NULL;
    job work = {.results = results,
                .summaries = summaries,
                .central = central,
                .chains = results->run->chain_count,
                .draws = gamc_totals_of(&unsummarised).draws};
    if (work.draws == 0) {
        return GAMC_OK;
    }
    work.split = work.draws >= LEAST_DRAWS;
    work.streamed = work.split && work.draws > most_exact_draws / work.chains;
    work.ranked_count = work.chains * (work.split ? work.draws / 2 * 2 : work.draws);

    size_t useful = quantities * work.ranked_count / VALUES_A_THREAD;
    useful = useful < quantities ? useful : quantities;
    useful = useful < threads ? useful : threads;
    const size_t affordable =
        MOST_HELD /
        (work.ranked_count < GAMC_MOST_EXACT_DRAWS ? work.ranked_count : GAMC_MOST_EXACT_DRAWS);
    useful = useful < affordable ? useful : affordable;
    gamc_arena arena = {0};
    const gamc_status status = share_out(&work, useful > 0 ? useful : 1, &arena, error);
    gamc_arena_free(&arena);
    return status;
}
